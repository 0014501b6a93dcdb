using System.Text;
using System.Text.Unicode;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// Streams the lines of a text as fields parted by blanks. A <see cref="Comment"/> begins where a field would, or
/// straight after a number.
/// </summary>
internal sealed class LineScanner
{
    private const int FirstCapacity = 64 * 1024;
    private const int LongestLineEnd = 3;

    private readonly Source source;
    private readonly bool commasSeparate;
    private readonly List<Range> fields = [];
    private byte[] buffer = GC.AllocateUninitializedArray<byte>(FirstCapacity);
    private Range line;
    private int commentStart = -1;
    private int nextStart;
    private int end;
    private bool sourceHasEnded;
    private bool isPastLastLine;

    /// <summary>Begins at the source's first byte.</summary>
    public LineScanner(Source source, bool commasSeparate = false)
    {
        this.source = source;
        this.commasSeparate = commasSeparate;
        source.Rewind();
    }

    public int LongestLineMegabytes { get; init; } = 16;

    public long LineNumber { get; private set; }

    public string Place => $"{source.Name}, line {LineNumber}";

    /// <summary>The whole line, with any comment.</summary>
    public ReadOnlySpan<byte> Line => buffer.AsSpan(line);

    /// <summary>The line from its first field to its last.</summary>
    public ReadOnlySpan<byte> Content => Count == 0 ? [] : Line[fields[0].Start..fields[^1].End];

    /// <summary>The line without any comment, and without the blanks before one.</summary>
    public ReadOnlySpan<byte> BeforeComment => commentStart < 0 ? Line : Line[..commentStart].TrimEnd(" \t"u8);

    public bool IsComment => Count == 0 && commentStart >= 0;

    /// <summary>The number of fields.</summary>
    public int Count => fields.Count;

    /// <summary>A field, which is empty if the line has no such one.</summary>
    public ReadOnlySpan<byte> this[int field] => field < Count ? Line[fields[field]] : [];

    /// <summary>Moves to the next line that has a field, and says whether there is one.</summary>
    public bool Next()
    {
        while (NextOfAnyKind())
        {
            if (Count > 0)
                return true;
        }
        return false;
    }

    /// <summary>Moves to the next line, be it empty or a comment, and says whether there is one.</summary>
    public bool NextOfAnyKind()
    {
        int length = MeasureNextLine();
        isPastLastLine = nextStart == end;
        line = nextStart..(nextStart + length);
        nextStart += length;
        if (nextStart < end)
            nextStart += TextDecoder.LineEndLength(buffer.AsSpan(nextStart..end));
        if (!isPastLastLine)
            LineNumber++;
        SplitFields();
        return !isPastLastLine;
    }

    public string Text(int field) => Decode(this[field]);

    public string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw new SrflpException($"{Place}: this is not UTF-8; save the file as UTF-8");

    public bool IsNumber(int field, out double value) => NumberToken.TryParse(this[field], out value);

    public int Whole(int field, int least, int most, string expected) =>
        IsNumber(field, out double value) && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Unexpected(field, expected);

    /// <summary>Takes a field as a count of facilities, and checks it against the limit.</summary>
    public int FacilityCount(int field)
    {
        if (!IsNumber(field, out double count) || count < 1 || !double.IsInteger(count))
            throw Unexpected(field, InputLimits.FacilityCount);
        return count <= Instance.MaxCount ? (int)count : throw InputLimits.TooManyFacilities(Place, Text(field));
    }

    public double Amount(int field, ReadOptions options)
    {
        if (!IsNumber(field, out double amount))
            throw Unexpected(field, "a flow");
        return InputLimits.IsTooLarge(amount, options) ? throw InputLimits.TooLarge(Place, Text(field)) : amount;
    }

    public SrflpException Unexpected(int field, string expected) => Unexpected(this[field], expected);

    public SrflpException UnexpectedLine(string expected) => Unexpected(Content, expected);

    private SrflpException Unexpected(ReadOnlySpan<byte> found, string expected)
    {
        string nothing = isPastLastLine ? "the end of the file" : "the end of the line";
        string shown = found.IsEmpty ? nothing : Phrase.Quote(Encoding.UTF8.GetString(found));
        return new($"{Place}: expected {expected}, and found {shown}");
    }

    /// <summary>Reads on until the next line and all of its line end are in the buffer.</summary>
    private int MeasureNextLine()
    {
        while (true)
        {
            var rest = buffer.AsSpan(nextStart..end);
            int length = rest.IndexOfAny("\r\n"u8);
            if (length >= 0 && (sourceHasEnded || length + LongestLineEnd <= rest.Length))
                return length;
            if (sourceHasEnded)
                return rest.Length;
            Refill();
        }
    }

    private void Refill()
    {
        var kept = buffer.AsSpan(nextStart..end);
        if (kept.Length >= LongestLineMegabytes << 20)
        {
            throw InputLimits.Exceeded(
                $"{source.Name}, line {LineNumber + 1}",
                $"the line is longer than the limit of {LongestLineMegabytes} MB"
            );
        }
        if (kept.Length == buffer.Length)
            buffer = new byte[2 * buffer.Length];
        kept.CopyTo(buffer);
        end = kept.Length + source.Read(buffer.AsSpan(kept.Length));
        nextStart = 0;
        sourceHasEnded = end < buffer.Length;
    }

    private void SplitFields()
    {
        fields.Clear();
        commentStart = -1;
        var text = Line;
        int at = 0;
        while (true)
        {
            while (at < text.Length && Separates(text[at]))
                at++;
            if (at == text.Length)
                return;
            if (Comment.Begins(text[at..]))
            {
                commentStart = at;
                return;
            }
            int start = at;
            while (at < text.Length && !Separates(text[at]) && !EndsNumber(text, start, at))
                at++;
            fields.Add(start..at);
        }
    }

    /// <summary>As in 12//Saw. A name may hold slashes, as an address does, and 12% or 3#1 is no number.</summary>
    private static bool EndsNumber(ReadOnlySpan<byte> text, int start, int at) =>
        text[at] == '/' && Comment.Begins(text[at..]) && NumberToken.TryParse(text[start..at], out _);

    private bool Separates(byte letter) => NumberToken.IsBlank(letter) || (commasSeparate && letter == ',');
}
