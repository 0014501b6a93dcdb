using System.Text;

namespace Srflp.Experiments.Tables;

/// <summary>A table in Markdown, padded so that its source is readable too.</summary>
internal static class MarkdownTable
{
    // Some renderers need three characters under a heading.
    private const int MinWidth = 3;
    private const string MarkupCharacters = "\\`*[]<>|&~$";

    public static string Render(PaperTable table)
    {
        var columns = table.Columns.Select(Escaped).ToList();
        int[] widths = [.. columns.Select(column => Math.Max(MinWidth, column.Width))];

        var text = new StringBuilder();
        AddLine(columns.Select(column => column.Heading));
        AddLine(widths.Select((width, column) => Rule(width, alignRight: column > 0)));
        for (int row = 0; row < table.RowCount; row++)
            AddLine(columns.Select(column => column.Cells[row]));
        text.Append('\n');
        foreach (string note in table.NotesWithBold)
            text.Append("- ").Append(Escaped(note)).Append('\n');
        return text.ToString();

        void AddLine(IEnumerable<string> cells) =>
            text.Append("| ").AppendJoin(" | ", TextTable.Padded(cells, widths)).Append(" |\n");
    }

    private static string Rule(int width, bool alignRight) => new string('-', width - 1) + (alignRight ? ':' : '-');

    /// <summary>Markdown has no heading over several columns, so each heading names its setting.</summary>
    private static PaperColumn Escaped(PaperColumn column)
    {
        string heading = column.Group is null ? column.Heading : $"{column.Group}: {column.Heading}";
        var cells = column.Cells.Select((cell, row) => column.IsBest(row) ? $"**{Escaped(cell)}**" : Escaped(cell));
        return column with { Heading = Escaped(heading), Cells = [.. cells] };
    }

    private static string Escaped(string text)
    {
        var escaped = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            if (IsMarkup(text, at))
                escaped.Append('\\');
            escaped.Append(text[at]);
        }
        return escaped.ToString();
    }

    /// <summary>An underscore inside a word, as in sko42_1, is no markup.</summary>
    private static bool IsMarkup(string text, int at)
    {
        if (text[at] != '_')
            return MarkupCharacters.Contains(text[at]);
        bool followsLetter = at > 0 && char.IsLetterOrDigit(text[at - 1]);
        bool precedesLetter = at + 1 < text.Length && char.IsLetterOrDigit(text[at + 1]);
        return !(followsLetter && precedesLetter);
    }
}
