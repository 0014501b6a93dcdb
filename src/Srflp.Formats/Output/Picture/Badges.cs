namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The number on each facility that moves, which is the same before and after, and the word on each that is new.
/// A badge stands on the back edge of its box, at the centre. Where another is in the way, it steps into the box.
/// </summary>
internal sealed class Badges
{
    public const double Radius = 7.5;
    public const string OfNew = "new";

    private const double Font = 10;
    private const double PaddingAtEachEnd = 3.5;
    private const double Pitch = 2 * Radius + 1;
    private const double FirstBehindRow = 2;
    private const int Levels = 3;

    private readonly List<Badge> badges = [];

    public Badges(PlanGeometry plan)
    {
        var hall = plan.Hall;
        // More badges than could stand side by side would hide the boxes.
        bool areFew = (hall.Moved.Count + hall.New.Count) * Pitch <= plan.Width * plan.Rows.Count;
        if (plan.Groups.Size > 1 || !areFew)
            return;
        for (int box = 0; box < plan.Count; box++)
        {
            if (hall.BadgeOf(plan.Groups.Members(box).Single()) is { } text)
                Place(text, plan.RowOf(box), plan.CentreOf(box));
        }
    }

    /// <summary>How many found no room.</summary>
    public int LeftOut { get; private set; }

    public bool HasNumbers => badges.Exists(badge => badge.Text != OfNew);

    public static double Width(string text) => Math.Max(2 * Radius, Lettering.Width(text, Font) + 2 * PaddingAtEachEnd);

    /// <summary>One badge, around a point.</summary>
    public static Markup At(double x, double y, string text)
    {
        double width = Width(text);
        string colour = text == OfNew ? Palette.NewBadge : Palette.MovedBadge;
        return Markup
            .Of($"""<g class="badge"><rect x="{x - width / 2}" y="{y - Radius}" width="{width}" """)
            .Add($"""height="{2 * Radius}" rx="{Radius}" fill="{colour}"/>""")
            .Add($"""<text x="{x}" y="{y + Font * Lettering.BaselineBelowMiddle}" font-size="{Font}" """)
            .Add($"""text-anchor="middle" fill="{Palette.White}">{text}</text></g>""");
    }

    /// <summary>How far they reach beyond the back of a row.</summary>
    public double DepthBehind(RowGeometry row) =>
        badges.Exists(badge => badge.Row == row) ? FirstBehindRow + Radius : 0;

    public void Draw(Markup svg)
    {
        foreach (var badge in badges)
        {
            double y = badge.Row.Top + badge.Row.Behind(FirstBehindRow - badge.Level * Pitch);
            svg.Line($"{At(badge.X, y, badge.Text)}");
        }
    }

    private void Place(string text, RowGeometry row, double x)
    {
        var choices = Enumerable.Range(0, Levels).Select(level => new Badge(text, row, x, level));
        if (choices.FirstOrDefault(choice => !badges.Exists(choice.Touches)) is { } free)
            badges.Add(free);
        else
            LeftOut++;
    }

    private sealed record Badge(string Text, RowGeometry Row, double X, int Level)
    {
        public bool Touches(Badge other) =>
            Row == other.Row && Level == other.Level && Math.Abs(X - other.X) < (Width(Text) + Width(other.Text)) / 2;
    }
}
