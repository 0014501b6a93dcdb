using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>A picture of a layout, with what flows.js needs to light up the flows of any box.</summary>
internal static class RowFigure
{
    /// <summary>The flows kept for lighting up, over all boxes. This bounds the size of the page.</summary>
    private const int MostLinks = 15_000;
    private const int MostLinksOfLongRow = 750;

    /// <summary>It is drawn twice, since a phone would shrink the full picture's letters to specks.</summary>
    public static Markup Section(string heading, string cost, Layout layout, HallPlan hall)
    {
        var plan = PlanGeometry.Of(layout, hall);
        int directed = plan.Groups.IsDirected ? 1 : 0;
        string box = plan.Groups.Size > 1 ? "box" : "facility";
        return Markup.Of(
            $"""
            <section><h2>{heading}</h2><p class="note">Cost {cost}</p>
            <figure data-links="{Links(plan.Groups)}" data-directed="{directed}" data-arc="{FlowCurves.Shape}">
            <div class="full">{SvgPicture.Figure(plan)}</div>
            <div class="phone">{SvgPicture.Figure(plan.ForPhone())}</div>
            <figcaption aria-live="polite">Point at a {box}, or tap it, to light up its flows.</figcaption>
            </figure></section>
            """
        );
    }

    /// <summary>For each box, as JSON: how many flows it has, and then from, to and amount of the largest.</summary>
    private static Markup Links(FacilityGroups groups)
    {
        int mostLinks = LongRow.Is(groups.Layout) ? MostLinksOfLongRow : MostLinks;
        var json = Markup.Of($"[");
        for (int group = 0; group < groups.Count; group++)
        {
            List<GroupPair> links = [.. LinksOf(groups, group).OrderByDescending(groups.FlowSize)];
            string comma = group == 0 ? "" : ",";
            json.Add($"{comma}[{links.Count}");
            foreach (var link in links.Take(mostLinks / groups.Count))
                json.Add($",[{link.From},{link.To},{groups.Flow(link)}]");
            json.Add($"]");
        }
        return json.Add($"]");
    }

    private static IEnumerable<GroupPair> LinksOf(FacilityGroups groups, int group)
    {
        for (int other = 0; other < groups.Count; other++)
        {
            if (other == group)
                continue;
            var outgoing = new GroupPair(group, other);
            var incoming = new GroupPair(other, group);
            if (groups.HasFlow(outgoing))
                yield return outgoing;
            if (groups.IsDirected && groups.HasFlow(incoming))
                yield return incoming;
        }
    }
}
