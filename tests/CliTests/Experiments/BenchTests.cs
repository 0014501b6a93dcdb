using Srflp.Cli;

namespace Srflp.Tests;

public sealed class BenchTests : BenchFolder
{
    [Fact]
    public void ARecordIsTheRunThatSolveMakes()
    {
        const string Common = $"set/b.txt {Quick} --clearance 0.5";
        var bench = Run($"bench {Common} --runs 6 --seed 40 --output runs --trace trace --chain-report").Expect();
        var records = Records("runs");
        Assert.Equal(Enumerable.Range(40, 6), records.Select(run => run.GetProperty("seed").GetInt32()));
        Assert.True(records.DistinctBy(run => run.GetProperty("order").GetRawText()).Count() > 1);
        var solved = Run($"solve {Common} --seed 42 --json").Expect();
        foreach (string field in "format cost order status lower_bound gap stop method threads simd version".Split(' '))
            Assert.Equal(solved.Json.GetProperty(field).GetRawText(), records[2].GetProperty(field).GetRawText());
        Assert.NotEmpty(records[2].GetProperty("processor").GetString()!);
        Assert.Matches($@"\nb \(clearance 0\.5\),42,[\d.]+,{solved.Cost},\n", Folder.Read("trace"));
        Assert.Matches("fi2: .* best in 6 starts", bench.Output);
        Assert.Equal("", bench.Error);
    }

    [Fact]
    public void BenchTakesEveryOptionOfSolveButThoseOfItsOutputs()
    {
        var ofSolve = new SolveCommand().Options.Select(option => option.Name);
        var ofBench = new BenchCommand().Options.Select(option => option.Name);
        Assert.Equal(
            ["--certificate", "--csv-decimal", "--flow-unit", "--move-worth", "--title"],
            ofSolve.Except(ofBench).Order()
        );
    }

    [Fact]
    public void AGapIsAnOptionOfTheRecordHoweverItIsWritten()
    {
        const string Command = "bench set/a.txt --method exact --runs 2 --output runs --json --gap";
        var outcome = Run($"{Command} 0.7%").Expect();
        var records = Records("runs");
        Assert.Equal(2, records.Count);
        foreach (var run in records)
        {
            Assert.Equal(0.007m, run.GetProperty("options").GetProperty("gap").GetDecimal());
            Assert.InRange(run.GetProperty("gap").GetDouble(), 0, 0.007);
        }
        decimal highest = records.Max(run => run.GetProperty("lower_bound").GetDecimal());
        Assert.Equal(highest, Rows(outcome)[0].GetProperty("lower_bound").GetDecimal());

        Assert.Contains(", 0 to do", Run($"{Command} 0.007").Expect().Error);
        Assert.Contains("2 runs with other options", Run($"{Command} 0").Expect().Error);
    }

    [Fact]
    public void ARunThatStopsAtItsGapIsRecordedWithItsBound()
    {
        string instance = Folder.Generate(50);
        var outcome = Run($"bench {instance} --method memetic --gap 5% --runs 1 --output runs --json").Expect();
        var run = Assert.Single(Records("runs"));
        Assert.Equal("gap", run.GetProperty("stop").GetString());

        decimal bound = run.GetProperty("lower_bound").GetDecimal();
        decimal cost = run.GetProperty("cost").GetDecimal();
        Assert.InRange(bound, 0.95m * cost, cost);
        Assert.Equal(bound, run.GetProperty("bound_trace").EnumerateArray().Last()[1].GetDecimal());
        double provedGap = Rows(outcome)[0].GetProperty("proved_gap_percent").GetDouble();
        Assert.Equal((double)(100 * (cost - bound) / cost), provedGap, precision: 5);
    }

    [Fact]
    public void ABadInstanceDoesNotStopTheRest()
    {
        Folder.Write("set/a0.txt", Classic(14)[..100]);
        Folder.Write("set/README.md", "Notes");
        Folder.Write("set/c.txt", Classic(14).Replace(' ', ','));
        var outcome = Run($"bench gone.txt set {Quick} --runs 2 --output runs --json").Expect(2);
        Assert.Equal(["a", "b"], Column(outcome, "instance"));
        Assert.Equal(4, Records("runs").Count);
        Assert.Matches(
            "(?s)error: gone.txt.*error: set/a0.txt.*set/c.txt is the same instance as set/a.txt",
            outcome.Error
        );
        Assert.DoesNotContain("README", outcome.Error);
    }

    [Fact]
    public void RulesThatCannotHoldAreReportedForEachInstance()
    {
        Folder.Write("rules", "1 at 14\n2 last\n");
        var outcome = Run($"bench set {Quick} --runs 2 --constraints rules --json").Expect(3);
        Assert.Equal(["b (constrained)"], Column(outcome, "instance"));
        Assert.Contains("set/a.txt", outcome.Error);
    }

    [Theory]
    [InlineData("set/a.txt", "it is an input")]
    [InlineData("set/b.txt", "not a file of bench records")]
    [InlineData("result.json", "not a file of bench records")]
    public void AnotherFileIsNeverWrittenTo(string output, string reason)
    {
        Folder.Write("result.json", "{\"format\":1,\"cost\":3,\"order\":[1,2]}");
        string before = Folder.Read(output);
        Assert.Contains(reason, Run($"bench set/a.txt --output {output}").Expect(2).Error);
        Assert.Equal(before, Folder.Read(output));
    }

    [Fact]
    public void AValuesTableListsItsInstancesWithTheirClearances()
    {
        Folder.Write("set/pair.txt", "2\n2 4\n0 5\n5 0\n");
        string[] table =
        [
            "name\tn\tfile\tclearance\tvalue\tstatus\tsource",
            "tight\t2\tpair.txt\t0\t15\toptimal\tus",
            "loose\t2\tpair.txt\t2\t20\tbaseline\t",
        ];
        File.WriteAllLines(Folder["set/values.tsv"], table);
        var outcome = Run("bench --values set/values.tsv --runs 3 --output runs --json").Expect();
        Assert.Equal(["loose (clearance 2)", "tight"], Column(outcome, "instance"));
        Assert.Equal(["25", "0"], Column(outcome, "mean_gap_percent"));
        Assert.Equal(["0", "3"], Column(outcome, "hits"));
        Assert.Equal(outcome.Output, Run("report runs --values set/values.tsv --json").Expect().Output);
    }

    [SkippableFact]
    public void APublishedValueIsShownAndProvesNothing()
    {
        string published = File.ReadAllText(Path.Combine(Repository.Instances(), "classic", "S8H.txt"));
        Folder.Write("renamed", published.Replace(',', ' '));
        var outcome = Run("bench renamed --method els --runs 2 --output runs --json").Expect();
        Assert.Equal(["2324.5"], Column(outcome, "known"));
        Assert.Equal(["2"], Column(outcome, "hits"));
        Assert.All(Records("runs"), run => Assert.Equal("feasible", run.GetProperty("status").GetString()));
    }

    [SkippableFact]
    public void ATerminalGetsAProgressBar()
    {
        Repository.Require(OperatingSystem.IsLinux() && Cli.Find("script") is not null, "script(1) is missing");
        const string InTerminal = $"stty cols 100 rows 24; srflp bench set {Quick} --runs 2 > table";
        var outcome = Cli.Shell(Folder.Path, $"TERM=xterm script -qec '{InTerminal}' /dev/null").Expect();
        Assert.Contains("run 4 of 4: b, seed 2", outcome.Output);
        Assert.StartsWith("instance", Folder.Read("table"));
    }
}
