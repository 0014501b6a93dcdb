using System.Text;

namespace Srflp.Experiments.Tables;

/// <summary>A table as a booktabs <c>tabular</c>, to <c>\input</c> under the paper's own caption.</summary>
internal static class TableLatex
{
    public static string Render(PaperTable table)
    {
        List<string> lines = ["% Needs \\usepackage{booktabs}.", .. table.Notes.Select(note => $"% {note}")];
        lines.Add($"\\begin{{tabular}}{{l{new string('r', table.Columns.Count - 1)}}}");
        lines.Add("\\toprule");
        if (table.IsComparison)
        {
            var blanks = Enumerable.Repeat("", table.Groups.First().First);
            Row(
                blanks.Concat(
                    table.Groups.Select(group => $"\\multicolumn{{{group.Count}}}{{c}}{{{Escaped(group.Name)}}}")
                )
            );
            lines.Add(
                string.Join(
                    ' ',
                    table.Groups.Select(group => $"\\cmidrule(lr){{{group.First + 1}-{group.First + group.Count}}}")
                )
            );
        }
        Row(table.Columns.Select(column => column.Heading == "n" ? "$n$" : Escaped(column.Heading)));
        for (int row = 0; row < table.RowCount; row++)
        {
            if (row == 0 || (table.HasTotal && row == table.RowCount - 1))
                lines.Add("\\midrule");
            Row(
                table.Columns.Select(
                    (column, index) => index == 0 ? Escaped(column.Cells[row]) : Figure(column.Cells[row])
                )
            );
        }
        return string.Join('\n', [.. lines, "\\bottomrule", "\\end{tabular}", ""]);

        void Row(IEnumerable<string> cells) => lines.Add($"{string.Join(" & ", cells)} \\\\");
    }

    private static string Figure(string cell) =>
        cell == PaperTable.Missing ? "--"
        : cell.AsSpan().ContainsAny("-<>") ? Marked($"${cell.Replace(PaperTable.ProvedMark, "")}$", cell)
        : Marked(cell.Replace(PaperTable.ProvedMark, ""), cell);

    private static string Marked(string figure, string cell) =>
        cell.EndsWith(PaperTable.ProvedMark, StringComparison.Ordinal) ? figure + "\\rlap{$^*$}" : figure;

    private static string Escaped(string text)
    {
        var escaped = new StringBuilder();
        foreach (char letter in text)
        {
            escaped.Append(
                letter switch
                {
                    '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
                    // At the start of a row, these would be taken as arguments of the line break before it.
                    '[' or '*' => $"{{{letter}}}",
                    '\\' => "\\textbackslash{}",
                    '~' => "\\textasciitilde{}",
                    '^' => "\\textasciicircum{}",
                    '<' => "\\textless{}",
                    '>' => "\\textgreater{}",
                    '|' => "\\textbar{}",
                    _ => $"{letter}",
                }
            );
        }
        return escaped.ToString();
    }
}
