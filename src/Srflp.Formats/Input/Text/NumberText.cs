using System.Globalization;
using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Text;

/// <summary>A number as people type it, read both with a decimal point and with a decimal comma.</summary>
/// <param name="WithPoint">Its value if the point is the decimal mark, or null if it then is no number.</param>
/// <param name="WithComma">Its value if the comma is.</param>
/// <param name="Unit">The unit that follows it.</param>
internal readonly record struct NumberText(double? WithPoint, double? WithComma, string? Unit)
{
    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Such as 1,500 or 1.500.</summary>
    public bool IsAmbiguous => WithPoint is { } a && WithComma is { } b && a != b;

    /// <summary>The value, where it is good enough to tell the cell's role.</summary>
    public double Roughly => WithPoint ?? WithComma ?? 0;

    public static NumberText Parse(string tidy)
    {
        if (tidy is [>= '！' and <= '９', ..])
            tidy = NameKey.Of(tidy);
        var text = tidy.AsSpan().TrimStart('\'').Trim("$€£¥ ");
        if (text is ['=', '"', .. var quoted, '"'])
            text = quoted;
        double factor = 1;
        if (text is ['(', .. var debit, ')'])
        {
            text = debit;
            factor = -1;
        }
        else if (text is ['-' or '−' or '–', .. var negative])
        {
            text = negative;
            factor = -1;
        }
        else if (text is [.. var trailing, '-'])
        {
            text = trailing;
            factor = -1;
        }
        else if (text is ['+', .. var positive])
        {
            text = positive;
        }
        text = text.Trim("$€£¥ ");
        if (text is not [(>= '0' and <= '9') or '.' or ',', ..])
            return default;

        int stop = text.LastIndexOfAnyInRange('0', '9') + 1;
        string? unit = null;
        if (text[stop..] is not ([] or ['.']))
        {
            unit = Units.Find(text[stop..].Trim().ToString());
            if (unit is null)
                return default;
            text = text[..stop];
        }
        if (unit == "%")
            factor /= 100;
        return new(Read(text, '.', ',') * factor, Read(text, ',', '.') * factor, unit);
    }

    private static double? Read(ReadOnlySpan<char> text, char mark, char group)
    {
        if (text.Length > 400)
            return null;
        int stop = text.IndexOfAny(mark, 'e', 'E');
        var whole = stop < 0 ? text : text[..stop];
        if (whole.ContainsAnyExceptInRange('0', '9') && !IsGrouped(whole, group))
            return null;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (at >= whole.Length && text[at] == group)
                return null;
            if (at >= whole.Length || char.IsAsciiDigit(text[at]))
                plain[length++] = text[at] == mark ? '.' : text[at];
        }
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return
            double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>Digits in threes, or in twos before the last three as in India, with one mark throughout.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char group)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || (mark != group && mark is not (' ' or '\'' or '’')))
            return false;
        var rest = whole[(first + 1)..];
        foreach (var range in rest.Split(mark))
        {
            var part = rest[range];
            if (
                part.ContainsAnyExceptInRange('0', '9')
                || (part.Length != 3 && (part.Length != 2 || mark != ',' || range.End.Value == rest.Length))
            )
                return false;
        }
        return true;
    }
}
