using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;

namespace Srflp.Simd;

/// <summary>
/// A type argument that only makes a generic type unlike all others. Mono shares one slow body among all the types
/// whose arguments are numbers, but not with this one.
/// </summary>
internal struct Unshared;

/// <summary>
/// <see cref="Lanes128{T}"/> in the form for which Mono compiles every kernel ahead of time. For a vector with a field,
/// it compiles only the methods that it sees called directly, and silently interprets those behind a lambda or an
/// interface. So this one has a size and no field. <c>app/measure.mjs</c> shows whether that still works.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 16)]
internal readonly struct BrowserLanes<T, TTag> : ILanes<BrowserLanes<T, TTag>, T>
    where T : unmanaged
{
    public static int Count => Lanes128<T>.Count;

    public static BrowserLanes<T, TTag> Indices
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(T) == typeof(int) ? Of(Vector128.Create(0, 1, 2, 3)) : Of(Vector128.Create(0L, 1));
    }

    private Lanes128<T> Lanes
    {
        [MethodImpl(Hot.Inline)]
        get => Unsafe.As<BrowserLanes<T, TTag>, Lanes128<T>>(ref Unsafe.AsRef(in this));
    }

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator +(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(a.Lanes + b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator -(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(a.Lanes - b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator *(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(a.Lanes * b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator &(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(a.Lanes & b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator ^(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(a.Lanes ^ b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> operator >>(BrowserLanes<T, TTag> a, int bits) =>
        typeof(T) == typeof(int)
            ? Of(PackedSimd.ShiftRightArithmetic(a.As<int>(), bits))
            : Of(PackedSimd.ShiftRightArithmetic(a.As<long>(), bits));

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> All(T value) => Of(Lanes128<T>.All(value));

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> Load(Buffer<T> from, nint index) => Of(Lanes128<T>.Load(from, index));

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> Widen(Buffer<short> from, nint index) => Of(Lanes128<T>.Widen(from, index));

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> Min(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(Lanes128<T>.Min(a.Lanes, b.Lanes));

    [MethodImpl(Hot.Inline)]
    public static BrowserLanes<T, TTag> Less(BrowserLanes<T, TTag> a, BrowserLanes<T, TTag> b) =>
        Of(Lanes128<T>.Less(a.Lanes, b.Lanes));

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<T> to, nint index) => Lanes.Store(to, index);

    [MethodImpl(Hot.Inline)]
    public void Narrow(Buffer<short> to, nint index)
    {
        if (typeof(T) == typeof(long))
        {
            Lanes.Narrow(to, index);
            return;
        }
        Vector128<short> narrowed = PackedSimd.ConvertNarrowingSaturateSigned(As<int>(), As<int>());
        Unsafe.As<short, long>(ref to.At(index, Count)) = narrowed.AsInt64().ToScalar();
    }

    [MethodImpl(Hot.Inline)]
    public BrowserLanes<T, TTag> Shuffle(BrowserLanes<T, TTag> indices) => Of(Lanes.Shuffle(indices.Lanes));

    [MethodImpl(Hot.Inline)]
    public uint Signs() => Lanes.Signs();

    [MethodImpl(Hot.Inline)]
    public T Sum() => Lanes.Sum();

    [MethodImpl(Hot.Inline)]
    private static BrowserLanes<T, TTag> Of(Lanes128<T> lanes) =>
        Unsafe.As<Lanes128<T>, BrowserLanes<T, TTag>>(ref lanes);

    [MethodImpl(Hot.Inline)]
    private static BrowserLanes<T, TTag> Of<TLane>(Vector128<TLane> lanes) =>
        Unsafe.As<Vector128<TLane>, BrowserLanes<T, TTag>>(ref lanes);

    [MethodImpl(Hot.Inline)]
    private Vector128<TLane> As<TLane>() =>
        Unsafe.As<BrowserLanes<T, TTag>, Vector128<TLane>>(ref Unsafe.AsRef(in this));
}
