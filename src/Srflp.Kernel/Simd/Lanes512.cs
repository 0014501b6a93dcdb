using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd;

/// <summary>AVX-512.</summary>
internal readonly struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> v = lanes;

    public static int Count => Vector512<T>.Count;

    public static Lanes512<T> Indices => new(Vector512<T>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator &(Lanes512<T> a, Lanes512<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator ^(Lanes512<T> a, Lanes512<T> b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> operator >>(Lanes512<T> a, int bits) => new(a.v >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Load(Buffer<T> from, nint index) => new(Vector512.LoadUnsafe(ref from.At(index, Count)));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Widen(Buffer<short> from, nint index)
    {
        ref short first = ref from.At(index, Count);
        if (typeof(T) == typeof(int))
            return new(Vector512.WidenLower(Vector256.LoadUnsafe(ref first).ToVector512Unsafe()).As<int, T>());
        Vector256<int> ints = Vector256.WidenLower(Vector128.LoadUnsafe(ref first).ToVector256Unsafe());
        return new(Vector512.WidenLower(ints.ToVector512Unsafe()).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.Min(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static Lanes512<T> Less(Lanes512<T> a, Lanes512<T> b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<T> to, nint index) => v.StoreUnsafe(ref to.At(index, Count));

    [MethodImpl(Hot.Inline)]
    public void Narrow(Buffer<short> to, nint index)
    {
        if (typeof(T) == typeof(int))
            Vector256.Narrow(v.AsInt32().GetLower(), v.AsInt32().GetUpper()).StoreUnsafe(ref to.At(index, Count));
        else
            new Lanes256<int>(Vector256.Narrow(v.AsInt64().GetLower(), v.AsInt64().GetUpper())).Narrow(to, index);
    }

    [MethodImpl(Hot.Inline)]
    public Lanes512<T> Shuffle(Lanes512<T> indices)
    {
        if (typeof(T) == typeof(int))
            return new(Vector512.ShuffleNative(v.AsInt32(), indices.v.AsInt32()).As<int, T>());
        return new(Vector512.ShuffleNative(v.AsInt64(), indices.v.AsInt64()).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public uint Signs() => (uint)v.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public T Sum() => Vector512.Sum(v);
}
