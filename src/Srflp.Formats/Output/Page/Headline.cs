using Srflp.Formats.Output.Picture;
using static Srflp.Formats.Output.Figures;

namespace Srflp.Formats.Output.Page;

/// <summary>The row of large figures at the top of the page.</summary>
internal static class Headline
{
    private const int DigitsInGroup = 3;

    public static Markup Of(LayoutReport report)
    {
        var html = Markup.Of($"""<dl class="headline">""");
        foreach (var tile in Tiles(report))
        {
            html.Add($"""<div class="{tile.CssClass}"><dt>{tile.Label}</dt>""");
            html.Add($"""<dd class="figure" id="{tile.Id}">{Grouped(tile.Figure)}</dd>""");
            html.Line($"<dd>{tile.Remark}</dd></div>");
        }
        return html.Line($"</dl>");
    }

    private static IEnumerable<Tile> Tiles(LayoutReport report)
    {
        int count = report.Instance.Count;
        yield return Cost(report);
        if (report.BoundBelowCost is { } bound)
            yield return new("bound", "Lower bound", Exact(bound), Verdict.NoneCostsLess(report.Job));
        if (report.Before is { } before)
        {
            yield return Saving(before);
            yield return new("moves", "Facilities that move", $"{before.Moved.Count}", $"of {count}");
        }
        else
        {
            yield return new(
                "size",
                "Facilities",
                $"{count}",
                $"{Count(report.Job.CountFlows(), "flow")} between them"
            );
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

    private static Tile Saving(Comparison before)
    {
        string amount = Exact(Math.Abs(before.Saving));
        string figure = before.SavingPercent is { } percent ? Percent(Math.Abs(percent)) : amount;
        string oldCost = Exact(before.Layout.Cost);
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
        int endOfWholePart = figure.AsSpan().IndexOfAny('.', ' ');
        if (endOfWholePart < 0)
            endOfWholePart = figure.Length;
        int lastGroup = endOfWholePart - DigitsInGroup;
        bool hasDigitsBefore = lastGroup > 0 && figure[lastGroup - 1] != '-';
        if (!hasDigitsBefore)
            return Markup.Of($"{figure}");
        return Markup.Of($"{Grouped(figure[..lastGroup])}<span>{figure[lastGroup..]}</span>");
    }

    private sealed record Tile(string Id, string Label, string Figure, string Remark, string CssClass = "");
}
