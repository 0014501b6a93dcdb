namespace Srflp.Experiments.Tables;

/// <summary>A table as a booktabs <c>tabular</c>, to <c>\input</c> under the paper's own caption.</summary>
internal static class LatexTable
{
    private const string TableMacro = @"\srflptable";
    private const string ShrinkMacro = @"\srflpshrink";

    private static readonly string[] SmallerSizes = ["small", "footnotesize", "scriptsize", "tiny"];

    public static string Render(PaperTable table)
    {
        List<string> lines = [@"% Needs \usepackage{booktabs}."];
        var words = table.Columns.Skip(1).Select(column => column.Kind.Word()).Distinct();
        lines.Add($"% Made with --table-columns {string.Join(',', words)}.");
        lines.AddRange(table.NotesWithBold.Select(note => $"% {note}"));
        lines.Add(Command("begingroup"));
        lines.Add(Command("setlength", @"\tabcolsep", $"{LatexWidth.Padding}pt") + "%");
        lines.Add($@"\def{TableMacro}{{%");
        lines.AddRange(Tabular(table));
        lines.Add("}%");
        lines.AddRange(Shrinking());
        lines.Add(TableMacro + Command("endgroup"));
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>Only LaTeX knows the paper's font and line. \resizebox would need one more package.</summary>
    private static string[] Shrinking() =>
        [
            "% The type gets smaller until the table fits the line.",
            $@"\def{ShrinkMacro}#1{{\sbox0{{{TableMacro}}}\ifdim\wd0>\linewidth#1\fi}}%",
            string.Concat(SmallerSizes.Select(size => ShrinkMacro + Command(size))),
        ];

    private static List<string> Tabular(PaperTable table)
    {
        string alignments = string.Concat(table.Columns.Select(Alignment));
        List<string> lines = [Command("begin", "tabular", alignments), Command("toprule")];
        if (table.IsComparison)
            lines.AddRange(SettingNames(table.Groups));
        lines.AddRange(Headings(table.Columns));
        for (int row = 0; row < table.RowCount; row++)
        {
            if (table.HasRuleAbove(row))
                lines.Add(Command("midrule"));
            string name = Escaped(table.Columns[0].Cells[row]);
            var figures = table.Columns.Skip(1).Select(column => Figure(column.Cells[row], column.IsBest(row)));
            lines.Add(Row([name, .. figures]));
        }
        lines.Add(Command("bottomrule"));
        lines.Add(Command("end", "tabular") + "%");
        return lines;
    }

    private static string Alignment(PaperColumn column) =>
        column.Kind switch
        {
            TableColumn.Instance => "l",
            // The mark of an optimum hangs into the blank after its column.
            TableColumn.Known => @"r@{\quad}",
            _ => "r",
        };

    private static IEnumerable<string> Headings(List<PaperColumn> columns)
    {
        var headings = columns.Select(column => LatexWidth.HeadingLines(column.Kind)).ToList();
        yield return Row(headings.Select(heading => heading.Upper == "n" ? "$n$" : Escaped(heading.Upper)));
        if (headings.Any(heading => heading.Lower != ""))
            yield return Row(headings.Select(heading => Escaped(heading.Lower)));
    }

    /// <summary>Each option that tells a setting from its like gets a line, so that it widens no column.</summary>
    private static string Stacked(string name)
    {
        string[] lines = name.Replace(" (", "\n(").Replace(", ", ",\n").Split('\n');
        return lines.Length == 1 ? Escaped(name) : Command("shortstack", string.Join(@"\\", lines.Select(Escaped)));
    }

    /// <summary>A row with each setting's name over its columns, and a line of rules under the names.</summary>
    private static string[] SettingNames(List<ColumnGroup> groups)
    {
        var blanks = Enumerable.Repeat("", groups[0].First);
        var names = groups.Select(group => Command("multicolumn", $"{group.Count}", "c", Stacked(group.Name)));
        var rules = groups.Select(group => Command("cmidrule(lr)", $"{group.First + 1}-{group.First + group.Count}"));
        return [Row(blanks.Concat(names)), string.Join(' ', rules)];
    }

    /// <summary>A command, with each argument in braces.</summary>
    private static string Command(string name, params string[] arguments) =>
        @"\" + name + string.Concat(arguments.Select(argument => "{" + argument + "}"));

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string Figure(string cell, bool isBest)
    {
        if (cell == TableFigures.Missing)
            return "--";
        string figure = cell.TrimEnd(PaperTable.OptimumMark);
        bool needsMathMode = figure.AsSpan().ContainsAny("-<>");
        if (needsMathMode)
            figure = $"${(isBest ? Command("mathbf", figure) : figure)}$";
        else if (isBest)
            figure = Command("textbf", figure);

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
