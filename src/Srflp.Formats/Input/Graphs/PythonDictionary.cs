using System.Text;
using Srflp.Formats.Input.Numeric;

namespace Srflp.Formats.Input.Graphs;

/// <summary>Reads a dictionary as Python prints it, as far as its keys and numbers.</summary>
internal static class PythonDictionary
{
    /// <summary>The text of each value, by its key. The text includes its braces.</summary>
    public static Dictionary<string, string> Parse(string text)
    {
        Dictionary<string, string> values = [];
        foreach (string item in SplitOutsideBrackets(text[1..^1], ','))
        {
            if (SplitOutsideBrackets(item, ':') is [var key, var value])
                values[key.Trim().Trim('\'', '"')] = value.Trim();
        }
        return values;
    }

    /// <summary>The number in 3, '3' or np.float64(3.0), or null if there is none.</summary>
    public static double? Number(string value)
    {
        int bracket = value.IndexOf('(');
        if (bracket > 0 && value[^1] == ')')
            value = value[(bracket + 1)..^1];
        return NumberToken.TryParse(Encoding.UTF8.GetBytes(value.Trim('\'', '"')), out double number) ? number : null;
    }

    /// <summary>Splits at a mark wherever it is outside all brackets and quotes.</summary>
    public static List<string> SplitOutsideBrackets(string text, char mark)
    {
        List<string> parts = [];
        int start = 0;
        int depth = 0;
        for (int at = 0; at < text.Length; at++)
        {
            char letter = text[at];
            if (letter is '\'' or '"')
                at = ClosingQuote(text, at);
            else if (letter is '(' or '[' or '{')
                depth++;
            else if (letter is ')' or ']' or '}')
                depth--;
            else if (letter == mark && depth == 0)
            {
                parts.Add(text[start..at]);
                start = at + 1;
            }
        }
        parts.Add(text[start..]);
        return parts;
    }

    private static int ClosingQuote(string text, int opening)
    {
        int at = opening + 1;
        while (at < text.Length && text[at] != text[opening])
            at += text[at] == '\\' ? 2 : 1;
        return at;
    }
}
