using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Where a worksheet stores something other than its user sees. Rows and columns are counted as the file does, from 0.
/// </summary>
/// <param name="HiddenRows">Those that are hidden or filtered out.</param>
/// <param name="HiddenColumns">Those that are hidden.</param>
/// <param name="DoubtfulZeros">Formulas whose 0 may be a result, or may stand in for one.</param>
internal sealed record Unseen(
    IReadOnlySet<int> HiddenRows,
    IReadOnlySet<int> HiddenColumns,
    IReadOnlySet<(int Row, int Column)> DoubtfulZeros
)
{
    public static readonly Unseen None = new(new HashSet<int>(), new HashSet<int>(), new HashSet<(int, int)>());

    private const int MostListed = 5;

    /// <summary>The warnings that are due when an area of the sheet is read.</summary>
    public IEnumerable<string> Warnings(Sheet sheet, Area area) =>
        new[] { OfHiddenLines(sheet, area), OfCoveredCells(sheet, area), OfZeros(sheet, area) }.OfType<string>();

    private static IEnumerable<(int Row, int Column)> FilledCells(Sheet sheet, Area area)
    {
        for (int row = Math.Max(0, area.Top); row <= Math.Min(area.Bottom, sheet.Height - 1); row++)
        {
            for (int column = area.Left; column <= Math.Min(area.Right, sheet.RowLength(row) - 1); column++)
            {
                if (sheet.HasNumberAt(row, column) || !sheet[row, column].IsBlank)
                    yield return (row, column);
            }
        }
    }

    private static string? OfCoveredCells(Sheet sheet, Area area)
    {
        if (!sheet.HasMerges)
            return null;

        // Some ways to merge keep a name in every cell. A number or a letter that is kept so is one more flow.
        bool Matters(Cell stored, Cell shown) =>
            !stored.IsNothing && (stored.IsNumber || stored.Text.Length == 1 || stored.Key != shown.Key);
        var covered = FilledCells(sheet, area)
            .Where(at => sheet.IsCovered(at.Row, at.Column))
            .Where(at => Matters(sheet[at.Row, at.Column], sheet.Shown(at.Row, at.Column)));
        if (FirstOf(covered) is not var (row, column, others))
            return null;
        return $"{sheet.Place(row, column)}: {Phrase.Quote(sheet[row, column].Text)} is hidden under a merged cell"
            + $"{others}, and a flow there is read like the rest; unmerge the cells, and delete what should not count";
    }

    private static (int Row, int Column, string Others)? FirstOf(IEnumerable<(int Row, int Column)> cells)
    {
        if (cells.ToList() is not [var first, ..] all)
            return null;
        return (first.Row, first.Column, all.Count == 1 ? "" : $", like {all.Count - 1:N0} more");
    }

    private string? OfHiddenLines(Sheet sheet, Area area)
    {
        if (HiddenRows.Count + HiddenColumns.Count == 0)
            return null;
        SortedSet<int> rows = [];
        SortedSet<int> columns = [];
        foreach (var cell in FilledCells(sheet, area))
        {
            var (row, column) = sheet.CellInFile(cell.Row, cell.Column);
            if (HiddenRows.Contains(row))
                rows.Add(row);
            if (HiddenColumns.Contains(column))
                columns.Add(column);
        }
        string[] lines =
        [
            .. rows.Select(row => $"row {row + 1}"),
            .. columns.Select(column => $"column {Area.Letters(column)}"),
        ];
        if (lines.Length == 0)
            return null;
        string verb = lines.Length == 1 ? "is" : "are";
        return $"{sheet.File}, sheet {Phrase.Quote(sheet.Name ?? "")}: {Phrase.List(lines, MostListed)} {verb} "
            + "hidden or filtered out, and read like the rest; delete what should not count";
    }

    private string? OfZeros(Sheet sheet, Area area)
    {
        if (DoubtfulZeros.Count == 0)
            return null;
        var zeros = FilledCells(sheet, area).Where(at => DoubtfulZeros.Contains(sheet.CellInFile(at.Row, at.Column)));
        if (FirstOf(zeros) is not var (row, column, others))
            return null;
        return $"{sheet.Place(row, column)}: this formula is read as its stored 0{others}, though it may never have "
            + "been calculated; if that is wrong, open it in a spreadsheet program, have it recalculated, and save it";
    }
}
