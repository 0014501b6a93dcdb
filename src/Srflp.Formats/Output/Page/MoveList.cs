using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The facilities that move, by their numbers: from where, and to where. The new ones follow.</summary>
internal static class MoveList
{
    public static Markup? Section(LayoutReport report, HallPlan hall)
    {
        if (report.Before is not { } before)
            return null;
        int count = before.Moved.Count + before.New.Count;
        int shown = HtmlTable.ShownRows(count, report.Layout);
        string note = HtmlTable.NoteOfCut(shown, count) ?? Meaning(before);
        var table = count == 0 ? null : Table(before, hall, [.. before.Moved.Concat(before.New).Take(shown)]);
        return Markup
            .Of($"""<section id="moves-list" class="{HtmlTable.SectionClass(shown)}"><h2>Moves</h2>""")
            .Add($"""<p class="note">{note}</p><div class="scroll">{table}</div></section>""");
    }

    private static string Meaning(Comparison plan)
    {
        string moves =
            plan.Moved.Count == 0 ? "Nothing moves." : "Where the left edge of each is now, and where it goes.";
        return plan.New.Count == 0 ? moves : $"{moves} To place a new facility is no move.";
    }

    private static Markup Table(Comparison plan, HallPlan hall, int[] facilities)
    {
        // The new ones come last, so they are the ones that these lack.
        string[] froms = Readable.Column(facilities.Where(plan.Layout.Has).Select(plan.Layout.Start));
        string[] tos = Readable.Column(facilities.Select(plan.After.Start));
        string[] distances = Readable.Column(facilities.Select(facility => Math.Abs(plan.Shift(facility))));
        List<object[]> rows = [];
        foreach (var (row, facility) in facilities.Index())
        {
            string[] change = hall.HasTwoRows ? [ChangeOfRow(plan, facility)] : [];
            decimal shift = plan.Shift(facility);
            string by = shift == 0 ? "" : $"{distances[row]} {(shift > 0 ? "→" : "←")}";
            rows.Add([Name(plan, hall, facility), .. change, froms.ElementAtOrDefault(row) ?? "", tos[row], by]);
        }
        string[] quantities = ["from", "to", "by"];
        var headings = quantities.Select(quantity => Readable.Heading(quantity, hall.Unit));
        string[] rowHeading = hall.HasTwoRows ? ["row"] : [];
        return HtmlTable.Of(["facility", .. rowHeading, .. headings], rows, textColumn: 0);
    }

    private static Markup Name(Comparison plan, HallPlan hall, int facility)
    {
        string cssClass = plan.Layout.Has(facility) ? "badge" : "badge new";
        string name = plan.After.Instance.Names[facility];
        return Markup.Of($"""<span class="{cssClass}">{hall.BadgeOf(facility)}</span> {name}""");
    }

    /// <summary>Such as "1 → 2", or "1" for a facility that keeps its row or is new.</summary>
    private static string ChangeOfRow(Comparison plan, int facility)
    {
        int to = plan.After.Row(facility);
        int from = plan.Layout.Has(facility) ? plan.Layout.Row(facility) : to;
        return from == to ? $"{to}" : $"{from} → {to}";
    }
}
