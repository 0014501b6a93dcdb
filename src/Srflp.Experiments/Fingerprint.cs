using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Srflp.Experiments;

/// <summary>
/// Names an instance by what fixes its costs: the lengths without the clearance, and each pair's whole flow.
/// Users store fingerprints, so the definition must never change. It is the XXH64, seed 0, of these little-endian
/// 64-bit integers: n; each length; and for each pair a &lt; b that has a flow, row by row from 0, a * n + b and the
/// flow. A length or flow is two integers: its digits and its decimal places, with no trailing zero after the point.
/// </summary>
internal sealed class Fingerprint
{
    private const int HexDigits = 16;
    private const int BlockBytes = 4096;

    private readonly XxHash64 hash = new();

    // Hashing a block at a time is much quicker than hashing each integer.
    private readonly byte[] block = new byte[BlockBytes];
    private int usedBytes;

    /// <summary>Sixteen lower-case hexadecimal digits.</summary>
    public static string Of(Instance instance)
    {
        var digest = new Fingerprint();
        digest.AddInteger(instance.Count);
        for (int facility = 0; facility < instance.Count; facility++)
            digest.AddNumber(instance.WidthUnits(facility) - instance.ClearanceUnits, instance.Scale.LengthPlaces);
        for (int facility = 0; facility < instance.Count; facility++)
            digest.AddPairsOf(instance, facility);
        digest.Flush();
        return Convert.ToHexStringLower(digest.hash.GetCurrentHash());
    }

    /// <summary>The same kind of digest, of a text in UTF-8.</summary>
    public static string Of(string text) => Convert.ToHexStringLower(XxHash64.Hash(Encoding.UTF8.GetBytes(text)));

    public static bool IsWellFormed(string text) => text.Length == HexDigits && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Adds the pairs of a with each later facility.</summary>
    private void AddPairsOf(Instance instance, int a)
    {
        foreach (var (b, flow) in instance.Flows.From(a))
        {
            if (b <= a)
                continue;
            AddInteger((long)a * instance.Count + b);
            AddNumber(flow, instance.Scale.FlowPlaces);
        }
    }

    private void AddNumber(long digits, int places)
    {
        while (places > 0 && digits % 10 == 0)
        {
            digits /= 10;
            places--;
        }
        AddInteger(digits);
        AddInteger(places);
    }

    private void AddInteger(long value)
    {
        if (usedBytes == BlockBytes)
            Flush();
        BinaryPrimitives.WriteInt64LittleEndian(block.AsSpan(usedBytes), value);
        usedBytes += sizeof(long);
    }

    private void Flush()
    {
        hash.Append(block.AsSpan(0, usedBytes));
        usedBytes = 0;
    }
}
