using System.Globalization;
using System.Text;

namespace Srflp.Formats.Input.Numeric;

/// <summary>Numbers as programs write them: with a decimal point, and no groups of digits.</summary>
internal static class NumberToken
{
    private const int ExactDigits = 15;
    private const int LongestFortran = 64;
    private const byte EndOfDosFile = 0x1A;

    public static bool IsBlank(byte letter) => letter is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r') or EndOfDosFile;

    public static bool IsSeparator(byte letter) => IsBlank(letter) || letter is (byte)',' or (byte)';';

    /// <summary>Reads a finite number.</summary>
    public static bool TryParse(ReadOnlySpan<byte> token, out double value) =>
        TryParseShort(token, out value) || TryParseAny(token, out value) || TryParseFortran(token, out value);

    /// <summary>Whether the token is what programs put on a diagonal that has no meaning, such as inf or NaN.</summary>
    public static bool IsDiagonalFiller(ReadOnlySpan<byte> token) =>
        IsMissing(token) || IsWord(token, "inf") || IsWord(token, "infinity");

    /// <summary>Whether the token is what NumPy, MATLAB or R write for a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> token) => IsWord(token, "nan") || IsWord(token, "na");

    /// <summary>
    /// Whether the token, like 1.500, is a whole number to a reader who groups thousands with points.
    /// </summary>
    public static bool MayBeGrouped(ReadOnlySpan<byte> token) =>
        token.TrimStart((byte)'-') is [not (byte)'0', .., (byte)'.', _, _, _] and { Length: <= 7 } digits
        && !digits.ContainsAny("eEdD"u8);

    private static bool IsWord(ReadOnlySpan<byte> token, string word) =>
        Ascii.EqualsIgnoreCase(token.TrimStart("+-"u8), word);

    /// <summary>The common case of a few digits, perhaps with a point among them.</summary>
    private static bool TryParseShort(ReadOnlySpan<byte> token, out double value)
    {
        value = 0;
        if (token.Length is 0 or > ExactDigits)
            return false;
        long mantissa = 0;
        int places = -1;
        for (int at = 0; at < token.Length; at++)
        {
            if (char.IsAsciiDigit((char)token[at]))
                mantissa = mantissa * 10 + (token[at] - '0');
            else if (token[at] == '.' && places < 0 && at > 0)
                places = token.Length - at - 1;
            else
                return false;
        }

        // Both terms are exact, so the quotient is correctly rounded.
        value = places < 0 ? mantissa : mantissa / Digits.PowersOfTen[places];
        return true;
    }

    private static bool TryParseAny(ReadOnlySpan<byte> token, out double value) =>
        double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Fortran writes 1.5D+03, and leaves the letter out of a long exponent, as in 0.15-100.</summary>
    private static bool TryParseFortran(ReadOnlySpan<byte> token, out double value)
    {
        value = 0;
        if (token.Length > LongestFortran)
            return false;
        int letter = token.IndexOfAny("dD"u8);
        if (letter > 0)
            return TryParseParts(token[..letter], token[(letter + 1)..], out value);
        bool hasLongExponent = token is [_, .., (byte)'+' or (byte)'-', _, _, _] && token.Contains((byte)'.');
        return hasLongExponent && TryParseParts(token[..^4], token[^4..], out value);
    }

    private static bool TryParseParts(ReadOnlySpan<byte> mantissa, ReadOnlySpan<byte> exponent, out double value) =>
        TryParseAny([.. mantissa, (byte)'e', .. exponent], out value);
}
