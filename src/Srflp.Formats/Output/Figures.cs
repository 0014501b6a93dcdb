using System.Globalization;

namespace Srflp.Formats.Output;

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Figures
{
    /// <summary>Every digit, and no trailing zero.</summary>
    public static string Exact(decimal value) =>
        value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>
    /// A column of numbers with one count of decimals, so that the points line up. Blanks stay blank.
    /// </summary>
    public static string[] Aligned(string[] numbers)
    {
        int most = numbers.Select(Places).DefaultIfEmpty().Max();
        return Array.ConvertAll(numbers, number =>
            most == 0 || number == ""
                ? number
                : number + (Places(number) == 0 ? "." : "") + new string('0', most - Places(number))
        );

        static int Places(string number) => number.Contains('.') ? number.Length - 1 - number.IndexOf('.') : 0;
    }

    public static string Signed(decimal value) => (value > 0 ? "+" : "") + Exact(value);

    /// <summary>One decimal, or the first two digits of a smaller figure.</summary>
    public static string Percent(double percent)
    {
        int places = percent == 0 ? 0 : Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Abs(percent))), 1, 12);
        return Math.Round(percent, places).ToString("0.############", CultureInfo.InvariantCulture) + " %";
    }

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(
            time.TotalSeconds switch
            {
                < 0.01 => "0.0000",
                < 1 => "0.000",
                < 100 => "0.00",
                _ => "0",
            },
            CultureInfo.InvariantCulture
        ) + " s";

    public static string Count(long count, string one, string? many = null) =>
        $"{count} {(count == 1 ? one : many ?? one + "s")}";

    public static string Facilities(int count) => Count(count, "facility", "facilities");
}
