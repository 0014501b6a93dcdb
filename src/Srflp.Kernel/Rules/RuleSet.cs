namespace Srflp.Rules;

/// <summary>
/// Constraints as the solvers use them, in three kinds: a pin fixes a facility's slot, a precedence puts one facility
/// anywhere left of another, and a pair makes two facilities neighbours. "Directly before" is a precedence and a pair.
/// </summary>
internal sealed class RuleSet
{
    private const int NotPinned = -1;

    private readonly (int Left, int Right)[] precedences;
    private readonly (int A, int B)[] pairs;

    public RuleSet(int count, IReadOnlyList<Constraint> constraints)
    {
        Count = count;
        Constraints = constraints;
        Pins = PinsOf(constraints, count);
        precedences = PrecedencesOf(constraints);
        pairs = PairsOf(constraints);

        PinnedSlot = new int[count];
        Array.Fill(PinnedSlot, NotPinned);
        foreach (var (facility, slot) in Pins)
            PinnedSlot[facility] = slot;
        Predecessors = ByFirst(count, precedences.Select(pair => (pair.Right, pair.Left)));
        Successors = ByFirst(count, precedences);
        Neighbours = ByFirst(count, [.. pairs, .. pairs.Select(pair => (pair.B, pair.A))]);
        Constrained = [.. Enumerable.Range(0, count).Where(Constrains)];
        Bounds = SlotBounds.Derive(this);
    }

    /// <summary>The number of facilities.</summary>
    public int Count { get; }

    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>By rising slot.</summary>
    public (int Facility, int Slot)[] Pins { get; }

    /// <summary>By facility, the slot that it is pinned to, or -1.</summary>
    public int[] PinnedSlot { get; }

    /// <summary>By facility, those that a rule puts to its left.</summary>
    public int[][] Predecessors { get; }

    /// <summary>By facility, those that a rule puts to its right.</summary>
    public int[][] Successors { get; }

    /// <summary>By facility, those that must be its neighbours.</summary>
    public int[][] Neighbours { get; }

    /// <summary>The facilities that some rule names.</summary>
    public int[] Constrained { get; }

    /// <summary>Null if the rules plainly cannot all hold.</summary>
    public SlotBounds? Bounds { get; }

    public static RuleSet? OrNull(int count, IReadOnlyList<Constraint> constraints) =>
        constraints.Count > 0 ? new RuleSet(count, constraints) : null;

    /// <summary>For each facility, the second members of the pairs in which it is the first.</summary>
    public static int[][] ByFirst(int count, IEnumerable<(int, int)> pairs)
    {
        var lists = new List<int>?[count];
        foreach (var (first, second) in pairs)
        {
            lists[first] ??= [];
            lists[first]!.Add(second);
        }
        return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
    }

    public bool IsPinned(int facility) => PinnedSlot[facility] != NotPinned;

    /// <summary>Whether any rule names the facility.</summary>
    public bool Constrains(int facility) =>
        IsPinned(facility)
        || Predecessors[facility].Length > 0
        || Successors[facility].Length > 0
        || Neighbours[facility].Length > 0;

    public bool AllHold<TSlots>(TSlots slots)
        where TSlots : struct, ISlots
    {
        foreach (var (facility, slot) in Pins)
        {
            if (slots.Of(facility) != slot)
                return false;
        }
        foreach (var (a, b) in pairs)
        {
            if (Math.Abs(slots.Of(a) - slots.Of(b)) != 1)
                return false;
        }
        foreach (var (left, right) in precedences)
        {
            if (slots.Of(left) >= slots.Of(right))
                return false;
        }
        return true;
    }

    public bool AllHoldIn(int[] order) => AllHold(new ListedSlots(Orders.SlotsOf(order)));

    private static (int Facility, int Slot)[] PinsOf(IEnumerable<Constraint> constraints, int count) =>
        constraints
            .Where(rule => rule.IsPin)
            .Select(rule => (rule.Facility, Slot: rule.Kind == ConstraintKind.Last ? count - 1 : rule.Slot))
            .Distinct()
            .OrderBy(pin => pin.Slot)
            .ToArray();

    private static (int Left, int Right)[] PrecedencesOf(IEnumerable<Constraint> constraints) =>
        constraints
            .Where(rule => rule.Kind is ConstraintKind.Before or ConstraintKind.DirectlyBefore)
            .Select(rule => (rule.Facility, rule.Other))
            .Distinct()
            .ToArray();

    private static (int A, int B)[] PairsOf(IEnumerable<Constraint> constraints) =>
        constraints
            .Where(rule => rule.Kind is ConstraintKind.NextTo or ConstraintKind.DirectlyBefore)
            .Select(rule => (Math.Min(rule.Facility, rule.Other), Math.Max(rule.Facility, rule.Other)))
            .Distinct()
            .ToArray();

    private readonly struct ListedSlots(int[] slots) : ISlots
    {
        public int Of(int facility) => slots[facility];
    }
}
