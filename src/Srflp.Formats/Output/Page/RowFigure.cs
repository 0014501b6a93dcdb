using Srflp.Formats.Output.Picture;

namespace Srflp.Formats.Output.Page;

/// <summary>A picture of the row, with what page.js needs to light up the flows of any box.</summary>
internal static class RowFigure
{
    /// <summary>The flows kept for lighting up, over all boxes. This bounds the size of the page.</summary>
    private const int MostLinks = 15_000;

    public static Markup Section(string heading, string note, Layout layout, string? unit, IReadOnlySet<int>? moved)
    {
        var row = SvgPicture.RowOf(layout);
        return Markup.Of(
            $"""
            <section><h2>{heading}</h2><p class="note">{note}</p>
            <figure data-links="{Links(row.Bands)}" data-directed="{(
                row.Bands.IsDirected ? 1 : 0
            )}" data-arc="{FlowArcs.Power} {FlowArcs.Rise} {FlowArcs.BackwardRise}">
            <div class="wide">{SvgPicture.Draw(row, unit, moved)}</div>
            <figcaption aria-live="polite">Point at a facility to light up its flows.</figcaption>
            </figure></section>
            """
        );
    }

    /// <summary>For each box, as JSON: how many flows it has, and then from, to and amount of the largest.</summary>
    private static Markup Links(Bands bands)
    {
        var json = Markup.Of($"[");
        for (int band = 0; band < bands.Count; band++)
        {
            List<(int From, int To)> links = [];
            for (int other = 0; other < bands.Count; other++)
            {
                if (other == band)
                    continue;
                if (bands[band, other] != 0)
                    links.Add((band, other));
                if (bands.IsDirected && bands[other, band] != 0)
                    links.Add((other, band));
            }
            json.Add($"{(band == 0 ? "" : ",")}[{links.Count}");
            foreach (
                var (from, to) in links
                    .OrderByDescending(link => Math.Abs(bands[link.From, link.To]))
                    .Take(MostLinks / bands.Count)
            )
                json.Add($",[{from},{to},{bands.Flow(from, to)}]");
            json.Add($"]");
        }
        return json.Add($"]");
    }
}
