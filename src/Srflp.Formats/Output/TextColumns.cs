using System.Text;

namespace Srflp.Formats.Output;

/// <summary>Sets a table for a terminal.</summary>
internal static class TextColumns
{
    private const int WidestCell = 40;
    private const string BetweenColumns = "  ";

    /// <summary>One line a row, headings first. Text is set to the left, and the other columns to the right.</summary>
    public static List<string> Table(string[] headings, List<string[]> rows, params int[] textColumns)
    {
        List<string[]> shown = [.. rows.Prepend(headings).Select(row => Array.ConvertAll(row, Cell))];
        int[] widths = new int[headings.Length];
        for (int column = 0; column < widths.Length; column++)
            widths[column] = shown.Max(row => PlainText.Columns(row[column]));
        return shown.ConvertAll(row => Line(row, widths, textColumns));
    }

    private static string Cell(string text) =>
        PlainText.Shortened(PlainText.Printable(text), WidestCell, rune => PlainText.Columns(rune));

    private static string Line(string[] cells, int[] widths, int[] textColumns)
    {
        var line = new StringBuilder();
        foreach (var (column, cell) in cells.Index())
        {
            string padding = new(' ', widths[column] - PlainText.Columns(cell));
            line.Append(textColumns.Contains(column) ? cell + padding : padding + cell);
            line.Append(BetweenColumns);
        }
        return line.ToString().TrimEnd() + "\n";
    }
}
