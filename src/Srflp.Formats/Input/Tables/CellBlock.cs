namespace Srflp.Formats.Input.Tables;

/// <summary>A cell as a block stores it: the object, or if that is null a plain number.</summary>
internal readonly record struct StoredCell(Cell? Cell, PlainNumber Number = default)
{
    public bool IsBlank => Cell is { IsBlank: true };
}

/// <summary>
/// The cells of one wide row, or of many narrow ones, which then need no objects of their own. A plain number takes 10
/// bytes, and becomes a <see cref="Cell"/> only when a row is asked for one.
/// </summary>
internal sealed class CellBlock(int capacity)
{
    // Marks a place whose value is no number, but an index into the objects.
    private static readonly Spelling IsIndex = new(DecimalMark.None, byte.MaxValue);

    private readonly List<Cell> objects = [];

    // Both are null until the first plain number comes.
    private double[]? values;
    private Spelling[]? spellings;
    private int count;

    public int Room => capacity - count;

    public StoredCell this[int place]
    {
        get
        {
            if (values is null)
                return new(objects[place]);
            if (spellings![place] == IsIndex)
                return new(objects[(int)values[place]]);
            return new(null, new(values[place], spellings[place]));
        }
    }

    /// <summary>A row in a block of its own.</summary>
    public static SheetRow RowOf(ReadOnlySpan<StoredCell> fields)
    {
        var block = new CellBlock(WithoutLastBlanks(fields).Length);
        var row = block.AddRow(fields);
        block.objects.Capacity = block.objects.Count;
        return row;
    }

    /// <summary>Adds a row, for which there must be room.</summary>
    public SheetRow AddRow(ReadOnlySpan<StoredCell> fields)
    {
        int start = count;
        foreach (var cell in WithoutLastBlanks(fields))
            Add(cell);
        return new(this, start, count - start, fields.Length);
    }

    private static ReadOnlySpan<StoredCell> WithoutLastBlanks(ReadOnlySpan<StoredCell> fields)
    {
        while (fields is [.. var before, { IsBlank: true }])
            fields = before;
        return fields;
    }

    private void Add(StoredCell stored)
    {
        var number = stored.Number;
        if (stored.Cell is { } cell)
        {
            number = new(objects.Count, IsIndex);
            objects.Add(cell);
        }
        else if (values is null)
        {
            MakeRoomForNumbers();
        }
        if (values is not null)
        {
            values[count] = number.Value;
            spellings![count] = number.Spelling;
        }
        count++;
    }

    private void MakeRoomForNumbers()
    {
        values = new double[capacity];
        spellings = new Spelling[capacity];
        for (int place = 0; place < count; place++)
        {
            values[place] = place;
            spellings[place] = IsIndex;
        }
    }
}
