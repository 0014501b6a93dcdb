using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>The row above a list's records, which need not hold headings, and what its columns are for.</summary>
internal sealed class ListHeader(Sheet sheet, int top, ReadOptions options)
{
    private readonly Dictionary<int, List<Cell>> samples = [];

    public Sheet Sheet => sheet;

    public int Top => top;

    public ClosenessScale Scale => field ??= new(options.Scale);

    public IEnumerable<int> Columns => Enumerable.Range(0, Enumerable.Range(top, 30).Max(row => sheet.Row(row).Length));

    public Cell this[int column] => sheet[top, column];

    public List<Cell> Sample(int column) =>
        samples.TryGetValue(column, out var cells) ? cells : samples[column] = sheet.Sample(top, column);

    public bool Mostly(int column, Func<Cell, bool> test) => 2 * Sample(column).Count(test) > Sample(column).Count;

    public bool HoldsNumbers(int column) => Mostly(column, cell => cell.IsNumber || cell.IsUncomputed);

    public bool HoldsLetters(int column) =>
        Mostly(column, cell => Scale.Find(cell) is not null) && Sample(column).Any(Scale.Marks);

    public string Name(int column) =>
        this[column].IsText ? Phrase.Quote(this[column].Text) : $"column {Area.Letters(column)}";

    /// <summary>Whether a heading comes again down one of the first columns, as the names of a chart do.</summary>
    public bool IsChartName(int column) =>
        this[column].IsText
        && Columns
            .Take(Math.Min(column, 8))
            .Any(side =>
                this[side].Key != Sample(side).Find(cell => cell.Key == this[side].Key)?.Key
                && Sample(side).Exists(cell => cell.Key == this[column].Key)
            );

    /// <summary>Two columns, moved apart over the headings next to them.</summary>
    public (int Left, int Right) Span(int left, int right)
    {
        bool InUse(int column) =>
            column >= 0
            && (this[left].IsBlank && this[right].IsBlank ? Sample(column).Count > 0 : !this[column].IsBlank);
        while (InUse(left - 1))
            left--;
        while (InUse(right + 1))
            right++;
        return (left, right);
    }

    /// <summary>The columns that may hold the amounts, the likeliest first.</summary>
    public List<int> AmountColumns(int[] taken)
    {
        var free = Columns.Except(taken);
        if (options.FlowColumn is { } wanted)
            return [.. free.Where(column => sheet.IsCalled(top, column, wanted)).Take(1)];
        var (left, right) = Span(taken.Where(column => column >= 0).Min(), taken.Max());
        var ranked = free.Select(column =>
                (Column: column, Rank: Rank(column), IsNear: column >= left && column <= right)
            )
            .Where(one => one.Rank > 0)
            .ToList();

        // Past an empty column there may be another table.
        ranked = ranked.Exists(one => one.IsNear)
            ? ranked.FindAll(one => one.IsNear)
            : ranked.FindAll(one => one.Column == right + 2 && this[one.Column + 1].IsBlank);
        return ranked.Exists(one =>
            one.Rank > 1
            || (this[one.Column].Heading.Mentions(Meaning.Cost) && this[taken[0]].Heading.First == Meaning.From)
        )
            ? [.. ranked.OrderByDescending(one => one.Rank).Select(one => one.Column)]
            : [];
    }

    private int Rank(int column)
    {
        var heading = this[column].Heading;
        if (!HoldsNumbers(column) && !HoldsLetters(column))
            return heading.Is(Meaning.Trips | Meaning.Quantity) && Sample(column).Exists(cell => cell.IsNumberLike)
                ? 3
                : 0;
        if (heading.Mentions(Meaning.Distance | Meaning.Extent) && !heading.Mentions(Meaning.Batch))
            return 0;
        if (heading.Mentions(Meaning.Cost | Meaning.Batch))
            return heading.Mentions(Meaning.Amount) ? 3 : 1;
        if (heading.Mentions(Meaning.Amount))
            return (heading.Mentions(Meaning.Stale) ? 0 : 3)
                + (
                    heading.Mentions(Meaning.Trips) ? 5
                    : heading.Mentions(Meaning.Quantity) ? 4
                    : 3
                );
        if (
            heading.Is(Meaning.Id | Meaning.Step | Meaning.Product | Meaning.Property)
            && !heading.Mentions(Meaning.Total)
        )
            return this[column].Key == "number" && !Counts(column) ? 2 : 0;
        return Counts(column) ? 0 : 2;
    }

    /// <summary>Whether a column only numbers the rows.</summary>
    private bool Counts(int column) =>
        Sample(column) is { Count: > 3 } cells
        && cells[0].Number.Roughly <= 1
        && cells.Index().All(cell => cell.Item.Number.Roughly == cells[0].Number.Roughly + cell.Index);
}
