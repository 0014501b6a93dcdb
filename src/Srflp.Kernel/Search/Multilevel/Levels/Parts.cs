using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>The connected parts of a level, found by breadth-first search.</summary>
internal sealed class Parts
{
    private const int Unseen = -1;

    private readonly Level level;
    private readonly Buffer<int> partOfNode;

    public Parts(Level level, Workbench bench)
    {
        this.level = level;
        partOfNode = bench.Memory.TakeFilled(level.Count, Unseen);
        BreadthFirstOrder = bench.Memory.Take<int>(level.Count);
        int placed = 0;
        for (int root = 0; root < level.Count; root++)
        {
            if (partOfNode[root] != Unseen)
                continue;

            // The node that is reached last lies on the rim, and a search from there sweeps the part from end to end.
            int end = Search(root, placed, bench);
            foreach (int node in BreadthFirstOrder.Span(placed, end - placed))
                partOfNode[node] = Unseen;
            placed = Search(BreadthFirstOrder[end - 1], placed, bench);
            Count++;
        }
    }

    public int Count { get; }

    /// <summary>One part after another. It is a fair layout of a mesh, and the best of a path.</summary>
    public Buffer<int> BreadthFirstOrder { get; }

    /// <summary>
    /// Puts the parts one after another, always in the same sequence. No flow gets longer by that, and two such orders
    /// can give each other whole parts.
    /// </summary>
    public void Separate(Span<int> order, StackArena memory)
    {
        if (Count > 1)
            NodeOrders.SortByKey(order, partOfNode, Count, memory);
    }

    // Lists the root's part from a slot on, and returns the slot after it.
    private int Search(int root, int firstSlot, Workbench bench)
    {
        var queue = BreadthFirstOrder;
        queue[firstSlot] = root;
        partOfNode[root] = Count;
        int end = firstSlot + 1;
        for (int slot = firstSlot; slot < end; slot++)
        {
            ReadOnlySpan<Link> links = level.LinksOf(queue[slot]);
            foreach (var (other, _) in links)
            {
                if (partOfNode[other] != Unseen)
                    continue;
                partOfNode[other] = Count;
                queue[end++] = other;
            }
            bench.Spend(1 + links.Length);
        }
        return end;
    }
}
