using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>A table's rows of evidence, parted into groups such as the operations of each product.</summary>
internal sealed class RowGroups
{
    private readonly int[] groupOfRow;

    private RowGroups(int[] groupOfRow, int count)
    {
        this.groupOfRow = groupOfRow;
        Count = count;
    }

    public int Count { get; }

    /// <summary>Whether some group has more than one row.</summary>
    public bool Repeat => Count < groupOfRow.Length;

    /// <summary>Whether a group has two rows or more on average.</summary>
    public bool MostlyRepeat => 2 * Count <= groupOfRow.Length;

    public int this[int row] => groupOfRow[row];

    /// <summary>Groups rows by their cells in one column. A blank cell goes with the one above.</summary>
    public static RowGroups By(IEnumerable<Cell> cells)
    {
        List<string> keys = [];
        foreach (var cell in cells)
            keys.Add(cell.IsNothing && keys.Count > 0 ? keys[^1] : cell.Key);
        return ByKey(keys);
    }

    /// <summary>The groups of rows that are together in both.</summary>
    public RowGroups SplitBy(RowGroups other) =>
        ByKey(groupOfRow.Zip(other.groupOfRow, (first, second) => ((long)first * other.Count) + second));

    private static RowGroups ByKey<TKey>(IEnumerable<TKey> keys)
        where TKey : notnull
    {
        Dictionary<TKey, int> numbers = [];
        List<int> groups = [];
        foreach (var key in keys)
        {
            numbers.TryAdd(key, numbers.Count);
            groups.Add(numbers[key]);
        }
        return new([.. groups], numbers.Count);
    }
}
