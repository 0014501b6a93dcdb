namespace Srflp.Formats.Output.Picture;

/// <summary>
/// A bar for each budget of moves, as high as its saving. The dark top of a bar is what its last move adds, so the
/// place to stop is where the dark parts dwindle. The report's own plan stands on a band.
/// </summary>
internal sealed class WorthChart
{
    public const double Height = 210;

    private const double Top = 48;
    private const double Bottom = Height - 36;
    private const double Font = 11;
    private const double WidestPitch = 60;
    private const double BarShareOfPitch = 0.72;
    private const double SpaceBetweenLabels = 3;
    private const double TopOfBand = 28;
    private const double BottomOfBand = Bottom + 20;

    private readonly WorthSteps steps;
    private readonly IReadOnlyList<MoveWorth> budgets;
    private readonly double highest;
    private readonly double lowest;

    private WorthChart(WorthSteps steps)
    {
        this.steps = steps;
        budgets = steps.All;
        // Where today's layout breaks a rule, a saving may be negative.
        double[] savings = [0, .. budgets.Select(budget => (double)(budget.Plan?.Saving ?? 0))];
        lowest = savings.Min();
        highest = savings.Max() > lowest ? savings.Max() : 1;
    }

    public static WorthChart? Of(LayoutReport report) =>
        report.Worth.Any(budget => budget.Plan is not null) ? new WorthChart(new WorthSteps(report)) : null;

    public Markup Draw(double width)
    {
        double pitch = Math.Min(WidestPitch, width / budgets.Count);
        double widestLabel = budgets.Max(budget => Lettering.Width(Label(budget), Font));
        int labelStride = (int)Math.Ceiling((widestLabel + SpaceBetweenLabels) / pitch);
        var svg = Markup.Of($"""<g class="worth" font-size="{Font}" text-anchor="middle" fill="{Palette.Muted}">""");
        double centreOfChosen = (steps.Chosen + 0.5) * pitch;
        svg.Add($"""<path class="band" d="M{centreOfChosen} {TopOfBand}V{BottomOfBand}" """);
        svg.Line($"""stroke="{Palette.ChosenGround}" stroke-width="{pitch}"/>""");
        for (int index = 0; index < budgets.Count; index++)
        {
            double centre = (index + 0.5) * pitch;
            DrawBar(svg, index, centre, pitch * BarShareOfPitch);
            if ((steps.Chosen - index) % labelStride == 0)
                DrawLabels(svg, budgets[index], centre);
        }
        NameChosen(svg, centreOfChosen, width);
        double axisLength = pitch * budgets.Count;
        string unit = HasPercentages ? "in %" : "as amounts";
        svg.Line($"""<path d="M0 {Y(0)}h{axisLength}" stroke="{Palette.Muted}" stroke-width="0.8"/>""");
        return svg.Line(
            $"""<text y="{Height - 4}" text-anchor="start">moves allowed, and their savings {unit}</text></g>"""
        );
    }

    private bool HasPercentages => budgets.All(budget => budget.Plan is not { SavingPercent: null });

    private static void NameChosen(Markup svg, double centre, double width)
    {
        double halfWidth = Lettering.Width(WorthSteps.NameOfChosen, Font * Lettering.BoldWidening) / 2;
        double x = Math.Clamp(centre, halfWidth, width - halfWidth);
        svg.Add($"""<text x="{x}" y="{TopOfBand - 4}" font-weight="600" fill="{Palette.MovedBadge}">""");
        svg.Line($"{WorthSteps.NameOfChosen}</text>");
    }

    private string Label(MoveWorth budget)
    {
        if (budget.Plan is not { } plan)
            return "–";
        return HasPercentages
            ? Figures.Percent(plan.SavingPercent!.Value).TrimEnd('%', ' ')
            : Readable.Number(plan.Saving);
    }

    private double Y(decimal saving) => Bottom - (Bottom - Top) * ((double)saving - lowest) / (highest - lowest);

    private void DrawBar(Markup svg, int index, double centre, double barWidth)
    {
        if (budgets[index].Plan?.Saving is not { } saving)
            return;
        decimal savingBefore = index == 0 ? 0 : budgets[index - 1].Plan?.Saving ?? 0;
        DrawPart(0, saving, saving < 0 ? Palette.Backward : Palette.Bar);
        if (saving > 0 && steps.FollowsByOneMove(index))
            DrawPart(Math.Clamp(savingBefore, 0, saving), saving, Palette.Forward);

        void DrawPart(decimal from, decimal to, string colour) =>
            svg.Line($"""<path d="M{centre} {Y(from)}V{Y(to)}" stroke="{colour}" stroke-width="{barWidth}"/>""");
    }

    private void DrawLabels(Markup svg, MoveWorth budget, double centre)
    {
        double topOfBar = Y(Math.Max(0, budget.Plan?.Saving ?? 0));
        svg.Add($"""<text x="{centre}" y="{topOfBar - 5}" fill="{Palette.Ink}">{Label(budget)}</text>""");
        svg.Line($"""<text x="{centre}" y="{Bottom + 15}">{budget.Budget}</text>""");
    }
}
