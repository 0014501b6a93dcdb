using System.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>A table for a terminal.</summary>
internal sealed class TextTable
{
    /// <summary>The blanks between two columns. Between two settings there are twice as many.</summary>
    private const int Gutter = 2;

    private readonly StringBuilder text = new();
    private readonly PaperTable table;
    private readonly List<PaperColumn> columns;
    private readonly int[] widths;

    private TextTable(PaperTable table)
    {
        this.table = table;
        columns = [.. table.Columns.Select(WithHangingMarks)];
        widths = [.. columns.Select(column => column.Width)];
        foreach (var group in table.Groups)
        {
            int overhang = Math.Max(0, PlainText.Columns(group.Name) - WidthOf(group.First, group.Count));
            widths[group.First] += Gutter + overhang;
        }
    }

    public static string Render(PaperTable table) => new TextTable(table).Render();

    /// <summary>A row's cells at their columns' widths: the name to the left, and the figures to the right.</summary>
    public static IEnumerable<string> Padded(IEnumerable<string> cells, int[] widths)
    {
        foreach (var (column, cell) in cells.Index())
        {
            string blanks = new(' ', widths[column] - PlainText.Columns(cell));
            yield return column == 0 ? cell + blanks : blanks + cell;
        }
    }

    /// <summary>The mark of an optimum hangs outside its column, so that the digits line up.</summary>
    private static PaperColumn WithHangingMarks(PaperColumn column)
    {
        if (column.Kind != TableColumn.Known)
            return column;
        var cells = column.Cells.Select(cell => cell.EndsWith(PaperTable.OptimumMark) ? cell : cell + " ");
        return column with { Heading = column.Heading + " ", Cells = [.. cells] };
    }

    private string Render()
    {
        if (table.IsComparison)
            AddSettingNames();
        AddLine(columns.Select(column => column.Heading));
        for (int row = 0; row < table.RowCount; row++)
        {
            if (table.HasRuleAbove(row))
                text.Append('-', WidthOf(0, columns.Count)).Append('\n');
            AddLine(columns.Select(column => column.Cells[row]));
        }
        text.Append('\n');
        foreach (string note in table.Notes)
            text.Append(note).Append('\n');
        return text.ToString();
    }

    /// <summary>The line above the headings, where a rule extends each setting's name over its columns.</summary>
    private void AddSettingNames()
    {
        var groups = table.Groups;
        text.Append(' ', WidthOf(0, groups[0].First));
        foreach (var group in groups)
        {
            text.Append(' ', 2 * Gutter).Append(group.Name);
            int room = WidthOf(group.First, group.Count) - Gutter - PlainText.Columns(group.Name);
            if (room > 0)
                text.Append(' ').Append('-', room - 1);
        }
        text.Append('\n');
    }

    private void AddLine(IEnumerable<string> cells)
    {
        string line = string.Join(new string(' ', Gutter), Padded(cells, widths));
        text.Append(line.TrimEnd()).Append('\n');
    }

    /// <summary>The width of some neighbouring columns, with the gutters between them.</summary>
    private int WidthOf(int first, int count) => widths.Skip(first).Take(count).Sum() + Gutter * (count - 1);
}
