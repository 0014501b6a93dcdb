using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// A proof of a lower bound, or one case of such a proof: a <see cref="CertificateLeaf"/> or a
/// <see cref="CertificateSplit"/>. docs/certificates.md explains both.
/// </summary>
internal abstract class CertificateNode
{
    /// <param name="scale">What the cost is multiplied by, in the whole units of <see cref="Problem"/>.</param>
    /// <param name="byCentre">The squares of each facility, or null where it has none.</param>
    public static CertificateNode Leaf(BigInteger scale, Squares?[] byCentre) =>
        new CertificateLeaf(scale, byCentre, weightFactor: 1);

    /// <param name="triple">Three different facilities.</param>
    /// <param name="cases">Case k holds where <c>triple[k]</c> is between the other two.</param>
    public static CertificateNode Split(int[] triple, CertificateNode[] cases) => new CertificateSplit(triple, cases);
}

/// <summary>Weighted squares, to be set against a multiple of the cost.</summary>
internal sealed class CertificateLeaf : CertificateNode
{
    public CertificateLeaf(BigInteger scale, Squares?[] byCentre, BigInteger weightFactor)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scale);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(weightFactor);
        Scale = scale;
        WeightFactor = weightFactor;
        ByCentre = [.. byCentre];
        foreach (var (centre, squares) in ByCentre.Index())
        {
            if (squares is not null && (squares.Centre != centre || squares.FacilityCount != ByCentre.Count))
                throw new ArgumentException($"the squares at {centre} belong elsewhere", nameof(byCentre));
        }
    }

    public BigInteger Scale { get; }

    /// <summary>
    /// Every weight counts this many times. It is 1, unless a file's scale would be a fraction in the problem's units.
    /// </summary>
    public BigInteger WeightFactor { get; }

    public IReadOnlyList<Squares?> ByCentre { get; }

    /// <summary>Its uses of the rules. <see cref="WeightFactor"/> does not apply to their weights.</summary>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];
}

/// <summary>Three proofs, one for each facility of a triple as the middle one.</summary>
internal sealed class CertificateSplit : CertificateNode
{
    public CertificateSplit(int[] triple, CertificateNode[] cases)
    {
        if (triple.Length != 3 || triple.Distinct().Count() != 3 || cases.Length != 3)
            throw new ArgumentException("a split needs three different facilities and three cases");
        Triple = [.. triple];
        Cases = [.. cases];
    }

    public IReadOnlyList<int> Triple { get; }

    public IReadOnlyList<CertificateNode> Cases { get; }
}
