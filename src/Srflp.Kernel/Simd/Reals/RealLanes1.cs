using System.Numerics;
using System.Runtime.CompilerServices;

namespace Srflp.Simd.Reals;

/// <summary>One lane, for processors without vectors.</summary>
internal readonly struct RealLanes1<T>(T lanes) : IRealLanes<RealLanes1<T>>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly T v = lanes;

    public static int Count => 1;

    public static bool IsSingle => typeof(T) == typeof(float);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator +(RealLanes1<T> a, RealLanes1<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator -(RealLanes1<T> a, RealLanes1<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator -(RealLanes1<T> a) => new(-a.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator *(RealLanes1<T> a, RealLanes1<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator /(RealLanes1<T> a, RealLanes1<T> b) => new(a.v / b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator &(RealLanes1<T> a, RealLanes1<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> operator |(RealLanes1<T> a, RealLanes1<T> b) => new(a.v | b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> AndNot(RealLanes1<T> a, RealLanes1<T> b) => new(a.v & ~b.v);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> All(double value) => new(T.CreateTruncating(value));

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Abs(RealLanes1<T> a) => new(T.Abs(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Sqrt(RealLanes1<T> a) => new(T.Sqrt(a.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Min(RealLanes1<T> a, RealLanes1<T> b) => new(T.MinNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Max(RealLanes1<T> a, RealLanes1<T> b) => new(T.MaxNative(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Less(RealLanes1<T> a, RealLanes1<T> b) => new(a.v < b.v ? T.AllBitsSet : T.Zero);

    [MethodImpl(Hot.Inline)]
    public static RealLanes1<T> Select(RealLanes1<T> mask, RealLanes1<T> whereSet, RealLanes1<T> elsewhere) =>
        mask.Any() ? whereSet : elsewhere;

    [MethodImpl(Hot.Inline)]
    public bool Any() => T.IsNegative(v);

    [MethodImpl(Hot.Inline)]
    public double Largest() => double.CreateTruncating(v);
}
