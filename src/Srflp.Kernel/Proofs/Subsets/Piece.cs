using Srflp.Rules;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// Facilities that are proved together, renumbered as the items 0, 1, 2 ... of the best order known, with their rules
/// as sets of items. A cost here is the sum of each length times the flow that passes over it, which is the real cost
/// less a constant.
/// </summary>
internal sealed class Piece
{
    /// <summary>A set of items is one 64-bit number.</summary>
    public const int MaxCount = 64;

    // However few the rules, one of them is charged at most this part of the total flow, or of the cost's bound.
    private const int LeastNeighbourDivisor = 8;
    private const int LeastPenaltyDivisor = 32;

    // By item.
    private readonly int[] facilities;
    private readonly int[] earliestSlots;
    private readonly int[] latestSlots;

    /// <summary>The <paramref name="facilities"/> come in an order that obeys the rules.</summary>
    public Piece(Problem problem, RuleSet? rules, int[] facilities)
    {
        this.facilities = facilities;
        Count = facilities.Length;
        Lengths = Array.ConvertAll(facilities, a => problem.Lengths[a]);
        Totals = Array.ConvertAll(facilities, a => problem.Totals[a]);
        Flows = Array.ConvertAll(facilities, a => Array.ConvertAll(facilities, b => problem.Flows[a, b]));
        Predecessors = Array.ConvertAll(facilities, a => ItemsOf(rules?.Predecessors[a]));
        Successors = Array.ConvertAll(facilities, a => ItemsOf(rules?.Successors[a]));
        Neighbours = Array.ConvertAll(facilities, a => ItemsOf(rules?.Neighbours[a]));
        Swappable = FindSwappable(rules);

        earliestSlots = new int[Count];
        latestSlots = new int[Count];
        Allowed = new ulong[Count];
        Due = new ulong[Count];
        for (int item = 0; item < Count; item++)
            LimitSlots(item, rules);

        // These make layouts that break rules dearer, which raises the lower bound and leaves every other layout's
        // cost as it is. Each of the two charges adds at most half to the cost's bound.
        if (rules is not null)
        {
            ChargeForPartedNeighbours();
            ChargeForWrongOrders(hasPins: rules.Pins.Length > 0);
        }
    }

    public int Count { get; }

    /// <summary>The set of all items.</summary>
    public ulong All => ulong.MaxValue >> (MaxCount - Count);

    public long[] Lengths { get; }

    /// <summary>By item, its flow to all others.</summary>
    public long[] Totals { get; }

    public long[][] Flows { get; }

    /// <summary>By item, those that a rule puts to its left.</summary>
    public ulong[] Predecessors { get; }

    /// <summary>By item, all that must be to its right, whether a rule says so or it follows from several.</summary>
    public ulong[] Successors { get; }

    /// <summary>By item, those that must be next to it.</summary>
    public ulong[] Neighbours { get; }

    /// <summary>By item, the right neighbours that it could change places with, whatever else is placed.</summary>
    public ulong[] Swappable { get; }

    /// <summary>By slot, the items that may stand there.</summary>
    public ulong[] Allowed { get; }

    /// <summary>By slot, the items that may stand no further right.</summary>
    public ulong[] Due { get; }

    /// <summary>What the lower bound charges for each pair that is in the wrong order.</summary>
    public long Penalty { get; private set; }

    /// <summary>No partial cost, penalties included, exceeds this in size.</summary>
    public long CostBound => Lengths.Sum() * TotalAbsoluteFlow + Penalty * OrderedPairs;

    private long TotalAbsoluteFlow => Flows.Sum(row => row.Sum(Math.Abs)) / 2;

    private int OrderedPairs => Successors.Sum(BitSet.Count);

    /// <summary>The cost of the items in their own order.</summary>
    public long KnownCost()
    {
        long cost = 0;
        long cut = 0;
        for (int item = 0; item < Count; item++)
        {
            long flowToLeft = Flows[item].Take(item).Sum();
            long flowToRight = Totals[item] - flowToLeft;
            long flowOver = cut - flowToLeft;
            cost += Lengths[item] * flowOver;
            cut = flowOver + flowToRight;
        }
        return cost;
    }

    private ulong ItemsOf(int[]? members)
    {
        ulong items = 0;
        foreach (int facility in members ?? [])
            items |= BitSet.Only(Array.IndexOf(facilities, facility));
        return items;
    }

    // Two neighbours can change places unless one is pinned or tied to a neighbour, or a rule orders them.
    private ulong[] FindSwappable(RuleSet? rules)
    {
        ulong movable = 0;
        for (int item = 0; item < Count; item++)
        {
            bool isPinned = rules is not null && rules.IsPinned(facilities[item]);
            if (!isPinned && Neighbours[item] == 0)
                movable |= BitSet.Only(item);
        }
        var swappable = new ulong[Count];
        foreach (int item in BitSet.Members(movable))
            swappable[item] = movable & ~Successors[item];
        return swappable;
    }

    private void LimitSlots(int item, RuleSet? rules)
    {
        int earliest = 0;
        int latest = Count - 1;
        if (rules is { Pins.Length: > 0 })
        {
            // Pins keep the instance in one piece, so its slots are the row's.
            earliest = rules.Bounds!.Earliest[facilities[item]];
            latest = rules.Bounds.Latest[facilities[item]];
        }
        else if (rules is null && item == Count - 1)
        {
            // Of two mirror images, one has the last item in the right half, and the other need not be searched.
            earliest = Count / 2;
        }
        earliestSlots[item] = earliest;
        latestSlots[item] = latest;
        for (int slot = earliest; slot <= latest; slot++)
            Allowed[slot] |= BitSet.Only(item);
        Due[latest] |= BitSet.Only(item);
    }

    // Nothing stands between required neighbours, so an extra flow between them is free unless they are parted.
    private void ChargeForPartedNeighbours()
    {
        long extraFlow = TotalAbsoluteFlow / Math.Max(LeastNeighbourDivisor, Neighbours.Sum(BitSet.Count));
        for (int item = 0; item < Count; item++)
        {
            foreach (int neighbour in BitSet.Members(Neighbours[item]))
            {
                Flows[item][neighbour] += extraFlow;
                Totals[item] += extraFlow;
            }
        }
    }

    private void ChargeForWrongOrders(bool hasPins)
    {
        if (hasPins)
            AddOrdersFromSlots();

        // The items are in an order that obeys the rules, so one pass from the right makes the relation transitive.
        for (int left = Count - 1; left >= 0; left--)
        {
            for (int right = left + 1; right < Count; right++)
            {
                if (BitSet.Has(Successors[left], right))
                    Successors[left] |= Successors[right];
            }
        }
        Penalty = Lengths.Sum() * TotalAbsoluteFlow / Math.Max(LeastPenaltyDivisor, 2 * OrderedPairs);
    }

    // An item comes before another if its last possible slot is not after the other's first.
    private void AddOrdersFromSlots()
    {
        for (int left = 0; left < Count; left++)
        {
            for (int right = 0; right < Count; right++)
            {
                if (left != right && latestSlots[left] <= earliestSlots[right])
                    Successors[left] |= BitSet.Only(right);
            }
        }
    }
}
