using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>The pairs that add most to the cost.</summary>
internal sealed class CostliestPairs
{
    private const int MostPairs = 12;

    private readonly Layout layout;
    private readonly string? unit;

    // The costliest first.
    private readonly List<WeighedPair> pairs = [];

    // The weight of all positive flows. Shares are of this, so that they sum to 100 %.
    private double positiveWeight;

    private CostliestPairs(Layout layout, string? unit)
    {
        this.layout = layout;
        this.unit = unit;
        WeighedPair.ForEach(layout, Consider);
    }

    private double WeightToBeat => pairs.Count == MostPairs ? pairs[^1].Weight : 0;

    public static Markup Section(LayoutReport report)
    {
        var costliest = new CostliestPairs(report.Layout, report.Job.Source.LengthUnit);
        string note = costliest.Note(report.FlowUnit);
        return Markup
            .Of($"""<section id="pairs"><h2>Costliest pairs</h2><p class="note">{note}</p>""")
            .Add($"""<div class="scroll">{costliest.Table()}</div></section>""");
    }

    private void Consider(WeighedPair pair)
    {
        positiveWeight += Math.Max(0, pair.Weight);
        if (pair.Weight <= WeightToBeat)
            return;
        int place = pairs.FindLastIndex(other => other.Weight >= pair.Weight) + 1;
        pairs.Insert(place, pair);
        if (pairs.Count > MostPairs)
            pairs.RemoveAt(MostPairs);
    }

    private string Note(string? flowUnit)
    {
        if (pairs.Count == 0)
            return "No pair adds to the cost.";
        string directions = layout.Instance.Directed is null ? "" : ", both directions together";
        string negatives = layout.Instance.HasNegativeFlow ? " Shares leave out negative flows." : "";
        string along = layout.RowCount == 1 ? "" : " along the aisle";
        return $"{Readable.Heading("Flow", flowUnit)} × distance between centres{along}{directions}.{negatives}";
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
            rows.Add([names, flows[row], distances[row], costs[row], Share(pair)]);
        }
        return HtmlTable.Of(["pair", "flow", Readable.Heading("distance", unit), "cost", "share"], rows, textColumn: 0);
    }

    private decimal Flow(WeighedPair pair) => layout.Instance.PairFlow(pair.Left, pair.Right);

    private decimal Distance(WeighedPair pair) => layout.Center(pair.Right) - layout.Center(pair.Left);

    /// <summary>The costliest pair's bar is full.</summary>
    private Markup Share(WeighedPair pair) =>
        HtmlTable.ShareWithBar(100 * pair.Weight / positiveWeight, barPercent: 100 * pair.Weight / pairs[0].Weight);
}
