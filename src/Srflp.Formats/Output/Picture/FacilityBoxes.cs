namespace Srflp.Formats.Output.Picture;

/// <summary>The boxes with their names, marked if they move, are fixed or break a rule.</summary>
internal sealed class FacilityBoxes
{
    /// <summary>Outlines would blacken a row of narrower boxes. There, two shades take turns.</summary>
    private const double LeastMeanWidthForOutlines = 6;

    private const double NarrowestBox = 0.1;
    private const double FoundationHeight = 5;

    private readonly RowGeometry row;
    private readonly IReadOnlySet<int> moved;
    private readonly HashSet<int> atFault;

    public FacilityBoxes(RowGeometry row)
    {
        this.row = row;
        var layout = row.Groups.Layout;
        // Where everything moves, a mark tells nothing.
        moved = row.Hall.Moved.Count == layout.Order.Count ? new HashSet<int>() : row.Hall.Moved;
        // Those that exceed a budget of moves are marked as moving already.
        var faults = row.Hall.FaultsOf(layout).Where(fault => fault.Rule?.Kind != ConstraintKind.MoveAtMost);
        atFault = [.. faults.SelectMany(fault => fault.Facilities)];
        Names = new NameLabels(row);
    }

    public NameLabels Names { get; }

    private bool AreOutlined => row.Width / row.Count >= LeastMeanWidthForOutlines;

    public void Draw(Markup svg)
    {
        svg.Line($"""<g text-anchor="middle" fill="{Palette.Ink}">""");
        for (int box = 0; box < row.Count; box++)
        {
            svg.Add($"""<g class="box">""");
            // A finger cannot hover.
            if (!row.IsForPhone)
                svg.Add($"<title>{Title(box)}</title>");
            DrawBox(svg, box);
            svg.Line($"{Names[box]}</g>");
        }
        svg.Line($"</g>");
    }

    public IEnumerable<KeyEntry> KeyEntries()
    {
        const double Width = KeyEntry.SampleWidth;
        const double Height = KeyEntry.SampleHeight;
        if (moved.Count > 0)
            yield return new("moves", Sample(Palette.Moved, Outline(isAtFault: false)));
        if (row.Hall.Fixed.Count > 0)
            yield return new("fixed", Sample(Palette.Fixed, Outline(false)).Add($"{Foundation(0, Width, Height)}"));
        if (atFault.Count > 0)
            yield return new("breaks a rule", Sample(Palette.White, Outline(isAtFault: true)));

        static Markup Sample(string fill, Markup outline) =>
            Markup.Of($"""<rect width="{Width}" height="{Height}" fill="{fill}"{outline}/>""");
    }

    private static Markup Outline(bool isAtFault) =>
        isAtFault
            ? Markup.Of($" stroke=\"{Palette.Fault}\" stroke-width=\"2\" fill-opacity=\"0.75\"")
            : Markup.Of($" stroke=\"{Palette.Muted}\" stroke-width=\"0.8\"");

    /// <summary>A dark bar along the foot of a box, which shows in grey print too.</summary>
    private static Markup Foundation(double left, double width, double bottom) =>
        Markup
            .Of($"""<path class="foundation" d="M{left} {bottom - FoundationHeight / 2}h{width}" """)
            .Add($"""stroke="{Palette.Ink}" stroke-width="{FoundationHeight}"/>""");

    private bool Holds(int box, IReadOnlySet<int> facilities) => row.Groups.Members(box).Any(facilities.Contains);

    private string Title(int box)
    {
        var groups = row.Groups;
        string end = Readable.Length(groups.End(box), row.Hall.Unit);
        return $"{groups.Name(box)}: {Readable.Number(groups.Start(box))} to {end}";
    }

    private void DrawBox(Markup svg, int box)
    {
        bool isAtFault = Holds(box, atFault);
        var outline = AreOutlined || isAtFault ? Outline(isAtFault) : null;
        double left = row.LeftOf(box);
        double width = Math.Max(NarrowestBox, row.WidthOf(box));
        svg.Add($"""<rect x="{left}" width="{width}" height="{RowGeometry.Height}" fill="{Fill(box)}"{outline}/>""");
        if (Holds(box, row.Hall.Fixed))
            svg.Add($"{Foundation(left, width, RowGeometry.Height)}");
    }

    private string Fill(int box)
    {
        bool hasOtherShade = !AreOutlined && box % 2 == 1;
        if (Holds(box, moved))
            return hasOtherShade ? Palette.OtherMoved : Palette.Moved;
        if (Holds(box, row.Hall.Fixed))
            return Palette.Fixed;
        return hasOtherShade ? Palette.OtherBox : Palette.Box;
    }
}
