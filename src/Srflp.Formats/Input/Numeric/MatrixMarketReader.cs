using System.Numerics;
using System.Text;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Numeric;

/// <summary>Reads a square Matrix Market file, as SciPy, MATLAB and Fortran programs write it.</summary>
internal sealed class MatrixMarketReader
{
    public const string Form = "Matrix Market graph";

    private readonly NumberScanner scanner;
    private readonly Draft draft;
    private readonly Banner banner;
    private int negatives;

    private MatrixMarketReader(Source source, Draft draft)
    {
        this.draft = draft;
        banner = Banner.Read(source);
        scanner = new(source);
    }

    public static Likeness Judge(Outline outline)
    {
        var word = "MatrixMarket"u8;
        bool hasBanner =
            outline.Source.Head.TrimStart(" \t\r\n"u8) is [(byte)'%', .. var rest]
            && rest.TrimStart("% "u8) is var text
            && text.Length >= word.Length
            && Ascii.EqualsIgnoreCase(text[..word.Length], word);
        return hasBanner ? Likeness.Certain : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft) => new MatrixMarketReader(outline.Source, draft).Read();

    private void Read()
    {
        bool takesSizes = draft.Options.Weights is Weights.Absolute or Weights.Pattern;
        if ((banner.IsComplex || banner.IsSkew) && !takesSizes)
        {
            throw new SrflpException(
                $"{draft.File}, line 1: flows are real and the same seen from either end, and this matrix is "
                    + $"{(banner.IsComplex ? "complex" : "skew-symmetric")}; {WeightAdvice.ForOtherMatrices}"
            );
        }
        int n = banner.IsArray ? scanner.ReadMatrixSize() : scanner.ReadFacilityCount();
        scanner.ReadWhole(n, n, $"{n} columns, as many as rows");
        draft.Form = Form;
        if (banner.IsArray)
            ReadArray(new MatrixFiller(draft, n));
        else
            ReadEntries(n);
        if (scanner.Next())
            throw scanner.Unexpected("the end of the file after the last entry");
        if (negatives > 0)
            WeightAdvice.WarnOfNegatives(draft, negatives);
    }

    private void ReadArray(MatrixFiller matrix)
    {
        for (int column = 0; column < matrix.Size; column++)
        {
            int firstOfTriangle = banner.IsSkew ? column + 1 : column;
            for (int row = banner.HasOneTriangle ? firstOfTriangle : 0; row < matrix.Size; row++)
            {
                double value = NumberOf(ReadValue(row, column));
                matrix.Set(row, column, value);
                if (banner.HasOneTriangle)
                    matrix.Set(column, row, value);
            }
        }
    }

    private void ReadEntries(int n)
    {
        draft.AddNumbered(n);
        string expected = $"a row or column from 1 to {n}";
        bool hasUpper = false;
        bool hasLower = false;
        int entries = scanner.ReadWhole(0, int.MaxValue, "the number of entries");

        // The entries on the diagonal are no flows.
        InputLimits.RequireRoom(scanner.Place, n, entries - n);

        // Flows add up by themselves, but --weights applies to the sum in a cell and not to its parts.
        var sums = draft.Options.Weights is null or Weights.Values ? null : new CellSums();
        for (int entry = 0; entry < entries; entry++)
        {
            int row = scanner.ReadWhole(1, n, expected) - 1;
            int column = scanner.ReadWhole(1, n, expected) - 1;
            var value = banner.IsPattern ? Complex.One : ReadValue(row, column);
            hasUpper |= row < column;
            hasLower |= row > column;
            if (banner.HasOneTriangle && row > column)
                (row, column, value) = (column, row, banner.Mirrored(value));
            if (sums is null)
                AddCell(row, column, value);
            else
                sums.Add(row, column, value);
        }
        foreach (var (row, column, value) in sums?.Cells() ?? [])
            AddCell(row, column, value);
        if (banner.HasOneTriangle && hasUpper && hasLower && draft.Options.Weights != Weights.Pattern)
        {
            draft.Warnings.Add(
                "the matrix is marked symmetric but has entries in both triangles; "
                    + "a pair that is listed twice adds up, unless the first line says general"
            );
        }
    }

    /// <summary>One triangle holds each pair once. Only a user who asks for two directions needs the other.</summary>
    private void AddCell(int row, int column, Complex value)
    {
        draft.AddFlow(row, column, NumberOf(value));
        if (banner.HasOneTriangle && draft.Options.Flows == FlowReading.Directed)
            draft.AddFlow(column, row, NumberOf(value));
    }

    private double NumberOf(Complex value) => banner.IsComplex ? value.Magnitude : value.Real;

    private Complex ReadValue(int row, int column)
    {
        double real = ReadPart(row, column);
        var value = new Complex(real, banner.IsComplex ? ReadPart(row, column) : 0);
        if (row == column)
            return Complex.Zero;
        if (InputLimits.IsTooLarge(NumberOf(value), draft.Options))
        {
            var tooLarge = InputLimits.TooLarge(scanner.Place, scanner.Text);
            throw new SrflpException($"{tooLarge.Message}; {WeightAdvice.ForLargeNumbers}", tooLarge.Failure);
        }
        negatives += NumberOf(value) < 0 ? 1 : 0;
        return value;
    }

    private double ReadPart(int row, int column)
    {
        if (scanner.NextNumber(out double value) || (row == column && NumberToken.IsDiagonalFiller(scanner.Token)))
            return value;
        throw scanner.Unexpected($"the flow in row {row + 1}, column {column + 1}");
    }

    /// <summary>What the first line says.</summary>
    private sealed record Banner(string Layout, string Field, string Symmetry)
    {
        public bool IsArray => Layout == "array";

        public bool IsPattern => Field == "pattern";

        public bool IsComplex => Field == "complex";

        public bool IsSkew => Symmetry == "skew-symmetric";

        public bool HasOneTriangle => Symmetry != "general";

        private bool IsKnown =>
            Layout is "coordinate" or "array"
            && Field is "pattern" or "integer" or "unsigned-integer" or "real" or "double" or "complex"
            && Symmetry is "general" or "symmetric" or "skew-symmetric" or "hermitian";

        /// <summary>What a matrix that lists one triangle has across the diagonal from this value.</summary>
        public Complex Mirrored(Complex value) =>
            Symmetry switch
            {
                "skew-symmetric" => -value,
                "hermitian" => Complex.Conjugate(value),
                _ => value,
            };

        public static Banner Read(Source source)
        {
            var head = source.Head.TrimStart(" \t\r\n"u8);
            int lineEnd = head.IndexOfAny("\r\n"u8);
            string line = Encoding.UTF8.GetString(lineEnd < 0 ? head : head[..lineEnd]);
            string[] words = NameKey.Of(line).TrimStart('%', ' ').Split(' ');
            if (words is ["matrixmarket", "matrix", var layout, var field, var symmetry])
            {
                var banner = new Banner(layout, field, symmetry);
                if (banner.IsKnown)
                    return banner;
            }
            throw new SrflpException(
                $"{source.Name}, line 1: expected %%MatrixMarket matrix, coordinate or array, pattern, integer or "
                    + $"real, and general or symmetric; found {Phrase.Quote(line)}"
            );
        }
    }
}
