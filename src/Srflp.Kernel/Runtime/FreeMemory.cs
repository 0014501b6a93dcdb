namespace Srflp.Runtime;

/// <summary>How much memory the process may still take.</summary>
internal static class FreeMemory
{
    public static long Bytes() => Math.Min(PhysicalBytes(), AddressSpace.FreeBytes() ?? long.MaxValue);

    /// <summary>
    /// The runtime knows the container's limit as well as the machine's, but measures the load only when it collects.
    /// </summary>
    private static long PhysicalBytes()
    {
        bool hasCollected = GC.GetGCMemoryInfo().Index > 0;
        if (!hasCollected)
            GC.Collect(0);
        var info = GC.GetGCMemoryInfo();
        long used = Math.Max(info.MemoryLoadBytes, Environment.WorkingSet);
        return Math.Max(0, info.TotalAvailableMemoryBytes - used);
    }
}
