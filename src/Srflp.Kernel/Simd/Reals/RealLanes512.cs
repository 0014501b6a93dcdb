using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd.Reals;

/// <summary>AVX-512.</summary>
internal readonly struct RealLanes512<T>(Vector512<T> lanes) : IRealLanes<RealLanes512<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Vector512<T> v = lanes;

    public static int Count => Vector512<T>.Count;

    public static bool IsSingle => typeof(T) == typeof(float);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator +(RealLanes512<T> a, RealLanes512<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator -(RealLanes512<T> a, RealLanes512<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator -(RealLanes512<T> a) => new(-a.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator *(RealLanes512<T> a, RealLanes512<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator /(RealLanes512<T> a, RealLanes512<T> b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator &(RealLanes512<T> a, RealLanes512<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> operator |(RealLanes512<T> a, RealLanes512<T> b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> AndNot(RealLanes512<T> a, RealLanes512<T> b) => new(a.v & ~b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> All(double value) => new(Vector512.Create(T.CreateTruncating(value)));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Abs(RealLanes512<T> a) => new(Vector512.Abs(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Sqrt(RealLanes512<T> a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Min(RealLanes512<T> a, RealLanes512<T> b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Max(RealLanes512<T> a, RealLanes512<T> b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Less(RealLanes512<T> a, RealLanes512<T> b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes512<T> Select(RealLanes512<T> mask, RealLanes512<T> whereSet, RealLanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Hot.Inline)]
    public bool Any() => v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Hot.Inline)]
    public double Largest() => new RealLanes256<T>(Vector256.MaxNative(v.GetLower(), v.GetUpper())).Largest();
}
