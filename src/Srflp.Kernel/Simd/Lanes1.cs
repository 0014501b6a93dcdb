using System.Runtime.CompilerServices;

namespace Srflp.Simd;

/// <summary>One lane, for processors without vectors.</summary>
internal readonly struct Lanes1<T>(T lane) : ILanes<Lanes1<T>, T>
    where T : unmanaged
{
    private readonly long v = Number.Long(lane);

    public static int Count => 1;

    public static Lanes1<T> Indices => default;

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator +(Lanes1<T> a, Lanes1<T> b) => Wrap(a.v + b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator -(Lanes1<T> a, Lanes1<T> b) => Wrap(a.v - b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator *(Lanes1<T> a, Lanes1<T> b) => Wrap(a.v * b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator &(Lanes1<T> a, Lanes1<T> b) => Wrap(a.v & b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator ^(Lanes1<T> a, Lanes1<T> b) => Wrap(a.v ^ b.v);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> operator >>(Lanes1<T> a, int bits) => Wrap(a.v >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> All(T value) => new(value);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> Load(Buffer<T> from, nint index) => new(from[index]);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> Widen(Buffer<short> from, nint index) => Wrap(from[index]);

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> Min(Lanes1<T> a, Lanes1<T> b) => a.v < b.v ? a : b;

    [MethodImpl(Hot.Inline)]
    public static Lanes1<T> Less(Lanes1<T> a, Lanes1<T> b) => Wrap(Branchless.MaskIf(a.v < b.v));

    [MethodImpl(Hot.Inline)]
    public void Narrow(Buffer<short> to, nint index) => to[index] = (short)v;

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<T> to, nint index) => to[index] = Sum();

    [MethodImpl(Hot.Inline)]
    public Lanes1<T> Shuffle(Lanes1<T> indices) => this;

    [MethodImpl(Hot.Inline)]
    public uint Signs() => (uint)(v >>> 63);

    [MethodImpl(Hot.Inline)]
    public T Sum() => Number.Of<T>(v);

    [MethodImpl(Hot.Inline)]
    private static Lanes1<T> Wrap(long value) => new(Number.Of<T>(value));
}
