using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd.Reals;

/// <summary>AVX2.</summary>
internal readonly struct RealLanes256<T>(Vector256<T> lanes) : IRealLanes<RealLanes256<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Vector256<T> v = lanes;

    public static int Count => Vector256<T>.Count;

    public static bool IsSingle => typeof(T) == typeof(float);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator +(RealLanes256<T> a, RealLanes256<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator -(RealLanes256<T> a, RealLanes256<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator -(RealLanes256<T> a) => new(-a.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator *(RealLanes256<T> a, RealLanes256<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator /(RealLanes256<T> a, RealLanes256<T> b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator &(RealLanes256<T> a, RealLanes256<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> operator |(RealLanes256<T> a, RealLanes256<T> b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> AndNot(RealLanes256<T> a, RealLanes256<T> b) => new(a.v & ~b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> All(double value) => new(Vector256.Create(T.CreateTruncating(value)));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Abs(RealLanes256<T> a) => new(Vector256.Abs(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Sqrt(RealLanes256<T> a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Min(RealLanes256<T> a, RealLanes256<T> b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Max(RealLanes256<T> a, RealLanes256<T> b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Less(RealLanes256<T> a, RealLanes256<T> b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes256<T> Select(RealLanes256<T> mask, RealLanes256<T> whereSet, RealLanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Hot.Inline)]
    public bool Any() => v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Hot.Inline)]
    public double Largest() => new RealLanes128<T>(Vector128.MaxNative(v.GetLower(), v.GetUpper())).Largest();
}
