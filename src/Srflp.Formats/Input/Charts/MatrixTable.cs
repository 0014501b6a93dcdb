using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// A matrix with no labels down its side: the classic format as a spreadsheet saves it, or bare numbers.
/// </summary>
internal sealed class MatrixTable : FlowTable
{
    private readonly int count;
    private readonly List<(int Row, int Column)> head,
        lengths,
        flows;
    private readonly string[]? names;

    private MatrixTable(
        Sheet sheet,
        int count,
        List<(int Row, int Column)> cells,
        int headCount,
        string[]? names = null
    )
        : base(sheet)
    {
        (this.count, this.names, head) = (count, names, cells[..headCount]);
        (lengths, flows) = (cells[headCount..^(count * count)], cells[^(count * count)..]);
        Area = new(cells[0].Row, cells.Min(cell => cell.Column), cells[^1].Row, cells.Max(cell => cell.Column));
    }

    public override string Format => head.Count > 0 ? "classic" : "chart";

    public override string Form => head.Count > 0 ? ClassicReader.Form : "matrix";

    /// <summary>
    /// n, n lengths and n x n flows, with nothing else on their rows. Rows that begin with text are titles and notes.
    /// </summary>
    public static FlowTable? FindClassic(Sheet sheet)
    {
        List<(int Row, int Column)> cells = [];
        int first = -1,
            onFirst = 0,
            wordy = 0;
        for (int row = 0; row < sheet.Height; row++)
        {
            if (sheet.Row(row).FirstOrDefault(cell => !cell.IsBlank) is not { IsText: false })
            {
                // Text in several cells is the heading or a record of another kind of table.
                if (sheet.Separator != ' ' && sheet.Row(row).Count(cell => !cell.IsBlank) > 1 && ++wordy > 1)
                    return null;
                continue;
            }
            if (sheet.Row(row).Any(cell => cell.IsText))
                return null;
            cells.AddRange(sheet.Row(row).Index().Where(cell => !cell.Item.IsBlank).Select(cell => (row, cell.Index)));
            if (first < 0)
                (first, onFirst) = (row, cells.Count);
        }
        if (
            first < 0
            || onFirst > 2
            || sheet[first, cells[0].Column].Number.Roughly is not (>= 1 and <= Instance.MaxCount and var size)
            || !double.IsInteger(size)
        )
            return null;
        int n = (int)size;
        if (cells.Count == onFirst + n + n * n)
            return new MatrixTable(sheet, n, cells, onFirst);

        // Blanks may stand for zeros, but then for all of them: else a number is missing.
        if (
            cells.Count <= onFirst + n
            || cells[onFirst + n - 1] != (cells[onFirst].Row, cells[onFirst].Column + n - 1)
            || sheet.Separator == ' '
        )
            return null;
        var (above, left) = cells[onFirst];
        var square = new Area(above + 1, left, above + n, left + n - 1);
        bool Fits((int Row, int Column) cell) =>
            square.Contains(cell.Row, cell.Column)
            && sheet[cell.Row, cell.Column].Number.Roughly != 0
            && cell.Row - square.Top != cell.Column - left;
        return
            (long)n * n <= InputLimits.Cells && cells.Skip(onFirst + n).All(Fits) && cells[^1].Row >= square.Bottom - 1
            ? new MatrixTable(sheet, n, [.. cells[..(onFirst + n)], .. CellsOf(square)], onFirst)
            {
                Guess = "the empty cells of the matrix are read as 0",
            }
            : null;
    }

