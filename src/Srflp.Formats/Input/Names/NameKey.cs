using System.Text;

namespace Srflp.Formats.Input.Names;

/// <summary>What two spellings of one name have in common.</summary>
internal static class NameKey
{
    // Unicode normalisation needs ICU, which the binary does without. Each entry is a mark, then pairs of bare and
    // accented letter.
    private static readonly string[] Accents =
    [
        "\u0300aàeèiìoòuù",
        "\u0301aáeéiíoóuúyýcćnńsśzź",
        "\u0302aâeêiîoôuû",
        "\u0303aãnñoõ",
        "\u0308aäeëiïoöuüyÿеё",
        "\u030Aaåuů",
        "\u0327cçsş",
        "\u030Ccčdďeěnňrřsštťzž",
        "\u0328aąeę",
        "\u0307zż",
        "\u030Boőuű",
        "\u0306aăgğий",
    ];

    /// <summary>The text without stray spaces or invisible characters.</summary>
    public static string Tidy(string text)
    {
        if (IsTidyAscii(text))
            return text;
        var tidy = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (letter is '\u200B' or '\uFEFF' or '\u00AD' or '\u200E' or '\u200F' or '\u2060')
                continue;
            if (!char.IsWhiteSpace(letter) && !char.IsControl(letter))
                tidy.Append(letter);
            else if (tidy.Length > 0 && tidy[^1] != ' ')
                tidy.Append(' ');
        }
        return tidy.ToString().TrimEnd();
    }

    /// <summary>
    /// Letter case, spacing, typographic marks and the spelling of a whole number make no difference.
    /// </summary>
    public static string Of(string name)
    {
        string key = Tidy(name).ToLowerInvariant();
        if (!Ascii.IsValid(key))
            key = Decompose(string.Concat(key.Where(letter => !IsLostInOutput(letter))));
        var whole = key.AsSpan(0, key.EndsWith(".0", StringComparison.Ordinal) ? key.Length - 2 : key.Length);
        if (whole.IsEmpty || whole.ContainsAnyExceptInRange('0', '9'))
            return key;
        if (whole.Length == key.Length && key[0] != '0')
            return key;
        return whole.TrimStart('0') is { IsEmpty: false } digits ? digits.ToString() : "0";
    }

    private static bool IsTidyAscii(ReadOnlySpan<char> text)
    {
        bool hasStraySpace = text is [' ', ..] or [.., ' '] || text.IndexOf("  ") >= 0;
        return !hasStraySpace && !text.ContainsAnyExceptInRange(' ', '~');
    }

    /// <summary>The marks that turn the direction of writing, and the sign that outputs have in their place.</summary>
    private static bool IsLostInOutput(char letter) =>
        letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFFFD';

    public static string WithoutAccents(string key) =>
        Ascii.IsValid(key) ? key : string.Concat(key.Where(letter => letter is < '\u0300' or > '\u036F'));

    /// <summary>
    /// The edits, swaps of neighbours included, that turn the start of one key into that of the other.
    /// </summary>
    public static int Distance(string a, string b)
    {
        const int Longest = 64;
        int rows = Math.Min(a.Length, Longest),
            columns = Math.Min(b.Length, Longest),
            width = columns + 1;
        Span<int> edits = stackalloc int[(rows + 1) * width];
        for (int i = 0, at = 0; i <= rows; i++)
        {
            for (int j = 0; j <= columns; j++, at++)
            {
                edits[at] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[at - 1], edits[at - width]) + 1,
                            edits[at - width - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[at] = Math.Min(edits[at], edits[at - 2 * width - 2] + 1);
            }
        }
        return edits[^1];
    }

    /// <summary>
    /// Whether two keys look like one name mistyped, and not like "Mill 1" and "Mill 2" or "Dock A" and "Dock B".
    /// </summary>
    public static bool LookAlike(string a, string b)
    {
        if (Math.Abs(a.Length - b.Length) > 2 || !a.Where(char.IsDigit).SequenceEqual(b.Where(char.IsDigit)))
            return false;
        if (WithoutAccents(a).Where(char.IsLetterOrDigit).SequenceEqual(WithoutAccents(b).Where(char.IsLetterOrDigit)))
            return true;
        return Math.Min(a.Length, b.Length) >= 4 && char.IsLetter(a[^2]) && char.IsLetter(b[^2]) && Distance(a, b) == 1;
    }

    private static string Decompose(string key)
    {
        var plain = new StringBuilder();
        foreach (char letter in key)
        {
            string? accent =
                letter < 0xC0
                    ? null
                    : Array.Find(Accents, entry => entry.IndexOf(letter) is > 0 and int at && at % 2 == 0);
            plain.Append(
                letter switch
                {
                    _ when accent is not null => $"{accent[accent.IndexOf(letter) - 1]}{accent[0]}",
                    'ß' => "ss",
                    'ς' => "σ",
                    '‘' or '’' => "'",
                    '“' or '”' => "\"",
                    '‐' or '‑' or '–' or '—' or '−' => "-",
                    >= '！' and <= '～' => $"{(char)(letter - '！' + '!')}",
                    _ => $"{letter}",
                }
            );
        }
        return plain.ToString();
    }
}
