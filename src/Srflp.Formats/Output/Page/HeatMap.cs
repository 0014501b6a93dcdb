using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The flow matrix in the layout's order. A good layout gathers the dark cells along the diagonal.</summary>
internal sealed class HeatMap
{
    private const int MostCells = 100,
        MostNamed = 40,
        Shades = 10;
    private const double Side = 380,
        LongestName = 90,
        KeyHeight = 34;

    private readonly Bands bands;
    private readonly Markup svg = new();
    private readonly double cell,
        largest;

    private HeatMap(Bands bands)
    {
        this.bands = bands;
        cell = Math.Min(56, Side / bands.Count);
        largest = Cells().Max(at => Math.Abs(Mean(at.From, at.To)));
    }

    public static Markup Section(Layout layout)
    {
        var bands = new Bands(layout, MostCells);
        string note =
            "In the new order"
            + (bands.IsDirected ? ", from row to column." : ".")
            + (bands.Size > 1 ? $" A cell is the mean of {bands.Size} × {bands.Size} pairs." : "")
            + " Large flows belong near the diagonal.";
        return Markup.Of(
            $"""<section id="matrix"><h2>Flow matrix</h2><p class="note">{note}</p>{new HeatMap(bands).Draw()}</section>"""
        );
    }

    private IEnumerable<(int From, int To)> Cells() =>
        Enumerable.Range(0, bands.Count * bands.Count).Select(index => Math.DivRem(index, bands.Count));

    private double Mean(int from, int to) =>
        (double)bands.Flow(from, to) / Math.Max(1, bands.SizeOf(from) * (bands.SizeOf(to) - (from == to ? 1 : 0)));

    private int Shade(int from, int to) =>
        bands[from, to] == 0 ? 0 : (int)Math.Ceiling(Shades * Math.Abs(Mean(from, to)) / largest);

    private string Colour(int from, int to) =>
        bands[from, to] < 0 ? Palette.Apart
        : bands.IsDirected && from > to ? Palette.Backward
        : Palette.Forward;

    private Markup Draw()
    {
        double side = cell * bands.Count;
        svg.Line(
            $"""<rect width="{side}" height="{side}" fill="#f7f9fb" stroke="{Palette.Line}"/><path d="M0 0L{side} {side}" stroke="{Palette.Line}"/>"""
        );
        if (bands.Count <= MostNamed)
            DrawCells();
        else
            DrawShades();
        double margin = 8 + DrawNames();
        if (largest > 0)
            DrawKey(side + 12);
        return Markup.Of(
            $"""
            <svg viewBox="{-margin} {-margin} {margin + Side + 2} {margin
                + side
                + KeyHeight}" role="img" aria-label="The flow matrix as a heat map" fill="{Palette.Ink}">
            {svg}</svg>
            """
        );
    }

    private void DrawCells()
    {
        var filled = Cells().Where(at => bands[at.From, at.To] != 0).ToList();
        double size = Math.Min(12, cell * 0.55);
        bool numbered =
            size >= 9
            && filled.TrueForAll(at => Lettering.Width(Figures.Exact(bands.Flow(at.From, at.To)), size) <= cell - 2);
        foreach (var (from, to) in filled)
        {
            svg.Add(
                $"<g><title>{bands.Name(from)} {(bands.IsDirected ? "→" : "–")} {bands.Name(to)}: {bands.Flow(from, to)}</title>"
            );
            svg.Add(
                $"""<rect x="{to * cell + 0.4}" y="{from * cell + 0.4}" width="{cell - 0.8}" height="{cell - 0.8}" fill="{Colour(from, to)}" fill-opacity="{(double)Shade(from, to) / Shades}"/>"""
            );
            string ink = Shade(from, to) >= 0.8 * Shades && Colour(from, to) != Palette.Backward ? "#fff" : Palette.Ink;
            if (numbered)
                svg.Add(
                    $"""<text x="{(to + 0.5) * cell}" y="{(from + 0.5) * cell + 0.35 * size}" font-size="{size}" text-anchor="middle" fill="{ink}">{bands.Flow(from, to)}</text>"""
                );
            svg.Line($"</g>");
        }
    }

    /// <summary>One path for all cells of a shade, which is a tenth the size of a rectangle each.</summary>
    private void DrawShades()
    {
        svg.Line(
            $"""<g transform="scale({(decimal)Math.Round(cell, 5)})translate(0 .5)" shape-rendering="crispEdges">"""
        );
        foreach (
            var shade in Cells()
                .Where(at => bands[at.From, at.To] != 0)
                .GroupBy(at => (Colour: Colour(at.From, at.To), Level: Shade(at.From, at.To)))
        )
        {
            var path = new Markup();
            foreach (var (from, to) in shade)
                path.Add($"M{to} {from}h1");
            svg.Line(
                $"""<path stroke="{shade.Key.Colour}" stroke-opacity="{(double)shade.Key.Level / Shades}" d="{path}"/>"""
            );
        }
        svg.Line($"</g>");
    }

    /// <summary>Names along two edges, or slot numbers if there are too many. Gives the room that they take.</summary>
    private double DrawNames()
    {
        bool named = bands.Count <= MostNamed;
        double size = named ? Math.Min(12, cell * 0.9) : 11,
            widest = 0;
        for (int band = 0; band < bands.Count; band += named ? 1 : 10)
        {
            string whole = named ? bands.Name(band) : $"slot {band * bands.Size + 1}",
                shown = Lettering.Fitted(whole, size, LongestName);
            double at = (band + 0.5) * cell + 0.35 * size;
            widest = Math.Max(widest, Lettering.Width(shown, size));
            svg.Add(
                $"""<g font-size="{size}"><title>{whole}</title><text x="-5" y="{at}" text-anchor="end">{shown}</text>"""
            );
            svg.Line($"""<text transform="translate({at} -5)rotate(-90)">{shown}</text></g>""");
        }
        return widest;
    }

    private void DrawKey(double y)
    {
        const double Swatch = 12;
        svg.Add($"""<g font-size="11" fill="{Palette.Muted}"><text y="{y + 9}">0</text>""");
        for (int shade = 1; shade <= Shades; shade++)
            svg.Add(
                $"""<rect x="{shade * Swatch}" y="{y}" width="{Swatch}" height="10" fill="{Palette.Forward}" fill-opacity="{(double)shade / Shades}"/>"""
            );
        decimal top =
            bands.Size == 1
                ? Cells().Max(at => Math.Abs(bands.Flow(at.From, at.To)))
                : (decimal)(float)Math.Round(largest, Math.Clamp(2 - (int)Math.Floor(Math.Log10(largest)), 0, 15));
        var colours = Cells().Where(at => bands[at.From, at.To] != 0).Select(at => Colour(at.From, at.To)).ToHashSet();
        string others =
            (colours.Contains(Palette.Backward) ? "; orange runs backwards" : "")
            + (colours.Contains(Palette.Apart) ? "; purple is negative" : "");
        svg.Line($"""<text x="{(Shades + 1) * Swatch + 5}" y="{y + 9}">{top}{others}</text></g>""");
    }
}
