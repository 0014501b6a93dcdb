using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp.Experiments.Tables;

/// <summary>
/// Time-to-target curves: for each setting, the share of its runs that have reached the target by a given time.
/// One panel pools all instances, and where they are few each has a panel too. The panels share their axes.
/// </summary>
internal sealed class TargetPlot
{
    private const int MaxInstancePanels = 11,
        Left = 58,
        Right = 18,
        Between = 36,
        Title = 28,
        Below = 26,
        LegendRow = 20,
        Key = 38;
    private const double Earliest = 1e-6,
        LetterWidth = 6.9;

    // Okabe and Ito's colours, which the colour-blind can tell apart. The dashes do the same in print.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#000000",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
    ];
    private static readonly string[] Dashes = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];

    private readonly Markup svg = new();
    private readonly Experiment experiment;
    private readonly int firstDecade,
        lastDecade,
        panelWidth,
        panelHeight;

    private TargetPlot(Experiment experiment, int across)
    {
        this.experiment = experiment;
        (panelWidth, panelHeight) = across switch
        {
            1 => (440, 270),
            2 => (300, 190),
            _ => (210, 150),
        };
        var times = experiment
            .Samples.SelectMany(sample => Outcomes([sample]))
            .Select(outcome => outcome.Reached ?? outcome.Ended)
            .ToList();
        firstDecade = (int)Math.Floor(Math.Log10(Math.Max(Earliest, times.Min())));
        lastDecade = Math.Max(firstDecade + 1, (int)Math.Ceiling(Math.Log10(Math.Max(Earliest, times.Max()))));
    }

    public static string Render(Experiment experiment)
    {
        var instances = experiment.Instances;
        List<(string Title, List<InstanceRuns> Instances)> panels =
            instances.Count > 1 ? [($"All {instances.Count} instances", instances)] : [];
        if (instances.Count <= MaxInstancePanels)
            panels.AddRange(instances.Select(instance => (instance.Name, new List<InstanceRuns> { instance })));
        int across = panels.Count == 4 ? 2 : Math.Min(3, panels.Count);
        return new TargetPlot(experiment, across).Draw(panels, across);
    }

    private static IEnumerable<(double? Reached, double Ended)> Outcomes(IEnumerable<Sample> samples) =>
        samples.SelectMany(sample => sample.Runs.Select(run => (run.SecondsTo(sample.Instance.Target), run.Seconds)));

    private static Markup Stroke(int index) =>
        Markup.Of(
            $"fill=\"none\" stroke=\"{Colours[index % Colours.Length]}\" stroke-width=\"1.7\" stroke-dasharray=\"{Dashes[index % Dashes.Length]}\""
        );

    /// <summary>The text in about that many pixels, and whole in its tooltip.</summary>
    private static Markup Fitted(string text, double room) =>
        PlainText.Shortened(text, room, rune => LetterWidth * PlainText.Columns(rune)) is var shown && shown == text
            ? Markup.Of($"{text}")
            : Markup.Of($"{shown}<title>{text}</title>");

    private string Draw(List<(string Title, List<InstanceRuns> Instances)> panels, int across)
    {
        int width = Left + across * (panelWidth + Between) - Between + Right,
            top = Legend(width),
            step = Title + panelHeight + Below;
        int bottom = top + (panels.Count + across - 1) / across * step,
            height = bottom + 26;
        foreach (var (index, panel) in panels.Index())
        {
            svg.Line(
                $"<g transform=\"translate({Left + index % across * (panelWidth + Between)} {top + Title + index / across * step})\">"
            );
            Heading(panel.Title, panel.Instances);
            Axes(labelShares: index % across == 0);
            foreach (var (number, setting) in experiment.Settings.Index())
                Curve(
                    [.. Outcomes(panel.Instances.Select(instance => experiment[instance, setting]).OfType<Sample>())],
                    setting,
                    number
                );
            svg.Line($"</g>");
        }
        svg.Line(
            $"<text x=\"{(Left + width - Right) / 2}\" y=\"{bottom + 15}\" text-anchor=\"middle\" font-size=\"13\">Time to target (s)</text>"
        );
        svg.Line(
            $"<text transform=\"translate(17 {(top + Title + bottom - Below) / 2}) rotate(-90)\" text-anchor=\"middle\" font-size=\"13\">Runs at the target (%)</text>"
        );
        return Markup
            .Of(
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12">
                <title>Time to target</title>
                <desc>A run is at the target when it {experiment.HitRule}.</desc>
                <rect width="{width}" height="{height}" fill="#fff"/>
                {svg}</svg>

                """
            )
            .ToString();
    }

    /// <summary>Draws the settings' keys in as many rows as they take, and gives the height.</summary>
    private int Legend(int width)
    {
        double x = Left,
            room = width - Left - Right - Key;
        int y = LegendRow - 4;
        foreach (var (index, setting) in experiment.Settings.Index())
        {
            double needed = Key + Math.Min(room, LetterWidth * PlainText.Columns(setting.Name));
            if (x > Left && x + needed > width - Right)
                (x, y) = (Left, y + LegendRow);
            svg.Line(
                $"<path d=\"M{x} {y}h{Key - 7}\" {Stroke(index)}/><text x=\"{x + Key}\" y=\"{y + 4}\">{Fitted(setting.Name, room)}</text>"
            );
            x += needed + 18;
        }
        return y + 8;
    }

    private void Heading(string title, List<InstanceRuns> instances)
    {
        string target = instances is [var one]
            ? $"target {Figures.Exact(Math.Round(one.Target, Math.Max(1, (int)one.First.Cost.Scale), MidpointRounding.ToNegativeInfinity))}"
            : (experiment.Within == 0 ? "target: " : $"within {Figures.Exact(experiment.Within)} % of ")
                + (instances.All(instance => instance.Known is not null) ? "known value" : "best value");
        svg.Line(
            $"<text y=\"-8\" font-weight=\"bold\">{Fitted(title, Math.Max(40, panelWidth - 5.8 * target.Length - 10))}</text>"
        );
        svg.Line(
            $"<text x=\"{panelWidth}\" y=\"-8\" text-anchor=\"end\" font-size=\"11\" fill=\"#555\">{target}</text>"
        );
    }

    private void Axes(bool labelShares)
    {
        for (int percent = 0; percent <= 100; percent += 25)
        {
            double y = Y(percent / 100.0);
            svg.Line(
                $"<path d=\"M0 {y}H{panelWidth}\" stroke=\"#e4e4e4\" stroke-width=\"0.7\"/><path d=\"M0 {y}h-4\" stroke=\"#000\" stroke-width=\"0.8\"/>"
            );
            if (labelShares)
                svg.Line($"<text x=\"-7\" y=\"{y + 4}\" text-anchor=\"end\" font-size=\"11\">{percent}</text>");
        }
        int every = (int)Math.Ceiling(30.0 * (lastDecade - firstDecade) / panelWidth);
        for (int decade = firstDecade; decade <= lastDecade; decade++)
        {
            double time = Math.Pow(10, decade),
                x = X(time);
            string minor =
                decade == lastDecade || every > 1
                    ? ""
                    : string.Concat(
                        Enumerable.Range(2, 8).Select(times => Markup.Of($"M{X(times * time)} {panelHeight}v2.5"))
                    );
            svg.Line(
                $"<path d=\"M{x} 0V{panelHeight}\" stroke=\"#e4e4e4\" stroke-width=\"0.7\"/><path d=\"M{x} {panelHeight}v5{minor}\" stroke=\"#000\" stroke-width=\"0.8\"/>"
            );
            if (decade % every == 0)
                svg.Line(
                    $"<text x=\"{x}\" y=\"{panelHeight + 19}\" text-anchor=\"middle\" font-size=\"11\">10<tspan dy=\"-4.5\" font-size=\"8.5\">{(decade < 0 ? "−" : "")}{Math.Abs(decade)}</tspan></text>"
                );
        }
        svg.Line($"<path d=\"M0 0V{panelHeight}H{panelWidth}\" fill=\"none\" stroke=\"#000\" stroke-width=\"0.8\"/>");
    }

    /// <summary>
    /// A step for each run that gets there. Where some never do, the curve ends with the longest of them: nothing is
    /// known beyond.
    /// </summary>
    private void Curve(List<(double? Reached, double Ended)> runs, Setting setting, int index)
    {
        if (runs.Count == 0)
            return;
        double[] reached = [.. runs.Select(run => run.Reached).OfType<double>().Order()];
        double end = reached.Length == runs.Count ? panelWidth : X(runs.Max(run => run.Reached ?? run.Ended)),
            share = (double)reached.Length / runs.Count;
        var steps = reached
            .Select((time, rank) => (X: Math.Round(X(time), 1), Y: Y((rank + 1.0) / runs.Count)))
            .GroupBy(step => step.X, (_, alike) => alike.Last());
        string path = string.Concat(steps.Select(step => Markup.Of($"H{step.X}V{step.Y}")));
        svg.Line(
            $"<path d=\"M0 {Y(0)}{path}H{end}\" {Stroke(index)} stroke-linejoin=\"round\"><title>{setting.Name}: {reached.Length} of {runs.Count} runs</title></path>"
        );
        if (share < 1)
            svg.Line(
                $"<circle cx=\"{end}\" cy=\"{Y(share)}\" r=\"2.6\" fill=\"#fff\" stroke=\"{Colours[index % Colours.Length]}\" stroke-width=\"1.4\"/>"
            );
    }

    private double X(double seconds) =>
        panelWidth * (Math.Log10(Math.Max(Earliest, seconds)) - firstDecade) / (lastDecade - firstDecade);

    // A margin keeps a curve at 0 off the axis.
    private double Y(double share) => panelHeight - 5 - share * (panelHeight - 8);
}
