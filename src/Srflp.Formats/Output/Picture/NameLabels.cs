namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The names of boxes and doors: inside where they fit, else behind the row on leader lines, level if short and
/// slanted if long. Where even that leaves no room, an even choice of them.
/// </summary>
internal sealed class NameLabels
{
    private const double SmallFont = 11.5;
    private const double DoorFont = 10.5;
    private const double LineSpacing = 1.2;
    private const double PaddingInBox = 4;

    // A few names inside among many outside would read as another kind of thing.
    private const double LeastShareInside = 0.6;

    private const double LeaderHeight = 14;
    private const double LongestOutside = 130;

    // Names up to this wide, such as numbers, are never slanted.
    private const double WidestAlwaysLevel = 26;
    private const double SpaceBetweenLevel = 8;
    private const double LevelDepth = 16;

    private const double SlantDegrees = 55;
    private const double SlantSine = 0.82;
    private const double SlantCosine = 0.574;
    private const double SlantedPitch = 15;
    private const double SlantedFootMargin = 16;

    // Tried in turn, for all names at once, before the small font.
    private static readonly double[] LargeFonts = [14, 13];

    private readonly PlanGeometry plan;
    private readonly Label[] boxes = [];
    private readonly Label[] doors;
    private readonly double[] depths;

    public NameLabels(PlanGeometry plan)
    {
        this.plan = plan;
        depths = new double[plan.Rows.Count];
        if (plan.Groups.Size == 1)
            boxes = [.. Enumerable.Range(0, plan.Count).Select(LabelOf)];
        doors = [.. plan.Hall.Doors.Select(LabelOf)];
        PlaceInside();
        PlaceOutside();
    }

    public int Shown => boxes.Count(label => label.Drawn is not null);

    public Markup? this[int box] => boxes.ElementAtOrDefault(box)?.Drawn;

    /// <summary>How far the names reach beyond the back of a row.</summary>
    public double DepthBehind(RowGeometry row) => depths[row.Number - 1];

    public void DrawDoors(Markup svg)
    {
        foreach (var door in doors)
        {
            svg.Add($"""<g class="door" fill="{Palette.FreeInk}"{door.Row.Shift}>""");
            svg.Line($"<title>{door.Text}</title>{door.Drawn}</g>");
        }
    }

    /// <summary>The name on one line, or else broken at the space that leaves it narrowest.</summary>
    private static string[] Lines(string name, double font, double room)
    {
        if (Lettering.Width(name, font) <= room)
            return [name];
        var spaces = Enumerable.Range(0, name.Length).Where(index => name[index] == ' ');
        var breaks = spaces.Select(space => new[] { name[..space], name[(space + 1)..] });
        return breaks.MinBy(lines => lines.Max(line => Lettering.Width(line, font))) ?? [name];
    }

    /// <summary>The name within its box or door, or null if it does not fit.</summary>
    private static Markup? Inside(Label label, double font)
    {
        double room = label.Room - PaddingInBox;
        string[] lines = Lines(label.Text, font, room);
        bool fits = lines.All(line => Lettering.Width(line, font) <= room);
        // In a box as wide as the longest label outside, a name may as well be shortened where it is.
        bool mayBeShortened = font <= SmallFont && room >= LongestOutside;
        if (!fits && !mayBeShortened)
            return null;

        double raisedForMoreLines = LineSpacing / 2 * (lines.Length - 1);
        double firstBaseline = RowGeometry.Height / 2 + font * (Lettering.BaselineBelowMiddle - raisedForMoreLines);
        var texts = new Markup();
        foreach (var (index, line) in lines.Index())
        {
            double y = firstBaseline + LineSpacing * font * index;
            string shown = Lettering.Fitted(line, font, room);
            if (label.IsDoor)
                texts.Add($"{Backing(label.Centre, y, Lettering.Width(shown, font), font)}");
            texts.Add($"""<text x="{label.Centre}" y="{y}" font-size="{font}">{shown}</text>""");
        }
        return texts;
    }

    /// <summary>Clears the hatching behind a line of text.</summary>
    private static Markup Backing(double centre, double baseline, double width, double font)
    {
        double middle = baseline - font * Lettering.BaselineBelowMiddle;
        return Markup
            .Of($"""<path d="M{centre - width / 2} {middle}h{width}" """)
            .Add($"""stroke="{Palette.FreeGround}" stroke-width="{LineSpacing * font}"/>""");
    }

    /// <summary>A door's remark may be a whole sentence, which is shortened so that it may stand level.</summary>
    private static string Outside(Label label) =>
        label.IsDoor ? Lettering.Fitted(label.Text, SmallFont, LongestOutside) : label.Text;

    private static double Widest(Label[] labels) => labels.Max(label => Lettering.Width(Outside(label), SmallFont));

    /// <summary>Doors, and those that move, are new or are fixed, have the first claim to a place.</summary>
    private static Label[] EvenChoice(Label[] labels, double leastDistance)
    {
        List<Label> chosen = [labels[0]];
        foreach (var label in labels.OrderByDescending(each => each.IsDoor).ThenByDescending(each => each.IsMarked))
        {
            if (chosen.TrueForAll(other => Math.Abs(label.Centre - other.Centre) >= leastDistance))
                chosen.Add(label);
        }
        return [.. chosen.OrderBy(label => label.Centre)];
    }

    private static Markup LeaderLine(Label label, double x)
    {
        var row = label.Row;
        int away = row.IsUpper ? -1 : 1;
        return Markup
            .Of($"""<path d="M{label.Centre} {row.Behind(0)}v{3 * away}""")
            .Add($"""L{x} {row.Behind(LeaderHeight - 2)}v{2 * away}" """)
            .Add($"""fill="none" stroke="{Palette.Muted}" stroke-width="0.6"/>""");
    }

