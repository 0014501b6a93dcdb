using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Srflp.Simd;

/// <summary>Hands out zeroed, cache-line-aligned buffers during set-up, and frees them together.</summary>
internal sealed unsafe partial class Arena : IDisposable
{
    /// <summary>The most lanes that any vector has. Rows are padded to a multiple of it.</summary>
    public const int MaxLanes = 32;

    public const int CacheLine = 64;

    private const int HugePage = 1 << 21;

    // Linux's MADV_HUGEPAGE.
    private const int AdviceForHugePages = 14;

    private readonly List<nint> blocks = [];

    /// <summary>The count, rounded up to whole vectors of any width.</summary>
    public static int Padded(int count) => (int)RoundUp(count, MaxLanes);

    /// <summary>
    /// For 16-bit rows: an odd number of cache lines, so that a column does not crowd into a few cache sets.
    /// </summary>
    public static int TableStride(int count)
    {
        const int CellsPerLine = CacheLine / sizeof(short);
        int lines = Padded(count) / CellsPerLine;
        return (lines % 2 == 1 ? lines : lines + 1) * CellsPerLine;
    }

    /// <summary>The next multiple of a power of two, or the value itself if it is one.</summary>
    public static nint RoundUp(nint value, int powerOfTwo) => RoundDown(value + powerOfTwo - 1, powerOfTwo);

    /// <summary>Asks Linux to back a large table with huge pages: random reads then miss the TLB far less.</summary>
    public static void PreferHugePages<T>(Buffer<T> buffer)
        where T : unmanaged
    {
        nint address = (nint)Unsafe.AsPointer(ref buffer.At(0, 0));
        nint start = RoundUp(address, HugePage);
        nint end = RoundDown(address + buffer.Length * sizeof(T), HugePage);
        if (start < end && OperatingSystem.IsLinux())
            _ = Advise(start, end - start, AdviceForHugePages);
    }

    /// <summary>A zeroed buffer, which is valid until the arena is disposed. Any thread may call this.</summary>
    public Buffer<T> Take<T>(long count)
        where T : unmanaged
    {
        // One spare line aligns the buffer, and another keeps two threads' buffers off one line.
        var block = (nint)NativeMemory.AllocZeroed((nuint)(count * sizeof(T) + 2 * CacheLine));
        lock (blocks)
            blocks.Add(block);
        var buffer = new Buffer<T>((T*)RoundUp(block, CacheLine), (nint)count);
        PreferHugePages(buffer);
        return buffer;
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
            NativeMemory.Free((void*)block);
        blocks.Clear();
    }

    private static nint RoundDown(nint value, int powerOfTwo) => value & -powerOfTwo;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nint length, int advice);
}
