using System.Numerics;
using Srflp.Simd;

namespace Srflp;

/// <summary>
/// All that a method sees of an instance: whole lengths, clearance included, and symmetric whole flows.
/// </summary>
internal sealed class Problem
{
    /// <summary>Where <see cref="FitsMatrix"/> holds, a facility's number fits this many bits.</summary>
    public const int FacilityBits = 14;

    // A flow is heavy if its size is more than this many times the mean over all pairs.
    private const int HeavyFactor = 8;

    private readonly Lock matrixGate = new();
    private volatile FlowMatrix? matrix;

    public Problem(long[] lengths, FlowMatrix flows)
    {
        Lengths = lengths;
        matrix = flows;
        RowLength = lengths.Sum();
        Totals = new long[Count];
        if (flows.IsWide)
            MeasureFlows<long>();
        else
            MeasureFlows<short>();
        if (PairCount <= Graph.MaxPairs(Count))
            Graph = new Graph(flows, (int)PairCount);
        DominantFlows = Graph ?? FindDominantHeavyFlows();
    }

    /// <summary>A problem that is held as lists, however many flows they have.</summary>
    public Problem(long[] lengths, Graph graph)
    {
        Lengths = lengths;
        RowLength = lengths.Sum();
        Totals = new long[Count];
        Graph = graph;
        DominantFlows = graph;
        MeasureFlows(graph);
    }

    public int Count => Lengths.Length;

    public long[] Lengths { get; }

    /// <summary>Whether there are few enough facilities for <see cref="Flows"/>.</summary>
    public bool FitsMatrix => Count <= FlowMatrix.MaxCount;

    /// <summary>All flows as a matrix. A problem that is held as lists makes it when it is first asked for.</summary>
    public FlowMatrix Flows => matrix ?? MakeMatrix();

    /// <summary>All flows as lists, if they are sparse. Never null unless <see cref="FitsMatrix"/> holds.</summary>
    public Graph? Graph { get; }

    /// <summary>All flows in whichever form is the quicker to pass over. This never makes the matrix.</summary>
    public FlowRows Rows => field ??= Graph is null ? new FlowRows(Flows) : new FlowRows(Graph);

    /// <summary>The memory that the problem takes by now.</summary>
    public long Bytes => (matrix?.Bytes ?? 0) + (DominantFlows?.Bytes ?? 0) + 2L * Count * sizeof(long);

    /// <summary>
    /// The flows that give the instance a shape: all if they are sparse, else a few heavy ones if those carry half of
    /// the total, else null.
    /// </summary>
    public Graph? DominantFlows { get; }

    /// <summary>Each facility's flow to all others.</summary>
    public long[] Totals { get; }

    public long RowLength { get; }

    /// <summary>The pairs that have a flow.</summary>
    public long PairCount { get; private set; }

    /// <summary>The sum of the flows' absolute values, each pair once.</summary>
    public long TotalAbsoluteFlow { get; private set; }

    /// <summary>The largest sum of the absolute values of one facility's flows.</summary>
    public long LargestAbsoluteTotal { get; private set; }

    /// <summary>The largest absolute value of a flow.</summary>
    public long LargestFlow { get; private set; }

    public bool HasNegativeFlow => Totals.Sum() != 2 * TotalAbsoluteFlow;

    /// <summary>
    /// No insertion changes the cost by more than this. The mover's distance to any other facility changes by
    /// less than the row's length, and every other distance by at most the mover's length.
    /// </summary>
    public long InsertionBound => LargestAbsoluteTotal * RowLength + Lengths.Max() * TotalAbsoluteFlow;

    /// <summary>Twice the cost of an order, from the definition. Shares nothing with the search's deltas.</summary>
    public long TwiceCost(ReadOnlySpan<int> order)
    {
        using var pooled = Scratch.Rent<long>(Count);
        Span<long> twiceCentres = Count <= Scratch.StackLimit ? stackalloc long[Count] : pooled.Span;
        long leftEdge = 0;
        foreach (int facility in order)
        {
            twiceCentres[facility] = 2 * leftEdge + Lengths[facility];
            leftEdge += Lengths[facility];
        }
        if (Graph is { } graph)
            return SumFlowTimesDistance(graph, twiceCentres);
        return Flows.IsWide ? SumFlowTimesDistance<long>(twiceCentres) : SumFlowTimesDistance<short>(twiceCentres);
    }

