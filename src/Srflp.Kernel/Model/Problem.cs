using System.Numerics;
using Srflp.Simd;

namespace Srflp;

/// <summary>
/// All that a search sees of an instance: whole lengths, clearance included, and symmetric whole flows.
/// </summary>
internal sealed class Problem
{
    public Problem(long[] lengths, FlowMatrix flows)
    {
        (Lengths, Flows) = (lengths, flows);
        RowLength = lengths.Sum();
        Totals = new long[Count];
        if (flows.IsWide)
            Measure<long>();
        else
            Measure<short>();
        if (PairCount <= Graph.MaxPairs(Count))
            Graph = new Graph(flows, (int)PairCount);
        DominantFlows = Graph ?? HeavyFlows();
    }

    public int Count => Lengths.Length;

    public long[] Lengths { get; }

    public FlowMatrix Flows { get; }

    /// <summary>The flows as lists, if they are sparse.</summary>
    public Graph? Graph { get; }

    /// <summary>
    /// The flows that give the instance a shape: all if they are sparse, else a few heavy ones if those carry much of
    /// the total.
    /// </summary>
    public Graph? DominantFlows { get; }

    /// <summary>Each facility's flow to all others.</summary>
    public long[] Totals { get; }

    public long RowLength { get; }

    /// <summary>The pairs that have a flow.</summary>
    public long PairCount { get; private set; }

    /// <summary>The sum of the flows' sizes, each pair once.</summary>
    public long TotalAbsoluteFlow { get; private set; }

    /// <summary>The largest sum of one facility's flows' sizes.</summary>
    public long LargestAbsoluteTotal { get; private set; }

    public long LargestFlow { get; private set; }

    public bool HasNegativeFlow => TotalAbsoluteFlow * 2 != Totals.Sum();

    /// <summary>
    /// No insertion changes the cost by more than this. The mover's distance to any other facility changes by
    /// less than the row's length, and every other distance by at most the mover's length.
    /// </summary>
    public long InsertionBound => LargestAbsoluteTotal * RowLength + Lengths.Max() * TotalAbsoluteFlow;

    /// <summary>Twice the cost of an order, from the definition. Shares nothing with the search's deltas.</summary>
    public long TwiceCost(ReadOnlySpan<int> order)
    {
        using var owner = Scratch.Rent<long>(Count);
        Span<long> centres = Count <= Scratch.StackLimit ? stackalloc long[Count] : owner.Span;
        long filled = 0;
        foreach (int facility in order)
        {
            centres[facility] = 2 * filled + Lengths[facility];
            filled += Lengths[facility];
        }
        return Flows.IsWide ? TwiceCost<long>(centres) : TwiceCost<short>(centres);
    }

    private long TwiceCost<TFlow>(ReadOnlySpan<long> centres)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        long sum = 0;
        for (int a = 1; a < Count; a++)
        {
            ReadOnlySpan<TFlow> row = Flows.Row<TFlow>(a)[..a];
            long centre = centres[a];
            for (int b = 0; b < row.Length; b++)
            {
                // Math.Abs would branch, and the signs are random.
                long gap = centre - centres[b],
                    sign = gap >> 63;
                sum += long.CreateTruncating(row[b]) * ((gap ^ sign) - sign);
            }
        }
        GC.KeepAlive(this);
        return sum;
    }

    // Heavy is more than eight times the mean over all pairs.
    private Graph? HeavyFlows()
    {
        long least = 1 + 16 * TotalAbsoluteFlow / ((long)Count * Count),
            pairs = 0,
            size = 0;
        if (LargestFlow < least)
            return null;
        for (int a = 0; a < Count; a++)
        for (int b = 0; b < a; b++)
            if (Math.Abs(Flows[a, b]) >= least)
                (pairs, size) = (pairs + 1, size + Math.Abs(Flows[a, b]));
        return pairs <= Graph.MaxPairs(Count) && size >= TotalAbsoluteFlow / 2
            ? new Graph(Flows, (int)pairs, least)
            : null;
    }

    private void Measure<TFlow>()
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        for (int a = 0; a < Count; a++)
        {
            ReadOnlySpan<TFlow> row = Flows.Row<TFlow>(a);
            long total = 0,
                size = 0;
            foreach (TFlow cell in row)
            {
                long flow = long.CreateTruncating(cell),
                    sign = flow >> 63;
                total += flow;
                size += (flow ^ sign) - sign;
                if ((flow ^ sign) - sign > LargestFlow)
                    LargestFlow = (flow ^ sign) - sign;
            }
            Totals[a] = total;
            TotalAbsoluteFlow += size;
            LargestAbsoluteTotal = Math.Max(LargestAbsoluteTotal, size);
            PairCount += Count - row.Count(TFlow.Zero);
        }
        TotalAbsoluteFlow /= 2;
        PairCount /= 2;
    }
}
