using Srflp.Simd;

namespace Srflp.Search.Multilevel.Levels;

/// <summary>Small steps on orders of nodes.</summary>
internal static class NodeOrders
{
    /// <summary>The nodes in the order of their numbers.</summary>
    public static Buffer<int> AsNumbered(int count, StackArena memory)
    {
        var order = memory.Take<int>(count);
        for (int slot = 0; slot < count; slot++)
            order[slot] = slot;
        return order;
    }

    /// <summary>By node, its slot.</summary>
    public static Buffer<int> Slots(Buffer<int> order, StackArena memory)
    {
        var slots = memory.Take<int>((int)order.Length);
        Orders.WriteSlots(order.All, slots.All);
        return slots;
    }

    /// <summary>
    /// Sorts nodes by their keys, which are below <paramref name="keyCount"/>. Ties keep their order.
    /// </summary>
    public static void SortByKey(Span<int> nodes, Buffer<int> keys, int keyCount, StackArena memory)
    {
        using var frame = memory.NewFrame();
        var unsorted = memory.TakeCopy<int>(nodes);
        var nextSlots = memory.TakeFilled(keyCount, 0);
        foreach (int node in nodes)
            nextSlots[keys[node]]++;

        int slotsSoFar = 0;
        for (int key = 0; key < keyCount; key++)
        {
            int nodesWithKey = nextSlots[key];
            nextSlots[key] = slotsSoFar;
            slotsSoFar += nodesWithKey;
        }
        foreach (int node in unsorted.All)
        {
            int slot = nextSlots[keys[node]]++;
            nodes[slot] = node;
        }
    }
}
