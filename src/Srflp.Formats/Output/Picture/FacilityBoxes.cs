namespace Srflp.Formats.Output.Picture;

/// <summary>The boxes with their names, marked if they move, are new, are fixed or break a rule.</summary>
internal sealed class FacilityBoxes
{
    /// <summary>Outlines would blacken a row of narrower boxes. There, two shades take turns.</summary>
    private const double LeastMeanWidthForOutlines = 6;

    private const double NarrowestBox = 0.1;
    private const double FoundationHeight = 5;

    private readonly PlanGeometry plan;
    private readonly IReadOnlySet<int> moved;
    private readonly HashSet<int> atFault;

    public FacilityBoxes(PlanGeometry plan)
    {
        this.plan = plan;
        var layout = plan.Groups.Layout;
        // Where everything moves, a mark tells nothing.
        moved = plan.Hall.Moved.Count == layout.Instance.Count ? new HashSet<int>() : plan.Hall.Moved;
        // Those that exceed a budget of moves are marked as moving already.
        var faults = plan.Hall.FaultsOf(layout).Where(fault => fault.Rule?.Kind != ConstraintKind.MoveAtMost);
        atFault = [.. faults.SelectMany(fault => fault.Facilities)];
        Names = new NameLabels(plan);
        Badges = new Badges(plan);
    }

    public NameLabels Names { get; }

    public Badges Badges { get; }

    private bool AreOutlined => plan.RoomPerBox >= LeastMeanWidthForOutlines;

    /// <summary>How far the names and the badges reach beyond the back of a row.</summary>
    public double DepthBehind(RowGeometry row) => Math.Max(Names.DepthBehind(row), Badges.DepthBehind(row));

    public void Draw(Markup svg)
    {
        svg.Line($"""<g text-anchor="middle" fill="{Palette.Ink}">""");
        Names.DrawDoors(svg);
        for (int box = 0; box < plan.Count; box++)
        {
            svg.Add($"""<g class="box"{plan.RowOf(box).Shift}>""");
            // A finger cannot hover.
            if (!plan.IsForPhone)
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
        if (Badges.HasNumbers)
            yield return new("number of the move", Badges.At(Width / 2, Height / 2, "1"));
        if (plan.Hall.New.Any(plan.Groups.Layout.Has))
            yield return new("new", Sample(Palette.New, Outline(isAtFault: false)));
        if (plan.Hall.Fixed.Count > 0)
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

    private bool Holds(int box, IReadOnlySet<int> facilities) => plan.Groups.Members(box).Any(facilities.Contains);

    private string Title(int box)
    {
        var groups = plan.Groups;
        string end = Readable.Length(groups.End(box), plan.Hall.Unit);
        return $"{groups.Name(box)}: {Readable.Number(groups.Start(box))} to {end}{plan.Hall.InRow(groups.Row(box))}";
    }

    private void DrawBox(Markup svg, int box)
    {
        bool isAtFault = Holds(box, atFault);
        var outline = AreOutlined || isAtFault ? Outline(isAtFault) : null;
        double left = plan.LeftOf(box);
        double width = Math.Max(NarrowestBox, plan.WidthOf(box));
        svg.Add($"""<rect x="{left}" width="{width}" height="{RowGeometry.Height}" fill="{Fill(box)}"{outline}/>""");
        if (Holds(box, plan.Hall.Fixed))
            svg.Add($"{Foundation(left, width, RowGeometry.Height)}");
    }

    private string Fill(int box)
    {
        bool hasOtherShade = !AreOutlined && Array.IndexOf(plan.RowOf(box).Boxes, box) % 2 == 1;
        if (Holds(box, plan.Hall.New))
            return Palette.New;
        if (Holds(box, moved))
            return hasOtherShade ? Palette.OtherMoved : Palette.Moved;
        if (Holds(box, plan.Hall.Fixed))
            return Palette.Fixed;
        return hasOtherShade ? Palette.OtherBox : Palette.Box;
    }
}
