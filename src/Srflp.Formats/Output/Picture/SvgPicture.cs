namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The row to scale, with names, a ruler and the flows. It has no style sheet and a white ground of its own,
/// so it looks the same on any page, in a notebook and in an office program.
/// </summary>
internal static class SvgPicture
{
    /// <summary>Beyond this a box would be under a pixel and a half wide, so neighbours share one.</summary>
    private const int MostBoxes = 600;

    private const double Margin = 18;

    public static string Render(Layout layout, string? unit = null) => Draw(RowOf(layout), unit).ToString();

    public static Row RowOf(Layout layout) => new(new Bands(layout, MostBoxes));

    /// <summary>The picture, with the boxes that hold a <paramref name="marked"/> facility in another colour.</summary>
    public static Markup Draw(Row row, string? unit, IReadOnlySet<int>? marked = null)
    {
        var (arcs, names, layout) = (new FlowArcs(row), new NameLabels(row), row.Bands.Layout);
        double top = -Math.Ceiling(arcs.Height + Margin),
            rulerAt = Row.Height + names.Depth + 10,
            keyAt = rulerAt + Ruler.Height + 24;
        double height = Math.Ceiling(keyAt + Margin - top);
        string description =
            $"A row of {Figures.Facilities(layout.Order.Count)} that costs {Figures.Exact(layout.Cost)}";

        var svg = new Markup();
        svg.Add(
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{Row.PictureWidth}" height="{height}" viewBox="0 0 {Row.PictureWidth} {height}" """
        );
        svg.Line($"""role="img" aria-label="{description}" font-family="{Palette.Font}">""");
        svg.Line($"""<rect width="{Row.PictureWidth}" height="{height}" rx="8" fill="#fff"/>""");
        svg.Line($"""<g class="row" transform="translate(0 {-top})">""");
        arcs.Draw(svg);
        svg.Line($"""<g text-anchor="middle" fill="{Palette.Ink}">""");
        for (int band = 0; band < row.Count; band++)
        {
            bool isMarked = marked is not null && row.Bands.Members(band).Any(marked.Contains);
            svg.Add($"""<g class="box"><title>{Title(row.Bands, band, unit)}</title>""");
            DrawBox(svg, row, band, isMarked);
            svg.Line($"{names[band]}</g>");
        }
        svg.Line($"</g>");
        Ruler.Draw(svg, row, rulerAt, unit);
        arcs.DrawKey(svg, keyAt, names.Shown);
        return svg.Line($"</g>").Line($"</svg>");
    }

    private static string Title(Bands bands, int band, string? unit) =>
        $"{bands.Name(band)}: {Figures.Exact(bands.Start(band))} to {Figures.Exact(bands.End(band))}{(unit is null ? "" : " " + unit)}";

    private static void DrawBox(Markup svg, Row row, int band, bool isMarked)
    {
        // Outlines would blacken a row of narrow boxes; there, two shades take turns.
        bool outlined = row.Count <= 100,
            other = !outlined && band % 2 == 1;
        string fill = isMarked
            ? (other ? Palette.OtherMoved : Palette.Moved)
            : (other ? Palette.OtherBox : Palette.Box);
        svg.Add(
            $"""<rect x="{row.X(row.Bands.Start(band))}" width="{Math.Max(0.1, row.WidthOf(band))}" height="{Row.Height}" fill="{fill}" """
        );
        if (outlined)
            svg.Add($"""stroke="{Palette.Muted}" stroke-width="0.8" """);
        svg.Add($"/>");
    }
}
