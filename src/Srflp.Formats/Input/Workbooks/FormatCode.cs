using System.Text;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Workbooks.NumberFormat;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>
/// One section of a format code of Excel, such as <c>[&gt;=1000]"L = "0.0," m"</c>. Libraries that know these codes
/// only give the rounded text that a cell shows, and keep its unit and scale to themselves.
/// </summary>
internal sealed class FormatCode
{
    private const int MostNumberSections = 3;

    private static readonly string[] WordsForAnyNumber = ["General", "Standard"];

    // What is shown as it stands before the first digit, and after the last.
    private readonly StringBuilder before = new();
    private readonly StringBuilder after = new();
    private Comparison? condition;
    private double divisor = 1;
    private bool hasDigits;
    private bool isForText;
    private bool isPercentage;

    // An "m" is a month or a minute, so it tells neither of the last two.
    private bool isDate;
    private bool hasDay;
    private bool hasTime;

    private StringBuilder Words => hasDigits ? after : before;

    private NumberStyle Style
    {
        get
        {
            if (isDate)
                return hasTime && !hasDay ? NumberStyle.Clock : NumberStyle.Date;
            return isPercentage ? NumberStyle.Percentage : NumberStyle.Labelled($"{before}", $"{after}", divisor);
        }
    }

    public static NumberFormat Read(string code)
    {
        List<FormatCode> parts = [];
        var rest = code.AsSpan();
        do
        {
            parts.Add(new());
            parts[^1].ReadSection(ref rest);
        } while (!rest.IsEmpty && parts.Count <= MostNumberSections);

        var forText = parts[^1].isForText || parts.Count > MostNumberSections ? parts[^1] : null;
        if (forText is not null && parts.Count > 1)
            parts.Remove(forText);
        var sections = parts.Select((part, at) => new Section(part.condition ?? Usual(at, parts.Count), part.Style));
        return new([.. sections], forText?.Style);
    }

    /// <summary>Unless they say otherwise, the sections are for positive numbers, negative ones and 0.</summary>
    private static Comparison? Usual(int section, int count) =>
        (section, count) switch
        {
            (0, 2) => new(">=", 0),
            (0, 3) => new(">", 0),
            (1, 3) => new("<", 0),
            _ => null,
        };

    private static ReadOnlySpan<char> TakeUntil(char closing, scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOf(closing);
        var taken = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return taken;
    }

    private static bool TakeWordForAnyNumber(ref ReadOnlySpan<char> text)
    {
        foreach (string word in WordsForAnyNumber)
        {
            if (!text.StartsWith(word, StringComparison.OrdinalIgnoreCase))
                continue;
            text = text[word.Length..];
            return true;
        }
        return false;
    }

    private void ReadSection(ref ReadOnlySpan<char> rest)
    {
        while (rest is [var letter, .. var following])
        {
            if (TakeWordForAnyNumber(ref rest))
            {
                hasDigits = true;
                continue;
            }
            rest = following;
            if (letter == ';')
                return;
            ReadToken(letter, ref rest);
        }
    }

    private void ReadToken(char letter, ref ReadOnlySpan<char> rest)
    {
        switch (letter)
        {
            case '"':
                Words.Append(TakeUntil('"', ref rest));
                break;
            case '[':
                ReadBracket(TakeUntil(']', ref rest));
                break;
            case '\\' or '_' or '*' when !rest.IsEmpty:
                // A backslash shows the next letter. The other two only make room with it.
                Words.Append(letter == '\\' ? rest[0] : ' ');
                rest = rest[1..];
                break;
            case '0' or '#' or '?' or '@':
                isForText |= letter == '@';
                ReadDigit(ref rest);
                break;
            case '/' when hasDigits && rest is [>= '1' and <= '9', ..]:
                rest = rest.TrimStart("0123456789");
                break;
            case '%':
                isPercentage = true;
                break;
            case '.':
                break;
            default:
                ReadLetter(letter);
                break;
        }
    }

    private void ReadDigit(ref ReadOnlySpan<char> rest)
    {
        hasDigits = true;
        after.Clear();

        // A comma between digits groups them. Each comma at their end shows the number in thousands.
        int commas = rest.Length - rest.TrimStart(',').Length;
        rest = rest[commas..];
        if (rest is not ['0' or '#' or '?', ..])
            divisor *= Math.Pow(1000, commas);
    }

    private void ReadLetter(char letter)
    {
        char lower = char.ToLowerInvariant(letter);

        // Programs write a unit without its quotes, as in "0.0 mm". No date begins with a digit, unless it is "0:ss".
        bool mayBeDate = !hasDigits || isDate || after is [':'];
        if (mayBeDate && lower is 'y' or 'm' or 'd' or 'h' or 's')
        {
            isDate = true;
            hasDay |= lower is 'y' or 'd';
            hasTime |= lower is 'h' or 's';
        }
        else
        {
            Words.Append(letter);
        }
    }

    /// <summary>Brackets hold a currency as in [$€-407], elapsed time as in [h], a condition, or a colour.</summary>
    private void ReadBracket(ReadOnlySpan<char> content)
    {
        if (content is ['$', not '-', ..])
        {
            string symbol = content[1..].ToString().Split('-')[0];
            if (Units.Millimetres(Units.Find(symbol)) is null)
                before.Append('$');
            else
                Words.Append(symbol);
        }
        else if (!content.IsEmpty && content.Trim("hmsHMS").IsEmpty)
        {
            isDate = true;
            hasTime = true;
        }
        else
        {
            condition ??= Comparison.TryParse(content);
        }
    }
}
