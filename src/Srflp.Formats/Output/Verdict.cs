namespace Srflp.Formats.Output;

/// <summary>What is known of a cost, in words: whether it is proved, and how far from the optimum it can be.</summary>
internal static class Verdict
{
    // A wider gap says more of the bound than of the layout, and would mislead in a headline.
    private const double WidestTellingGap = 0.1;

    public static string Of(LayoutReport report)
    {
        if (report.Run?.Result is not { } result)
            return OfGivenOrder(report);
        if (result.IsOptimal)
            return $"proved optimal: {NoneCostsLess(report.Job)}";

        string howFound = result.Stop switch
        {
            StopReason.TimeLimit => "the best found within the time limit",
            StopReason.Iterations => "the best found within the iteration limit",
            StopReason.Target => "meets the target",
            StopReason.Gap => "within the gap that was asked for",
            StopReason.Interrupted => "the best found before the run was interrupted",
            _ => "the best found",
        };
        if (TellingBound(report) is not { } bound)
            return $"{howFound}; not proved";
        return $"{howFound}; at most {MostAboveOptimum(report.Layout.Cost, bound)} above the optimum";
    }

    /// <summary>The lower bound, if it is below the cost and near enough to say something of the layout.</summary>
    public static decimal? TellingBound(LayoutReport report)
    {
        bool isTelling = report.Run?.Result is { Gap: <= WidestTellingGap } or { Stop: StopReason.Gap };
        return isTelling ? report.BoundBelowCost : null;
    }

    /// <summary>
    /// The small print for a bound that is too weak for the headline, or null if there is no such bound.
    /// </summary>
    public static string? OfWeakBound(LayoutReport report)
    {
        if (report.BoundBelowCost is not { } bound || TellingBound(report) is not null)
            return null;
        SolveResult result = report.Run!.Result;
        bool wasCutShort = result.Stop is StopReason.TimeLimit or StopReason.Target or StopReason.Interrupted;
        string cause = result.WeakGapCause
            ?? (wasCutShort ? "the run ended before it could rise" : "it rose no further");
        return $"{NoneCostsLess(report.Job)} than {Figures.Exact(bound)}, which says little of this one: {cause}";
    }

    /// <summary>What a lower bound means.</summary>
    public static string NoneCostsLess(Job job)
    {
        string layout = job.Floor == Floor.Corridor ? "layout without gaps" : "layout";
        return job.HasRules ? $"no {layout} that obeys the rules costs less" : $"no {layout} costs less";
    }

    /// <summary>
    /// The optimum may be as low as the bound, so a percentage of it is one of the bound: a little more than the gap,
    /// which is a share of the cost. Where the optimum may be 0 or less, a percentage would say nothing.
    /// </summary>
    private static string MostAboveOptimum(decimal cost, decimal bound) =>
        bound > 0 ? Figures.PercentRoundedUp(cost - bound, bound) : Figures.Exact(cost - bound);

    /// <summary>Such as "has 2 collisions and breaks 1 rule".</summary>
    public static string Faults(IReadOnlyList<LayoutFault> faults)
    {
        int rules = faults.Count(fault => fault.Rule is not null);
        List<string> parts = [];
        if (rules < faults.Count)
            parts.Add($"has {Figures.Count(faults.Count - rules, "collision")}");
        if (rules > 0)
            parts.Add($"breaks {Figures.Count(rules, "rule")}");
        return string.Join(" and ", parts);
    }

    /// <summary>What a layout that the user gave is called.</summary>
    public static string Noun(Layout layout) => layout.Floor.AllowsGaps ? "layout" : "order";

    private static string OfGivenOrder(LayoutReport report)
    {
        string given = $"for the given {Noun(report.Layout)}";
        if (report.Faults.Count > 0)
            return $"{given}, which {Faults(report.Faults)}";
        return report.Job.HasRules ? $"{given}, which obeys the rules" : given;
    }
}
