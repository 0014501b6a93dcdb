using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>A from-to chart, or a closeness chart, which has letters for numbers.</summary>
internal sealed class ChartTable : FlowTable
{
    private readonly int top,
        left;
    private readonly ChartAxis rows,
        columns;
    private readonly ClosenessScale scale;
    private readonly bool hasLetters;

    public ChartTable(Sheet sheet, ChartCore core, ClosenessScale scale, ReadOptions options)
        : base(sheet)
    {
        (top, left, this.scale) = (core.Top, core.Left, scale);
        columns = new(new(sheet, IsTurned: true), left, top, core.Rows, scale, options.Range is not null);
        rows = new(new(sheet, IsTurned: false), top, left, core.Columns, scale, options.Range is not null);
        if (!ChartNames.MatchByPlace(rows, columns))
        {
            DropEmpty(columns, rows.Lines);
            DropEmpty(rows, [.. Enumerable.Range(left + 1, Math.Max(0, columns.Lines.LastOrDefault() - left))]);
        }
        Area = new(top, left, rows.Lines.Append(rows.Last).Max(), columns.Lines.Append(columns.Last).Max());

        var cells = core
            .Rows.SelectMany(row => core.Columns.Select(column => sheet[row, column]))
            .Take(10_000)
            .ToList();
        int letters = cells.Count(scale.Marks),
            numbers = cells.Count(cell => cell.Number.Roughly != 0);
        hasLetters = letters > 0 ? 2 * letters >= numbers : numbers == 0 && options.Format == "closeness";
    }

    public override string Format => hasLetters ? "closeness" : "chart";

    public override string Form => hasLetters ? $"closeness chart ({scale})" : "from-to chart";

    /// <summary>A column with an unknown heading that looks like lengths.</summary>
    public int? LengthColumn { get; private set; }

    public override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        var numbers = new SheetNumbers(Sheet, draft);
        draft.Warnings.AddRange([.. rows.Warnings, .. columns.Warnings]);
        ChartTotals[] totals =
        [
            new(columns, rows, numbers, draft.Warnings),
            new(rows, columns, numbers, draft.Warnings),
        ];
        foreach (var side in totals)
            side.RemoveUnmarked();
        SetAsideColumns(draft);
        DropUnnamed(rows, draft);
        DropUnnamed(columns, draft);
        if (rows.Lines.Count == 0 || columns.Lines.Count == 0)
            throw Sheet.Unexpected(top, left + 1, "the names of a chart");

        int[] to = ChartNames.Assign(rows, columns, left, draft);
        bool turned = RowsAreDestinations();
        var ignored = IgnoredTriangle(to, draft);
        for (int from = 0; from < rows.Lines.Count; from++)
        {
            for (int index = 0; index < to.Length; index++)
            {
                var (row, column) = (rows.Lines[from], columns.Lines[index]);
                if (from == to[index] || ignored(Sheet[row, column]))
                    continue;
                double flow = hasLetters ? scale.Read(Sheet, row, column) : numbers.Flow(row, column);
                draft.AddFlow(turned ? to[index] : from, turned ? from : to[index], flow);
            }
        }
        foreach (var side in totals)
            side.Check();
    }

    /// <summary>A name on one side only, with no value on its line, is a note or a banner.</summary>
    private void DropEmpty(ChartAxis axis, List<int> crossing) =>
        axis.Lines.RemoveAll(line =>
            !axis.IsShared(line)
            && !crossing.Any(at =>
                axis.View[line, at] is var cell
                && (cell.IsNumberLike || scale.Find(cell) is not null || (cell.IsText && line < axis.Lines[^1]))
            )
        );

    private static void DropUnnamed(ChartAxis axis, Draft draft)
    {
        var named = axis.Lines.Where(line => !axis.Label(line).IsNothing).ToList();
        foreach (int line in axis.Lines.Except(named).ToList())
        {
            if (named.Count > 0 && line > named[0] && line < named[^1])
                throw new SrflpException($"{axis.Describe(line)} holds flows: give it its facility's name");
            draft.Warnings.Add($"{axis.Describe(line)} is left out; give it a name if it is a facility");
            axis.Lines.Remove(line);
        }
    }

    /// <summary>
    /// A column that every facility has a number in, and that stands before the flows, is about the facilities.
    /// </summary>
    private void SetAsideColumns(Draft draft)
    {
        string? wanted = draft.Options.LengthColumn;
        if (wanted is not null && draft.Options.Lengths is null)
            columns.Lines.RemoveAll(column => Sheet.IsCalled(top, column, wanted));
        if (wanted == "none" || !columns.Lines.Exists(columns.IsShared) || rows.Lines.Count < 3)
            return;
        int first = columns.Lines.Find(columns.IsShared);
        foreach (
            int column in columns
                .Lines.Where(column =>
                    !columns.IsShared(column) && rows.Lines.All(row => Sheet[row, column].Number.Roughly > 0)
                )
                .ToList()
        )
        {
            if (column > first && !hasLetters && columns.Label(column).Heading.Unit is null)
                continue;
            columns.Lines.Remove(column);
            if (rows.Lines.Index().All(row => Sheet[row.Item, column].Number.Roughly == row.Index + 1))
                continue;
            LengthColumn ??= column;
            draft.Warnings.Add(
                $"{columns.Describe(column)} has a number for every facility, so it is not read as flows; --length-column none makes it a facility"
            );
        }
    }

    /// <summary>Whether the corner says "To \ From", or the banners put From above and To at the side.</summary>
    private bool RowsAreDestinations()
    {
        bool Says(Cell cell, Meaning side) =>
            cell.Heading.First == side
            && cell.Heading.Is(side)
            && !cell.Heading.Mentions((Meaning.From | Meaning.To) & ~side);
        var corner = Sheet[top, left].Heading;
        if (corner.First == Meaning.To && corner.Mentions(Meaning.From) && Sheet[top, left].Text.Contains('\\'))
            return true;
        return columns.Lines.Any(column => Says(Sheet[top - 1, column], Meaning.From))
            && (Says(Sheet[top, left], Meaning.To) || rows.Lines.Any(row => Says(Sheet[row, left - 1], Meaning.To)));
    }

    /// <summary>
    /// The unused triangle may be crossed out, or in a closeness chart hold the codes of the reasons.
    /// </summary>
    private Func<Cell, bool> IgnoredTriangle(int[] to, Draft draft)
    {
        Func<Cell, bool> isFiller = hasLetters
            ? cell => cell.Text is [>= '0' and <= '9', ..]
            : cell => cell.Text is "x" or "X" or "×" or "*" or "xx" or "XX" or "xxx" or "XXX" or "\\" or "/";
        (int fillers, int values) = (0, 0);
        for (int from = 0; from < rows.Lines.Count; from++)
        {
            for (int index = 0; index < to.Length; index++)
            {
                var cell = Sheet[rows.Lines[from], columns.Lines[index]];
                if (from == to[index] || cell.IsNothing)
                    continue;
                if (isFiller(cell))
                    fillers |= from < to[index] ? 1 : 2;
                else
                    values |= from < to[index] ? 1 : 2;
            }
        }
        if (fillers == 0 || (fillers & values) != 0 || values == 0)
            return _ => false;
        if (hasLetters)
            draft.Warnings.Add(
                $"{Sheet.File}: the numbers in one triangle of the closeness chart are read as the codes of reasons, and left out"
            );
        return isFiller;
    }
}
