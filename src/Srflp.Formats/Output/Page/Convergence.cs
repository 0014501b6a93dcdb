using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>How the best cost fell to the final one, and how the lower bound rose towards it.</summary>
internal static class Convergence
{
    // A logarithmic axis has no place for a time of 0.
    private const double EarliestSeconds = 1e-6;

    public static Markup? Section(LayoutReport report)
    {
        if (report.Run is not { } run)
            return null;
        var result = run.Result;
        decimal finalCost = report.Layout.Cost;

        // Distances are in percent of the final cost. Where that is 0, they are plain amounts.
        double unit = finalCost == 0 ? 1 : (double)Math.Abs(finalCost) / 100;
        var costSteps = run.Trace.DistinctBy(step => step.Cost);
        var boundSteps = run.Trace.Where(step => step.LowerBound is not null).DistinctBy(step => step.LowerBound);
        var cost = Curve(costSteps, step => step.Cost - finalCost, unit);
        var bound = Curve(boundSteps, step => finalCost - step.LowerBound!.Value, unit);

        string note = Note(result, improvements: cost.Steps.Count, showsBound: bound.Steps.Count > 0);
        Markup? chart = null;
        if (cost.Steps.Count + bound.Steps.Count > 0)
            chart = new ConvergenceChart(cost, bound, Seconds(result.Elapsed), finalCost == 0 ? "" : " %").Draw();
        return Markup
            .Of($"""<section id="convergence"><h2>Convergence</h2>""")
            .Add($"""<p class="note">{Readable.Sentence(note, unit: "s")}</p>""")
            .Add($"""<div class="scroll">{chart}</div></section>""");
    }

    private static ConvergenceCurve Curve(
        IEnumerable<TraceStep> steps,
        Func<TraceStep, decimal> distanceOf,
        double unit
    )
    {
        List<(double Seconds, double Distance)> apart = [];
        foreach (var step in steps)
        {
            decimal distance = distanceOf(step);
            if (distance <= 0)
                return new ConvergenceCurve(apart, ArrivesAt: Seconds(step.Time));
            apart.Add((Seconds(step.Time), (double)distance / unit));
        }
        return new ConvergenceCurve(apart, ArrivesAt: null);
    }

    private static string Note(SolveResult result, int improvements, bool showsBound)
    {
        string count = Figures.Count(improvements, "improvement");
        string found =
            improvements == 0
                ? "The first layout that the run reported was its best"
                : $"How far the best cost so far was above the final one, which came after {count}";
        string bound = showsBound ? " Orange shows how far the proved lower bound was below the final cost." : "";
        string proof = result.IsOptimal ? " with a proof" : "";
        return $"{found}, at {Figures.Seconds(result.TimeToBest)}.{bound} "
            + $"The run ended at {Figures.Seconds(result.Elapsed)}{proof}.";
    }

    private static double Seconds(TimeSpan time) => Math.Max(EarliestSeconds, time.TotalSeconds);
}
