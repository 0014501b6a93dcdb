namespace Srflp.Formats.Input.Numeric;

/// <summary>The number of facilities, and then a matrix with no lengths.</summary>
internal static class SizedMatrixReader
{
    public static Likeness Judge(Outline outline)
    {
        if (outline.Lines is not [var size, var firstRow, ..] || !(size[0] > 1))
            return Likeness.None;
        bool hasWholeRows = size[0] == firstRow.Count && outline.HasEvenLines(from: 1);
        if (size.Count != 1)
            return hasWholeRows && IsRowsAndColumns(size) && firstRow.Count > 2 ? Likeness.Possible : Likeness.None;

        // Rows may be wrapped, but a spreadsheet's classic file with an empty diagonal also has n x n numbers.
        bool mayBeWrapped = outline.IsBlankSeparatedNumbers && !outline.Lines.Exists(line => line.HasEmptyCell);
        return hasWholeRows || mayBeWrapped ? Likeness.Possible : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var scanner = new NumberScanner(outline.Source);
        int n = scanner.ReadMatrixSize();
        if (outline.Lines is [var size, ..] && IsRowsAndColumns(size))
            scanner.Next();
        var matrix = new MatrixFiller(draft, n) { AllowsMissing = true };
        var shape = new Shape(n);
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < n; column++)
                shape.Note(row, column, matrix.ReadCell(scanner, row, column));
        }
        if (scanner.Next())
            throw scanner.Unexpected($"the end of the file after {n} x {n} flows");

        // A classic file that has lost its last row has just as many numbers.
        if (draft.Options.Format is null && !shape.IsClearlyOneMatrix)
            throw new SrflpException($"{draft.File} may be a classic file that is cut short");
        matrix.WarnOfMissing();
        draft.Form = "matrix after its size";
    }

    private static bool IsRowsAndColumns(OutlineLine line) => line.Count == 2 && line[0] == line[1];

    /// <summary>Watches the cells go by, row by row, for signs that the first row is no row of lengths.</summary>
    private sealed class Shape(int size)
    {
        // Loose enough for single precision, which halves the room that the upper triangle takes.
        private const float Tolerance = 1e-5f;

        private readonly float[][] upperRows = new float[size][];
        private bool hasDiagonal;
        private bool hasUpper;
        private bool hasLower;
        private bool isAsymmetric;
        private bool firstRowMayBeLengths = true;
        private bool hasCellUnderDiagonal;

        public bool IsClearlyOneMatrix => !hasDiagonal || !isAsymmetric || (IsTriangular && !FitsClassic);

        private bool IsTriangular => !hasUpper || !hasLower;

        /// <summary>Under a row of lengths, the zeros of the diagonal would lie one row lower.</summary>
        private bool FitsClassic => firstRowMayBeLengths && !hasCellUnderDiagonal;

        public void Note(int row, int column, double value)
        {
            if (column == 0)
                upperRows[row] = new float[size - row];
            firstRowMayBeLengths &= row > 0 || value > 0;
            hasCellUnderDiagonal |= row == column + 1 && value != 0;
            if (row == column)
            {
                hasDiagonal |= value != 0 && !double.IsNaN(value);
            }
            else if (row < column)
            {
                hasUpper |= value != 0;
                upperRows[row][column - row] = (float)value;
            }
            else
            {
                hasLower |= value != 0;
                isAsymmetric |= Math.Abs(upperRows[column][row - column] - value) > Tolerance * Math.Abs(value);
            }
        }
    }
}
