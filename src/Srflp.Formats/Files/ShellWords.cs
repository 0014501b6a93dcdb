using System.Text;

namespace Srflp.Formats.Files;

/// <summary>Writes a command so that a shell hands on each of its words unchanged.</summary>
internal static class ShellWords
{
    public static string ForPosix(IEnumerable<string> words) => string.Join(' ', words.Select(QuotedForPosix));

    /// <summary>For the command prompt of Windows.</summary>
    public static string ForWindows(IEnumerable<string> words) => string.Join(' ', words.Select(QuotedForWindows));

    private static bool IsPlain(string word, string punctuation) =>
        word != "" && word.All(letter => char.IsLetterOrDigit(letter) || punctuation.Contains(letter));

    // Nothing can be escaped between single quotes, so a quote goes between two quoted pieces.
    private static string QuotedForPosix(string word) =>
        IsPlain(word, "-_./,=+:@%") ? word : "'" + word.Replace("'", @"'\''") + "'";

    private static string QuotedForWindows(string word)
    {
        if (IsPlain(word, @"-_./\=+:"))
            return word;
        var quoted = new StringBuilder("\"");
        int backslashes = 0;
        foreach (char letter in word)
        {
            // A program takes backslashes as they are, but before a quote it halves them.
            if (letter is '"' or '%')
                quoted.Append('\\', backslashes);
            backslashes = letter == '\\' ? backslashes + 1 : 0;

            // The prompt expands %NAME% even in quotes, and only outside them does ^ prevent that.
            quoted.Append(
                letter switch
                {
                    '"' => "\"\"",
                    '%' => "\"^%\"",
                    _ => $"{letter}",
                }
            );
        }
        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}
