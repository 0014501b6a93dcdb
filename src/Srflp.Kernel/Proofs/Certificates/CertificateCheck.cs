using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// Works out the lower bound that a certificate proves, in whole numbers. Whatever its squares and weights are, the
/// bound is true: bad ones only make it weak. docs/certificates.md has the argument.
/// </summary>
/// <remarks>
/// A layout's cost has two parts. The touching cost is what it would be if every two facilities were neighbours. The
/// rest is the sum, over all triples, of the middle one's length x the flow between the outer two. A leaf bounds the
/// rest.
/// </remarks>
internal static class CertificateCheck
{
    // No doubled cost is this large, so a bound stays true when it is raised to minus this.
    private const long BeyondAnyCost = 1L << 62;

    // The bytes that a BigInteger takes besides its digits.
    private const int BigIntegerOverhead = 40;

    /// <summary>Twice a cost, in the problem's units, below which no layout with these middles can be.</summary>
    public static long TwiceBound(
        Problem problem,
        CertificateNode proof,
        Middles middles,
        int threads,
        CancellationToken cancellation = default
    )
    {
        BigInteger twice = TwiceBound(problem, proof, middles, threads, unitWithoutFlows: 1, cancellation);
        return (long)BigInteger.Clamp(twice, -BeyondAnyCost, BeyondAnyCost);
    }

    /// <summary>Twice the bound for all layouts, however weak it is, in the units of the instance's problem.</summary>
    public static BigInteger TwiceBound(Instance instance, CertificateNode proof, int threads)
    {
        var oneInFile = BigInteger.Pow(10, instance.Scale.LengthPlaces + instance.Scale.FlowPlaces);
        return TwiceBound(instance.Problem, proof, Middles.Any, threads, oneInFile, CancellationToken.None);
    }

    /// <summary>The same for the layouts that obey a row's rules, in the units of that row.</summary>
    public static BigInteger TwiceBound(RuledRow row, CertificateNode proof, int threads)
    {
        var oneInFile = BigInteger.Pow(10, row.Scale.LengthPlaces + row.Scale.FlowPlaces);
        return TwiceBound(row.Problem, proof, row.Middles, threads, oneInFile, CancellationToken.None);
    }

    /// <summary>Whether every number that <see cref="LeafCheck{T}"/> forms for this leaf fits 128 bits.</summary>
    public static bool FitsInt128(Problem problem, CertificateLeaf leaf) => SizeLimit(problem, leaf) <= Int128.MaxValue;

    private static BigInteger TwiceBound(
        Problem problem,
        CertificateNode proof,
        Middles middles,
        int threads,
        BigInteger unitWithoutFlows,
        CancellationToken cancellation
    )
    {
        BigInteger unit = CostUnit(problem, middles.Row);
        if (unit.IsZero)
            unit = unitWithoutFlows;
        return TwiceTouchingCost(problem) + 2 * unit * UnitsProved(proof, middles);

        BigInteger UnitsProved(CertificateNode node, Middles allowed)
        {
            if (node is CertificateSplit split)
                return PossibleCases(split, allowed, problem.Count).Min(each => UnitsProved(each.Node, each.Middles));
            var leaf = (CertificateLeaf)node;
            return DivideRoundingUp(ScaledBound(problem, leaf, allowed, threads, cancellation), leaf.Scale * unit);
        }
    }

    /// <summary>The cases that some layout may fall under. There is always one.</summary>
    private static IEnumerable<(CertificateNode Node, Middles Middles)> PossibleCases(
        CertificateSplit split,
        Middles middles,
        int count
    )
    {
        if (split.Triple.Any(facility => facility < 0 || facility >= count))
            throw new ArgumentException("a split names a facility that does not exist");
        for (int index = 0; index < 3; index++)
        {
            int middle = split.Triple[index];
            int a = split.Triple[(index + 1) % 3];
            int b = split.Triple[(index + 2) % 3];
            if (middles.Allows(middle, a, b))
                yield return (split.Cases[index], middles.With(middle, a, b));
        }
    }

    private static BigInteger ScaledBound(
        Problem problem,
        CertificateLeaf leaf,
        Middles middles,
        int threads,
        CancellationToken cancellation
    )
    {
        if (leaf.ByCentre.Count != problem.Count)
            throw new ArgumentException("the certificate is for another number of facilities");
        if (leaf.Conditions.Any(condition => middles.Row is not { } row || !condition.Suits(row)))
            throw new ArgumentException("a condition does not suit the rules");
        BigInteger sizeLimit = SizeLimit(problem, leaf);
        if (FitsInt128(problem, leaf))
            return new LeafCheck<Int128>(problem, leaf, middles, sizeLimit).ScaledBound(threads, cancellation);

        int bytesPerNumber = BigIntegerOverhead + sizeLimit.GetByteCount();
        int batchSize = LeafCheck<BigInteger>.BatchBytes / bytesPerNumber;
        return new LeafCheck<BigInteger>(problem, leaf, middles, sizeLimit, batchSize).ScaledBound(
            threads,
            cancellation
        );
    }

    /// <summary>
    /// More than the size of any charge, price or allowance, and of any sum of one price a triple. A square's charges
    /// on all its pairs come to at most weight x (sum of its coefficients' sizes)^2, and so does its allowance. The
    /// factor 2 covers the doubled weight x coefficient on the way to a charge. A condition charges three times each
    /// size and twice its limit, and neither the sizes together nor a limit pass the row's length or its count.
    /// </summary>
    private static BigInteger SizeLimit(Problem problem, CertificateLeaf leaf)
    {
        BigInteger largestCost = leaf.Scale * problem.Lengths.Max() * Math.Max(1, problem.LargestFlow);
        BigInteger squares = 1;
        foreach (var ofCentre in leaf.ByCentre)
            squares += ofCentre?.SizeLimit ?? 0;
        BigInteger weights = leaf.Conditions.Aggregate(BigInteger.Zero, (sum, each) =>
            sum + BigInteger.Abs(each.Weight)
        );
        BigInteger conditions = 8 * weights * (problem.RowLength + problem.Count);
        return BigInteger.Pow(problem.Count, 3) * largestCost + 2 * leaf.WeightFactor * squares + conditions;
    }

    /// <summary>
    /// The sum over triples is a whole multiple of this in every layout without gaps. Under rules in metres, it is so
    /// for some best positions of every order.
    /// </summary>
    public static BigInteger CostUnit(Problem problem, RuledRow? row = null)
    {
        BigInteger lengthUnit = 0;
        foreach (long length in row?[Amount.Length].Numbers ?? problem.Lengths)
            lengthUnit = BigInteger.GreatestCommonDivisor(lengthUnit, length);
        BigInteger flowUnit = 0;
        for (int a = 0; a < problem.Count; a++)
        {
            for (int b = 0; b < a && !flowUnit.IsOne; b++)
                flowUnit = BigInteger.GreatestCommonDivisor(flowUnit, problem.Flows[a, b]);
        }
        return lengthUnit * flowUnit;
    }

    private static Int128 TwiceTouchingCost(Problem problem)
    {
        Int128 sum = 0;
        for (int a = 0; a < problem.Count; a++)
        {
            for (int b = 0; b < a; b++)
                sum = checked(sum + (Int128)problem.Flows[a, b] * (problem.Lengths[a] + problem.Lengths[b]));
        }
        return sum;
    }

    public static BigInteger DivideRoundingUp(BigInteger number, BigInteger positiveDivisor)
    {
        var (towardsZero, remainder) = BigInteger.DivRem(number, positiveDivisor);
        return remainder > 0 ? towardsZero + 1 : towardsZero;
    }
}
