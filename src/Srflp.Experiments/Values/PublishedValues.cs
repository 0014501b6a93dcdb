using System.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Values;

/// <summary>A value of the built-in table, and the one clearance under which it holds.</summary>
internal sealed record PublishedValue(decimal Clearance, KnownValue Known);

/// <summary>
/// The built-in table, catalogue.tsv. Its columns are n, pairs, fingerprint, floor, clearance, value, status, name and
/// source. The status is <c>optimal</c> if the source proves the value, <c>proved</c> if srflp itself has, and else
/// <c>best-known</c>. Every solve looks here, so the table is searched as bytes and only one row is ever parsed.
/// </summary>
internal sealed class PublishedValues(byte[] table)
{
    private const string OwnProof = "proved by srflp";

    public static PublishedValues BuiltIn { get; } = new(ReadResource());

    /// <summary>Whether some row has these counts. That is much quicker to find out than a fingerprint.</summary>
    public bool HasSize(int facilities, long pairs) => IndexOf($"\n{facilities}\t{pairs}\t") >= 0;

    /// <summary>The word for a floor without rules.</summary>
    public static string WordOf(Floor floor)
    {
        if (!floor.HasTwoRows)
            return "row";
        return floor.AllowsGaps ? "aisle" : "corridor";
    }

    public PublishedValue? Find(string fingerprint, Floor floor)
    {
        string key = $"{fingerprint}\t{WordOf(floor)}\t";
        int found = IndexOf(key);
        if (found < 0)
            return null;
        ReadOnlySpan<byte> row = table.AsSpan(found + key.Length);
        decimal clearance = Number(TakeCell(ref row));
        decimal value = Number(TakeCell(ref row));
        string status = TakeCell(ref row);
        string name = TakeCell(ref row);
        string source = TakeCell(ref row);
        if (status == "proved")
            source = source == "" ? OwnProof : $"{source}, {OwnProof}";
        return new PublishedValue(clearance, new KnownValue(name, value, status is "optimal" or "proved", source));
    }

    private static byte[] ReadResource()
    {
        using var stream = typeof(PublishedValues).Assembly.GetManifestResourceStream("catalogue.tsv")!;
        byte[] table = new byte[stream.Length];
        stream.ReadExactly(table);
        return table;
    }

    private static string TakeCell(ref ReadOnlySpan<byte> row)
    {
        int end = row.IndexOfAny("\t\r\n"u8);
        string cell = Encoding.UTF8.GetString(row[..end]);
        row = row[(end + 1)..];
        return cell;
    }

    // The table's numbers are plain, and decimal.Parse is slow on its first call.
    private static decimal Number(string cell)
    {
        long digits = 0;
        int places = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            if (cell[at] == '.')
                places = cell.Length - at - 1;
            else
                digits = digits * 10 + (cell[at] - '0');
        }
        return Digits.ToDecimal(digits, places);
    }

    private int IndexOf(string text) => table.AsSpan().IndexOf(Encoding.UTF8.GetBytes(text));
}
