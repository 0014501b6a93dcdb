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
    private const int PieceSize = 1 << 16;

    // With its sign and the space after it.
    private const int LongestNumber = 12;

    // SplitMix64's step: 2^64 divided by the golden ratio.
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>The file, in pieces. Each is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Text()
    {
        byte[] buffer = new byte[PieceSize + LongestNumber * (Size + 1)];
        int filled = AppendHead(buffer);
        for (int row = 0; row < Size; row++)
        {
            if (filled >= PieceSize)
            {
                yield return buffer.AsMemory(0, filled);
                filled = 0;
            }
            filled = AppendFlows(buffer, filled, row);
        }
        yield return buffer.AsMemory(0, filled);
    }

    /// <summary>Writes the size and the lengths. The lengths take the hashes of the matrix's diagonal.</summary>
    private int AppendHead(Span<byte> buffer)
    {
        ulong key = Mix((ulong)Seed);
        int filled = Append(buffer, 0, Size);
        EndLine(buffer, filled);
        for (int facility = 0; facility < Size; facility++)
            filled = Append(buffer, filled, Draw(Hash(key, facility, facility), Lengths));
        EndLine(buffer, filled);
        return filled;
    }

    /// <summary>The low half of a pair's hash decides whether it has a flow, and the high half how large.</summary>
    private int AppendFlows(Span<byte> buffer, int filled, int row)
    {
        ulong key = Mix((ulong)Seed);
        ulong threshold = (ulong)(Density * (1L << 32));
        for (int column = 0; column < Size; column++)
        {
            ulong hash = Hash(key, Math.Min(row, column), Math.Max(row, column));
            bool hasFlow = row != column && (uint)hash < threshold;
            filled = Append(buffer, filled, hasFlow ? Draw(hash, Flows) : 0);
        }
        EndLine(buffer, filled);
        return filled;
    }

    /// <summary>Writes a number and a space, and gives the new end.</summary>
    private static int Append(Span<byte> buffer, int filled, int value)
    {
        int length;
        if (value is >= 0 and < 100)
        {
            // The units overwrite a leading zero. That avoids a branch on the number of digits, which is random.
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

    /// <summary>Replaces the last space.</summary>
    private static void EndLine(Span<byte> buffer, int filled) => buffer[filled - 1] = (byte)'\n';

    /// <summary>Takes the high half of the hash as a fraction of 2^32, and goes that far into the range.</summary>
    private static int Draw(ulong hash, (int Low, int High) range)
    {
        ulong choices = (ulong)((long)range.High - range.Low + 1);
        ulong fraction = hash >> 32;
        return range.Low + (int)((fraction * choices) >> 32);
    }

    private static ulong Hash(ulong key, int low, int high)
    {
        ulong place = ((ulong)low << 32) + (ulong)high;
        return Mix(key + (place + 1) * GoldenGamma);
    }

    /// <summary>SplitMix64's output function.</summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
