using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd;

/// <summary>SSE and ARM NEON.</summary>
internal readonly struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> v = lanes;

    public static int Count => Vector128<T>.Count;

    public static Lanes128<T> Indices => new(Vector128<T>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator ^(Lanes128<T> a, Lanes128<T> b) => new(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> operator >>(Lanes128<T> a, int bits) => new(a.v >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Load(Buffer<T> from, nint index) => new(Vector128.LoadUnsafe(ref from.At(index, Count)));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Widen(Buffer<short> from, nint index)
    {
        ref short first = ref from.At(index, Count);
        if (typeof(T) == typeof(int))
        {
            Vector128<short> four = Vector128.CreateScalarUnsafe(Unsafe.As<short, long>(ref first)).AsInt16();
            return new(Vector128.WidenLower(four).As<int, T>());
        }
        Vector128<short> two = Vector128.CreateScalarUnsafe(Unsafe.As<short, int>(ref first)).AsInt16();
        return new(Vector128.WidenLower(Vector128.WidenLower(two)).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Min(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public static Lanes128<T> Less(Lanes128<T> a, Lanes128<T> b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<T> to, nint index) => v.StoreUnsafe(ref to.At(index, Count));

    [MethodImpl(Hot.Inline)]
    public void Narrow(Buffer<short> to, nint index)
    {
        if (typeof(T) == typeof(int))
        {
            Vector128<short> narrowed = Vector128.NarrowWithSaturation(v.AsInt32(), v.AsInt32());
            Unsafe.As<short, long>(ref to.At(index, Count)) = narrowed.AsInt64().ToScalar();
            return;
        }
        to[index] = (short)v.AsInt64()[0];
        to[index + 1] = (short)v.AsInt64()[1];
    }

    [MethodImpl(Hot.Inline)]
    public Lanes128<T> Shuffle(Lanes128<T> indices)
    {
        if (typeof(T) == typeof(int))
            return new(Vector128.ShuffleNative(v.AsInt32(), indices.v.AsInt32()).As<int, T>());
        return new(Vector128.ShuffleNative(v.AsInt64(), indices.v.AsInt64()).As<long, T>());
    }

    [MethodImpl(Hot.Inline)]
    public uint Signs() => v.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    public T Sum() => Vector128.Sum(v);
}
