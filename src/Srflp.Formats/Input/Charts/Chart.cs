using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>A chart's corner, and the rows and columns that surely belong to it.</summary>
internal sealed record ChartCore(int Top, int Left, List<int> Rows, List<int> Columns)
{
    /// <summary>The diagonal's cells, if each of them repeats its label, as in a design structure matrix.</summary>
    public IReadOnlySet<(int Row, int Column)> Echoes { get; init; } = new HashSet<(int, int)>();
}

/// <summary>
/// A matrix with names on two sides: a from-to chart of numbers or ticks, or a closeness chart of letters.
/// </summary>
internal sealed class Chart : TableReading
{
    private readonly ChartCore core;
    private readonly ChartAxis rows;
    private readonly ChartAxis columns;
    private readonly ReadOptions options;
    private readonly CellValues values;

    public Chart(Sheet sheet, ChartCore core, ReadOptions options)
        : base(sheet)
    {
        this.core = core;
        this.options = options;
        columns = new(new(sheet, IsTurned: true), core.Left, core.Top, core.Rows) { Echoes = core.Echoes };
        rows = new(new(sheet, IsTurned: false), core.Top, core.Left, core.Columns) { Echoes = core.Echoes };
        new AxisWalk(columns, options).Run();
        new AxisWalk(rows, options).Run();
        if (!ChartNames.MatchByPlace(rows, columns))
        {
            DropEmpty(columns, [.. rows.Lines.SelectMany(rows.Span)]);
            DropEmpty(
                rows,
                [
                    .. Enumerable.Range(
                        core.Left + 1,
                        Math.Max(0, columns.Span(columns.Lines.LastOrDefault()).Last() - core.Left)
                    ),
                ]
            );
        }
        Area = new(core.Top, core.Left, rows.Last, columns.Last);
        values = MatrixBody.ValuesIn([.. OffDiagonal(core.Rows, core.Columns).Take(MatrixBody.SampleSize)], options);
    }

    public override string Format => values == CellValues.Ratings ? "closeness" : "chart";

    public override string Form =>
        values switch
        {
            CellValues.Ratings => $"closeness chart ({options.Closeness})",
            CellValues.Ticks => "from-to chart of ticks, each a flow of 1",
            _ => "from-to chart",
        };

    public override string Flags => $"--format {Format} --range {Sheet.InFile(Area)}";

    public override bool HasFlows =>
        OffDiagonal(rows.Lines, columns.Lines).Any(cell => MatrixBody.MayBeFlow(cell, values, options));

    public override bool IsSketchy => rows.Lines.Count < 3;

    public bool HasNumbersForNames => Sheet[core.Top, core.Columns[0]].IsNumber;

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
            side.SetAsideUnmarked();
        CheckFields();
        SetAsideAttributes(draft);
        SetAsideUnnamed(rows, draft);
        SetAsideUnnamed(columns, draft);
        if (rows.Lines.Count == 0 || columns.Lines.Count == 0)
            throw Sheet.Unexpected(core.Top, core.Left + 1, "the names of a chart");

