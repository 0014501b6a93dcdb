using System.Globalization;
using System.Text;

namespace Srflp.Formats.Output;

/// <summary>Keeps users' text as text, and measures it.</summary>
internal static class PlainText
{
    private const char Ellipsis = '…';

    // No letter before this one is wide or combines with another.
    private const int FirstCombiningMark = 0x300;

    public static void WriteText(this Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// The text with nothing that a terminal would obey, that XML forbids, or that turns the direction of what follows.
    /// </summary>
    public static string Printable(string text)
    {
        bool isPlainAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPlainAscii)
            return text;
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (IsTabOrLineBreak(rune))
                printable.Append(' ');
            else if (Rune.IsControl(rune) || TurnsDirection(rune) || IsForbiddenInXml(rune))
                printable.Append(Rune.ReplacementChar.ToString());
            else
                printable.Append(rune.ToString());
        }
        return printable.ToString();
    }

    /// <summary>The text as the content or a quoted attribute of an SVG or HTML element.</summary>
    public static string Escaped(string text) =>
        Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>The terminal columns that the text fills.</summary>
    public static int Columns(string text)
    {
        int columns = 0;
        foreach (var rune in text.EnumerateRunes())
            columns += Columns(rune);
        return columns;
    }

    /// <summary>None for a combining mark, and two for East Asian scripts and emoji.</summary>
    public static int Columns(Rune rune)
    {
        if (rune.Value < FirstCombiningMark)
            return 1;
        if (TakesNoRoom(rune))
            return 0;
        return IsWide(rune) ? 2 : 1;
    }

    /// <summary>
    /// The text, with its middle left out if it is wider than <paramref name="room"/>. Names often differ only at their
    /// end, so that gets a third of the room.
    /// </summary>
    public static string Shortened(string text, double room, Func<Rune, double> width)
    {
        List<Rune> runes = [.. text.EnumerateRunes()];
        if (runes.Sum(width) <= room)
            return text;
        room -= width(new Rune(Ellipsis));

        int tailStart = runes.Count;
        double tailWidth = 0;
        while (tailWidth + width(runes[tailStart - 1]) <= room / 3)
        {
            tailStart--;
            tailWidth += width(runes[tailStart]);
        }
        var tail = runes[tailStart..];

        int headEnd = 0;
        double roomForHead = room - tail.Sum(width);
        while (width(runes[headEnd]) <= roomForHead)
        {
            roomForHead -= width(runes[headEnd]);
            headEnd++;
        }
        var head = runes[..headEnd];
        return string.Concat(head).TrimEnd() + Ellipsis + string.Concat(tail).TrimStart();
    }

    private static bool IsTabOrLineBreak(Rune rune) => rune.Value is '\t' or '\n' or '\r' or 0x2028 or 0x2029;

    // Unicode's bidirectional embeddings, overrides and isolates.
    private static bool TurnsDirection(Rune rune) =>
        rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);

    private static bool IsForbiddenInXml(Rune rune) => rune.Value is 0xFFFE or 0xFFFF;

    private static bool TakesNoRoom(Rune rune)
    {
        var category = Rune.GetUnicodeCategory(rune);
        return category is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format;
    }

    private static bool IsWide(Rune rune) =>
        rune.Value switch
        {
            >= 0x1100 and <= 0x115F => true, // Hangul letters
            >= 0x2E80 and <= 0xA4CF => true, // Chinese, Japanese and Yi
            >= 0xAC00 and <= 0xD7A3 => true, // Hangul syllables
            >= 0xF900 and <= 0xFAFF => true, // compatibility ideographs
            >= 0xFE30 and <= 0xFE6F => true, // vertical and small punctuation
            >= 0xFF01 and <= 0xFF60 => true, // full-width letters
            >= 0xFFE0 and <= 0xFFE6 => true, // full-width signs
            >= 0x1F300 and <= 0x1FAFF => true, // emoji
            >= 0x20000 and <= 0x3FFFD => true, // rarer ideographs
            _ => false,
        };
}
