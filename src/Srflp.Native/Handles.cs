using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Native;

/// <summary>
/// The live instances and reports. A handle is a number that is never used again, so a stale one is always caught.
/// </summary>
internal static class Handles
{
    // A collection is due once freed matrices fill this many bytes, and at least this part of the heap.
    private const int MinBytesToCollect = 2 << 20;
    private const int HeapPartsToCollect = 8;

    // Handles are spaced as malloc spaces its pointers, in case the host keeps flags in their low bits.
    private const int HandleSpacing = 16;

    private static readonly ConcurrentDictionary<nint, LivePlant> Plants = new();
    private static readonly ConcurrentDictionary<nint, Report> Reports = new();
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

    public static nint Add(Plant plant)
    {
        nint handle = NewHandle();
        Plants[handle] = new LivePlant(plant);
        return handle;
    }

    public static nint Add(Report report)
    {
        nint handle = NewHandle();
        Reports[handle] = report;
        return handle;
    }

    public static LivePlant Get(nint handle) => Plants.GetValueOrDefault(handle) ?? throw NotLive("instance", handle);

    /// <summary>The plant, if <paramref name="count"/>, the size of the caller's arrays, is its size.</summary>
    public static Plant Get(nint handle, int count)
    {
        var plant = Get(handle).Plant;
        RequireSize(plant.Instance, count);
        return plant;
    }

    public static void RequireSize(Instance instance, int count)
    {
        if (count != instance.Count)
            throw new SrflpException($"the instance has {instance.Count} facilities, and the order has {count}");
    }

    public static Report GetReport(nint handle) => Reports.GetValueOrDefault(handle) ?? throw NotLive("report", handle);

    public static void Free(nint handle) => CollectIfDue(Remove(handle));

    /// <summary>A report may be the last that holds its instance.</summary>
    public static void FreeReport(nint handle) => CollectIfDue(RemoveReport(handle));

    private static nint NewHandle() => (nint)(Interlocked.Increment(ref handlesMade) * HandleSpacing);

    private static SrflpException NotLive(string name, nint handle) =>
        new(handle == 0 ? $"{name} is NULL" : $"{name} was freed, or is not a handle");

    /// <summary>Left alone, the collector lets tens of megabytes of pinned matrices pile up in the host.</summary>
    private static void CollectIfDue(long bytes)
    {
        long garbage = Interlocked.Add(ref freedBytes, bytes);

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
        if (!Plants.TryRemove(handle, out var live))
            return 0;
        return live.Plant.Instance.Bytes;
    }

    /// <inheritdoc cref="Remove"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long RemoveReport(nint handle) =>
        Reports.TryRemove(handle, out var report) ? report.Layout.Instance.Bytes : 0;
}
