namespace Srflp.Formats.Output.Picture;

/// <summary>One layout, from the top: arcs, boxes in their hall, names and the ruler.</summary>
internal sealed class RowDrawing(RowGeometry row)
{
    private const double SpaceAboveArcs = 14;
    private const double SpaceAboveRuler = 12;

    private readonly FlowArcs arcs = new(row);
    private readonly FacilityBoxes boxes = new(row);
    private readonly HallMarks hallMarks = new(row);

    public RowGeometry Row => row;

    /// <summary>Draws it downwards from <paramref name="top"/>, and gives its bottom.</summary>
    public double Draw(Markup svg, double top)
    {
        double topOfBoxes = Math.Ceiling(top + SpaceAboveArcs + arcs.Height);
        double rulerY = RowGeometry.Height + boxes.Names.Depth + SpaceAboveRuler;
        svg.Line($"""<g class="row" transform="translate(0 {topOfBoxes})">""");
        arcs.Draw(svg);
        hallMarks.DrawUnderBoxes(svg);
        boxes.Draw(svg);
        hallMarks.DrawOverBoxes(svg);
        Ruler.Draw(svg, row, rulerY);
        svg.Line($"</g>");
        return topOfBoxes + rulerY + Ruler.Height;
    }

    public IEnumerable<KeyEntry> KeyEntries() =>
        [.. arcs.KeyEntries(), .. boxes.KeyEntries(), .. hallMarks.KeyEntries()];

    public IEnumerable<string> KeyNotes()
    {
        if (row.Groups.Size > 1)
            return [$"{row.Groups.Size} facilities to a box", .. arcs.KeyNotes()];
        if (boxes.Names.Shown < row.Count)
            return [$"{boxes.Names.Shown} of {row.Count} names", .. arcs.KeyNotes()];
        return arcs.KeyNotes();
    }
}
