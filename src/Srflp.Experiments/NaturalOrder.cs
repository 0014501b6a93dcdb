using System.Text;

namespace Srflp.Experiments;

/// <summary>Sorts names as people do, p9 before p10, and the same on every machine.</summary>
internal static class NaturalOrder
{
    private const int NumberWidth = 20;

    public static int Compare(string a, string b)
    {
        int order = string.CompareOrdinal(SortKey(a), SortKey(b));
        return order != 0 ? order : string.CompareOrdinal(a, b);
    }

    /// <summary>The name in capitals, with each number padded with zeros to one width.</summary>
    private static string SortKey(string name)
    {
        var key = new StringBuilder();
        int start = 0;
        while (start < name.Length)
        {
            int end = start;
            while (end < name.Length && char.IsAsciiDigit(name[end]))
                end++;
            if (end > start)
            {
                key.Append(name[start..end].PadLeft(NumberWidth, '0'));
                start = end;
            }
            else
            {
                key.Append(char.ToUpperInvariant(name[start]));
                start++;
            }
        }
        return key.ToString();
    }
}
