using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output;

/// <summary>The labelled sentences that the terminal and the page both show.</summary>
internal static class Summary
{
    private const int MostNames = 8;

    /// <summary>What was understood of the input.</summary>
    public static IEnumerable<(string Label, string Text)> Of(Job job)
    {
        var (source, instance) = (job.Source, job.Instance);
        yield return ("Read", $"{job.Name}: {source.Form}{(source.Place is null ? "" : ", " + source.Place)}");
        string reading =
            instance.Reading == FlowReading.Directed
                ? "directed (the two directions add up)"
                : "pairs (each pair counts once)";
        yield return (
            "Flows",
            $"{Facilities(instance.Count)}, {Count(job.CountFlows(), "flow")}, total {Exact(instance.TotalFlow)}, {reading}"
        );
        yield return (
            "Lengths",
            source.LengthSource + (instance.Clearance == 0 ? "" : $"; clearance {Exact(instance.Clearance)}")
        );
        if (job.Constraints.Count > 0)
            yield return ("Rules", Count(job.Constraints.Count, "rule"));
    }

    /// <summary>What there is to say of a layout besides its cost.</summary>
    public static IEnumerable<(string Label, string Text)> Of(LayoutReport report)
    {
        if (Known(report) is { } known)
            yield return ("Known", known);
        if (report.Broken.Count > 0)
            yield return ("Breaks", Listed(report.Broken, "; "));
        if (report.Before is { } before)
        {
            yield return (
                "Before",
                Exact(before.Layout.Cost)
                    + (
                        before.Broken.Count == 0
                            ? ""
                            : $", breaking {Count(before.Broken.Count, "rule")}: {Listed(before.Broken, "; ")}"
                    )
            );
            string percent = before.SavingPercent is { } share ? $" ({Percent(Math.Abs(share))})" : "";
            yield return (
                "Saving",
                before.Saving switch
                {
                    > 0 => Exact(before.Saving) + percent,
                    0 => "none",
                    _ => $"none: it costs {Exact(-before.Saving)} more{percent}",
                }
            );
            string[] moved = [.. before.Moved.Select(facility => report.Instance.Names[facility])];
            yield return (
                "Moves",
                moved.Length == 0
                    ? "nothing moves"
                    : $"{moved.Length} of {Facilities(report.Instance.Count)}: {Listed(moved, ", ")}"
            );
        }
        if (report.BackwardShare is { } backward)
            yield return (
                "Backward",
                $"{Percent(100 * backward)} of the flow runs right to left{(report.Before?.BackwardShare is { } old ? $" (before: {Percent(100 * old)})" : "")}"
            );
        if (report.Run is var (options, result, _))
            yield return (
                "Run",
                $"{Words.Of(result.Method)}, seed {options.Seed}, {Count(result.Threads, "thread")}, {result.Simd}, {Seconds(result.Elapsed)}"
            );
    }

    /// <summary>Whether the cost is proved, and if not, why the run ended.</summary>
    public static string Verdict(LayoutReport report)
    {
        bool ruled = report.Job.Constraints.Count > 0;
        if (report.IsOptimal)
            return $"proved optimal: no layout {(ruled ? "that obeys the rules " : "")}costs less";
        return report.Run?.Result.Stop switch
        {
            null => "for the given order"
                + (
                    !ruled ? ""
                    : report.Broken.Count == 0 ? ", which obeys the rules"
                    : $", which breaks {Count(report.Broken.Count, "rule")}"
                ),
            StopReason.TimeLimit => "the best found within the time limit; not proved",
            StopReason.Iterations => "the best found within the iteration limit; not proved",
            StopReason.Target => "meets the target; not proved",
            StopReason.Interrupted => "the best found before the run was interrupted; not proved",
            _ => "the best found; not proved",
        };
    }

    private static string? Known(LayoutReport report)
    {
        if (report.Job.Known is not { } known)
            return report.Job.Source.StatedValue is { } stated ? $"the file's first line states {Exact(stated)}" : null;
        decimal cost = report.Layout.Cost;
        string gap = known.GapPercent(cost) is { } percent
            ? "gap " + Percent(percent)
            : "gap " + Exact(cost - known.Value);
        return $"{Exact(known.Value)} is the {(known.IsOptimal ? "optimum" : "best known value")} of {known.Name} ({known.Source}); {gap}";
    }

    private static string Listed(IReadOnlyList<string> items, string separator) =>
        string.Join(separator, items.Take(MostNames))
        + (items.Count > MostNames ? $" and {items.Count - MostNames} more" : "");
}
