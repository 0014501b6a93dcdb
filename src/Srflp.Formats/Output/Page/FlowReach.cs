using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>
/// How far apart the pairs with a flow stand, by powers of ten. In a long row no single pair weighs much, and this
/// tells whether the cost comes from many near pairs or from a few far ones.
/// </summary>
internal sealed class FlowReach
{
    private const int Base = 10;

    // The first band has the pairs that are up to 10 slots apart, the next those up to 100, and so on.
    private readonly List<Band> bands = [];

    private FlowReach(Layout layout)
    {
        var instance = layout.Instance;
        for (int least = 1; least < instance.Count; least = bands[^1].MostSlots + 1)
            bands.Add(new Band(least, bands.Count == 0 ? Base : bands[^1].MostSlots * Base));
        WeighedPair.ForEach(layout, Count);

        void Count(WeighedPair pair)
        {
            if (pair.Flow < 0)
                return;
            var band = BandOf(Math.Abs(layout.SlotOf(pair.Left) - layout.SlotOf(pair.Right)));
            band.Pairs++;
            band.Weight += pair.Weight;
        }
    }

    public static Markup? Section(Layout layout)
    {
        if (!LongRow.Is(layout))
            return null;
        var reach = new FlowReach(layout);
        double totalWeight = reach.bands.Sum(band => band.Weight);
        if (totalWeight == 0)
            return null;
        var rows = reach.bands.Where(band => band.Pairs > 0).Select(band => Row(band, totalWeight));
        var table = HtmlTable.Of(["slots apart", "pairs", "share of the cost"], rows, textColumn: 0);
        string negatives = layout.Instance.HasNegativeFlow ? " Negative flows are left out." : "";
        string slots = layout.RowCount == 1 ? "" : " Slots count the centres of both rows.";
        return Markup
            .Of($"""<section id="reach"><h2>How far the flows go</h2>""")
            .Add($"""<p class="note">The pairs that have a flow, by how far apart they stand.{slots}{negatives}</p>""")
            .Add($"""<div class="scroll">{table}</div></section>""");
    }

    private static object[] Row(Band band, double totalWeight)
    {
        double percent = 100 * band.Weight / totalWeight;
        return
        [
            $"{Readable.Number(band.LeastSlots)} to {Readable.Number(band.MostSlots)}",
            Readable.Number(band.Pairs),
            HtmlTable.ShareWithBar(percent, barPercent: percent),
        ];
    }

    private Band BandOf(int slotsApart)
    {
        int band = 0;
        while (slotsApart > bands[band].MostSlots)
            band++;
        return bands[band];
    }

    private sealed record Band(int LeastSlots, int MostSlots)
    {
        public long Pairs { get; set; }

        /// <summary>In proportion to the cost of its pairs.</summary>
        public double Weight { get; set; }
    }
}
