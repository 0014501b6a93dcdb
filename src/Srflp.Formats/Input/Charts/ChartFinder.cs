using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>Proposes charts by their corners: cells from which names run to the right and down.</summary>
internal static class ChartFinder
{
    /// <summary>
    /// How many columns, such as a number, a code and a name, may come before the one whose names match.
    /// </summary>
    public const int LabelColumns = 4;

    /// <summary>
    /// A chart that only its shape tells must begin within so many rows, and so many more are looked at.
    /// </summary>
    private const int RowsForShape = 100;

    /// <summary>So many rows and columns tell whether a corner has values under it.</summary>
    private const int SampleSide = 50;

    /// <summary>
    /// A guess that the first row and column are names yields to a square that is symmetric as a whole.
    /// </summary>
    private const int PointsIfNumbered = 60;

    /// <summary>The same words on two sides outweigh a row within the chart that looks like headings.</summary>
    private const int PointsIfNamed = 1000;

    /// <summary>The charts that have the same names on both sides, outside the areas that are taken.</summary>
    public static List<Chart> ByNames(Sheet sheet, ReadOptions options, List<Area> taken)
    {
        List<Chart> charts = [];
        for (int top = 0; top < sheet.Height - 1 && top < Proposals.Horizon(taken); top++)
        {
            var crossing = taken.FindAll(area => area.Top <= top && top <= area.Bottom);
            int start = crossing.Count == 1 && crossing[0].Left == 0 ? crossing[0].Right : 0;
            foreach (int left in Corners(sheet, top, start))
            {
                if (
                    crossing.Exists(area => area.Contains(top, left))
                    || Match(sheet, top, left, options) is not { } core
                )
                    continue;
                var chart = new Chart(sheet, WithBestLabels(sheet, core, options), options);
                if (chart.HasNumbersForNames && MayBeFlows(sheet, core))
                {
                    chart.Score.Add(PointsIfNumbered);
                    if (options.Format is null || options.Range is null)
                        chart.Score.Limit(Certainty.Guessed, "the numbers in the first row and column may be flows");
                    if (IsSymmetricAsAWhole(sheet, core) && !Counts(sheet, core))
                        continue;
                }
                if (!chart.HasNumbersForNames)
                    chart.Score.Add(PointsIfNamed);
                charts.Add(chart);
                taken.Add(chart.Area with { Left = left });
                crossing.Add(taken[^1]);
            }
        }
        return charts;
    }

    /// <summary>
    /// A chart whose two sides share hardly a name: abbreviations or numbers on one side, or only sources and sinks.
    /// </summary>
    public static IEnumerable<Chart> ByShape(Sheet sheet, ReadOptions options)
    {
        for (int top = 0; top < Math.Min(sheet.Height - 1, RowsForShape); top++)
        {
            foreach (int left in Corners(sheet, top, 0).Where(left => MayBeCorner(sheet, top, left, options)))
            {
                if (Shape(sheet, top, left, options) is { } chart)
                    return [chart];
            }
        }
        return [];
    }