    private static long SumFlowTimesDistance(Graph graph, ReadOnlySpan<long> positions)
    {
        long sum = 0;
        for (int facility = 0; facility < positions.Length; facility++)
        {
            long position = positions[facility];
            foreach (var link in graph[facility])
                sum += link.Flow * Branchless.Abs(position - positions[link.Other]);
        }

        // Each pair was met in both of its lists.
        return sum / 2;
    }

    private long SumFlowTimesDistance<TFlow>(ReadOnlySpan<long> positions)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        long sum = 0;
        for (int a = 1; a < Count; a++)
        {
            ReadOnlySpan<TFlow> flowsToLower = Flows.Row<TFlow>(a)[..a];
            long position = positions[a];
            for (int b = 0; b < flowsToLower.Length; b++)
            {
                long distance = Branchless.Abs(position - positions[b]);
                sum += long.CreateTruncating(flowsToLower[b]) * distance;
            }
        }

        // The rows are views that do not keep the matrix alive.
        GC.KeepAlive(this);
        return sum;
    }

    private FlowMatrix MakeMatrix()
    {
        if (!FitsMatrix)
            throw new InvalidOperationException($"internal error: {Count} facilities are too many for a matrix");
        lock (matrixGate)
        {
            matrix ??= Graph!.ToMatrix();
            return matrix;
        }
    }

    private Graph? FindDominantHeavyFlows()
    {
        // There are about n^2 / 2 pairs.
        long leastHeavy = 1 + HeavyFactor * 2 * TotalAbsoluteFlow / ((long)Count * Count);
        if (LargestFlow < leastHeavy)
            return null;
        long heavyPairs = 0;
        long heavyTotal = 0;
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                long size = Math.Abs(Flows[a, b]);
                if (size < leastHeavy)
                    continue;
                heavyPairs++;
                heavyTotal += size;
            }
        }
        bool areSparse = heavyPairs <= Graph.MaxPairs(Count);
        bool dominate = heavyTotal >= TotalAbsoluteFlow / 2;
        return areSparse && dominate ? new Graph(Flows, (int)heavyPairs, leastHeavy) : null;
    }

    private void MeasureFlows(Graph graph)
    {
        for (int facility = 0; facility < Count; facility++)
        {
            long absoluteTotal = 0;
            foreach (var link in graph[facility])
            {
                long size = Math.Abs(link.Flow);
                Totals[facility] += link.Flow;
                absoluteTotal += size;
                LargestFlow = Math.Max(LargestFlow, size);
            }
            TotalAbsoluteFlow += absoluteTotal;
            LargestAbsoluteTotal = Math.Max(LargestAbsoluteTotal, absoluteTotal);
        }

        // Each pair was met in both of its lists.
        TotalAbsoluteFlow /= 2;
        PairCount = graph.LinkCount / 2;
    }

    private void MeasureFlows<TFlow>()
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        for (int facility = 0; facility < Count; facility++)
        {
            ReadOnlySpan<TFlow> row = Flows.Row<TFlow>(facility);
            long total = 0;
            long absoluteTotal = 0;
            foreach (TFlow cell in row)
            {
                long flow = long.CreateTruncating(cell);
                long size = Branchless.Abs(flow);
                total += flow;
                absoluteTotal += size;
                if (size > LargestFlow)
                    LargestFlow = size;
            }
            Totals[facility] = total;
            TotalAbsoluteFlow += absoluteTotal;
            LargestAbsoluteTotal = Math.Max(LargestAbsoluteTotal, absoluteTotal);
            PairCount += Count - row.Count(TFlow.Zero);
        }

        // Each pair was met in both of its rows.
        TotalAbsoluteFlow /= 2;
        PairCount /= 2;
    }
}
