using System.Text;

namespace Srflp.Formats.Output.Picture;

/// <summary>How much room text takes. The reader's font is unknown, so the widths are those of a broad one.</summary>
internal static class Lettering
{
    public static double Width(string text, double size) => text.EnumerateRunes().Sum(Ems) * size;

    public static string Fitted(string text, double size, double room) =>
        PlainText.Shortened(PlainText.Printable(text), room / size, Ems);

    private static double Ems(Rune rune) =>
        rune.Value switch
        {
            'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or ';' or '\'' or '|' or ' ' => 0.31,
            'f' or 'r' or 't' or '-' or '(' or ')' or '/' => 0.4,
            'm' or 'w' or 'M' or 'W' or '@' or '%' or '…' => 0.95,
            _ => PlainText.Columns(rune) switch
            {
                0 => 0,
                2 => 1.05,
                _ => Rune.IsUpper(rune) ? 0.72 : 0.62,
            },
        };
}
