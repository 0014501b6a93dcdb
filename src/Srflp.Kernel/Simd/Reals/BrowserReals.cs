using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;

namespace Srflp.Simd.Reals;

/// <summary><see cref="RealLanes128{T}"/> in the form that <see cref="BrowserLanes{T, TTag}"/> explains.</summary>
[StructLayout(LayoutKind.Sequential, Size = 16)]
internal readonly struct BrowserReals<T, TTag> : IRealLanes<BrowserReals<T, TTag>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    public static int Count => RealLanes128<T>.Count;

    public static bool IsSingle => RealLanes128<T>.IsSingle;

    private RealLanes128<T> Lanes
    {
        [MethodImpl(Hot.Inline)]
        get => Unsafe.As<BrowserReals<T, TTag>, RealLanes128<T>>(ref Unsafe.AsRef(in this));
    }

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator +(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes + b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator -(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes - b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator -(BrowserReals<T, TTag> a) => Of(-a.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator *(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes * b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator /(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes / b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator &(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes & b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> operator |(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(a.Lanes | b.Lanes);

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> AndNot(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(RealLanes128<T>.AndNot(a.Lanes, b.Lanes));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> All(double value) => Of(RealLanes128<T>.All(value));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Abs(BrowserReals<T, TTag> a) => Of(RealLanes128<T>.Abs(a.Lanes));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Sqrt(BrowserReals<T, TTag> a) => Of(RealLanes128<T>.Sqrt(a.Lanes));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Min(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        IsSingle
            ? Of(PackedSimd.PseudoMin(b.As<float>(), a.As<float>()))
            : Of(PackedSimd.PseudoMin(b.As<double>(), a.As<double>()));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Max(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        IsSingle
            ? Of(PackedSimd.PseudoMax(b.As<float>(), a.As<float>()))
            : Of(PackedSimd.PseudoMax(b.As<double>(), a.As<double>()));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Less(BrowserReals<T, TTag> a, BrowserReals<T, TTag> b) =>
        Of(RealLanes128<T>.Less(a.Lanes, b.Lanes));

    [MethodImpl(Hot.Inline)]
    public static BrowserReals<T, TTag> Select(
        BrowserReals<T, TTag> mask,
        BrowserReals<T, TTag> whereSet,
        BrowserReals<T, TTag> elsewhere
    ) => Of(RealLanes128<T>.Select(mask.Lanes, whereSet.Lanes, elsewhere.Lanes));

    [MethodImpl(Hot.Inline)]
    public bool Any() => Lanes.Any();

    [MethodImpl(Hot.Inline)]
    public double Largest() => Lanes.Largest();

    [MethodImpl(Hot.Inline)]
    private static BrowserReals<T, TTag> Of(RealLanes128<T> lanes) =>
        Unsafe.As<RealLanes128<T>, BrowserReals<T, TTag>>(ref lanes);

    [MethodImpl(Hot.Inline)]
    private static BrowserReals<T, TTag> Of<TLane>(Vector128<TLane> lanes) =>
        Unsafe.As<Vector128<TLane>, BrowserReals<T, TTag>>(ref lanes);

    [MethodImpl(Hot.Inline)]
    private Vector128<TLane> As<TLane>() =>
        Unsafe.As<BrowserReals<T, TTag>, Vector128<TLane>>(ref Unsafe.AsRef(in this));
}
