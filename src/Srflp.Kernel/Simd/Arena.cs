using System.Runtime.InteropServices;

namespace Srflp.Simd;

/// <summary>Hands out zeroed, cache-line-aligned buffers during set-up, and frees them together.</summary>
internal sealed unsafe partial class Arena : IDisposable
{
    /// <summary>The most lanes that any vector has. Rows are padded to a multiple of it.</summary>
    public const int MaxLanes = 32;

    private const int HugePage = 1 << 21;
    private readonly List<nint> blocks = [];

    public static int Padded(int count) => (count + MaxLanes - 1) & -MaxLanes;

    /// <summary>
    /// For 16-bit rows: an odd number of cache lines, so that a column does not crowd into a few cache sets.
    /// </summary>
    public static int TableStride(int count) => Padded(count) | 32;

    /// <summary>Asks Linux to back a large table with huge pages: random reads then miss the TLB far less.</summary>
    public static void PreferHugePages<T>(Buffer<T> buffer)
        where T : unmanaged
    {
        nint from = (nint)System.Runtime.CompilerServices.Unsafe.AsPointer(ref buffer.At(0, 0));
        nint first = (from + HugePage - 1) & -HugePage,
            last = (from + buffer.Length * sizeof(T)) & -HugePage;
        if (first < last && OperatingSystem.IsLinux())
            _ = Advise(first, last - first, advice: 14);
    }

    public Buffer<T> Take<T>(long count)
        where T : unmanaged
    {
        // The spare lines align the buffer and keep two threads' buffers off one line.
        var block = (nint)NativeMemory.AllocZeroed((nuint)(count * sizeof(T) + 128));
        lock (blocks)
            blocks.Add(block);
        var buffer = new Buffer<T>((T*)((block + 63) & -64), (nint)count);
        PreferHugePages(buffer);
        return buffer;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
            NativeMemory.Free((void*)block);
        blocks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
