using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>
/// A level with about half as many nodes as a finer one, and the way back. A coarse node is one fine node or a pair,
/// with their lengths and flows added up. Both levels are numbered in their present order.
/// </summary>
internal sealed class Coarsening
{
    private readonly Level fine;
    private readonly Workbench bench;
    private readonly Buffer<int> mates;

    // By fine node, its coarse node. By coarse node, the first of its fine nodes.
    private readonly Buffer<int> groups;
    private readonly Buffer<int> leaders;

    public Coarsening(Level fine, Guidance guidance, ref RandomStream random, Workbench bench)
    {
        this.fine = fine;
        this.bench = bench;
        mates = Matching.Mates(fine, guidance, ref random, bench);
        leaders = LeadersInOrder();
        groups = bench.Memory.Take<int>(fine.Count);
        for (int group = 0; group < leaders.Length; group++)
        {
            int leader = leaders[group];
            groups[leader] = group;
            if (mates[leader] != Matching.Single)
                groups[mates[leader]] = group;
        }
        Coarse = new Level((int)leaders.Length, fine.LinkCount, bench.Memory);
        Contract();
    }

    public Level Coarse { get; }

    /// <summary>
    /// Writes the fine order that a coarse one stands for. Of a pair, the node that is pulled harder to the left for
    /// its length goes first.
    /// </summary>
    public void Expand(Buffer<int> coarseOrder, Buffer<int> fineOrder)
    {
        using var frame = bench.Memory.NewFrame();
        var slotsOfGroups = NodeOrders.Slots(coarseOrder, bench.Memory);
        var slots = bench.Memory.Take<int>(fine.Count);
        for (int node = 0; node < fine.Count; node++)
            slots[node] = slotsOfGroups[groups[node]];

        var pullsPerLength = bench.Memory.Take<float>(fine.Count);
        bench.ForEachBlock(fine, (first, end) =>
        {
            for (int node = first; node < end; node++)
                pullsPerLength[node] = fine.Pull(node, slots) / fine.Lengths[node];
        });

        int slot = 0;
        foreach (int group in coarseOrder.All)
        {
            int leader = leaders[group];
            int mate = mates[leader];
            if (mate == Matching.Single)
            {
                fineOrder[slot++] = leader;
                continue;
            }
            bool isMateFirst = pullsPerLength[mate] > pullsPerLength[leader];
            fineOrder[slot++] = isMateFirst ? mate : leader;
            fineOrder[slot++] = isMateFirst ? leader : mate;
        }
    }

    // A pair stands between its two nodes, nearer to the longer one.
    private Buffer<int> LeadersInOrder()
    {
        var found = bench.Memory.Take<int>(fine.Count);
        using var frame = bench.Memory.NewFrame();
        var halfSlots = bench.Memory.Take<int>(fine.Count);
        int count = 0;
        for (int node = 0; node < fine.Count; node++)
        {
            int mate = mates[node] == Matching.Single ? node : mates[node];
            if (mate < node)
                continue;
            float shareOfMate = fine.Lengths[mate] / (fine.Lengths[node] + fine.Lengths[mate]);
            halfSlots[node] = 2 * node + (int)(2 * (mate - node) * shareOfMate);
            found[count++] = node;
        }
        NodeOrders.SortByKey(found.Span(0, count), halfSlots, 2 * fine.Count, bench.Memory);
        return found.Slice(0, count);
    }

    // Each block of groups lists its links in room for all those of its fine nodes. Then the gaps are closed.
    private void Contract()
    {
        using var frame = bench.Memory.NewFrame();
        int blockCount = Workbench.BlockCount(Coarse.Count);
        var rooms = bench.Memory.TakeFilled(blockCount + 1, 0);
        for (int node = 0; node < fine.Count; node++)
            rooms[1 + groups[node] / Workbench.BlockSize] += fine.LinksOf(node).Length;
        for (int block = 0; block < blockCount; block++)
            rooms[block + 1] += rooms[block];

        var linkCounts = bench.Memory.Take<int>(blockCount);
        bench.ForEach(blockCount, (block, ownBench) =>
        {
            var room = Coarse.Links.Slice(rooms[block], rooms[block + 1] - rooms[block]);
            linkCounts[block] = ContractBlock(block, room, ownBench);
        });

        int listed = 0;
        for (int block = 0; block < blockCount; block++)
        {
            Coarse.Links.Span(rooms[block], linkCounts[block]).CopyTo(Coarse.Links.Span(listed, linkCounts[block]));
            var (first, end) = GroupsOf(block);
            for (int group = first; group < end; group++)
                Coarse.Starts[group] += listed;
            listed += linkCounts[block];
        }
        Coarse.Starts[Coarse.Count] = listed;
    }

    // Returns the number of links. The groups' starts count from the block's own first link.
    private int ContractBlock(int block, Buffer<Link> links, Workbench ownBench)
    {
        // By coarse node, where the latest link to it was listed.
        var latestLinks = ownBench.Memory.TakeFilled(Coarse.Count, -1);
        int listed = 0;
        var (first, end) = GroupsOf(block);
        for (int group = first; group < end; group++)
        {
            int leader = leaders[group];
            Coarse.Starts[group] = listed;
            Coarse.Lengths[group] = 0;
            Coarse.OuterPulls[group] = 0;
            listed = AddToGroup(leader, links, listed, latestLinks);
            if (mates[leader] != Matching.Single)
                listed = AddToGroup(mates[leader], links, listed, latestLinks);
        }
        ownBench.Spend(links.Length);
        return listed;
    }

    // Returns how many links are then listed.
    private int AddToGroup(int node, Buffer<Link> links, int listed, Buffer<int> latestLinks)
    {
        var groupOf = groups;
        int group = groupOf[node];
        int start = Coarse.Starts[group];
        Coarse.Lengths[group] += fine.Lengths[node];
        Coarse.OuterPulls[group] += fine.OuterPulls[node];
        foreach (var (other, flow) in fine.LinksOf(node))
        {
            int otherGroup = groupOf[other];
            if (otherGroup == group)
                continue;
            int latest = latestLinks[otherGroup];
            if (latest >= start)
            {
                links[latest].Flow += flow;
                continue;
            }
            latestLinks[otherGroup] = listed;
            links[listed++] = new Link(otherGroup, flow);
        }
        return listed;
    }

    private (int First, int End) GroupsOf(int block) =>
        (block * Workbench.BlockSize, Math.Min(Coarse.Count, (block + 1) * Workbench.BlockSize));
}
