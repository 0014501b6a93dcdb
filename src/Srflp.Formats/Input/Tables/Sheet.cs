using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>The cells of a worksheet or of delimited text. Everything outside them is blank.</summary>
internal sealed class Sheet(string file, string? name, List<Cell[]> rows)
{
    public string File => file;

    /// <summary>Null for delimited text.</summary>
    public string? Name => name;

    public bool IsHidden { get; init; }

    public char Separator { get; init; }

    /// <summary>For delimited text, the line on which each row starts.</summary>
    public List<int>? Lines { get; init; }

    public int Height => rows.Count;

    public int Width { get; } = rows.Count == 0 ? 0 : rows.Max(row => row.Length);

    /// <summary>Maps an area of a rearranged sheet to the file's own, and back.</summary>
    public Func<Area, Area> InFile { get; private init; } = area => area;

    public Cell this[int row, int column] =>
        (uint)row < rows.Count && (uint)column < rows[row].Length ? rows[row][column] : Cell.Blank;

    /// <summary>A row, up to its last cell that is not blank.</summary>
    public Cell[] Row(int row) => (uint)row < rows.Count ? rows[row] : [];

    /// <summary>
    /// The cells of a column in the first rows under <paramref name="top"/>, blanks left out: enough to tell what it
    /// holds.
    /// </summary>
    public List<Cell> Sample(int top, int column)
    {
        List<Cell> cells = [];
        for (int row = top + 1; row < Math.Min(Height, top + 200) && cells.Count < 40; row++)
        {
            // What follows an empty row may be another table.
            if (rows[row].Length == 0 && cells.Count >= 3)
                break;
            if (!this[row, column].IsNothing)
                cells.Add(this[row, column]);
        }
        return cells;
    }

    /// <summary>Whether the cell is the one that a user named, by its text or by its column's letter.</summary>
    public bool IsCalled(int row, int column, string wanted) =>
        this[row, column].Key == NameKey.Of(wanted)
        || (wanted == Letters(column) && !Row(row).Any(cell => cell.Key == NameKey.Of(wanted)));

    /// <summary>The same sheet with everything outside an area blank.</summary>
    public Sheet Only(Area area) =>
        Rearranged(
            Height,
            row =>
                row < area.Top || row > area.Bottom
                    ? []
                    : rows[row].Select((cell, column) => area.Contains(row, column) ? cell : Cell.Blank),
            InFile
        );

    /// <summary>The same sheet read from right to left.</summary>
    public Sheet Mirrored() =>
        Rearranged(
            Height,
            row => Enumerable.Range(1, Width).Select(back => this[row, Width - back]),
            area => area with { Left = Width - 1 - area.Right, Right = Width - 1 - area.Left }
        );

    /// <summary>The same sheet with its columns as rows.</summary>
    public Sheet Turned() =>
        Rearranged(
            Width,
            column => Enumerable.Range(0, Height).Select(row => this[row, column]),
            area => area.Transposed
        );

    public string Letters(int column) => Area.Letters(Math.Max(0, InFile(new(0, column, 0, column)).Left));

    public string Describe(Area area) => $"{(name is null ? "" : $"sheet {Phrase.Quote(name)}, ")}cells {InFile(area)}";

    /// <summary>A cell as messages name it, with its file.</summary>
    public string Place(int row, int column)
    {
        var (line, left, _, _) = InFile(new(row, column, row, column));
        return $"{file}, {(name is not null ? $"sheet {Phrase.Quote(name)}" : $"line {((uint)line < Lines?.Count ? Lines[line] : line + 1)}")}, cell {Area.Letters(Math.Max(0, left))}{line + 1}";
    }

    public SrflpException Unexpected(int row, int column, string expected) =>
        new(
            $"{Place(row, column)}: expected {expected}, and found "
                + this[row, column] switch
                {
                    { IsBlank: true } => "an empty cell",
                    { IsUncomputed: true } cell =>
                        $"the formula {Phrase.Quote(cell.Text)} with no stored value; open the workbook in a spreadsheet program and save it",
                    var cell => Phrase.Quote(cell.Text),
                }
        );

    private Sheet Rearranged(int height, Func<int, IEnumerable<Cell>> cellsOf, Func<Area, Area> inFile)
    {
        var pool = new CellPool(file);
        return new(file, name, [.. Enumerable.Range(0, height).Select(row => pool.Row([.. cellsOf(row)]))])
        {
            Separator = Separator,
            Lines = Lines,
            IsHidden = IsHidden,
            InFile = inFile,
        };
    }
}
