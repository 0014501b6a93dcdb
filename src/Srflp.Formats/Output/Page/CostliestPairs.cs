using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The pairs that add most to the cost.</summary>
internal static class CostliestPairs
{
    private const int Most = 12;

    public static Markup Section(LayoutReport report)
    {
        var (layout, instance) = (report.Layout, report.Instance);
        var (pairs, positive) = Find(layout);
        string[] flows = Column(pairs.Select(pair => instance.PairFlow(pair.Left, pair.Right)));
        string[] distances = Column(pairs.Select(pair => layout.Center(pair.Right) - layout.Center(pair.Left)));
        string[] costs = Column(pairs.Select(pair => instance.Scale.Cost(pair.TwiceCost)));
        var rows = pairs.Select(
            (pair, index) =>
                new object[]
                {
                    $"{instance.Names[pair.Left]} – {instance.Names[pair.Right]}",
                    flows[index],
                    distances[index],
                    costs[index],
                    Markup.Of(
                        $"""{Figures.Percent(100.0 * pair.TwiceCost / positive)}<span class="bar"><i style="width:{100.0 * pair.TwiceCost / pairs[0].TwiceCost}%"></i></span>"""
                    ),
                }
        );
        string note =
            pairs.Count == 0
                ? "No pair adds to the cost."
                : "Flow × distance between centres"
                    + (instance.Directed is null ? "." : ", both directions together.")
                    + (positive == layout.TwiceCost ? "" : " Shares leave out negative flows.");
        var table =
            pairs.Count == 0 ? null : HtmlTable.Of(["pair", "flow", "distance", "cost", "share"], rows, textColumn: 0);
        return Markup.Of(
            $"""<section id="pairs"><h2>Costliest pairs</h2><p class="note">{note}</p><div class="scroll">{table}</div></section>"""
        );
    }

    private static string[] Column(IEnumerable<decimal> numbers) => Figures.Aligned([.. numbers.Select(Figures.Exact)]);

    /// <summary>The pairs, costliest first, and twice the cost of all positive flows.</summary>
    private static (List<(int Left, int Right, long TwiceCost)> Pairs, long Positive) Find(Layout layout)
    {
        var problem = layout.Instance.Problem;
        long[] centres = new long[problem.Count];
        long filled = 0,
            positive = 0,
            least = 0;
        foreach (int facility in layout.Order)
        {
            centres[facility] = 2 * filled + problem.Lengths[facility];
            filled += problem.Lengths[facility];
        }

        List<(int Left, int Right, long TwiceCost)> pairs = [];
        for (int a = 0; a < problem.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                long cost = problem.Flows[a, b] * Math.Abs(centres[a] - centres[b]);
                positive += Math.Max(0, cost);
                if (cost <= least)
                    continue;
                pairs.Insert(
                    pairs.FindLastIndex(pair => pair.TwiceCost >= cost) + 1,
                    centres[a] < centres[b] ? (a, b, cost) : (b, a, cost)
                );
                if (pairs.Count > Most)
                    pairs.RemoveAt(Most);
                if (pairs.Count == Most)
                    least = pairs[^1].TwiceCost;
            }
        }
        return (pairs, positive);
    }
}
