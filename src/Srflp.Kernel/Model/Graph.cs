using System.Numerics;

namespace Srflp;

/// <summary>Flows as one list a facility, so that work on sparse instances follows their number.</summary>
internal sealed class Graph
{
    private readonly int[] first;
    private readonly Link[] links;

    /// <summary>
    /// Lists the <paramref name="pairCount"/> pairs whose flow is at least <paramref name="least"/> in size.
    /// </summary>
    public Graph(FlowMatrix flows, int pairCount, long least = 1)
    {
        first = new int[flows.Count + 1];
        links = new Link[2 * pairCount];
        if (flows.IsWide)
            List<long>(flows, least);
        else
            List<short>(flows, least);
    }

    /// <summary>The mean size of the listed flows.</summary>
    public double MeanFlow { get; private set; }

    public ReadOnlySpan<Link> this[int facility] =>
        links.AsSpan(first[facility], first[facility + 1] - first[facility]);

    /// <summary>
    /// Flows are sparse up to this many pairs: a third of all on small instances, falling to 64 a facility.
    /// </summary>
    public static long MaxPairs(int count) => Math.Min(count * (count - 1L) / 6, count * Math.Min(32L, 8 + count / 32));

    private void List<TFlow>(FlowMatrix flows, long least)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        for (int a = 0, next = 0; a < flows.Count; first[++a] = next)
        {
            ReadOnlySpan<TFlow> row = flows.Row<TFlow>(a);
            for (int b = 0, skip; (skip = row[b..].IndexOfAnyExcept(TFlow.Zero)) >= 0; b++)
            {
                long flow = long.CreateTruncating(row[b += skip]);
                if (Math.Abs(flow) < least)
                    continue;
                links[next++] = new Link(b, flow);
                MeanFlow += (double)Math.Abs(flow) / links.Length;
            }
        }
        GC.KeepAlive(flows);
    }

    internal readonly record struct Link(int Other, long Flow);
}
