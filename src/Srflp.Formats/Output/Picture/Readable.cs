using System.Text;

namespace Srflp.Formats.Output.Picture;

/// <summary>Figures for a picture or a page: with grouped digits and units, and no place to break a line.</summary>
internal static class Readable
{
    public const char NarrowSpace = '\u202F';
    public const char NoBreakSpace = '\u00A0';

    private const int DigitsInGroup = 3;

    public static string Number(decimal value) => Grouped(Figures.Exact(value));

    public static string Length(decimal value, string? unit) => WithUnit(Number(value), unit);

    /// <summary>A flow or a cost, such as "107 pallets a year". A line may break within the user's words.</summary>
    public static string Amount(decimal value, string? unit) => WithUnit(Number(value), unit);

    /// <summary>Such as "pallets a year × m", or null if neither unit is known.</summary>
    public static string? CostUnit(string? flowUnit, string? lengthUnit)
    {
        if (flowUnit is null && lengthUnit is null)
            return null;
        return $"{flowUnit ?? "flow"}{NoBreakSpace}×{NoBreakSpace}{lengthUnit ?? "distance"}";
    }

    public static string Percent(double percent) => Figures.Percent(percent).Replace(' ', NoBreakSpace);

    /// <summary>A column's heading, such as "start (m)".</summary>
    public static string Heading(string quantity, string? unit) => unit is null ? quantity : $"{quantity} ({unit})";

    /// <summary>The numbers of a column, with their decimal points lined up.</summary>
    public static string[] Column(IEnumerable<decimal> numbers) =>
        Array.ConvertAll(Figures.Aligned([.. numbers.Select(Figures.Exact)]), Grouped);

    /// <summary>Sets off the thousands of a number, which may have a sign and decimals.</summary>
    public static string Grouped(string number)
    {
        int first = number.StartsWith('-') || number.StartsWith('+') ? 1 : 0;
        int end = first;
        while (end < number.Length && char.IsAsciiDigit(number[end]))
            end++;
        var grouped = new StringBuilder(number);
        for (int at = end - DigitsInGroup; at > first; at -= DigitsInGroup)
            grouped.Insert(at, NarrowSpace);
        return grouped.ToString();
    }

    /// <summary>A sentence in which each number that has this unit is grouped, and tied to the unit.</summary>
    public static string Sentence(string text, string? unit)
    {
        string[] words = text.Split(' ');
        var sentence = new StringBuilder();
        for (int index = 0; index + 1 < words.Length; index++)
        {
            bool isFigure = IsNumber(words[index]) && words[index + 1].TrimEnd(',', ':', ';', '.', ')') == unit;
            sentence.Append(isFigure ? Grouped(words[index]) + NoBreakSpace : words[index] + ' ');
        }
        return sentence.Append(words[^1]).ToString();
    }

    private static bool IsNumber(string word) =>
        word != "" && word.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-');

    private static string WithUnit(string number, string? unit) => unit is null ? number : number + NoBreakSpace + unit;
}
