using System.Numerics;
using Srflp.Proofs.Certificates;

namespace Srflp.Formats.Certificates;

/// <summary>What the reader and the writer of certificates share. docs/certificates.md has the format.</summary>
internal static class CertificateFormat
{
    /// <summary>The format of a proof for one row, and nothing else.</summary>
    public const int Plain = 1;

    /// <summary>
    /// The format that may have further parts, such as the prices for two rows or a proof under rules.
    /// </summary>
    public const int WithParts = 2;

    /// <summary>How many of the problem's whole units make a flow of 1 in the file's units.</summary>
    public static BigInteger UnitsPerFlow(Instance instance) => BigInteger.Pow(10, instance.Scale.FlowPlaces);

    /// <summary>
    /// How many of the problem's whole units make a cost of 1 in the file's units. A scale in a file is this many
    /// times the scale in the kernel.
    /// </summary>
    public static BigInteger UnitsPerCost(Scale scale) => BigInteger.Pow(10, scale.LengthPlaces + scale.FlowPlaces);

    /// <summary>How many of the problem's whole units make an amount of 1 in the file's units.</summary>
    public static BigInteger UnitsPer(Amount amount, Scale scale) =>
        amount == Amount.Length ? BigInteger.Pow(10, scale.LengthPlaces) : 1;

    /// <summary>What a file calls an <see cref="Amount"/> or a <see cref="Part"/>.</summary>
    public static string Word<TChoice>(TChoice choice)
        where TChoice : struct, Enum => choice.ToString().ToLowerInvariant();
}
