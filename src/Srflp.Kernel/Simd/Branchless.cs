using System.Runtime.CompilerServices;

namespace Srflp.Simd;

/// <summary>
/// Choices made with masks, for inner loops in which a branch would be mispredicted half of the time. A mask is 0 for
/// "no" and all bits, which is -1, for "yes".
/// </summary>
internal static class Branchless
{
    [MethodImpl(Hot.Inline)]
    public static long MaskIfNegative(long value) => value >> 63;

    /// <summary>The difference of the two must fit 64 bits.</summary>
    [MethodImpl(Hot.Inline)]
    public static long MaskIfLess(long a, long b) => MaskIfNegative(a - b);

    [MethodImpl(Hot.Inline)]
    public static long MaskIf(bool condition) => -OneIf(condition);

    [MethodImpl(Hot.Inline)]
    public static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(Hot.Inline)]
    public static long Select(long mask, long ifSet, long ifClear) => ifClear + ((ifSet - ifClear) & mask);

    [MethodImpl(Hot.Inline)]
    public static long Abs(long value)
    {
        long negative = MaskIfNegative(value);
        return (value ^ negative) - negative;
    }

    /// <summary>The value divided by 2 to a power, rounded up.</summary>
    [MethodImpl(Hot.Inline)]
    public static long ShiftRoundingUp(long value, int bits) => -(-value >> bits);

    /// <summary>The lesser of the value and 0.</summary>
    [MethodImpl(Hot.Inline)]
    public static long NegativePart(long value) => value & MaskIfNegative(value);

    /// <summary>The greater of the value and 0.</summary>
    [MethodImpl(Hot.Inline)]
    public static long PositivePart(long value) => value & ~MaskIfNegative(value);
}
