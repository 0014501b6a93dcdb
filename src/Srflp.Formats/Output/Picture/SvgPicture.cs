namespace Srflp.Formats.Output.Picture;

/// <summary>
/// A layout to scale, with its cost, names, a ruler and the flows. It has no style sheet and a white ground of its own,
/// so it looks the same on any page, in a notebook and in an office program.
/// </summary>
internal sealed class SvgPicture
{
    private const double Margin = 18;
    private const double TitleFont = 20;
    private const double CaptionFont = 15;
    private const double CaptionLineHeight = 20;
    private const double SpaceBetweenParts = 14;
    private const double Room = PlanGeometry.FullWidth - 2 * PlanGeometry.FullMargin;

    private readonly Markup body = new();
    private readonly List<PlanDrawing> drawings = [];

    // How far down the picture is filled.
    private double bottom;

    private SvgPicture() { }

    /// <summary>The picture of a layout of which nothing else is known.</summary>
    public static string Render(Layout layout)
    {
        var picture = new SvgPicture();
        picture.AddCaption("Cost", Readable.Number(layout.Cost));
        picture.AddPlan(PlanGeometry.Of(layout, new HallPlan(layout, before: null, rules: [], unit: null)));
        picture.AddKey();
        return picture.Finish().ToString();
    }

    /// <summary>A report's title, its old layout and its new, and its lists if they are short.</summary>
    public static string Render(LayoutReport report)
    {
        var hall = HallPlan.Of(report);
        var picture = new SvgPicture();
        if (report.Title is { } title)
            picture.AddTitle(title);
        string cost = hall.Cost(report.Layout.Cost);
        if (report.Before is { } before)
        {
            picture.AddCaption("Before", $"cost {OldCost(before, hall)}");
            picture.AddPlan(PlanGeometry.Of(before.Layout, hall));
            picture.AddCaption("After", $"cost {cost}, {Change(before)}");
        }
        else
        {
            picture.AddCaption("Cost", cost);
        }
        picture.AddPlan(PlanGeometry.Of(report.Layout, hall));
        picture.AddKey();
        picture.bottom = new PictureLists(report, hall).Draw(picture.body, picture.bottom);
        return picture.Finish().ToString();
    }

    /// <summary>One layout and its key, for a page that says the rest.</summary>
    public static Markup Figure(PlanGeometry plan)
    {
        var picture = new SvgPicture();
        picture.AddPlan(plan);
        picture.AddKey();
        return picture.Finish();
    }

    /// <summary>Today's cost, and what it leaves out.</summary>
    public static string OldCost(Comparison before, HallPlan hall)
    {
        string cost = hall.Cost(before.Layout.Cost);
        return before.New.Count == 0 ? cost : $"{cost}, without the flows of {NewOnes(before)}";
    }

    private static string NewOnes(Comparison before) =>
        Figures.Count(before.New.Count, "new facility", "new facilities");

    private static string Change(Comparison before)
    {
        string moves = Figures.Count(before.Moved.Count, "move");
        string rest =
            before.New.Count == 0 ? $", with {moves}" : $" for today's flows, with {moves} and {NewOnes(before)}";
        if (before.Saving == 0)
            return $"the same{rest}";
        string amount = before.SavingPercent is { } percent
            ? Readable.Percent(Math.Abs(percent))
            : Readable.Number(Math.Abs(before.Saving));
        return $"{amount} {(before.Saving > 0 ? "less" : "more")}{rest}";
    }

    private void AddTitle(string title)
    {
        bottom += Margin + TitleFont;
        body.Add($"""<text x="{PlanGeometry.FullMargin}" y="{bottom}" font-size="{TitleFont}" font-weight="600" """);
        body.Line(
            $"""fill="{Palette.Ink}">{Lettering.Fitted(title, TitleFont * Lettering.BoldWidening, Room)}</text>"""
        );
    }

    private void AddCaption(string heading, string text)
    {
        double headingWidth = Lettering.Width($"{heading}: ", CaptionFont * Lettering.BoldWidening);
        foreach (var (index, line) in Lettering.Wrapped(text, CaptionFont, Room - headingWidth).Index())
        {
            bottom += index == 0 ? Margin + CaptionFont : CaptionLineHeight;
            var lead = index == 0 ? Markup.Of($"""<tspan font-weight="600">{heading}:</tspan> """) : null;
            body.Add($"""<text x="{PlanGeometry.FullMargin}" y="{bottom}" font-size="{CaptionFont}" """);
            body.Line($"""fill="{Palette.Ink}">{lead}{line}</text>""");
        }
    }

    private void AddPlan(PlanGeometry plan)
    {
        var drawing = new PlanDrawing(plan);
        drawings.Add(drawing);
        bottom = drawing.Draw(body, bottom);
    }

    private void AddKey() => bottom = PictureKey.Draw(body, drawings, bottom + SpaceBetweenParts);

    private Markup Finish()
    {
        var plan = drawings[^1].Plan;
        var layout = plan.Groups.Layout;
        double width = plan.PictureWidth;
        double height = Math.Ceiling(bottom + Margin);
        string facilities = Figures.Facilities(layout.Order.Count);
        string description = plan.HasAisle
            ? $"Two rows with {facilities} that cost {Figures.Exact(layout.Cost)}"
            : $"A row of {facilities} that costs {Figures.Exact(layout.Cost)}";
        var svg = new Markup();
        svg.Add($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" """);
        svg.Add($"""viewBox="0 0 {width} {height}" """);
        svg.Line($"""role="img" aria-label="{description}" font-family="{Palette.Font}">""");
        svg.Line($"""<rect width="{width}" height="{height}" rx="8" fill="{Palette.White}"/>""");
        return svg.Line($"{body}</svg>");
    }
}
