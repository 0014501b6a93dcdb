using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The best saving with at most 1, 2, 3 ... moves, as a table and a chart.</summary>
internal static class WorthOfMoves
{
    private const double ChartWidth = 380;
    private const int MostNames = 6;

    public static Markup? Section(LayoutReport report, HallPlan hall)
    {
        if (report.Worth.Count == 0)
            return null;
        var steps = new WorthSteps(report);
        string costUnit = hall.CostUnit is { } unit ? $", in {unit}" : "";
        bool areAllProved = steps.All.All(budget => budget.IsOptimal || budget.Plan is null);
        string proof = areAllProved
            ? "Each is proved to be the best."
            : "A * marks one that is not proved to be the best.";
        return Markup.Of(
            $"""
            <section id="worth"><h2>What each move is worth</h2>
            <p class="note">The best plan for each number of moves{costUnit}. {proof} {report.NoteOfWorth}</p>
            <div class="beside"><div class="scroll">{Table(steps, report.Instance)}</div>{Chart(report)}</div></section>
            """
        );
    }

    private static Markup? Chart(LayoutReport report)
    {
        if (WorthChart.Of(report) is not { } chart)
            return null;
        return Markup
            .Of($"""<div class="chart"><svg viewBox="0 0 {ChartWidth} {WorthChart.Height}" role="img" """)
            .Add($"""aria-label="The saving against the number of moves">{chart.Draw(ChartWidth)}</svg>""")
            .Add($"""<p class="note">The dark part of a bar is what one more move adds.</p></div>""");
    }

    private static Markup Table(WorthSteps steps, Instance instance)
    {
        var budgets = steps.All;
        string[] costs = Column(budgets.Select(budget => budget.Plan?.After.Cost));
        string[] savings = Column(budgets.Select(budget => budget.Plan?.Saving));
        string[] gains = Column(budgets.Select((_, row) => steps.Gain(row)));
        List<object[]> rows = [];
        foreach (var (row, budget) in budgets.Index())
        {
            string mark = budget.IsOptimal || budget.Plan is null ? "" : "*";
            string share = budget.Plan?.SavingPercent is { } percent ? Readable.Percent(percent) : "";
            var chosen = row == steps.Chosen ? Markup.Of($"<mark>{WorthSteps.NameOfChosen}:</mark> ") : null;
            var movers = Markup.Of($"{chosen}{Movers(budget, instance)}");
            rows.Add([$"{mark}{budget.Budget}", costs[row], savings[row], share, gains[row], movers]);
        }
        return HtmlTable.Of(["moves", "cost", "saving", "share", "adds", "what moves"], rows, textColumn: 5);
    }

    private static string[] Column(IEnumerable<decimal?> numbers)
    {
        string[] texts = [.. numbers.Select(number => number is { } known ? Figures.Exact(known) : "")];
        return Array.ConvertAll(Figures.Aligned(texts), Readable.Grouped);
    }

    private static string Movers(MoveWorth budget, Instance instance)
    {
        if (budget.Plan is not { Moved: var moved })
            return budget.IsImpossible ? "too few to keep the rules" : "no plan was found";
        if (moved.Count == 0)
            return "nothing";
        string names = string.Join(", ", moved.Take(MostNames).Select(facility => instance.Names[facility]));
        return moved.Count > MostNames ? $"{names} and {moved.Count - MostNames} more" : names;
    }
}
