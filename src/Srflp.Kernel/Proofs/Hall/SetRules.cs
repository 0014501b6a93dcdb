using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>What follows from the set of the facilities that are placed so far, whatever their order.</summary>
internal sealed class SetRules
{
    public const int MaxCount = 64;

    private readonly HallProblem hall;
    private readonly ulong[] groups;

    // By facility.
    private readonly ulong[] predecessors;
    private readonly ulong[] partners;
    private readonly ulong[] levelWith;
    private readonly long[][] flows;

    // By two facilities. Null if they share no rule.
    private readonly DistanceRule[]?[,] distances;

    // By row and facility.
    private readonly Interval[][][] allowedStarts;

    // By slot, the facilities that no pin keeps from it.
    private readonly ulong[] allowedInSlot;

    public SetRules(HallProblem hall)
    {
        this.hall = hall;
        int[] facilities = [.. Enumerable.Range(0, hall.Count)];
        All = SetOf(facilities);
        allowedStarts = new Interval[hall.RowCount][][];
        for (int row = 0; row < hall.RowCount; row++)
            allowedStarts[row] = Array.ConvertAll(facilities, facility => hall.AllowedStarts(facility, row));
        flows = Array.ConvertAll(facilities, one => Array.ConvertAll(facilities, other => hall.Flow(one, other)));
        groups = [.. hall.Groups.Select(SetOf)];

        predecessors = new ulong[hall.Count];
        foreach (var (left, right) in hall.Precedences)
            predecessors[right] |= BitSet.Only(left);
        partners = new ulong[hall.Count];
        distances = new DistanceRule[]?[hall.Count, hall.Count];
        foreach (var rule in hall.Distances)
        {
            MakePartners(rule.One, rule.Other);
            distances[rule.One, rule.Other] = [.. DistancesBetween(rule.One, rule.Other), rule];
            distances[rule.Other, rule.One] = distances[rule.One, rule.Other];
        }
        levelWith = new ulong[hall.Count];
        foreach (var (lower, higher) in hall.LevelPairs)
        {
            // Their centres tie, so either may be placed first.
            predecessors[lower] &= ~BitSet.Only(higher);
            levelWith[lower] |= BitSet.Only(higher);
            MakePartners(lower, higher);
        }
        allowedInSlot = Array.ConvertAll(facilities, _ => All);
        foreach (var (facility, pinnedSlot) in hall.Pins)
        {
            for (int slot = 0; slot < hall.Count; slot++)
                allowedInSlot[slot] &= slot == pinnedSlot ? BitSet.Only(facility) : ~BitSet.Only(facility);
        }
    }

    public ulong All { get; }

    public ReadOnlySpan<ulong> Groups => groups;

    public static ulong SetOf(IEnumerable<int> facilities) =>
        facilities.Aggregate(0UL, (set, facility) => set | BitSet.Only(facility));

    /// <summary>From left to right.</summary>
    public Interval[] AllowedStarts(int facility, int row = 0) => allowedStarts[row][facility];

    /// <summary>
    /// On one row, those that the rules on the order allow next. A group that is begun must be finished.
    /// </summary>
    public ulong Candidates(ulong placed)
    {
        ulong candidates = allowedInSlot[BitSet.Count(placed)] & ~placed;
        foreach (ulong group in groups)
        {
            if ((group & placed) != 0 && (group & ~placed) != 0)
                candidates &= group;
        }
        return WithPredecessorsIn(placed, candidates);
    }

    /// <summary>Those of the candidates that need to wait for no facility outside a set.</summary>
    public ulong WithPredecessorsIn(ulong placed, ulong candidates)
    {
        if (hall.Precedences.Count == 0)
            return candidates;
        foreach (int facility in BitSet.Members(candidates))
        {
            if ((predecessors[facility] & ~placed) != 0)
                candidates &= ~BitSet.Only(facility);
        }
        return candidates;
    }

    /// <summary>The facilities that share a distance rule with this one, or must be level with it.</summary>
    public ulong PartnersOf(int facility) => partners[facility];

    /// <summary>The facilities that come later in the order, and must have the same centre as this one.</summary>
    public ulong LevelWith(int facility) => levelWith[facility];

    public DistanceRule[] DistancesBetween(int one, int other) => distances[one, other] ?? [];

    /// <summary>The largest width in a set, or 0 if it is empty.</summary>
    public long Widest(ulong set)
    {
        long widest = 0;
        foreach (int facility in BitSet.Members(set))
            widest = Math.Max(widest, hall.Widths[facility]);
        return widest;
    }

    public long Width(ulong set)
    {
        long width = 0;
        foreach (int facility in BitSet.Members(set))
            width += hall.Widths[facility];
        return width;
    }

    /// <summary>The pull of a facility that has just these to its left.</summary>
    public long Pull(int facility, ulong placed) => 2 * FlowTo(facility, placed) - (hall.Flows?.Totals[facility] ?? 0);

    public long FlowTo(int facility, ulong set)
    {
        long[] row = flows[facility];
        long flow = 0;
        foreach (int other in BitSet.Members(set))
            flow += row[other];
        return flow;
    }

    private void MakePartners(int one, int other)
    {
        partners[one] |= BitSet.Only(other);
        partners[other] |= BitSet.Only(one);
    }
}
