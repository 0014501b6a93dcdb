using System.Globalization;
using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Text;

/// <summary>A number as people type it, read both with a decimal point and with a decimal comma.</summary>
/// <param name="WithPoint">Its value if the point is the decimal mark, or null if it then is no number.</param>
/// <param name="WithComma">Its value if the comma is.</param>
/// <param name="Unit">The unit that follows it.</param>
internal readonly record struct NumberText(double? WithPoint, double? WithComma, string? Unit)
{
    public const string CurrencySigns = "$€£¥";

    private const string Padding = CurrencySigns + " ";
    private const int Longest = 400;

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Such as 1,500 or 1.500.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The value, where it is good enough to tell the cell's role.</summary>
    public double Roughly => WithPoint ?? WithComma ?? 0;

    /// <summary>Reads text that <see cref="NameKey.Tidy"/> has tidied.</summary>
    public static NumberText Parse(string tidy)
    {
        bool isFullWidth = tidy is [>= '！' and <= '９', ..];
        var text = WithoutTextMarks(isFullWidth ? NameKey.Of(tidy) : tidy);
        text = WithoutSign(text, out double factor).Trim(Padding);
        if (text is not [(>= '0' and <= '9') or '.' or ',', ..])
            return default;

        int digitsEnd = text.LastIndexOfAnyInRange('0', '9') + 1;
        string? unit = null;
        if (text[digitsEnd..] is not ([] or ['.']))
        {
            unit = Units.Find(text[digitsEnd..].Trim().ToString());
            if (unit is null)
                return default;
            text = text[..digitsEnd];
        }
        if (unit == "%")
            factor /= 100;
        double? withPoint = Read(text, decimalMark: '.', groupMark: ',');
        double? withComma = Read(text, decimalMark: ',', groupMark: '.');
        return new(withPoint * factor, withComma * factor, unit);
    }

    /// <summary>Exports write '12 or ="12" to make a spreadsheet keep a number as text.</summary>
    private static ReadOnlySpan<char> WithoutTextMarks(ReadOnlySpan<char> text)
    {
        text = text.TrimStart('\'').Trim(Padding);
        return text is ['=', '"', .. var quoted, '"'] ? quoted : text;
    }

    /// <summary>Accountants write -12 as (12), and SAP writes it as 12-.</summary>
    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> text, out double sign)
    {
        sign = -1;
        if (text is ['(', .. var bracketed, ')'])
            return bracketed;
        if (text is ['-' or '−' or '–', .. var afterMinus])
            return afterMinus;
        if (text is [.. var beforeMinus, '-'])
            return beforeMinus;
        sign = 1;
        return text is ['+', .. var afterPlus] ? afterPlus : text;
    }

    private static double? Read(ReadOnlySpan<char> text, char decimalMark, char groupMark)
    {
        if (text.Length > Longest)
            return null;
        int wholeEnd = text.IndexOfAny(decimalMark, 'e', 'E');
        var whole = wholeEnd < 0 ? text : text[..wholeEnd];
        var rest = text[whole.Length..];
        if (rest.Contains(groupMark))
            return null;
        bool hasGroups = whole.ContainsAnyExceptInRange('0', '9');
        if (hasGroups && (rest.ContainsAny('e', 'E') || !IsGrouped(whole, groupMark)))
            return null;

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char letter in whole)
        {
            if (char.IsAsciiDigit(letter))
                plain[length++] = letter;
        }
        foreach (char letter in rest)
            plain[length++] = letter == decimalMark ? '.' : letter;

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        bool isNumber = double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Digits in threes, or in twos before the last three as in India, with one mark throughout.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char groupMark)
    {
        int leadingDigits = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[leadingDigits];
        if (leadingDigits is 0 or > 3 || whole[0] == '0')
            return false;
        if (mark != groupMark && mark is not (' ' or '\'' or '’'))
            return false;
        var groups = whole[(leadingDigits + 1)..];
        foreach (var range in groups.Split(mark))
        {
            var group = groups[range];
            bool isLast = range.End.Value == groups.Length;
            bool isIndian = group.Length == 2 && mark == ',' && !isLast;
            if (group.ContainsAnyExceptInRange('0', '9') || (group.Length != 3 && !isIndian))
                return false;
        }
        return true;
    }
}
