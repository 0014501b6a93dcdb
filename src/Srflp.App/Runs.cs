using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Srflp.Formats.Output;
using Srflp.Simd;

namespace Srflp.App;

/// <summary>
/// A run in a worker. A worker can only be ended, so its news carries each best layout, and another worker makes the
/// report from the last news.
/// </summary>
internal static class Runs
{
    // A run reports at least every tenth of a second, so what is held back goes with the next report.
    private static readonly TimeSpan LeastTimeBetweenNews = TimeSpan.FromMilliseconds(80);

    public static LayoutReport Solve(Job job, Action<JsonObject> tell)
    {
        SolveProgress? told = null;
        void Watch(SolveProgress progress)
        {
            if (progress.Elapsed - told?.Elapsed is { Ticks: >= 0 } since && since < LeastTimeBetweenNews)
                return;
            tell(News(progress, progress.Cost == told?.Cost ? null : progress.Best?.Invoke()));
            told = progress;
        }

        job = job with { WantsTrace = true };
        job.RequireMoveWorthIsPossible();
        return job.Report(job.Search(Watch, CancellationToken.None));
    }

    /// <summary>The layout of a request as it stands, for a picture.</summary>
    public static LayoutReport Draft(Job job, JsonElement request) => job.Evaluate(LayoutIn(request, job.Instance));

    /// <summary>
    /// The cost and the rules are checked anew. It is optimal only if the run had proved its cost as a bound.
    /// </summary>
    public static LayoutReport Stopped(Job job, JsonElement request)
    {
        var layout = LayoutIn(request, job.Instance);
        var steps = request.GetProperty("steps");
        TraceStep[] trace = [.. steps.EnumerateArray().Select(Step)];
        var (time, cost, bound) = trace[^1];
        var result = new SolveResult(layout)
        {
            IsOptimal = bound == layout.Cost,
            LowerBound = bound,
            Stop = StopReason.Interrupted,
            Method = job.Asked.Method,
            Elapsed = time,
            TimeToBest = Time(steps[trace.Length - 1], "secondsToBest"),
            Threads = 1,
            Simd = Dispatch.Name(Dispatch.Widest),
        };
        var report = job.Report(new SolveRun(job.Asked.Seed, result, trace));
        if (layout.Cost != cost || bound > cost || report.Faults.Count > 0)
            throw new SrflpException("internal error: the stopped run's layout failed its final check");
        return report;
    }

    private static JsonObject News(SolveProgress progress, Layout? layout)
    {
        decimal cost = progress.Cost;
        string? gap =
            progress.LowerBound is { } bound && cost != 0 ? Figures.PercentRoundedUp(cost - bound, cost) : null;
        return new()
        {
            ["seconds"] = progress.Elapsed.TotalSeconds,
            ["secondsToBest"] = progress.TimeToBest.TotalSeconds,
            ["cost"] = Json.Exact(cost),
            ["bound"] = Json.Exact(progress.LowerBound),
            ["gap"] = gap,
            ["proofShare"] = progress.ProofFraction,
            ["moveBudget"] = progress.MoveBudget,
            ["layout"] = layout is null ? null : View(layout.Placement),
        };
    }

    private static JsonObject View(Placement placement) =>
        new()
        {
            ["order"] = placement.Order.ToJson(facility => facility),
            ["starts"] = placement.Starts?.ToJson(start => Json.Exact(start)),
            ["rows"] = placement.Rows?.ToJson(row => row),
        };

    private static Layout LayoutIn(JsonElement request, Instance instance)
    {
        T[]? List<T>(string name, Func<JsonElement, T> read) =>
            request.GetProperty("layout").GetProperty(name) is { ValueKind: JsonValueKind.Array } list
                ? [.. list.EnumerateArray().Select(read)]
                : null;

        var placement = List("starts", start => Number(start)!.Value) is { } starts
            ? Placement.At(starts, List("rows", row => row.GetInt32()))
            : Placement.Packed(List("order", facility => facility.GetInt32())!);
        return placement.On(instance);
    }

    private static TraceStep Step(JsonElement news) =>
        new(Time(news, "seconds"), Number(news.GetProperty("cost"))!.Value, Number(news.GetProperty("bound")));

    private static TimeSpan Time(JsonElement news, string name) =>
        TimeSpan.FromSeconds(news.GetProperty(name).GetDouble());

    private static decimal? Number(JsonElement exact) =>
        exact.GetString() is { } text ? decimal.Parse(text, CultureInfo.InvariantCulture) : null;
}
