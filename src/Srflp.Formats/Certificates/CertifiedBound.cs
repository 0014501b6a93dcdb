using System.Globalization;
using System.Numerics;

namespace Srflp.Formats.Certificates;

/// <summary>The bound that a certificate proves. A worthless one may have any number of digits.</summary>
internal sealed class CertifiedBound(BigInteger twiceCost, Scale units)
{
    /// <summary>A plain number in the file's units, however long.</summary>
    public string Text()
    {
        // Halving is multiplying by 5, with one more decimal place.
        int places = units.LengthPlaces + units.FlowPlaces + 1;
        string digits = BigInteger.Abs(5 * twiceCost).ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string sign = twiceCost < 0 ? "-" : "";
        string whole = digits[..^places];
        string fraction = digits[^places..].TrimEnd('0');
        return fraction == "" ? sign + whole : $"{sign}{whole}.{fraction}";
    }

    /// <summary>The same as a number.</summary>
    public decimal Cost()
    {
        if (twiceCost < long.MinValue)
            throw new SrflpException("the certificate's bound is too far below 0 for a cost", Failure.LimitExceeded);

        // Rules that cannot hold make any bound true, and a lower one is true too.
        return units.Cost((long)BigInteger.Min(twiceCost, long.MaxValue));
    }
}
