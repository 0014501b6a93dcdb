using Srflp.Search;

namespace Srflp.Solving;

/// <summary>
/// Nothing that a method believes is reported. The cost is recomputed from the order alone, and the rules are checked
/// by code that no method uses.
/// </summary>
internal static class FinalCheck
{
    // A pass over the flows takes this long for each cell of a matrix, or for each link of a list. In a long row each
    // link misses the cache, and so does each facility when its slot and its centre are written.
    private const double MicrosecondsPerCell = 0.0004;
    private const double MicrosecondsPerLink = 0.015;
    private const double MicrosecondsPerFacility = 0.07;

    // Finding which way the flows run takes as long as this many passes.
    private const int PassesForDirection = 2;

    /// <summary>The part of a time limit that the check needs.</summary>
    public static TimeSpan Duration(Instance instance)
    {
        double microseconds = MicrosecondsPerFacility * instance.Count + MicrosecondsOfPass(instance.Problem.Rows);
        if (instance.Directed is { } directed)
            microseconds += PassesForDirection * MicrosecondsOfPass(directed);
        return TimeSpan.FromMicroseconds(microseconds);
    }

    /// <summary>The run's best layout, facing the way that serves the user.</summary>
    public static Layout BestLayout(Instance instance, Run run, Layout? start, long? twiceBound)
    {
        var constraints = run.Options.Constraints;
        var layout = instance.Evaluate(run.Incumbent.Exists ? run.Incumbent.Order : run.FeasibleOrder);
        if (FacesBackwards(layout, start))
        {
            Layout mirrored = layout.Mirrored();
            if (mirrored.Broken(constraints).Count == 0)
                layout = mirrored;
        }

        bool costDiffers = run.Incumbent.Exists && layout.TwiceCost != run.Incumbent.TwiceCost;
        bool isWorseThanStart = layout.TwiceCost > start?.TwiceCost;
        bool isBelowBound = layout.TwiceCost < twiceBound;
        if (costDiffers || isWorseThanStart || isBelowBound || layout.Broken(constraints).Count > 0)
            throw new InvalidOperationException("internal error: the search's layout failed its final check");
        return layout;
    }

    private static double MicrosecondsOfPass(FlowRows flows) =>
        flows.Lists is { } lists
            ? MicrosecondsPerLink * lists.LinkCount
            : MicrosecondsPerCell * flows.Count * flows.Count;

    // Of two mirror images, most flow should run left to right. Where that does not decide, the one nearer the start
    // moves less.
    private static bool FacesBackwards(Layout layout, Layout? start)
    {
        if (layout.BackwardShare() is { } share and not 0.5)
            return share > 0.5;
        if (start is null)
            return false;

        // The covariance of the two layouts' slots, measured from the middle of the row.
        int last = layout.Order.Count - 1;
        long covariance = 0;
        foreach (var (slot, facility) in start.Order.Index())
            covariance += (2L * slot - last) * (2 * layout.SlotOf(facility) - last);
        return covariance < 0;
    }
}
