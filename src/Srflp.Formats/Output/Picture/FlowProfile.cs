namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The flow that passes from box to box, as a hill over the row. Its area is about the cost, so it shows where a long
/// row, whose arcs would be too short to see, pays most.
/// </summary>
internal sealed class FlowProfile : IFlowDrawing
{
    private const double HillHeight = 110;
    private const double LabelHeight = 18;
    private const double Font = 12;

    private readonly RowGeometry row;

    // The flow that passes the left edge of each box.
    private readonly decimal[] passing;
    private readonly decimal peak;

    public FlowProfile(RowGeometry row)
    {
        this.row = row;
        passing = PassingFlows(row.Groups);
        peak = Figures.Trimmed(passing.Max());
    }

    public double Height => HillHeight + LabelHeight;

    private static Markup Paint => Markup.Of($"fill=\"{Palette.Bar}\" stroke=\"{Palette.Forward}\"");

    public void Draw(Markup svg)
    {
        svg.Line($"""<g class="flows">""");
        if (peak > 0)
        {
            var outline = Markup.Of($"M{row.LeftOf(0)} 0");
            for (int box = 1; box < row.Count; box++)
                outline.Add($"L{row.LeftOf(box)} {-HeightOf(passing[box])}");
            outline.Add($"L{row.X(row.Groups.End(row.Count - 1))} 0");
            svg.Line($"""<path class="profile" d="{outline}" {Paint} stroke-linejoin="round"/>""");
            DrawPeak(svg);
        }
        svg.Line($"</g>");
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        var sample = Markup.Of($"""<rect width="{KeyEntry.SampleWidth}" height="{KeyEntry.SampleHeight}" {Paint}/>""");
        bool hasNegativeFlow = row.Groups.Layout.Instance.HasNegativeFlow;
        yield return new KeyEntry(hasNegativeFlow ? "flow that passes, less the negative" : "flow that passes", sample);
    }

    public IEnumerable<string> KeyNotes() => ["a .csv or .json result has the whole order"];

    private static decimal[] PassingFlows(FacilityGroups groups)
    {
        // A flow starts to count after the box of its left end, and stops after that of its right end.
        decimal[] changes = new decimal[groups.Count];
        foreach (var pair in groups.PairsWithFlow().Where(pair => pair.From < pair.To || groups.RunsBackwards(pair)))
        {
            changes[Math.Min(pair.From, pair.To)] += groups.Flow(pair);
            changes[Math.Max(pair.From, pair.To)] -= groups.Flow(pair);
        }
        decimal[] passing = new decimal[groups.Count];
        for (int box = 1; box < groups.Count; box++)
            passing[box] = passing[box - 1] + changes[box - 1];
        return passing;
    }

    private double HeightOf(decimal flow) => HillHeight * (double)Math.Max(0, flow) / (double)peak;

    /// <summary>Each row has a scale of its own, which this line gives.</summary>
    private void DrawPeak(Markup svg)
    {
        svg.Add($"""<path d="M{row.Left} {-HillHeight}H{row.Right}" """);
        svg.Line($"""stroke="{Palette.Line}" stroke-dasharray="3 3"/>""");
        svg.Add($"""<text x="{row.Left}" y="{-HillHeight - Font / 2}" font-size="{Font}" fill="{Palette.Muted}">""");
        svg.Line($"{Readable.Number(peak)} at the highest</text>");
    }
}
