using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Srflp.Simd;

/// <summary>
/// A view of memory that does not move, indexed without bounds checks.
/// Invariant: the owner (an <see cref="Arena"/> or a pinned array) outlives the view, and every access,
/// a vector's last lane included, is below <see cref="Length"/>. Debug builds assert each access.
/// </summary>
internal readonly unsafe struct Buffer<T>(T* start, nint length)
    where T : unmanaged
{
    public nint Length => length;

    public Span<T> All => Span(0, (int)length);

    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref At(index, 1);
    }

    /// <summary>A view of a pinned array, from its first element on a cache line.</summary>
    public static Buffer<T> AlignedIn(T[] pinned)
    {
        var first = (T*)Unsafe.AsPointer(ref pinned[0]);
        var aligned = (T*)Arena.RoundUp((nint)first, Arena.CacheLine);
        nint skipped = (nint)(aligned - first);
        return new(aligned, pinned.Length - skipped);
    }

    /// <summary>The first of <paramref name="count"/> elements that the caller is about to touch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(nint index, int count)
    {
        Debug.Assert(index >= 0 && count >= 0 && index + count <= length);
        return ref start[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Buffer<T> Slice(nint index, nint count)
    {
        Debug.Assert(index >= 0 && count >= 0 && index + count <= length);
        return new(start + index, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Span(nint index, int count) => MemoryMarshal.CreateSpan(ref At(index, count), count);

    /// <summary>A hint that this element is about to be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nint index)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(start + index);
    }

    /// <summary>
    /// The same memory, for generic code that knows its type argument to be <typeparamref name="T"/>.
    /// </summary>
    public Buffer<TSame> As<TSame>()
        where TSame : unmanaged
    {
        Debug.Assert(typeof(TSame) == typeof(T));
        return new((TSame*)start, length);
    }

    /// <summary>The same memory as elements of another size: numbers as vectors, or vectors as numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Buffer<TOther> Cast<TOther>()
        where TOther : unmanaged => new((TOther*)start, length * sizeof(T) / sizeof(TOther));
}
