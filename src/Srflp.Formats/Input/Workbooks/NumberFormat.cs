using System.Buffers;
using System.Text;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>What a number format says about a number: that it is a date, a percentage, money, or in a unit.</summary>
/// <param name="Kind">The kind of the cells that have it.</param>
/// <param name="Unit">The known unit that it shows.</param>
/// <param name="Divisor">What the stored number is divided by before it is shown with its unit.</param>
internal sealed record NumberFormat(CellKind Kind, string? Unit = null, double Divisor = 1)
{
    public static readonly NumberFormat Plain = new(CellKind.Number);
    public static readonly NumberFormat Date = new(CellKind.Date);
    public static readonly NumberFormat Percentage = new(CellKind.Percentage, "%");
    public static readonly NumberFormat Money = new(CellKind.Money);

    private static readonly SearchValues<char> DateLetters = SearchValues.Create("ymdhs");
    private static readonly SearchValues<char> TimeLetters = SearchValues.Create("hmsHMS");

    // Days are counted from here. Before March 1900 Excel is a day off, which only a message would show.
    private static readonly DateTime DayZero = new(1899, 12, 30);

    /// <summary>A format that workbooks refer to by its number alone.</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => Percentage,
            (>= 5 and <= 8) or 42 or 44 => Money,
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => Date,
            _ => Plain,
        };

    /// <summary>Reads a format code such as <c>0.0" m"</c>.</summary>
    public static NumberFormat Parse(string code)
    {
        var (pattern, literal) = SplitFirstSection(code);
        pattern = pattern.ToLowerInvariant().Replace("general", "0").Replace("standard", "0");
        if (pattern.AsSpan().ContainsAny(DateLetters) && !HasLettersAfterDigits(pattern))
            return Date;
        if (pattern.Contains('%'))
            return Percentage;

        // Each comma after the last digit shows the number in thousands.
        var afterDigits = pattern.AsSpan(pattern.AsSpan().LastIndexOfAny("0#?") + 1);
        var format = Labelled(literal + string.Concat(afterDigits.ToString().Where(char.IsLetter)));
        return format.Unit is null ? format : format with { Divisor = Math.Pow(1000, afterDigits.Count(',')) };
    }

    /// <summary>The format that shows these words beside a number.</summary>
    public static NumberFormat Labelled(string words)
    {
        string label = NameKey.Tidy(words).Trim(' ', '(', ')', '[', ']', '-', '+');
        if (label.AsSpan().ContainsAny(NumberText.CurrencySigns) || label is "EUR" or "USD" or "GBP" or "CHF")
            return Money;

        // A quoted percent sign is only shown, and does not multiply by 100.
        if (Units.Find(label) is { } unit and not "%")
            return new(CellKind.Number, unit);
        return Plain;
    }

    public static Cell DateCell(DateTime date) =>
        new(date.TimeOfDay == TimeSpan.Zero ? $"{date:yyyy-MM-dd}" : $"{date:yyyy-MM-dd HH:mm}", CellKind.Date);

    /// <summary>The cell that holds a number in this format.</summary>
    public StoredCell Apply(double value, int column, CellPool pool, int daysLater = 0)
    {
        if (!double.IsFinite(value))
            return new(new Cell("#NUM!", CellKind.Error));
        if (ReferenceEquals(this, Plain))
            return pool.Number(value, column);
        if (Kind == CellKind.Date)
            return new(DateCell(value, daysLater));
        return new(new Cell(value / Divisor, Kind, Unit));
    }

    /// <summary>A number that was stored as text is in the format's unit too.</summary>
    public Cell Apply(Cell text, CellPool pool)
    {
        bool lacksUnit = Kind == CellKind.Number && Unit is not null && text.IsNumber && text.Number.Unit is null;
        return lacksUnit && Divisor == 1 ? pool.Text($"{text.Text} {Unit}") : text;
    }

    private static Cell DateCell(double days, int daysLater)
    {
        const int MostDays = 2_000_000;
        if (days is < 0 or > MostDays)
            return new($"day {days}", CellKind.Date);
        var date = DayZero.AddDays(days + daysLater);
        return days < 1 ? new($"{date:HH:mm:ss}", CellKind.Date) : DateCell(date);
    }

    /// <summary>Programs write a unit without its quotes, as in <c>0.0 mm</c>. No date begins with a digit.</summary>
    private static bool HasLettersAfterDigits(string pattern) =>
        pattern.TrimStart() is ['0' or '#' or '?', ..] && !pattern.Contains(':');

    /// <summary>
    /// The part of a code that is for positive numbers, as its placeholders and the text that is shown as it stands.
    /// </summary>
    private static (string Pattern, string Literal) SplitFirstSection(string code)
    {
        var pattern = new StringBuilder();
        var literal = new StringBuilder();
        var rest = code.AsSpan();
        while (rest is [not ';' and var letter, .. var after])
        {
            rest = after;
            if (letter == '"')
                literal.Append(TakeUntil('"', ref rest));
            else if (letter == '[')
                ReadBracket(TakeUntil(']', ref rest), pattern, literal);
            else if (letter is '\\' or '_' or '*' && !rest.IsEmpty)
            {
                // A backslash shows the next letter. The other two only make room with it.
                literal.Append(letter == '\\' ? rest[..1] : "");
                rest = rest[1..];
            }
            else if (NumberText.CurrencySigns.Contains(letter))
                literal.Append(letter);
            else
                pattern.Append(letter);
        }
        return (pattern.ToString(), literal.ToString());
    }

    /// <summary>Brackets hold a currency as in [$€-407], elapsed time as in [h], or a colour or condition.</summary>
    private static void ReadBracket(ReadOnlySpan<char> content, StringBuilder pattern, StringBuilder literal)
    {
        if (content is ['$', not '-', ..])
            literal.Append('$');
        else if (!content.ContainsAnyExcept(TimeLetters))
            pattern.Append(content);
    }

    private static ReadOnlySpan<char> TakeUntil(char closing, scoped ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOf(closing);
        var taken = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return taken;
    }
}
