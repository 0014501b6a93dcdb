using Srflp.Simd;

namespace Srflp;

/// <summary>A square matrix of whole numbers, in 16 or 64 bits. Rows are padded with zeros to whole vectors.</summary>
internal sealed class FlowMatrix
{
    /// <summary>The most facilities that a matrix is made for.</summary>
    public const int MaxCount = 10_000;

    /// <summary>The largest size of a flow in a cell of 16 bits. It is even, so that two halves add up to it.</summary>
    public const int MaxNarrowFlow = short.MaxValue - 1;

    // Holding the pinned array keeps the views valid.
    private readonly Array owner;
    private readonly Buffer<short> narrow;
    private readonly Buffer<long> wide;

    public FlowMatrix(int count, bool isWide)
    {
        Count = count;
        Stride = Arena.TableStride(count);
        IsWide = isWide;
        if (isWide)
            owner = Allocate(out wide);
        else
            owner = Allocate(out narrow);
    }

    public int Count { get; }

    /// <summary>The cells from the start of one row to the start of the next.</summary>
    public int Stride { get; }

    /// <summary>Whether the cells have 64 bits.</summary>
    public bool IsWide { get; }

    /// <summary>The memory that the cells take.</summary>
    public long Bytes => (long)Count * Stride * (IsWide ? sizeof(long) : sizeof(short));

    /// <summary>The caller checks that both facilities exist.</summary>
    public long this[int from, int to]
    {
        get
        {
            long value = IsWide ? wide[from * Stride + to] : narrow[from * Stride + to];
            GC.KeepAlive(owner);
            return value;
        }
        set
        {
            if (IsWide)
                wide[from * Stride + to] = value;
            else
                narrow[from * Stride + to] = checked((short)value);
            GC.KeepAlive(owner);
        }
    }

    /// <summary>
    /// All cells, as <c>long</c> if <see cref="IsWide"/> and else as <c>short</c>. Valid while this matrix is alive.
    /// </summary>
    public Buffer<TFlow> Cells<TFlow>()
        where TFlow : unmanaged => IsWide ? wide.As<TFlow>() : narrow.As<TFlow>();

    /// <summary>One row of <see cref="Cells"/>, without its padding.</summary>
    public Span<TFlow> Row<TFlow>(int from)
        where TFlow : unmanaged => Cells<TFlow>().Span(from * Stride, Count);

    public FlowMatrix Copy(bool isWide)
    {
        var copy = new FlowMatrix(Count, isWide);
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < Count; b++)
                copy[a, b] = this[a, b];
        }
        return copy;
    }

    private T[] Allocate<T>(out Buffer<T> cells)
        where T : unmanaged
    {
        // The spare cells allow for alignment, and for a vector that starts at the last cell.
        T[] array = GC.AllocateArray<T>(Count * Stride + 2 * Arena.MaxLanes, pinned: true);
        cells = Buffer<T>.AlignedIn(array);
        Arena.PreferHugePages(cells);
        return array;
    }
}
