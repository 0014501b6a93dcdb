namespace Srflp.Formats.Output;

/// <summary>The table of a layout for people, as the terminal and the page both show it.</summary>
internal static class LayoutTable
{
    public const int NameColumn = 1;

    public static string[] Headings(LayoutReport report)
    {
        string unit = report.Job.Source.LengthUnit is { } name ? $" ({name})" : "";
        string[] headings = ["slot", "name", "start" + unit, "centre" + unit, "length" + unit];
        return report.Before is null ? headings : [.. headings, "old slot", "moves by" + unit];
    }

    private static string[] Row(LayoutReport report, int slot)
    {
        var (layout, facility) = (report.Layout, report.Layout.Order[slot]);
        string[] cells =
        [
            $"{slot + 1}",
            report.Instance.Names[facility],
            Figures.Exact(layout.Start(facility)),
            Figures.Exact(layout.Center(facility)),
            Figures.Exact(report.Instance.Length(facility)),
        ];
        if (report.Before is not { } before)
            return cells;
        return
        [
            .. cells,
            $"{before.Layout.SlotOf(facility) + 1}",
            before.Shift(facility) == 0 ? "" : Figures.Signed(before.Shift(facility)),
        ];
    }

    /// <summary>The rows of the slots given.</summary>
    public static List<string[]> Rows(LayoutReport report, IEnumerable<int> slots)
    {
        List<string[]> rows = [.. slots.Select(slot => Row(report, slot))];
        for (int column = NameColumn + 1; column < rows[0].Length; column++)
            foreach (var (row, number) in rows.Zip(Figures.Aligned([.. rows.Select(row => row[column])])))
                row[column] = number;
        return rows;
    }
}
