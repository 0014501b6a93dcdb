using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>One thread's way from a prefix to those one item longer that could still beat the known cost.</summary>
internal sealed class Expander<TV, T>(Piece piece, TripleBound<TV, T> bound, long knownCost)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    // By item, its flow to the prefix.
    private readonly long[] flowsToPrefix = new long[piece.Count];

    private readonly BoundCursor<TV, T> cursor = new(bound);

    /// <summary>Adds to the list each longer prefix that the rules allow and that neither test prunes.</summary>
    public void Expand(Prefix prefix, List<Prefix> children)
    {
        ulong rest = piece.All & ~prefix.Set;
        ulong candidates = AllowedNext(prefix, rest);
        if (candidates == 0)
            return;
        SumFlowsTo(prefix.Set);
        long cut = CutBefore(rest);
        cursor.MoveTo(rest);

        // Costs are whole numbers, and the bound's are multiplied by its weight.
        int weight = bound.Weight;
        long mostToBeatKnown = weight * (knownCost - 1);
        ulong swappableWithLast = prefix.Set == 0 ? 0 : piece.Swappable[prefix.Last];
        foreach (int item in BitSet.Members(candidates))
        {
            // No optimal layout has neighbours that gain by changing places. It is safe that a set remembers only one
            // of its cheapest orders: if any leads to an optimal layout, that one does too, so its last item passes.
            if (BitSet.Has(swappableWithLast, item) && GainsBySwapping(prefix.Last, item))
                continue;
            long flowOver = cut - flowsToPrefix[item];
            long cost = prefix.Cost + piece.Lengths[item] * flowOver;
            if (weight * cost + cursor.Without(item) <= mostToBeatKnown)
                children.Add(new Prefix(prefix.Set | BitSet.Only(item), cost, item));
        }
    }

    // The items that the rules allow in the next slot.
    private ulong AllowedNext(Prefix prefix, ulong rest)
    {
        int slot = BitSet.Count(prefix.Set);
        ulong candidates = rest & piece.Allowed[slot];

        // An item has to come now if this is its last slot, or if it must be next to the last item.
        ulong forced = rest & piece.Due[slot];
        if (slot > 0)
            forced |= rest & piece.Neighbours[prefix.Last];
        if (BitSet.HasSeveral(forced))
            return 0;
        if (forced != 0)
            candidates &= forced;

        ulong[] predecessors = piece.Predecessors;
        foreach (int item in BitSet.Members(candidates))
        {
            if ((predecessors[item] & rest) != 0)
                candidates &= ~BitSet.Only(item);
        }
        return candidates;
    }

    private void SumFlowsTo(ulong prefixSet)
    {
        Array.Clear(flowsToPrefix);
        foreach (int item in BitSet.Members(prefixSet))
            Number.AddTo(flowsToPrefix, piece.Flows[item]);
    }

    // The flow across the gap between the prefix and the rest.
    private long CutBefore(ulong rest)
    {
        long[] flows = flowsToPrefix;
        long cut = 0;
        foreach (int item in BitSet.Members(rest))
            cut += flows[item];
        return cut;
    }

    // Whether the prefix's last item, followed by the next, would be cheaper the other way round. Each pull is the
    // flow to the left less that to the right, leaving out the flow between the two.
    [MethodImpl(Hot.Inline)]
    private bool GainsBySwapping(int last, int next)
    {
        long flow = piece.Flows[last][next];
        long lastPull = 2 * flowsToPrefix[last] - piece.Totals[last] + flow;
        long nextPull = 2 * flowsToPrefix[next] - piece.Totals[next] - flow;
        return piece.Lengths[next] * lastPull < piece.Lengths[last] * nextPull;
    }
}
