using Srflp.Formats.Output.Picture;

namespace Srflp.Experiments.Tables;

/// <summary>
/// Time-to-target curves: for each setting, the share of its runs that have reached the target by a given time.
/// One panel pools all instances, and where they are few each has a panel too. The panels share their axes, and lie in
/// a grid under the legend.
/// </summary>
internal sealed class TargetPlot
{
    private const int MaxInstancePanels = 11;
    private const int MaxPanelsAcross = 3;

    // The grid, in pixels.
    private const int LeftMargin = 58;
    private const int RightMargin = 18;
    private const int BottomMargin = 26;
    private const int BetweenPanels = 36;
    private const int AbovePanel = 28;
    private const int BelowPanel = 26;
    private const int ShareTitleX = 17;
    private const int TimeTitleDrop = 15;

    // The legend, in pixels. An entry is a key, which is a piece of the setting's line, and then its name.
    private const int FirstLegendRowY = 16;
    private const int LegendRowHeight = 20;
    private const int BelowLegend = 8;
    private const int KeyLength = 31;
    private const int KeyWidth = 38;
    private const int NameDrop = 4;
    private const int BetweenEntries = 18;

    private readonly Markup svg = new();
    private readonly Experiment experiment;
    private readonly List<PlotPanel> panels;
    private readonly int panelsAcross;
    private readonly PlotAxes axes;

    private TargetPlot(Experiment experiment)
    {
        this.experiment = experiment;
        panels = PanelsOf(experiment);

        // Four panels look better as a square.
        panelsAcross = panels.Count == 4 ? 2 : Math.Min(MaxPanelsAcross, panels.Count);
        var times = experiment.Samples.SelectMany(RunTimes.Of).Select(run => run.Last).ToList();
        axes = panelsAcross switch
        {
            1 => new PlotAxes(width: 440, height: 270, times),
            2 => new PlotAxes(width: 300, height: 190, times),
            _ => new PlotAxes(width: 210, height: 150, times),
        };
    }

    private int ColumnWidth => axes.Width + BetweenPanels;

    private int RowHeight => AbovePanel + axes.Height + BelowPanel;

    private int GridRight => LeftMargin + panelsAcross * ColumnWidth - BetweenPanels;

    public static string Render(Experiment experiment) => new TargetPlot(experiment).Draw();

    private static List<PlotPanel> PanelsOf(Experiment experiment)
    {
        var instances = experiment.Instances;
        List<PlotPanel> panels = [];
        if (instances.Count > 1)
            panels.Add(new PlotPanel(experiment, $"All {instances.Count} instances", instances));
        if (instances.Count <= MaxInstancePanels)
            panels.AddRange(instances.Select(instance => new PlotPanel(experiment, instance.Name, [instance])));
        return panels;
    }

    private string Draw()
    {
        int gridTop = DrawLegend();
        int rows = (panels.Count + panelsAcross - 1) / panelsAcross;
        int gridBottom = gridTop + rows * RowHeight;
        DrawPanels(gridTop);
        DrawAxisTitles(gridTop, gridBottom);
        return Document(GridRight + RightMargin, gridBottom + BottomMargin);
    }

    /// <summary>Draws the settings' entries in as many rows as they take, and gives the legend's height.</summary>
    private int DrawLegend()
    {
        double nameRoom = GridRight - LeftMargin - KeyWidth;
        double x = LeftMargin;
        int y = FirstLegendRowY;
        foreach (var (index, setting) in experiment.Settings.Index())
        {
            double entryWidth = KeyWidth + Math.Min(nameRoom, PlotStyle.WidthOf(setting.Name));
            if (x > LeftMargin && x + entryWidth > GridRight)
            {
                x = LeftMargin;
                y += LegendRowHeight;
            }
            var name = PlotStyle.Fitted(setting.Name, nameRoom);
            svg.Add($"<path d=\"M{x} {y}h{KeyLength}\" {PlotStyle.Stroke(index)}/>");
            svg.Line($"<text x=\"{x + KeyWidth}\" y=\"{y + NameDrop}\">{name}</text>");
            x += entryWidth + BetweenEntries;
        }
        return y + BelowLegend;
    }

    private void DrawPanels(int gridTop)
    {
        foreach (var (index, panel) in panels.Index())
        {
            int row = index / panelsAcross;
            int column = index % panelsAcross;
            int x = LeftMargin + column * ColumnWidth;
            int y = gridTop + row * RowHeight + AbovePanel;
            svg.Line($"<g transform=\"translate({x} {y})\">");
            panel.Draw(svg, axes, labelShares: column == 0);
            svg.Line($"</g>");
        }
    }

    private void DrawAxisTitles(int gridTop, int gridBottom)
    {
        int middleX = (LeftMargin + GridRight) / 2;
        int middleY = (gridTop + AbovePanel + gridBottom - BelowPanel) / 2;
        var lettering = Markup.Trusted("text-anchor=\"middle\" font-size=\"13\"");
        svg.Line($"<text x=\"{middleX}\" y=\"{gridBottom + TimeTitleDrop}\" {lettering}>Time to target (s)</text>");
        svg.Add($"<text transform=\"translate({ShareTitleX} {middleY}) rotate(-90)\" {lettering}>");
        svg.Line($"Runs at the target (%)</text>");
    }

    private string Document(int width, int height)
    {
        var document = new Markup();
        document.Add($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" ");
        document.Add($"viewBox=\"0 0 {width} {height}\" role=\"img\" ");
        document.Line($"font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">");
        document.Line($"<title>Time to target</title>");
        document.Line($"<desc>A run is at the target when it {experiment.HitRule}.</desc>");
        document.Line($"<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>");
        document.Line($"{svg}</svg>");
        return document.ToString();
    }
}
