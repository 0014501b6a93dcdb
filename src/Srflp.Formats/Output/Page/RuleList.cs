using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>Each rule, the clearance and each overlap, and whether all is well in the old layout and the new.</summary>
internal static class RuleList
{
    private const int MostRows = 200;

    public static Markup? Section(LayoutReport report, HallPlan hall)
    {
        Layout[] layouts = report.Before is { } before ? [before.Layout, report.Layout] : [report.Layout];
        List<LayoutFault>[] faults = Array.ConvertAll(layouts, hall.FaultsOf);
        List<Row> rows = [.. Rows(report, hall, faults)];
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

    private static IEnumerable<Row> Rows(LayoutReport report, HallPlan hall, List<LayoutFault>[] faults)
    {
        var texts = Array.ConvertAll(faults, each => each.Select(fault => fault.Text).ToHashSet());
        var collisions = faults.SelectMany(each => each).Where(fault => fault.Rule is null);
        foreach (string collision in collisions.Select(fault => fault.Text).Distinct())
            yield return new Row(collision, [.. texts.Select(each => !each.Contains(collision))], IsRule: false);

        var breaches = Array.ConvertAll(faults, each => each.ToLookup(fault => fault.Rule));
        foreach (var rule in hall.Rules.Where(HallPlan.CanBeBroken))
        {
            // A fault's text is the rule, and how it is broken.
            string text = breaches[^1][rule].FirstOrDefault()?.Text ?? rule.Describe(report.Instance.Names, hall.Unit);
            bool?[] holds = [.. breaches.Select(each => !each.Contains(rule))];
            if (holds[0] == true && rule.Facilities.Any(hall.New.Contains))
                holds[0] = null;
            yield return new Row(text, holds, IsRule: true) { Remark = report.Job.RemarkOf(rule) };
        }
        if (hall.ClearanceRule is { } clearance)
            yield return new Row(
                clearance,
                [.. faults.Select(each => !each.Exists(HallPlan.BreaksClearance))],
                IsRule: true
            );
    }

    private static object[] Cells(Row row, string? unit)
    {
        var remark = row.Remark is null ? null : Markup.Of($""" <span class="remark">{row.Remark}</span>""");
        return [Markup.Of($"{Readable.Sentence(row.Text, unit)}{remark}"), .. row.Holds.Select(State)];

        Markup State(bool? holds) =>
            holds switch
            {
                true => Markup.Of($"""<span class="holds">{(row.IsRule ? "✓ holds" : "✓ clear")}</span>"""),
                false => Markup.Of($"<strong>✗ broken</strong>"),
                null => Markup.Of($"–"),
            };
    }

    /// <summary>
    /// A rule or an overlap, and for each layout whether all is well. That is null today for a rule on a new facility.
    /// </summary>
    private sealed record Row(string Text, bool?[] Holds, bool IsRule)
    {
        public string? Remark { get; init; }
    }
}
