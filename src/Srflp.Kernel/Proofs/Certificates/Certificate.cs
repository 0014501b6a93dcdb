using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>All that a certificate holds.</summary>
/// <param name="Proof">The proof of a lower bound for one row.</param>
internal sealed record Certificate(CertificateNode Proof)
{
    /// <summary>What turns that into a good bound for two rows. Null in a certificate that was made for one.</summary>
    public FacingPrices? Prices { get; init; }

    /// <summary>
    /// If the proof uses rules, the row whose pieces it speaks of. That is made from the user's rules, and is never
    /// read from a file.
    /// </summary>
    public RuledRow? Row { get; init; }

    /// <summary>Whether the file has a proof under rules, which was passed over because the user gave none.</summary>
    public bool LacksItsRules { get; init; }

    /// <summary>The units of the proof and of its bound.</summary>
    public Scale ScaleOn(Instance instance) => Row?.Scale ?? instance.Scale;

    /// <summary>
    /// Twice the bound that it proves on the user's floor, however weak, in the units of <see cref="ScaleOn"/>. It is
    /// true even if the certificate was made for another floor.
    /// </summary>
    /// <exception cref="SrflpException">There are two rows and a negative flow.</exception>
    public BigInteger TwiceBound(Instance instance, Floor floor, int threads)
    {
        if (Row is not null)
        {
            if (floor.HasTwoRows)
                throw new ArgumentException("a proof under rules is for one row", nameof(floor));
            return CertificateCheck.TwiceBound(Row, Proof, threads);
        }
        if (floor.HasTwoRows && instance.HasNegativeFlow)
            throw NoneForNegativeFlows();
        BigInteger onOneRow = CertificateCheck.TwiceBound(instance, Proof, threads);
        if (!floor.HasTwoRows)
            return onOneRow;
        return (Prices ?? FacingPrices.Zero(instance.Count)).TwiceBound(instance.Problem, onOneRow);
    }

    public static SrflpException NoneForNegativeFlows() =>
        new("on two rows a certificate proves nothing if a flow is negative");
}
