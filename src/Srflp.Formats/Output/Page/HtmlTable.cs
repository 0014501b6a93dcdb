using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>A table of numbers with one column of text.</summary>
internal static class HtmlTable
{
    /// <summary>Each cell is a string, or <see cref="Markup"/>.</summary>
    public static Markup Of(string[] headings, IEnumerable<IReadOnlyList<object>> rows, int textColumn)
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

        Markup? CssClass(int column) => column == textColumn ? Markup.Of($" class=\"text\"") : null;
    }
}
