using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The pairs that add most to the cost.</summary>
internal sealed class CostliestPairs
{
    private const int MostPairs = 12;

    private readonly Layout layout;
    private readonly string? unit;

    // The costliest first.
    private readonly List<Pair> pairs = [];

    // The weight of all positive flows. Shares are of this, so that they sum to 100 %.
    private readonly double positiveWeight;

    private CostliestPairs(Layout layout, string? unit)
    {
        this.layout = layout;
        this.unit = unit;
        var instance = layout.Instance;
        double[] centres = [.. Enumerable.Range(0, instance.Count).Select(facility => (double)layout.Center(facility))];
        for (int a = 0; a < instance.Count; a++)
        {
            foreach (var (b, flow) in instance.Flows.From(a))
            {
                if (b > a)
                    break;
                double weight = flow * Math.Abs(centres[a] - centres[b]);
                positiveWeight += Math.Max(0, weight);
                if (weight <= WeightToBeat)
                    continue;
                bool isALeft = centres[a] < centres[b];
                Insert(isALeft ? new Pair(a, b, weight) : new Pair(b, a, weight));
            }
        }
    }

    private double WeightToBeat => pairs.Count == MostPairs ? pairs[^1].Weight : 0;

    public static Markup Section(LayoutReport report)
    {
        var costliest = new CostliestPairs(report.Layout, report.Job.Source.LengthUnit);
        return Markup
            .Of($"""<section id="pairs"><h2>Costliest pairs</h2><p class="note">{costliest.Note()}</p>""")
            .Add($"""<div class="scroll">{costliest.Table()}</div></section>""");
    }

    private void Insert(Pair pair)
    {
        int place = pairs.FindLastIndex(other => other.Weight >= pair.Weight) + 1;
        pairs.Insert(place, pair);
        if (pairs.Count > MostPairs)
            pairs.RemoveAt(MostPairs);
    }

    private string Note()
    {
        if (pairs.Count == 0)
            return "No pair adds to the cost.";
        string directions = layout.Instance.Directed is null ? "" : ", both directions together";
        string negatives = layout.Instance.HasNegativeFlow ? " Shares leave out negative flows." : "";
        string along = layout.RowCount == 1 ? "" : " along the aisle";
        return $"Flow × distance between centres{along}{directions}.{negatives}";
    }

    private Markup? Table()
    {
        if (pairs.Count == 0)
            return null;
        string[] flows = Readable.Column(pairs.Select(Flow));
        string[] distances = Readable.Column(pairs.Select(Distance));
        string[] costs = Readable.Column(pairs.Select(pair => Flow(pair) * Distance(pair)));
        List<object[]> rows = [];
        foreach (var (row, pair) in pairs.Index())
        {
            string names = $"{layout.Instance.Names[pair.Left]} – {layout.Instance.Names[pair.Right]}";
            rows.Add([names, flows[row], distances[row], costs[row], ShareWithBar(pair)]);
        }
        return HtmlTable.Of(["pair", "flow", Readable.Heading("distance", unit), "cost", "share"], rows, textColumn: 0);
    }

    private decimal Flow(Pair pair) => layout.Instance.PairFlow(pair.Left, pair.Right);

    private decimal Distance(Pair pair) => layout.Center(pair.Right) - layout.Center(pair.Left);

    /// <summary>The costliest pair's bar is full.</summary>
    private Markup ShareWithBar(Pair pair)
    {
        string share = Figures.Percent(100 * pair.Weight / positiveWeight);
        double barPercent = 100 * pair.Weight / pairs[0].Weight;
        return Markup.Of($"""{share}<span class="bar"><i style="width:{barPercent}%"></i></span>""");
    }

    /// <summary>The weight is in proportion to the cost. It is for comparing pairs, and is never shown.</summary>
    private readonly record struct Pair(int Left, int Right, double Weight);
}
