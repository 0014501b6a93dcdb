using System.Numerics;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>One thread's way from a prefix to those one item longer that could still beat the known cost.</summary>
internal sealed class Expander<TV, T>(Piece piece, TripleBound<TV, T> bound, long knownCost)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    private readonly long[] toPrefix = new long[piece.Count];
    private readonly nint[] entries = new nint[bound.Starts.Length - 1];
    private readonly long[] values = new long[bound.Starts.Length - 1];

    public void Expand(Prefix prefix, List<Prefix> children)
    {
        ulong rest = piece.All & ~prefix.Set,
            candidates = Candidates(prefix, rest);
        if (candidates == 0)
            return;
        var (table, memberships, each) = (bound.Table, bound.Memberships, bound.GroupsPerItem);
        long[] lengths = piece.Lengths,
            totals = piece.Totals,
            toPrefix = this.toPrefix;
        long cut = Measure(prefix.Set, rest),
            estimate = 0;
        for (int g = 0; g < entries.Length; g++)
            estimate += values[g] = table.Get(entries[g]);

        int last = prefix.Last;
        ulong swappable = prefix.Set == 0 ? 0 : piece.Swappable[last];
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int a = BitOperations.TrailingZeroCount(candidates);
            long flow = piece.Flows[last][a];
            // No optimal layout has neighbours that gain by changing places.
            if (
                (swappable >> a & 1) != 0
                && lengths[a] * (2 * toPrefix[last] - totals[last] + flow)
                    < lengths[last] * (2 * toPrefix[a] - totals[a] - flow)
            )
                continue;
            long cost = prefix.Cost + lengths[a] * (cut - toPrefix[a]),
                remainder = estimate;
            foreach (var (g, bit) in memberships.Span(a * each, each))
                remainder += table.Get(entries[g] - bit) - values[g];
            if (bound.Weight * cost + remainder <= bound.Weight * (knownCost - 1))
                children.Add(new(prefix.Set | 1UL << a, cost, a));
        }
    }

    // The items that the rules allow next.
    private ulong Candidates(Prefix prefix, ulong rest)
    {
        int slot = BitOperations.PopCount(prefix.Set);
        ulong candidates = rest & piece.Allowed[slot];
        if (!Require(rest & piece.Due[slot]) || (slot > 0 && !Require(rest & piece.Neighbours[prefix.Last])))
            return 0;
        for (ulong others = candidates; others != 0; others &= others - 1)
            if ((piece.Predecessors[BitOperations.TrailingZeroCount(others)] & rest) != 0)
                candidates ^= others & (0 - others);
        return candidates;

        bool Require(ulong items)
        {
            if (items != 0)
                candidates &= items;
            return (items & (items - 1)) == 0;
        }
    }

    // Sets each item's flow to the prefix and each group's entry for the rest, and returns the flow across the gap.
    private long Measure(ulong set, ulong rest)
    {
        Array.Clear(toPrefix);
        for (; set != 0; set &= set - 1)
            Number.AddTo(toPrefix, piece.Flows[BitOperations.TrailingZeroCount(set)]);
        bound.Starts.AsSpan(0, entries.Length).CopyTo(entries);
        long cut = 0;
        for (int each = bound.GroupsPerItem; rest != 0; rest &= rest - 1)
        {
            int a = BitOperations.TrailingZeroCount(rest);
            cut += toPrefix[a];
            foreach (var (g, bit) in bound.Memberships.Span(a * each, each))
                entries[g] += bit;
        }
        return cut;
    }
}
