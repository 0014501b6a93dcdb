using System.Globalization;

namespace Srflp.Formats.Output;

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Figures
{
    private const int MostPercentPlaces = 12;

    /// <summary>Every digit, and no trailing zero.</summary>
    public static string Exact(decimal value) =>
        value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>The same value with no trailing zero, which JSON and CSV would show.</summary>
    public static decimal Trimmed(decimal value) => decimal.Round(value, Positions.PlacesOf(value));

    /// <summary>Gives all numbers as many decimals, so that their points line up. Blanks stay blank.</summary>
    public static string[] Aligned(string[] numbers)
    {
        int places = numbers.Select(Places).DefaultIfEmpty().Max();
        return Array.ConvertAll(numbers, number => WithPlaces(number, places));
    }

    public static string Signed(decimal value) => value > 0 ? "+" + Exact(value) : Exact(value);

    /// <summary>One decimal, or the first two digits of a smaller figure.</summary>
    public static string Percent(double percent)
    {
        if (percent == 0)
            return "0 %";
        int powerOfFirstDigit = (int)Math.Floor(Math.Log10(Math.Abs(percent)));
        int places = Math.Clamp(1 - powerOfFirstDigit, 1, MostPercentPlaces);
        return Math.Round(percent, places).ToString("0.############", CultureInfo.InvariantCulture) + " %";
    }

    /// <summary>
    /// A part of 0 or more, in percent of the size of a whole that is not 0. It has the digits of
    /// <see cref="Percent"/>, but is never less than the truth, so that "at most" may stand before it.
    /// </summary>
    public static string PercentRoundedUp(decimal part, decimal whole)
    {
        decimal size = Math.Abs(whole);
        decimal lastPlace = 0.1m;
        decimal scaledPart = part * 1000;
        while (scaledPart > 0 && scaledPart < 10 * size)
        {
            scaledPart *= 10;
            lastPlace /= 10;
        }
        return Exact(Math.Ceiling(scaledPart / size) * lastPlace) + " %";
    }

    public static string Seconds(TimeSpan time)
    {
        string format = time.TotalSeconds switch
        {
            < 0.01 => "0.0000",
            < 1 => "0.000",
            < 100 => "0.00",
            _ => "0",
        };
        return time.TotalSeconds.ToString(format, CultureInfo.InvariantCulture) + " s";
    }

    /// <summary>"1 rule" or "3 rules".</summary>
    public static string Count(long count, string one, string? many = null) =>
        count == 1 ? $"1 {one}" : $"{count} {many ?? one + "s"}";

    public static string Facilities(int count) => Count(count, "facility", "facilities");

    private static int Places(string number) => number.Contains('.') ? number.Length - 1 - number.IndexOf('.') : 0;

    private static string WithPlaces(string number, int places)
    {
        if (places == 0 || number == "")
            return number;
        string point = Places(number) == 0 ? "." : "";
        return number + point + new string('0', places - Places(number));
    }
}
