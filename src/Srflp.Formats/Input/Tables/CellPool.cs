using System.Runtime.InteropServices;

namespace Srflp.Formats.Input.Tables;

/// <summary>Makes the cells and rows of one file, and keeps their number within the limit.</summary>
internal sealed class CellPool(string file)
{
    private readonly Dictionary<string, Cell> texts = new() { [""] = Cell.Blank };
    private readonly Dictionary<double, Cell> numbers = [];
    private long count;

    public Cell Text(ReadOnlySpan<char> text)
    {
        var lookup = texts.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(text, out var cell) ? cell : lookup[text] = new(text.ToString());
    }

    public Cell Number(double value) =>
        CollectionsMarshal.GetValueRefOrAddDefault(numbers, value, out _) ??= new(value);

    /// <summary>Takes the cells as a row, and empties the list.</summary>
    public Cell[] Row(List<Cell> cells)
    {
        int length = cells.FindLastIndex(cell => !cell.IsBlank) + 1;
        if ((count += Math.Max(1, length)) > InputLimits.Cells)
            throw InputLimits.Exceeded(
                file,
                $"there are more cells than the limit of {InputLimits.Cells:N0}; the classic and Matrix Market formats hold larger instances"
            );
        Cell[] row = length == 0 ? [] : CollectionsMarshal.AsSpan(cells)[..length].ToArray();
        cells.Clear();
        return row;
    }
}
