using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>The format of the literature: n, n lengths, and an n x n matrix, broken into lines anyhow.</summary>
internal static class ClassicReader
{
    public const string Form = "classic format";

    /// <summary>Whether a file that begins so is meant to be classic, even if it turns out to be faulty.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head, bool isAll)
    {
        var first = NextLine(ref head);
        if (first.TrimStart(" \t"u8) is [] or [(byte)',' or (byte)';', ..])
            return false;
        var (numbers, words, n) = Survey(first);
        if (numbers == 0 || words > 0)
            return false;
        if (numbers <= 2)
        {
            (numbers, words, _) = Survey(NextLine(ref head));
            return numbers >= words;
        }

        // More on the first line: this may as well be a bare matrix, or moves between numbered facilities.
        if (!isAll)
            return n > 50 && numbers > n;
        while (!head.IsEmpty)
            numbers += Survey(NextLine(ref head)).Numbers;
        return numbers == 1 + n + n * n;
    }

    public static void Read(Source source, Draft draft)
    {
        var scanner = new NumberScanner(source);
        int n = scanner.ReadFacilityCount();
        var builder = new InstanceBuilder(n);
        decimal? statedValue = null;
        var head = TextDecoder.WithoutMark(source.Head);
        if (Survey(NextLine(ref head)).Numbers == 2 && scanner.NextNumber(out double stated))
            statedValue = Exactly(scanner.Exact(stated));

        for (int facility = 0; facility < n; facility++)
        {
            if (!scanner.NextNumber(out double length) || length <= 0)
                throw scanner.Unexpected($"length {facility + 1} of {n}, a positive number");
            builder.SetLength(facility, length);
        }
        int[] whole = new int[n];
        for (int row = 0; row < n; row++)
            ReadRow(scanner, builder, row, whole);
        if (scanner.Next())
            throw scanner.Unexpected($"the end of the file after {n} lengths and {n} x {n} flows");
        (draft.Form, draft.Builder, draft.BuilderHasLengths, draft.StatedValue) = (Form, builder, true, statedValue);
    }

    public static decimal Exactly(double value)
    {
        var digits = Digits.Of(value);
        return Digits.ToDecimal(digits.Mantissa, digits.Places);
    }

    private static void ReadRow(NumberScanner scanner, InstanceBuilder builder, int row, Span<int> whole)
    {
        for (int column = 0; column < whole.Length; )
        {
            foreach (int value in whole.Slice(column, scanner.ReadShortWholes(whole[column..])))
                builder.SetFlow(row, column++, value);
            if (column == whole.Length)
                return;
            if (!scanner.NextNumber(out double flow))
                throw scanner.Unexpected(
                    $"the flow in row {row + 1}, column {column + 1} of the {whole.Length} x {whole.Length} matrix"
                );
            builder.SetFlow(row, column++, scanner.Exact(flow));
        }
    }

    /// <summary>The next line that holds more than separators and a comment.</summary>
    private static ReadOnlySpan<byte> NextLine(ref ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            int stop = text.IndexOfAny((byte)'\n', (byte)'\r');
            var line = stop < 0 ? text : text[..stop];
            text = text[Math.Min(line.Length + 1, text.Length)..];
            if (line.IndexOfAny((byte)'#', (byte)'%') is >= 0 and int comment)
                line = line[..comment];
            foreach (byte letter in line)
                if (!NumberToken.IsSeparator(letter))
                    return line;
        }
        return [];
    }

    private static (int Numbers, int Words, double First) Survey(ReadOnlySpan<byte> line)
    {
        (int numbers, int words, double first) = (0, 0, 0);
        for (int start = 0, at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && !NumberToken.IsSeparator(line[at]))
                continue;
            if (at > start)
            {
                if (!NumberToken.TryParse(line[start..at], out double value))
                    words++;
                else if (numbers++ == 0)
                    first = value;
            }
            start = at + 1;
        }
        return (numbers, words, first);
    }
}