    private Label LabelOf(int box)
    {
        int facility = plan.Groups.Members(box).Single();
        return new(PlainText.Printable(plan.Groups.Name(box)), plan.RowOf(box), plan.CentreOf(box), plan.WidthOf(box))
        {
            IsMarked = plan.Hall.BadgeOf(facility) is not null || plan.Hall.Fixed.Contains(facility),
        };
    }

    private Label LabelOf(Door door)
    {
        double left = plan.X(door.Stretch.From);
        double width = plan.X(door.Stretch.To) - left;
        return new(PlainText.Printable(door.Remark), plan.Rows[door.Row - 1], left + width / 2, width)
        {
            IsDoor = true,
        };
    }

    private void PlaceInside()
    {
        foreach (var door in doors)
            door.Drawn = Inside(door, DoorFont);

        double font = LargeFonts.FirstOrDefault(AllFit, defaultValue: SmallFont);
        if (boxes.Count(box => Inside(box, font) is not null) < LeastShareInside * boxes.Length)
            return;
        foreach (var box in boxes)
            box.Drawn = Inside(box, font);

        bool AllFit(double candidate) => boxes.All(box => Inside(box, candidate) is not null);
    }

    /// <summary>Both rows get the same kind of label.</summary>
    private void PlaceOutside()
    {
        var rest = boxes.Concat(doors).Where(label => label.Drawn is null).OrderBy(label => label.Centre);
        List<Label[]> rows = [.. rest.GroupBy(label => label.Row).Select(labels => labels.ToArray())];
        bool areLevel = rows.TrueForAll(FitLevel);
        foreach (var labels in rows)
        {
            var row = labels[0].Row;
            depths[row.Number - 1] = LeaderHeight + (areLevel ? PlaceLevel(row, labels) : PlaceSlanted(row, labels));
        }
    }

    private bool FitLevel(Label[] labels)
    {
        double widest = Widest(labels);
        bool areFew = (widest + SpaceBetweenLevel) * labels.Length <= plan.Width / 2;
        return widest <= WidestAlwaysLevel || (widest <= LongestOutside && areFew);
    }

    /// <summary>Gives the depth that the names take.</summary>
    private double PlaceLevel(RowGeometry row, Label[] labels)
    {
        double widest = Widest(labels);
        double margin = 4 + widest / 2;
        double baseline = row.Behind(LeaderHeight + (row.IsUpper ? 4 : 12));
        foreach (var (label, x) in Places(labels, pitch: widest + SpaceBetweenLevel, margin, margin))
        {
            label.Drawn = LeaderLine(label, x)
                .Add($"""<text x="{x}" y="{baseline}" font-size="{SmallFont}">{Outside(label)}</text>""");
        }
        return LevelDepth;
    }

    /// <summary>
    /// A slanted name runs down to the left, or up to the right from the upper row, and must not leave the picture.
    /// Gives the depth that the names take.
    /// </summary>
    private double PlaceSlanted(RowGeometry row, Label[] labels)
    {
        var outermost = row.IsUpper ? labels[^1] : labels[0];
        double overhang = 3 + SlantCosine * Math.Min(LongestOutside, Lettering.Width(outermost.Text, SmallFont));
        var (leftMargin, rightMargin) = row.IsUpper ? (SlantedFootMargin, overhang) : (overhang, SlantedFootMargin);
        double y = row.Behind(LeaderHeight + (row.IsUpper ? 1 : 5));
        string anchor = row.IsUpper ? "start" : "end";
        double depth = 0;
        foreach (var (label, x) in Places(labels, SlantedPitch, leftMargin, rightMargin))
        {
            double toEdge = row.IsUpper ? plan.PictureWidth - x : x;
            double room = Math.Min(LongestOutside, (toEdge - 2) / SlantCosine);
            string shown = Lettering.Fitted(label.Text, SmallFont, room);
            label.Drawn = LeaderLine(label, x)
                .Add($"""<text transform="translate({x + 3} {y})rotate({-SlantDegrees})" """)
                .Add($"""text-anchor="{anchor}" font-size="{SmallFont}">{shown}</text>""");
            depth = Math.Max(depth, 8 + SlantSine * Lettering.Width(shown, SmallFont));
        }
        return depth;
    }

    /// <summary>The labels that get a place behind the row, each with that place. The first always does.</summary>
    private IEnumerable<(Label Label, double X)> Places(
        Label[] labels,
        double pitch,
        double leftMargin,
        double rightMargin
    )
    {
        double betweenMargins = plan.PictureWidth - leftMargin - rightMargin;
        // Above an aisle, names that are crowded past the margin would be cut off at the picture's left edge.
        bool leavePicture = labels[0].Row.IsUpper && pitch * (labels.Length - 1) > betweenMargins;
        bool allFit = pitch * labels.Length <= plan.Width && !leavePicture;
        var chosen = allFit ? labels : EvenChoice(labels, leastDistance: pitch + 4);
        double[] centres = [.. chosen.Select(label => label.Centre)];
        return chosen.Zip(LabelSpacing.Spread(centres, pitch, leftMargin, plan.PictureWidth - rightMargin));
    }

    /// <summary>The name of a box or a door, whose width is its room.</summary>
    private sealed record Label(string Text, RowGeometry Row, double Centre, double Room)
    {
        public bool IsDoor { get; init; }

        public bool IsMarked { get; init; }

        /// <summary>Null until it has a place.</summary>
        public Markup? Drawn { get; set; }
    }
}
