using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>
/// How the best cost fell. Both axes are logarithmic, since most of the fall comes in the first instant
/// and most of the time goes on the last few units.
/// </summary>
internal static class Convergence
{
    private const double Left = 96,
        Right = 970,
        Top = 14,
        LowestGap = 150,
        Floor = 178,
        Height = 210;

    public static Markup? Section(LayoutReport report)
    {
        if (report.Run is not var (_, result, trace))
            return null;
        decimal cost = report.Layout.Cost;
        // Where the cost is 0 no share of it can be given.
        double unit = cost == 0 ? 1 : (double)Math.Abs(cost) / 100;
        List<(double Time, double Gap)> steps =
        [
            .. trace
                .Where(step => step.Cost > cost)
                .Select(step => (Seconds(step.TimeToBest), (double)(step.Cost - cost) / unit)),
        ];
        string note =
            (
                steps.Count == 0
                    ? "The first layout that the run reported was its best"
                    : $"How far the best cost so far was above the final one, which came after {Figures.Count(steps.Count, "improvement")}"
            )
            + $", at {Figures.Seconds(result.TimeToBest)}. The run ended at {Figures.Seconds(result.Elapsed)}{(result.IsOptimal ? " with a proof" : "")}.";
        var chart =
            steps.Count == 0
                ? null
                : Chart(steps, Seconds(result.TimeToBest), Seconds(result.Elapsed), cost == 0 ? "" : " %");
        return Markup.Of(
            $"""<section id="convergence"><h2>Convergence</h2><p class="note">{note}</p><div class="wide">{chart}</div></section>"""
        );
    }

    private static double Seconds(TimeSpan time) => Math.Max(1e-6, time.TotalSeconds);

    private static Markup Chart(List<(double Time, double Gap)> steps, double bestAt, double end, string unit)
    {
        var (first, last) = Decades(steps[0].Time, end);
        var (low, high) = Decades(steps[^1].Gap, steps[0].Gap);
        var svg = Markup.Of(
            $"""<svg viewBox="0 0 1000 {Height}" role="img" aria-label="The best cost against time" font-size="12" fill="{Palette.Muted}">"""
        );
        for (int power = high; power >= low; power -= 1 + (high - low) / 7)
            Level(Y(Math.Pow(10, power)), $"+{Figures.Exact((decimal)Math.Pow(10, Math.Min(power, 28)))}{unit}");
        Level(Floor, "final cost");
        int[] multiples = last - first <= 3 ? [1, 2, 5] : [1];
        var marks = Enumerable
            .Range(first, last - first)
            .SelectMany(power => multiples.Select(times => times * Math.Pow(10, power)));
        foreach (double time in marks.Append(Math.Pow(10, last)))
        {
            double x = X(time);
            string label =
                time < 9e-4 ? $"{time * 1e6:0} µs"
                : time < 0.9 ? $"{time * 1e3:0} ms"
                : $"{time:0} s";
            svg.Line(
                $"""<path d="M{x} {Top}V{Floor + 5}" stroke="{Palette.Box}"/><text x="{x}" y="{Floor + 20}" text-anchor="middle">{label}</text>"""
            );
        }

        var line = Markup.Of($"M{X(steps[0].Time)} {Y(steps[0].Gap)}");
        // One step a pixel is all that shows.
        foreach (var pixel in steps.GroupBy(step => (int)X(step.Time)))
            line.Add($"H{X(pixel.First().Time)}V{Y(pixel.Last().Gap)}");
        svg.Line(
            $"""<path d="{line}H{X(bestAt)}V{Floor}H{X(end)}" fill="none" stroke="{Palette.Forward}" stroke-width="2" stroke-linejoin="round"/>"""
        );
        return svg.Line($"""<circle cx="{X(bestAt)}" cy="{Floor}" r="4" fill="{Palette.Forward}"/></svg>""");

        double X(double time) => Left + (Right - Left) * (Math.Log10(time) - first) / (last - first);

        double Y(double gap) => LowestGap - (LowestGap - Top) * (Math.Log10(gap) - low) / (high - low);

        void Level(double y, string label) =>
            svg.Line(
                $"""<path d="M{Left} {y}H{Right}" stroke="{Palette.Box}"/><text x="{Left - 8}" y="{y + 4}" text-anchor="end">{label}</text>"""
            );
    }

    /// <summary>The powers of ten that enclose a range.</summary>
    private static (int Low, int High) Decades(double least, double most)
    {
        int low = (int)Math.Floor(Math.Log10(least));
        return (low, Math.Max(low + 1, (int)Math.Ceiling(Math.Log10(most))));
    }
}
