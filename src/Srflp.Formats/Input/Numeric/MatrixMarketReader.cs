using System.Text;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// Reads a Matrix Market file as a graph: coordinate or array; pattern, integer or real; general or symmetric.
/// </summary>
internal static class MatrixMarketReader
{
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \t\r\n"u8) is [(byte)'%', .. var rest]
        && rest.TrimStart("% "u8) is { Length: >= 12 } banner
        && Ascii.EqualsIgnoreCase(banner[..12], "MatrixMarket"u8);

    public static void Read(Source source, Draft draft)
    {
        var head = TextDecoder.WithoutMark(source.Head).TrimStart(" \t\r\n"u8);
        string banner = Encoding.UTF8.GetString(head.IndexOfAny("\r\n"u8) is >= 0 and int stop ? head[..stop] : head);
        if (
            NameKey.Of(banner).TrimStart('%', ' ').Split(' ')
            is not [
                "matrixmarket",
                "matrix",
                ("coordinate" or "array")
                and var layout,
                ("pattern" or "integer" or "real" or "double")
                and var field,
                ("general" or "symmetric")
                and var symmetry,
            ]
        )
        {
            throw new SrflpException(
                $"{source.Name}, line 1: expected %%MatrixMarket matrix, coordinate or array, pattern, integer or real, and general or symmetric; found {Phrase.Quote(banner)}"
            );
        }

        var scanner = new NumberScanner(source);
        int n = scanner.ReadFacilityCount();
        Whole(scanner, n, n, $"{n} columns, as many as rows");
        (draft.Form, draft.Builder) = ("Matrix Market graph", new InstanceBuilder(n));
        if (layout == "array")
            ReadArray(scanner, draft.Builder, symmetry == "symmetric");
        else
            ReadEntries(scanner, draft, symmetry == "symmetric", field == "pattern");
        if (scanner.Next())
            throw scanner.Unexpected("the end of the file after the last entry");
    }

    private static void ReadArray(NumberScanner scanner, InstanceBuilder builder, bool symmetric)
    {
        for (int column = 0; column < builder.Count; column++)
        {
            for (int row = symmetric ? column : 0; row < builder.Count; row++)
            {
                double flow = Flow(scanner, row, column);
                builder.SetFlow(row, column, flow);
                if (symmetric)
                    builder.SetFlow(column, row, flow);
            }
        }
    }

    private static void ReadEntries(NumberScanner scanner, Draft draft, bool symmetric, bool pattern)
    {
        var builder = draft.Builder!;
        string index = $"a row or column from 1 to {builder.Count}";
        bool above = false,
            below = false;
        for (int left = Whole(scanner, 0, int.MaxValue, "the number of entries"); left > 0; left--)
        {
            int row = Whole(scanner, 1, builder.Count, index) - 1,
                column = Whole(scanner, 1, builder.Count, index) - 1;
            double flow = pattern ? 1 : Flow(scanner, row, column);
            (above, below) = (above || row < column, below || row > column);
            builder.AddFlow(row, column, flow);
            if (symmetric)
                builder.AddFlow(column, row, flow);
        }
        if (symmetric && above && below)
            draft.Warnings.Add(
                "the matrix is marked symmetric but has entries in both triangles; a pair that is listed twice adds up, unless the first line says general"
            );
    }

    private static double Flow(NumberScanner scanner, int row, int column) =>
        scanner.NextNumber(out double flow)
            ? flow
            : throw scanner.Unexpected($"the flow in row {row + 1}, column {column + 1}");

    private static int Whole(NumberScanner scanner, int least, int most, string expected) =>
        scanner.NextNumber(out double value) && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw scanner.Unexpected(expected);
}
