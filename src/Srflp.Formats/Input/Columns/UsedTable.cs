using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>A table that was read, in the file's own rows and columns, for showing it to its user.</summary>
/// <param name="Grid">Its whole sheet, or null for a text that is too large to keep.</param>
/// <param name="Area">Its cells, with the headings.</param>
/// <param name="Roles">The columns that have a role, counted from 0. A chart has none.</param>
/// <param name="IsTurned">Whether it lies on its side, so that the roles are those of rows.</param>
internal sealed record UsedTable(Sheet? Grid, Area Area, IReadOnlyList<(Role Role, int Index)> Roles, bool IsTurned)
{
    private const int MostCellsKept = 1_000_000;

    /// <summary>A workbook's sheets are kept anyway, since they may hold today's layout and the rules.</summary>
    public static bool IsWorthKeeping(Sheet sheet) =>
        sheet.Name is not null || (long)sheet.Height * sheet.Width <= MostCellsKept;

    /// <param name="view">The sheet as the table was read, which may be a rearranged one.</param>
    /// <param name="area">The table on that sheet.</param>
    /// <param name="roles">Where on a line of the view each role is.</param>
    /// <param name="grids">The sheets as the flow file has them.</param>
    public static UsedTable Of(SheetView view, Area area, IEnumerable<(Role Role, int At)> roles, List<Sheet> grids)
    {
        var sheet = view.Sheet;
        Area InFile(int line, int across)
        {
            var (row, column) = view.At(line, across);
            return sheet.InFile(new(row, column, row, column));
        }

        bool isTurned = InFile(0, 0).Top == InFile(1, 0).Top;
        int IndexOf(int at) => isTurned ? InFile(0, at).Top : InFile(0, at).Left;
        var grid = grids.Find(other => (other.File, other.Name) == (sheet.File, sheet.Name)) ?? sheet;
        return new(
            IsWorthKeeping(grid) ? grid : null,
            sheet.InFile(area),
            [.. roles.Select(use => (use.Role, IndexOf(use.At)))],
            isTurned
        );
    }
}
