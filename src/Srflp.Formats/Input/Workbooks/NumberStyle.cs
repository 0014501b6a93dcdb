using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>What a section of a format says: that a number is a date, a percentage, money, or in a unit.</summary>
/// <param name="Kind">The kind of the cells that have it.</param>
/// <param name="Unit">The known unit that it shows.</param>
/// <param name="Divisor">What the stored number is divided by before it is shown with its unit.</param>
/// <param name="IsClock">Whether it shows a time and no day.</param>
internal sealed record NumberStyle(CellKind Kind, string? Unit = null, double Divisor = 1, bool IsClock = false)
{
    public static readonly NumberStyle Plain = new(CellKind.Number);
    public static readonly NumberStyle Date = new(CellKind.Date);
    public static readonly NumberStyle Clock = new(CellKind.Date, IsClock: true);
    public static readonly NumberStyle Percentage = new(CellKind.Percentage, "%");
    public static readonly NumberStyle Money = new(CellKind.Money);

    private const double Million = 1e6;

    private static readonly char[] BetweenWords = [.. " ()[]:=,;+-"];

    public bool HasUnit => Kind == CellKind.Number && Unit is not null;

    /// <summary>The style that shows these words before and after a number.</summary>
    public static NumberStyle Labelled(string before, string after, double divisor = 1)
    {
        string[] wordsBefore = WordsOf(before);
        string[] wordsAfter = WordsOf(after);
        if (wordsBefore.Concat(wordsAfter).Any(IsCurrency))
            return Money;

        // After a number that is shown in millions, "m" or "MM" says just that.
        if (divisor >= Million)
            return Plain;
        string? unit = UnitAfter(wordsAfter) ?? UnitBefore(wordsBefore);
        return unit is null ? Plain : new(CellKind.Number, unit, divisor);
    }

    /// <summary>The cell that holds a number in this style.</summary>
    public StoredCell Apply(double value, int column, CellPool pool, int daysLater = 0)
    {
        if (!double.IsFinite(value))
            return new(new Cell("#NUM!", CellKind.Error));
        if (ReferenceEquals(this, Plain))
            return pool.Number(value, column);
        if (Kind == CellKind.Date)
            return new(DateCells.OfDays(value, IsClock, daysLater));
        return new(new Cell(value / Divisor, Kind, Unit));
    }

    private static string[] WordsOf(string text) =>
        NameKey.Tidy(text).Split(BetweenWords, StringSplitOptions.RemoveEmptyEntries);

    private static bool IsCurrency(string word) =>
        word.AsSpan().ContainsAny(NumberText.CurrencySigns) || word is "EUR" or "USD" or "GBP" or "CHF";

    /// <summary>The unit of "2500 mm" or "2500 mm long", and none for "5 in stock" or "2 m per second".</summary>
    private static string? UnitAfter(string[] words)
    {
        if (words is [] or ["in", _, ..] or [_, "per" or "pro" or ['/', ..], ..])
            return null;

        // A quoted percent sign is only shown, and does not multiply by 100.
        return Units.Find(words[0]) is { } unit and not "%" ? unit : null;
    }

    /// <summary>Only a unit's symbol counts there, as in "Length (mm): 2500". "M 1" and "Unit 1" are names.</summary>
    private static string? UnitBefore(string[] words) =>
        words is [.., not ("in" or "%") and var last] && Units.Find(last) == last ? last : null;
}
