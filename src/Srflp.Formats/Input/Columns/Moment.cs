using System.Globalization;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>Reads dates and times of day, by which operations may be put in order.</summary>
internal static class Moment
{
    /// <summary>
    /// Spreadsheets count days from here, and a time with no day falls on it. Before March 1900 Excel is a day off,
    /// which only a message would show.
    /// </summary>
    public static readonly DateTime DayZero = new(1899, 12, 30);

    private const double MostHours = 1e6;

    /// <summary>In whichever order makes it a date. To compare cells, use a <see cref="DateColumn"/>.</summary>
    public static DateTime? Of(Cell cell) => Of(cell, dayFirst: true) ?? Of(cell, dayFirst: false);

    public static DateTime? Of(Cell cell, bool dayFirst)
    {
        if (!cell.IsDate)
            return null;
        if (Duration(cell.Text) is { } time)
            return DayZero + time;
        string text = cell.Text;
        if (YearLast(text) is var (first, second, rest))
            text = dayFirst ? $"{second}/{first}/{rest}" : $"{first}/{second}/{rest}";
        const DateTimeStyles Style = DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault;
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, Style, out var moment))
            return null;
        return moment.Date == default ? DayZero + moment.TimeOfDay : moment;
    }

    /// <summary>Whether it is written like 12/03/2026, where either number may be the day.</summary>
    public static bool HasYearLast(Cell cell) => cell.IsDate && YearLast(cell.Text) is not null;

    private static (byte First, byte Second, string YearAndTime)? YearLast(string text) =>
        text.Split(['/', '.', '-'], 3, StringSplitOptions.TrimEntries) is [var one, var other, var rest]
        && byte.TryParse(one, out byte first)
        && byte.TryParse(other, out byte second)
            ? (first, second, rest)
            : null;

    /// <summary>Such as 8:20 or 36:00:00.5, where the hours may pass 24.</summary>
    private static TimeSpan? Duration(string text)
    {
        string[] parts = text.TrimStart('-').Split(':');
        if (parts.Length is not (2 or 3) || parts[0].Contains('.'))
            return null;
        double seconds = 0;
        foreach (var (place, part) in parts.Index())
        {
            if (!double.TryParse(part, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count))
                return null;
            if (!(count <= MostHours))
                return null;
            seconds += count * Math.Pow(60, 2 - place);
        }
        return TimeSpan.FromMilliseconds((long)Math.Round(text[0] == '-' ? -1000 * seconds : 1000 * seconds));
    }
}
