namespace Srflp.Formats.Output.Picture;

/// <summary>
/// The names: inside the boxes where they fit, else under the row on leader lines, level if short and slanted if long.
/// Where even that leaves no room, an even choice of them.
/// </summary>
internal sealed class NameLabels
{
    private const double Small = 11.5,
        Leader = 14,
        LongestSlanted = 130,
        SlantedPitch = 15;

    // The sine and cosine of the slant.
    private const double Slant = 55,
        Down = 0.82,
        Across = 0.574;

    private static readonly double[] Sizes = [14, 13];

    private readonly Row row;
    private readonly Markup?[] labels;

    public NameLabels(Row row)
    {
        this.row = row;
        labels = new Markup?[row.Count];
        if (row.Bands.Size > 1)
            return;
        string[] names = [.. Enumerable.Range(0, row.Count).Select(band => PlainText.Printable(row.Bands.Name(band)))];
        double size = Sizes.FirstOrDefault(
            size => names.Index().All(name => Inside(name.Index, name.Item, size) is not null),
            Small
        );
        Markup?[] inside = [.. names.Select((name, band) => Inside(band, name, size))];
        // A few names inside among many outside would read as another kind of thing.
        if (inside.Count(label => label is not null) >= 0.6 * row.Count)
            labels = inside;
        int[] rest = [.. Enumerable.Range(0, row.Count).Where(band => labels[band] is null)];
        if (rest.Length == 0)
            return;

        double widest = rest.Max(band => Lettering.Width(names[band], Small));
        bool level = widest <= 26 || (widest <= LongestSlanted && (widest + 8) * rest.Length <= Row.Width / 2);
        double pitch = level ? widest + 8 : SlantedPitch;
        int[] chosen = pitch * rest.Length <= Row.Width ? rest : EvenChoice(rest, pitch + 4);
        double margin = level ? 4 + widest / 2 : 16;
        double firstAt = level
            ? margin
            : 3 + Across * Math.Min(LongestSlanted, Lettering.Width(names[chosen[0]], Small));
        double[] places = Spread([.. chosen.Select(row.Centre)], pitch, firstAt, Row.PictureWidth - margin);
        foreach (var (band, x) in chosen.Zip(places))
        {
            var label = labels[band] = Markup.Of(
                $"""<path d="M{row.Centre(band)} {Row.Height}v3L{x} {Row.Height + Leader - 2}v2" fill="none" stroke="{Palette.Muted}" stroke-width="0.6"/>"""
            );
            // A slanted name runs down to the left, and must not leave the picture.
            string shown = level
                ? names[band]
                : Lettering.Fitted(names[band], Small, Math.Min(LongestSlanted, (x - 2) / Across));
            if (level)
                label.Add($"""<text x="{x}" y="{Row.Height + Leader + 12}" font-size="{Small}">{shown}</text>""");
            else
                label.Add(
                    $"""<text transform="translate({x + 3} {Row.Height + Leader + 5})rotate({-Slant})" text-anchor="end" font-size="{Small}">{shown}</text>"""
                );
            Depth = Math.Max(Depth, Leader + (level ? 16 : 8 + Down * Lettering.Width(shown, Small)));
        }
    }

    /// <summary>How far the names reach below the row.</summary>
    public double Depth { get; }

    public int Shown => labels.Count(label => label is not null);

    public Markup? this[int band] => labels[band];

    /// <summary>
    /// Moves places that are in order as little as keeps them a pitch apart, by pooling those that collide.
    /// </summary>
    private static double[] Spread(double[] wanted, double pitch, double least, double most)
    {
        List<(double Sum, int Count)> pools = [];
        for (int index = 0; index < wanted.Length; index++)
        {
            (double Sum, int Count) pool = (wanted[index] - index * pitch, 1);
            for (
                ;
                pools.Count > 0 && pools[^1].Sum / pools[^1].Count > pool.Sum / pool.Count;
                pools.RemoveAt(pools.Count - 1)
            )
                pool = (pool.Sum + pools[^1].Sum, pool.Count + pools[^1].Count);
            pools.Add(pool);
        }
        double latest = most - (wanted.Length - 1) * pitch;
        return
        [
            .. pools
                .SelectMany(pool =>
                    Enumerable.Repeat(Math.Min(Math.Max(pool.Sum / pool.Count, least), latest), pool.Count)
                )
                .Select((first, index) => first + index * pitch),
        ];
    }

    /// <summary>The name on one line, or else broken at the space that leaves it narrowest.</summary>
    private static string[] Lines(string name, double size, double room)
    {
        if (Lettering.Width(name, size) <= room)
            return [name];
        var breaks = Enumerable
            .Range(0, name.Length)
            .Where(at => name[at] == ' ')
            .Select(at => new[] { name[..at], name[(at + 1)..] });
        return breaks.MinBy(lines => lines.Max(line => Lettering.Width(line, size))) ?? [name];
    }

    /// <summary>The name within its box, or null if it does not fit.</summary>
    private Markup? Inside(int band, string name, double size)
    {
        double room = row.WidthOf(band) - 4;
        string[] lines = Lines(name, size, room);
        // In a box as wide as the longest label outside, a name may as well be shortened where it is.
        if (lines.Any(line => Lettering.Width(line, size) > room) && (size > Small || room < LongestSlanted))
            return null;
        var label = new Markup();
        double y = Row.Height / 2 + size * (0.35 - 0.6 * (lines.Length - 1));
        foreach (var (index, line) in lines.Index())
            label.Add(
                $"""<text x="{row.Centre(band)}" y="{y + 1.2 * size * index}" font-size="{size}">{Lettering.Fitted(line, size, room)}</text>"""
            );
        return label;
    }

    private int[] EvenChoice(int[] bands, double pitch)
    {
        List<int> chosen = [bands[0]];
        foreach (int band in bands)
            if (row.Centre(band) - row.Centre(chosen[^1]) >= pitch)
                chosen.Add(band);
        return [.. chosen];
    }
}
