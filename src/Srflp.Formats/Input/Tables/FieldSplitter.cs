using System.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Splits UTF-8 text, whose lines end in line feeds, into fields. A quote opens a quoted field only if another closes
/// it right before a separator or the end of a line, so that a name such as 6" saw stays as it is.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="separator">The separator. A blank stands for any run of blanks and tabs.</param>
internal ref struct FieldSplitter(ReadOnlySpan<byte> text, char separator)
{
    private const byte Quote = (byte)'"';
    private const byte LineFeed = (byte)'\n';

    private readonly byte mark = (byte)separator;
    private readonly byte otherMark = separator == ' ' ? (byte)'\t' : (byte)separator;
    private ReadOnlySpan<byte> rest = text;

    /// <summary>The line on which the next field begins, from 1.</summary>
    public int Line { get; private set; } = 1;

    public readonly bool AtEnd => rest.IsEmpty;

    /// <summary>Takes the next field, without its quotes.</summary>
    public ReadOnlySpan<byte> Next(out bool endsRow)
    {
        rest = SkipPadding(rest);
        int closingQuote = rest is [Quote, ..] ? ClosingQuote() : -1;
        var field = closingQuote < 0 ? TakePlain() : TakeQuoted(closingQuote);

        rest = SkipPadding(rest);
        endsRow = rest is [] or [LineFeed, ..];
        if (endsRow)
            Line++;
        if (!rest.IsEmpty && (endsRow || mark != ' '))
            rest = rest[1..];
        return field;
    }

    private readonly ReadOnlySpan<byte> SkipPadding(ReadOnlySpan<byte> text) =>
        mark == ' ' ? text.TrimStart(" \t"u8) : text.TrimStart((byte)' ');

    private ReadOnlySpan<byte> TakePlain()
    {
        int end = rest.IndexOfAny(mark, otherMark, LineFeed);
        var field = end < 0 ? rest : rest[..end];
        rest = rest[field.Length..];
        return field.TrimEnd((byte)' ');
    }

    private ReadOnlySpan<byte> TakeQuoted(int closingQuote)
    {
        var field = rest[1..closingQuote];
        rest = rest[(closingQuote + 1)..];
        Line += field.Count(LineFeed);
        if (!field.Contains(Quote))
            return field;
        return Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(field).Replace("\"\"", "\""));
    }

    /// <summary>Where the quote that the rest begins with is closed, or -1 if it is part of a name.</summary>
    private readonly int ClosingQuote()
    {
        int from = 1;
        while (rest[from..].IndexOf(Quote) is >= 0 and int distance)
        {
            int quote = from + distance;
            var after = rest[(quote + 1)..];
            if (after is not [Quote, ..])
                return EndsField(after) ? quote : -1;
            from = quote + 2;
        }
        return -1;
    }

    private readonly bool EndsField(ReadOnlySpan<byte> after)
    {
        if (mark != ' ')
            after = after.TrimStart((byte)' ');
        return after.IsEmpty || after[0] == mark || after[0] == otherMark || after[0] == LineFeed;
    }
}
