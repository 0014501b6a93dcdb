using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The pairs that add most to the cost.</summary>
internal sealed class CostliestPairs
{
    private const int MostPairs = 12;

    private readonly Layout layout;

    // The costliest first.
    private readonly List<Pair> pairs = [];

    // Twice the cost of all positive flows. Shares are of this, so that they sum to 100 %.
    private readonly long twicePositiveCost;

    private CostliestPairs(Layout layout)
    {
        this.layout = layout;
        var problem = layout.Instance.Problem;
        long[] twiceCentres = TwiceCentres(layout);
        for (int a = 0; a < problem.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                long twiceCost = problem.Flows[a, b] * Math.Abs(twiceCentres[a] - twiceCentres[b]);
                twicePositiveCost += Math.Max(0, twiceCost);
                if (twiceCost <= TwiceCostToBeat)
                    continue;
                bool isALeft = twiceCentres[a] < twiceCentres[b];
                Insert(isALeft ? new Pair(a, b, twiceCost) : new Pair(b, a, twiceCost));
            }
        }
    }

    private long TwiceCostToBeat => pairs.Count == MostPairs ? pairs[^1].TwiceCost : 0;

    public static Markup Section(LayoutReport report)
    {
        var costliest = new CostliestPairs(report.Layout);
        return Markup
            .Of($"""<section id="pairs"><h2>Costliest pairs</h2><p class="note">{costliest.Note()}</p>""")
            .Add($"""<div class="scroll">{costliest.Table()}</div></section>""");
    }

    private static long[] TwiceCentres(Layout layout)
    {
        long[] lengths = layout.Instance.Problem.Lengths;
        long[] twiceCentres = new long[lengths.Length];
        long start = 0;
        foreach (int facility in layout.Order)
        {
            twiceCentres[facility] = 2 * start + lengths[facility];
            start += lengths[facility];
        }
        return twiceCentres;
    }

    private void Insert(Pair pair)
    {
        int place = pairs.FindLastIndex(other => other.TwiceCost >= pair.TwiceCost) + 1;
        pairs.Insert(place, pair);
        if (pairs.Count > MostPairs)
            pairs.RemoveAt(MostPairs);
    }

    private string Note()
    {
        if (pairs.Count == 0)
            return "No pair adds to the cost.";
        string directions = layout.Instance.Directed is null ? "" : ", both directions together";
        string negatives = twicePositiveCost == layout.TwiceCost ? "" : " Shares leave out negative flows.";
        return $"Flow × distance between centres{directions}.{negatives}";
    }

    private Markup? Table()
    {
        if (pairs.Count == 0)
            return null;
        var instance = layout.Instance;
        string[] flows = Column(pair => instance.PairFlow(pair.Left, pair.Right));
        string[] distances = Column(pair => layout.Center(pair.Right) - layout.Center(pair.Left));
        string[] costs = Column(pair => instance.Scale.Cost(pair.TwiceCost));
        List<object[]> rows = [];
        foreach (var (row, pair) in pairs.Index())
        {
            string names = $"{instance.Names[pair.Left]} – {instance.Names[pair.Right]}";
            rows.Add([names, flows[row], distances[row], costs[row], ShareWithBar(pair)]);
        }
        return HtmlTable.Of(["pair", "flow", "distance", "cost", "share"], rows, textColumn: 0);
    }

    private string[] Column(Func<Pair, decimal> number) =>
        Figures.Aligned([.. pairs.Select(number).Select(Figures.Exact)]);

    /// <summary>The costliest pair's bar is full.</summary>
    private Markup ShareWithBar(Pair pair)
    {
        string share = Figures.Percent(100.0 * pair.TwiceCost / twicePositiveCost);
        double barPercent = 100.0 * pair.TwiceCost / pairs[0].TwiceCost;
        return Markup.Of($"""{share}<span class="bar"><i style="width:{barPercent}%"></i></span>""");
    }

    private readonly record struct Pair(int Left, int Right, long TwiceCost);
}
