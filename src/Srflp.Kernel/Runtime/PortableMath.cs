namespace Srflp.Runtime;

/// <summary>
/// Logarithms and powers to about nine digits. The platform's own differ in their last bits from one system to the
/// next, and a seed must mean the same everywhere.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int Terms = 10;

    /// <summary>The natural logarithm of a positive number.</summary>
    public static double Log(double value)
    {
        int exponent = Math.ILogB(value);
        double mantissa = Math.ScaleB(value, -exponent);

        // log m = 2 (z + z^3 / 3 + z^5 / 5 + ...), where z = (m - 1) / (m + 1) is below a third.
        double z = (mantissa - 1) / (mantissa + 1);
        double series = 0;
        for (int term = Terms - 1; term >= 0; term--)
            series = series * z * z + 1.0 / (2 * term + 1);
        return exponent * Ln2 + 2 * z * series;
    }

    /// <summary>
    /// The logarithm of a positive number to within 0.06, and quickly. A float's bits, read as a whole number, grow by
    /// the same amount with each doubling.
    /// </summary>
    public static double RoughLog(float value)
    {
        const double BitsPerDoubling = 1 << 23;
        int bitsAboveOne = BitConverter.SingleToInt32Bits(value) - BitConverter.SingleToInt32Bits(1);
        return bitsAboveOne * (Ln2 / BitsPerDoubling);
    }

    public static double Exp(double value)
    {
        double doublings = Math.Round(value / Ln2);
        double rest = value - doublings * Ln2;
        double series = 1;
        for (int term = Terms; term >= 1; term--)
            series = 1 + series * rest / term;
        return Math.ScaleB(series, (int)doublings);
    }

    /// <summary>The number that is a share of the way from one positive number to another, in equal ratios.</summary>
    public static double Between(double from, double to, double share) => from * Exp(share * Log(to / from));
}
