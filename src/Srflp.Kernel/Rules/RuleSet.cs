namespace Srflp.Rules;

/// <summary>
/// Constraints as the solvers use them: pins, precedences and neighbour pairs, by facility.
/// "Directly before" is a precedence and a pair.
/// </summary>
internal sealed class RuleSet
{
    private readonly (int Left, int Right)[] precedences;
    private readonly (int A, int B)[] pairs;

    public RuleSet(int count, IReadOnlyList<Constraint> constraints)
    {
        (Count, Constraints) = (count, constraints);
        Pins =
        [
            .. constraints
                .Where(rule => rule.IsPin)
                .Select(rule => (rule.Facility, Slot: rule.Kind == ConstraintKind.Last ? count - 1 : rule.Other))
                .Distinct()
                .OrderBy(pin => pin.Slot),
        ];
        precedences =
        [
            .. constraints
                .Where(rule => rule.Kind is ConstraintKind.Before or ConstraintKind.DirectlyBefore)
                .Select(rule => (rule.Facility, rule.Other))
                .Distinct(),
        ];
        pairs =
        [
            .. constraints
                .Where(rule => rule.Kind >= ConstraintKind.NextTo)
                .Select(rule => (Math.Min(rule.Facility, rule.Other), Math.Max(rule.Facility, rule.Other)))
                .Distinct(),
        ];

        PinnedSlot = new int[count];
        Array.Fill(PinnedSlot, -1);
        foreach (var (facility, slot) in Pins)
            PinnedSlot[facility] = slot;
        Predecessors = ByFirst(count, precedences.Select(pair => (pair.Right, pair.Left)));
        Successors = ByFirst(count, precedences);
        Neighbours = ByFirst(count, pairs.Concat(pairs.Select(pair => (pair.B, pair.A))));
        Constrained = [.. Enumerable.Range(0, count).Where(Constrains)];
        Bounds = SlotBounds.Derive(this);
    }

    public int Count { get; }

    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>By rising slot.</summary>
    public (int Facility, int Slot)[] Pins { get; }

    /// <summary>A facility's slot, or -1.</summary>
    public int[] PinnedSlot { get; }

    public int[][] Predecessors { get; }

    public int[][] Successors { get; }

    /// <summary>The facilities that must be a facility's neighbours.</summary>
    public int[][] Neighbours { get; }

    /// <summary>The facilities that some rule names.</summary>
    public int[] Constrained { get; }

    /// <summary>Null if the rules plainly cannot all hold.</summary>
    public SlotBounds? Bounds { get; }

    public static int[][] ByFirst(int count, IEnumerable<(int, int)> pairs)
    {
        var lists = new List<int>?[count];
        foreach (var (first, second) in pairs)
            (lists[first] ??= []).Add(second);
        return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
    }

    public bool Constrains(int facility) =>
        PinnedSlot[facility] >= 0
        || Predecessors[facility].Length + Successors[facility].Length + Neighbours[facility].Length > 0;

    public bool AllHold<TSlots>(TSlots slots)
        where TSlots : struct, ISlots
    {
        foreach (var (facility, slot) in Pins)
            if (slots.Of(facility) != slot)
                return false;
        foreach (var (a, b) in pairs)
            if (Math.Abs(slots.Of(a) - slots.Of(b)) != 1)
                return false;
        foreach (var (left, right) in precedences)
            if (slots.Of(left) >= slots.Of(right))
                return false;
        return true;
    }
}

/// <summary>Where each facility is, or would be after a move.</summary>
internal interface ISlots
{
    int Of(int facility);
}
