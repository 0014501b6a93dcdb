using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// A square of numbers with names on one side or on none, as NumPy and pandas write them. Its diagonal may hold
/// anything.
/// </summary>
internal sealed class SquareMatrix : TableReading
{
    /// <summary>
    /// More than any list of the same numbers has, where the diagonal or the symmetry speaks for a matrix.
    /// </summary>
    private const int PointsIfPlain = 50;
    private const int PointsIfSymmetric = 20;

    /// <summary>So many rows and columns tell what a square is like.</summary>
    private const int SampleSide = 50;

    private readonly int[] rows;
    private readonly int left;
    private readonly string[]? names;

    private SquareMatrix(Sheet sheet, int[] rows, int left, string[]? names, ReadOptions options)
        : base(sheet)
    {
        this.rows = rows;
        this.left = left;
        this.names = names;
        Area = new(rows[0], left, rows[^1], left + rows.Length - 1);
        var lines = Enumerable.Range(0, Math.Min(rows.Length, SampleSide)).ToList();
        bool hasEvenDiagonal = lines.TrueForAll(line => ValueAt(line, line) == ValueAt(0, 0));
        bool isSymmetric = lines.TrueForAll(line =>
            lines.TrueForAll(other => ValueAt(line, other) == ValueAt(other, line))
        );
        Score.Add(hasEvenDiagonal || isSymmetric ? PointsIfPlain : 0);
        Score.Add(isSymmetric ? PointsIfSymmetric : 0);
        if (options.Format is null)
            Score.Limit(Certainty.Guessed, "no names on two sides say so");
    }

    public override string Format => "matrix";

    public override string Form => "matrix";

    public override string Description => $"a {rows.Length} x {rows.Length} matrix of flows";

    public override bool HasFlows =>
        Enumerable
            .Range(0, rows.Length)
            .Any(line => Enumerable.Range(0, rows.Length).Any(other => other != line && ValueAt(line, other) != 0));

    public static IEnumerable<SquareMatrix> Propose(Sheet sheet, ReadOptions options)
    {
        if (WithBlanksForZeros(sheet, options) is { } sparse)
            return [sparse];
        int[] rows = [.. Enumerable.Range(0, sheet.Height).Where(row => HoldsNumbers(sheet, row))];
        if (rows.Length < 2 || rows.Length > sheet.Width + 1)
            return [];

        // pandas numbers the columns in a first row, unless it is told not to.
        var square = Fitting(sheet, rows, options)
            ?? (rows.Length > 3 && Counts(sheet.CellsOf(rows[0])) ? Fitting(sheet, rows[1..], options) : null);
        return square is null ? [] : [square];
    }

    /// <summary>
    /// Only numbers, with blanks for zeros. Whole rows and columns may be empty, so nothing but the sheet's corner
    /// tells where it begins.
    /// </summary>
    public static SquareMatrix? WithBlanksForZeros(Sheet sheet, ReadOptions options)
    {
        int height = Enumerable.Range(1, sheet.Height).LastOrDefault(row => sheet.RowLength(row - 1) > 0);
        int side = Math.Max(height, sheet.Width);
        bool isNearlySquare = 3 * Math.Min(height, sheet.Width) >= 2 * side;
        if (side is < 3 or > FlowMatrix.MaxCount || !isNearlySquare || sheet.Separator == ' ')
            return null;
        int[] lines = [.. Enumerable.Range(0, side)];
        bool Fits(int row, int column)
        {
            var number = sheet.NumberAt(row, column);
            return number.IsNumber ? (number.Roughly == 0) == (row == column) : sheet[row, column].IsNothing;
        }

        bool beginsInCorner = lines.Any(line => sheet.HasNumberAt(0, line) || sheet.HasNumberAt(line, 0));
        return beginsInCorner && lines.All(row => lines.All(column => Fits(row, column)))
            ? new(sheet, lines, 0, null, options)
            : null;
    }

    public override bool IsCalled(string format) => format is "matrix" or "chart";

    public override void Read(Draft draft, IReadOnlyList<Sheet> sheets)
    {
        if (names is null)
            draft.AddNumbered(rows.Length);
        foreach (string name in names ?? [])
            draft.AddFacility(name);
        var body = new MatrixBody(
            Sheet,
            [.. rows.Select((row, facility) => new MatrixLine(row, facility))],
            [.. rows.Select((_, facility) => new MatrixLine(left + facility, facility))]
        );
        body.Read(CellValues.Numbers, rowsAreDestinations: false, new SheetNumbers(Sheet, draft), draft);
    }

    private static bool HoldsNumbers(Sheet sheet, int row)
    {
        bool isComment =
            !sheet.HasNumberAt(row, 0) && sheet[row, 0].Text is ['#' or '%', ..] and not [_, >= 'A' and <= 'Z', ..];
        return !isComment && Enumerable.Range(0, sheet.RowLength(row)).Any(column => sheet.HasNumberAt(row, column));
    }

