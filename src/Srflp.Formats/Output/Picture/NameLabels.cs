namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The names: inside the boxes where they fit, else behind the row on leader lines, level if short and slanted if long.
/// Where even that leaves no room, an even choice of them.
/// </summary>
internal sealed class NameLabels
{
    private const double SmallFont = 11.5;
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
    private readonly string[] names = [];
    private readonly Markup?[] labels;
    private readonly double[] depths;

    public NameLabels(PlanGeometry plan)
    {
        this.plan = plan;
        labels = new Markup?[plan.Count];
        depths = new double[plan.Rows.Count];
        if (plan.Groups.Size > 1)
            return;
        names = [.. Boxes.Select(box => PlainText.Printable(plan.Groups.Name(box)))];
        PlaceInside();
        PlaceOutside();
    }

    public int Shown => labels.Count(label => label is not null);

    private IEnumerable<int> Boxes => Enumerable.Range(0, plan.Count);

    public Markup? this[int box] => labels[box];

    /// <summary>How far the names reach beyond the back of a row.</summary>
    public double DepthBehind(RowGeometry row) => depths[row.Number - 1];

    /// <summary>The y of a point behind a row, before the row is shifted.</summary>
    private static double Behind(RowGeometry row, double distance) =>
        row.IsUpper ? -distance : RowGeometry.Height + distance;

    /// <summary>The name on one line, or else broken at the space that leaves it narrowest.</summary>
    private static string[] Lines(string name, double font, double room)
    {
        if (Lettering.Width(name, font) <= room)
            return [name];
        var spaces = Enumerable.Range(0, name.Length).Where(index => name[index] == ' ');
        var breaks = spaces.Select(space => new[] { name[..space], name[(space + 1)..] });
        return breaks.MinBy(lines => lines.Max(line => Lettering.Width(line, font))) ?? [name];
    }

    private void PlaceInside()
    {
        double font = LargeFonts.FirstOrDefault(AllFit, defaultValue: SmallFont);
        Markup?[] inside = [.. Boxes.Select(box => InsideLabel(box, font))];
        if (inside.Count(label => label is not null) >= LeastShareInside * plan.Count)
            inside.CopyTo(labels, 0);

        bool AllFit(double candidate) => Boxes.All(box => InsideLabel(box, candidate) is not null);
    }

    /// <summary>The name within its box, or null if it does not fit.</summary>
    private Markup? InsideLabel(int box, double font)
    {
        double room = plan.WidthOf(box) - PaddingInBox;
        string[] lines = Lines(names[box], font, room);
        bool fits = lines.All(line => Lettering.Width(line, font) <= room);
        // In a box as wide as the longest label outside, a name may as well be shortened where it is.
        bool mayBeShortened = font <= SmallFont && room >= LongestOutside;
        if (!fits && !mayBeShortened)
            return null;

        double raisedForMoreLines = LineSpacing / 2 * (lines.Length - 1);
        double firstBaseline = RowGeometry.Height / 2 + font * (Lettering.BaselineBelowMiddle - raisedForMoreLines);
        var label = new Markup();
        foreach (var (index, line) in lines.Index())
        {
            double y = firstBaseline + LineSpacing * font * index;
            string shown = Lettering.Fitted(line, font, room);
            label.Add($"""<text x="{plan.CentreOf(box)}" y="{y}" font-size="{font}">{shown}</text>""");
        }
        return label;
    }

    /// <summary>Both rows get the same kind of label.</summary>
    private void PlaceOutside()
    {
        var rests = plan
            .Rows.Select(row => row.Boxes.Where(box => labels[box] is null).ToArray())
            .Where(boxes => boxes.Length > 0)
            .ToList();
        bool areLevel = rests.TrueForAll(FitLevel);
        foreach (int[] boxes in rests)
        {
            var row = plan.RowOf(boxes[0]);
            depths[row.Number - 1] = LeaderHeight + (areLevel ? PlaceLevel(row, boxes) : PlaceSlanted(row, boxes));
        }
    }

    private double Widest(int[] boxes) => boxes.Max(box => Lettering.Width(names[box], SmallFont));

    private bool FitLevel(int[] boxes)
    {
        double widest = Widest(boxes);
        bool areFew = (widest + SpaceBetweenLevel) * boxes.Length <= plan.Width / 2;
        return widest <= WidestAlwaysLevel || (widest <= LongestOutside && areFew);
    }

