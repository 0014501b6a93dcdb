namespace Srflp;

/// <summary>An order lists the facilities from left to right.</summary>
internal static class Orders
{
    /// <summary>The slot of each facility in an order that holds every facility once.</summary>
    public static int[] SlotsOf(ReadOnlySpan<int> order)
    {
        int[] slots = new int[order.Length];
        WriteSlots(order, slots);
        return slots;
    }

    public static void WriteSlots(ReadOnlySpan<int> order, Span<int> slots)
    {
        for (int slot = 0; slot < order.Length; slot++)
            slots[order[slot]] = slot;
    }

    /// <summary>
    /// Whether an order's mirror image is more like another order, which is given by each facility's slot.
    /// </summary>
    public static bool RunsAgainst(ReadOnlySpan<int> order, ReadOnlySpan<int> otherSlots)
    {
        long lastSlot = order.Length - 1;
        long covariance = 0;
        for (int slot = 0; slot < order.Length; slot++)
        {
            long fromMiddle = 2 * slot - lastSlot;
            long otherFromMiddle = 2 * otherSlots[order[slot]] - lastSlot;
            covariance += fromMiddle * otherFromMiddle;
        }
        return covariance < 0;
    }
}
