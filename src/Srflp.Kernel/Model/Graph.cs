using System.Numerics;

namespace Srflp;

/// <summary>Flows as one list a facility, so that work on sparse instances follows their number.</summary>
internal sealed class Graph
{
    // The lists lie one after another. A facility's list begins at its start, and ends at the next facility's.
    private readonly int[] starts;
    private readonly Link[] links;

    /// <summary>
    /// Lists the <paramref name="pairCount"/> pairs whose flow is at least <paramref name="leastSize"/> in size.
    /// </summary>
    public Graph(FlowMatrix flows, int pairCount, long leastSize = 1)
    {
        starts = new int[flows.Count + 1];
        links = new Link[2 * pairCount];
        if (flows.IsWide)
            FillLists<long>(flows, leastSize);
        else
            FillLists<short>(flows, leastSize);
    }

    /// <summary>The mean size of the listed flows.</summary>
    public double MeanFlow { get; private set; }

    public ReadOnlySpan<Link> this[int facility] =>
        links.AsSpan(starts[facility], starts[facility + 1] - starts[facility]);

    /// <summary>
    /// Flows are sparse up to this many pairs: a third of all on small instances, falling to 64 partners a facility.
    /// </summary>
    public static long MaxPairs(int count)
    {
        long allPairs = count * (count - 1L) / 2;
        long pairsPerFacility = Math.Min(32, 8 + count / 32);
        return Math.Min(allPairs / 3, count * pairsPerFacility);
    }

    private void FillLists<TFlow>(FlowMatrix flows, long leastSize)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        int listed = 0;
        for (int facility = 0; facility < flows.Count; facility++)
        {
            ReadOnlySpan<TFlow> row = flows.Row<TFlow>(facility);
            for (int other = NextNonZero(row, 0); other < row.Length; other = NextNonZero(row, other + 1))
            {
                long flow = long.CreateTruncating(row[other]);
                if (Math.Abs(flow) < leastSize)
                    continue;
                links[listed] = new Link(other, flow);
                listed++;
                MeanFlow += (double)Math.Abs(flow) / links.Length;
            }
            starts[facility + 1] = listed;
        }

        // The rows are views that do not keep the matrix alive.
        GC.KeepAlive(flows);
    }

    // The row's length if only zeros are left. The library's search skips zeros a vector at a time.
    private static int NextNonZero<TFlow>(ReadOnlySpan<TFlow> row, int start)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        int zeros = row[start..].IndexOfAnyExcept(TFlow.Zero);
        return zeros < 0 ? row.Length : start + zeros;
    }

    internal readonly record struct Link(int Other, long Flow);
}
