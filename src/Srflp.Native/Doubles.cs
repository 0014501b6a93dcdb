using System.Globalization;

namespace Srflp.Native;

/// <summary>
/// Between the kernel's decimals and C's doubles. Both ways go through text, since a cast to double can miss the
/// nearest one by a bit, and a cast to decimal keeps only 15 digits.
/// </summary>
internal static class Doubles
{
    // Below this a number with one decimal has at most 15 digits, and its cast is one exact division by ten.
    private const decimal QuickCastLimit = 100_000_000_000_000;
    private const int MaxDecimalChars = 32;

    public static double Nearest(decimal value)
    {
        if (value.Scale <= 1 && Math.Abs(value) < QuickCastLimit)
            return (double)value;
        Span<char> digits = stackalloc char[MaxDecimalChars];
        value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        return double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    public static double NearestOrNaN(decimal? value) => value is { } number ? Nearest(number) : double.NaN;

    /// <summary>A position or a distance. Like a length it keeps 15 digits, so that 0.1 + 0.2 is 0.3.</summary>
    public static decimal ToPosition(double value)
    {
        if (Math.Abs(value) < (double)Positions.Limit)
            return (decimal)value;
        throw new SrflpException($"a position or a distance must be a finite number below 1e18, and one is {value}");
    }

    public static decimal ToDecimal(double value)
    {
        string digits = value.ToString("R", CultureInfo.InvariantCulture);
        return decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
