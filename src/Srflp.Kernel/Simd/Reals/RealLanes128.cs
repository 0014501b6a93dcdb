using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd.Reals;

/// <summary>SSE or NEON.</summary>
internal readonly struct RealLanes128<T>(Vector128<T> lanes) : IRealLanes<RealLanes128<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Vector128<T> v = lanes;

    public static int Count => Vector128<T>.Count;

    public static bool IsSingle => typeof(T) == typeof(float);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator +(RealLanes128<T> a, RealLanes128<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator -(RealLanes128<T> a, RealLanes128<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator -(RealLanes128<T> a) => new(-a.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator *(RealLanes128<T> a, RealLanes128<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator /(RealLanes128<T> a, RealLanes128<T> b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator &(RealLanes128<T> a, RealLanes128<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> operator |(RealLanes128<T> a, RealLanes128<T> b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> AndNot(RealLanes128<T> a, RealLanes128<T> b) => new(a.v & ~b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> All(double value) => new(Vector128.Create(T.CreateTruncating(value)));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Abs(RealLanes128<T> a) => new(Vector128.Abs(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Sqrt(RealLanes128<T> a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Min(RealLanes128<T> a, RealLanes128<T> b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Max(RealLanes128<T> a, RealLanes128<T> b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Less(RealLanes128<T> a, RealLanes128<T> b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes128<T> Select(RealLanes128<T> mask, RealLanes128<T> whereSet, RealLanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Hot.Inline)]
    public bool Any() => v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Hot.Inline)]
    public double Largest()
    {
        if (!IsSingle)
            return double.MaxNative(v.AsDouble()[0], v.AsDouble()[1]);
        var four = v.AsSingle();
        var two = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MaxNative(two[0], two[1]);
    }
}
