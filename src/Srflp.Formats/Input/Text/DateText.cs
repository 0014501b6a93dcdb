namespace Srflp.Formats.Input.Text;

/// <summary>Tells dates and times of day, as exports write them, from routes such as 1-2-3.</summary>
internal static class DateText
{
    private const int Longest = 40;

    // English and German, as spreadsheets shorten them.
    private const string Months = "jan feb mar apr may jun jul aug sep oct nov dec mär mrz mai okt dez";

    public static bool IsDate(string text)
    {
        if (text.Length is < 4 or > Longest || !text.AsSpan().ContainsAnyInRange('0', '9'))
            return false;
        if (!text.AsSpan().ContainsAny(":-/."))
            return false;
        if (IsTime(text))
            return true;
        int dayEnd = text.Contains(':') ? text.AsSpan().IndexOfAny(" T") : -1;
        string day = dayEnd < 0 ? text : text[..dayEnd].TrimEnd(',');
        return day.Split(['-', '/', '.'], StringSplitOptions.TrimEntries) switch
        {
            [var first, var second] when day.Contains('-') || day.Contains(". ") => HasMonthName(first, second),
            [var year, var month, var date] when IsYear(year) => IsBetween(month, 1, 12) && IsDay(date),
            [var date, var month, var year] when IsMonthName(month) => IsDay(date) && IsBetween(year, 0, 2100),

            // With a time after it, 3/12/26 is no route.
            [var first, var second, { Length: 2 } year] when dayEnd > 0 && IsTime(text[(dayEnd + 1)..]) => IsDay(first)
                && IsDay(second)
                && IsBetween(year, 0, 99),
            [var first, var second, var year] => IsYear(year) && IsDay(first) && IsDay(second),
            _ => false,
        };
    }

    private static bool IsTime(string text) =>
        WithoutHalfOfDay(text).Split(':') is [var hours, { Length: 2 } minutes, ..] and { Length: <= 3 }
        && IsBetween(hours, 0, 9999)
        && IsBetween(minutes, 0, 59);

    private static string WithoutHalfOfDay(string time) =>
        time is [.. var clock, 'a' or 'A' or 'p' or 'P', 'm' or 'M'] ? clock.TrimEnd() : time;

    /// <summary>A spreadsheet turns a typed 1-2 into 2-Jan, and 3-45 into Mar-45.</summary>
    private static bool HasMonthName(string first, string second) =>
        (IsDay(first) && IsMonthName(second)) || (IsMonthName(first) && second.Length == 2 && IsBetween(second, 0, 99));

    private static bool IsMonthName(string text) =>
        text.Length == 3 && !text.Contains(' ') && Months.Contains(text, StringComparison.OrdinalIgnoreCase);

    private static bool IsYear(string text) => IsBetween(text, 1900, 2100);

    private static bool IsDay(string text) => IsBetween(text, 1, 31);

    private static bool IsBetween(string text, int least, int most) =>
        int.TryParse(text, out int number) && number >= least && number <= most;
}
