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
    private readonly XxHash64 hash = new();
    private readonly byte[] pending = new byte[4096];
    private int used;

    /// <summary>Sixteen lower-case hexadecimal digits.</summary>
    public static string Of(Instance instance)
    {
        var (problem, scale, n) = (instance.Problem, instance.Scale, instance.Count);
        var stream = new Fingerprint();
        stream.Add(n);
        foreach (long length in problem.Lengths)
            stream.AddNumber(length - instance.ClearanceUnits, scale.LengthPlaces);
        for (int a = 0; a < n; a++)
        {
            if (problem.Graph is { } graph)
            {
                foreach (var link in graph[a])
                    if (link.Other > a)
                        AddPair(a, link.Other, link.Flow);
            }
            else
            {
                for (int b = a + 1; b < n; b++)
                    AddPair(a, b, problem.Flows[a, b]);
            }
        }
        stream.Flush();
        return Convert.ToHexStringLower(stream.hash.GetCurrentHash());

        void AddPair(int a, int b, long flow)
        {
            if (flow == 0)
                return;
            stream.Add((long)a * n + b);
            stream.AddNumber(flow, scale.FlowPlaces);
        }
    }

    /// <summary>The same kind of digest, of a text in UTF-8.</summary>
    public static string Of(string text) => Convert.ToHexStringLower(XxHash64.Hash(Encoding.UTF8.GetBytes(text)));

    public static bool IsWellFormed(string text) => text.Length == 16 && text.All(char.IsAsciiHexDigitLower);

    private void AddNumber(long units, int places)
    {
        for (; places > 0 && units % 10 == 0; places--)
            units /= 10;
        Add(units);
        Add(places);
    }

    private void Add(long word)
    {
        if (used == pending.Length)
            Flush();
        BinaryPrimitives.WriteInt64LittleEndian(pending.AsSpan(used), word);
        used += sizeof(long);
    }

    private void Flush()
    {
        hash.Append(pending.AsSpan(0, used));
        used = 0;
    }
}
