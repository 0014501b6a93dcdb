using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// Reads the short whole numbers in 64 bytes of text at once, which is most of the work of reading a large classic
/// file. Each mask has a bit for each byte, the first byte in the lowest bit.
/// </summary>
internal static class WholeNumberBlock
{
    /// <summary>The bytes that must be there to be loaded: a block, and a word from its last byte.</summary>
    public const int Reach = Size + MostDigits;

    private const int Size = 64;
    private const int MostDigits = sizeof(ulong);

    /// <summary>Adds numbers to the values, from <paramref name="count"/> on, and returns the bytes it used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> block, int validBytes, Span<int> values, ref int count)
    {
        Classify(block, out ulong digits, out ulong separators);

        // Only tokens that a separator closes before the first other byte are certain to be whole numbers.
        int plainBytes = Math.Min(BitOperations.TrailingZeroCount(~(digits | separators)), validBytes);
        if (plainBytes < Size)
            separators &= BitsBelow(plainBytes);
        if (separators == 0)
            return 0;
        int lastSeparator = BitOperations.Log2(separators);
        digits &= BitsBelow(lastSeparator);

        ulong afterDigit = digits << 1;
        ulong starts = digits & ~afterDigit;
        ulong ends = ~digits & afterDigit;
        while (starts != 0)
        {
            int start = BitOperations.TrailingZeroCount(starts);
            int length = BitOperations.TrailingZeroCount(ends) - start;
            if (length > MostDigits || (uint)count >= (uint)values.Length)
                return start;
            values[count] = ValueOf(block.Slice(start, MostDigits), length);
            count++;
            starts = WithoutLowestBit(starts);
            ends = WithoutLowestBit(ends);
        }
        return lastSeparator + 1;
    }

    private static ulong BitsBelow(int bit) => (1UL << bit) - 1;

    private static ulong WithoutLowestBit(ulong mask) => mask & (mask - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Classify(ReadOnlySpan<byte> block, out ulong digits, out ulong separators)
    {
        digits = 0;
        separators = 0;
        for (int at = 0; at < Size; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(block.Slice(at, Vector128<byte>.Count));
            var isSeparator = Is(bytes, ' ') | IsBetween(bytes, '\t', '\r') | Is(bytes, ',') | Is(bytes, ';');
            digits |= (ulong)IsBetween(bytes, '0', '9').ExtractMostSignificantBits() << at;
            separators |= (ulong)isSeparator.ExtractMostSignificantBits() << at;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char letter) =>
        Vector128.Equals(bytes, Vector128.Create((byte)letter));

    /// <summary>A byte below the first wraps round to a large one, so one comparison does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> IsBetween(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));

    /// <summary>
    /// The value of the first digits of eight bytes. Each multiplication joins neighbours: digits into pairs, pairs
    /// into fours, and the two fours into one number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ValueOf(ReadOnlySpan<byte> bytes, int length)
    {
        ulong withLeadingZeros = BinaryPrimitives.ReadUInt64LittleEndian(bytes) << (8 * (MostDigits - length));
        ulong singles = withLeadingZeros & 0x0F0F0F0F0F0F0F0F;
        ulong pairs = (singles * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
        ulong fours = (pairs * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
        return (int)(fours * (1 + (10000UL << 32)) >> 32);
    }
}
