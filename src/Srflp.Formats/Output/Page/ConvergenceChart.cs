using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>A value on its way to the final cost.</summary>
/// <param name="Steps">Each change that left it apart from that cost, with its distance, which is positive.</param>
/// <param name="ArrivesAt">When it reached the final cost, if it did.</param>
internal sealed record ConvergenceCurve(IReadOnlyList<(double Seconds, double Distance)> Steps, double? ArrivesAt);

/// <summary>
/// The distance of the cost and of the bound from the final cost, against time. Both axes are logarithmic, since most
/// of the way is made in the first instant and most of the time goes on the last few units. A distance of 0 is drawn
/// on a floor under the axis.
/// </summary>
internal sealed class ConvergenceChart
{
    private const double Width = 1000;
    private const double Height = 210;
    private const double Left = 96;
    private const double Right = 970;
    private const double Top = 14;
    private const double Bottom = 150;
    private const double Floor = 178;

    private const int MostLevels = 7;
    private const int MostDecadesWithFineMarks = 3;
    private const int LargestDecimalPower = 28;

    private readonly Markup svg = new();
    private readonly ConvergenceCurve cost;
    private readonly ConvergenceCurve bound;
    private readonly double endSeconds;
    private readonly string unit;
    private readonly Decades times;
    private readonly Decades distances;

    /// <summary>At least one of the curves must have a step.</summary>
    public ConvergenceChart(ConvergenceCurve cost, ConvergenceCurve bound, double endSeconds, string unit)
    {
        this.cost = cost;
        this.bound = bound;
        this.endSeconds = endSeconds;
        this.unit = unit;
        var steps = cost.Steps.Concat(bound.Steps).ToList();
        double firstSeconds = Math.Min(steps.Min(step => step.Seconds), cost.ArrivesAt ?? endSeconds);
        times = Decades.Around(firstSeconds, endSeconds);
        distances = Decades.Around(steps.Min(step => step.Distance), steps.Max(step => step.Distance));
    }

    private bool ShowsBound => bound.Steps.Count > 0;

    public Markup Draw()
    {
        string subject = ShowsBound ? "The best cost and the lower bound" : "The best cost";
        svg.Add($"""<svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{subject} against time" """);
        svg.Add($"""font-size="12" fill="{Palette.Muted}">""");
        DrawLevels();
        DrawTimeMarks();
        if (ShowsBound)
            DrawCurve(bound, Palette.Bound);
        DrawCurve(cost, Palette.Forward);
        return svg.Line($"</svg>");
    }

    private static string TimeLabel(double seconds) =>
        seconds switch
        {
            < 9e-4 => $"{seconds * 1e6:0} µs",
            < 0.9 => $"{seconds * 1e3:0} ms",
            _ => $"{seconds:0} s",
        };

    private double X(double seconds) => Left + (Right - Left) * times.ShareBelow(seconds);

    private double Y(double distance) => Bottom - (Bottom - Top) * distances.ShareBelow(distance);

    private void DrawLevels()
    {
        string sign = ShowsBound ? "±" : "+";
        int stride = 1 + distances.Count / MostLevels;
        for (int power = distances.High; power >= distances.Low; power -= stride)
        {
            decimal distance = (decimal)Math.Pow(10, Math.Min(power, LargestDecimalPower));
            DrawLevel(Y(Math.Pow(10, power)), sign + Figures.Exact(distance) + unit);
        }
        DrawLevel(Floor, "final cost");
    }

    private void DrawLevel(double y, string label)
    {
        svg.Add($"""<path d="M{Left} {y}H{Right}" stroke="{Palette.Box}"/>""");
        svg.Line($"""<text x="{Left - 8}" y="{y + 4}" text-anchor="end">{label}</text>""");
    }

    private void DrawTimeMarks()
    {
        int[] multiples = times.Count <= MostDecadesWithFineMarks ? [1, 2, 5] : [1];
        for (int power = times.Low; power < times.High; power++)
        {
            foreach (int multiple in multiples)
                DrawTimeMark(multiple * Math.Pow(10, power));
        }
        DrawTimeMark(Math.Pow(10, times.High));
    }

    private void DrawTimeMark(double seconds)
    {
        double x = X(seconds);
        svg.Add($"""<path d="M{x} {Top}V{Floor + 5}" stroke="{Palette.Box}"/>""");
        svg.Line($"""<text x="{x}" y="{Floor + 20}" text-anchor="middle">{TimeLabel(seconds)}</text>""");
    }

    /// <summary>A staircase to the end of the run, with a dot where it reaches the floor.</summary>
    private void DrawCurve(ConvergenceCurve curve, string colour)
    {
        var path =
            curve.Steps.Count == 0
                ? Markup.Of($"M{X(curve.ArrivesAt ?? endSeconds)} {Floor}")
                : Markup.Of($"M{X(curve.Steps[0].Seconds)} {Y(curve.Steps[0].Distance)}");
        // One step a pixel is all that shows.
        foreach (var pixel in curve.Steps.GroupBy(step => (int)X(step.Seconds)))
            path.Add($"H{X(pixel.First().Seconds)}V{Y(pixel.Last().Distance)}");
        if (curve.ArrivesAt is { } arrival)
        {
            path.Add($"H{X(arrival)}V{Floor}");
            svg.Add($"""<circle cx="{X(arrival)}" cy="{Floor}" r="4" fill="{colour}"/>""");
        }
        path.Add($"H{X(endSeconds)}");
        svg.Line($"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round"/>""");
    }

    /// <summary>A logarithmic axis from 10^Low to 10^High.</summary>
    private readonly record struct Decades(int Low, int High)
    {
        public int Count => High - Low;

        public static Decades Around(double least, double most)
        {
            int low = (int)Math.Floor(Math.Log10(least));
            int high = (int)Math.Ceiling(Math.Log10(most));
            return new Decades(low, Math.Max(low + 1, high));
        }

        /// <summary>The share of the axis that lies below a value.</summary>
        public double ShareBelow(double value) => (Math.Log10(value) - Low) / Count;
    }
}
