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

    /// <summary>What a facility pays if so much of it is faced, rounded up.</summary>
    public long PriceOf(int facility, long length) =>
        (long)CertificateCheck.DivideRoundingUp(length * Scaled[facility], Scale);

    /// <summary>
    /// Twice a cost that no layout on two rows is below, given the same for one row. It is true for any prices, since
    /// a pair that gains more by facing than its prices cover is charged the difference.
    /// </summary>
    public BigInteger TwiceBound(Problem problem, BigInteger twiceRowBound)
    {
        if (problem.HasNegativeFlow || Scaled.Count != problem.Count)
            throw new ArgumentException("prices need one facility each, and no negative flow");
        var (scaledGain, divisor) = ScaledGain(problem);

        // Some best layout has whole doubled centres, so its doubled cost is a multiple of this.
        BigInteger unit = BigInteger.Max(CertificateCheck.CostUnit(problem), 1);
        BigInteger scale = Scale * divisor;
        BigInteger units = CertificateCheck.DivideRoundingUp(scale * twiceRowBound - 2 * scaledGain, 2 * scale * unit);
        return BigInteger.Max(units * unit, 0);
    }

    /// <summary>
    /// The most that all pairs gain by facing, as an exact fraction: any rounding would depend on the units.
    /// </summary>
    private (BigInteger Numerator, BigInteger Divisor) ScaledGain(Problem problem)
    {
        BigInteger numerator = 0;
        BigInteger divisor = 1;
        for (int facility = 0; facility < problem.Count; facility++)
        {
            BigInteger length = problem.Lengths[facility];
            BigInteger ownDivisor = 4 * length;
            BigInteger own = Scaled[facility] * length * ownDivisor;
            foreach (var (other, flow) in problem.Rows.From(facility))
            {
                bool isShorter = (problem.Lengths[other], other).CompareTo((problem.Lengths[facility], facility)) < 0;
                if (isShorter)
                    own += Shortfall(problem, facility, other, flow);
            }
            BigInteger common = BigInteger.GreatestCommonDivisor(divisor, ownDivisor);
            numerator = numerator * (ownDivisor / common) + own * (divisor / common);
            divisor *= ownDivisor / common;
        }
        return (numerator, divisor);
    }

    // A pair gains most if the longer one faces all of the shorter: flow x (3 longer^2 + shorter^2) / (4 longer).
    // The answer is what its prices leave of that, times 4 x longer x Scale.
    private BigInteger Shortfall(Problem problem, int longerOne, int shorterOne, long flow)
    {
        BigInteger longer = problem.Lengths[longerOne];
        BigInteger shorter = problem.Lengths[shorterOne];
        BigInteger gain = Scale * flow * (3 * longer * longer + shorter * shorter);
        BigInteger covered = 4 * longer * (Scaled[longerOne] + Scaled[shorterOne]) * shorter;
        return BigInteger.Max(gain - covered, 0);
    }
}
