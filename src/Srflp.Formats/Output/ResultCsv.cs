namespace Srflp.Formats.Output;

/// <summary>Results for a spreadsheet.</summary>
internal static class ResultCsv
{
    // Excel takes a file for UTF-8 only if it begins with this.
    private const char ByteOrderMark = '\uFEFF';

    private const int BufferSize = 1 << 14;

    /// <summary>The layout. The header is the format's version: later ones may only add columns.</summary>
    public static void Write(Stream stream, LayoutReport report, CsvStyle? style = null)
    {
        style ??= CsvStyle.DecimalPoint;
        var layout = report.Layout;
        var instance = report.Instance;
        using var text = new StreamWriter(stream, bufferSize: BufferSize, leaveOpen: true) { NewLine = "\r\n" };
        text.WriteLine($"{ByteOrderMark}{style.Heading(Headings(report))}");
        foreach (int facility in layout.Order)
        {
            string row = style.Row(
                style.Number(layout.SlotOf(facility) + 1),
                style.Number(facility + 1),
                Cell(instance.Names[facility]),
                style.Number(instance.Length(facility)),
                style.Number(layout.Start(facility)),
                style.Number(layout.Center(facility))
            );
            text.WriteLine(style.Row([row, .. HallCells(report, facility, style)]));
        }
    }

    /// <summary>A further column is what tells a reader to take the starts as positions.</summary>
    private static string Headings(LayoutReport report)
    {
        if (!report.GivesPositions)
            return Words.LayoutHeader;
        string positions = report.Before is null ? ",gap_before" : ",gap_before,moved_from";
        string rows = report.Before is null ? ",row" : ",row,moved_from_row";
        return Words.LayoutHeader + positions + (report.HasTwoRows ? rows : "") + (HasNew(report) ? ",new" : "");
    }

    private static IEnumerable<string> HallCells(LayoutReport report, int facility, CsvStyle style)
    {
        if (!report.GivesPositions)
            yield break;
        yield return style.Number(report.GapBefore(report.Layout.SlotOf(facility)));
        var today = report.Today;
        bool hasMoved = today is not null && report.Layout.HasMoved(facility, today);
        if (today is not null)
            yield return hasMoved ? style.Number(today.Start(facility)) : "";
        if (report.HasTwoRows)
            yield return style.Number(report.Layout.Row(facility));
        if (report.HasTwoRows && today is not null)
            yield return hasMoved ? style.Number(today.Row(facility)) : "";
        if (HasNew(report))
            yield return today!.Has(facility) ? "" : "yes";
    }

    private static bool HasNew(LayoutReport report) => report.Today is { Absent.Count: > 0 };

    /// <summary>A name as a cell that no spreadsheet takes for a formula, whichever separator it expects.</summary>
    public static string Cell(string name)
    {
        string text = FormulaGuard.Add(PlainText.Printable(name));
        return text.AsSpan().ContainsAny("\",;") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