    private static Chart? Shape(Sheet sheet, int top, int left, ReadOptions options)
    {
        var columns = Labels(new(sheet, IsTurned: true), left, top, sheet.Width)
            .Where(label => !IsMargin(sheet[top, label.Value], Meaning.Attribute))
            .ToDictionary();
        var rows = Labels(new(sheet, IsTurned: false), top, left, top + columns.Count + RowsForShape)
            .Where(label => !IsMargin(sheet[label.Value, left], Meaning.Extent))
            .ToDictionary();
        foreach (var (key, row) in rows)
        {
            bool isNote = !columns.ContainsKey(key) && columns.Values.All(column => sheet[row, column].IsBlank);
            if (isNote && rows.Count > columns.Count)
                rows.Remove(key);
        }
        bool shareName = rows.Keys.Any(columns.ContainsKey);
        if (Math.Min(rows.Count, columns.Count) < (shareName ? 1 : 2))
            return null;
        var core = WithEchoes(sheet, new(top, left, [.. rows.Values.Order()], [.. columns.Values.Order()]));
        var cells = Sample(sheet, core).ToList();
        bool hasValues = cells.Exists(cell => cell.IsNumber || Marks.IsTick(cell) || options.Closeness.Marks(cell));
        bool isInOtherTable = (!shareName || sheet[core.Rows[0], left].IsNumber) && IsUnderHeadings(sheet, core);
        if (!HoldsValues(sheet, core, options) || isInOtherTable || !(shareName || hasValues))
            return null;
        var chart = new Chart(sheet, core, options);
        if (chart.Area.Bottom == top)
            return null;
        bool hasOnlyNumbers = sheet.HasNumberAt(core.Rows[0], left) && chart.HasNumbersForNames;
        if (hasOnlyNumbers && !sheet[top, left].IsBlank && options.Format is null)
            chart.Score.Limit(Certainty.Weak, "its labels are numbers that do not match");
        if (!shareName && options.Format is null)
            chart.Score.Limit(CertaintyOfShape(sheet, core, cells), "its rows and columns share no name");
        else if (options.Format is null)
            chart.Score.Limit(Certainty.Guessed, "its rows and columns share few names");

        // To offer a table with headings such as Quantity as a chart would only invite a misread.
        bool hasHeadings = sheet.CellsOf(top).Count(cell => cell.Heading.IsKnown) > 2;
        return chart.Score.Certainty == Certainty.Weak && hasHeadings ? null : chart;
    }

    private static ChartCore WithEchoes(Sheet sheet, ChartCore core)
    {
        bool Echoes((int Row, int Column) cell) =>
            sheet[cell.Row, cell.Column].Key is var key
            && (key == sheet[core.Top, cell.Column].Key || key == sheet[cell.Row, core.Left].Key);
        HashSet<(int Row, int Column)> diagonal = [.. core.Rows.Zip(core.Columns)];
        return core.Rows.Count == core.Columns.Count && diagonal.All(Echoes) ? core with { Echoes = diagonal } : core;
    }

    private static bool IsMargin(Cell label, Meaning measures) => label.Heading.IsTotal || label.Heading.Is(measures);

    /// <summary>Any table of measurements has labels on two sides, so something more must speak for flows.</summary>
    private static Certainty CertaintyOfShape(Sheet sheet, ChartCore core, List<Cell> cells)
    {
        var corner = sheet[core.Top, core.Left];
        bool hasEmptyDiagonal =
            core.Rows.Count == core.Columns.Count
            && core.Rows.Zip(core.Columns).All(cell => sheet[cell.First, cell.Second].Number.Roughly == 0);
        bool hasWordsDownTheSide = sheet[core.Rows[0], core.Left].IsText;
        bool isSparse = corner.IsBlank && hasWordsDownTheSide && cells.Exists(cell => cell.IsNothing);
        bool isCalledFlows = corner.Heading.Mentions(Meaning.From | Meaning.To) && corner.Heading.Side == Meaning.None;
        return hasEmptyDiagonal || isSparse || isCalledFlows || corner.Heading.Is(Meaning.From)
            ? Certainty.Guessed
            : Certainty.Weak;
    }

    /// <summary>The first cells of each run of cells in a row, and the blanks just before it.</summary>
    private static IEnumerable<int> Corners(Sheet sheet, int row, int start)
    {
        bool IsBlank(int column) => !sheet.HasNumberAt(row, column) && sheet[row, column].IsBlank;
        int run = 0;
        for (int column = start; column < sheet.RowLength(row) - 1; column++)
        {
            run = IsBlank(column) ? 0 : run + 1;
            bool isCorner = run > 0 ? run <= LabelColumns : !Enumerable.Range(column + 1, LabelColumns).All(IsBlank);
            if (isCorner)
                yield return column;
        }
    }

