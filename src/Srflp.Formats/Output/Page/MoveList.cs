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
            string direction = before.Shift(facility) > 0 ? "→" : "←";
            rows.Add([report.Instance.Names[facility], froms[row], tos[row], $"{distances[row]} {direction}"]);
        }
        string[] quantities = ["from", "to", "by"];
        var headings = quantities.Select(quantity => Readable.Heading(quantity, report.Job.Source.LengthUnit));
        return HtmlTable.Of(["facility", .. headings], rows, textColumn: 0);
    }
}
