using Srflp.Search;

namespace Srflp.Solving;

/// <summary>
/// Nothing that a method believes is reported. The cost is recomputed from the order alone, and the rules are checked
/// by code that no method uses.
/// </summary>
internal static class FinalCheck
{
    // Recomputing the cost takes this long for each pair of facilities, and three times as long with the direction.
    private const double MicrosecondsPerCell = 0.0004;

    /// <summary>The part of a time limit that the check needs.</summary>
    public static TimeSpan Duration(Instance instance)
    {
        int passes = instance.Directed is null ? 1 : 3;
        return TimeSpan.FromMicroseconds(passes * MicrosecondsPerCell * instance.Count * instance.Count);
    }

    /// <summary>The run's best layout, facing the way that serves the user.</summary>
    public static Layout BestLayout(Instance instance, Run run, Layout? start, long? twiceBound)
    {
        var constraints = run.Options.Constraints;
        var layout = new Layout(instance, run.Incumbent.Exists ? run.Incumbent.Order : run.FeasibleOrder);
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
