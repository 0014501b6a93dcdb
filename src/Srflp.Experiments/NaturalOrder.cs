namespace Srflp.Experiments;

/// <summary>Sorts names as people do, p9 before p10, and the same on every machine.</summary>
internal static class NaturalOrder
{
    public static int Compare(string a, string b) =>
        string.CompareOrdinal(Key(a), Key(b)) is not 0 and int order ? order : string.CompareOrdinal(a, b);

    private static string Key(string name)
    {
        var key = new System.Text.StringBuilder();
        for (int start = 0, end; start < name.Length; start = end)
        {
            for (end = start; end < name.Length && char.IsAsciiDigit(name[end]); )
                end++;
            if (end > start)
                key.Append(name[start..end].PadLeft(20, '0'));
            else
                key.Append(char.ToUpperInvariant(name[end++]));
        }
        return key.ToString();
    }
}
