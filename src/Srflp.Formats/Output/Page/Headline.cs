using Srflp.Formats.Output.Picture;
using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output.Page;

/// <summary>
/// The large figures at the top of the page. They come in two pairs at most, so that none wraps alone.
/// </summary>
internal static class Headline
{
    private const int MostLettersAtFullSize = 14;
    private const int MostNamesOfNew = 6;

    public static Markup Of(LayoutReport report, HallPlan hall)
    {
        var before = report.Before;
        Tile?[] costs = [before is null ? null : Saving(before, hall), Cost(report)];
        Tile?[] counts = [before is null ? Size(report) : Moves(before), Backward(report)];
        var html = Markup.Of($"""<div class="headline">""");
        html.Add($"""<dl class="costs">{Tiles(costs, UnitAttribute(hall))}</dl>""");
        html.Line($"""<dl class="counts">{Tiles(counts, unit: null)}</dl></div>""");
        if (before is { New.Count: > 0 })
            html.Line($"""<p class="note" id="new">{OfNew(before, hall)}</p>""");
        if (Verdict.OfWeakBound(report) is { } smallPrint)
            html.Line(
                $"""<p class="note" id="weak-bound">Lower bound: {Readable.Sentence(smallPrint, unit: null)}.</p>"""
            );
        return html;
    }

    /// <summary>The style sheet shows the unit after a cost, where it is not copied with the number.</summary>
    public static Markup? UnitAttribute(HallPlan hall) =>
        hall.CostUnit is { } unit ? Markup.Of($" data-unit=\"{unit}\"") : null;

    private static Markup Tiles(Tile?[] tiles, Markup? unit)
    {
        var html = new Markup();
        foreach (var tile in tiles.OfType<Tile>())
        {
            string size = tile.Figure.Length > MostLettersAtFullSize ? "figure small" : "figure";
            html.Add($"""<div class="tile {tile.CssClass}"><dt>{tile.Label}</dt>""");
            html.Add($"""<dd class="{size}" id="{tile.Id}"{unit}><strong>{Grouped(tile.Figure)}</strong></dd>""");
            html.Line($"<dd>{Readable.Sentence(tile.Remark, unit: "%")}</dd>{tile.Footnote}</div>");
        }
        return html;
    }

    private static Tile Cost(LayoutReport report)
    {
        string label = report.Before is null ? "Cost: flow × distance" : "Cost after: flow × distance";
        var tile = new Tile("cost", label, Exact(report.Layout.Cost), Verdict.Of(report));
        if (Verdict.TellingBound(report) is { } bound)
        {
            string meaning = Verdict.NoneCostsLess(report.Job);
            var footnote = Markup.Of($"""<dd id="bound">Lower bound {Readable.Number(bound)}: {meaning}</dd>""");
            return tile with { Footnote = footnote };
        }
        if (report.IsOptimal)
            return tile with { CssClass = "proved" };
        if (report.Broken.Count > 0)
            return tile with { CssClass = "broken" };
        return tile;
    }

    private static Tile Size(LayoutReport report)
    {
        var layout = report.Layout;
        string InRow(int row) => $"{Readable.Number(layout.OrderIn(row).Count)} in row{Readable.NoBreakSpace}{row}";

        string flows = Readable.Grouped(Count(report.Job.CountFlows(), "flow"));
        string remark = layout.RowCount == 1 ? $"{flows} between them" : $"{InRow(1)}, {InRow(2)}; {flows}";
        return new Tile("size", "Facilities", $"{layout.Order.Count}", remark);
    }

    private static Tile Saving(Comparison before, HallPlan hall)
    {
        string label = before.Saving < 0 ? "Extra cost" : "Saving";
        if (before.New.Count > 0)
            label += " on today's flows";
        string share = before.SavingPercent is { } percent ? $"{Percent(Math.Abs(percent))} " : "";
        string change = before.Saving switch
        {
            > 0 => $"{share}less than",
            < 0 => $"{share}more than",
            _ => "the same as",
        };
        string remark = $"{change} the {Readable.Number(before.OldCost)} before";
        var tile = new Tile("saving", label, Exact(Math.Abs(before.Saving)), remark, before.Saving > 0 ? "lead" : "");
        if (before.Broken.Count == 0)
            return tile;

        // This is why a plan may cost more than today's layout.
        string faults = Verdict.Faults(hall.FaultsOf(before.Layout));
        return tile with { Footnote = Markup.Of($"<dd>Today's layout {faults}.</dd>") };
    }

    private static Tile Moves(Comparison before)
    {
        string ofAll = $"of {Readable.Number(before.Layout.Order.Count)}";
        string remark = before.New.Count == 0 ? ofAll : $"{ofAll}, and {Count(before.New.Count, "is new", "are new")}";
        return new Tile("moves", "Facilities that move", $"{before.Moved.Count}", remark);
    }

    private static Tile? Backward(LayoutReport report)
    {
        if (report.BackwardShare is not { } share)
            return null;
        string remark = report.Before?.BackwardShare is { } old ? $"{Percent(100 * old)} before" : "from right to left";
        return new Tile("backward", "Backward flow", Percent(100 * share), remark);
    }

    private static string OfNew(Comparison before, HallPlan hall)
    {
        var names = before.New.Take(MostNamesOfNew).Select(facility => before.After.Instance.Names[facility]);
        string more = before.New.Count > MostNamesOfNew ? $" and {before.New.Count - MostNamesOfNew} more" : "";
        var (verb, whose) = before.New.Count == 1 ? ("is", "its") : ("are", "their");
        return $"{string.Join(", ", names)}{more} {verb} new. Today's cost leaves out {whose} flows, and so does the "
            + $"saving. They add {hall.Cost(before.AddedCost)} to the cost after.";
    }

    /// <summary>Sets off the thousands by spacing alone, so that the figure is copied as a plain number.</summary>
    private static Markup Grouped(string figure)
    {
        string[] groups = Readable.Grouped(figure).Split(Readable.NarrowSpace);
        var html = Markup.Of($"{groups[0]}");
        foreach (string group in groups.Skip(1))
            html.Add($"<span>{group}</span>");
        return html;
    }

    private sealed record Tile(string Id, string Label, string Figure, string Remark, string CssClass = "")
    {
        public Markup? Footnote { get; init; }
    }
}
