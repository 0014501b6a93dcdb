namespace Srflp.Halls;

/// <summary>A rule on the distance between the nearer edges of two facilities.</summary>
internal readonly record struct DistanceRule(int One, int Other, long Distance, bool IsLeast);

/// <summary>A rule that two facilities stand in the same row, or in different ones.</summary>
internal readonly record struct RowLink(int One, int Other, bool IsSame);

/// <summary>
/// All that a method sees of an instance with positions, on one row or two, in whole numbers. A facility takes up its
/// width, which is its length and then the clearance. So neighbours may touch, and the last one may pass the wall by
/// the clearance.
/// </summary>
internal sealed class HallProblem
{
    private readonly Instance instance;

    // By the instance's number of a facility, its number here.
    private readonly Dictionary<int, int> numbers;

    private readonly HashSet<(int Facility, int Row)> barredRows = [];
    private readonly bool[] isNew;

    private HallProblem(Instance instance, IReadOnlyList<Constraint> rules, Layout? start, int[] kept, Problem? flows)
    {
        this.instance = instance;
        numbers = kept.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Flows = flows;
        var floor = Floor.Of(rules);
        RowCount = floor.RowCount;

        // Those that are left out leave gaps.
        AllowsGaps = floor.AllowsGaps || kept.Length < instance.Count;
        Units = new HallUnits(instance, rules, start, mayGainByGaps: AllowsGaps && flows is { HasNegativeFlow: true });
        IsFreeAisle = floor.HasTwoRows && rules.All(rule => rule.Form.Scope == RuleScope.Floor);
        Clearance = Units.Length(instance.Clearance);
        Widths = Array.ConvertAll(kept, facility => Units.Length(instance.Length(facility)) + Clearance);
        TotalWidth = Widths.Sum();
        Ranges = Array.ConvertAll(Widths, width => new Interval(0, End - width));
        Today = start is null ? null : Array.ConvertAll(kept, facility => SpotOf(facility, start));
        isNew = Array.ConvertAll(kept, facility => start?.Has(facility) == false);
        NewCount = isNew.Count(lacksPlace => lacksPlace);
        Budget = Count;
        FreeStretches = [.. Enumerable.Range(0, RowCount).Select(row => MergedStretches(rules, row))];
        foreach (var rule in rules)
            Add(rule);
        var reversed = Precedences.Select(pair => (pair.Right, pair.Left));
        LevelPairs = RowCount == 1 ? [] : [.. Precedences.Intersect(reversed).Where(pair => pair.Item1 < pair.Item2)];
    }

    public int Count => Widths.Length;

    public int RowCount { get; }

    /// <summary>Without gaps, each row is packed from 0.</summary>
    public bool AllowsGaps { get; }

    /// <summary>Whether there are two rows, and no rule but those that say so.</summary>
    public bool IsFreeAisle { get; }

    public HallUnits Units { get; }

    /// <summary>For its flows alone. Null if all that is asked is whether the rules can hold.</summary>
    public Problem? Flows { get; }

    public long Clearance { get; }

    public long[] Widths { get; }

    public long TotalWidth { get; }

    /// <summary>Where the last width must have ended.</summary>
    public long End => Units.Wall + Clearance;

    /// <summary>By facility, the starts that the walls and its own rules allow, free stretches aside.</summary>
    public Interval[] Ranges { get; }

    /// <summary>By row. They go from left to right, and are apart from each other.</summary>
    public List<Interval>[] FreeStretches { get; }

    public List<DistanceRule> Distances { get; } = [];

    /// <summary>
    /// Sets of facilities in one row that no other of that row may come between. Two that must be neighbours are one
    /// too.
    /// </summary>
    public List<int[]> Groups { get; } = [];

    /// <summary>On two rows the two centres may also be level.</summary>
    public List<(int Left, int Right)> Precedences { get; } = [];

    /// <summary>On two rows, those that are each before the other, so that their centres are level.</summary>
    public List<(int Lower, int Higher)> LevelPairs { get; }

    /// <summary>
    /// On two rows there are only the slots 0 and Count - 1, for the first and last of a facility's own row.
    /// </summary>
    public List<(int Facility, int Slot)> Pins { get; } = [];

