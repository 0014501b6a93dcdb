using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>The dates of a column, all read with one order of day and month.</summary>
internal sealed class DateColumn
{
    private const string Remedy = "write the dates with the year first, as in 2026-03-12";
    private const int Months = 12;

    private readonly Sheet sheet;
    private readonly int column;
    private readonly Draft draft;
    private readonly bool dayFirst;
    private bool isInDoubt;

    public DateColumn(Sheet sheet, int column, IReadOnlyList<int> rows, Draft draft)
    {
        this.sheet = sheet;
        this.column = column;
        this.draft = draft;
        List<int> open = [.. rows.Where(row => Moment.HasYearLast(CellAt(row)))];
        if (open.Count == 0)
            return;
        int? provesDayFirst = FirstThatIsOnly(dayFirst: true, open);
        int? provesMonthFirst = FirstThatIsOnly(dayFirst: false, open);
        if (provesDayFirst is { } one && provesMonthFirst is { } other)
        {
            throw new SrflpException(
                $"{Quoted(Math.Max(one, other))} has its day and month in another order than "
                    + $"{Phrase.Quote(CellAt(Math.Min(one, other)).Text)} before it; {Remedy}"
            );
        }

        // Where dates are written with dots, the day comes first. Other dates are taken to lie close together.
        bool hasDots = CellAt(open[0]).Text.AsSpan(0, 3).Contains('.');
        isInDoubt = provesDayFirst is null && provesMonthFirst is null && !hasDots;
        dayFirst = isInDoubt ? Spread(open, dayFirst: true) < Spread(open, dayFirst: false) : provesMonthFirst is null;
        WarnOfHalfConverted(rows, open);
    }

    /// <summary>The date or time in a row, or null if there is none.</summary>
    public DateTime? this[int row] => Moment.Of(CellAt(row), dayFirst);

    /// <summary>Warns, once, if the order of day and month is a guess that decides the order of these rows.</summary>
    public void WarnIfGuessOrders(IReadOnlyList<int> rows)
    {
        if (!isInDoubt)
            return;
        var otherwise = rows.OrderBy(row => Moment.Of(CellAt(row), !dayFirst));
        if (rows.OrderBy(row => this[row]).SequenceEqual(otherwise))
            return;
        int example = rows.First(row => this[row] != Moment.Of(CellAt(row), !dayFirst));
        draft.Warnings.Add(
            $"{Quoted(example)} is read as {this[example]:d MMMM yyyy}, though no date in its column tells whether the "
                + $"day or the month comes first, and the order of the steps depends on it; {Remedy}"
        );
        isInDoubt = false;
    }

    private Cell CellAt(int row) => sheet.Shown(row, column);

    private string Quoted(int row) => $"{sheet.Place(row, column)}: {Phrase.Quote(CellAt(row).Text)}";

    private int? FirstThatIsOnly(bool dayFirst, List<int> rows)
    {
        int found = rows.FindIndex(row =>
            Moment.Of(CellAt(row), !dayFirst) is null && Moment.Of(CellAt(row), dayFirst) is not null
        );
        return found < 0 ? null : rows[found];
    }

    private TimeSpan? Spread(List<int> rows, bool dayFirst)
    {
        var moments = rows.ConvertAll(row => Moment.Of(CellAt(row), dayFirst));
        return moments.Max() - moments.Min();
    }

    /// <summary>
    /// A spreadsheet that expects the month first turns 12/03/2026 into December, and leaves 13/03/2026 as text.
    /// </summary>
    private void WarnOfHalfConverted(IReadOnlyList<int> rows, List<int> asText)
    {
        List<int> converted = [.. rows.Except(asText).Where(row => this[row] is not null)];
        if (converted.Count == 0 || converted.Exists(row => this[row]?.Day > Months))
            return;
        if (asText.TrueForAll(row => this[row]?.Day > Months))
        {
            draft.Warnings.Add(
                $"{Quoted(converted[0])} may have had its day and month exchanged by a spreadsheet, which left "
                    + $"{Phrase.Quote(CellAt(asText[0]).Text)} as text; check the dates, and {Remedy}"
            );
        }
    }
}
