using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>One end of a flow.</summary>
internal record struct Link(int Other, float Flow);

/// <summary>
/// A problem that the multilevel search works on: the instance, a stretch of a row, or a coarser form of either. A node
/// is a facility or a group of them. The numbers are in single precision, which is enough to guide a search. No cost
/// that is computed from them is ever reported.
/// </summary>
internal sealed class Level(int count, int linkCapacity, StackArena memory)
{
    public int Count => count;

    /// <summary>Where each node's links begin, and after those the number of links.</summary>
    public Buffer<int> Starts { get; } = memory.Take<int>(count + 1);

    public Buffer<Link> Links { get; } = memory.Take<Link>(linkCapacity);

    public Buffer<float> Lengths { get; } = memory.Take<float>(count);

    /// <summary>
    /// In a stretch, each node's flow to the left of the stretch less its flow to the right of it. Moving the node to
    /// the right by some distance costs that much times the distance.
    /// </summary>
    public Buffer<float> OuterPulls { get; } = memory.Take<float>(count);

    public int LinkCount => Starts[count];

    /// <summary>The nodes and the links together, which is the work of one pass.</summary>
    public long Size => SizeOf(0, count);

    public static Level Of(Problem problem, Workbench bench)
    {
        var level = new Level(problem.Count, (int)(2 * problem.PairCount), bench.Memory);
        int listed = 0;
        for (int facility = 0; facility < problem.Count; facility++)
        {
            level.Starts[facility] = listed;
            level.Lengths[facility] = problem.Lengths[facility];
            level.OuterPulls[facility] = 0;
            foreach (var (other, flow) in problem.Rows.From(facility))
                level.Links[listed++] = new Link(other, flow);
            bench.Spend(1 + listed - level.Starts[facility]);
        }
        level.Starts[problem.Count] = listed;
        return level;
    }

    public long SizeOf(int firstNode, int endNode) => endNode - firstNode + Starts[endNode] - Starts[firstNode];

    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<Link> LinksOf(int node) => Links.Span(Starts[node], Starts[node + 1] - Starts[node]);

    /// <summary>
    /// A node's flow to its left, less its flow to its right. Flows within one slot count for neither.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public float Pull(int node, Buffer<int> slots)
    {
        int slot = slots[node];
        float pull = OuterPulls[node];
        foreach (var (other, flow) in LinksOf(node))
            pull += flow * Math.Sign(slot - slots[other]);
        return pull;
    }

    public double RowLength()
    {
        double sum = 0;
        foreach (float length in Lengths.All)
            sum += length;
        return sum;
    }

    /// <summary>By node, where its centre lies in an order.</summary>
    public Buffer<double> Centres(Buffer<int> order, StackArena memory)
    {
        var centres = memory.Take<double>(count);
        double leftEdge = 0;
        foreach (int node in order.All)
        {
            centres[node] = leftEdge + Lengths[node] / 2.0;
            leftEdge += Lengths[node];
        }
        return centres;
    }

    /// <summary>
    /// By node, its pull times its centre. These add up to the cost, since each flow counts at its right end with a
    /// plus and at its left end with a minus. The cost of a stretch leaves out a part that no order changes.
    /// </summary>
    public Buffer<double> CostShares(Buffer<int> order, Workbench bench)
    {
        var shares = Centres(order, bench.Memory);
        using var frame = bench.Memory.NewFrame();
        var slots = NodeOrders.Slots(order, bench.Memory);
        bench.ForEachBlock(this, (first, end) =>
        {
            for (int node = first; node < end; node++)
                shares[node] *= Pull(node, slots);
        });
        return shares;
    }
}
