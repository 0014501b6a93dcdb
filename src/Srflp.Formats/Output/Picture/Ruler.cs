namespace Srflp.Formats.Output.Picture;

/// <summary>The scale under the row: round marks, and the whole length at its end.</summary>
internal static class Ruler
{
    public const double Height = 22;

    private const double Font = 11.5;
    private const double LongestUnit = 80;
    private const double BaselineBelowLine = 20;
    private const double SpaceBeforeLength = 8;
    private const double RightMargin = 6;
    private const int LongMark = 7;
    private const int ShortMark = 3;

    // The least distance from one number to the next.
    private const double PitchOfNumbers = 70;
    private const double PitchOfLongNumbers = 150;

    public static void Draw(Markup svg, PlanGeometry plan, double y)
    {
        var extent = plan.Hall.Extent;
        var unit = RulerUnit.Of(plan.Hall);
        string? unitName = unit.Name is null ? null : Lettering.Fitted(unit.Name, Font, LongestUnit);
        string length = Readable.Length(unit.Convert(extent.To), unitName);
        double lengthWidth = Lettering.Width(length, Font);
        double lengthX = Math.Min(plan.Right, plan.PictureWidth - RightMargin - lengthWidth / 2);
        double lengthLeft = lengthX - lengthWidth / 2;
        double baseline = y + BaselineBelowLine;

        bool hasLongNumbers = unit.Convert(extent.Length) is > 1e7m or < 1e-6m;
        int mostNumbers = (int)(plan.Width / (hasLongNumbers ? PitchOfLongNumbers : PitchOfNumbers));
        var (step, marksPerStep) = RoundStep(extent.Length / mostNumbers);
        var marks = Markup.Of($"M{plan.Left} {y}H{plan.Right}v{LongMark}");
        var numbers = new Markup();
        for (decimal position = 0; position < extent.To; position += step / marksPerStep)
        {
            double x = plan.X(position);
            bool isRound = position % step == 0;
            marks.Add($"M{x} {y}v{(isRound ? LongMark : ShortMark)}");
            string number = Readable.Number(unit.Convert(position));
            double numberRight = x + Lettering.Width(number, Font) / 2;
            if (isRound && numberRight + SpaceBeforeLength < lengthLeft)
                numbers.Add($"""<text x="{x}" y="{baseline}">{number}</text>""");
        }

        svg.Line($"""<path d="{marks}" fill="none" stroke="{Palette.Muted}" stroke-width="0.8"/>""");
        svg.Add($"""<g font-size="{Font}" text-anchor="middle" fill="{Palette.Muted}">{numbers}""");
        svg.Line($"""<text x="{lengthX}" y="{baseline}" fill="{Palette.Ink}">{length}</text></g>""");
    }

    /// <summary>
    /// The least of 1, 2 or 5 times a power of ten that is no less than <paramref name="least"/>, and a number of marks
    /// that divides it evenly.
    /// </summary>
    private static (decimal Step, int Marks) RoundStep(decimal least)
    {
        decimal power = 1;
        while (power > least)
            power /= 10;
        while (power * 10 <= least)
            power *= 10;

        int[] multiples = [1, 2, 5, 10];
        int multiple = multiples.First(candidate => least <= candidate * power);
        return (multiple * power, multiple == 2 ? 4 : 5);
    }
}
