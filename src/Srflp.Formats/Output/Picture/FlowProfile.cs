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
    private const double SpaceAfterWall = 6;

    private readonly PlanGeometry plan;

    private readonly FacilityGroups groups;

    // The flow that passes the left edge of each group.
    private readonly decimal[] passing;
    private readonly decimal peak;

    public FlowProfile(PlanGeometry plan)
    {
        this.plan = plan;
        // A flow between two boxes that face each other passes nothing, so these groups take in both rows.
        groups = plan.HasAisle ? FacilityGroups.InOrder(plan.Groups.Layout, plan.Count) : plan.Groups;
        passing = PassingFlows(groups);
        peak = Figures.Trimmed(passing.Max());
    }

    public double Height => HillHeight + LabelHeight;

    private static Markup Paint => Markup.Of($"fill=\"{Palette.Bar}\" stroke=\"{Palette.Forward}\"");

    public void Draw(Markup svg)
    {
        svg.Line($"""<g class="flows">""");
        if (peak > 0)
        {
            var outline = Markup.Of($"M{plan.X(groups.Start(0))} 0");
            for (int group = 1; group < groups.Count; group++)
                outline.Add($"L{plan.X(groups.Start(group))} {-HeightOf(passing[group])}");
            outline.Add($"L{plan.X(groups.End(groups.Count - 1))} 0");
            svg.Line($"""<path class="profile" d="{outline}" {Paint} stroke-linejoin="round"/>""");
            DrawPeak(svg);
        }
        svg.Line($"</g>");
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        var sample = Markup.Of($"""<rect width="{KeyEntry.SampleWidth}" height="{KeyEntry.SampleHeight}" {Paint}/>""");
        bool hasNegativeFlow = plan.Groups.Layout.Instance.HasNegativeFlow;
        yield return new KeyEntry(hasNegativeFlow ? "flow that passes, less the negative" : "flow that passes", sample);
    }

    public IEnumerable<string> KeyNotes() => ["a .csv or .json result has the whole order"];

    private static decimal[] PassingFlows(FacilityGroups groups)
    {
        // A flow starts to count after the box of its left end, and stops after that of its right end.
        decimal[] changes = new decimal[groups.Count];
        foreach (var pair in groups.Links())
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
        svg.Add($"""<path d="M{plan.Left} {-HillHeight}H{plan.Right}" """);
        svg.Line($"""stroke="{Palette.Line}" stroke-dasharray="3 3"/>""");
        double left = plan.HasAisle ? plan.Left + SpaceAfterWall : plan.Left;
        svg.Add($"""<text x="{left}" y="{-HillHeight - Font / 2}" font-size="{Font}" fill="{Palette.Muted}">""");
        string label = $"{Readable.Amount(peak, plan.Hall.FlowUnit)} at the highest";
        svg.Line($"{Lettering.Fitted(label, Font, plan.Right - left)}</text>");
    }
}
