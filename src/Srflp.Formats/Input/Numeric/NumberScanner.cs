using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// Streams the numbers of a text through the source's one buffer. <c>#</c> and <c>%</c> begin comments.
/// </summary>
internal sealed class NumberScanner
{
    private const int Block = 64;
    private const int LongestToken = 1024;

    private readonly Source source;
    private readonly byte[] buffer;
    private int position,
        end,
        tokenStart;

    // Line ends are counted a buffer at a time, and the rest only when a line number is asked for.
    private int counted;
    private long feeds,
        returns;

    public NumberScanner(Source source)
    {
        (this.source, buffer, end) = (source, source.Buffer, source.Head.Length);
        position = end - TextDecoder.WithoutMark(source.Head).Length;
    }

    /// <summary>The line of the last token.</summary>
    public long Line
    {
        get
        {
            CountLines(position);
            return 1 + Math.Max(feeds, returns);
        }
    }

    public ReadOnlySpan<byte> Token => buffer.AsSpan(tokenStart, position - tokenStart);

    public string Text => Encoding.UTF8.GetString(Token);

    public string Place => $"{source.Name}, line {Line}";

    public static bool IsSeparator(byte letter) =>
        letter is (byte)' ' or (byte)',' or (byte)';' or (>= 9 and <= 13) or 0x1A;

    public static bool TryParse(ReadOnlySpan<byte> token, out double value)
    {
        long mantissa = 0;
        int point = -1,
            at = 0;
        for (; at < token.Length && at < 15; at++)
        {
            if (char.IsAsciiDigit((char)token[at]))
                mantissa = mantissa * 10 + (token[at] - '0');
            else if (token[at] == '.' && point < 0 && at > 0)
                point = at;
            else
                break;
        }
        if (at < token.Length || at == 0)
            return double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && double.IsFinite(value);

        // Both terms are exact, so the quotient is correctly rounded.
        value = point < 0 ? mantissa : mantissa / Digits.PowersOfTen[at - point - 1];
        return true;
    }

    /// <summary>Moves to the next token, and says whether there is one.</summary>
    public bool Next()
    {
        for (bool comment = false; ; position++)
        {
            if (end - position <= LongestToken)
                Refill();
            tokenStart = position;
            if (position == end)
                return false;
            byte letter = buffer[position];
            comment = letter is (byte)'#' or (byte)'%' || (comment && letter is not ((byte)'\n' or (byte)'\r'));
            if (!comment && !IsSeparator(letter))
                break;
        }
        while (position < end && !IsSeparator(buffer[position]))
            if (++position - tokenStart == LongestToken)
                throw Unexpected("a number");
        return true;
    }

    /// <summary>
    /// Reads whole numbers of up to 8 digits while they come, and returns how many. It may stop early, and
    /// <see cref="Next"/> then takes the token that it left.
    /// </summary>
    public int ReadWhole(Span<int> values)
    {
        int count = 0,
            at = position;
        while (at < end)
        {
            var block = buffer.AsSpan(at, Block + sizeof(ulong));
            Classify(block, out ulong digits, out ulong separators);

            // Only tokens that a separator closes before the first other byte are certain to be whole numbers.
            int plain = Math.Min(BitOperations.TrailingZeroCount(~(digits | separators)), end - at);
            if (plain < Block)
                separators &= (1UL << plain) - 1;
            if (separators == 0)
                break;
            int last = BitOperations.Log2(separators);
            digits &= (1UL << last) - 1;

            for (
                ulong starts = digits & ~(digits << 1), stops = ~digits & (digits << 1);
                starts != 0;
                starts &= starts - 1, stops &= stops - 1
            )
            {
                int start = BitOperations.TrailingZeroCount(starts),
                    length = BitOperations.TrailingZeroCount(stops) - start;
                if (length > 8 || (uint)count >= (uint)values.Length)
                {
                    position = at + start;
                    return count;
                }
                values[count++] = ValueOf(
                    BinaryPrimitives.ReadUInt64LittleEndian(block.Slice(start, 8)) << (64 - 8 * length)
                );
            }
            at += last + 1;
        }
        position = at;
        return count;
    }

    public SrflpException Unexpected(string expected) =>
        new($"{Place}: expected {expected}, and found {(Token.IsEmpty ? "the end of the file" : Phrase.Quote(Text))}");

    /// <summary>Takes the next token as a count of facilities, and checks it against the limit.</summary>
    public int ReadFacilityCount()
    {
        if (!Next() || !TryParse(Token, out double count) || count < 1 || !double.IsInteger(count))
            throw Unexpected("the number of facilities, a whole number from 1 to 10,000");
        return count <= Instance.MaxCount ? (int)count : throw InputLimits.TooManyFacilities(Place, Text);
    }

    /// <summary>Whether the token is a number. One that is too large to be exact is refused.</summary>
    public bool IsNumber(out double value) =>
        TryParse(Token, out value) && (Math.Abs(value) < Digits.Limit ? true : throw InputLimits.TooLarge(Place, Text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Classify(ReadOnlySpan<byte> block, out ulong digits, out ulong separators)
    {
        digits = separators = 0;
        for (int at = 0; at < Block; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(block.Slice(at, Vector128<byte>.Count));
            var blank =
                Vector128.Equals(bytes, Vector128.Create((byte)' '))
                | Vector128.LessThan(bytes - Vector128.Create((byte)9), Vector128.Create((byte)5));
            var mark =
                Vector128.Equals(bytes, Vector128.Create((byte)','))
                | Vector128.Equals(bytes, Vector128.Create((byte)';'));
            digits |=
                (ulong)
                    Vector128
                        .LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10))
                        .ExtractMostSignificantBits() << at;
            separators |= (ulong)(blank | mark).ExtractMostSignificantBits() << at;
        }
    }

    /// <summary>Eight digits, the first in the lowest byte, joined in pairs, then fours, then all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ValueOf(ulong word)
    {
        word = (word & 0x0F0F0F0F0F0F0F0F) * (1 + (10 << 8)) >> 8;
        word = (word & 0x00FF00FF00FF00FF) * (1 + (100 << 16)) >> 16;
        return (int)((word & 0x0000FFFF0000FFFF) * (1 + (10000UL << 32)) >> 32);
    }

    private void Refill()
    {
        if (source.AtEnd)
            return;
        CountLines(position);
        buffer.AsSpan(position, end - position).CopyTo(buffer);
        (end, position, counted) = (source.Fill(end - position), 0, 0);
    }

    private void CountLines(int until)
    {
        var passed = buffer.AsSpan(counted, until - counted);
        feeds += passed.Count((byte)'\n');
        if (feeds == 0)
            returns += passed.Count((byte)'\r');
        counted = until;
    }
}
