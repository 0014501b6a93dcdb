using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Rules;

/// <summary>Ways to take the text of a rule apart.</summary>
internal static class RuleText
{
    public static string Unquote(string text) =>
        text is ['"' or '\'' or '“' or '„' or '‘', .. var inner, '"' or '\'' or '”' or '“' or '’']
            ? inner.Replace("\"\"", "\"")
            : text;

    /// <summary>A facility by its name, with or without quotes, or else by its number.</summary>
    public static int? FindInRule(this NameTable names, string text) =>
        names.Find(text) ?? names.FindOrNumber(Unquote(text));

    /// <summary>What stands left and right of any of some phrases, wherever they are in the rule.</summary>
    public static IEnumerable<(string Left, string Right)> Cuts(string rule, params string[] phrases)
    {
        foreach (string words in phrases)
        {
            string phrase = $" {words} ";
            int at = rule.IndexOf(phrase, StringComparison.OrdinalIgnoreCase);
            while (at > 0)
            {
                yield return (rule[..at], rule[(at + phrase.Length)..]);
                at = rule.IndexOf(phrase, at + 1, StringComparison.OrdinalIgnoreCase);
            }
        }
    }

    /// <summary>What follows the first of the phrases that the rule begins with, or null.</summary>
    public static string? After(string rule, params string[] phrases)
    {
        foreach (string words in phrases)
        {
            bool begins = rule.StartsWith(words, StringComparison.OrdinalIgnoreCase);
            if (begins && rule[words.Length..] is [' ' or ':', .. var rest])
                return rest.TrimStart();
        }
        return null;
    }

    /// <summary>What stands before the word that the rule ends with, or null.</summary>
    public static string? Before(string rule, string word) =>
        rule.EndsWith($" {word}", StringComparison.OrdinalIgnoreCase) ? rule[..^(word.Length + 1)] : null;
}