    /// <summary>Whether the cells that are not blank are 0, 1, 2 or 1, 2, 3.</summary>
    private static bool Counts(IEnumerable<Cell> cells)
    {
        var filled = cells.Where(cell => !cell.IsBlank).ToList();
        double first = filled.FirstOrDefault()?.Number.Roughly ?? -1;
        return first is 0 or 1
            && filled.Index().All(cell => cell.Item.IsNumber && cell.Item.Number.Roughly == first + cell.Index);
    }

    /// <summary>The square that has these rows and ends where the longest does, if the cells allow it.</summary>
    private static SquareMatrix? Fitting(Sheet sheet, int[] rows, ReadOptions options)
    {
        int side = rows.Length;
        int left = rows.Max(sheet.RowLength) - side;
        if (left < 0 || side < 2)
            return null;
        bool IsLabels(int column)
        {
            var cells = Array.ConvertAll(rows, row => sheet[row, column]);
            if (cells.Any(cell => cell.IsBlank))
                return cells.All(cell => cell.IsBlank) && sheet[rows[0] - 1, column].IsBlank;
            return cells.All(cell => cell.IsText) || (side > 2 && Counts(cells));
        }

        if (
            !Enumerable.Range(0, left).All(IsLabels)
            || !HoldsValues(sheet, rows, left)
            || IsCutShort(sheet, rows, left)
        )
            return null;

        // NumPy begins its row of names with a #.
        int shift = sheet[rows[0] - 1, left].Text == "#" ? 1 : 0;
        var above = NamesIn(Enumerable.Range(left + shift, side).Select(column => sheet[rows[0] - 1, column]));
        bool AreWords(string[]? labels) => labels is not null && !labels.All(label => label.All(char.IsAsciiDigit));
        string[]? NamesAt(int column) => NamesIn(rows.Select(row => sheet[row, column]));

        // A column that only numbers the rows may stand between the names and the flows.
        var beside = NamesAt(left - 1);
        if (beside is not null && !AreWords(beside) && !AreWords(above) && AreWords(NamesAt(left - 2)))
            beside = NamesAt(left - 2);
        if (AreWords(above) && AreWords(beside))
            return null;
        var square = new SquareMatrix(sheet, rows, left, AreWords(beside) ? beside : above ?? beside, options);
        bool isHeadedOtherwise =
            above is not null && above.Count(name => new Heading(name).Is(Meaning.Attribute | Meaning.Amount)) >= 2;
        if (isHeadedOtherwise && options.Format is null)
            square.Score.Limit(Certainty.Weak, "its headings are no names of facilities");
        return square;
    }

    private static string[]? NamesIn(IEnumerable<Cell> labels)
    {
        string[] names = [.. labels.Select(label => label.Text)];
        if (names[0].StartsWith("# ", StringComparison.Ordinal))
            names[0] = names[0][2..];
        return !names.Contains("") && names.DistinctBy(NameKey.Of).Count() == names.Length ? names : null;
    }

    /// <summary>
    /// A word or two among the numbers is a fault to point at, and no reason to take it for another table.
    /// </summary>
    private static bool HoldsValues(Sheet sheet, int[] rows, int left)
    {
        const int CellsForEachFault = 10;
        var lines = Enumerable.Range(0, Math.Min(rows.Length, SampleSide)).ToList();
        var offDiagonal =
            from line in lines
            from other in lines
            where line != other
            select sheet[rows[line], left + other];
        int faults = offDiagonal.Count(cell => cell.IsText && !cell.IsNumberLike && !Marks.IsFiller(cell));
        return faults * CellsForEachFault <= lines.Count * lines.Count;
    }

    /// <summary>
    /// Blanks may stand for zeros, but then for all of them, or else a number is missing. A lower triangle's rows are
    /// short by right.
    /// </summary>
    private static bool IsCutShort(Sheet sheet, int[] rows, int left)
    {
        int end = left + rows.Length;
        bool isTriangle = rows.Index().All(row => sheet.RowLength(row.Item) == left + row.Index + 1);
        if (
            isTriangle
            || rows.All(row => sheet.RowLength(row) == end || (sheet.Name is null && sheet.FieldCount(row) >= end))
        )
            return false;
        bool IsZero(int row, int column) => sheet.NumberAt(row, column) is { IsNumber: true, Roughly: 0 };
        return sheet.Separator == ' '
            || rows.Any(row => Enumerable.Range(left, rows.Length).Any(column => IsZero(row, column)));
    }

    private double ValueAt(int line, int other) => Sheet.NumberAt(rows[line], left + other).Roughly;
}
