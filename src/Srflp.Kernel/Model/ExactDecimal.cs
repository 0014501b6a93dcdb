namespace Srflp;

/// <summary>Doubles as the decimals that they were written as, so that 0.1 and 0.2 make 0.3.</summary>
internal static class ExactDecimal
{
    /// <summary>The decimal of a value below <see cref="Digits.Limit"/>.</summary>
    public static decimal Of(double value)
    {
        var digits = Digits.Of(value);
        return Digits.ToDecimal(digits.Mantissa, digits.Places);
    }
}
