using System.Text;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>Streams the numbers of a text, however they are broken into lines, past any comments.</summary>
internal sealed class NumberScanner
{
    private const int Capacity = 64 * 1024;
    private const int LongestToken = 1024;

    private readonly Source source;
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(Capacity + WholeNumberBlock.Reach);
    private int position;
    private int end;
    private int tokenStart;
    private bool sourceHasEnded;

    // Line ends are counted a buffer at a time, and the rest only when a line number is asked for.
    private int countedUntil;
    private long feeds;
    private long returns;

    /// <summary>Begins at the source's first byte.</summary>
    public NumberScanner(Source source)
    {
        this.source = source;
        source.Rewind();
        Refill();
    }

    /// <summary>The line of the last token.</summary>
    public long Line
    {
        get
        {
            CountLines();
            return 1 + Math.Max(feeds, returns);
        }
    }

    public ReadOnlySpan<byte> Token => buffer.AsSpan(tokenStart, position - tokenStart);

    /// <summary>Whether only blanks stand before the token on its line, as far back as the buffer reaches.</summary>
    public bool TokenBeginsLine =>
        buffer.AsSpan(0, tokenStart).TrimEnd(" \t"u8) is [] or [.., (byte)'\n' or (byte)'\r'];

    public string Text => Encoding.UTF8.GetString(Token);

    public string Place => $"{source.Name}, line {Line}";

    private bool IsAtSlashes => buffer[position] == '/' && Comment.Begins(buffer.AsSpan(position..end));

    /// <summary>Moves to the next token, and says whether there is one.</summary>
    public bool Next()
    {
        if (!SkipToToken())
            return false;
        while (position < end && !NumberToken.IsSeparator(buffer[position]) && !IsAtSlashes)
        {
            position++;
            if (position - tokenStart == LongestToken)
                throw Unexpected("a number");
        }
        return true;
    }

    /// <summary>Moves to the next token, and says whether it is a finite number.</summary>
    public bool NextNumber(out double value)
    {
        value = 0;
        return Next() && NumberToken.TryParse(Token, out value);
    }

    /// <summary>Takes the next token as a whole number within bounds.</summary>
    public int ReadWhole(int least, int most, string expected) =>
        NextNumber(out double value) && double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Unexpected(expected);

    /// <summary>Takes the next token as a count of facilities, and checks it against the limit.</summary>
    public int ReadFacilityCount()
    {
        if (!NextNumber(out double count) || count < 1 || !double.IsInteger(count))
            throw Unexpected(InputLimits.FacilityCount);
        return count <= Instance.MaxCount ? (int)count : throw InputLimits.TooManyFacilities(Place, Text);
    }

    /// <summary>The same for the rows of a full matrix, whose limit is lower.</summary>
    public int ReadMatrixSize()
    {
        if (!NextNumber(out double count) || count < 1 || !double.IsInteger(count))
            throw Unexpected(InputLimits.MatrixSize);
        return count <= FlowMatrix.MaxCount ? (int)count : throw InputLimits.TooManyForMatrix(Place, Text);
    }

    /// <summary>
    /// Reads short whole numbers while they come, and returns how many. It may stop early, and <see cref="Next"/> then
    /// takes the token that it left.
    /// </summary>
    public int ReadShortWholes(Span<int> values)
    {
        int count = 0;
        while (position < end && count < values.Length)
        {
            var block = buffer.AsSpan(position, WholeNumberBlock.Reach);
            int usedBytes = WholeNumberBlock.Read(block, end - position, values, ref count);
            if (usedBytes == 0)
                break;
            position += usedBytes;
        }
        return count;
    }

    /// <summary>The last token's value, unless it is too large to be exact.</summary>
    public double Exact(double value) =>
        Math.Abs(value) < Digits.Limit ? value : throw InputLimits.TooLarge(Place, Text);

    public SrflpException Unexpected(string expected) =>
        new($"{Place}: expected {expected}, and found {(Token.IsEmpty ? "the end of the file" : Phrase.Quote(Text))}");

    private bool SkipToToken()
    {
        bool inComment = false;
        while (true)
        {
            if (end - position <= LongestToken)
                Refill();
            tokenStart = position;
            if (position == end)
                return false;
            byte letter = buffer[position];
            if (Comment.Begins(buffer.AsSpan(position..end)))
                inComment = true;
            else if (letter is (byte)'\n' or (byte)'\r')
                inComment = false;
            if (!inComment && !NumberToken.IsSeparator(letter))
                return true;
            position++;
        }
    }

    private void Refill()
    {
        if (sourceHasEnded)
            return;
        CountLines();
        int kept = end - position;
        buffer.AsSpan(position, kept).CopyTo(buffer);
        end = kept + source.Read(buffer.AsSpan(kept..Capacity));
        sourceHasEnded = end < Capacity;
        position = 0;
        countedUntil = 0;
    }

    private void CountLines()
    {
        var passed = buffer.AsSpan(countedUntil..position);
        feeds += passed.Count((byte)'\n');
        if (feeds == 0)
            returns += passed.Count((byte)'\r');
        countedUntil = position;
    }
}
