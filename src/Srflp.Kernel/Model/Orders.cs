namespace Srflp;

/// <summary>An order lists the facilities from left to right.</summary>
internal static class Orders
{
    /// <summary>The slot of each facility in an order that holds every facility once.</summary>
    public static int[] SlotsOf(ReadOnlySpan<int> order)
    {
        int[] slots = new int[order.Length];
        for (int slot = 0; slot < order.Length; slot++)
            slots[order[slot]] = slot;
        return slots;
    }
}
