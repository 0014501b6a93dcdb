namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The flows as arcs over the row or in the aisle, each as thick as it is large. Where all would blot, only the
/// largest.
/// </summary>
internal sealed class FlowArcs : IFlowDrawing
{
    // A good layout of sparse flows has short arcs, and many of those fit.
    private const int MostPairsPerFacilityIfSparse = 3;
    private const int MostSparseArcs = 1500;

    // Of dense flows, about one arc a facility is drawn.
    private const int LeastDenseArcs = 120;
    private const int MostDenseArcs = 240;
    private const int MostOpaqueArcs = 40;

    // The widths of all arcs together, unless that makes the thickest too thick or too thin.
    private const double TotalThickness = 130;
    private const double MostThickness = 11;
    private const double LeastThickness = 0.4;

    private const double ThinningForPhone = 0.5;

    private readonly PlanGeometry plan;
    private readonly FacilityGroups groups;
    private readonly FlowCurves curves;

    // The largest last, so that it is drawn on top.
    private readonly List<GroupPair> arcs;
    private readonly int flowCount;
    private readonly long largestSize;
    private readonly double thickest;
    private readonly double opacity;

    public FlowArcs(PlanGeometry plan)
    {
        this.plan = plan;
        groups = plan.Groups;
        curves = new FlowCurves(plan);
        var instance = groups.Layout.Instance;
        bool isSparse = instance.PairCount <= MostPairsPerFacilityIfSparse * instance.Count;
        int mostArcs = isSparse ? MostSparseArcs : Math.Clamp(instance.Count, LeastDenseArcs, MostDenseArcs);

        List<GroupPair> flows = [.. groups.Links()];
        flowCount = flows.Count;
        arcs = [.. flows.OrderByDescending(groups.FlowSize).ThenBy(Scatter).Take(mostArcs).Reverse()];
        largestSize = arcs.Count == 0 ? 1 : groups.FlowSize(arcs[^1]);

        double totalOverLargest = arcs.Sum(arc => (double)groups.FlowSize(arc) / largestSize);
        thickest = Math.Clamp(TotalThickness / Math.Max(1, totalOverLargest), isSparse ? 2 : 1, MostThickness);
        if (plan.IsForPhone)
            thickest *= ThinningForPhone;
        opacity = isSparse || arcs.Count <= MostOpaqueArcs ? 0.65 : 0.45;
        Height = arcs.Count == 0 ? 0 : arcs.Max(curves.RiseOf) + thickest / 2;
    }

    public double Height { get; }

    public void Draw(Markup svg)
    {
        svg.Line($"""<g class="flows" fill="none" stroke="{Palette.Forward}" stroke-opacity="{opacity}">""");
        foreach (var arc in arcs)
        {
            double thickness = Math.Max(LeastThickness, thickest * groups.FlowSize(arc) / largestSize);
            svg.Add($"""<path d="{curves.PathOf(arc, thickness)}" """);
            svg.Add($"""stroke-width="{thickness}"{Stroke(groups.Colour(arc))}>""");
            if (groups.Size == 1 && !plan.IsForPhone)
                svg.Add($"<title>{groups.Describe(arc)}</title>");
            svg.Line($"</path>");
        }
        svg.Line($"</g>");
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        string forward = plan.HasAisle ? "left to right, or straight across" : "left to right";
        (string Colour, string Meaning)[] entries =
        [
            (Palette.Forward, groups.IsDirected ? forward : "flow"),
            (Palette.Backward, "right to left"),
            (Palette.Apart, "keep apart"),
        ];
        foreach (var (colour, meaning) in entries)
        {
            if (!arcs.Exists(arc => groups.Colour(arc) == colour))
                continue;
            var sample = Markup.Of($"""<g stroke="{Palette.Forward}" stroke-width="4" stroke-opacity="0.7">""");
            sample.Add($"""<path d="M0 {KeyEntry.SampleHeight / 2}h{KeyEntry.SampleWidth}"{Stroke(colour)}/></g>""");
            yield return new KeyEntry(meaning, sample);
        }
    }

    /// <summary>What thickness means, and what is left out.</summary>
    public IEnumerable<string> KeyNotes()
    {
        string flows = groups.Size > 1 ? "flows between boxes" : "flows";
        string line = plan.HasAisle ? "line" : "arc";
        string? unit = plan.Hall.FlowUnit;
        if (arcs.Count < flowCount)
            yield return $"the {Readable.Number(arcs.Count)} largest of {Readable.Number(flowCount)} {flows}";

        if (arcs.Count == 0)
            yield return "no flows to show";
        else
            yield return $"the thickest {line} is {Readable.Amount(Math.Abs(groups.Flow(arcs[^1])), unit)}";
    }

    /// <summary>The attributes for an arc of a colour. The forward one is inherited.</summary>
    private static Markup Stroke(string colour) =>
        colour switch
        {
            Palette.Forward => new Markup(),
            Palette.Apart => Markup.Of($" stroke=\"{colour}\" stroke-dasharray=\"6 3\" opacity=\"0.55\""),
            _ => Markup.Of($" stroke=\"{colour}\""),
        };

    /// <summary>A hash that breaks ties, so that equal flows are drawn from all along the row.</summary>
    private static ulong Scatter(GroupPair arc)
    {
        const int PrimeAboveAnyBox = 1021;
        const ulong GoldenRatioBits = 0x9E3779B97F4A7C15;
        ulong bits = (ulong)(arc.From * PrimeAboveAnyBox + arc.To) * GoldenRatioBits;
        return (bits ^ (bits >> 32)) * GoldenRatioBits;
    }
}
