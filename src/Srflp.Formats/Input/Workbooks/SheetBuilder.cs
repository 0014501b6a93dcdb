using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Collects the cells of a worksheet. A workbook leaves out the empty ones, and may give any order.</summary>
internal sealed class SheetBuilder(string file, string name, bool isHidden, CellPool pool)
{
    // The size of Excel's sheets.
    public const int MostRows = 1 << 20;
    public const int MostColumns = 1 << 14;

    // The table readers look at the whole rectangle, however empty it is.
    private const long LargestRectangle = 4L * InputLimits.Cells;

    // So many empty rows or columns part a stray cell from the tables.
    private const int WideGap = 200;

    private readonly Dictionary<int, SheetRow> rows = [];
    private readonly List<StoredCell> openCells = [];
    private readonly List<Area> merged = [];
    private int openRow;

    public string Name => name;

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    public HashSet<(int Row, int Column)> DoubtfulZeros { get; } = [];

    public SheetFormulas Formulas { get; } = new();

    private string Place => $"{file}, sheet {Phrase.Quote(name)}";

    public void Set(int row, int column, Cell cell) => Set(row, column, new StoredCell(cell));

    public void Set(int row, int column, StoredCell cell)
    {
        if (cell.IsBlank)
            return;
        if ((uint)row >= MostRows || (uint)column >= MostColumns)
            throw new InvalidDataException($"sheet {Phrase.Quote(name)} has a cell outside the largest sheet");
        if (row != openRow || openCells.Count == 0)
        {
            CloseRow();
            OpenRow(row);
        }
        while (openCells.Count <= column)
            openCells.Add(new(Cell.Blank));
        openCells[column] = cell;
    }

    public void Fill(Area area, Cell cell)
    {
        if ((area.Bottom - area.Top + 1L) * (area.Right - area.Left + 1) > InputLimits.Cells)
            throw CellPool.TooManyCells(Place);
        for (int row = area.Top; row <= area.Bottom; row++)
        {
            for (int column = area.Left; column <= area.Right; column++)
                Set(row, column, cell);
        }
    }

    public void Merge(Area range)
    {
        if (range.Bottom > range.Top || range.Right > range.Left)
            merged.Add(range);
    }

    public Sheet Build(List<string> warnings)
    {
        CloseRow();
        if (IsTooLarge(Height(), Width()))
            DropStrayCells(warnings);
        int height = Height();
        List<SheetRow> all = new(height);
        for (int row = 0; row < height; row++)
            all.Add(rows.TryGetValue(row, out var filled) ? filled : pool.Row([]));
        return new(file, name, all)
        {
            IsHidden = isHidden,
            Unseen = new(HiddenRows, HiddenColumns, DoubtfulZeros),
            Merges = new(merged, all),
        };
    }

    private static bool IsTooLarge(int height, int width) => (long)height * width > LargestRectangle;

    /// <summary>
    /// The ends of the stretches of used rows or columns that wide gaps part, from the last one to 0.
    /// </summary>
    private static List<int> EndsOfStretches(IEnumerable<int> used)
    {
        List<int> ends = [0];
        foreach (int line in used.Order())
        {
            if (line - ends[^1] >= WideGap)
                ends.Add(0);
            ends[^1] = line + 1;
        }
        ends.Reverse();
        return ends;
    }

    private static IEnumerable<int> UsedColumns(SheetRow row) =>
        Enumerable.Range(0, row.Length).Where(column => !row.Stored(column).IsBlank);

    private int Height() => rows.Keys.DefaultIfEmpty(-1).Max() + 1;

    private int Width() => rows.Values.Select(row => row.Length).DefaultIfEmpty().Max();

    /// <summary>Leaves out what lies beyond the outermost gaps, until the rest is small enough.</summary>
    private void DropStrayCells(List<string> warnings)
    {
        var heights = EndsOfStretches(rows.Keys);
        var widths = EndsOfStretches(rows.Values.SelectMany(UsedColumns).Distinct());
        int height = heights[0];
        int width = widths[0];
        string corner = $"{Area.Letters(width - 1)}{height}";
        string excess = $"its cells reach to {corner}, past the limit of {InputLimits.Cells:N0} cells";
        for (int gaps = 1; IsTooLarge(height, width); gaps++)
        {
            if (gaps >= Math.Max(heights.Count, widths.Count))
                throw InputLimits.Exceeded(Place, excess);
            height = heights[Math.Min(gaps, heights.Count - 1)];
            width = widths[Math.Min(gaps, widths.Count - 1)];
        }

        foreach (var (row, cells) in rows.Where(row => row.Key >= height || row.Value.Length > width).ToList())
        {
            rows.Remove(row);
            foreach (int column in UsedColumns(cells).Where(column => row < height && column < width))
                Set(row, column, cells.Stored(column));
        }
        CloseRow();
        string read = rows.Count == 0 ? "it is not read" : $"only {new Area(0, 0, Height() - 1, Width() - 1)} is read";
        warnings.Add($"{Place}: {excess}, so {read}; delete the stray cells");
    }

    private void CloseRow()
    {
        if (openCells.Count > 0)
            rows[openRow] = pool.Row(openCells);
    }

    private void OpenRow(int row)
    {
        openRow = row;
        var earlier = rows.GetValueOrDefault(row);
        for (int column = 0; column < earlier.Length; column++)
            openCells.Add(earlier.Stored(column));
    }
}
