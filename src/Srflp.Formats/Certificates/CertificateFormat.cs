using System.Globalization;
using System.Numerics;

namespace Srflp.Formats.Certificates;

/// <summary>What the reader and the writer of certificates share. docs/certificates.md has the format.</summary>
internal static class CertificateFormat
{
    /// <summary>The format of a proof for one row, and nothing else.</summary>
    public const int Plain = 1;

    /// <summary>The format that may have further parts, such as the prices for two rows.</summary>
    public const int WithParts = 2;

    /// <summary>How many of the problem's whole units make a flow of 1 in the file's units.</summary>
    public static BigInteger UnitsPerFlow(Instance instance) => BigInteger.Pow(10, instance.Scale.FlowPlaces);

    /// <summary>
    /// How many of the problem's whole units make a cost of 1 in the file's units. A scale in a file is this many
    /// times the scale in the kernel.
    /// </summary>
    public static BigInteger UnitsPerCost(Instance instance) => BigInteger.Pow(10, CostPlaces(instance));

    /// <summary>A doubled cost in the problem's units as a plain number in the file's, however long.</summary>
    public static string CostText(Instance instance, BigInteger twiceCost)
    {
        // Halving is multiplying by 5, with one more decimal place.
        int places = CostPlaces(instance) + 1;
        string digits = BigInteger.Abs(5 * twiceCost).ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string sign = twiceCost < 0 ? "-" : "";
        string whole = digits[..^places];
        string fraction = digits[^places..].TrimEnd('0');
        return fraction == "" ? sign + whole : $"{sign}{whole}.{fraction}";
    }

    /// <summary>The same as a number. No true bound is too high for that, but a worthless one may be too low.</summary>
    public static decimal Cost(Instance instance, BigInteger twiceCost)
    {
        if (twiceCost < long.MinValue)
            throw new SrflpException("the certificate's bound is too far below 0 for a cost", Failure.LimitExceeded);
        return instance.Scale.Cost((long)twiceCost);
    }

    private static int CostPlaces(Instance instance) => instance.Scale.LengthPlaces + instance.Scale.FlowPlaces;
}
