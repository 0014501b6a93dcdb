namespace Srflp.Experiments.Tables;

/// <summary>A table as a booktabs <c>tabular</c>, to <c>\input</c> under the paper's own caption.</summary>
internal static class LatexTable
{
    public static string Render(PaperTable table)
    {
        List<string> lines = [@"% Needs \usepackage{booktabs}."];
        lines.AddRange(table.Notes.Select(note => $"% {note}"));
        string alignments = "l" + new string('r', table.Columns.Count - 1);
        lines.Add(Command("begin", "tabular", alignments));
        lines.Add(Command("toprule"));
        if (table.IsComparison)
            lines.AddRange(SettingNames(table.Groups));
        lines.Add(Row(table.Columns.Select(Heading)));
        for (int row = 0; row < table.RowCount; row++)
        {
            if (table.HasRuleAbove(row))
                lines.Add(Command("midrule"));
            string name = Escaped(table.Columns[0].Cells[row]);
            var figures = table.Columns.Skip(1).Select(column => Figure(column.Cells[row]));
            lines.Add(Row([name, .. figures]));
        }
        lines.Add(Command("bottomrule"));
        lines.Add(Command("end", "tabular"));
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>A row with each setting's name over its columns, and a line of rules under the names.</summary>
    private static string[] SettingNames(List<ColumnGroup> groups)
    {
        var blanks = Enumerable.Repeat("", groups[0].First);
        var names = groups.Select(group => Command("multicolumn", $"{group.Count}", "c", Escaped(group.Name)));
        var rules = groups.Select(group => Command("cmidrule(lr)", $"{group.First + 1}-{group.First + group.Count}"));
        return [Row(blanks.Concat(names)), string.Join(' ', rules)];
    }

    /// <summary>A command, with each argument in braces.</summary>
    private static string Command(string name, params string[] arguments) =>
        @"\" + name + string.Concat(arguments.Select(argument => "{" + argument + "}"));

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Heading(PaperColumn column) => column.Heading == "n" ? "$n$" : Escaped(column.Heading);

    private static string Figure(string cell)
    {
        if (cell == TableFigures.Missing)
            return "--";
        string figure = cell.TrimEnd(PaperTable.OptimumMark);
        bool needsMathMode = figure.AsSpan().ContainsAny("-<>");
        if (needsMathMode)
            figure = $"${figure}$";

        // The mark takes no width, so that the digits line up.
        return cell.EndsWith(PaperTable.OptimumMark) ? figure + Command("rlap", "$^*$") : figure;
    }

    private static string Escaped(string text) => string.Concat(text.Select(Escaped));

    private static string Escaped(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => @"\" + letter,
            // At the start of a row, these would be taken as arguments of the line break before it.
            '[' or '*' => "{" + letter + "}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            _ => letter.ToString(),
        };
}
