namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The line that a flow takes: an arc between two boxes of one row, or a bend across the aisle. curves.js draws the
/// same lines on the page.
/// </summary>
internal sealed class FlowCurves(PlanGeometry plan)
{
    /// <summary>An arc rises by <see cref="Rise"/> x span^Power, so short ones are rounder.</summary>
    private const double Power = 0.7;
    private const double Rise = 1.9;

    /// <summary>A backward arc rises less, to show beside its opposite.</summary>
    private const double BackwardRise = 1.25;

    /// <summary>The share of the aisle's width that the longest arcs come near.</summary>
    private const double Reach = 0.7;

    /// <summary>The numbers that curves.js needs.</summary>
    public static Markup Shape => Markup.Of($"{Power} {Rise} {BackwardRise} {Reach}");

    public Markup PathOf(GroupPair flow, double thickness) =>
        plan.RowOf(flow.From) == plan.RowOf(flow.To) ? Arc(flow) : Crossing(flow, thickness);

    public double RiseOf(GroupPair flow)
    {
        double span = Math.Abs(plan.CentreOf(flow.To) - plan.CentreOf(flow.From));
        double rise = (plan.Groups.RunsBackwards(flow) ? BackwardRise : Rise) * Math.Pow(span, Power);
        if (!plan.HasAisle)
            return rise;
        double most = Reach * plan.AisleWidth;
        return most * Math.Tanh(rise / most);
    }

    private Markup Arc(GroupPair flow)
    {
        var row = plan.RowOf(flow.From);
        double left = Math.Min(plan.CentreOf(flow.From), plan.CentreOf(flow.To));
        double right = Math.Max(plan.CentreOf(flow.From), plan.CentreOf(flow.To));
        int clockwise = row.IsUpper ? 0 : 1;
        return Markup.Of(
            $"M{left} {row.Front}A{(right - left) / 2} {RiseOf(flow)} 0 0 {clockwise} {right} {row.Front}"
        );
    }

    private Markup Crossing(GroupPair flow, double thickness)
    {
        var (from, to) = (plan.RowOf(flow.From), plan.RowOf(flow.To));
        double fromX = plan.CentreOf(flow.From);
        double toX = plan.CentreOf(flow.To);
        double middle = (from.Front + to.Front) / 2;

        // The two directions of a pair keep to their right, as traffic does, so that neither hides the other.
        bool isTwoWay = plan.Groups.IsDirected && plan.Groups.HasFlow(new GroupPair(flow.To, flow.From));
        double lane = isTwoWay ? thickness / 2 + 0.5 : 0;
        double sideways = from.IsUpper ? -lane : lane;
        middle += Math.Sign(toX - fromX) * lane;
        fromX += sideways;
        toX += sideways;
        return Markup.Of($"M{fromX} {from.Front}C{fromX} {middle} {toX} {middle} {toX} {to.Front}");
    }
}