    /// <summary>Gives the depth that the names take.</summary>
    private double PlaceLevel(RowGeometry row, int[] boxes)
    {
        double widest = Widest(boxes);
        double margin = 4 + widest / 2;
        double baseline = Behind(row, LeaderHeight + (row.IsUpper ? 4 : 12));
        foreach (var (box, x) in Places(boxes, pitch: widest + SpaceBetweenLevel, margin, margin))
        {
            labels[box] = LeaderLine(box, x)
                .Add($"""<text x="{x}" y="{baseline}" font-size="{SmallFont}">{names[box]}</text>""");
        }
        return LevelDepth;
    }

    /// <summary>
    /// A slanted name runs down to the left, or up to the right from the upper row, and must not leave the picture.
    /// Gives the depth that the names take.
    /// </summary>
    private double PlaceSlanted(RowGeometry row, int[] boxes)
    {
        int outermost = row.IsUpper ? boxes[^1] : boxes[0];
        double overhang = 3 + SlantCosine * Math.Min(LongestOutside, Lettering.Width(names[outermost], SmallFont));
        var (leftMargin, rightMargin) = row.IsUpper ? (SlantedFootMargin, overhang) : (overhang, SlantedFootMargin);
        double y = Behind(row, LeaderHeight + (row.IsUpper ? 1 : 5));
        string anchor = row.IsUpper ? "start" : "end";
        double depth = 0;
        foreach (var (box, x) in Places(boxes, SlantedPitch, leftMargin, rightMargin))
        {
            double toEdge = row.IsUpper ? plan.PictureWidth - x : x;
            double room = Math.Min(LongestOutside, (toEdge - 2) / SlantCosine);
            string shown = Lettering.Fitted(names[box], SmallFont, room);
            labels[box] = LeaderLine(box, x)
                .Add($"""<text transform="translate({x + 3} {y})rotate({-SlantDegrees})" """)
                .Add($"""text-anchor="{anchor}" font-size="{SmallFont}">{shown}</text>""");
            depth = Math.Max(depth, 8 + SlantSine * Lettering.Width(shown, SmallFont));
        }
        return depth;
    }

    /// <summary>The boxes that get a label behind the row, each with its place. The first always does.</summary>
    private IEnumerable<(int Box, double X)> Places(int[] boxes, double pitch, double leftMargin, double rightMargin)
    {
        double betweenMargins = plan.PictureWidth - leftMargin - rightMargin;
        // Above an aisle, names that are crowded past the margin would be cut off at the picture's left edge.
        bool leavePicture = plan.RowOf(boxes[0]).IsUpper && pitch * (boxes.Length - 1) > betweenMargins;
        bool allFit = pitch * boxes.Length <= plan.Width && !leavePicture;
        int[] chosen = allFit ? boxes : EvenChoice(boxes, leastDistance: pitch + 4);
        double[] centres = [.. chosen.Select(plan.CentreOf)];
        return chosen.Zip(LabelSpacing.Spread(centres, pitch, leftMargin, plan.PictureWidth - rightMargin));
    }

    /// <summary>Those that move or are fixed have the first claim to a place.</summary>
    private int[] EvenChoice(int[] boxes, double leastDistance)
    {
        List<int> chosen = [boxes[0]];
        foreach (int box in boxes.OrderByDescending(IsMarked))
        {
            if (chosen.TrueForAll(other => Math.Abs(plan.CentreOf(box) - plan.CentreOf(other)) >= leastDistance))
                chosen.Add(box);
        }
        return [.. chosen.Order()];
    }

    private bool IsMarked(int box) =>
        plan
            .Groups.Members(box)
            .Any(facility => plan.Hall.Moved.Contains(facility) || plan.Hall.Fixed.Contains(facility));

    private Markup LeaderLine(int box, double x)
    {
        var row = plan.RowOf(box);
        int away = row.IsUpper ? -1 : 1;
        return Markup
            .Of($"""<path d="M{plan.CentreOf(box)} {Behind(row, 0)}v{3 * away}""")
            .Add($"""L{x} {Behind(row, LeaderHeight - 2)}v{2 * away}" """)
            .Add($"""fill="none" stroke="{Palette.Muted}" stroke-width="0.6"/>""");
    }
}
