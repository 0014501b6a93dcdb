using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>Writes a new order of a stretch, whose nodes are numbered from left to right as they stand now.</summary>
internal delegate void StretchSolver(Level stretch, Buffer<int> order, ref RandomStream random, Workbench bench);

/// <summary>
/// A stretch of slots is a problem of its own. However its nodes are ordered, every other node stays on the same side
/// of them, so the flows that leave it only pull. Stretches that do not overlap can thus be improved at the same time.
/// </summary>
internal static class Stretches
{
    /// <summary>Solves the whole row as one stretch, which numbers its nodes in their present order.</summary>
    public static void SolveWhole(
        Level level,
        Buffer<int> order,
        StretchSolver solve,
        ref RandomStream random,
        Workbench bench
    ) => SolveEach(level, order, level.Count, solve, ref random, bench);

    /// <summary>Cuts the row into stretches of a size, beginning at a random slot, and solves each.</summary>
    public static void SolveEach(
        Level level,
        Buffer<int> order,
        int size,
        StretchSolver solve,
        ref RandomStream random,
        Workbench bench
    )
    {
        using var frame = bench.Memory.NewFrame();
        var slots = NodeOrders.Slots(order, bench.Memory);
        int overhang = size < level.Count ? random.NextInt(size) : 0;
        int stretchCount = (overhang + level.Count + size - 1) / size;
        long seed = (long)random.NextBits();
        bench.ForEach(stretchCount, (number, ownBench) =>
        {
            int first = Math.Max(0, number * size - overhang);
            int end = Math.Min(level.Count, (number + 1) * size - overhang);
            var ownRandom = new RandomStream(seed, number);
            var nodes = order.Slice(first, end - first);
            var nodesBefore = ownBench.Memory.TakeCopy<int>(nodes.All);
            var solved = NodeOrders.AsNumbered(end - first, ownBench.Memory);
            solve(Extract(level, nodes, slots, ownBench), solved, ref ownRandom, ownBench);
            for (int slot = 0; slot < nodes.Length; slot++)
                nodes[slot] = nodesBefore[solved[slot]];
        });
    }

    /// <summary>
    /// The stretch that these nodes fill, numbered from left to right. Partners then lie near each other in memory.
    /// </summary>
    public static Level Extract(Level level, Buffer<int> nodes, Buffer<int> slots, Workbench bench)
    {
        int count = (int)nodes.Length;
        int firstSlot = slots[nodes[0]];
        int mostLinks = 0;
        foreach (int node in nodes.All)
            mostLinks += level.LinksOf(node).Length;

        var stretch = new Level(count, mostLinks, bench.Memory);
        var links = stretch.Links;
        int listed = 0;
        for (int slot = 0; slot < count; slot++)
        {
            int node = nodes[slot];
            float outerPull = level.OuterPulls[node];
            stretch.Starts[slot] = listed;
            ReadOnlySpan<Link> linksOfNode = level.LinksOf(node);
            foreach (var (other, flow) in linksOfNode)
            {
                int otherSlot = slots[other] - firstSlot;
                if (otherSlot >= 0 && otherSlot < count)
                    links[listed++] = new Link(otherSlot, flow);
                else
                    outerPull -= flow * Math.Sign(otherSlot);
            }
            stretch.Lengths[slot] = level.Lengths[node];
            stretch.OuterPulls[slot] = outerPull;
            bench.Spend(1 + linksOfNode.Length);
        }
        stretch.Starts[count] = listed;
        return stretch;
    }

    /// <summary>
    /// Wherever two orders have the same nodes in a stretch, the first takes the second's order of them unless that
    /// costs more. But for rounding, the result is as good as the better of the two. Often it is better than both.
    /// </summary>
    public static void TakeBetter(Level level, Buffer<int> order, Buffer<int> other, Workbench bench)
    {
        using var frame = bench.Memory.NewFrame();
        var shares = level.CostShares(order, bench);
        var otherShares = level.CostShares(other, bench);
        var otherSlots = NodeOrders.Slots(other, bench.Memory);

        int first = 0;
        int furthestOtherSlot = 0;
        double gain = 0;
        for (int slot = 0; slot < level.Count; slot++)
        {
            int node = order[slot];
            gain += shares[node] - otherShares[node];
            furthestOtherSlot = Math.Max(furthestOtherSlot, otherSlots[node]);
            bool haveSameNodes = furthestOtherSlot == slot;
            if (!haveSameNodes)
                continue;
            int size = slot + 1 - first;
            if (gain >= 0)
                other.Span(first, size).CopyTo(order.Span(first, size));
            first = slot + 1;
            gain = 0;
        }
    }
}