    /// <summary>Not a heading of lengths, nor a value in the body of some table.</summary>
    private static bool MayBeCorner(Sheet sheet, int top, int left, ReadOptions options)
    {
        if (sheet.HasNumberAt(top, left))
            return IsCountedFromZero(sheet, top, left);
        var cell = sheet[top, left];
        bool headsLengths = cell.Heading.Is(Meaning.Extent) && sheet.HasNumberAt(top + 1, left);
        bool isValue = !cell.IsBlank && Marks.IsValue(cell, options.Closeness) && !cell.IsNumberLike;
        bool isUnderOthers = !sheet[top - 1, left].IsBlank && !sheet[top - 1, left + 1].IsBlank;
        bool isAmongNumbers =
            sheet.HasNumberAt(top - 1, left) && sheet.HasNumberAt(top, left - 1) && sheet.HasNumberAt(top, left + 1);
        return !headsLengths && !(isValue && isUnderOthers) && !isAmongNumbers;
    }

    /// <summary>Programs that write only numbers put a 0 in the corner.</summary>
    private static bool IsCountedFromZero(Sheet sheet, int top, int left)
    {
        bool Counts(int line) => sheet[0, line].Key == $"{line}" && sheet[line, 0].Key == $"{line}";
        return top == 0 && left == 0 && sheet.Width > 3 && Enumerable.Range(0, sheet.RowLength(0)).All(Counts);
    }

    private static ChartCore? Match(Sheet sheet, int top, int left, ReadOptions options)
    {
        if (!MayBeCorner(sheet, top, left, options))
            return null;
        var columns = Labels(new(sheet, IsTurned: true), left, top, sheet.RowLength(top));
        if (columns.Count < 2)
            return null;
        var rows = Labels(new(sheet, IsTurned: false), top, left, top + (4 * columns.Count) + 20);
        var shared = rows.Keys.Where(columns.ContainsKey).ToList();
        shared.RemoveAll(key => sheet[rows[key], left].Heading.IsTotal);

        // Numbers agree by chance more easily than words do, so half of them must agree, and a third of words.
        bool areNumbers = shared.TrueForAll(key => sheet.HasNumberAt(rows[key], left));
        if (shared.Count < 2 || shared.Count * (areNumbers ? 2 : 3) < Math.Min(rows.Count, columns.Count))
            return null;
        List<int> sharedRows = [.. shared.Select(key => rows[key]).Order()];
        List<int> sharedColumns = [.. shared.Select(key => columns[key]).Order()];
        var core = new ChartCore(top, left, sharedRows, sharedColumns);
        bool isInOtherTable = areNumbers && IsUnderHeadings(sheet, core);
        return HoldsValues(sheet, core, options) && !isInOtherTable && !LabelsGroups(sheet, core, options)
            ? core
            : null;
    }

    /// <summary>Whether merged labels only group the facilities, whose own names come next on both sides.</summary>
    private static bool LabelsGroups(Sheet sheet, ChartCore core, ReadOptions options) =>
        core.Rows.Exists(row => new SheetView(sheet, IsTurned: false).GoesOn(row + 1, core.Left))
        && core.Rows[0] > core.Top + 1
        && core.Columns[0] > core.Left + 1
        && Match(sheet, core.Rows[0] - 1, core.Columns[0] - 1, options) is not null;

    /// <summary>Of a running number and a name that is a number, the name comes second.</summary>
    private static ChartCore WithBestLabels(Sheet sheet, ChartCore first, ReadOptions options)
    {
        var others = Enumerable.Range(first.Left + 1, LabelColumns - 1).Where(column => column < first.Columns[0]);
        var cores = others.Reverse().Select(column => Match(sheet, first.Top, column, options)).OfType<ChartCore>();
        return cores.Append(first).MaxBy(core => core.Rows.Count)!;
    }

