using System.Text;
using System.Text.Json;
using Srflp.Experiments.Records;
using Srflp.Experiments.Tables;

namespace Srflp.Tests;

/// <summary>Lower bounds and proved gaps, in records and in every form of table.</summary>
public sealed class BoundTableTests
{
    // The best cost and the highest bound are of different runs. The gap to the known value, 297, is another figure.
    private static readonly RunRecord[] Bounded =
    [
        SampleRuns.Of("a", 1, 300) with
        {
            LowerBound = 280,
        },
        SampleRuns.Of("a", 2, 310) with
        {
            LowerBound = 290,
        },
        SampleRuns.Of("a", 3, 305),
    ];

    [Fact]
    public void ARecordKeepsItsBoundAndItsCourse()
    {
        var run = Bounded[0] with { BoundTrace = [new(0.5, -12.5m), new(3, 280)] };
        byte[] line = RecordWriter.Line(run);
        Assert.Equal(20.0 / 300, JsonElement.Parse(line).GetProperty("gap").GetDouble(), precision: 12);

        var copy = Assert.Single(new RecordFile("runs", line).Runs);
        Assert.Equal(280, copy.LowerBound);
        Assert.Equal(run.BoundTrace, copy.BoundTrace);
    }

    [Fact]
    public void ARecordWithoutABoundSaysSo() =>
        Assert.Contains("\"lower_bound\":null,\"gap\":null", Encoding.UTF8.GetString(RecordWriter.Line(Bounded[2])));

    [Fact]
    public void EveryTableHasTheBoundAndTheProvedGap()
    {
        var experiment = new Experiment(Bounded, SampleRuns.Values("a", 297));
        var table = new PaperTable(experiment);

        // 10 / 300 is 3.333 %, and a promise is rounded up.
        Assert.Matches(@"mean gap %  bound  proved gap %(?s).* 1\.01 +2\.69 +290 +3\.34 ", TextTable.Render(table));
        Assert.Matches(@"\| +290 \| +3\.34 \|", MarkdownTable.Render(table));
        Assert.Contains("& 290 & 3.34 &", LatexTable.Render(table));
        Assert.EndsWith(",290,3.333333,1,\n", DataTable.Csv(experiment));
        Assert.Contains("\"lower_bound\":290,\"proved_gap_percent\":3.333333", DataTable.Json(experiment));
    }

    [Theory]
    [InlineData(100, 93, "7.00")]
    [InlineData(100, 100, "0.00")]
    [InlineData(-100, -150, "50.00")]
    [InlineData(2_000_000_000, 1_999_999_999, "0.00001")]
    [InlineData(0, -5, "-")]
    public void TheProvedGapIsNeverUnderstated(int cost, int bound, string shown)
    {
        var run = SampleRuns.Of("a", 1, cost) with { LowerBound = bound };
        Assert.Equal([shown], ProvedGaps([run]).Cells);
    }

    [Fact]
    public void TheTotalNeedsABoundOnEveryInstance()
    {
        var unbounded = SampleRuns.Of("b", 1, 50);
        Assert.Equal(["3.34", "-", "-"], ProvedGaps([.. Bounded, unbounded]).Cells);
        Assert.Equal(["3.34", "0.00", "1.67"], ProvedGaps([.. Bounded, unbounded with { LowerBound = 50 }]).Cells);
    }

    [Fact]
    public void OnlyASettingWithBoundsGetsTheColumns()
    {
        var unbounded = SampleRuns.Of("a", 1, 300, ("method", "memetic"));
        Assert.Equal("els", ProvedGaps([.. Bounded, unbounded]).Group);
    }

    [Fact]
    public void ABoundAboveACostIsSaid()
    {
        var belowBound = SampleRuns.Of("a", 4, 285);
        Assert.Equal(
            ["a: the lower bound 290 is above the cost 285, so a record is wrong"],
            new Experiment([.. Bounded, belowBound]).Warnings
        );
        string warning = Assert.Single(new Experiment(Bounded, SampleRuns.Values("a", 289)).Warnings);
        Assert.Contains("the lower bound 290 is above the optimal value 289", warning);
    }

    [Fact]
    public void TheTraceShowsTheGapClosing()
    {
        var run = SampleRuns.Of("a", 1, 100) with
        {
            Trace = [new(1, 200), new(3, 100)],
            BoundTrace = [new(2, 50), new(4, 75)],
        };
        const string Expected = """
            instance,seed,seconds,cost,lower_bound
            a,1,1.000000,200,
            a,1,2.000000,200,50
            a,1,3.000000,100,50
            a,1,4.000000,100,75

            """;
        Assert.Equal(Expected, TraceTable.Csv(new Experiment([run])));
    }

    private static PaperColumn ProvedGaps(RunRecord[] runs) =>
        new PaperTable(new Experiment(runs)).Columns.Single(column => column.Heading == "proved gap %");
}
