namespace Srflp.Formats.Output;

/// <summary>The table of a layout for people, as the terminal and the page both show it.</summary>
internal static class LayoutTable
{
    public const int NameColumn = 1;
    private const int RowColumn = NameColumn + 1;

    public static string[] Headings(LayoutReport report)
    {
        string unit = report.Job.Source.LengthUnit is { } name ? $" ({name})" : "";
        string[] headings = ["slot", "name", "start" + unit, "centre" + unit, "length" + unit];
        if (report.HasTwoRows)
            headings = [.. headings[..RowColumn], "row", .. headings[RowColumn..]];
        if (report.GivesPositions)
            headings = [.. headings, "gap before" + unit];
        return report.Before is null
            ? headings
            : [.. headings, report.HasTwoRows ? "old row" : "old slot", "moves by" + unit];
    }

    /// <summary>The rows of the slots given, with the decimal points of each column lined up.</summary>
    public static List<string[]> Rows(LayoutReport report, IEnumerable<int> slots)
    {
        List<string[]> rows = [.. slots.Select(slot => Row(report, slot))];
        for (int column = NameColumn + 1; column < rows[0].Length; column++)
        {
            string[] aligned = Figures.Aligned([.. rows.Select(row => row[column])]);
            for (int row = 0; row < rows.Count; row++)
                rows[row][column] = aligned[row];
        }
        return rows;
    }

    private static string[] Row(LayoutReport report, int slot)
    {
        var layout = report.Layout;
        int facility = layout.Order[slot];
        string[] cells =
        [
            $"{slot + 1}",
            report.Instance.Names[facility],
            Figures.Exact(layout.Start(facility)),
            Figures.Exact(layout.Center(facility)),
            Figures.Exact(report.Instance.Length(facility)),
        ];
        if (report.HasTwoRows)
            cells = [.. cells[..RowColumn], $"{layout.Row(facility)}", .. cells[RowColumn..]];
        if (report.GivesPositions)
            cells = [.. cells, report.GapBefore(slot) == 0 ? "" : Figures.Exact(report.GapBefore(slot))];
        if (report.Before is not { } before)
            return cells;
        if (!before.Layout.Has(facility))
            return [.. cells, "new", ""];

        int oldPlace = report.HasTwoRows ? before.Layout.Row(facility) : before.Layout.SlotOf(facility) + 1;
        decimal shift = before.Shift(facility);
        return [.. cells, $"{oldPlace}", shift == 0 ? "" : Figures.Signed(shift)];
    }
}
