using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The facilities that move: from where, and to where.</summary>
internal static class MoveList
{
    public static Markup? Section(LayoutReport report)
    {
        if (report.Before is not { } before)
            return null;
        int count = before.Moved.Count;
        int shown = HtmlTable.ShownRows(count, report.Layout);
        string meaning = count == 0 ? "Nothing moves." : "Where the left edge of each is now, and where it goes.";
        string note = HtmlTable.NoteOfCut(shown, count) ?? meaning;
        var table = count == 0 ? null : Table(report, before, shown);
        return Markup
            .Of($"""<section id="moves-list" class="{HtmlTable.SectionClass(shown)}"><h2>Moves</h2>""")
            .Add($"""<p class="note">{note}</p><div class="scroll">{table}</div></section>""");
    }

    private static Markup Table(LayoutReport report, Comparison before, int shown)
    {
        int[] moved = [.. before.Moved.Take(shown)];
        string[] froms = Readable.Column(moved.Select(before.Layout.Start));
        string[] tos = Readable.Column(moved.Select(report.Layout.Start));
        string[] distances = Readable.Column(moved.Select(facility => Math.Abs(before.Shift(facility))));
        List<object[]> rows = [];
        foreach (var (row, facility) in moved.Index())
        {
            string[] change = report.HasTwoRows ? [ChangeOfRow(before, facility)] : [];
            decimal shift = before.Shift(facility);
            string by = shift == 0 ? "" : $"{distances[row]} {(shift > 0 ? "→" : "←")}";
            rows.Add([report.Instance.Names[facility], .. change, froms[row], tos[row], by]);
        }
        string[] quantities = ["from", "to", "by"];
        var headings = quantities.Select(quantity => Readable.Heading(quantity, report.Job.Source.LengthUnit));
        string[] rowHeading = report.HasTwoRows ? ["row"] : [];
        return HtmlTable.Of(["facility", .. rowHeading, .. headings], rows, textColumn: 0);
    }

    /// <summary>Such as "1 → 2", or "1" for a facility that keeps its row.</summary>
    private static string ChangeOfRow(Comparison plan, int facility)
    {
        int from = plan.Layout.Row(facility);
        int to = plan.After.Row(facility);
        return from == to ? $"{to}" : $"{from} → {to}";
    }
}
