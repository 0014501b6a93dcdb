namespace Srflp.Runtime;

/// <summary>How much memory the process may still take.</summary>
internal static class FreeMemory
{
    /// <summary>
    /// The runtime knows the container's limit as well as the machine's, but measures the load only when it collects.
    /// </summary>
    public static long Bytes()
    {
        if (GC.GetGCMemoryInfo().Index == 0)
            GC.Collect(0);
        var info = GC.GetGCMemoryInfo();
        return Math.Max(0, info.TotalAvailableMemoryBytes - Math.Max(info.MemoryLoadBytes, Environment.WorkingSet));
    }
}
