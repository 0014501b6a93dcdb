using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// Collects the readings that the forms propose. Looking further costs time, so it stops as soon as a table with flows
/// is marked as such.
/// </summary>
internal sealed class Proposals(ReadOptions options)
{
    /// <summary>After so many rows that look like headings and head nothing, a sheet is given up.</summary>
    private const int MostFalseHeadings = 100;

    /// <summary>How far a table may begin below the top, or below the table before it.</summary>
    private const int Reach = FlowMatrix.MaxCount + 100;

    /// <summary>The forms with one record a row. A new one is a file, and a line here.</summary>
    private static readonly Func<Assignment, IEnumerable<ListReading>>[] ListForms =
    [
        MoveList.Propose,
        RouteCells.Propose,
        RouteColumns.Propose,
        OperationRows.Propose,
        StepNumbers.Propose,
    ];

    public List<TableReading> All { get; } = [];

    public Certainty? Best => All.Max(reading => (Certainty?)reading.Score.Certainty);

    public bool HasGuessed { get; private set; }

    public bool HasNamedTable =>
        All.Exists(reading => reading is ListReading or Chart && reading.Score.Certainty > Certainty.Weak);

    public bool IsSettled => All.Exists(reading => reading.Score.Certainty == Certainty.Marked && reading.HasFlows);

    /// <summary>
    /// The row at which the search for more tables ends, so that a long file with none is refused quickly.
    /// </summary>
    public static int Horizon(List<Area> found) => Reach + (found.Count == 0 ? 0 : found[^1].Bottom);

    /// <summary>Adds the tables that have known headings, or the same names on two sides.</summary>
    public void AddMarked(IEnumerable<Sheet> sheets)
    {
        foreach (var sheet in sheets.Select(WithinRange))
        {
            // A lower triangle opens with a lone number, as the classic format does, and may hold as many.
            var triangle = sheet.RowLength(0) == 0 ? SquareMatrix.WithBlanksForZeros(sheet, options) : null;
            if (((TableReading?)triangle ?? ClassicTable.Propose(sheet)) is { } numbers && IsWanted(numbers))
            {
                All.Add(numbers);
                continue;
            }

            // Lists go first, since the rows of one with numbers for names can look like a chart.
            bool isChartForSure = options.Range is not null && options.Format is "chart" or "closeness";
            var lists = isChartForSure ? [] : HeadedLists(sheet);
            List<Area> taken = [.. lists.Where(IsMarked).Select(list => list.Area)];
            Add([.. lists, .. ChartFinder.ByNames(sheet, options, taken)]);
        }
    }

    /// <summary>Adds the tables that lie another way round, and those that only their shape tells.</summary>
    public void AddGuessed(IReadOnlyList<Sheet> sheets)
    {
        HasGuessed = true;
        foreach (var sheet in sheets.Where(IsSmall))
        {
            var namesAtTheRight = ChartFinder.ByNames(WithinRange(sheet.Mirrored()), options, []);
            Add(namesAtTheRight.Where(chart => IsMarked(chart) && !chart.HasNumbersForNames));
            if (!IsSettled)
                Add(HeadedLists(WithinRange(sheet.Turned())).Where(list => IsMarked(list) && list.IsFullyHeaded));
        }
        if (IsSettled)
            return;
        foreach (var sheet in sheets.Select(WithinRange))
        {
            if (!Has<SquareMatrix>(sheet))
                Add(SquareMatrix.Propose(sheet, options));
            if (!Has<ListReading>(sheet))
                Add(Lists(RecordTables.First(sheet)));
            if (
                !All.Exists(reading =>
                    reading.Sheet.Name == sheet.Name && reading.HasFlows && reading.Score.Certainty > Certainty.Weak
                )
            )
                Add(ChartFinder.ByShape(sheet, options));
        }
    }

    private static bool IsMarked(TableReading reading) => reading.Score.Certainty == Certainty.Marked;

    /// <summary>No other sheet is worth copying: it has too many rows to be a chart or a list on its side.</summary>
    private static bool IsSmall(Sheet sheet) =>
        sheet.Height <= 2 * FlowMatrix.MaxCount && (long)sheet.Height * sheet.Width <= 1_000_000;

    private bool Has<TReading>(Sheet sheet) =>
        All.Exists(reading => reading is TReading && reading.Sheet.Name == sheet.Name);

    private Sheet WithinRange(Sheet sheet) =>
        options.Range is null ? sheet : sheet.Only(sheet.InFile(Area.Parse(options.Range)));

    private void Add(IEnumerable<TableReading> readings) =>
        All.AddRange(readings.Where(IsWanted).OrderBy(reading => (reading.Area.Top, reading.Area.Left)));

    private bool IsWanted(TableReading reading)
    {
        if (options.Format is not null && !reading.IsCalled(options.Format))
            return false;
        return options.Choices.ListRoles.All(role => reading is ListReading list && list.Roles[role] is not null);
    }

    private List<ListReading> HeadedLists(Sheet sheet)
    {
        List<ListReading> marked = [];
        List<ListReading> unsure = [];
        List<Area> found = [];
        int misses = 0;
        for (int top = 0; top < Math.Min(sheet.Height - 1, Horizon(found)) && misses < MostFalseHeadings; top++)
        {
            if (!MayBeHeadings(sheet, top))
                continue;
            var lists = Lists(RecordTables.Under(sheet, top));
            if (lists.Exists(IsMarked))
            {
                marked.AddRange(lists);
                found.Add(lists.Where(IsMarked).MaxBy(list => list.Area.Bottom)!.Area);
                top = found[^1].Bottom;
                continue;
            }
            misses++;
            if (unsure.Count == 0 && AreSurelyHeadings(sheet, top))
                unsure = lists;
        }
        return marked.Count > 0 ? marked : unsure;
    }

    private List<ListReading> Lists(List<RecordTable> tables)
    {
        bool isListForSure = options.Choices.ListRoles.Any();
        var lists = tables.Where(table => isListForSure || !table.IsChart);
        var readings = lists.SelectMany(table =>
            ListForms.SelectMany(propose => propose(LoadSizes.Reserve(new(table, options))))
        );
        return [.. readings.Where(reading => reading.HasRecords)];
    }

    private bool MayBeHeadings(Sheet sheet, int row)
    {
        const Meaning Telling =
            Meaning.From | Meaning.Route | Meaning.Step | Meaning.Product | Meaning.Amount | Meaning.Machine;
        if (sheet.RowLength(row) < 2 && !(sheet.Width == 1 && sheet[row, 0].Heading.IsRoute))
            return false;
        string[] named = [.. options.Choices.FlowRoles.Select(role => NameKey.Of(options.Choices[role]!))];
        int numbers = 0;
        bool tells = false;
        foreach (var cell in sheet.CellsOf(row))
        {
            // Steps may be headed 1, 2, 3, but a row of many numbers is not worth a look.
            if (cell.IsNumber && ++numbers > RouteColumns.MostNumberedSteps)
                return false;
            tells |= cell.IsText && (named.Contains(cell.Key) || IsTelling(cell));
        }
        return tells;

        // "Machine 7" and "Part 12" are values.
        static bool IsTelling(Cell cell) =>
            cell.Heading.Is(Telling) && (!cell.Text.Any(char.IsDigit) || cell.Heading.Mentions(Meaning.Step));
    }

    private static bool AreSurelyHeadings(Sheet sheet, int row)
    {
        var cells = sheet.CellsOf(row).ToList();
        return !cells.Exists(cell => cell.IsNumber) && cells.Count(cell => cell.Heading.IsKnown) >= 2;
    }
}
