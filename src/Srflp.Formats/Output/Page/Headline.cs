using Srflp.Formats.Output.Picture;
using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output.Page;

/// <summary>The row of large figures at the top of the page.</summary>
internal static class Headline
{
    private const int MostLettersAtFullSize = 14;

    public static Markup Of(LayoutReport report)
    {
        var html = Markup.Of($"""<dl class="headline">""");
        foreach (var tile in Tiles(report))
        {
            string size = tile.Figure.Length > MostLettersAtFullSize ? "figure small" : "figure";
            var unit = tile.IsCost ? UnitAttribute(report.Job.Source.LengthUnit) : null;
            html.Add($"""<div class="{tile.CssClass}"><dt>{tile.Label}</dt>""");
            html.Add($"""<dd class="{size}" id="{tile.Id}"{unit}>{Grouped(tile.Figure)}</dd>""");
            html.Line($"<dd>{Readable.Sentence(tile.Remark, unit: "%")}</dd></div>");
        }
        html.Line($"</dl>");
        if (Verdict.OfWeakBound(report) is { } smallPrint)
            html.Line(
                $"""<p class="note" id="weak-bound">Lower bound: {Readable.Sentence(smallPrint, unit: null)}.</p>"""
            );
        return html;
    }

    /// <summary>The style sheet shows the unit after a cost, where it is not copied with the number.</summary>
    public static Markup? UnitAttribute(string? lengthUnit) =>
        Readable.CostUnit(lengthUnit) is { } unit ? Markup.Of($" data-unit=\"{unit}\"") : null;

    private static IEnumerable<Tile> Tiles(LayoutReport report)
    {
        int count = report.Instance.Count;
        yield return Cost(report) with
        {
            IsCost = true,
        };
        if (Verdict.TellingBound(report) is { } bound)
            yield return new("bound", "Lower bound", Exact(bound), Verdict.NoneCostsLess(report.Job)) { IsCost = true };
        if (report.Before is { } before)
        {
            yield return Saving(before);
            yield return new("moves", "Facilities that move", $"{before.Moved.Count}", $"of {Readable.Number(count)}");
        }
        else
        {
            yield return Size(report);
        }
        if (report.BackwardShare is { } share)
            yield return Backward(share, report.Before?.BackwardShare);
    }

    private static Tile Cost(LayoutReport report)
    {
        var tile = new Tile("cost", "Cost: flow × distance", Exact(report.Layout.Cost), Verdict.Of(report));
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

    private static Tile Saving(Comparison before)
    {
        decimal change = Math.Abs(before.Saving);
        string figure = before.SavingPercent is { } percent ? Percent(Math.Abs(percent)) : Exact(change);
        string amount = Readable.Number(change);
        string oldCost = Readable.Number(before.Layout.Cost);
        return before.Saving < 0
            ? new Tile("saving", "Extra cost", figure, $"{amount} more than {oldCost} before")
            : new Tile("saving", "Saving", figure, $"{amount} less than {oldCost} before");
    }

    private static Tile Backward(double share, double? shareBefore)
    {
        string remark = shareBefore is { } old ? $"{Percent(100 * old)} before" : "from right to left";
        return new Tile("backward", "Flow that runs backwards", Percent(100 * share), remark);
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
        public bool IsCost { get; init; }
    }
}