    public List<RowLink> RowLinks { get; } = [];

    /// <summary>By facility, where the user's layout has it, if there is one. A new one is at the left wall.</summary>
    public Spot[]? Today { get; }

    /// <summary>How many facilities have no place today.</summary>
    public int NewCount { get; }

    /// <summary>
    /// The most facilities that may stand elsewhere than <see cref="Today"/>. To the methods a new facility is one that
    /// may not stay, so the budget has a move for each on top of the user's.
    /// </summary>
    public int Budget { get; private set; }

    public bool HasBudget => Budget < Count;

    /// <summary>Whether most facilities must stay, so that a layout made without the rules is no guide.</summary>
    public bool IsBudgetTight => 2 * Budget < Count;

    public static HallProblem Of(Instance instance, IReadOnlyList<Constraint> rules, Layout? start) =>
        new(instance, rules, start, [.. Enumerable.Range(0, instance.Count)], instance.Problem);

    /// <summary>
    /// Some of the facilities without their flows, in rising order, among them all that the rules name. If the rules
    /// cannot hold for these, they cannot hold for all.
    /// </summary>
    public static HallProblem WithoutFlows(
        Instance instance,
        IReadOnlyList<Constraint> rules,
        Layout? start,
        int[] kept
    ) => new(instance, rules, start, kept, flows: null);

    public long Length(int facility) => Widths[facility] - Clearance;

    public long Flow(int one, int other) => Flows?.Flows[one, other] ?? 0;

    /// <summary>Whether no rule names another row for the facility.</summary>
    public bool MayUseRow(int facility, int row) => !barredRows.Contains((facility, row));

    /// <summary>A facility's range, less the starts at which it would reach into a free stretch of the row.</summary>
    public Interval[] AllowedStarts(int facility, int row)
    {
        if (!MayUseRow(facility, row))
            return [];
        List<Interval> between = [];
        long low = 0;
        foreach (var stretch in FreeStretches[row])
        {
            between.Add(new Interval(low, stretch.Low - Length(facility)));
            low = stretch.High;
        }
        between.Add(new Interval(low, End));
        return [.. between.Select(starts => starts.Within(Ranges[facility])).Where(starts => !starts.IsEmpty)];
    }

    /// <summary>
    /// The most width that a row can hold from an edge on. A clearance may reach into a free stretch.
    /// </summary>
    public long RoomBehind(long edge, int row)
    {
        long room = End - edge;
        foreach (var stretch in FreeStretches[row])
            room -= Math.Max(0, stretch.High - Math.Max(edge, stretch.Low + Clearance));
        return room;
    }

    public bool IsNew(int facility) => isNew[facility];

    /// <summary>Whether it has a place, and its own rules, the walls and the free stretches let it stay there.</summary>
    public bool MayStay(int facility) =>
        !IsNew(facility)
        && AllowedStarts(facility, Today![facility].Row).Any(starts => starts.Contains(Today[facility].Start));

    /// <summary>The facilities in the order of their centres. Among equals, the lower number comes first.</summary>
    public int[] OrderOf(Spot[] spots) =>
        [.. Enumerable.Range(0, Count).OrderBy(facility => 2 * spots[facility].Start + Widths[facility])];

    /// <summary>The facilities from 0 without gaps, each at the end of the shortest row.</summary>
    public Spot[] Packed(IEnumerable<int> order)
    {
        var spots = new Spot[Count];
        long[] ends = new long[RowCount];
        foreach (int facility in order)
        {
            int row = Array.IndexOf(ends, ends.Min());
            spots[facility] = new Spot(ends[row], row);
            ends[row] += Widths[facility];
        }
        return spots;
    }

    /// <summary>The layout with these spots, in the user's numbers.</summary>
    public Layout ToLayout(Spot[] spots)
    {
        decimal[] starts = Array.ConvertAll(spots, spot => Units.ToLength(spot.Start));
        int[]? rows = RowCount == 1 ? null : Array.ConvertAll(spots, spot => spot.Row + 1);
        return Placement.At(starts, rows).On(instance);
    }

