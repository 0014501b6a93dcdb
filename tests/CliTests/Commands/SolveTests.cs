using System.Globalization;
using System.Text.Json;

namespace Srflp.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheRecordHasEveryFieldThatScriptsRelyOn()
    {
        var outcome = Solve(Samples.Chart, "--seed", "-7", "--threads", "1", "--clearance", "0.8");
        var json = outcome.Json;
        Assert.Empty(outcome.Error);
        Assert.Equal(1, json.GetProperty("format").GetInt32());
        Assert.Equal(176591.5m, outcome.Cost);
        Assert.Equal(176591.5m, json.GetProperty("lower_bound").GetDecimal());
        Assert.Equal(0, json.GetProperty("gap").GetDouble());
        Assert.Equal(-7, json.GetProperty("seed").GetInt32());
        Assert.Equal(1, json.GetProperty("threads").GetInt32());
        Assert.Equal("optimal", outcome.Text("status"));
        Assert.Equal("completed", outcome.Text("stop"));
        Assert.Equal("exact", outcome.Text("method"));
        Assert.Matches("^(scalar|vector128|vector256|vector512)$", outcome.Text("simd"));
        Assert.InRange(json.GetProperty("seconds_to_best").GetDouble(), 0, json.GetProperty("seconds").GetDouble());
        Assert.InRange(json.GetProperty("backward_share").GetDouble(), 0, 0.5);
        Assert.Equal("directed", json.GetProperty("input").GetProperty("reading").GetString());

        decimal start = 0;
        Assert.Equal(8, json.GetProperty("facilities").GetArrayLength());
        foreach (var (facility, number) in json.GetProperty("facilities").EnumerateArray().Zip(outcome.Order))
        {
            decimal length = facility.GetProperty("length").GetDecimal();
            Assert.Equal(Samples.ChartOrder.Split(',')[number - 1], facility.GetProperty("name").GetString());
            Assert.Equal(start, facility.GetProperty("start").GetDecimal());
            Assert.Equal(start + length / 2, facility.GetProperty("center").GetDecimal());
            start += length + 0.8m;
        }
    }

    [Theory]
    [InlineData(40, "--method els")]
    [InlineData(150, "--method memetic --iterations 60")]
    [InlineData(18, "--method exact")]
    [InlineData(22, "--method auto")]
    [InlineData(60, "--method auto --iterations 20")]
    public void AnyThreadCountGivesTheSameLayoutAtItsTrueCost(int size, string options)
    {
        string file = folder.Generate(size);
        var runs = new[] { "1", "2", "5" }
            .Select(threads => Solve([file, "--threads", threads, .. options.Split(' ')]))
            .ToList();
        Assert.All(runs, run => Assert.Equal(runs[0].Order, run.Order));
        Assert.Equal(Samples.CostOf(folder.Read(file), runs[0].Order), runs[0].Cost);
    }

    [Theory]
    [InlineData("--time-limit 0.05", "time-limit", "time limit")]
    [InlineData("--iterations 3", "iterations", "iteration limit")]
    [InlineData("--target 1e15", "target", "meets the target")]
    public void EachLimitIsNamedAsTheStop(string limit, string stop, string words)
    {
        string[] search = ["solve", folder.Generate(60), "--method", "memetic", "--output", "result.json"];
        Assert.Matches($"Cost .*{words}.*not proved", folder.Run([.. search, .. limit.Split(' ')]).Expect().Output);
        var record = folder.ReadResult("result.json");
        Assert.Equal(stop, record.Text("stop"));
        Assert.Equal("feasible", record.Text("status"));
        Assert.Equal(JsonValueKind.Null, record.Json.GetProperty("lower_bound").ValueKind);
        Assert.Equal(JsonValueKind.Null, record.Json.GetProperty("gap").ValueKind);
    }

    [Fact]
    public void StandardInputIsRead() =>
        Assert.Equal(
            Solve(folder.Generate(9)).Order,
            Cli.Shell(folder.Path, "srflp generate --size 9 | srflp solve - --json").Expect().Order
        );

    [Fact]
    public void AStartIsComparedWith()
    {
        decimal old = folder.Run("evaluate", Samples.Chart, "--order", Samples.ChartOrder, "--json").Expect().Cost;
        var outcome = Solve(Samples.Chart, "--start", Samples.ChartOrder);
        var before = outcome.Json.GetProperty("before");
        Assert.Equal(old, before.GetProperty("cost").GetDecimal());
        Assert.Equal(old - outcome.Cost, before.GetProperty("saving").GetDecimal());
        Assert.Equal((double)(100 * (1 - outcome.Cost / old)), before.GetProperty("saving_percent").GetDouble(), 9);
        Assert.NotEqual(0, before.GetProperty("moved").GetArrayLength());
        Assert.Contains(
            "nothing moves",
            folder.Run("solve", Samples.Chart, "--start", string.Join(',', outcome.Order)).Expect().Output
        );
    }

    [Fact]
    public void AStartThatBreaksRulesIsRepairedWithAWarning()
    {
        var outcome = Solve(Samples.Chart, "--start", Samples.ChartOrder, "--constraints", Samples.Input("rules.txt"));
        Assert.Equal(179508.5m, outcome.Cost);
        Assert.StartsWith("warning: ", outcome.Error);
        Assert.Contains("Saw at 4", outcome.Json.GetProperty("before").GetProperty("broken").Deserialize<string[]>()!);
    }

    [Fact]
    public void TheChainReportIsInTheTextAndTheRecord()
    {
        string[] arguments = $"{folder.Generate(15)} --method els --starts 4 --pool fi2,bi2+fi3 --chain-report".Split(
            ' '
        );
        string text = folder.Run(["solve", .. arguments]).Expect().Output;
        Assert.Matches(@"\nfi2 +\d.*\nbi2\+fi3 +\d.*\nThe smallest pool", text);
        var chains = Solve(arguments).Json.GetProperty("chains").EnumerateArray().ToList();
        Assert.Equal(["fi2", "bi2+fi3"], chains.Select(chain => chain.GetProperty("name").GetString()));
        Assert.InRange(chains.Sum(chain => chain.GetProperty("best").GetInt32()), 4, 8);
    }

    [Fact]
    public void TheTraceFallsToTheFinalCost()
    {
        var outcome = Solve(folder.Generate(80), "--method", "memetic", "--iterations", "50", "--trace", "trace.csv");
        string[] lines = File.ReadAllLines(folder["trace.csv"]);
        Assert.Equal("seconds,cost,lower_bound", lines[0]);
        string[][] rows = Array.ConvertAll(lines[1..], line => line.Split(','));
        decimal[] seconds = Array.ConvertAll(rows, row => decimal.Parse(row[0], CultureInfo.InvariantCulture));
        decimal[] costs = Array.ConvertAll(rows, row => decimal.Parse(row[1], CultureInfo.InvariantCulture));
        Assert.Equal(seconds.Order(), seconds);
        Assert.Equal(costs.Distinct().OrderDescending(), costs);
        Assert.Equal(outcome.Cost, costs[^1]);
        Assert.All(rows, row => Assert.Empty(row[2]));
    }

    [Fact]
    public void TheTraceOfAProofEndsWithTheBoundAtTheCost()
    {
        Solve(Samples.Chart, "--trace", "trace.csv");
        Assert.EndsWith(",142815.5,142815.5\n", folder.Read("trace.csv"));
    }

    [Fact]
    public void AGapThatLooksLikeAPercentageGetsAWarning()
    {
        Assert.Contains("write 5%", Solve(Samples.Chart, "--gap", "5").Error);
        Assert.Empty(Solve(Samples.Chart, "--gap", "5%").Error);
        Assert.Empty(Solve(Samples.Chart, "--gap", "0").Error);
    }

    [Fact]
    public void AProofPastTheMemoryLimitIsRefusedOrGivenUp()
    {
        string file = folder.Generate(24);
        var tight = folder.Run("solve", file, "--method", "exact", "--memory-limit", "1K", "--json");
        Assert.Contains("memory", tight.Error);
        Assert.True(tight.Status == 2 || tight.Expect().Text("status") == "feasible");
        Assert.Equal("optimal", Solve(file, "--method", "exact", "--memory-limit", "0.5GiB").Text("status"));
    }

    [Fact]
    public void TheScaleOfAClosenessChartCanBeSet()
    {
        string[] chart = [Samples.Input("closeness.csv"), "--lengths", Samples.Input("lengths.csv")];
        Assert.Equal(2 * Solve(chart).Cost, Solve([.. chart, "--scale", "A=20,E=10,I=4,O=2,U=0,X=-20"]).Cost);
    }

    [Theory]
    [InlineData("--flow-column Loads", 2000)]
    [InlineData("--flow-column Loads --range A1:D2", 1500)]
    [InlineData("--flow-column Weight --decimal point", 3.5)]
    [InlineData("--flow-column Weight --decimal comma", 3500)]
    public void FlagsSettleHowAListIsRead(string options, decimal total)
    {
        folder.Write("moves.csv", "From;To;Loads;Weight\nSaw;Mill;1500;1.250\nMill;Drill;500;2.250\n");
        Assert.Equal(
            total,
            Solve(["moves.csv", .. options.Split(' ')]).Json.GetProperty("input").GetProperty("total_flow").GetDecimal()
        );
    }

    [Fact]
    public void TheLengthColumnCanBeChosen()
    {
        folder.Write("chart.csv", "Station,Length,Width,Saw,Mill\nSaw,4,2,0,1\nMill,6,4,0,0\n");
        Assert.Equal((5, 3), (Solve("chart.csv").Cost, Solve("chart.csv", "--length-column", "Width").Cost));
    }

    [Fact]
    public void TheUsersOwnValueGivesAGap()
    {
        string file = folder.Generate(7);
        decimal cost = Solve(file).Cost;
        folder.Write("values.tsv", FormattableString.Invariant($"name\tvalue\nrandom7\t{cost / 2}\n"));
        Assert.Equal(
            100,
            Solve(file, "--values", "values.tsv").Json.GetProperty("known").GetProperty("gap_percent").GetDouble(),
            9
        );
    }

    [Fact]
    public void EvaluateListsTheRulesThatAnOrderBreaks()
    {
        string[] evaluate = ["evaluate", Samples.Chart, "--order", Samples.ChartOrder, "--json"];
        var outcome = folder.Run([.. evaluate, "--constraints", Samples.Input("rules.txt")]).Expect(3);
        string[] broken = ["Saw at 4", "Mill before Lathe", "Lathe next to Drill"];
        Assert.Equal(broken, outcome.Json.GetProperty("broken").Deserialize<string[]>());
        Assert.Equal("infeasible", outcome.Text("status"));
        Assert.All(broken, rule => Assert.Contains(rule, outcome.Error));
    }

    [Fact]
    public void RulesThatAreNotDecidedInTimeGiveStatus4()
    {
        // Fourteen gaps of odd size cannot be filled by pairs alone, which only a long search can show.
        var pins = Enumerable.Range(1, 13).Select(k => $"{k} at {8 * k}\n");
        var pairs = Enumerable.Range(0, 49).Select(k => $"{14 + 2 * k} next to {15 + 2 * k}\n");
        folder.Write("rules.txt", string.Concat(pins.Concat(pairs)));
        string command = $"solve {folder.Generate(111)} --constraints rules.txt --time-limit 0 --json -o layout.csv";
        var outcome = folder.Run(command.Split(' ')).Expect(4);
        Assert.Contains("in time", outcome.Error);
        Assert.DoesNotContain("cannot be met", outcome.Error);
        Assert.Empty(outcome.Output);
        Assert.False(File.Exists(folder["layout.csv"]));
    }

    [Theory]
    [InlineData("layout.csv", "is a result")]
    [InlineData("layout.json", "is a result")]
    [InlineData("layout.html", "HTML, SVG or XML")]
    [InlineData("layout.svg", "HTML, SVG or XML")]
    public void AnOutputIsNotTakenForFlows(string name, string mention)
    {
        Solve(Samples.Chart, "--output", name);
        Assert.Contains(mention, folder.Run("solve", name).Expect(2).Error);
    }

    [Fact]
    public void AnOptionOfAnotherMethodIsNotIgnoredInSilence()
    {
        var outcome = Solve(Samples.Chart, "--starts", "5");
        Assert.All([outcome.Error, outcome.Output], text => Assert.Contains("--starts has no effect", text));
        Assert.Empty(Solve(Samples.Chart, "--starts", "5", "--method", "els").Error);
    }

    private Outcome Solve(params string[] arguments) => folder.Run(["solve", .. arguments, "--json"]).Expect();
}
