using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
        MeanFlow = MeanSize(links);
    }

    /// <summary>
    /// Keeps ready lists, without a copy. No list holds its own facility, a partner twice, or a flow of 0. The graph of
    /// a <see cref="Problem"/> has each pair in both of its lists. That of an instance has each list sorted by partner.
    /// </summary>
    /// <param name="starts">Where each facility's list begins, and after those the number of links.</param>
    /// <param name="links">The lists, one after another. Any links after the last list are ignored.</param>
    public Graph(int[] starts, Link[] links)
    {
        this.starts = starts;
        this.links = links;
        MeanFlow = MeanSize(links.AsSpan(0, LinkCount));
    }

    /// <summary>The number of facilities.</summary>
    public int Count => starts.Length - 1;

    /// <summary>The length of all lists together.</summary>
    public int LinkCount => starts[^1];

    /// <summary>The memory that the lists take.</summary>
    public long Bytes => (long)starts.Length * sizeof(int) + (long)links.Length * Unsafe.SizeOf<Link>();

    /// <summary>The mean size of the listed flows.</summary>
    public double MeanFlow { get; }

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

    /// <summary>The same flows as a matrix, whose cells have 16 bits if they all fit.</summary>
    public FlowMatrix ToMatrix()
    {
        bool isWide = false;
        foreach (var link in links.AsSpan(0, LinkCount))
            isWide |= Math.Abs(link.Flow) > FlowMatrix.MaxNarrowFlow;
        var matrix = new FlowMatrix(Count, isWide);
        for (int facility = 0; facility < Count; facility++)
        {
            foreach (var link in this[facility])
                matrix[facility, link.Other] = link.Flow;
        }
        return matrix;
    }

    private static double MeanSize(ReadOnlySpan<Link> links)
    {
        double mean = 0;
        foreach (var link in links)
            mean += (double)Math.Abs(link.Flow) / links.Length;
        return mean;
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

    // Without its padding a link takes 12 bytes, and not 16.
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    internal readonly record struct Link(int Other, long Flow);
}
