using System.Numerics;
using System.Runtime.CompilerServices;

namespace Srflp.Simd;

/// <summary>A short way to mark the small methods that inner loops call.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

/// <summary>
/// Scalar code computes in <c>long</c>. These carry values to and from lanes and flows, at no cost once compiled.
/// </summary>
internal static class Number
{
    /// <summary>Widens a <c>short</c>, <c>int</c> or <c>long</c>.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Long<T>(T value)
        where T : unmanaged
    {
        if (typeof(T) == typeof(short))
            return Unsafe.BitCast<T, short>(value);
        if (typeof(T) == typeof(int))
            return Unsafe.BitCast<T, int>(value);
        return Unsafe.BitCast<T, long>(value);
    }

    /// <summary>Keeps as many of the low bits as the type has.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Of<T>(long value)
        where T : unmanaged
    {
        if (typeof(T) == typeof(short))
            return Unsafe.BitCast<short, T>((short)value);
        if (typeof(T) == typeof(int))
            return Unsafe.BitCast<int, T>((int)value);
        return Unsafe.BitCast<long, T>(value);
    }

    /// <summary>The largest value of a lane.</summary>
    [MethodImpl(Hot.Inline)]
    public static long Max<T>()
        where T : unmanaged => typeof(T) == typeof(int) ? int.MaxValue : long.MaxValue;

    [MethodImpl(Hot.Inline)]
    public static long Get<T>(this Buffer<T> buffer, nint index)
        where T : unmanaged => Long(buffer[index]);

    [MethodImpl(Hot.Inline)]
    public static void Set<T>(this Buffer<T> buffer, nint index, long value)
        where T : unmanaged => buffer[index] = Of<T>(value);

    /// <summary>Adds <paramref name="terms"/> to <paramref name="sums"/>, element by element.</summary>
    [MethodImpl(Hot.Inline)]
    public static void AddTo(Span<long> sums, ReadOnlySpan<long> terms)
    {
        int k = 0;
        for (; k + Vector<long>.Count <= sums.Length; k += Vector<long>.Count)
        {
            Vector<long> sum = new Vector<long>(sums[k..]) + new Vector<long>(terms[k..]);
            sum.CopyTo(sums[k..]);
        }
        for (; k < sums.Length; k++)
            sums[k] += terms[k];
    }

    /// <summary>One flow a lane. 64-bit flows only ever meet 64-bit lanes.</summary>
    [MethodImpl(Hot.Inline)]
    public static TV LoadFlows<TV, T, TFlow>(Buffer<TFlow> flows, nint index)
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged =>
        typeof(TFlow) == typeof(short) ? TV.Widen(flows.As<short>(), index) : TV.Load(flows.As<T>(), index);
}
