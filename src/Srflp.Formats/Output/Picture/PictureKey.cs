namespace Srflp.Formats.Output.Picture;

/// <summary>A mark and its meaning. The sample is drawn with its top left corner at the origin.</summary>
internal sealed record KeyEntry(string Meaning, Markup Sample)
{
    public const double SampleWidth = 20;
    public const double SampleHeight = 12;
}

/// <summary>What the marks of a picture mean and what is left out, on as many lines as that takes.</summary>
internal static class PictureKey
{
    private const double Font = 12;
    private const double LineHeight = 20;
    private const double SpaceAfterSample = 6;
    private const double SpaceBetweenEntries = 14;

    /// <summary>Draws it downwards from <paramref name="top"/>, and gives its bottom.</summary>
    public static double Draw(Markup svg, IReadOnlyList<PlanDrawing> drawings, double top)
    {
        var plan = drawings[^1].Plan;
        double x = plan.Left;
        double y = top;
        svg.Line($"""<g class="key" font-size="{Font}" fill="{Palette.Muted}">""");
        foreach (var entry in drawings.SelectMany(drawing => drawing.KeyEntries()).DistinctBy(entry => entry.Meaning))
        {
            const double Indent = KeyEntry.SampleWidth + SpaceAfterSample;
            double left = Reserve(Indent + Lettering.Width(entry.Meaning, Font));
            svg.Add($"""<g transform="translate({left} {y})">{entry.Sample}""");
            svg.Line($"""<text x="{Indent}" y="{Font - 2}">{entry.Meaning}</text></g>""");
        }

        string[] notes = [.. drawings[^1].KeyNotes().Select(note => Lettering.Fitted(note, Font, plan.Width))];
        string oneLine = string.Join("; ", notes);
        foreach (string line in Lettering.Width(oneLine, Font) <= plan.Width ? [oneLine] : notes)
        {
            bool sharesLine = Reserve(Lettering.Width(line, Font)) > plan.Left;
            var place = sharesLine
                ? Markup.Of($"x=\"{plan.Right}\" text-anchor=\"end\"")
                : Markup.Of($"x=\"{plan.Left}\"");
            svg.Line($"""<text {place} y="{y + Font - 2}">{line}</text>""");
            x = plan.Right;
        }
        svg.Line($"</g>");
        return y + KeyEntry.SampleHeight;

        // Takes room on this line or the next, and gives its left end.
        double Reserve(double width)
        {
            if (x > plan.Left && x + width > plan.Right)
            {
                x = plan.Left;
                y += LineHeight;
            }
            double left = x;
            x += width + SpaceBetweenEntries;
            return left;
        }
    }
}
