namespace Srflp.Formats.Output.Picture;

/// <summary>The columns at the foot of a picture: the moves, the rules, and what each move is worth.</summary>
internal sealed class PictureLists(LayoutReport report, HallPlan hall)
{
    /// <summary>A longer list is left to the page.</summary>
    private const int MostItems = 12;

    /// <summary>A group of very many facilities is cut short.</summary>
    private const double LongestItem = 800;

    private const double Font = 12.5;
    private const double LineHeight = 19;
    private const double HangingIndent = 12;
    private const double SpaceAfterBadge = 6;
    private const double SpaceAbove = 16;
    private const double HeadingHeight = 26;
    private const double Gutter = 30;
    private const double Width = PlanGeometry.FullWidth - 2 * PlanGeometry.FullMargin;

    private readonly string? unit = hall.Unit;

    /// <summary>Draws downwards from the baseline of a column's heading, and gives the height that it took.</summary>
    private delegate double ColumnBody(Markup svg, double width);

    /// <summary>Draws them downwards from <paramref name="top"/>, and gives their bottom.</summary>
    public double Draw(Markup svg, double top)
    {
        List<Column> columns = [.. Columns()];
        if (columns.Count == 0)
            return top;
        double lineY = top + SpaceAbove;
        double headingY = lineY + HeadingHeight;
        double pitch = (Width + Gutter) / columns.Count;
        double height = 0;
        svg.Line($"""<path d="M{PlanGeometry.FullMargin} {lineY}h{Width}" stroke="{Palette.Box}"/>""");
        foreach (var (index, column) in columns.Index())
        {
            double left = PlanGeometry.FullMargin + index * pitch;
            svg.Add($"""<g transform="translate({left} {headingY})" font-size="{Font}" fill="{Palette.Ink}">""");
            svg.Line($"""<text font-size="14" font-weight="600">{column.Heading}</text>""");
            height = Math.Max(height, column.Draw(svg, pitch - Gutter));
            svg.Line($"</g>");
        }
        return headingY + height;
    }

    private static ColumnBody List(IEnumerable<Item> items) => (svg, width) => DrawItems(svg, items, width);

    private static double DrawItems(Markup svg, IEnumerable<Item> items, double width)
    {
        double y = 2;
        foreach (var item in items)
        {
            string text = Lettering.Fitted(item.Text, Font, LongestItem);
            double left = 0;
            if (item.Badge is { } badge)
            {
                double middle = y + LineHeight - Font * Lettering.BaselineBelowMiddle;
                svg.Add($"{Badges.At(Badges.Width(badge) / 2, middle, badge)}");
                left = Badges.Width(badge) + SpaceAfterBadge;
            }
            foreach (var (index, line) in Lettering.Wrapped(text, Font, width - left - HangingIndent).Index())
            {
                y += LineHeight;
                double x = index == 0 ? left : left + HangingIndent;
                svg.Line($"""<text x="{x}" y="{y}" fill="{item.Colour}">{line}</text>""");
            }
        }
        return y;
    }

    private static Item RuleItem(string text, bool isBroken) =>
        isBroken ? new Item($"broken: {text}", Palette.Fault) : new Item(text, Palette.Ink);

    private static double DrawChart(Markup svg, WorthChart chart, double width)
    {
        svg.Add($"{chart.Draw(width)}");
        return WorthChart.Height;
    }

    private IEnumerable<Column> Columns()
    {
        if (report.Before is { } before && before.Moved.Count + before.New.Count is > 0 and <= MostItems)
            yield return new("Moves", List(before.Moved.Concat(before.New).Select(each => MoveItem(before, each))));
        List<Item> rules = [.. RuleItems()];
        if (rules.Count is > 0 and <= MostItems)
            yield return new("Rules", List(rules));
        if (WorthChart.Of(report) is { } chart)
            yield return new("What each move is worth", (svg, width) => DrawChart(svg, chart, width));
    }

    private Item MoveItem(Comparison plan, int facility)
    {
        string name = report.Instance.Names[facility];
        string from = plan.Layout.Has(facility) ? $"{PlaceIn(plan.Layout)} →" : "at";
        return new Item($"{name}: {from} {PlaceIn(plan.After)}", Palette.Ink, hall.BadgeOf(facility));

        string PlaceIn(Layout layout) =>
            Readable.Length(layout.Start(facility), unit) + hall.InRow(layout.Row(facility));
    }

    private IEnumerable<Item> RuleItems()
    {
        foreach (var (rule, state) in hall.Rules.Zip(report.Rules).Where(each => HallPlan.CanBeBroken(each.First)))
        {
            string remark = report.Job.RemarkOf(rule) is { } words ? $" ({words})" : "";
            yield return RuleItem(Readable.Sentence(state.Text, unit) + remark, state.IsBroken);
        }
        if (hall.ClearanceRule is { } clearance)
            yield return RuleItem(clearance, report.Faults.Any(HallPlan.BreaksClearance));
    }

    private sealed record Item(string Text, string Colour, string? Badge = null);

    private sealed record Column(string Heading, ColumnBody Draw);
}
