using System.Text;
using Srflp.Experiments.Records;

namespace Srflp.Tests;

/// <summary>What goes into a paper: the table's columns, its width, and the record of what was solved.</summary>
public sealed class PaperTests : BenchFolder
{
    private static readonly string[] Names = ["sko100_1", "AKV80_5", "Anjos_70_03", "[odd]_50%#&"];

    [SkippableFact]
    public void TheLatexTablesFitAnArticle()
    {
        Repository.Require(Cli.Find("pdflatex") is not null, "pdflatex is missing");
        WriteRecords("els", lead: 0, ("method", "els"));
        WriteRecords("memetic", lead: 1500, ("method", "memetic"), ("time_limit", 10m), ("threads", 1m));
        WriteRecords("longer", lead: 2500, ("method", "memetic"), ("time_limit", 60m), ("threads", 16m));
        Folder.Write("values.csv", "name,value\n" + string.Concat(Names.Select(name => $"{name},16140000.5*\n")));
        Run("report els --values values.csv -o one.tex").Expect();
        Run("report els memetic --values values.csv -o two.tex").Expect();
        Run("report els memetic longer -o three.tex").Expect();
        Run("report els memetic --table-columns n,best,mean,hits,to-best -o chosen.tex").Expect();
        const string Paper = """
            \documentclass{article}
            \usepackage{booktabs}
            \newcommand\try[1]{\begin{table}\centering\input{#1}\caption{Results}\end{table}}
            \begin{document}
            \try{one}\try{two}\try{three}\try{chosen}
            \end{document}
            """;
        Folder.Write("paper.tex", Paper);

        string log = Cli.Shell(Folder.Path, "pdflatex -interaction=nonstopmode -halt-on-error paper").Expect().Output;
        Assert.Contains("Output written on paper.pdf", log);
        Assert.DoesNotContain("Overfull", log);
        Assert.Matches("--table-columns n,known,mean-gap,.*hits,to-best", Folder.Read("two.tex"));
        Assert.Contains(@"\textbf{", Folder.Read("two.tex"));
    }

    [Fact]
    public void TheUserChoosesTheColumnsAndTheirOrder()
    {
        string table = Run($"bench set {Quick} --runs 2 -o runs --table-columns hits,deviation,n").Expect().Output;
        Assert.Matches(@"^instance +n +hits +deviation\n", table);
        Assert.Equal(4, Records("runs").Count);
        Assert.Contains("no column 'speed'", Run("report runs --table-columns best,speed").Expect(2).Error);
        Assert.Contains("a column about the runs", Run("report runs --table-columns n").Expect(2).Error);
    }

    [Fact]
    public void ARecordNamesItsWeights()
    {
        const string Bench = $"bench set/a.txt {Quick} --runs 1 -o runs";
        Run(Bench).Expect();
        Assert.Contains(", 0 to do", Run($"{Bench} --weights values").Expect().Error);
        Run($"{Bench} --weights pattern").Expect();
        Assert.Equal("pattern", Records("runs")[1].GetProperty("options").GetProperty("weights").GetString());

        var report = Run("report runs --json").Expect();
        Assert.Equal(["a", "a (weights pattern)"], Column(report, "instance"));
        Assert.Equal(["els", "els"], Column(report, "setting"));
    }

    [Fact]
    public void SolveWarnsOfAForgottenClearance()
    {
        Folder.Write("values.csv", "name,clearance,value\na,10,5\n");
        const string Solve = $"solve set/a.txt {Quick} --values values.csv";
        Assert.Equal("warning: a has a known value only under --clearance 10\n", Run(Solve).Expect().Error);
        Assert.Empty(Run($"{Solve} --clearance 3").Expect().Error);
    }

    [SkippableFact]
    public void SolveKnowsTheClearanceOfAPublicInstance()
    {
        string file = Directory.GetFiles(Repository.Instances(), "Cl5*", SearchOption.AllDirectories)[0];
        Assert.Contains("has a known value only under --clearance 10", Folder.Run("solve", file).Expect().Error);
    }

    /// <summary>Figures as wide as those of the largest public instances.</summary>
    private void WriteRecords(string file, int lead, params (string, object?)[] options)
    {
        var lines = new StringBuilder();
        foreach (string name in Names)
        {
            for (int seed = 1; seed <= 30; seed++)
            {
                var run = SampleRuns.Of(name, seed, 16143726.5m + 100 * seed - lead, options) with
                {
                    Placement = Placement.Packed([.. Enumerable.Range(0, 100)]),
                    LowerBound = lead == 0 ? null : 16000000.5m,
                };
                lines.Append(Encoding.UTF8.GetString(RecordWriter.Line(run)));
            }
        }
        Folder.Write(file, lines.ToString());
    }
}
