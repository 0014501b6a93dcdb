namespace Srflp.Formats.Input.Tables;

/// <summary>
/// R writes a name before each row and no heading above those, and columns that are lined up with blanks lose a
/// chart's empty corner. Either way the headings are a cell short, which is put right here.
/// </summary>
internal static class RowNames
{
    /// <summary>Whether a text has the indexes [,1] or [1,] that R prints where a matrix has no names.</summary>
    public static bool IsPrintedMatrix(ReadOnlySpan<byte> text) =>
        text.IndexOf(" [,1] "u8) >= 0 || text.IndexOf("\n[1,] "u8) >= 0 || text.IndexOf(" [1,] "u8) >= 0;

    /// <summary>The text with blanks for the brackets and commas of those indexes.</summary>
    public static byte[] WithPlainIndexes(ReadOnlySpan<byte> text)
    {
        byte[] plain = text.ToArray();
        foreach (var range in text.SplitAny(" \t\n"u8))
        {
            var word = plain.AsSpan(range);
            if (word is not ([(byte)'[', (byte)',', .., (byte)']'] or [(byte)'[', .., (byte)',', (byte)']']))
                continue;
            foreach (byte mark in "[,]"u8)
                word.Replace(mark, (byte)' ');
        }
        return plain;
    }

    /// <summary>Puts an empty cell before the headings, if the rows have names that those leave out.</summary>
    /// <param name="file">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="separator">The separator by which that was split.</param>
    /// <param name="rows">The rows that it gave.</param>
    /// <param name="lines">The line of each, from 1.</param>
    public static void Restore(
        string file,
        ReadOnlySpan<byte> text,
        char separator,
        List<SheetRow> rows,
        List<int> lines
    )
    {
        int top = rows.FindIndex(row => row.Length > 1);
        if (top < 0 || rows[top][0].IsBlank)
            return;
        var heading = rows[top].ToArray();
        int count = rows.Skip(top + 1).TakeWhile(row => row.Length == heading.Length + 1).Count();
        if (count == 0)
            return;
        var body = rows.GetRange(top + 1, count);
        int end = top + 1 + count;
        bool isPrinted = separator == ' ' && Indent(text, lines[top]) > Indent(text, lines[top + 1]);
        if (isPrinted && count > 1 && rows.Skip(end + 1).Take(count).Select(NameOf).SequenceEqual(body.Select(NameOf)))
        {
            throw new SrflpException(
                $"{file}, line {lines[end]}: the rows begin again, as when R prints a wide table in parts; "
                    + "save it with write.csv"
            );
        }

        // With tabs, any program may have written the quotes. R's row names then do not come again beside them.
        bool namesRecur = body.Select(NameOf).Intersect(body.Select(row => row[1].Key)).Any();
        bool mayBeOfR = separator == ' ' || (separator == '\t' && !namesRecur);
        bool isQuoted = mayBeOfR && Line(text, lines[top + 1]) is [(byte)'"', ..];
        bool isWhole = end == rows.Count || rows[end].Length == 0;
        if (IsChart(heading, body) || (isWhole && IsFrame(heading, body, isPrinted, isQuoted)))
            rows[top] = CellBlock.RowOf([new(Cell.Blank), .. heading.Select(cell => new StoredCell(cell))]);
    }

    private static string NameOf(SheetRow row) => row[0].Key;

    private static bool IsChart(Cell[] heading, List<SheetRow> body)
    {
        var labels = body.Take(heading.Length).Select(NameOf).ToHashSet();
        return labels.Count == heading.Length && labels.SetEquals(heading.Select(cell => cell.Key));
    }

    /// <summary>Else the field too many may as well be the last, or half of a number.</summary>
    private static bool IsFrame(Cell[] heading, List<SheetRow> body, bool isPrinted, bool isQuoted)
    {
        // Under two headings, From and To, a third field is more likely an amount.
        bool hasRoomForAmounts = heading.Length > 2;
        bool areNumbered = body.TrueForAll(row => row[0].IsNumber);
        bool isWrittenByR = isPrinted || (isQuoted && heading.All(cell => cell.IsText));
        if (isWrittenByR && (areNumbered || hasRoomForAmounts))
            return body.DistinctBy(NameOf).Count() == body.Count;
        if (!areNumbered || !heading.All(cell => cell.IsText))
            return false;

        // The rows of a frame keep their numbers when it is filtered, and when it is sorted.
        double[] numbers = [.. body.Select(row => row[0].Number.Roughly)];
        bool rise = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool areShuffled = !rise && hasRoomForAmounts && numbers.Order().Index().All(row => row.Item == row.Index + 1);
        bool isPlain = body.Count > 1 && (body[0][1].IsText || body.Count > 3);
        return isPlain && (rise || areShuffled);
    }

    private static int Indent(ReadOnlySpan<byte> text, int line) => Line(text, line).IndexOfAnyExcept((byte)' ');

    /// <summary>The text from a line on.</summary>
    private static ReadOnlySpan<byte> Line(ReadOnlySpan<byte> text, int line)
    {
        for (int before = 1; before < line; before++)
            text = text[(text.IndexOf((byte)'\n') + 1)..];
        return text;
    }
}
