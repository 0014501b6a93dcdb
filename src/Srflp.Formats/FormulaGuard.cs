using System.Text;

namespace Srflp.Formats;

/// <summary>
/// Keeps a spreadsheet from taking a name in a CSV file for a formula. It may split the file at another separator than
/// ours, and then pays no heed to the quotes, so a cell may also begin after any comma or semicolon in the name.
/// </summary>
internal static class FormulaGuard
{
    private const char Guard = '\'';

    /// <summary>The name with an apostrophe wherever a formula could begin.</summary>
    public static string Add(string name)
    {
        var guarded = new StringBuilder();
        for (int at = 0; at < name.Length; at++)
        {
            if (MayBeginCell(name, at) && BeginsFormula(name.AsSpan(at)))
                guarded.Append(Guard);
            guarded.Append(name[at]);
        }
        return guarded.ToString();
    }

    /// <summary>The name that <see cref="Add"/> was given. Users put an apostrophe before a number too.</summary>
    public static string Remove(string text)
    {
        var name = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            bool mayBeGuard = at == 0 || (MayBeginCell(text, at) && BeginsFormula(text.AsSpan(at + 1)));
            if (text[at] != Guard || !mayBeGuard)
                name.Append(text[at]);
        }
        return name.ToString();
    }

    private static bool MayBeginCell(string text, int at) => at == 0 || text[at - 1] is ',' or ';';

    private static bool BeginsFormula(ReadOnlySpan<char> text)
    {
        while (text is [var first, .. var rest] && (first == '"' || char.IsWhiteSpace(first)))
            text = rest;
        return text is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
    }
}
