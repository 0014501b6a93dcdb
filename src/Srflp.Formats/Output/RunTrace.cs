using System.Text;

namespace Srflp.Formats.Output;

/// <summary>The best cost and the best lower bound, at a moment when one of them improved.</summary>
internal readonly record struct TraceStep(TimeSpan Time, decimal Cost, decimal? LowerBound);

/// <summary>Records how a run went, from its progress reports.</summary>
internal sealed class RunTrace
{
    private readonly List<TraceStep> steps = [];

    public IReadOnlyList<TraceStep> Steps => steps;

    private decimal? LatestBound => steps.Count == 0 ? null : steps[^1].LowerBound;

    /// <summary>Later versions may only add columns. The bound is blank while there is none.</summary>
    public static void WriteCsv(Stream stream, IEnumerable<TraceStep> steps, CsvStyle style)
    {
        var text = new StringBuilder($"{style.Heading("seconds,cost,lower_bound")}\n");
        foreach (var (time, cost, bound) in steps)
        {
            string seconds = style.Number(time.TotalSeconds, "0.000000");
            text.Append(style.Row(seconds, style.Number(cost), style.Number(bound))).Append('\n');
        }
        stream.WriteText(text.ToString());
    }

    public void Observe(SolveProgress progress)
    {
        if (progress.Improved)
            steps.Add(new TraceStep(progress.TimeToBest, progress.Cost, progress.LowerBound));
        else if (progress.LowerBound != LatestBound)
            steps.Add(new TraceStep(progress.Elapsed, progress.Cost, progress.LowerBound));
    }

    /// <summary>The last bound may have come with the result alone, as that of a finished proof does.</summary>
    public void Finish(SolveResult result)
    {
        if (result.LowerBound != LatestBound)
            steps.Add(new TraceStep(result.Elapsed, result.Layout.Cost, result.LowerBound));
    }
}
