using System.Xml.Linq;
using Srflp.Experiments.Records;
using Srflp.Experiments.Tables;
using Srflp.Experiments.Values;

namespace Srflp.Tests;

public sealed class TableTests
{
    private static readonly RunRecord[] Els =
    [
        SampleRuns.Of("p10", 1, 7),
        SampleRuns.Of("p9", 1, 200),
        SampleRuns.Of("p9", 2, 201.5m),
        SampleRuns.Of("p9", 3, 200),
        SampleRuns.Of("p9", 4, 210.5m),
    ];
    private static readonly RunRecord[] Both = [.. Els, SampleRuns.Of("p9", 1, 202, ("method", "memetic"))];
    private static readonly ValueFile Known = SampleRuns.Values("p9", 200);

    [Fact]
    public void TextHasThePapersFigures() =>
        Assert.StartsWith(
            """
            instance  n  known   best   mean  worst  best gap %  mean gap %  hits  to best s  run s
            ---------------------------------------------------------------------------------------
            p9        3    200*   200  203.0  210.5        0.00        1.50   2/4       2.50   4.00
            p10       3      -      7    7.0      7           -           -   1/1       1.00   4.00
            ---------------------------------------------------------------------------------------
            all                                            0.00        1.50   3/5       1.75   4.00
            """,
            TextTable.Render(new PaperTable(new Experiment(Els, Known)))
        );

    [Fact]
    public void CsvHasEveryFigure()
    {
        const string Figures = "p9,3,els,4,200,203,210.5,5.049752,200,optimal,a paper,0,1.5,2,0,2.5,4";
        string firstRow = DataTable.Csv(new Experiment(Els, Known)).Split('\n')[1];
        Assert.Equal($"{Figures},method els,0,,{Els[1].Fingerprint},,,1,", firstRow);
    }

    [Fact]
    public void MethodsStandSideBySide()
    {
        var table = new PaperTable(new Experiment(Both, Known, withinPercent: 1));
        Assert.Contains(
            @"p9 & 3 & 200\rlap{$^*$} & \textbf{200} & 203.0 & 1.50 & 3/4 & 2.50 "
                + @"& 202 & \textbf{202.0} & \textbf{1.00} & \textbf{1/1} & 1.00 \\",
            LatexTable.Render(table)
        );
        Assert.Matches(@"\| +\*\*200\*\* \| +203\.0 \|", MarkdownTable.Render(table));
        Assert.Contains(
            "\\multicolumn{5}{c}{els} & \\multicolumn{5}{c}{memetic} \\\\\n\\cmidrule(lr){4-8} \\cmidrule(lr){9-13}",
            LatexTable.Render(table)
        );
        Assert.Contains("| els: hits | els: to best s | memetic: best |", MarkdownTable.Render(table));
    }

    [Fact]
    public void ATieOfAllOrALoneFigureIsNotMarked()
    {
        RunRecord[] runs = [.. Els, SampleRuns.Of("p10", 1, 7, ("method", "memetic"))];
        Assert.All(new PaperTable(new Experiment(runs)).Columns, column => Assert.Empty(column.BestRows));
    }

    [Fact]
    public void ASmallGapIsNeverShownAsNone()
    {
        var experiment = new Experiment([SampleRuns.Of("a", 1, 3426646844)], SampleRuns.Values("a", 3426646843));
        Assert.Contains("<0.00001", TextTable.Render(new PaperTable(experiment)));
    }

    [Fact]
    public void OtherOptionsGetAColumnAndOtherProblemsARow()
    {
        var experiment = new Experiment(
            [
                SampleRuns.Of("a", 1, 5, ("starts", 10m)),
                SampleRuns.Of("a", 1, 6, ("starts", 2m)),
                SampleRuns.Of("a", 1, 7, ("starts", 2m), ("clearance", 1m)),
                SampleRuns.Of("a", 1, 8, ("starts", 2m), ("constraints", "ab")),
                SampleRuns.Of("a", 1, 9, ("starts", 2m)) with
                {
                    Fingerprint = "0000000000000000",
                    File = "old/a.txt",
                },
            ],
            SampleRuns.Values("a", 5)
        );
        Assert.Equal(["els (starts 2)", "els (starts 10)"], experiment.Settings.Select(setting => setting.Name));
        Assert.Equal(
            [("a (clearance 1)", false), ("a (constrained)", false), ("a.txt", true), ("old/a.txt", true)],
            experiment.Instances.Select(row => (row.Name, row.Known is not null))
        );
        Assert.All(experiment.Samples, sample => Assert.Single(sample.Runs));
    }

    [Fact]
    public void ATargetForEachInstanceKeepsOneColumn()
    {
        RunRecord[] runs = [SampleRuns.Of("a", 1, 5, ("target", 5m)), SampleRuns.Of("b", 1, 6, ("target", 6m))];
        Assert.Equal([new Setting("els", "method els, target by instance")], new Experiment(runs).Settings);
    }

    [Fact]
    public void WhatCouldMisleadIsSaid()
    {
        var unlikeCopy = Els[2] with { Cost = 199, Version = "0.2.0", Threads = 2 };
        string warnings = string.Join('\n', new Experiment([.. Els, Els[1], unlikeCopy], Known).Warnings);
        Assert.Contains("dropped 2 duplicate runs; the costs differ for 1", warnings);
        Assert.Contains("199 is below the optimal value 200", warnings);
        Assert.Contains("different versions: 0.1.0, 0.2.0", warnings);
        Assert.Contains("different numbers of threads", warnings);
        Assert.Equal(
            ["p9 has a known value only under --clearance 10", "values.csv has no value that holds for p9"],
            new Experiment(Els[1..], new("values.csv", [Known.Rows[0] with { Clearance = 10 }])).Warnings
        );
        Assert.Empty(new Experiment(Both[1..], Known).Warnings);
    }

    [Fact]
    public void NamesStayText()
    {
        const string Name = "=<b>|\\a_&\u001b";
        var experiment = new Experiment([SampleRuns.Of(Name, 1, 5, ("label", "x\n\\y<"))]);
        Assert.DoesNotContain('\u001b', TextTable.Render(new PaperTable(experiment)));
        Assert.Contains("\n'=<b>", DataTable.Csv(experiment));
        Assert.Contains(@"| =\<b\>\|\\a\_\&", MarkdownTable.Render(new PaperTable(experiment)));
        Assert.Contains(
            @"=\textless{}b\textgreater{}\textbar{}\textbackslash{}a\_\&",
            LatexTable.Render(new PaperTable(experiment))
        );
        Assert.Contains(Name[..^1], XDocument.Parse(TargetPlot.Render(experiment)).Root!.Value);
    }

    [Fact]
    public void ACurveStepsAtEachRunThatReachesTheTarget()
    {
        var curves = XDocument
            .Parse(TargetPlot.Render(new Experiment(Both.Skip(1), Known)))
            .Descendants()
            .Where(element => element.Name.LocalName == "path" && element.HasElements)
            .ToList();
        Assert.Equal(["els: 2 of 4 runs", "memetic: 0 of 1 runs"], curves.Select(curve => curve.Value));

        // From 1 s to 10 s in 440 pixels: a quarter up at 1 s, half at 3 s, and the end at 4 s.
        Assert.Equal("M0 265H0V199.5H209.9V134H264.91", curves[0].Attribute("d")!.Value);
    }
}
