namespace Srflp.Formats.Output.Picture;

/// <summary>The scale under the row: round marks, and the whole length at its end.</summary>
internal static class Ruler
{
    public const double Height = 22;

    private const double Size = 11.5;

    public static void Draw(Markup svg, Row row, double y, string? unit)
    {
        string whole = Figures.Exact(row.Length) + (unit is null ? "" : " " + Lettering.Fitted(unit, Size, 80));
        double right = Row.Left + Row.Width,
            wholeWidth = Lettering.Width(whole, Size);
        double wholeAt = Math.Min(right, Row.PictureWidth - 6 - wholeWidth / 2);
        var (step, parts) = RoundStep(row.Length / (row.Length is > 1e9m or < 1e-6m ? 6 : 12));

        Markup marks = Markup.Of($"M{Row.Left} {y}H{right}v7"),
            numbers = new();
        for (decimal at = 0; at < row.Length; at += step / parts)
        {
            bool numbered = at % step == 0;
            marks.Add($"M{row.X(at)} {y}v{(numbered ? 7 : 3)}");
            if (numbered && row.X(at) + Lettering.Width(Figures.Exact(at), Size) / 2 + 8 < wholeAt - wholeWidth / 2)
                numbers.Add($"""<text x="{row.X(at)}" y="{y + 20}">{at}</text>""");
        }
        svg.Line($"""<path d="{marks}" fill="none" stroke="{Palette.Muted}" stroke-width="0.8"/>""");
        svg.Line(
            $"""<g font-size="{Size}" text-anchor="middle" fill="{Palette.Muted}">{numbers}<text x="{wholeAt}" y="{y + 20}" fill="{Palette.Ink}">{whole}</text></g>"""
        );
    }

    /// <summary>
    /// The least of 1, 2 or 5 times a power of ten that is no less than <paramref name="least"/>, and the parts that
    /// divide it evenly.
    /// </summary>
    private static (decimal Step, int Parts) RoundStep(decimal least)
    {
        decimal power = 1;
        while (power > least)
            power /= 10;
        while (power * 10 <= least)
            power *= 10;
        return least <= power ? (power, 5)
            : least <= 2 * power ? (2 * power, 4)
            : least <= 5 * power ? (5 * power, 5)
            : (10 * power, 5);
    }
}
