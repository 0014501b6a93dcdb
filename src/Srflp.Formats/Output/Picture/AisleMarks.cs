namespace Srflp.Formats.Output.Picture;

/// <summary>The aisle between two rows, and the rows' numbers beside the left wall.</summary>
internal static class AisleMarks
{
    private const double Font = 11.5;
    private const double BaselineBeforeHall = 10;

    public static void Draw(Markup svg, PlanGeometry plan)
    {
        if (!plan.HasAisle)
            return;
        double left = plan.X(0);
        double right = plan.Hall.RightWall is { } wall ? plan.X(wall) : plan.Right;
        svg.Add($"""<rect class="aisle" x="{left}" y="{-plan.AisleWidth}" width="{right - left}" """);
        svg.Line($"""height="{plan.AisleWidth}" fill="{Palette.Aisle}"/>""");

        double x = plan.Left - BaselineBeforeHall;
        svg.Add($"""<g font-size="{Font}" text-anchor="middle" fill="{Palette.Muted}">""");
        foreach (var row in plan.Rows)
            AddLabel($"row {row.Number}", row.Top + RowGeometry.Height / 2);
        AddLabel("aisle", -plan.AisleWidth / 2);
        svg.Line($"</g>");

        void AddLabel(string text, double y) =>
            svg.Add($"""<text transform="translate({x} {y})rotate(-90)">{text}</text>""");
    }
}
