using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>Each rule, and whether the old layout and the new keep it. Overlaps are listed with the rules.</summary>
internal static class RuleList
{
    private const int MostRows = 200;

    public static Markup? Section(LayoutReport report, HallPlan hall)
    {
        Layout[] layouts = report.Before is { } before ? [before.Layout, report.Layout] : [report.Layout];
        List<LayoutFault>[] faults = Array.ConvertAll(layouts, hall.FaultsOf);
        List<Row> rows = [.. Rows(report, faults)];
        if (rows.Count == 0)
            return null;

        string note = faults[^1].Count == 0 ? "The layout keeps every rule." : "What is marked in red is broken.";
        if (rows.Count > MostRows)
        {
            note += $" These are {MostRows} of {Readable.Number(rows.Count)}, the broken ones first.";
            rows = [.. rows.OrderBy(row => row.Holds[^1]).Take(MostRows)];
        }
        string[] headings = report.Before is null ? ["rule", "state"] : ["rule", "before", "after"];
        var table = HtmlTable.Of(headings, rows.Select(row => Cells(row, hall.Unit)), textColumn: 0);
        return Markup
            .Of($"""<section id="rules" class="{HtmlTable.SectionClass(rows.Count)}"><h2>Rules</h2>""")
            .Add($"""<p class="note">{note}</p><div class="scroll">{table}</div></section>""");
    }

    private static IEnumerable<Row> Rows(LayoutReport report, List<LayoutFault>[] faults)
    {
        var texts = Array.ConvertAll(faults, each => each.Select(fault => fault.Text).ToHashSet());
        var collisions = faults.SelectMany(each => each).Where(fault => fault.Rule is null);
        foreach (string collision in collisions.Select(fault => fault.Text).Distinct())
            yield return new Row(collision, Array.ConvertAll(texts, each => !each.Contains(collision)), IsRule: false);

        var breaches = Array.ConvertAll(faults, each => each.ToLookup(fault => fault.Rule));
        foreach (var rule in report.Job.Constraints.Where(HallPlan.CanBeBroken))
        {
            // A fault's text is the rule, and how it is broken.
            string text = breaches[^1][rule].FirstOrDefault()?.Text
                ?? rule.Describe(report.Instance.Names, report.Job.Source.LengthUnit);
            yield return new Row(text, Array.ConvertAll(breaches, each => !each.Contains(rule)), IsRule: true);
        }
    }

    private static object[] Cells(Row row, string? unit)
    {
        string good = row.IsRule ? "✓ holds" : "✓ clear";
        var states = row.Holds.Select(holds =>
            holds ? Markup.Of($"""<span class="holds">{good}</span>""") : Markup.Of($"<strong>✗ broken</strong>")
        );
        return [Readable.Sentence(row.Text, unit), .. states];
    }

    /// <summary>A rule or an overlap, and for each layout whether all is well.</summary>
    private sealed record Row(string Text, bool[] Holds, bool IsRule);
}
