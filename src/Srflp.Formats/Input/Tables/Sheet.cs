using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>The cells of a worksheet or of delimited text. Everything outside them is blank.</summary>
internal sealed class Sheet(string file, string? name, List<SheetRow> rows)
{
    // Callers ask for one row many times running, and a row of plain numbers has to be built.
    private int lastRow = -1;
    private Cell[] lastCells = [];

    public string File => file;

    /// <summary>Null for delimited text.</summary>
    public string? Name => name;

    public bool IsHidden { get; init; }

    public Unseen Unseen { private get; init; } = Unseen.None;

    public Merges Merges { private get; init; } = Merges.None;

    public bool HasMerges => !Merges.IsEmpty;

    public char Separator { get; init; }

    /// <summary>For delimited text, the line on which each row starts.</summary>
    public List<int>? Lines { get; init; }

    public int Height => rows.Count;

    public int Width { get; } = rows.Count == 0 ? 0 : rows.Max(row => row.Length);

    /// <summary>Maps an area of a rearranged sheet to the file's own, and back.</summary>
    public Func<Area, Area> InFile { get; private init; } = area => area;

    /// <summary>What the sheet's numbers show about its decimal mark.</summary>
    public DecimalEvidence DecimalEvidence => field ??= new(this);

    /// <summary>The area to which <see cref="Only"/> has cut the sheet, as the file counts it.</summary>
    private Area? Kept { get; init; }

    /// <summary>What a cell stores. Of merged cells that is usually blank for all but one.</summary>
    public Cell this[int row, int column] => StoredRow(row)[column];

    /// <summary>What a user sees at a cell: the content of its merge, or else its own.</summary>
    public Cell Shown(int row, int column) => MergeAt(row, column)?.Cell ?? this[row, column];

    /// <summary>The merge that a cell is part of, be it as the shown cell or as a covered one.</summary>
    public Merge? MergeAt(int row, int column)
    {
        if (!HasMerges)
            return null;
        var cell = CellInFile(row, column);
        if (Kept?.Contains(cell.Row, cell.Column) == false || Merges.At(cell.Row, cell.Column) is not { } merge)
            return null;
        var shown = CellInFile(merge.Row, merge.Column);
        return new(InFile(merge.Area), shown.Row, shown.Column, merge.Cell);
    }

    /// <summary>Whether a merge hides the cell behind another.</summary>
    public bool IsCovered(int row, int column) =>
        MergeAt(row, column) is { } merge && (merge.Row, merge.Column) != (row, column);

    /// <summary>A row, up to its last cell that is not blank.</summary>
    public Cell[] Row(int row)
    {
        if (row != lastRow)
        {
            lastCells = StoredRow(row).ToArray();
            lastRow = row;
        }
        return lastCells;
    }

    /// <summary>The length of <see cref="Row"/>, without making its cells.</summary>
    public int RowLength(int row) => StoredRow(row).Length;

    /// <summary>A cell's number, without making the cell.</summary>
    public NumberText NumberAt(int row, int column)
    {
        var stored = StoredRow(row).Stored(column);
        return stored.Cell?.Number ?? stored.Number.Readings;
    }

    /// <summary>The fields of a row as they were written, with the empty ones at its end.</summary>
    public int FieldCount(int row) => StoredRow(row).FieldCount;

    /// <summary>The warnings that an area stores something other than its user sees.</summary>
    public IEnumerable<string> UnseenWarnings(Area area) => Unseen.Warnings(this, area);

    /// <summary>Maps a cell of a rearranged sheet to the file's own, and back.</summary>
    public (int Row, int Column) CellInFile(int row, int column)
    {
        var area = InFile(new(row, column, row, column));
        return (area.Top, area.Left);
    }

