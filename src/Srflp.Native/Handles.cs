using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Native;

/// <summary>
/// The live instances. A handle is a number that is never used again, so a stale one is always caught.
/// </summary>
internal static class Handles
{
    private const int LeastToCollect = 2 << 20;

    private static readonly ConcurrentDictionary<nint, Instance> Live = new();
    private static long last,
        freedBytes;

    /// <summary>
    /// Leaves a lasting gap at the start of the pinned heap for small matrices. The collector gives the heap's free
    /// end back to the system, and faulting it in again takes longer than reading an instance.
    /// </summary>
    public static void ReserveRoom()
    {
        var gap = GC.AllocateUninitializedArray<byte>(2 * LeastToCollect, pinned: true);
        _ = GCHandle.Alloc(GC.AllocateArray<byte>(1, pinned: true));
        GC.KeepAlive(gap);
    }

    public static nint Add(Instance instance)
    {
        var handle = (nint)(Interlocked.Increment(ref last) << 4);
        Live[handle] = instance;
        return handle;
    }

    /// <summary>The instance, if <paramref name="count"/>, the size of the caller's arrays, is its size.</summary>
    public static Instance Get(nint handle, int count)
    {
        if (!Live.TryGetValue(handle, out var instance))
            throw new SrflpException(handle == 0 ? "instance is NULL" : "instance was freed, or is not a handle");
        return count == instance.Count
            ? instance
            : throw new SrflpException($"the instance has {instance.Count} facilities, and the order has {count}");
    }

    /// <summary>Left alone, the collector lets tens of megabytes of pinned matrices pile up in the host.</summary>
    public static void Free(nint handle)
    {
        // In proportion to the heap, so that a host with many live instances does not pay for them at each call.
        if (Interlocked.Add(ref freedBytes, Remove(handle)) < Math.Max(LeastToCollect, GC.GetTotalMemory(false) / 8))
            return;
        Volatile.Write(ref freedBytes, 0);
        GC.Collect();
    }

    // Its own frame, so that no reference to the instance is left at the collection.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Remove(nint handle) =>
        Live.TryRemove(handle, out var instance) ? Bytes(instance.Problem.Flows) + Bytes(instance.Directed) : 0;

    private static long Bytes(FlowMatrix? flows) =>
        flows is null ? 0 : (long)flows.Count * flows.Stride * (flows.IsWide ? sizeof(long) : sizeof(short));
}
