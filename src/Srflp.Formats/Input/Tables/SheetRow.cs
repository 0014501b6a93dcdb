namespace Srflp.Formats.Input.Tables;

/// <summary>A cell as a row stores it: the object, or if that is null a plain number.</summary>
internal readonly record struct StoredCell(Cell? Cell, PlainNumber Number = default)
{
    public bool IsBlank => Cell is { IsBlank: true };
}

/// <summary>
/// The cells of a row, up to its last one that is not blank. A row of a large chart keeps its plain numbers in 10
/// bytes each, and makes a <see cref="Cell"/> only when asked for one.
/// </summary>
internal sealed class SheetRow
{
    public static readonly SheetRow Empty = new([]);

    // Marks a place whose value is no number, but an index into the cells.
    private static readonly Spelling IsIndex = new(DecimalMark.None, byte.MaxValue);

    private readonly Cell[] cells;
    private readonly double[]? values;
    private readonly Spelling[]? spellings;

    public SheetRow(ReadOnlySpan<StoredCell> stored)
    {
        FieldCount = stored.Length;
        while (stored is [.. var before, { IsBlank: true }])
            stored = before;
        Length = stored.Length;

        int objects = 0;
        foreach (var cell in stored)
            objects += cell.Cell is null ? 0 : 1;
        cells = objects == 0 ? [] : new Cell[objects];
        if (objects < Length)
        {
            values = new double[Length];
            spellings = new Spelling[Length];
        }
        Fill(stored);
    }

    public int Length { get; }

    /// <summary>The fields as they were written, with the empty ones at the end.</summary>
    public int FieldCount { get; }

    public Cell this[int column]
    {
        get
        {
            var stored = Stored(column);
            return stored.Cell ?? new(stored.Number);
        }
    }

    public StoredCell Stored(int column)
    {
        if ((uint)column >= Length)
            return new(Cell.Blank);
        if (values is null)
            return new(cells[column]);
        if (spellings![column] == IsIndex)
            return new(cells[(int)values[column]]);
        return new(null, new(values[column], spellings[column]));
    }

    public Cell[] ToArray() => values is null ? cells : [.. Enumerable.Range(0, Length).Select(column => this[column])];

    private void Fill(ReadOnlySpan<StoredCell> stored)
    {
        int objects = 0;
        for (int column = 0; column < stored.Length; column++)
        {
            var (cell, number) = stored[column];
            if (cell is not null)
            {
                cells[objects] = cell;
                number = new(objects, IsIndex);
                objects++;
            }
            if (values is not null)
            {
                values[column] = number.Value;
                spellings![column] = number.Spelling;
            }
        }
    }
}
