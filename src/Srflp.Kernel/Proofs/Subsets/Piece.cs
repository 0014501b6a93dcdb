using System.Numerics;
using Srflp.Rules;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// Facilities that are proved together, renumbered as the items 0, 1, 2 ... of the best order known, with their rules
/// as bit masks. Costs here are the sum of length x flow passing over, which is the real cost less a constant.
/// </summary>
internal sealed class Piece
{
    public const int MaxCount = 64;

    public Piece(Problem problem, RuleSet? rules, int[] facilities)
    {
        Count = facilities.Length;
        Lengths = Array.ConvertAll(facilities, a => problem.Lengths[a]);
        Totals = Array.ConvertAll(facilities, a => problem.Totals[a]);
        Flows = Array.ConvertAll(facilities, a => Array.ConvertAll(facilities, b => problem.Flows[a, b]));
        Predecessors = Array.ConvertAll(facilities, a => Mask(rules?.Predecessors[a]));
        Neighbours = Array.ConvertAll(facilities, a => Mask(rules?.Neighbours[a]));
        (Allowed, Due, Swappable) = (new ulong[Count], new ulong[Count], new ulong[Count]);
        bool pinned = rules?.Pins.Length > 0;
        ulong loose = 0;
        for (int a = 0; a < Count; a++)
        {
            // Pins keep the instance in one piece, so its slots are the row's. With no rules, one of two mirror images
            // has the last item in the right half.
            int earliest =
                pinned ? rules!.Bounds!.Earliest[facilities[a]]
                : rules is null && a == Count - 1 ? Count / 2
                : 0;
            int latest = pinned ? rules!.Bounds!.Latest[facilities[a]] : Count - 1;
            for (int slot = earliest; slot <= latest; slot++)
                Allowed[slot] |= 1UL << a;
            Due[latest] |= 1UL << a;
            if (Neighbours[a] == 0 && !(rules?.PinnedSlot[facilities[a]] >= 0))
                loose |= 1UL << a;
        }
        for (int a = 0; a < Count; a++)
            Swappable[a] = (loose >> a & 1) == 0 ? 0 : loose & ~Mask(rules?.Successors[facilities[a]]);

        Successors = Array.ConvertAll(facilities, a => Mask(rules?.Successors[a]));
        if (rules is not null)
            Tighten(pinned);

        ulong Mask(int[]? members) =>
            (members ?? []).Aggregate(0UL, (mask, b) => mask | 1UL << Array.IndexOf(facilities, b));
    }

    public int Count { get; }

    public ulong All => ulong.MaxValue >> (64 - Count);

    public long[] Lengths { get; }

    public long[] Totals { get; }

    public long[][] Flows { get; }

    public ulong[] Predecessors { get; }

    /// <summary>By item, all that the rules put to its right.</summary>
    public ulong[] Successors { get; }

    /// <summary>What the lower bound charges for each pair that is in the wrong order.</summary>
    public long Penalty { get; private set; }

    public ulong[] Neighbours { get; }

    /// <summary>By slot, the items that may stand there.</summary>
    public ulong[] Allowed { get; }

    /// <summary>By slot, the items that may stand no further right.</summary>
    public ulong[] Due { get; }

    /// <summary>By item, the right neighbours that it could change places with, whatever else is placed.</summary>
    public ulong[] Swappable { get; }

    /// <summary>No partial cost, penalties included, exceeds this in size.</summary>
    public long CostBound => Lengths.Sum() * TotalAbsoluteFlow + Penalty * OrderedPairs;

    private long TotalAbsoluteFlow => Flows.Sum(row => row.Sum(Math.Abs)) / 2;

    private int OrderedPairs => Successors.Sum(BitOperations.PopCount);

    /// <summary>The cost of the items in their own order.</summary>
    public long KnownCost()
    {
        long cost = 0,
            cut = 0;
        for (int a = 0; a < Count; a++)
        {
            long before = Flows[a].Take(a).Sum();
            cost += Lengths[a] * (cut - before);
            cut += Totals[a] - 2 * before;
        }
        return cost;
    }

    // Makes layouts that break rules dearer, which raises the lower bound and leaves every other layout's cost as it
    // is. Each of the two charges adds at most half to the cost's bound.
    private void Tighten(bool pinned)
    {
        // Nothing passes between required neighbours, so a flow between them is free.
        long extra = TotalAbsoluteFlow / Math.Max(8, Neighbours.Sum(BitOperations.PopCount));
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < Count; b++)
            {
                if ((Neighbours[a] >> b & 1) != 0)
                    (Flows[a][b], Totals[a]) = (Flows[a][b] + extra, Totals[a] + extra);
                if (pinned && a != b && Array.FindLastIndex(Allowed, Holds(a)) <= Array.FindIndex(Allowed, Holds(b)))
                    Successors[a] |= 1UL << b;
            }
        }
        // The items are in an order that obeys the rules, so one pass from the right closes the relation.
        for (int a = Count - 1; a >= 0; a--)
        for (int b = a + 1; b < Count; b++)
            if ((Successors[a] >> b & 1) != 0)
                Successors[a] |= Successors[b];
        Penalty = Lengths.Sum() * TotalAbsoluteFlow / Math.Max(32, 2 * OrderedPairs);

        static Predicate<ulong> Holds(int item) => items => (items >> item & 1) != 0;
    }
}
