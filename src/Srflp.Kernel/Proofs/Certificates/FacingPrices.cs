using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// What each facility pays for each unit of its length that another faces across an aisle. With a bound for one row
/// they give a bound for two, if no flow is negative. docs/certificates.md has the argument.
/// </summary>
internal sealed class FacingPrices
{
    /// <param name="scale">What the prices are multiplied by.</param>
    /// <param name="scaled">By facility, in the problem's units of flow.</param>
    public FacingPrices(BigInteger scale, IEnumerable<BigInteger> scaled)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scale);
        Scale = scale;
        Scaled = [.. scaled];
        if (Scaled.Any(price => price < 0))
            throw new ArgumentException("a price cannot be negative", nameof(scaled));
    }

    public BigInteger Scale { get; }

    public IReadOnlyList<BigInteger> Scaled { get; }

    public static FacingPrices Zero(int count) => new(scale: 1, new BigInteger[count]);

    /// <summary>
    /// Twice a cost that no layout on two rows is below, given the same for one row. It is true for any prices, since
    /// a pair that gains more by facing than its prices cover is charged the difference.
    /// </summary>
    public BigInteger TwiceBound(Problem problem, BigInteger twiceRowBound)
    {
        if (problem.HasNegativeFlow || Scaled.Count != problem.Count)
            throw new ArgumentException("prices need one facility each, and no negative flow");
        BigInteger scaledGain = 0;
        for (int facility = 0; facility < problem.Count; facility++)
        {
            scaledGain += Scaled[facility] * problem.Lengths[facility];
            foreach (var (other, flow) in problem.Rows.From(facility))
            {
                if (other < facility)
                    scaledGain += ScaledShortfall(problem, facility, other, flow);
            }
        }

        // Some best layout has whole doubled centres, so its doubled cost is a multiple of this.
        BigInteger unit = BigInteger.Max(CertificateCheck.CostUnit(problem), 1);
        BigInteger units = CertificateCheck.DivideRoundingUp(Scale * twiceRowBound - 2 * scaledGain, 2 * Scale * unit);
        return BigInteger.Max(units * unit, 0);
    }

    // A pair gains most if the longer one faces all of the shorter: flow x (3 longer^2 + shorter^2) / (4 longer).
    private BigInteger ScaledShortfall(Problem problem, int one, int other, long flow)
    {
        BigInteger longer = Math.Max(problem.Lengths[one], problem.Lengths[other]);
        BigInteger shorter = Math.Min(problem.Lengths[one], problem.Lengths[other]);
        BigInteger squares = 3 * longer * longer + shorter * shorter;
        BigInteger gain = CertificateCheck.DivideRoundingUp(Scale * flow * squares, 4 * longer);
        BigInteger covered = (Scaled[one] + Scaled[other]) * shorter;
        return BigInteger.Max(gain - covered, 0);
    }
}
