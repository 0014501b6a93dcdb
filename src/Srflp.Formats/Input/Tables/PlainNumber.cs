using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

internal enum DecimalMark : byte
{
    /// <summary>A whole number, or one that a workbook stores in binary.</summary>
    None,
    Point,
    Comma,
}

/// <summary>How a number was written.</summary>
/// <param name="Mark">Its decimal mark.</param>
/// <param name="Places">The digits after the mark, or 0 if it is to be shown in its shortest form.</param>
internal readonly record struct Spelling(DecimalMark Mark, byte Places);

/// <summary>
/// A number with no unit and no groups of digits. It needs no object, and a large chart has millions of them.
/// </summary>
internal readonly record struct PlainNumber(double Value, Spelling Spelling)
{
    private const int ExactDigits = 15;
    private const int Longest = 40;

    /// <summary>What <see cref="NumberText.Parse"/> makes of its text.</summary>
    public NumberText Readings =>
        Spelling.Mark switch
        {
            DecimalMark.Point => new(Value, AsThousands, null),
            DecimalMark.Comma => new(AsThousands, Value, null),
            _ => new(Value, Value, null),
        };

    /// <summary>The value if the mark, as in 1.500, may also group thousands.</summary>
    private double? AsThousands =>
        Spelling.Places == 3 && Math.Abs(Value) is >= 1 and < 1000 ? Math.Round(Value * 1000) : null;

    /// <summary>Reads 12, -1.5, 1,5 or 1.5e-3. Anything else, 007 too, is left to <see cref="NumberText"/>.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out PlainNumber number)
    {
        number = default;
        bool isNegative = text is [(byte)'-', ..];
        var rest = isNegative ? text[1..] : text;
        var whole = TakeDigits(ref rest);
        if (text.Length > Longest || whole is [] or [(byte)'0', _, ..])
            return false;

        var mark = DecimalMark.None;
        ReadOnlySpan<byte> fraction = [];
        if (rest is [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
        {
            mark = rest[0] == '.' ? DecimalMark.Point : DecimalMark.Comma;
            rest = rest[1..];
            fraction = TakeDigits(ref rest);
        }
        if (!rest.IsEmpty || whole.Length + fraction.Length > ExactDigits)
            return rest is [] or [(byte)'e' or (byte)'E', ..] && TryParseLong(text, mark, out number);

        // Both terms are exact, so the quotient is correctly rounded.
        double size = Append(Append(0, whole), fraction) / Digits.PowersOfTen[fraction.Length];
        number = new(isNegative ? -size : size, new(mark, (byte)fraction.Length));
        return true;
    }

    public override string ToString()
    {
        bool isWhole = Spelling.Places == 0 && double.IsInteger(Value) && Math.Abs(Value) < Digits.Limit;

        // An integer is written several times faster, but has no -0.
        if (isWhole && !double.IsNegative(Value))
            return ((long)Value).ToString(CultureInfo.InvariantCulture);
        string format = Spelling.Places == 0 ? "G15" : $"F{Spelling.Places}";
        string text = Value.ToString(isWhole ? "F0" : format, CultureInfo.InvariantCulture);
        return Spelling.Mark == DecimalMark.Comma ? text.Replace('.', ',') : text;
    }

    private static bool TryParseLong(ReadOnlySpan<byte> text, DecimalMark mark, out PlainNumber number)
    {
        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        Span<byte> withPoint = stackalloc byte[text.Length];
        text.Replace(withPoint, (byte)',', (byte)'.');
        bool isNumber = double.TryParse(withPoint, Style, CultureInfo.InvariantCulture, out double value);
        number = new(value, new(mark, Places: 0));
        return isNumber && double.IsFinite(value);
    }

    private static ReadOnlySpan<byte> TakeDigits(scoped ref ReadOnlySpan<byte> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit((char)text[count]))
            count++;
        var digits = text[..count];
        text = text[count..];
        return digits;
    }

    private static long Append(long number, ReadOnlySpan<byte> digits)
    {
        foreach (byte digit in digits)
            number = number * 10 + (digit - '0');
        return number;
    }
}
