using Srflp.Formats.Output.Picture;

namespace Srflp.Experiments.Tables;

/// <summary>
/// The axes of a panel, in pixels from its top left corner. Time runs to the right on a logarithmic scale, over whole
/// powers of ten, and the share of the runs goes up.
/// </summary>
internal sealed class PlotAxes
{
    private const double EarliestSeconds = 1e-6;
    private const int PercentStep = 25;
    private const double MinLabelSpacing = 30;
    private const int ShareLabelDrop = 4;
    private const int TimeLabelDrop = 19;

    // These keep a curve at 0 % off the axis, and one at 100 % off the edge.
    private const int BottomMargin = 5;
    private const int TopMargin = 3;

    private static readonly Markup GridStroke = Markup.Trusted("stroke=\"#e4e4e4\" stroke-width=\"0.7\"");
    private static readonly Markup AxisStroke = Markup.Trusted("stroke=\"#000\" stroke-width=\"0.8\"");

    private readonly int firstDecade;
    private readonly int lastDecade;

    /// <summary>Axes of this size that hold all the times.</summary>
    public PlotAxes(int width, int height, IReadOnlyList<double> times)
    {
        Width = width;
        Height = height;
        firstDecade = (int)Math.Floor(LogOf(times.Min()));
        lastDecade = Math.Max(firstDecade + 1, (int)Math.Ceiling(LogOf(times.Max())));
    }

    public int Width { get; }

    public int Height { get; }

    private int Decades => lastDecade - firstDecade;

    public double X(double seconds) => Width * (LogOf(seconds) - firstDecade) / Decades;

    public double Y(double share) => Height - BottomMargin - share * (Height - BottomMargin - TopMargin);

    public void Draw(Markup svg, bool labelShares)
    {
        DrawShares(svg, labelShares);
        DrawTimes(svg);
        svg.Line($"<path d=\"M0 0V{Height}H{Width}\" fill=\"none\" {AxisStroke}/>");
    }

    private static double LogOf(double seconds) => Math.Log10(Math.Max(EarliestSeconds, seconds));

    private void DrawShares(Markup svg, bool withLabels)
    {
        for (int percent = 0; percent <= 100; percent += PercentStep)
        {
            double y = Y(percent / 100.0);
            svg.Add($"<path d=\"M0 {y}H{Width}\" {GridStroke}/>");
            svg.Line($"<path d=\"M0 {y}h-4\" {AxisStroke}/>");
            if (withLabels)
                svg.Line(
                    $"<text x=\"-7\" y=\"{y + ShareLabelDrop}\" text-anchor=\"end\" font-size=\"11\">{percent}</text>"
                );
        }
    }

    private void DrawTimes(Markup svg)
    {
        int decadesPerLabel = (int)Math.Ceiling(MinLabelSpacing * Decades / Width);
        for (int decade = firstDecade; decade <= lastDecade; decade++)
        {
            double time = Math.Pow(10, decade);
            double x = X(time);
            bool hasMinorTicks = decade < lastDecade && decadesPerLabel == 1;
            var minorTicks = hasMinorTicks ? MinorTicks(time) : new Markup();
            svg.Add($"<path d=\"M{x} 0V{Height}\" {GridStroke}/>");
            svg.Line($"<path d=\"M{x} {Height}v5{minorTicks}\" {AxisStroke}/>");
            if (decade % decadesPerLabel == 0)
                DrawPowerOfTen(svg, x, decade);
        }
    }

    /// <summary>The ticks at 2 to 9 times a power of ten.</summary>
    private Markup MinorTicks(double time)
    {
        var path = new Markup();
        for (int multiple = 2; multiple <= 9; multiple++)
            path.Add($"M{X(multiple * time)} {Height}v2.5");
        return path;
    }

    private void DrawPowerOfTen(Markup svg, double x, int exponent)
    {
        string sign = exponent < 0 ? "−" : "";
        svg.Add($"<text x=\"{x}\" y=\"{Height + TimeLabelDrop}\" text-anchor=\"middle\" font-size=\"11\">");
        svg.Line($"10<tspan dy=\"-4.5\" font-size=\"8.5\">{sign}{Math.Abs(exponent)}</tspan></text>");
    }
}