    /// <summary>
    /// Whether numbers that match on both sides may be the first row and column of a matrix with no names.
    /// </summary>
    private static bool MayBeFlows(Sheet sheet, ChartCore core)
    {
        var corner = sheet[core.Top, core.Left];
        bool isAmongNumbers =
            sheet.HasNumberAt(core.Top, core.Left - 1)
            || core.Columns.Exists(column => sheet.HasNumberAt(core.Top - 1, column));
        bool isPlainlyLabelled = corner.IsBlank && Counts(sheet, core);
        return corner.IsNumber || isAmongNumbers || (IsSymmetricAsAWhole(sheet, core) && !isPlainlyLabelled);
    }

    /// <summary>Whether the labels are whole numbers that rise in even steps, as no flows do.</summary>
    private static bool Counts(Sheet sheet, ChartCore core)
    {
        double[] labels = [.. core.Columns.Select(column => sheet.NumberAt(core.Top, column).Roughly)];
        double step = labels[1] - labels[0];
        bool isEven = labels.Index().All(label => label.Item == labels[0] + (label.Index * step));
        return isEven && step >= 1 && double.IsInteger(labels[0]) && sheet[core.Top, core.Left].IsBlank;
    }

    /// <summary>Whether it is symmetric with its labels, and its corner is like the cells of its diagonal.</summary>
    private static bool IsSymmetricAsAWhole(Sheet sheet, ChartCore core)
    {
        int side = Math.Min(SampleSide, core.Columns[^1] - core.Left + 1);
        string KeyAt(int down, int across) => sheet[core.Top + down, core.Left + across].Key;
        bool IsMirrored(int line) => Enumerable.Range(0, line).All(other => KeyAt(line, other) == KeyAt(other, line));
        return Enumerable.Range(1, side - 1).All(line => KeyAt(line, line) == KeyAt(0, 0) && IsMirrored(line));
    }

    /// <summary>
    /// Whether the columns have headings further up, so that the "names" are flows in the body of a sparse chart.
    /// </summary>
    private static bool IsUnderHeadings(Sheet sheet, ChartCore core)
    {
        for (int row = core.Top - 1; sheet.RowLength(row) > 0; row--)
        {
            if (core.Columns.Append(core.Left).All(column => !sheet[row, column].IsBlank))
                return true;
        }
        return false;
    }

    /// <summary>The labels that follow a corner, by key, up to a wide gap or to where they begin to repeat.</summary>
    private static Dictionary<string, int> Labels(SheetView view, int corner, int across, int end)
    {
        Dictionary<string, int> labels = [];
        int blanks = 0;
        bool hasRepeated = false;
        for (int line = corner + 1; line < Math.Min(end, view.Count) && blanks <= LabelColumns; line++)
        {
            if (view.GoesOn(line, across))
                continue;
            var label = view[line, across];
            if (!label.IsNothing && !labels.TryAdd(ChartLabel.Key(label), line))
            {
                // One name twice may be a slip, which reading will point at.
                if (hasRepeated || blanks > 0)
                    break;
                hasRepeated = true;
            }
            blanks = label.IsNothing ? blanks + 1 : 0;
        }
        return labels;
    }

    /// <summary>The first cells, without the diagonal.</summary>
    private static IEnumerable<Cell> Sample(Sheet sheet, ChartCore core) =>
        from row in core.Rows.Take(SampleSide)
        from column in core.Columns.Take(SampleSide)
        where ChartLabel.Key(sheet[row, core.Left]) != ChartLabel.Key(sheet[core.Top, column])
        where !core.Echoes.Contains((row, column))
        select sheet.Shown(row, column);

    private static bool HoldsValues(Sheet sheet, ChartCore core, ReadOptions options)
    {
        var filled = Sample(sheet, core).Where(cell => !cell.IsBlank).ToList();
        return 2 * filled.Count(cell => Marks.IsValue(cell, options.Closeness)) >= filled.Count;
    }
}
