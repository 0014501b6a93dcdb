using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>
/// A table with one record a row: its headings, its rows and a profile of each column. It says nothing yet of what the
/// columns are for.
/// </summary>
internal sealed class RecordTable
{
    /// <summary>Profiles look at no more rows than these.</summary>
    private const int MostEvidence = 20_000;

    /// <summary>A chart's names are in one of its first columns.</summary>
    private const int LabelColumns = 8;

    public RecordTable(Sheet sheet, int top, int left, int right)
    {
        Sheet = sheet;
        Top = top;
        Left = left;
        Right = right;
        Rows = new TableBody(sheet, top, left, right).FindRows();
        Evidence = [.. Rows.Where(row => !LooksLikeTotal(row)).Take(MostEvidence)];
        Columns = [.. Enumerable.Range(left, right - left + 1).Select(column => new ColumnProfile(this, column))];

        // Such a column only widens the one before it.
        Columns.RemoveAll(column =>
            column is { Title.IsBlank: true, Kind: ValueKind.Empty }
            && sheet.IsCovered(top, column.Index)
            && column.Index > left
        );
    }

    public Sheet Sheet { get; }

    /// <summary>The row of headings. Where there are none it is the row above the records, which may be -1.</summary>
    public int Top { get; }

    public int Left { get; }

    public int Right { get; }

    /// <summary>The rows that hold anything, which may yet be totals or notes.</summary>
    public List<int> Rows { get; }

    /// <summary>The rows that the profiles describe.</summary>
    public List<int> Evidence { get; }

    public List<ColumnProfile> Columns { get; }

    public bool HasHeadings => Columns.Exists(column => !column.Title.IsBlank);

    /// <summary>Whether its headings come again down one of its first columns, as the names of a chart do.</summary>
    public bool IsChart => Columns.Take(LabelColumns).Any(side => HeadingsRepeatedIn(side) >= 2);

    public SheetView View => new(Sheet, IsTurned: false);

    /// <summary>A heading or a record's cell. One that is merged down its column is in each of those rows.</summary>
    public Cell this[int row, int column] => View.InTable(Top, row, column);

    /// <summary>The column that a user named, by its heading or its letter.</summary>
    public ColumnProfile? Called(string name) =>
        Columns.Find(column => Sheet.IsCalled(Sheet.MergeAt(Top, column.Index)?.Row ?? Top, column.Index, name));

    public IEnumerable<Cell> CellsOf(int row) => Columns.Select(column => column[row]);

    private int HeadingsRepeatedIn(ColumnProfile side)
    {
        var labels = side.Sample.Select(ChartLabel.Key).ToHashSet();
        return Columns.Count(column =>
            column.Index > side.Index && column.Title.IsText && labels.Contains(ChartLabel.Key(column.Title))
        );
    }

    /// <summary>
    /// Good enough to keep sums out of the evidence. A reading, which knows the roles, decides for sure.
    /// </summary>
    private bool LooksLikeTotal(int row)
    {
        int column = Left;
        while (column < Right && Sheet[row, column].IsNothing)
            column++;
        var label = Sheet[row, column];
        if (!label.IsText || !label.Heading.MentionsTotal)
            return false;
        return label.Heading.IsTotal || !Sheet[row, column + 1].IsText;
    }
}
