using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd;

/// <summary>AVX2.</summary>
internal readonly struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> v = lanes;

    public static int Count => Vector256<T>.Count;

    public static Lanes256<T> Indices => new(Vector256<T>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator &(Lanes256<T> a, Lanes256<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator ^(Lanes256<T> a, Lanes256<T> b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> operator >>(Lanes256<T> a, int bits) => new(a.v >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Load(Buffer<T> from, nint index) => new(Vector256.LoadUnsafe(ref from.At(index, Count)));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Widen(Buffer<short> from, nint index)
    {
        ref short first = ref from.At(index, Count);
        if (typeof(T) == typeof(int))
            return new(Vector256.WidenLower(Vector128.LoadUnsafe(ref first).ToVector256Unsafe()).As<int, T>());
        Vector128<short> four = Vector128.CreateScalarUnsafe(Unsafe.As<short, long>(ref first)).AsInt16();
        return new(Vector256.WidenLower(Vector128.WidenLower(four).ToVector256Unsafe()).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.Min(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static Lanes256<T> Less(Lanes256<T> a, Lanes256<T> b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<T> to, nint index) => v.StoreUnsafe(ref to.At(index, Count));

    [MethodImpl(Hot.Inline)]
    public void Narrow(Buffer<short> to, nint index)
    {
        if (typeof(T) == typeof(int))
        {
            Vector128<short> shorts = Vector128.NarrowWithSaturation(v.AsInt32().GetLower(), v.AsInt32().GetUpper());
            shorts.StoreUnsafe(ref to.At(index, Count));
            return;
        }
        Vector128<int> ints = Vector128.Narrow(v.AsInt64().GetLower(), v.AsInt64().GetUpper());
        new Lanes128<int>(ints).Narrow(to, index);
    }

    [MethodImpl(Hot.Inline)]
    public Lanes256<T> Shuffle(Lanes256<T> indices)
    {
        if (typeof(T) == typeof(int))
            return new(Vector256.ShuffleNative(v.AsInt32(), indices.v.AsInt32()).As<int, T>());
        return new(Vector256.ShuffleNative(v.AsInt64(), indices.v.AsInt64()).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public uint Signs() => v.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public T Sum() => Vector256.Sum(v);
}
