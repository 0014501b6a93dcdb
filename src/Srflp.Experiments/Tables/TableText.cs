using System.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>A table for a terminal, and in Markdown.</summary>
internal static class TableText
{
    private const int Gutter = 2;

    public static string Plain(PaperTable table)
    {
        // The mark of an optimum hangs outside its column, so that the digits line up.
        var columns = table
            .Columns.Select(column =>
                column.Heading != "known"
                    ? column
                    : column with
                    {
                        Heading = "known ",
                        Cells =
                        [
                            .. column.Cells.Select(cell =>
                                cell.EndsWith(PaperTable.ProvedMark, StringComparison.Ordinal) ? cell : cell + " "
                            ),
                        ],
                    }
            )
            .ToList();
        int[] widths = Widths(columns);
        var text = new StringBuilder();
        foreach (var (name, first, count) in table.Groups)
        {
            widths[first] += Gutter + Math.Max(0, PlainText.Columns(name) - Span(first, count));
            text.Append(' ', first == table.Groups.First().First ? Span(0, first) : 0).Append(' ', 2 * Gutter);
            int rule = Span(first, count) - Gutter - PlainText.Columns(name);
            text.Append(name).Append(rule > 0 ? " " + new string('-', rule - 1) : "");
        }
        if (table.IsComparison)
            text.Append('\n');
        Line(columns.Select(column => column.Heading));
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row == 0 || (table.HasTotal && row == table.RowCount - 1))
                text.Append('-', Span(0, widths.Length)).Append('\n');
            Line(columns.Select(column => column.Cells[row]));
        }
        return text.Append('\n').AppendJoin('\n', table.Notes).Append('\n').ToString();

        int Span(int first, int count) => widths.Skip(first).Take(count).Sum() + Gutter * (count - 1);

        void Line(IEnumerable<string> cells) =>
            text.Append(string.Join(new string(' ', Gutter), Padded(cells, widths)).TrimEnd()).Append('\n');
    }

    public static string Markdown(PaperTable table)
    {
        List<PaperColumn> columns =
        [
            .. table.Columns.Select(column => new PaperColumn(
                null,
                Escaped(column.Group is null ? column.Heading : $"{column.Group}: {column.Heading}"),
                [.. column.Cells.Select(Escaped)]
            )),
        ];
        int[] widths = [.. Widths(columns).Select(width => Math.Max(3, width))];
        var text = new StringBuilder();
        Line(columns.Select(column => column.Heading));
        Line(widths.Select((width, index) => new string('-', width - 1) + (index == 0 ? '-' : ':')));
        for (int row = 0; row < table.RowCount; row++)
            Line(columns.Select(column => column.Cells[row]));
        return text.Append('\n')
            .AppendJoin('\n', table.Notes.Select(note => $"- {Escaped(note)}"))
            .Append('\n')
            .ToString();

        void Line(IEnumerable<string> cells) =>
            text.Append("| ").AppendJoin(" | ", Padded(cells, widths)).Append(" |\n");
    }

    private static int[] Widths(List<PaperColumn> columns) =>
        [.. columns.Select(column => column.Cells.Append(column.Heading).Max(cell => PlainText.Columns(cell)))];

    private static IEnumerable<string> Padded(IEnumerable<string> cells, int[] widths) =>
        cells.Select(
            (cell, index) =>
                new string(' ', widths[index] - PlainText.Columns(cell)) is var blank && index == 0
                    ? cell + blank
                    : blank + cell
        );

    /// <summary>An underscore inside a word, as in sko42_1, is no markup, and stays as it is.</summary>
    private static string Escaped(string text) =>
        string.Concat(
            text.Select(
                (letter, at) =>
                    "\\`*[]<>|&~$".Contains(letter)
                    || (
                        letter == '_'
                        && !(
                            at > 0
                            && at < text.Length - 1
                            && char.IsLetterOrDigit(text[at - 1])
                            && char.IsLetterOrDigit(text[at + 1])
                        )
                    )
                        ? $"\\{letter}"
                        : $"{letter}"
            )
        );
}
