using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>A table of numbers with one column of text.</summary>
internal static class HtmlTable
{
    private const int MostRowsOfLongRow = 20;
    private const int MostRowsKeptTogether = 24;
    private const int MostRowsWithoutScrolling = 100;

    /// <summary>How many rows of a table of facilities are shown.</summary>
    public static int ShownRows(int rows, Layout layout) =>
        LongRow.Is(layout) ? Math.Min(rows, MostRowsOfLongRow) : rows;

    /// <summary>A section with a long table may run over pages, and a very long table scrolls.</summary>
    public static string SectionClass(int rows) =>
        rows switch
        {
            > MostRowsWithoutScrolling => "long very-long",
            > MostRowsKeptTogether => "long",
            _ => "",
        };

    /// <summary>The note over a table that is cut short, or null if it is whole.</summary>
    public static string? NoteOfCut(int shown, int rows) =>
        shown < rows
            ? $"The first {Readable.Number(shown)} of {Readable.Number(rows)}; a .json result has them all."
            : null;

    public static Markup ShareWithBar(double percent, double barPercent) =>
        Markup.Of($"""{Figures.Percent(percent)}<span class="bar"><i style="width:{barPercent}%"></i></span>""");

    /// <summary>Each cell is a string, or <see cref="Markup"/>. A phone does without the minor columns.</summary>
    public static Markup Of(
        string[] headings,
        IEnumerable<IReadOnlyList<object>> rows,
        int textColumn,
        Predicate<string>? isMinor = null
    )
    {
        var html = Markup.Of($"<table><thead><tr>");
        foreach (var (column, heading) in headings.Index())
            html.Add($"<th{CssClass(column)}>{heading}</th>");
        html.Line($"</tr></thead><tbody>");
        foreach (var row in rows)
        {
            html.Add($"<tr>");
            foreach (var (column, cell) in row.Index())
                html.Add($"<td{CssClass(column)}>{cell}</td>");
            html.Line($"</tr>");
        }
        return html.Add($"</tbody></table>");

        Markup? CssClass(int column)
        {
            if (column == textColumn)
                return Markup.Of($" class=\"text\"");
            return isMinor?.Invoke(headings[column]) == true ? Markup.Of($" class=\"minor\"") : null;
        }
    }
}
