namespace Srflp.Formats.Output.Picture;

/// <summary>The hall around the boxes: its floor, its walls, the stretches that are kept free, and the gaps.</summary>
internal sealed class HallMarks(PlanGeometry plan)
{
    private const double WallThickness = 5;
    private const double WallOverhang = 8;
    private const double HatchPitch = 7;
    private const double GapFont = 10.5;
    private const double PaddingInGap = 4;

    private readonly HallPlan hall = plan.Hall;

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
        foreach (var row in plan.Rows)
        {
            svg.Line($"""<path d="M{plan.Left} {row.Back}H{plan.Right}" stroke="{Palette.Line}"/>""");
            foreach (var stretch in hall.FreeStretchesIn(row.Number))
                DrawFreeStretch(svg, row, stretch);
            foreach (var gap in Gaps(row))
                DrawGap(svg, row, gap);
        }
    }

    public void DrawOverBoxes(Markup svg)
    {
        if (hall.HasLeftWall)
            DrawWall(svg, plan.X(0) - WallThickness);
        if (hall.RightWall is { } wall)
            DrawWall(svg, plan.X(wall));
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        if (plan.Rows.Any(row => hall.FreeStretchesIn(row.Number).Any()))
            yield return new("kept free", Hatched(0, 0, KeyEntry.SampleWidth, KeyEntry.SampleHeight));
    }

    private void DrawWall(Markup svg, double left)
    {
        double top = plan.Rows[0].Top - WallOverhang;
        svg.Add($"""<rect class="wall" x="{left}" y="{top}" width="{WallThickness}" """);
        svg.Line($"""height="{RowGeometry.Height + WallOverhang - top}" fill="{Palette.Ink}"/>""");
    }

    private void DrawFreeStretch(Markup svg, RowGeometry row, FloorStretch stretch)
    {
        double left = plan.X(stretch.From);
        var hatched = Hatched(left, row.Top, plan.X(stretch.To) - left, RowGeometry.Height);
        svg.Line($"""<g class="free"><title>kept free: {Describe(row, stretch)}</title>{hatched}</g>""");
    }

    private string Describe(RowGeometry row, FloorStretch stretch) =>
        $"{Readable.Number(stretch.From)} to {Readable.Length(stretch.To, hall.Unit)}{hall.InRow(row.Number)}";

    /// <summary>The spare floor: what is neither taken nor kept free, and is more than the clearance.</summary>
    private IEnumerable<FloorStretch> Gaps(RowGeometry row)
    {
        var groups = plan.Groups;
        var boxes = row.Boxes.Select(box => new FloorStretch(groups.Start(box), groups.End(box)));
        decimal clearance = groups.Layout.Instance.Clearance;
        decimal edge = 0;
        foreach (var used in boxes.Concat(hall.FreeStretchesIn(row.Number)).OrderBy(stretch => stretch.From))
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
    private void DrawGap(Markup svg, RowGeometry row, FloorStretch gap)
    {
        double left = plan.X(gap.From);
        double right = plan.X(gap.To);
        double room = right - left - PaddingInGap;
        var unit = RulerUnit.Of(hall);
        decimal length = unit.Convert(gap.Length);
        string[] labels = [Readable.Length(length, unit.Name), Readable.Number(length)];
        string? label = labels.FirstOrDefault(text => Lettering.Width(text, GapFont) <= room);
        if (label is null)
            return;

        const double LineY = 0.66 * RowGeometry.Height;
        svg.Add($"""<g class="gap"{row.Shift}><title>gap: {Describe(row, gap)}</title>""");
        svg.Add($"""<path d="M{left + 2} {LineY - 3}v6m0 -3H{right - 2}m0 -3v6" fill="none" """);
        svg.Add($"""stroke="{Palette.Muted}" stroke-width="0.6"/>""");
        svg.Add($"""<text x="{(left + right) / 2}" y="{LineY - 6}" font-size="{GapFont}" """);
        svg.Line($"""text-anchor="middle" fill="{Palette.Muted}">{label}</text></g>""");
    }
}
