using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// The one place that chooses among readings: it takes the best, warns of a close second, or refuses.
/// </summary>
internal static class ReadingChooser
{
    /// <summary>A reading of the same form that is no more than these points behind is a close second.</summary>
    public const int CloseMargin = 4;

    /// <summary>Each close second is read on trial, so only the first few are.</summary>
    private const int MostTrials = 8;

    public static TableReading Choose(List<TableReading> readings, IReadOnlyList<Sheet> sheets, Draft draft)
    {
        var tables = RankTables(readings, draft.Options);
        var best = tables[0][0];
        if (best.Score.Certainty == Certainty.Weak)
            throw TooWeak(best);
        if (best.Score.Certainty == Certainty.Guessed)
            draft.Warnings.Add(GuessWarning(best));

        var closeSeconds = tables[0].Skip(1).Where(other => IsClose(best, other)).Take(MostTrials);
        var contrasts = closeSeconds.Where(other => best.DiffersFrom(other, sheets)).Select(best.Contrast);
        draft.Warnings.AddRange(contrasts.Distinct().Select(contrast => $"{Place(best)}: {contrast}"));

        var otherTables = tables.Skip(1).Select(table => table[0]).Where(other => IsRival(best, other));
        draft.OtherTables = OtherTables.Of(best, otherTables);
        if (draft.OtherTables.Warning is { } warning)
            draft.Warnings.Add(warning);
        return best;
    }

    /// <summary>
    /// The readings, grouped by the table that they are of. The best table comes first, and in each its best reading.
    /// Equals stay in the order of the file.
    /// </summary>
    private static List<List<TableReading>> RankTables(List<TableReading> readings, ReadOptions options)
    {
        List<List<TableReading>> tables = [];

        var bestFirst = readings.OrderByDescending(reading =>
            (reading.Score.Certainty, !IsEmptyChart(reading), reading.Score.Points)
        );
        foreach (var reading in bestFirst)
        {
            if (tables.Find(table => table[0].Overlaps(reading)) is { } same)
                same.Add(reading);
            else
                tables.Add([reading]);
        }
        var ranked = tables
            .OrderByDescending(table => table[0].HasFlows)
            .ThenByDescending(table => table[0].Score.Certainty)
            .ThenByDescending(table => new Titles(table[0]).Preference(options))
            .ThenBy(table => readings.IndexOf(table[0]));
        return [.. ranked];
    }

    /// <summary>A few names that meet by chance within a list may look like one.</summary>
    private static bool IsEmptyChart(TableReading reading) =>
        reading is Chart { Score.Certainty: Certainty.Marked, HasFlows: false };

    private static bool IsClose(TableReading best, TableReading other)
    {
        // Points compare the columns of one form well, and different forms only roughly.
        bool isSameForm = best.GetType() == other.GetType();
        bool isNear = best.Score.Points - other.Score.Points <= CloseMargin;
        return other.Score.Certainty == best.Score.Certainty && (isNear || !isSameForm);
    }

    private static bool IsRival(TableReading best, TableReading other) =>
        other.HasFlows && other.Score.Certainty >= best.Score.Certainty;

    private static string Place(TableReading reading) => reading.Sheet.Place(reading.Area.Top, reading.Area.Left);

    private static SrflpException TooWeak(TableReading reading) =>
        new(
            $"{Place(reading)}: expected flows, and found none for sure. Cells {reading.Sheet.InFile(reading.Area)} "
                + $"might be {reading.Description}, but {reading.Score.Reason}. If that is what they are, say so with "
                + $"{SheetNames.Flag(reading.Sheet.Name)}{reading.Flags}"
        );

    private static string GuessWarning(TableReading reading) =>
        $"{Place(reading)}: cells {reading.Sheet.InFile(reading.Area)} are read as {reading.Description}, though "
        + $"{reading.Score.Reason}; {reading.Flags} confirms it";
}
