using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Numeric;

/// <summary>A full square of plain numbers, a row to a line, as NumPy's savetxt and MATLAB write it.</summary>
internal static class BareMatrixReader
{
    public static Likeness Judge(Outline outline)
    {
        var lines = outline.Lines;
        if (lines is not [{ Count: > 1 and int n }, _, ..] || !outline.HasEvenLines(from: 0))
            return Likeness.None;
        bool isSquare = outline.IsComplete ? lines.Count == n : lines.Count <= n;
        bool hasOneSeparator =
            lines.TrueForAll(line => line.Commas == 0) || lines.TrueForAll(line => line.Commas == n - 1);
        if (!isSquare || !hasOneSeparator || lines.Exists(line => line.HasWords))
            return Likeness.None;

        // The table reader tells 1.500 from 1500, and names from numbers.
        if (lines.Exists(line => line.HasEmptyCell) || (outline.NeedsDecimalMark && !IsFromProgram(outline)))
            return Likeness.None;
        if (outline.Options.Format == "matrix")
            return Likeness.Likely;
        if (HasNumbersForNames(lines))
            return Likeness.None;
        return outline.IsListLike && !HasOneValueOnDiagonal(lines) ? Likeness.None : Likeness.Possible;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var lines = new LineScanner(outline.Source, commasSeparate: true);
        lines.Next();
        int n = lines.Count;
        if (n > FlowMatrix.MaxCount)
            throw InputLimits.TooManyForMatrix(lines.Place, $"{n}");
        var matrix = new MatrixFiller(draft, n) { AllowsMissing = true };
        for (int row = 0; row < n; row++)
        {
            if (lines.Count != n)
                throw lines.UnexpectedLine($"row {row + 1} of the matrix, with {n} numbers");
            for (int column = 0; column < n; column++)
                matrix.ReadCell(lines, row, column);
            lines.Next();
        }
        if (lines.Count > 0)
            throw lines.UnexpectedLine($"the end of the file after {n} rows");

        matrix.WarnOfMissing();
        draft.Form = "matrix";
        AddNamesOfHeader(outline, draft);
        if (draft.Options.Format is null)
        {
            draft.Warnings.Add(
                $"{draft.File}: the numbers are read as a {n} x {n} matrix of flows, with its rows and columns in "
                    + "the same order; --format names the form"
            );
        }
    }

    /// <summary>Whatever writes nan or // has a decimal point, and no groups of digits.</summary>
    private static bool IsFromProgram(Outline outline)
    {
        static bool HasSlashes(string text) => text.Contains("//", StringComparison.Ordinal);
        bool hasSign =
            outline.Comments.Exists(HasSlashes)
            || outline.Lines.Exists(line => HasSlashes(line.Text) || line.Contains(double.NaN));
        return hasSign && outline.Options.Decimal is null;
    }

    /// <summary>savetxt writes its header as a comment. One that has a word for each column holds the names.</summary>
    private static void AddNamesOfHeader(Outline outline, Draft draft)
    {
        if (outline.Comments is not [.., var comment])
            return;
        char separator = outline.Lines[0].Commas > 0 ? ',' : ' ';
        string[] names = NameKey
            .Tidy(comment)
            .TrimStart('#', '%', '/', ' ')
            .Split(separator, StringSplitOptions.TrimEntries);
        if (names.Length != draft.Count || names.Contains("") || names.Distinct().Count() < names.Length)
            return;
        foreach (string name in names)
            draft.AddFacility(name);
        draft.Place = "names from the comment above it";
    }

    /// <summary>Whether the first row and column count up alike, as numbered facilities do.</summary>
    private static bool HasNumbersForNames(List<OutlineLine> lines)
    {
        var top = lines[0];
        for (int at = 1; at < lines.Count; at++)
        {
            bool countsUp = at == 1 || top[at] > top[at - 1];
            if (!countsUp || !double.IsInteger(top[at]) || lines[at][0] != top[at])
                return false;
        }

        // Any symmetric matrix may begin so. Names have no gaps, or else a corner that is no part of the diagonal.
        bool hasNoGaps = top[top.Count - 1] - top[1] == top.Count - 2;
        return lines.Count > 3 && (hasNoGaps || top[0] != lines[1][1]);
    }

    /// <summary>Two or three short lines are edges, unless they have such a diagonal.</summary>
    private static bool HasOneValueOnDiagonal(List<OutlineLine> lines)
    {
        double corner = lines[0][0];
        bool isEven = lines.Index().All(line => line.Item[line.Index].Equals(corner));
        return isEven && (corner == 0 || double.IsNaN(corner) || lines[0][1].Equals(lines[1][0]));
    }
}
