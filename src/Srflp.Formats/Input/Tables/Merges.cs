using System.Numerics;

namespace Srflp.Formats.Input.Tables;

/// <summary>Cells that a workbook shows as one.</summary>
/// <param name="Area">All of them, as the sheet that was asked counts them. It may reach past its cells.</param>
/// <param name="Row">The row of the one that is shown, which in the file is the top left one.</param>
/// <param name="Column">Its column.</param>
/// <param name="Cell">Its content, even if a range has cut it off.</param>
internal readonly record struct Merge(Area Area, int Row, int Column, Cell Cell);

/// <summary>The merged ranges of a worksheet, as its file counts them.</summary>
internal sealed class Merges
{
    public static readonly Merges None = new([], []);

    // The columns are halved again and again, and a range is filed under the narrowest band that holds it. The ranges
    // of a band all have its middle column, so they share no row, and a binary search finds the one in a given row.
    private readonly Dictionary<(int Level, int Band), List<Area>> bands = [];
    private readonly int widestLevel;
    private readonly List<SheetRow> rows;

    public Merges(IEnumerable<Area> ranges, List<SheetRow> rows)
    {
        this.rows = rows;
        foreach (var range in ranges.OrderBy(range => range.Top))
        {
            int level = 32 - BitOperations.LeadingZeroCount((uint)(range.Left ^ range.Right));
            widestLevel = Math.Max(widestLevel, level);
            var key = (level, range.Left >> level);
            if (!bands.TryGetValue(key, out var band))
                bands[key] = band = [];
            band.Add(range);
        }
    }

    public bool IsEmpty => bands.Count == 0;

    public Merge? At(int row, int column)
    {
        for (int level = 0; level <= widestLevel; level++)
        {
            if (!bands.TryGetValue((level, column >> level), out var band))
                continue;
            var range = LastFrom(band, row);
            if (range.Contains(row, column))
                return new(range, range.Top, range.Left, rows.ElementAtOrDefault(range.Top)[range.Left]);
        }
        return null;
    }

    /// <summary>The last range that begins in this row or above it, or else the first.</summary>
    private static Area LastFrom(List<Area> band, int row)
    {
        int low = 0;
        int high = band.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (band[middle].Top <= row)
                low = middle;
            else
                high = middle - 1;
        }
        return band[low];
    }
}