        int[] facilityOfColumn = new ChartNames(rows, columns, draft).Assign();
        var body = new MatrixBody(
            Sheet,
            Parts(rows, Enumerable.Range(0, rows.Lines.Count)),
            Parts(columns, facilityOfColumn)
        );
        bool rowsAreDestinations = RowsAreDestinations();
        body.Read(values, rowsAreDestinations, numbers, draft);
        foreach (var side in totals)
            side.Check();
        if (rowsAreDestinations)
            draft.Form += ", from its columns to its rows";
        draft.Columns = new([], [.. Ignored(columns), .. Ignored(rows)]);
    }

    private static MatrixLine[] Parts(ChartAxis axis, IEnumerable<int> facilities) =>
        [
            .. from named in axis.Lines.Zip(facilities)
            from line in axis.Span(named.First)
            select new MatrixLine(line, named.Second, IsFurther: line != named.First),
        ];

    private static IEnumerable<string> Ignored(ChartAxis axis)
    {
        foreach (int line in axis.Others.Keys.Where(line => axis.Others[line] != LineRole.Total))
        {
            var label = axis.Label(line);
            if (label.IsBlank)
                yield return axis.View.NameOf(line);
            else
                yield return (axis.View.IsTurned ? "" : "row ") + Phrase.Quote(label.Text);
        }
    }

    private static void SetAsideUnnamed(ChartAxis axis, Draft draft)
    {
        var named = axis.Lines.FindAll(line => !axis.Label(line).IsNothing);
        foreach (int line in axis.Lines.Except(named).ToList())
        {
            if (named.Count > 0 && line > named[0] && line < named[^1])
                throw new SrflpException(
                    $"{axis.Describe(line)} holds flows: give it its facility's name; --range sets the cells"
                );
            draft.Warnings.Add($"{axis.Describe(line)} is left out; give it a name if it is a facility");
            axis.SetAside(line, LineRole.Attribute);
        }
    }

    private IEnumerable<Cell> OffDiagonal(List<int> someRows, List<int> someColumns)
    {
        static List<(int Line, string Key)> Keyed(ChartAxis axis, List<int> lines) =>
            [.. lines.SelectMany(axis.Span, (named, line) => (line, ChartLabel.Key(axis.Label(named))))];

        var keyedColumns = Keyed(columns, someColumns);
        foreach (var (row, rowKey) in Keyed(rows, someRows))
        {
            foreach (var (column, columnKey) in keyedColumns)
            {
                if (columnKey != rowKey && !rows.IsEchoAt(row, column))
                    yield return Sheet[row, column];
            }
        }
    }

    /// <summary>A name on one side only, with no value on its line, is a note or a banner.</summary>
    private void DropEmpty(ChartAxis axis, List<int> crossing)
    {
        int last = axis.Lines.LastOrDefault();
        bool Counts(Cell cell, int line) => !cell.IsNothing && (line < last || Marks.IsValue(cell, options.Closeness));
        bool HasValue(int line) =>
            axis.Span(line).Any(part => crossing.Exists(at => Counts(axis.View[part, at], line)));
        axis.Remove(line => !axis.IsShared(line) && !HasValue(line));
    }

    /// <summary>A last column with no name that holds no totals may be what a cut number has pushed out.</summary>
    private void CheckFields()
    {
        int lastHeaded = Sheet.RowLength(core.Top) - 1;
        bool isCheckable = lastHeaded <= columns.Last && !columns.InRole(LineRole.Total).Contains(lastHeaded + 1);
        if (!isCheckable || values != CellValues.Numbers)
            return;
        foreach (int row in rows.Lines)
            ExtraFields.Check(Sheet, core.Top, row, lastHeaded, lastHeaded);
    }

    /// <summary>
    /// A column that has a number for every facility, and stands before the flows, is about the facilities.
    /// </summary>
    private void SetAsideAttributes(Draft draft)
    {
        var choices = options.Choices;
        if (choices[Role.Length] is { } wanted && options.Lengths is null)
        {
            foreach (int column in columns.Lines.FindAll(column => Sheet.IsCalled(core.Top, column, wanted)))
                columns.SetAside(column, LineRole.Attribute);
        }
        if (choices.IsNone(Role.Length) || !columns.Lines.Exists(columns.IsShared) || rows.Lines.Count < 3)
            return;
        int firstFacility = columns.Lines.Find(columns.IsShared);
        foreach (int column in columns.Lines.FindAll(IsFilledOnOneSide))
        {
            var heading = columns.Label(column).Heading;
            if (column > firstFacility && values == CellValues.Numbers && heading.Unit is null)
                continue;
            columns.SetAside(column, LineRole.Attribute);
            if (rows.Lines.Index().All(row => Sheet[row.Item, column].Number.Roughly == row.Index + 1))
                continue;
            if (LengthHeadings.MayBeGuessed(heading))
                LengthColumn ??= column;
            draft.Warnings.Add(
                $"{columns.Describe(column)} has a number for every facility, so it is not read as flows; "
                    + $"{ColumnChoices.Flag(Role.Length, null)} makes it a facility"
            );
        }
    }

    private bool IsFilledOnOneSide(int column) =>
        !columns.IsShared(column) && rows.Lines.TrueForAll(row => Sheet.Shown(row, column).Number.Roughly > 0);

    /// <summary>Whether the corner says "To \ From", or the banners put From above and To at the side.</summary>
    private bool RowsAreDestinations()
    {
        static bool Says(Cell cell, Meaning side) => cell.Heading.Side == side && cell.Heading.Is(side);
        var corner = Sheet[core.Top, core.Left];
        bool toComesFirst = corner.Heading.First == Meaning.To && corner.Heading.Mentions(Meaning.From);
        if (toComesFirst && corner.Text.Contains('\\'))
            return true;
        bool isFromAbove = columns.Lines.Exists(column => Says(Sheet.Shown(core.Top - 1, column), Meaning.From));
        return isFromAbove
            && (
                Says(corner, Meaning.To) || rows.Lines.Exists(row => Says(Sheet.Shown(row, core.Left - 1), Meaning.To))
            );
    }
}