    /// <summary>The spots of a layout that lies within the hall.</summary>
    public Spot[] SpotsOf(Layout layout) =>
        [.. Enumerable.Range(0, Count).Select(facility => SpotOf(facility, layout))];

    private Spot SpotOf(int facility, Layout layout) =>
        layout.Has(facility) ? new(Units.Position(layout.Start(facility)), layout.Row(facility) - 1) : new(Start: 0);

    private List<Interval> MergedStretches(IEnumerable<Constraint> rules, int row)
    {
        List<Interval> merged = [];
        foreach (var rule in rules.Where(rule => rule.IsFreeStretchIn(row + 1)).OrderBy(rule => rule.From))
        {
            var stretch = new Interval(Units.Position(rule.From), Math.Min(Units.Position(rule.To), Units.Wall));
            if (stretch.Low >= Units.Wall)
                break;
            if (merged.Count > 0 && stretch.Low <= merged[^1].High)
                merged[^1] = merged[^1] with { High = Math.Max(merged[^1].High, stretch.High) };
            else
                merged.Add(stretch);
        }
        return merged;
    }

    private void Add(Constraint rule)
    {
        int[] named = [.. rule.Facilities.Select(facility => numbers[facility])];
        if (rule.Kind is ConstraintKind.Together or ConstraintKind.NextTo or ConstraintKind.DirectlyBefore)
            Groups.Add(named);
        switch (rule.Kind)
        {
            case ConstraintKind.First:
                Pins.Add((named[0], 0));
                break;
            case ConstraintKind.Last:
                Pins.Add((named[0], Count - 1));
                break;

            // A slot counts all facilities, so it says nothing of a part of them.
            case ConstraintKind.At when Count == instance.Count:
                Pins.Add((named[0], rule.Slot));
                break;
            case ConstraintKind.Before or ConstraintKind.DirectlyBefore:
                Precedences.Add((named[0], named[1]));
                break;
            case ConstraintKind.StartsAt:
                Narrow(named[0], Interval.Point(Units.Position(rule.From)));
                break;
            case ConstraintKind.Stays:
                Narrow(named[0], Interval.Point(Today![named[0]].Start));
                KeepToRow(named[0], Today[named[0]].Row);
                break;
            case ConstraintKind.Between:
                Narrow(named[0], new Interval(Units.Position(rule.From), Units.Position(rule.To) - Length(named[0])));
                break;

            // Two that face each other are 0 apart, so this always holds.
            case ConstraintKind.AtLeastApart when RowCount == 2 && rule.Distance == 0:
                break;
            case ConstraintKind.AtLeastApart or ConstraintKind.AtMostApart:
                bool isLeast = rule.Kind == ConstraintKind.AtLeastApart;
                Distances.Add(new DistanceRule(named[0], named[1], Units.Position(rule.Distance), isLeast));
                break;
            case ConstraintKind.MoveAtMost:
                Budget = Math.Min(Budget - NewCount, rule.Moves) + NewCount;
                break;
            case ConstraintKind.InRow:
                KeepToRow(named[0], rule.Row - 1);
                break;
            case ConstraintKind.SameRow or ConstraintKind.DifferentRows:
                bool isSame = rule.Kind == ConstraintKind.SameRow;
                RowLinks.AddRange(named.Skip(1).Select(other => new RowLink(named[0], other, isSame)));
                break;

            // These were taken in above, or with the floor, the walls and the free stretches.
            case ConstraintKind.At
            or ConstraintKind.Together
            or ConstraintKind.NextTo:
            case ConstraintKind.TwoRows or ConstraintKind.NoGaps:
            case ConstraintKind.Hall or ConstraintKind.KeepFree or ConstraintKind.KeepFreeInRow:
                break;
            default:
                throw new InvalidOperationException($"internal error: HallProblem.Add does not know {rule.Kind}");
        }
    }

    private void KeepToRow(int facility, int row) => barredRows.Add((facility, 1 - row));

    private void Narrow(int facility, Interval starts) => Ranges[facility] = Ranges[facility].Within(starts);
}
