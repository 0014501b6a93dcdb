using System.Text;

namespace Srflp.Formats.Output.Picture;

/// <summary>How much room text takes. The reader's font is unknown, so the widths are those of a broad one.</summary>
internal static class Lettering
{
    /// <summary>How far the baseline is below the middle of the letters, as a share of the font size.</summary>
    public const double BaselineBelowMiddle = 0.35;

    /// <summary>Bold letters are this many times as wide.</summary>
    public const double BoldWidening = 1.1;

    public static double Width(string text, double fontSize) => text.EnumerateRunes().Sum(RelativeWidth) * fontSize;

    /// <summary>The text, shortened if it is wider than the room.</summary>
    public static string Fitted(string text, double fontSize, double room) =>
        PlainText.Shortened(PlainText.Printable(text), room / fontSize, RelativeWidth);

    /// <summary>The text broken at spaces into lines that fit. A word that is too wide is shortened.</summary>
    public static List<string> Wrapped(string text, double fontSize, double room)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", fontSize) <= room)
                lines[^1] += $" {word}";
            else
                lines.Add(Fitted(word, fontSize, room));
        }
        return lines;
    }

    /// <summary>A letter's width as a share of the font size.</summary>
    private static double RelativeWidth(Rune rune) =>
        rune.Value switch
        {
            'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or ';' or '\'' or '|' or ' ' => 0.31,
            Readable.NarrowSpace or Readable.NoBreakSpace => 0.31,
            'f' or 'r' or 't' or '-' or '(' or ')' or '/' => 0.4,
            'm' or 'w' or 'M' or 'W' or '@' or '%' or '…' => 0.95,
            _ when PlainText.Columns(rune) == 0 => 0,
            _ when PlainText.Columns(rune) == 2 => 1.05,
            _ when Rune.IsUpper(rune) => 0.72,
            _ => 0.62,
        };
}
