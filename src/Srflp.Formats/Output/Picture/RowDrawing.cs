namespace Srflp.Formats.Output.Picture;

/// <summary>One layout, from the top: flows, boxes in their hall, names and the ruler.</summary>
internal sealed class RowDrawing(RowGeometry row)
{
    private const double SpaceAboveFlows = 14;
    private const double SpaceAboveRuler = 12;

    private readonly IFlowDrawing flows = LongRow.Is(row.Groups.Layout) ? new FlowProfile(row) : new FlowArcs(row);
    private readonly FacilityBoxes boxes = new(row);
    private readonly HallMarks hallMarks = new(row);

    public RowGeometry Row => row;

    /// <summary>Draws it downwards from <paramref name="top"/>, and gives its bottom.</summary>
    public double Draw(Markup svg, double top)
    {
        double topOfBoxes = Math.Ceiling(top + SpaceAboveFlows + flows.Height);
        double rulerY = RowGeometry.Height + boxes.Names.Depth + SpaceAboveRuler;
        svg.Line($"""<g class="row" transform="translate(0 {topOfBoxes})">""");
        flows.Draw(svg);
        hallMarks.DrawUnderBoxes(svg);
        boxes.Draw(svg);
        hallMarks.DrawOverBoxes(svg);
        Ruler.Draw(svg, row, rulerY);
        svg.Line($"</g>");
        return topOfBoxes + rulerY + Ruler.Height;
    }

    public IEnumerable<KeyEntry> KeyEntries() =>
        [.. flows.KeyEntries(), .. boxes.KeyEntries(), .. hallMarks.KeyEntries()];

    public IEnumerable<string> KeyNotes()
    {
        if (row.Groups.Size > 1)
            return [$"{Readable.Number(row.Groups.Size)} facilities to a box", .. flows.KeyNotes()];
        if (boxes.Names.Shown < row.Count)
            return [$"{boxes.Names.Shown} of {row.Count} names", .. flows.KeyNotes()];
        return flows.KeyNotes();
    }
}
