using Srflp.Halls;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// One row under rules, as a row of <i>pieces</i> without gaps. After the facilities come pieces without flows: the
/// left wall, the free stretches, and the spare room if there is any. docs/certificates.md defines each number here.
/// A budget of moves is left out.
/// </summary>
/// <remarks>
/// The spare room stands in one of a layout's gaps, drawn at random by their sizes. So a length along the row is right
/// only on average, and <b>nothing may depend on where the spare room is</b>: no split and no condition names it.
/// </remarks>
internal sealed class RuledRow
{
    private readonly Instance instance;
    private readonly Layout? start;
    private readonly Measure lengths;
    private readonly Measure counts;

    // Where the last facility's clearance must have ended.
    private readonly decimal end;

    /// <exception cref="SrflpException">The rules lack a start or a wall, or leave too little room.</exception>
    public RuledRow(Instance instance, IReadOnlyList<Constraint> rules, Layout? start)
    {
        if (start is null && rules.FirstOrDefault(rule => rule.NeedsStart) is { } needsStart)
            throw LayoutCheck.MissingStart(needsStart, instance.Names);
        this.instance = instance;
        this.start = start;
        bool allowsGaps = Floor.Of(rules).AllowsGaps;
        decimal? wall = Floor.RightWall(rules);
        if (allowsGaps && wall is null && instance.HasNegativeFlow)
            throw new SrflpException(
                "with a negative flow and rules in metres, a bound needs a rule such as 'hall 60'"
            );
        Scale = allowsGaps ? new HallUnits(instance, rules, start, instance.HasNegativeFlow).Scale : instance.Scale;
        end = allowsGaps ? EndOfHall(rules, wall) : FacilitiesLength;

        var stretches = FreeStretches(rules, wall);
        List<long> sizes = [.. Enumerable.Range(0, Wall).Select(facility => Units(Width(facility))), 0];
        sizes.AddRange(stretches.Select(stretch => Units(Math.Max(0, stretch.To - stretch.From))));
        long spareRoom = Units(end) - sizes.Sum();
        if (spareRoom < 0)
            throw new SrflpException("the facilities do not fit into the hall", Failure.Infeasible);
        if (spareRoom > 0)
        {
            Spare = sizes.Count;
            sizes.Add(spareRoom);
        }

        Problem = new Problem([.. sizes], FlowsOf(instance.Problem, sizes.Count));
        lengths = new Measure([.. sizes], Spare);
        counts = new Measure([.. sizes.Select((_, piece) => piece < Wall ? 1L : 0)], Spare);
        foreach (var (index, stretch) in stretches.Index())
            ConfineStart(Wall + 1 + index, Math.Min(stretch.From, stretch.To), stretch.From);
        foreach (var rule in rules)
            AddLimits(rule);
        Middles = Middles.Under(this, new RuleOrders(this, rules));
    }

    /// <summary>The units of <see cref="Problem"/>, which are those of a run under the same rules.</summary>
    public Scale Scale { get; }

    /// <summary>The lengths and flows of the pieces.</summary>
    public Problem Problem { get; }

    public int Count => Problem.Count;

    /// <summary>The piece that is left of all others, and has no length. The facilities are those below it.</summary>
    public int Wall => instance.Count;

    public int? Spare { get; }

    /// <summary>What the rules allow.</summary>
    public Middles Middles { get; }

    private decimal FacilitiesLength => instance.Scale.Length(instance.Problem.RowLength);

    public Measure this[Amount amount] => amount == Amount.Length ? lengths : counts;

    /// <summary>All pieces from left to right, given where each facility starts. The spare room comes last.</summary>
    public int[] OrderOf(Func<int, long> startOf)
    {
        long Place(int piece) => piece < Wall ? startOf(piece) : lengths.Starts(piece).Most;

        var others = Enumerable.Range(0, Count).Where(piece => piece != Wall);
        return [Wall, .. others.OrderBy(Place)];
    }

    private static FlowMatrix FlowsOf(Problem facilities, int pieceCount)
    {
        var flows = new FlowMatrix(pieceCount, facilities.Flows.IsWide);
        for (int a = 0; a < facilities.Count; a++)
        {
            for (int b = 0; b < facilities.Count; b++)
                flows[a, b] = facilities.Flows[a, b];
        }
        return flows;
    }

    private decimal Width(int facility) => instance.Length(facility) + instance.Clearance;

    private long Units(decimal length) => (long)(length / Scale.Length(1));

    // Bringing a limit from outside the hall to its wall loses no layout.
    private long UnitsWithinHall(decimal length) => Units(Math.Clamp(length, 0, end));

    // A budget of moves is left out, so of today's starts only those count whose facilities a rule names.
    private decimal EndOfHall(IReadOnlyList<Constraint> rules, decimal? wall)
    {
        decimal byWall = wall + instance.Clearance ?? decimal.MaxValue;
        if (instance.HasNegativeFlow)
            return byWall;
        var held = rules.Where(rule => rule.NeedsStart).SelectMany(rule => rule.Facilities);
        return Math.Min(byWall, UsefulEnd.Of(instance, rules, held.Select(facility => start!.Start(facility))));
    }

    // A facility's clearance may reach into a stretch, so each piece begins that much later. If it then ends before it
    // begins, it has no length, and stands anywhere between the two.
    private List<(decimal From, decimal To)> FreeStretches(IReadOnlyList<Constraint> rules, decimal? wall)
    {
        List<(decimal From, decimal To)> merged = [];
        foreach (var rule in rules.Where(rule => rule.Kind == ConstraintKind.KeepFree).OrderBy(rule => rule.From))
        {
            if (merged.Count > 0 && rule.From <= merged[^1].To)
                merged[^1] = (merged[^1].From, Math.Max(merged[^1].To, rule.To));
            else
                merged.Add((rule.From, rule.To));
        }
        var withinWalls = merged.Where(stretch => !(stretch.From >= wall));
        return [.. withinWalls.Select(each => (each.From + instance.Clearance, Math.Min(each.To, wall ?? each.To)))];
    }

    private void AddLimits(Constraint rule)
    {
        switch (rule.Kind)
        {
            case ConstraintKind.First or ConstraintKind.At:
                counts.NarrowStarts(rule.Facility, rule.Slot, rule.Slot);
                break;
            case ConstraintKind.Last:
                counts.NarrowStarts(rule.Facility, instance.Count - 1, instance.Count - 1);
                break;
            case ConstraintKind.StartsAt:
                ConfineStart(rule.Facility, rule.From, rule.From);
                break;
            case ConstraintKind.Stays:
                ConfineStart(rule.Facility, start!.Start(rule.Facility), start.Start(rule.Facility));
                break;
            case ConstraintKind.Between:
                ConfineStart(rule.Facility, rule.From, rule.To - instance.Length(rule.Facility));
                break;
            case ConstraintKind.AtLeastApart:
                ConfineDistance(rule, rule.Distance - instance.Clearance, end);
                break;
            case ConstraintKind.AtMostApart:
                ConfineDistance(rule, 0, rule.Distance - instance.Clearance);
                break;
        }
    }

    private void ConfineStart(int piece, decimal least, decimal most) =>
        lengths.NarrowStarts(piece, UnitsWithinHall(least), UnitsWithinHall(most));

    private void ConfineDistance(Constraint rule, decimal least, decimal most) =>
        lengths.NarrowDistance(rule.Facility, rule.Other, UnitsWithinHall(least), UnitsWithinHall(most));
}
