using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Collects the cells of a worksheet. A workbook leaves out the empty ones, and may give any order.</summary>
internal sealed class SheetBuilder(string file, string name, CellPool pool)
{
    // The size of Excel's sheets.
    public const int MostRows = 1 << 20;
    public const int MostColumns = 1 << 14;

    // The table readers look at the whole rectangle, however empty it is.
    private const long LargestRectangle = 4L * InputLimits.Cells;

    private readonly List<SheetRow> rows = [];
    private readonly List<StoredCell> openCells = [];
    private readonly List<Area> merged = [];
    private int openRow;
    private int height;
    private int width;

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    public void Set(int row, int column, Cell cell) => Set(row, column, new StoredCell(cell));

    public void Set(int row, int column, StoredCell cell)
    {
        if (cell.IsBlank)
            return;
        Reach(row, column);
        if (row != openRow)
        {
            CloseRow();
            OpenRow(row);
        }
        while (openCells.Count <= column)
            openCells.Add(new(Cell.Blank));
        openCells[column] = cell;
    }

    public void Merge(Area range)
    {
        if (range.Bottom > range.Top || range.Right > range.Left)
            merged.Add(range);
    }

    public Sheet Build(bool isHidden)
    {
        if (openCells.Count > 0)
            CloseRow();
        return new(file, name, rows)
        {
            IsHidden = isHidden,
            HiddenRows = HiddenRows,
            HiddenColumns = HiddenColumns,
            Merges = new(merged, (row, column) => row < rows.Count ? rows[row][column] : Cell.Blank),
        };
    }

    private void Reach(int row, int column)
    {
        if ((uint)row >= MostRows || (uint)column >= MostColumns)
            throw new InvalidDataException($"sheet {Phrase.Quote(name)} has a cell outside the largest sheet");
        height = Math.Max(height, row + 1);
        width = Math.Max(width, column + 1);
        if ((long)height * width > LargestRectangle)
        {
            throw InputLimits.Exceeded(
                $"{file}, sheet {Phrase.Quote(name)}",
                $"its cells reach to {Area.Letters(width - 1)}{height}, past the limit of {InputLimits.Cells:N0} cells"
            );
        }
    }

    private void CloseRow()
    {
        while (rows.Count <= openRow)
            rows.Add(pool.Row([]));
        rows[openRow] = pool.Row(openCells);
    }

    private void OpenRow(int row)
    {
        openRow = row;
        var earlier = row < rows.Count ? rows[row] : SheetRow.Empty;
        for (int column = 0; column < earlier.Length; column++)
            openCells.Add(earlier.Stored(column));
    }
}
