namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The row to scale, with names, a ruler and the flows. It has no style sheet and a white ground of its own,
/// so it looks the same on any page, in a notebook and in an office program.
/// </summary>
internal static class SvgPicture
{
    /// <summary>Beyond this a box would be under a pixel and a half wide, so neighbours share one.</summary>
    private const int MostBoxes = 600;

    /// <summary>Outlines would blacken a row of narrower boxes. There, two shades take turns.</summary>
    private const int MostOutlinedBoxes = 100;

    private const double NarrowestBox = 0.1;
    private const double Margin = 18;
    private const double SpaceAboveRuler = 10;
    private const double SpaceAboveKey = 24;

    public static string Render(Layout layout, string? unit = null) => Draw(RowOf(layout), unit).ToString();

    public static RowGeometry RowOf(Layout layout) => new(new FacilityGroups(layout, MostBoxes));

    /// <summary>The picture, with the boxes that hold a <paramref name="marked"/> facility in another colour.</summary>
    public static Markup Draw(RowGeometry row, string? unit, IReadOnlySet<int>? marked = null)
    {
        // From the top: arcs, boxes, names, ruler and key. Heights are measured from the top of the boxes.
        var arcs = new FlowArcs(row);
        var names = new NameLabels(row);
        double roomAbove = Math.Ceiling(arcs.Height + Margin);
        double rulerY = RowGeometry.Height + names.Depth + SpaceAboveRuler;
        double keyY = rulerY + Ruler.Height + SpaceAboveKey;

        var svg = Opening(row.Groups.Layout, height: Math.Ceiling(keyY + Margin + roomAbove));
        svg.Line($"""<g class="row" transform="translate(0 {roomAbove})">""");
        arcs.Draw(svg);
        svg.Line($"""<g text-anchor="middle" fill="{Palette.Ink}">""");
        for (int box = 0; box < row.Count; box++)
        {
            bool isMarked = marked is not null && row.Groups.Members(box).Any(marked.Contains);
            svg.Add($"""<g class="box"><title>{Title(row.Groups, box, unit)}</title>""");
            DrawBox(svg, row, box, isMarked);
            svg.Line($"{names[box]}</g>");
        }
        svg.Line($"</g>");
        Ruler.Draw(svg, row, rulerY, unit);
        arcs.DrawKey(svg, keyY, names.Shown);
        svg.Line($"</g>");
        return svg.Line($"</svg>");
    }

    private static Markup Opening(Layout layout, double height)
    {
        const double Width = RowGeometry.PictureWidth;
        string description =
            $"A row of {Figures.Facilities(layout.Order.Count)} that costs {Figures.Exact(layout.Cost)}";
        var svg = new Markup();
        svg.Add($"""<svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" """);
        svg.Add($"""viewBox="0 0 {Width} {height}" """);
        svg.Line($"""role="img" aria-label="{description}" font-family="{Palette.Font}">""");
        return svg.Line($"""<rect width="{Width}" height="{height}" rx="8" fill="{Palette.White}"/>""");
    }

    private static string Title(FacilityGroups groups, int box, string? unit)
    {
        string title = $"{groups.Name(box)}: {Figures.Exact(groups.Start(box))} to {Figures.Exact(groups.End(box))}";
        return unit is null ? title : $"{title} {unit}";
    }

    private static void DrawBox(Markup svg, RowGeometry row, int box, bool isMarked)
    {
        bool isOutlined = row.Count <= MostOutlinedBoxes;
        bool hasOtherShade = !isOutlined && box % 2 == 1;
        string fill = (isMarked, hasOtherShade) switch
        {
            (false, false) => Palette.Box,
            (false, true) => Palette.OtherBox,
            (true, false) => Palette.Moved,
            (true, true) => Palette.OtherMoved,
        };
        double width = Math.Max(NarrowestBox, row.WidthOf(box));
        svg.Add($"""<rect x="{row.LeftOf(box)}" width="{width}" height="{RowGeometry.Height}" fill="{fill}" """);
        if (isOutlined)
            svg.Add($"""stroke="{Palette.Muted}" stroke-width="0.8" """);
        svg.Add($"/>");
    }
}
