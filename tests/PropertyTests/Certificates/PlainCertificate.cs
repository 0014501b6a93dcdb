using System.Numerics;
using Srflp.Proofs.Certificates;

namespace Srflp.Tests;

internal sealed record PlainSquare(int Centre, BigInteger Weight, int[] Facilities, BigInteger[] Coefficients);

/// <summary>A certificate and its bound, straight from the definition. It shares no code with the check.</summary>
internal abstract record PlainCertificate
{
    public static IEnumerable<int[]> Triples(int count) =>
        from i in Enumerable.Range(0, count)
        from j in Enumerable.Range(0, count)
        from k in Enumerable.Range(0, count)
        where i < j && j < k
        select new[] { i, j, k };

    /// <param name="plain">The instance.</param>
    /// <param name="mayBeMiddle">Takes a rising triple and one of its facilities.</param>
    public BigInteger TwiceBound(Plain plain, Func<int[], int, bool> mayBeMiddle)
    {
        BigInteger twiceTouching = 0;
        BigInteger flowUnit = 0;
        for (int a = 0; a < plain.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                twiceTouching += (BigInteger)plain.Flows[a, b] * (plain.Lengths[a] + plain.Lengths[b]);
                flowUnit = BigInteger.GreatestCommonDivisor(flowUnit, plain.Flows[a, b]);
            }
        }
        var lengthUnit = plain.Lengths.Aggregate(BigInteger.Zero, (unit, length) =>
            BigInteger.GreatestCommonDivisor(unit, length)
        );
        BigInteger unit = BigInteger.Max(1, lengthUnit * flowUnit);
        return twiceTouching + 2 * unit * Units(plain, unit, mayBeMiddle);
    }

    public abstract CertificateNode ToNode(int count);

    /// <summary>The bound on the sum over triples, rounded up to whole units.</summary>
    public abstract BigInteger Units(Plain plain, BigInteger unit, Func<int[], int, bool> mayBeMiddle);
}

internal sealed record PlainSplit(int[] Triple, PlainCertificate[] Cases) : PlainCertificate
{
    public override CertificateNode ToNode(int count) =>
        CertificateNode.Split(Triple, Array.ConvertAll(Cases, each => each.ToNode(count)));

    public override BigInteger Units(Plain plain, BigInteger unit, Func<int[], int, bool> mayBeMiddle)
    {
        int[] rising = [.. Triple.Order()];
        List<BigInteger> bounds = [];
        foreach (var (middle, proof) in Triple.Zip(Cases))
        {
            if (mayBeMiddle(rising, middle))
                bounds.Add(proof.Units(plain, unit, InThisCase));

            bool InThisCase(int[] triple, int candidate) =>
                triple.SequenceEqual(rising) ? candidate == middle : mayBeMiddle(triple, candidate);
        }
        return bounds.Min();
    }
}

internal sealed record PlainLeaf(BigInteger Scale, PlainSquare[] AllSquares) : PlainCertificate
{
    public override CertificateNode ToNode(int count)
    {
        var byCentre = new Squares?[count];
        foreach (var square in AllSquares)
        {
            byCentre[square.Centre] ??= new Squares(count, square.Centre);
            byCentre[square.Centre]!.Add(square.Weight, square.Facilities, square.Coefficients);
        }
        return CertificateNode.Leaf(Scale, byCentre);
    }

    public override BigInteger Units(Plain plain, BigInteger unit, Func<int[], int, bool> mayBeMiddle)
    {
        // rest[r, i, j] is the coefficient of side(i) x side(j), seen from r, once the squares are subtracted.
        int n = plain.Count;
        var rest = new BigInteger[n, n, n];
        BigInteger total = 0;
        foreach (var (centre, weight, facilities, coefficients) in AllSquares)
        {
            bool sumIsOdd = coefficients.Count(coefficient => !coefficient.IsEven) % 2 == 1;
            total += sumIsOdd ? weight : 0;
            for (int a = 0; a < facilities.Length; a++)
            {
                total -= weight * coefficients[a] * coefficients[a];
                for (int b = 0; b < facilities.Length; b++)
                    rest[centre, facilities[a], facilities[b]] -= 2 * weight * coefficients[a] * coefficients[b];
            }
        }
        foreach (int[] triple in Triples(n))
        {
            List<BigInteger> possible = [];
            foreach (int middle in triple)
            {
                int[] outer = [.. triple.Where(facility => facility != middle)];
                BigInteger cost = Scale * plain.Lengths[middle] * plain.Flows[outer[0], outer[1]];
                BigInteger coefficient = rest[middle, outer[0], outer[1]] - cost;
                total += cost + coefficient;
                if (mayBeMiddle(triple, middle))
                    possible.Add(coefficient);
            }
            total -= 2 * possible.Max();
        }
        BigInteger divisor = 2 * Scale * unit;
        BigInteger quotient = total / divisor;
        return quotient * divisor < total ? quotient + 1 : quotient;
    }
}
