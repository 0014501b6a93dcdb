using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp.Experiments.Tables;

/// <summary>When a run reached its target, if it did, and when it ended.</summary>
internal readonly record struct RunTimes(double? Reached, double Ended)
{
    /// <summary>Up to this time the run counts in a curve.</summary>
    public double Last => Reached ?? Ended;

    public static IEnumerable<RunTimes> Of(Sample sample) =>
        sample.Runs.Select(run => new RunTimes(run.SecondsTo(sample.Instance.Target), run.Seconds));
}

/// <summary>A panel of a time-to-target plot: one curve for each setting, over the runs on some instances.</summary>
internal sealed class PlotPanel(Experiment experiment, string title, List<InstanceRow> instances)
{
    // In pixels. The title gets what the words about the target leave of the panel's width.
    private const double SmallLetterWidth = 5.8;
    private const double SpaceAfterTitle = 10;
    private const double MinTitleRoom = 40;

    public void Draw(Markup svg, PlotAxes axes, bool labelShares)
    {
        DrawHeading(svg, axes);
        axes.Draw(svg, labelShares);
        foreach (var (index, setting) in experiment.Settings.Index())
        {
            var samples = instances.Select(instance => experiment[instance, setting]).OfType<Sample>();
            var runs = samples.SelectMany(RunTimes.Of).ToList();
            if (runs.Count > 0)
                DrawCurve(svg, axes, runs, setting.Name, index);
        }
    }

    /// <summary>
    /// A step for each run that reaches the target. Where some never do, the curve ends in a ring with the longest of
    /// them: nothing is known beyond.
    /// </summary>
    private static void DrawCurve(Markup svg, PlotAxes axes, List<RunTimes> runs, string name, int index)
    {
        double[] reached = [.. runs.Select(run => run.Reached).OfType<double>().Order()];
        bool allReached = reached.Length == runs.Count;
        double endX = allReached ? axes.Width : axes.X(runs.Max(run => run.Last));
        var steps = Steps(axes, reached, runs.Count);
        svg.Add($"<path d=\"M0 {axes.Y(0)}{steps}H{endX}\" {PlotStyle.Stroke(index)} stroke-linejoin=\"round\">");
        svg.Line($"<title>{name}: {reached.Length} of {runs.Count} runs</title></path>");
        if (allReached)
            return;
        double endY = axes.Y((double)reached.Length / runs.Count);
        svg.Add($"<circle cx=\"{endX}\" cy=\"{endY}\" r=\"2.6\" fill=\"#fff\" ");
        svg.Line($"stroke=\"{PlotStyle.Colour(index)}\" stroke-width=\"1.4\"/>");
    }

    /// <summary>Runs on one tenth of a pixel share a step, so that the file stays small.</summary>
    private static Markup Steps(PlotAxes axes, double[] reached, int runCount)
    {
        var path = new Markup();
        int runsSoFar = 0;
        foreach (var step in reached.GroupBy(time => Math.Round(axes.X(time), 1)))
        {
            runsSoFar += step.Count();
            path.Add($"H{step.Key}V{axes.Y((double)runsSoFar / runCount)}");
        }
        return path;
    }

    private void DrawHeading(Markup svg, PlotAxes axes)
    {
        string target = DescribeTarget();
        double titleRoom = Math.Max(MinTitleRoom, axes.Width - SmallLetterWidth * target.Length - SpaceAfterTitle);
        svg.Line($"<text y=\"-8\" font-weight=\"bold\">{PlotStyle.Fitted(title, titleRoom)}</text>");
        svg.Line(
            $"<text x=\"{axes.Width}\" y=\"-8\" text-anchor=\"end\" font-size=\"11\" fill=\"#555\">{target}</text>"
        );
    }

    private string DescribeTarget()
    {
        if (instances is [var instance])
        {
            int places = Math.Max(1, (int)instance.FirstRun.Cost.Scale);
            decimal target = Math.Round(instance.Target, places, MidpointRounding.ToNegativeInfinity);
            return $"target {Figures.Exact(target)}";
        }
        string value = instances.All(row => row.Known is not null) ? "known value" : "best value";
        decimal within = experiment.WithinPercent;
        return within == 0 ? $"target: {value}" : $"within {Figures.Exact(within)} % of {value}";
    }
}
