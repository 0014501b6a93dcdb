namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The names: inside the boxes where they fit, else under the row on leader lines, level if short and slanted if long.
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
    private const double LeaderEnd = RowGeometry.Height + LeaderHeight;
    private const double LongestOutside = 130;

    // Names up to this wide, such as numbers, are never slanted.
    private const double WidestAlwaysLevel = 26;
    private const double SpaceBetweenLevel = 8;
    private const double LevelDepth = 16;

    private const double SlantDegrees = 55;
    private const double SlantSine = 0.82;
    private const double SlantCosine = 0.574;
    private const double SlantedPitch = 15;
    private const double SlantedRightMargin = 16;

    // Tried in turn, for all names at once, before the small font.
    private static readonly double[] LargeFonts = [14, 13];

    private readonly RowGeometry row;
    private readonly string[] names = [];
    private readonly Markup?[] labels;

    public NameLabels(RowGeometry row)
    {
        this.row = row;
        labels = new Markup?[row.Count];
        if (row.Groups.Size > 1)
            return;
        names = [.. Boxes.Select(box => PlainText.Printable(row.Groups.Name(box)))];
        PlaceInside();
        int[] rest = [.. Boxes.Where(box => labels[box] is null)];
        if (rest.Length > 0)
            PlaceOutside(rest);
    }

    /// <summary>How far the names reach below the row.</summary>
    public double Depth { get; private set; }

    public int Shown => labels.Count(label => label is not null);

    private IEnumerable<int> Boxes => Enumerable.Range(0, row.Count);

    public Markup? this[int box] => labels[box];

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
        if (inside.Count(label => label is not null) >= LeastShareInside * row.Count)
            inside.CopyTo(labels, 0);

        bool AllFit(double candidate) => Boxes.All(box => InsideLabel(box, candidate) is not null);
    }

    /// <summary>The name within its box, or null if it does not fit.</summary>
    private Markup? InsideLabel(int box, double font)
    {
        double room = row.WidthOf(box) - PaddingInBox;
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
            label.Add($"""<text x="{row.CentreOf(box)}" y="{y}" font-size="{font}">{shown}</text>""");
        }
        return label;
    }

    private void PlaceOutside(int[] boxes)
    {
        double widest = boxes.Max(box => Lettering.Width(names[box], SmallFont));
        bool areFew = (widest + SpaceBetweenLevel) * boxes.Length <= row.Width / 2;
        if (widest <= WidestAlwaysLevel || (widest <= LongestOutside && areFew))
            PlaceLevel(boxes, widest);
        else
            PlaceSlanted(boxes);
    }

    private void PlaceLevel(int[] boxes, double widest)
    {
        double margin = 4 + widest / 2;
        foreach (var (box, x) in Places(boxes, pitch: widest + SpaceBetweenLevel, margin, margin))
        {
            labels[box] = LeaderLine(box, x)
                .Add($"""<text x="{x}" y="{LeaderEnd + 12}" font-size="{SmallFont}">{names[box]}</text>""");
        }
        Depth = LeaderHeight + LevelDepth;
    }

    // A slanted name runs down to the left, and must not leave the picture.
    private void PlaceSlanted(int[] boxes)
    {
        double firstWidth = Math.Min(LongestOutside, Lettering.Width(names[boxes[0]], SmallFont));
        double leftMargin = 3 + SlantCosine * firstWidth;
        foreach (var (box, x) in Places(boxes, SlantedPitch, leftMargin, SlantedRightMargin))
        {
            double room = Math.Min(LongestOutside, (x - 2) / SlantCosine);
            string shown = Lettering.Fitted(names[box], SmallFont, room);
            labels[box] = LeaderLine(box, x)
                .Add($"""<text transform="translate({x + 3} {LeaderEnd + 5})rotate({-SlantDegrees})" """)
                .Add($"""text-anchor="end" font-size="{SmallFont}">{shown}</text>""");
            double depthOfName = 8 + SlantSine * Lettering.Width(shown, SmallFont);
            Depth = Math.Max(Depth, LeaderHeight + depthOfName);
        }
    }

    /// <summary>The boxes that get a label under the row, each with its place. The first always does.</summary>
    private IEnumerable<(int Box, double X)> Places(int[] boxes, double pitch, double leftMargin, double rightMargin)
    {
        bool allFit = pitch * boxes.Length <= row.Width;
        int[] chosen = allFit ? boxes : EvenChoice(boxes, leastDistance: pitch + 4);
        double[] centres = [.. chosen.Select(row.CentreOf)];
        return chosen.Zip(LabelSpacing.Spread(centres, pitch, leftMargin, row.PictureWidth - rightMargin));
    }

    /// <summary>Those that move or are fixed have the first claim to a place.</summary>
    private int[] EvenChoice(int[] boxes, double leastDistance)
    {
        List<int> chosen = [boxes[0]];
        foreach (int box in boxes.OrderByDescending(IsMarked))
        {
            if (chosen.TrueForAll(other => Math.Abs(row.CentreOf(box) - row.CentreOf(other)) >= leastDistance))
                chosen.Add(box);
        }
        return [.. chosen.Order()];
    }

    private bool IsMarked(int box) =>
        row.Groups.Members(box).Any(facility => row.Hall.Moved.Contains(facility) || row.Hall.Fixed.Contains(facility));

    private Markup LeaderLine(int box, double x) =>
        Markup
            .Of($"""<path d="M{row.CentreOf(box)} {RowGeometry.Height}v3L{x} {LeaderEnd - 2}v2" """)
            .Add($"""fill="none" stroke="{Palette.Muted}" stroke-width="0.6"/>""");
}
