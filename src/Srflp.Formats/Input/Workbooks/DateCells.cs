using System.Xml;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>Writes the dates and times of every kind of workbook alike, to the millisecond.</summary>
internal static class DateCells
{
    public const int DaysFrom1900To1904 = 1462;

    private const int MostDays = 2_000_000;

    // A number of more days is a date, even if only its time is shown.
    private const int LongestDuration = 10_000;

    public static Cell OfDays(double days, bool isClock, int daysLater = 0)
    {
        bool isDuration = days is >= 0 and < 1 || (isClock && Math.Abs(days) < LongestDuration);
        if (!isDuration && days + daysLater is < 0 or > MostDays)
            return new($"day {days}", CellKind.Date);
        var time = TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay));
        if (isDuration)
            return new(ClockText(time), CellKind.Date);
        var date = Moment.DayZero.AddDays(daysLater) + time;
        string clock = date.TimeOfDay == TimeSpan.Zero ? "" : $" {ClockText(date.TimeOfDay)}";
        return new($"{date:yyyy-MM-dd}{clock}", CellKind.Date);
    }

    /// <summary>A date, a time or a duration, such as 2026-03-12T08:00:00, 08:20:00 or PT08H20M00S.</summary>
    public static Cell OfIso(string text, int daysLater = 0)
    {
        var written = new Cell(text, CellKind.Date);
        if (text is ['P', ..] or ['-', 'P', ..])
            return Duration(text) is { } time ? OfDays(time.TotalDays, isClock: true, daysLater) : written;
        return Moment.Of(written) is { } date && date >= Moment.DayZero
            ? OfDays((date - Moment.DayZero).TotalDays, isClock: false)
            : written;
    }

    private static TimeSpan? Duration(string text)
    {
        try
        {
            return XmlConvert.ToTimeSpan(text);
        }
        catch (Exception error)
        {
            if (error is not (FormatException or OverflowException))
                throw;
            return null;
        }
    }

    private static string ClockText(TimeSpan time)
    {
        string sign = time < TimeSpan.Zero ? "-" : "";
        time = time.Duration();
        string fraction = time.Milliseconds == 0 ? "" : $".{time.Milliseconds:000}";
        return $"{sign}{(long)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds:00}{fraction}";
    }
}
