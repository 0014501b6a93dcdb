using System.Globalization;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>Reads dates and times of day, by which operations may be put in order.</summary>
internal static class Moment
{
    private static readonly string[] DayFirst = ["d.M.yyyy", "d.M.yyyy H:mm", "d.M.yyyy H:mm:ss"];

    public static DateTime? Of(Cell cell)
    {
        if (!cell.IsDate)
            return null;
        var culture = CultureInfo.InvariantCulture;
        const DateTimeStyles Style = DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault;
        if (DateTime.TryParseExact(cell.Text, DayFirst, culture, Style, out var moment))
            return moment;
        if (DateTime.TryParse(cell.Text, culture, Style, out moment))
            return moment;
        return DateTime.TryParseExact(cell.Text.Replace('/', '.'), DayFirst, culture, Style, out moment)
            ? moment
            : null;
    }
}
