namespace Srflp.Formats.Output.Picture;

/// <summary>The hall around the boxes: its floor, its walls, the stretches that are kept free, and the gaps.</summary>
internal sealed class HallMarks(RowGeometry row)
{
    private const double WallThickness = 5;
    private const double WallOverhang = 8;
    private const double HatchPitch = 7;
    private const double GapFont = 10.5;
    private const double PaddingInGap = 4;

    private readonly HallPlan hall = row.Hall;

    /// <summary>Slanted lines over a rectangle. A pattern would need an id, which must be unique on a page.</summary>
    public static Markup Hatched(double left, double top, double width, double height)
    {
        var lines = new Markup();
        // Each line holds the points whose distances from the left and the top have one sum.
        for (double sum = HatchPitch / 2; sum < width + height; sum += HatchPitch)
        {
            double lowerX = Math.Max(0, sum - height);
            double upperX = Math.Min(width, sum);
            lines.Add($"M{left + lowerX} {top + sum - lowerX}L{left + upperX} {top + sum - upperX}");
        }
        return Markup
            .Of($"""<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{Palette.FreeGround}"/>""")
            .Add($"""<path d="{lines}" stroke="{Palette.Free}"/>""");
    }

    public void DrawUnderBoxes(Markup svg)
    {
        if (!hall.HasLeftWall)
            return;
        svg.Line($"""<path d="M{row.Left} {RowGeometry.Height}H{row.Right}" stroke="{Palette.Line}"/>""");
        foreach (var stretch in hall.FreeStretches)
        {
            double left = row.X(stretch.From);
            var hatched = Hatched(left, 0, row.X(stretch.To) - left, RowGeometry.Height);
            svg.Line($"""<g class="free"><title>kept free: {Describe(stretch)}</title>{hatched}</g>""");
        }
        foreach (var gap in Gaps())
            DrawGap(svg, gap);
    }

    public void DrawOverBoxes(Markup svg)
    {
        if (hall.HasLeftWall)
            DrawWall(svg, row.X(0) - WallThickness);
        if (hall.RightWall is { } wall)
            DrawWall(svg, row.X(wall));
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        if (hall.FreeStretches.Count > 0)
            yield return new("kept free", Hatched(0, 0, KeyEntry.SampleWidth, KeyEntry.SampleHeight));
    }

    private static void DrawWall(Markup svg, double left)
    {
        svg.Add($"""<rect class="wall" x="{left}" y="{-WallOverhang}" width="{WallThickness}" """);
        svg.Line($"""height="{RowGeometry.Height + 2 * WallOverhang}" fill="{Palette.Ink}"/>""");
    }

    private string Describe(FloorStretch stretch) =>
        $"{Readable.Number(stretch.From)} to {Readable.Length(stretch.To, hall.Unit)}";

    /// <summary>The spare floor: what is neither taken nor kept free, and is more than the clearance.</summary>
    private IEnumerable<FloorStretch> Gaps()
    {
        var groups = row.Groups;
        var boxes = Enumerable.Range(0, row.Count).Select(box => new FloorStretch(groups.Start(box), groups.End(box)));
        decimal clearance = groups.Layout.Instance.Clearance;
        decimal edge = 0;
        foreach (var used in boxes.Concat(hall.FreeStretches).OrderBy(stretch => stretch.From))
        {
            decimal gapEnd = Math.Min(used.From, hall.RightWall ?? used.From);
            if (gapEnd - edge > clearance)
                yield return new FloorStretch(edge, gapEnd);
            edge = Math.Max(edge, used.To);
        }
        if (hall.RightWall is { } wall && wall > edge)
            yield return new FloorStretch(edge, wall);
    }

    /// <summary>A dimension line with the gap's length over it. A gap too narrow for that is just left empty.</summary>
    private void DrawGap(Markup svg, FloorStretch gap)
    {
        double left = row.X(gap.From);
        double right = row.X(gap.To);
        double room = right - left - PaddingInGap;
        var unit = RulerUnit.Of(hall);
        decimal length = unit.Convert(gap.Length);
        string[] labels = [Readable.Length(length, unit.Name), Readable.Number(length)];
        string? label = labels.FirstOrDefault(text => Lettering.Width(text, GapFont) <= room);
        if (label is null)
            return;

        const double LineY = 0.66 * RowGeometry.Height;
        svg.Add($"""<g class="gap"><title>gap: {Describe(gap)}</title>""");
        svg.Add($"""<path d="M{left + 2} {LineY - 3}v6m0 -3H{right - 2}m0 -3v6" fill="none" """);
        svg.Add($"""stroke="{Palette.Muted}" stroke-width="0.6"/>""");
        svg.Add($"""<text x="{(left + right) / 2}" y="{LineY - 6}" font-size="{GapFont}" """);
        svg.Line($"""text-anchor="middle" fill="{Palette.Muted}">{label}</text></g>""");
    }
}
