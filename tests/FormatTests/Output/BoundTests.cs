using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using FsCheck;
using FsCheck.Xunit;
using Srflp.Formats.Input;
using Srflp.Formats.Output;
using Srflp.Formats.Output.Page;

namespace Srflp.Tests;

/// <summary>How a lower bound is shown.</summary>
public class BoundTests
{
    [Theory]
    [InlineData(10004, 10000, "at most 0.04 % above the optimum")]
    [InlineData(100041, 100000, "at most 0.041 % above the optimum")]
    [InlineData(1000401, 1000000, "at most 0.041 % above the optimum")]
    [InlineData(100, 90, "at most 11.2 % above the optimum")]
    [InlineData(-200, -210, "at most 10 above the optimum")]
    public void TheWordsAreTrueEvenIfTheOptimumIsTheBound(int cost, int bound, string words)
    {
        string text = ResultText.Result(Report(cost, bound), withChains: false);
        Assert.StartsWith(
            $"Cost      {cost}, the best found; {words}\nBound     {bound}, proved: no layout costs less\n",
            text
        );
    }

    [Theory]
    [InlineData(200, 100, "at most 100 % above the optimum")]
    [InlineData(400, 300, "at most 33.4 % above the optimum")]
    [InlineData(200, 0, "at most 200 above the optimum")]
    [InlineData(200, -50, "at most 250 above the optimum")]
    [InlineData(0, -50, "at most 50 above the optimum")]
    [InlineData(-200, -250, "at most 50 above the optimum")]
    public void AWideGapLeadsOnlyIfItWasAskedFor(int cost, int bound, string words)
    {
        Assert.Contains(words, ResultText.Result(Report(cost, bound, StopReason.Gap), withChains: false));

        string smallPrint = $"no layout costs less than {bound}, which says little of this one: the run ended";
        LayoutReport report = Report(cost, bound, StopReason.TimeLimit);
        string text = ResultText.Result(report, withChains: false);
        Assert.StartsWith($"Cost      {cost}, the best found within the time limit; not proved\n", text);
        Assert.Contains(smallPrint, text);

        string page = HtmlPage.Render(report, []);
        Assert.Contains(smallPrint, page);
        Assert.DoesNotContain("above the optimum", page);
        Assert.DoesNotContain("id=\"bound\"", page);
    }

    [Property]
    public void APercentageIsRoundedUpAndByLittle(PositiveInt part, PositiveInt whole, byte zeros)
    {
        decimal size = whole.Get * (decimal)Math.Pow(10, zeros % 16);
        string text = Figures.PercentRoundedUp(part.Get, -size);
        decimal shown = decimal.Parse(text.TrimEnd(' ', '%'), CultureInfo.InvariantCulture);
        Assert.InRange(shown * size, 100m * part.Get, 110m * part.Get);
    }

    [Fact]
    public void TheRecordHasTheBoundTheGapAndTheStop()
    {
        var json = Record(Report(cost: 200, bound: 150, StopReason.Gap));
        Assert.Equal(150, json.GetProperty("lower_bound").GetDecimal());
        Assert.Equal(0.25, json.GetProperty("gap").GetDouble());
        Assert.Equal("gap", json.GetProperty("stop").GetString());
        Assert.Equal("feasible", json.GetProperty("status").GetString());
        Assert.Equal(JsonValueKind.Null, Record(Report(cost: 0, bound: -1)).GetProperty("gap").ValueKind);
    }

    [Fact]
    public void TheTraceHasARowWheneverTheCostOrTheBoundImproves()
    {
        var trace = new RunTrace();
        trace.Observe(Progress(seconds: 1, cost: 300, bound: null, improved: true));
        trace.Observe(Progress(seconds: 2, cost: 300, bound: null));
        trace.Observe(Progress(seconds: 3, cost: 300, bound: 100));
        trace.Observe(Progress(seconds: 4, cost: 300, bound: 100));
        trace.Observe(Progress(seconds: 5, cost: 200, bound: 100, improved: true));
        trace.Finish(Report(cost: 200, bound: 150).Run!.Result);

        using var csv = new MemoryStream();
        RunTrace.WriteCsv(csv, trace.Steps, CsvStyle.DecimalPoint);
        Assert.Equal(
            "seconds,cost,lower_bound\n1.000000,300,\n3.000000,300,100\n5.000000,200,100\n9.000000,200,150\n",
            Encoding.UTF8.GetString(csv.ToArray())
        );
    }

    [Theory]
    [InlineData(200, 300)]
    [InlineData(200, 200)]
    [InlineData(0, 300)]
    [InlineData(-200, 300)]
    public void ThePageShowsTheBoundAndPlotsItsRise(int cost, int firstCost)
    {
        TraceStep[] trace =
        [
            new(TimeSpan.FromSeconds(0.01), firstCost, null),
            new(TimeSpan.FromSeconds(0.1), cost, null),
            new(TimeSpan.FromSeconds(1), cost, cost - 100),
            new(TimeSpan.FromSeconds(5), cost, cost - 1),
        ];
        var report = Report(cost, cost - 1, StopReason.Gap, trace);
        string page = HtmlPage.Render(report, []);
        Assert.Contains($"""<dd id="bound">Lower bound {cost - 1}: no layout costs less</dd>""", page);
        Assert.DoesNotMatch("NaN|Infinity|∞", page);

        var chart = XElement.Parse(Convergence.Section(report)!.ToString());
        Assert.Equal(2, chart.Descendants("path").Count(path => path.Attribute("fill")?.Value == "none"));
        // Only the cost has reached the final cost.
        Assert.Single(chart.Descendants("circle"));
    }

    private static SolveProgress Progress(int seconds, int cost, int? bound, bool improved = false) =>
        new()
        {
            Elapsed = TimeSpan.FromSeconds(seconds),
            TimeToBest = TimeSpan.FromSeconds(improved ? seconds : 0),
            Cost = cost,
            LowerBound = bound,
            Improved = improved,
        };

    private static LayoutReport Report(
        int cost,
        int bound,
        StopReason stop = StopReason.Completed,
        TraceStep[]? trace = null
    )
    {
        var layout = Instance.FromMatrix([1, 1], [0, cost, cost, 0]).Evaluate([0, 1]);
        var result = new SolveResult(layout)
        {
            LowerBound = bound,
            Stop = stop,
            Elapsed = TimeSpan.FromSeconds(9),
        };
        var job = new Job("plant.txt", new InstanceFile(layout.Instance, "classic", null, "the file", []));
        return new LayoutReport(job, layout, Today: null, new SolveRun(Seed: 1, result, trace ?? []));
    }

    private static JsonElement Record(LayoutReport report)
    {
        using var stream = new MemoryStream();
        ResultJson.Write(stream, report);
        return JsonSerializer.Deserialize<JsonElement>(stream.ToArray());
    }
}
