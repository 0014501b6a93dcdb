namespace Srflp.Halls;

/// <summary>A rule on the distance between the nearer edges of two facilities.</summary>
internal readonly record struct DistanceRule(int One, int Other, long Distance, bool IsLeast);

/// <summary>
/// All that a method sees of an instance under rules in metres, in whole numbers. A facility takes up its width, which
/// is its length and then the clearance. So neighbours may touch, and the last one may pass the wall by the clearance.
/// </summary>
internal sealed class HallProblem
{
    private readonly Instance instance;

    // By the instance's number of a facility, its number here.
    private readonly Dictionary<int, int> numbers;

    private HallProblem(Instance instance, IReadOnlyList<Constraint> rules, Layout? start, int[] kept, Problem? flows)
    {
        this.instance = instance;
        numbers = kept.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Flows = flows;
        Units = new HallUnits(instance, rules, start, mayGainByGaps: flows is { HasNegativeFlow: true });
        Clearance = Units.Length(instance.Clearance);
        Widths = Array.ConvertAll(kept, facility => Units.Length(instance.Length(facility)) + Clearance);
        TotalWidth = Widths.Sum();
        Ranges = Array.ConvertAll(Widths, width => new Interval(0, End - width));
        Today = start is null ? null : Array.ConvertAll(kept, facility => Units.Position(start.Start(facility)));
        Budget = Count;
        FreeStretches = Merged(rules.Where(rule => rule.Kind == ConstraintKind.KeepFree));
        foreach (var rule in rules)
            Add(rule);
    }

    public int Count => Widths.Length;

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

    /// <summary>From left to right, and apart from each other.</summary>
    public List<Interval> FreeStretches { get; }

    public List<DistanceRule> Distances { get; } = [];

    /// <summary>Sets of facilities that no other may come between. Two that must be neighbours are one too.</summary>
    public List<int[]> Groups { get; } = [];

    public List<(int Left, int Right)> Precedences { get; } = [];

    public List<(int Facility, int Slot)> Pins { get; } = [];

    /// <summary>By facility, its start in the user's layout, if there is one.</summary>
    public long[]? Today { get; }

    /// <summary>The most facilities that may start elsewhere than <see cref="Today"/>.</summary>
    public int Budget { get; private set; }

    public bool HasBudget => Budget < Count;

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

    /// <summary>A facility's range, less the starts at which it would reach into a free stretch.</summary>
    public Interval[] AllowedStarts(int facility)
    {
        List<Interval> between = [];
        long low = 0;
        foreach (var stretch in FreeStretches)
        {
            between.Add(new Interval(low, stretch.Low - Length(facility)));
            low = stretch.High;
        }
        between.Add(new Interval(low, End));
        return [.. between.Select(starts => starts.Within(Ranges[facility])).Where(starts => !starts.IsEmpty)];
    }

    /// <summary>Whether the facility's own rules, the walls and the free stretches let it stay where it is.</summary>
    public bool MayStay(int facility) => AllowedStarts(facility).Any(starts => starts.Contains(Today![facility]));

    /// <summary>The layout with these starts, in the user's numbers.</summary>
    public Layout ToLayout(IEnumerable<long> starts) => instance.EvaluatePositions(starts.Select(Units.Scale.Length));

    /// <summary>The starts of a layout that lies within the hall.</summary>
    public long[] StartsOf(Layout layout) =>
        [.. Enumerable.Range(0, Count).Select(facility => Units.Position(layout.Start(facility)))];

    private List<Interval> Merged(IEnumerable<Constraint> rules)
    {
        List<Interval> merged = [];
        foreach (var rule in rules.OrderBy(rule => rule.From))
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
                Narrow(named[0], Interval.Point(Today![named[0]]));
                break;
            case ConstraintKind.Between:
                Narrow(named[0], new Interval(Units.Position(rule.From), Units.Position(rule.To) - Length(named[0])));
                break;
            case ConstraintKind.AtLeastApart or ConstraintKind.AtMostApart:
                bool isLeast = rule.Kind == ConstraintKind.AtLeastApart;
                Distances.Add(new DistanceRule(named[0], named[1], Units.Position(rule.Distance), isLeast));
                break;
            case ConstraintKind.MoveAtMost:
                Budget = Math.Min(Budget, rule.Moves);
                break;
        }
    }

    private void Narrow(int facility, Interval starts) => Ranges[facility] = Ranges[facility].Within(starts);
}
