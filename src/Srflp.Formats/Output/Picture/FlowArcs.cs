namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The flows as arcs over the row, each as thick as it is large. Where all would blot, only the largest.
/// </summary>
internal sealed class FlowArcs
{
    /// <summary>
    /// An arc rises by Rise x span^Power, so short ones are rounder. A backward one rises less, to show beside its
    /// opposite.
    /// </summary>
    public const double Power = 0.7,
        Rise = 1.9,
        BackwardRise = 1.25;

    private readonly Row row;
    private readonly List<(int From, int To)> arcs;
    private readonly double thickest,
        opacity;
    private readonly long largest,
        all;

    public FlowArcs(Row row)
    {
        this.row = row;
        var bands = row.Bands;
        var instance = bands.Layout.Instance;
        List<(int From, int To)> flows = [];
        for (int from = 0; from < bands.Count; from++)
        for (int to = bands.IsDirected ? 0 : from; to < bands.Count; to++)
            if (from != to && bands[from, to] != 0)
                flows.Add((from, to));

        // A good layout of sparse flows has short arcs, and many of those fit.
        bool sparse = instance.Problem.PairCount <= 3 * instance.Count;
        int most = sparse ? 1500 : Math.Clamp(instance.Count, 120, 240);
        arcs = [.. flows.OrderByDescending(Size).ThenBy(Scatter).Take(most).Reverse()];
        (all, largest) = (flows.Count, arcs.Count == 0 ? 1 : Size(arcs[^1]));
        double weight = arcs.Sum(arc => (double)Size(arc) / largest);
        thickest = Math.Clamp(130 / Math.Max(1, weight), sparse ? 2 : 1, 11);
        opacity = sparse || arcs.Count <= 40 ? 0.65 : 0.45;
        Height = arcs.Count == 0 ? 0 : arcs.Max(RiseOf) + thickest / 2;
    }

    public double Height { get; }

    public void Draw(Markup svg)
    {
        svg.Line($"""<g class="flows" fill="none" stroke="{Palette.Forward}" stroke-opacity="{opacity}">""");
        foreach (var arc in arcs)
        {
            var (left, right) = (row.Centre(Math.Min(arc.From, arc.To)), row.Centre(Math.Max(arc.From, arc.To)));
            svg.Add(
                $"""<path d="M{left} 0A{(right - left) / 2} {RiseOf(arc)} 0 0 1 {right} 0" stroke-width="{Thickness(Size(arc))}"{Stroke(ColourOf(arc))}>"""
            );
            if (row.Bands.Size == 1)
                svg.Add(
                    $"<title>{row.Bands.Name(arc.From)} {(row.Bands.IsDirected ? "→" : "–")} {row.Bands.Name(arc.To)}: {row.Bands.Flow(arc.From, arc.To)}</title>"
                );
            svg.Line($"</path>");
        }
        svg.Line($"</g>");
    }

    /// <summary>One line that says what colour and thickness mean, and what is left out.</summary>
    public void DrawKey(Markup svg, double y, int namesShown)
    {
        const double Size = 12,
            Sample = 22;
        var bands = row.Bands;
        double x = Row.Left;
        svg.Line($"""<g font-size="{Size}" fill="{Palette.Muted}">""");
        foreach (
            var (colour, meaning) in new[]
            {
                (Palette.Forward, bands.IsDirected ? "left to right" : "flow"),
                (Palette.Backward, "right to left"),
                (Palette.Apart, "keep apart"),
            }
        )
        {
            if (!arcs.Exists(arc => ColourOf(arc) == colour))
                continue;
            svg.Line(
                $"""<g stroke="{Palette.Forward}"><path d="M{x} {y - 4}h{Sample}" stroke-width="4" stroke-opacity="0.7"{Stroke(colour)}/></g><text x="{x + Sample + 6}" y="{y}">{meaning}</text>"""
            );
            x += Sample + 20 + Lettering.Width(meaning, Size);
        }
        List<string> notes = [];
        if (bands.Size > 1)
            notes.Add($"{bands.Size} facilities to a box");
        else if (namesShown < bands.Count)
            notes.Add($"{namesShown} of {bands.Count} names");
        if (arcs.Count < all)
            notes.Add($"the {arcs.Count} largest of {all} flows{(bands.Size > 1 ? " between boxes" : "")}");
        notes.Add(
            arcs.Count == 0
                ? "no flows to show"
                : $"the thickest arc is {Figures.Exact(bands.Layout.Instance.Scale.Flow(largest))}"
        );
        svg.Line($"""<text x="{Row.Left + Row.Width}" y="{y}" text-anchor="end">{string.Join("; ", notes)}</text>""")
            .Line($"</g>");
    }

    private static Markup Stroke(string colour) =>
        colour switch
        {
            Palette.Forward => new Markup(),
            Palette.Apart => Markup.Of($" stroke=\"{colour}\" stroke-dasharray=\"6 3\" opacity=\"0.55\""),
            _ => Markup.Of($" stroke=\"{colour}\""),
        };

    /// <summary>Breaks ties so that equal flows are drawn from all along the row.</summary>
    private static ulong Scatter((int From, int To) arc)
    {
        ulong bits = (ulong)(arc.From * 1021 + arc.To) * 0x9E3779B97F4A7C15;
        return (bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
    }

    private long Size((int From, int To) arc) => Math.Abs(row.Bands[arc.From, arc.To]);

    private double Thickness(long size) => Math.Max(0.4, thickest * size / largest);

    private string ColourOf((int From, int To) arc) =>
        row.Bands[arc.From, arc.To] < 0 ? Palette.Apart
        : arc.From > arc.To ? Palette.Backward
        : Palette.Forward;

    private double RiseOf((int From, int To) arc) =>
        (arc.From > arc.To ? BackwardRise : Rise)
        * Math.Pow(Math.Abs(row.Centre(arc.To) - row.Centre(arc.From)), Power);
}
