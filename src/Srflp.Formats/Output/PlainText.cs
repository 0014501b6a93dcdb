using System.Globalization;
using System.Text;

namespace Srflp.Formats.Output;

/// <summary>Keeps users' text as text, and measures it.</summary>
internal static class PlainText
{
    public static void WriteText(this Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// The text with nothing that a terminal would obey, that XML forbids, or that turns the direction of what follows.
    /// </summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value is '\t' or '\n' or '\r' or 0x2028 or 0x2029)
                printable.Append(' ');
            else if (
                Rune.IsControl(rune)
                || rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF
            )
                printable.Append('\uFFFD');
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
    public static int Columns(Rune rune) =>
        rune.Value switch
        {
            < 0x300 => 1,
            _ when Rune.GetUnicodeCategory(rune)
                    is UnicodeCategory.NonSpacingMark
                        or UnicodeCategory.EnclosingMark
                        or UnicodeCategory.Format => 0,
            (>= 0x1100 and <= 0x115F)
            or (>= 0x2E80 and <= 0xA4CF)
            or (>= 0xAC00 and <= 0xD7A3)
            or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFE30 and <= 0xFE6F)
            or (>= 0xFF01 and <= 0xFF60)
            or (>= 0xFFE0 and <= 0xFFE6)
            or (>= 0x1F300 and <= 0x1FAFF)
            or (>= 0x20000 and <= 0x3FFFD) => 2,
            _ => 1,
        };

    /// <summary>
    /// The text, with its middle left out if it is wider than <paramref name="room"/>. Names often differ only at their
    /// end.
    /// </summary>
    public static string Shortened(string text, double room, Func<Rune, double> width)
    {
        List<Rune> runes = [.. text.EnumerateRunes()];
        if (runes.Sum(width) <= room)
            return text;
        room -= width(new Rune('…'));
        int head = 0,
            tail = runes.Count;
        for (double kept = 0; kept + width(runes[tail - 1]) <= room / 3; tail--)
            kept += width(runes[tail - 1]);
        for (room -= runes[tail..].Sum(width); width(runes[head]) <= room; head++)
            room -= width(runes[head]);
        return $"{string.Concat(runes[..head]).TrimEnd()}…{string.Concat(runes[tail..]).TrimStart()}";
    }
}