    /// <summary>A square of numbers with nothing on its diagonal, perhaps with names above it or beside it.</summary>
    public static FlowTable? FindBare(Sheet sheet, ReadOptions options)
    {
        if (FindSparse(sheet) is { } sparse)
            return sparse;
        int[] rows = [.. Enumerable.Range(0, sheet.Height).Where(row => sheet.Row(row).Any(cell => cell.IsNumber))];
        int n = rows.Length;
        if (n < 2 || n > sheet.Width)
            return null;
        int left = rows.Max(row => sheet.Row(row).Length) - n;
        if (
            left < 0
            || rows.Any(row =>
                sheet
                    .Row(row)
                    .Index()
                    .Any(cell => cell.Index < left ? cell.Item.IsNumber : cell.Item.IsText && !cell.Item.IsNumberLike)
            )
        )
            return null;
        if (options.Format is null && rows.Index().Any(row => sheet[row.Item, left + row.Index].Number.Roughly != 0))
            return null;
        if (
            rows.Any(row => sheet.Row(row).Length < left + n)
            && rows.Any(row => sheet.Row(row).Any(cell => cell.Text == "0"))
        )
            return null;

        string[] above = [.. Enumerable.Range(left, n).Select(column => sheet[rows[0] - 1, column].Text)],
            beside = [.. rows.Select(row => sheet[row, left - 1].Text)];
        string[][] labels =
        [
            .. new[] { above, beside }.Where(texts => !texts.Contains("") && texts.DistinctBy(NameKey.Of).Count() == n),
        ];
        if (labels.Length == 2)
            return null;
        return Bare(
            sheet,
            n,
            rows.SelectMany(row => CellsOf(new(row, left, row, left + n - 1))),
            labels.FirstOrDefault()
        );
    }

    /// <summary>
    /// Only numbers, with blanks for zeros. Whole rows and columns may be empty, so nothing but the sheet's corner
    /// tells where it begins.
    /// </summary>
    public static MatrixTable? FindSparse(Sheet sheet)
    {
        int height = Enumerable.Range(1, sheet.Height).LastOrDefault(row => sheet.Row(row - 1).Length > 0),
            n = Math.Max(height, sheet.Width);
        if (
            n < 3
            || 3 * Math.Min(height, sheet.Width) < 2 * n
            || (long)n * n > InputLimits.Cells
            || sheet.Separator == ' '
        )
            return null;
        var cells = CellsOf(new(0, 0, n - 1, n - 1));
        bool Fits((int Row, int Column) at) =>
            sheet[at.Row, at.Column] is var cell
            && (cell.IsNothing || (cell.IsNumber && (cell.Number.Roughly == 0) == (at.Row == at.Column)));
        bool beginsInCorner = Enumerable.Range(0, n).Any(line => sheet[0, line].IsNumber || sheet[line, 0].IsNumber);
        return beginsInCorner && cells.All(Fits) ? Bare(sheet, n, cells) : null;
    }

    private static MatrixTable Bare(
        Sheet sheet,
        int n,
        IEnumerable<(int Row, int Column)> cells,
        string[]? names = null
    ) =>
        new(sheet, n, [.. cells], 0, names)
        {
            Guess =
                $"the numbers are read as a {n} x {n} matrix of flows, with its rows and columns in the same order; --format names the form",
        };

    public override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        var numbers = new SheetNumbers(Sheet, draft);
        if (names is null)
            draft.AddNumbered(count);
        foreach (string name in names ?? [])
            draft.AddFacility(name);
        if (head is [_, var stated])
            draft.StatedValue = ClassicReader.Exactly(numbers.Flow(stated.Row, stated.Column, "the known value"));
        if (lengths.Count > 0)
            draft.Lengths = new(
                Sheet.File,
                LengthList.InFile,
                [
                    .. lengths.Select(
                        (cell, index) =>
                            new NamedLength($"{index + 1}", numbers.Length(cell.Row, cell.Column, $"{index + 1}"), null)
                    ),
                ]
            );
        foreach (var (index, (row, column)) in flows.Index())
            if (index / count != index % count)
                draft.AddFlow(index / count, index % count, numbers.Flow(row, column));
    }

    private static IEnumerable<(int Row, int Column)> CellsOf(Area area) =>
        Enumerable
            .Range(area.Top, area.Bottom - area.Top + 1)
            .SelectMany(row => Enumerable.Range(area.Left, area.Right - area.Left + 1).Select(column => (row, column)));
}