    /// <summary>Whether the cell is the one that a user named, by its text or by its column's letter.</summary>
    public bool IsCalled(int row, int column, string wanted)
    {
        string key = NameKey.Of(wanted);
        if (this[row, column].Key == key)
            return true;
        return wanted == Letters(column) && !Row(row).Any(cell => cell.Key == key);
    }

    /// <summary>The same sheet with everything outside an area blank.</summary>
    public Sheet Only(Area area)
    {
        int LengthInArea(int row) => row < area.Top || row > area.Bottom ? 0 : Math.Min(RowLength(row), area.Right + 1);
        StoredCell CellAt(int row, int column) => column < area.Left ? new(Cell.Blank) : rows[row].Stored(column);
        return Rearranged(Height, LengthInArea, CellAt, InFile, KeptWithin(InFile(area)));
    }

    /// <summary>The same sheet read from right to left.</summary>
    public Sheet Mirrored() =>
        Rearranged(
            Height,
            _ => Width,
            (row, column) => rows[row].Stored(Width - 1 - column),
            area => area with { Left = Width - 1 - area.Right, Right = Width - 1 - area.Left },
            Kept
        );

    /// <summary>The same sheet with its columns as rows.</summary>
    public Sheet Turned() =>
        Rearranged(Width, _ => Height, (row, column) => rows[column].Stored(row), area => area.Transposed, Kept);

    public string Letters(int column) => Area.Letters(Math.Max(0, InFile(new(0, column, 0, column)).Left));

    public string Describe(Area area) =>
        name is null ? $"cells {InFile(area)}" : $"sheet {Phrase.Quote(name)}, cells {InFile(area)}";

    /// <summary>A cell as messages name it, with its file.</summary>
    public string Place(int row, int column)
    {
        var inFile = InFile(new(row, column, row, column));
        string address = $"{Area.Letters(Math.Max(0, inFile.Left))}{inFile.Top + 1}";
        if (name is not null)
            return $"{file}, sheet {Phrase.Quote(name)}, cell {address}";
        int line = (uint)inFile.Top < Lines?.Count ? Lines[inFile.Top] : inFile.Top + 1;
        return $"{file}, line {line}, cell {address}";
    }

    public SrflpException Unexpected(int row, int column, string expected)
    {
        var cell = this[row, column];
        string text = Phrase.Quote(cell.Text);
        string found = cell.Kind switch
        {
            CellKind.Blank => "an empty cell",
            CellKind.Uncalculated => $"the formula {text} with no stored value; "
                + "open the workbook in a spreadsheet program, have it recalculated, and save it",
            CellKind.Date => $"the date or time {text}; "
                + "if a spreadsheet made it out of what was typed, format the cell as text and type it again",
            _ => text,
        };
        return new($"{Place(row, column)}: expected {expected}, and found {found}");
    }

    private SheetRow StoredRow(int row) => (uint)row < rows.Count ? rows[row] : SheetRow.Empty;

    private Area KeptWithin(Area area)
    {
        var kept = Kept ?? area;
        return new(
            Math.Max(kept.Top, area.Top),
            Math.Max(kept.Left, area.Left),
            Math.Min(kept.Bottom, area.Bottom),
            Math.Min(kept.Right, area.Right)
        );
    }

    private Sheet Rearranged(
        int height,
        Func<int, int> lengthOf,
        Func<int, int, StoredCell> cellAt,
        Func<Area, Area> inFile,
        Area? kept
    )
    {
        var pool = new CellPool(file);
        List<SheetRow> newRows = [];
        List<StoredCell> cells = [];
        for (int row = 0; row < height; row++)
        {
            int length = lengthOf(row);
            for (int column = 0; column < length; column++)
                cells.Add(cellAt(row, column));
            newRows.Add(pool.Row(cells));
        }
        return new(file, name, newRows)
        {
            Separator = Separator,
            Lines = Lines,
            IsHidden = IsHidden,
            Unseen = Unseen,
            Merges = Merges,
            Kept = kept,
            InFile = inFile,
        };
    }
}
