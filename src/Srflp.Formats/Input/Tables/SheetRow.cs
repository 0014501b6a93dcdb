namespace Srflp.Formats.Input.Tables;

/// <summary>The cells of a row, up to its last one that is not blank, as a stretch of a block.</summary>
/// <param name="block">The block, which an empty row need not have.</param>
/// <param name="start">Where in the block the row begins.</param>
/// <param name="length">The number of its cells.</param>
/// <param name="fieldCount">The fields as they were written, with the empty ones at the end.</param>
internal readonly struct SheetRow(CellBlock? block, int start, int length, int fieldCount)
{
    public static SheetRow Empty => default;

    public int Length => length;

    public int FieldCount => fieldCount;

    public Cell this[int column]
    {
        get
        {
            var stored = Stored(column);
            return stored.Cell ?? new(stored.Number);
        }
    }

    public StoredCell Stored(int column) => (uint)column < length ? block![start + column] : new(Cell.Blank);

    public Cell[] ToArray()
    {
        var cells = new Cell[length];
        for (int column = 0; column < length; column++)
            cells[column] = this[column];
        return cells;
    }
}
