using Srflp.Formats.Input.Text;
using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output;

/// <summary>One labelled line of a report.</summary>
internal sealed record Fact(string Label, string Text);

/// <summary>The labelled lines that the terminal and the page both show.</summary>
internal static class Summary
{
    private const int MostListed = 8;

    /// <summary>What was understood of the input.</summary>
    public static IEnumerable<Fact> Of(Job job)
    {
        yield return new("Read", Origin(job));
        foreach (var (label, text) in job.Source.Columns?.Lines() ?? [])
            yield return new(label, text);
        yield return new("Flows", Flows(job));
        yield return new("Lengths", Lengths(job));
        foreach (var (label, text) in job.Source.LengthColumns?.Lines() ?? [])
            yield return new(label, text);
        foreach (var (label, text) in job.Layouts.SelectMany(layout => layout.Lines()))
            yield return new(label, text);
        if (job.Floor.HasTwoRows)
            yield return new("Floor", $"{Words.OfTwoRows(job.Floor)}, with distances measured along the aisle");
        if (job.HasRules)
            yield return new("Rules", Count(job.Rules.Count, "rule"));
        foreach (var column in job.AppliedFixedColumns)
            yield return new("Fixed", $"{Listed(column.Facilities, ", ")}, by the column {column.Name}");
        string inBoth = job.Floor.HasTwoRows ? " of its two rows" : "";
        if (HallLength(job) is { } length)
            yield return new(
                "Hall",
                $"{job.WithUnit(length)} long; the facilities take {job.WithUnit(TotalLength(job))}{inBoth}"
            );
    }

    /// <summary>What there is to say of a layout besides its cost.</summary>
    public static IEnumerable<Fact> Of(LayoutReport report)
    {
        if (Verdict.TellingBound(report) is { } bound)
            yield return new("Bound", $"{Exact(bound)}, proved: {Verdict.NoneCostsLess(report.Job)}");
        if (report.Job.Known is { } known)
            yield return new("Known", Known(known, report.Layout.Cost));
        else if (report.Job.Source.StatedValue is { } stated)
            yield return new("Known", $"the file's first line states {Exact(stated)}");
        if (report.Broken.Count > 0)
            yield return new("Breaks", Listed(report.Broken, "; "));
        if (report.Before is { } before)
        {
            yield return new("Before", OldCost(before));
            yield return new("Saving", Saving(before));
            yield return new("Moves", Moves(before, report.Instance));
            if (before.New.Count > 0)
                yield return new("New", $"{NamesOfNew(before)}, whose flows cost {Exact(before.AddedCost)}");
        }
        if (report.BackwardShare is { } share)
            yield return new("Backward", Backward(share, report.Before?.BackwardShare));
        if (Verdict.OfWeakBound(report) is { } smallPrint)
            yield return new("Bound", smallPrint);
        if (report.Run is { } run)
            yield return new("Run", Run(run));
    }

    private static decimal? HallLength(Job job) => Floor.RightWall(job.Constraints);

    private static decimal TotalLength(Job job) => Enumerable.Range(0, job.Instance.Count).Sum(job.Instance.Length);

    private static string Origin(Job job)
    {
        string place = job.Source.Place is null ? "" : $", {job.Source.Place}";
        return $"{job.Name}: {job.Source.Form}{place}";
    }

    private static string Flows(Job job)
    {
        var instance = job.Instance;
        bool isDirected = instance.Reading == FlowReading.Directed;
        string reading = isDirected ? "directed (the two directions add up)" : "pairs (each pair counts once)";
        string flows = Count(job.CountFlows(), "flow");
        return $"{Facilities(instance.Count)}, {flows}, total {Exact(instance.TotalFlow)}, {reading}";
    }

    private static string Lengths(Job job)
    {
        decimal clearance = job.Instance.Clearance;
        string withUnit = job.WithUnit(clearance);
        return clearance == 0 ? job.Source.LengthSource : $"{job.Source.LengthSource}; clearance {withUnit}";
    }

    private static string Known(KnownValue known, decimal cost)
    {
        string kind = known.IsOptimal ? "optimum" : "best known value";
        string gap = known.GapPercent(cost) is { } percent ? Percent(percent) : Exact(cost - known.Value);
        return $"{Exact(known.Value)} is the {kind} of {known.Name} ({known.Source}); gap {gap}";
    }

    private static string OldCost(Comparison before)
    {
        string cost = Exact(before.Layout.Cost);
        if (before.New.Count > 0)
            cost += $", without the flows of {NamesOfNew(before)}";
        if (before.Broken.Count == 0)
            return cost;
        string faults = Listed(before.Broken, "; ");
        if (before.Layout.Floor.AllowsGaps)
            return $"{cost}, with {Count(before.Broken.Count, "fault")}: {faults}";
        return $"{cost}, breaking {Count(before.Broken.Count, "rule")}: {faults}";
    }

    private static string Saving(Comparison before)
    {
        string share = before.SavingPercent is { } percent ? $" ({Percent(Math.Abs(percent))})" : "";
        string saving = before.Saving switch
        {
            > 0 => Exact(before.Saving) + share,
            0 => "none",
            _ => $"none: it costs {Exact(-before.Saving)} more{share}",
        };
        return before.New.Count == 0
            ? saving
            : $"{saving}, for the same flows, which now cost {Exact(before.LikeCost)}";
    }

    private static string NamesOfNew(Comparison before) =>
        Phrase.List(before.New.Select(facility => before.After.Instance.Names[facility]), MostListed);

    private static string Moves(Comparison before, Instance instance)
    {
        int count = before.Moved.Count;
        if (count == 0)
            return "nothing moves";
        var names = before.Moved.Select(facility => instance.Names[facility]);
        return $"{count} of {Facilities(before.Layout.Order.Count)}: {Listed(names, count, ", ")}";
    }

    private static string Backward(double share, double? shareBefore)
    {
        string comparison = shareBefore is { } old ? $" (before: {Percent(100 * old)})" : "";
        return $"{Percent(100 * share)} of the flow runs right to left{comparison}";
    }

    private static string Run(SolveRun run)
    {
        var result = run.Result;
        string method = Words.Of(result.Method);
        string threads = Count(result.Threads, "thread");
        return $"{method}, seed {run.Seed}, {threads}, {result.Simd}, {Seconds(result.Elapsed)}";
    }

    private static string Listed(IReadOnlyList<string> items, string separator) =>
        Listed(items, items.Count, separator);

    private static string Listed(IEnumerable<string> items, int count, string separator)
    {
        string first = string.Join(separator, items.Take(MostListed));
        return count > MostListed ? $"{first} and {count - MostListed} more" : first;
    }
}
