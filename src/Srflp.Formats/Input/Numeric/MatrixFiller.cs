using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// Takes the cells of a full matrix, straight into the instance's own unless <c>--weights</c> needs them.
/// </summary>
internal sealed class MatrixFiller
{
    private readonly Draft draft;
    private readonly InstanceBuilder builder;
    private readonly bool isWeighted;
    private string? firstMissing;
    private long missing;

    public MatrixFiller(Draft draft, int size)
    {
        this.draft = draft;
        builder = new(size);
        draft.Builder = builder;
        isWeighted = draft.Options.Weights is not (null or Weights.Values);
    }

    public int Size => builder.Count;

    /// <summary>Whether nan or NA may stand for no flow. A classic file has a number in every cell.</summary>
    public bool AllowsMissing { get; init; }

    public void Set(int row, int column, double value)
    {
        if (isWeighted)
            draft.AddFlow(row, column, value);
        else if (row != column)
            builder.SetFlow(row, column, value);
    }

    /// <summary>Takes the next number as a cell, and returns it. On the diagonal, a word such as inf is NaN.</summary>
    public double ReadCell(NumberScanner scanner, int row, int column)
    {
        bool isNumber = scanner.NextNumber(out double value);
        if (row == column && (isNumber || NumberToken.IsDiagonalFiller(scanner.Token)))
            return isNumber ? value : double.NaN;
        if (!isNumber && AllowsMissing && NumberToken.IsMissing(scanner.Token))
        {
            firstMissing ??= Missing(scanner.Place, scanner.Text, row, column);
            missing++;
            return 0;
        }
        if (!isNumber)
            throw scanner.Unexpected($"the flow in row {row + 1}, column {column + 1} of the {Size} x {Size} matrix");
        if (InputLimits.IsTooLarge(value, draft.Options))
            throw InputLimits.TooLarge(scanner.Place, scanner.Text);
        Set(row, column, value);
        return value;
    }

    /// <summary>Takes a line's field as the cell in its column.</summary>
    public void ReadCell(LineScanner line, int row, int column)
    {
        if (row == column)
            return;
        if (AllowsMissing && NumberToken.IsMissing(line[column]))
        {
            firstMissing ??= Missing(line.Place, line.Text(column), row, column);
            missing++;
            return;
        }
        Set(row, column, line.Amount(column, draft.Options));
    }

    public void WarnOfMissing()
    {
        if (firstMissing is not null)
            draft.Warnings.Add(missing == 1 ? firstMissing : $"{firstMissing} ({missing} times in all)");
    }

    /// <summary>Reads the whole matrix, row by row, however it is broken into lines.</summary>
    public void ReadRows(NumberScanner scanner)
    {
        int[] wholes = new int[Size];
        for (int row = 0; row < Size; row++)
        {
            int column = 0;
            while (column < Size)
            {
                if (!isWeighted)
                    column = ReadShortWholes(scanner, row, column, wholes);
                if (column < Size)
                    ReadCell(scanner, row, column);
                column++;
            }
        }
    }

    private static string Missing(string place, string text, int row, int column) =>
        $"{place}: {Phrase.Quote(text)} in row {row + 1}, column {column + 1} is read as no flow";

    /// <summary>The quick way through a row. It returns the column at which it stopped.</summary>
    private int ReadShortWholes(NumberScanner scanner, int row, int first, Span<int> wholes)
    {
        int end = first + scanner.ReadShortWholes(wholes[first..]);
        for (int column = first; column < end; column++)
            builder.SetFlow(row, column, wholes[column]);
        return end;
    }
}
