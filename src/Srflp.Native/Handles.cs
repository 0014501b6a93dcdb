using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Native;

/// <summary>
/// The live instances. A handle is a number that is never used again, so a stale one is always caught.
/// </summary>
internal static class Handles
{
    // A collection is due once freed matrices fill this many bytes, and at least this part of the heap.
    private const int MinBytesToCollect = 2 << 20;
    private const int HeapPartsToCollect = 8;

    // Handles are spaced as malloc spaces its pointers, in case the host keeps flags in their low bits.
    private const int HandleSpacing = 16;

    private static readonly ConcurrentDictionary<nint, Instance> Live = new();
    private static long handlesMade;
    private static long freedBytes;

    /// <summary>
    /// Leaves a lasting gap at the start of the pinned heap for small matrices. The collector gives the heap's free
    /// end back to the system, and faulting it in again takes longer than reading an instance.
    /// </summary>
    public static void ReserveRoom()
    {
        var gap = GC.AllocateUninitializedArray<byte>(2 * MinBytesToCollect, pinned: true);

        // This byte lies behind the gap and is never freed, so the gap is never the heap's end.
        _ = GCHandle.Alloc(GC.AllocateArray<byte>(1, pinned: true));
        GC.KeepAlive(gap);
    }

    public static nint Add(Instance instance)
    {
        var handle = (nint)(Interlocked.Increment(ref handlesMade) * HandleSpacing);
        Live[handle] = instance;
        return handle;
    }

    /// <summary>The instance, if <paramref name="count"/>, the size of the caller's arrays, is its size.</summary>
    public static Instance Get(nint handle, int count)
    {
        if (!Live.TryGetValue(handle, out var instance))
            throw new SrflpException(handle == 0 ? "instance is NULL" : "instance was freed, or is not a handle");
        if (count != instance.Count)
            throw new SrflpException($"the instance has {instance.Count} facilities, and the order has {count}");
        return instance;
    }

    /// <summary>Left alone, the collector lets tens of megabytes of pinned matrices pile up in the host.</summary>
    public static void Free(nint handle)
    {
        long garbage = Interlocked.Add(ref freedBytes, Remove(handle));

        // In proportion to the heap, so that a host with many live instances does not pay for them at each call.
        long heapPart = GC.GetTotalMemory(forceFullCollection: false) / HeapPartsToCollect;
        if (garbage < Math.Max(MinBytesToCollect, heapPart))
            return;
        Volatile.Write(ref freedBytes, 0);
        GC.Collect();
    }

    /// <summary>
    /// Gives the bytes of the instance's flows. It has its own frame, so that no reference to the instance is left
    /// at the collection.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Remove(nint handle)
    {
        if (!Live.TryRemove(handle, out var instance))
            return 0;
        return instance.Problem.Bytes + (instance.Directed?.Bytes ?? 0);
    }
}
