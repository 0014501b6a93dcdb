using System.Buffers.Text;

namespace Srflp.Formats.Output;

/// <summary>
/// A random instance in the classic format. Each number is a hash (SplitMix64) of the seed and its place, so the matrix
/// is symmetric without being kept. Users cite instances by their options: the numbers must never change.
/// </summary>
internal sealed record RandomInstance(
    int Size,
    long Seed,
    double Density,
    (int Low, int High) Lengths,
    (int Low, int High) Flows
)
{
    private const int PieceSize = 1 << 16,
        LongestNumber = 12;

    /// <summary>The file, in pieces. Each is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Text()
    {
        byte[] buffer = new byte[PieceSize + LongestNumber * (Size + 1)];
        int filled = Append(buffer, 0, Size);
        buffer[filled - 1] = (byte)'\n';
        for (int line = 0; line <= Size; line++)
        {
            filled = AppendLine(buffer, filled, line - 1);
            if (filled < PieceSize && line < Size)
                continue;
            yield return buffer.AsMemory(0, filled);
            filled = 0;
        }
    }

    /// <summary>Row -1 holds the lengths, which take the places of the diagonal.</summary>
    private int AppendLine(Span<byte> buffer, int filled, int row)
    {
        ulong key = Mix((ulong)Seed),
            threshold = (ulong)(Density * (1L << 32));
        for (int column = 0; column < Size; column++)
        {
            ulong bits = row < 0 ? Bits(key, column, column) : Bits(key, Math.Min(row, column), Math.Max(row, column));
            int value =
                row < 0 ? Draw(bits, Lengths)
                : row != column && (uint)bits < threshold ? Draw(bits, Flows)
                : 0;
            filled = Append(buffer, filled, value);
        }
        buffer[filled - 1] = (byte)'\n';
        return filled;
    }

    private static int Append(Span<byte> buffer, int filled, int value)
    {
        int length;
        if ((uint)value < 100)
        {
            // Without a branch on the number of digits, which is random.
            length = value < 10 ? 1 : 2;
            buffer[filled] = (byte)('0' + value / 10);
            buffer[filled + length - 1] = (byte)('0' + value % 10);
        }
        else
        {
            Utf8Formatter.TryFormat(value, buffer[filled..], out length);
        }
        buffer[filled + length] = (byte)' ';
        return filled + length + 1;
    }

    private static int Draw(ulong bits, (int Low, int High) range) =>
        range.Low + (int)(((bits >> 32) * (ulong)((long)range.High - range.Low + 1)) >> 32);

    private static ulong Bits(ulong key, int low, int high) =>
        Mix(key + (((ulong)low << 32) + (ulong)high + 1) * 0x9E3779B97F4A7C15);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
