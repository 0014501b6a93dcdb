using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>The format of the literature: n, n lengths, and an n x n matrix, broken into lines anyhow.</summary>
internal static class ClassicReader
{
    public const string Form = "classic format";

    // Below this size, a file too long for its head is no classic file.
    private const int FewestOfALongFile = 50;

    public static Likeness Judge(Outline outline)
    {
        if (!BeginsAsClassic(outline.Source))
            return Likeness.None;
        if (!outline.IsListLike)
            return Likeness.Likely;

        // Lines of two numbers are edges, unless they are two facilities with a known value.
        bool isPairWithValue =
            outline.Lines is [var first, _, var upper, var lower] && first[0] == 2 && upper[0] == 0 && lower[1] == 0;
        return isPairWithValue ? Likeness.Likely : Likeness.None;
    }

    /// <summary>Whether the numbers may be written in a way that only the table reader knows.</summary>
    public static bool NeedsTableReader(Outline outline)
    {
        var source = outline.Source;
        var options = outline.Options;
        bool isMeant = options.Format is null ? Judge(outline) != Likeness.None : options.Format == "classic";
        if (!isMeant)
            return false;
        var head = source.Head;

        // Only a spreadsheet writes a first row of empty cells.
        bool hasEmptyFirstRow = head.Length > 1 && !head[..2].ContainsAnyExcept(",;\t"u8);

        // Beside semicolons, 1.500 may well be fifteen hundred.
        bool mayGroupWithPoints = head.Contains((byte)';') && head.Contains((byte)'.');
        return options.Decimal == "comma" || (source.IsAllInHead && (hasEmptyFirstRow || mayGroupWithPoints));
    }

    public static void Read(Outline outline, Draft draft)
    {
        if (draft.Options.Decimal == "comma")
        {
            throw new SrflpException(
                $"{draft.File}: with --decimal comma, this is not a classic file of n, n lengths and n x n flows"
            );
        }
        var head = outline.Source.Head;
        bool statesValue = Survey(NextLine(ref head)).Numbers == 2;
        try
        {
            Read(new NumberScanner(outline.Source), statesValue, draft);
        }
        catch (SrflpException fault)
        {
            if (fault.Failure != Failure.BadInput || draft.Builder is null)
                throw;
            throw Explained(fault, outline.Source, statesValue, draft.Builder.Count);
        }
    }

    public static decimal Exactly(double value) => ExactDecimal.Of(value);

    private static void Read(NumberScanner scanner, bool statesValue, Draft draft)
    {
        int n = scanner.ReadMatrixSize();
        var matrix = new MatrixFiller(draft, n);
        if (statesValue && scanner.NextNumber(out double stated))
            draft.StatedValue = ExactDecimal.Of(scanner.Exact(stated));
        for (int facility = 0; facility < n; facility++)
        {
            if (!scanner.NextNumber(out double length) || length <= 0)
                throw scanner.Unexpected($"length {facility + 1} of {n}, a positive number");
            draft.Builder!.SetLength(facility, scanner.Exact(length));
        }
        matrix.ReadRows(scanner);
        ReadEnd(scanner, n, draft);
        draft.Form = Form;
        draft.BuilderHasLengths = true;
    }

    /// <summary>Some published files go on, under a title, with the same flows in another form.</summary>
    private static void ReadEnd(NumberScanner scanner, int n, Draft draft)
    {
        if (!scanner.Next())
            return;
        var token = scanner.Token;
        bool isNumberLike = token.TrimStart("+-.("u8) is [>= (byte)'0' and <= (byte)'9', ..] || token is [(byte)'-'];
        if (!scanner.TokenBeginsLine || isNumberLike || NumberToken.IsDiagonalFiller(token))
            throw scanner.Unexpected($"the end of the file after {n} lengths and {n} x {n} flows");
        string place = scanner.Place;
        string title = Phrase.Quote(scanner.Text);
        if (scanner.Next())
            draft.Warnings.Add($"{place}: what follows the matrix, from {title} on, is not read");
    }

    /// <summary>The count of a faulty file's numbers may show that it is in another form.</summary>
    private static SrflpException Explained(SrflpException fault, Source source, bool statesValue, int n)
    {
        var scanner = new NumberScanner(source);
        long matrixSize = (long)n * n;
        long numbers = statesValue ? -2 : -1;
        while (numbers <= 2 * matrixSize && scanner.NextNumber(out _))
            numbers++;
        if (n > 2 && numbers == 2 * matrixSize)
        {
            return new(
                $"{source.Name} holds two {n} x {n} matrices and no lengths, as a QAPLIB file does. That is the "
                    + "quadratic assignment problem; to lay out its flows in a row, keep n and the matrix of flows"
            );
        }
        if (n > 1 && numbers == matrixSize && scanner.Token.IsEmpty)
            return new($"{fault.Message}; if this is n and a matrix with no lengths, --format matrix reads it");
        return statesValue ? new($"{fault.Message}; if this is no classic file, --format names its form") : fault;
    }

    private static bool BeginsAsClassic(Source source)
    {
        var rest = source.Head;
        var firstLine = NextLine(ref rest);
        if (firstLine.TrimStart(" \t"u8) is [] or [(byte)',' or (byte)';', ..])
            return false;
        var first = Survey(firstLine);
        if (first.Numbers == 0 || first.Words > 0)
            return false;
        if (first.Numbers <= 2)
        {
            var second = Survey(NextLine(ref rest));
            return second.Numbers >= second.Words;
        }

        // More on the first line: this may as well be a bare matrix, or moves between numbered facilities.
        double n = first.FirstNumber;
        if (!source.IsAllInHead)
            return n > FewestOfALongFile && first.Numbers > n;
        int numbers = first.Numbers;
        while (!rest.IsEmpty)
            numbers += Survey(NextLine(ref rest)).Numbers;
        return numbers == 1 + n + n * n;
    }

    /// <summary>The next line that holds more than separators and a comment.</summary>
    private static ReadOnlySpan<byte> NextLine(ref ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            int lineEnd = text.IndexOfAny("\r\n"u8);
            var line = lineEnd < 0 ? text : text[..lineEnd];
            text = lineEnd < 0 ? [] : text[(lineEnd + 1)..];
            line = Comment.Without(line);
            foreach (byte letter in line)
            {
                if (!NumberToken.IsSeparator(letter))
                    return line;
            }
        }
        return [];
    }

    private static (int Numbers, int Words, double FirstNumber) Survey(ReadOnlySpan<byte> line)
    {
        int numbers = 0;
        int words = 0;
        double firstNumber = 0;
        int start = 0;
        for (int at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && !NumberToken.IsSeparator(line[at]))
                continue;
            if (NumberToken.TryParse(line[start..at], out double value))
            {
                firstNumber = numbers == 0 ? value : firstNumber;
                numbers++;
            }
            else if (at > start)
            {
                words++;
            }
            start = at + 1;
        }
        return (numbers, words, firstNumber);
    }
}
