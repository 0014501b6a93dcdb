using System.Globalization;
using System.Numerics;

namespace Srflp.Formats;

/// <summary>
/// The numbers that flags take, on the command line and in a study alike. Each reader gives null for no text, and its
/// refusal names the flag, what it takes and what it was given.
/// </summary>
internal static class FlagNumbers
{
    private const double MostSeconds = 1e9;

    public static long? Whole(string flag, string? text, long least = long.MinValue, long most = long.MaxValue)
    {
        if (text is null)
            return null;
        bool isWhole = long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value);
        if (isWhole && value >= least && value <= most)
            return value;

        string range = (least, most) switch
        {
            (long.MinValue, _) => "",
            (_, long.MaxValue) => $" from {least} up",
            _ => $" from {least} to {most}",
        };
        throw Refusal(flag, text, "a whole number" + range);
    }

    public static TimeSpan? Seconds(string flag, string? text)
    {
        if (text is null)
            return null;
        if (TryParse(text, out double seconds) && seconds is >= 0 and <= MostSeconds)
            return TimeSpan.FromSeconds(seconds);
        throw Refusal(flag, text, "a number of seconds, such as 10 or 0.5");
    }

    /// <summary>A share of 0 or more, written as 0.001 or as 0.1%.</summary>
    public static double? Share(string flag, string? text)
    {
        if (text is null)
            return null;
        bool isPercent = text.EndsWith('%');
        // Dividing a decimal is exact, so both ways of writing a share give the same double.
        if (TryParse(isPercent ? text[..^1] : text, out decimal value) && value >= 0)
            return (double)(isPercent ? value / 100 : value);
        throw Refusal(flag, text, "a share of 0 or more, such as 0.1% or 0.001");
    }

    public static bool TryParse<T>(string text, out T value)
        where T : struct, INumber<T> => T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static SrflpException Refusal(string flag, string text, string expected) =>
        new($"{flag} takes {expected}, not '{text}'");
}
