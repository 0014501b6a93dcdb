namespace Srflp.Formats.Output.Picture;

/// <summary>One layout: its flows, the boxes in their hall, their names, and the ruler under it all.</summary>
internal sealed class PlanDrawing(PlanGeometry plan)
{
    private const double SpaceAbove = 14;
    private const double SpaceAboveRuler = 12;

    private readonly IFlowDrawing flows = LongRow.Is(plan.Groups.Layout) ? new FlowProfile(plan) : new FlowArcs(plan);
    private readonly FacilityBoxes boxes = new(plan);
    private readonly HallMarks hallMarks = new(plan);

    public PlanGeometry Plan => plan;

    /// <summary>Draws it downwards from <paramref name="top"/>, and gives its bottom.</summary>
    public double Draw(Markup svg, double top)
    {
        var upper = plan.Rows[0];
        double heightAbove = plan.HasAisle ? boxes.DepthBehind(upper) - upper.Top : flows.Height;
        double topOfBoxes = Math.Ceiling(top + SpaceAbove + heightAbove);
        double rulerY = RowGeometry.Height + boxes.DepthBehind(plan.Rows[^1]) + SpaceAboveRuler;
        svg.Line($"""<g class="row" transform="translate(0 {topOfBoxes})">""");
        AisleMarks.Draw(svg, plan);
        flows.Draw(svg);
        hallMarks.DrawUnderBoxes(svg);
        boxes.Draw(svg);
        hallMarks.DrawOverBoxes(svg);
        boxes.Badges.Draw(svg);
        Ruler.Draw(svg, plan, rulerY);
        svg.Line($"</g>");
        return topOfBoxes + rulerY + Ruler.Height;
    }

    public IEnumerable<KeyEntry> KeyEntries() =>
        [.. flows.KeyEntries(), .. boxes.KeyEntries(), .. hallMarks.KeyEntries()];

    public IEnumerable<string> KeyNotes()
    {
        if (plan.Groups.Size > 1)
            yield return $"{Readable.Number(plan.Groups.Size)} facilities to a box";
        else if (boxes.Names.Shown < plan.Count)
            yield return $"{boxes.Names.Shown} of {plan.Count} names";
        if (boxes.Badges.LeftOut > 0)
            yield return $"no room for {Figures.Count(boxes.Badges.LeftOut, "number")}";
        foreach (string note in flows.KeyNotes())
            yield return note;
    }
}
