using System.Numerics;

namespace Srflp.Tests;

/// <summary>Makes certificates to test the check with: arbitrary ones, and ones that are nearly tight.</summary>
internal sealed class Multipliers(Plain plain, int seed)
{
    // On both sides of each limit of the forms in which squares are kept and summed.
    private static readonly int[] CoefficientBits = [1, 2, 8, 28, 30, 31, 31, 32, 55, 63, 64, 140];
    private static readonly int[] WeightBits = [0, 0, 0, 1, 10, 50, 62, 63, 64, 100, 120, 127, 128];
    private static readonly int[] ScaleBits = [1, 8, 40, 62, 66, 90, 110, 126, 200];

    private readonly Random random = new(seed);

    /// <summary>Splits on random triples, which may repeat, down to leaves from <paramref name="makeLeaf"/>.</summary>
    public PlainCertificate Tree(int depth, Func<PlainLeaf> makeLeaf)
    {
        if (depth == 0 || plain.Count < 3 || random.Next(3) == 0)
            return makeLeaf();
        int[] triple = Shuffled(Enumerable.Range(0, plain.Count))[..3];
        return new PlainSplit(triple, Array.ConvertAll(triple, _ => Tree(depth - 1, makeLeaf)));
    }

    /// <summary>Random squares. Their numbers have one size, and are often the very largest of that size.</summary>
    public PlainLeaf Arbitrary()
    {
        int coefficientBits = random.GetItems(CoefficientBits, 1)[0];
        int weightBits = random.GetItems(WeightBits, 1)[0];
        BigInteger scale = 1 + Below(random.GetItems(ScaleBits, 1)[0]);
        int squareCount = random.Next(4 * plain.Count);
        return new PlainLeaf(scale, [.. Enumerable.Range(0, squareCount).Select(_ => Square())]);

        PlainSquare Square()
        {
            int centre = random.Next(plain.Count);
            int[] others = Shuffled(Others(centre));
            int[] facilities = random.Next(2) == 0 ? others : others[..random.Next(plain.Count)];
            BigInteger weight = weightBits == 0 ? 1 : Below(weightBits);
            return new PlainSquare(centre, weight, facilities, Array.ConvertAll(facilities, _ => Coefficient()));
        }

        // The complement reaches the lowest number of a signed type.
        BigInteger Coefficient() => random.Next(2) == 0 ? Below(coefficientBits) : ~Below(coefficientBits);
    }

    /// <summary>
    /// Weights for all squares of two and three signs, by subgradient steps towards the known optimum. For a few
    /// facilities they often prove it, so a check that is too generous by one unit passes the optimum.
    /// </summary>
    public PlainLeaf NearlyTight(long twiceOptimum)
    {
        const int Steps = 150;
        PlainSquare[] squares = [.. Enumerable.Range(0, plain.Count).SelectMany(SmallSquares)];
        double[] weights = new double[squares.Length];
        double goal = (twiceOptimum - TwiceTouchingCost()) / 2.0;
        for (int step = 0; step < Steps; step++)
        {
            var (bound, slopes) = BoundAndSlopes(squares, weights);
            double norm = slopes.Where((slope, index) => slope > 0 || weights[index] > 0).Sum(slope => slope * slope);
            if (norm == 0)
                break;
            for (int index = 0; index < weights.Length; index++)
                weights[index] = Math.Max(0, weights[index] + 1.5 * (goal - bound) / norm * slopes[index]);
        }

        int scaleBits = random.GetItems(ScaleBits[1..], 1)[0];
        var weighted = squares.Zip(weights, (square, weight) =>
            square with
            {
                Weight = new BigInteger(Math.ScaleB(weight, scaleBits)),
            }
        );
        return new PlainLeaf(BigInteger.One << scaleBits, [.. weighted.Where(square => square.Weight > 0)]);
    }

    private (double Bound, double[] Slopes) BoundAndSlopes(PlainSquare[] squares, double[] weights)
    {
        int n = plain.Count;
        double[,,] charges = new double[n, n, n];
        double bound = 0;
        foreach (var (square, weight) in squares.Zip(weights))
        {
            bound -= weight * Allowance(square);
            foreach (var (a, b, charge) in Charges(square))
                charges[square.Centre, a, b] += weight * charge;
        }

        bool[,,] isBetween = new bool[n, n, n];
        foreach (int[] t in PlainCertificate.Triples(n))
        {
            (int Middle, int A, int B)[] choices = [(t[0], t[1], t[2]), (t[1], t[0], t[2]), (t[2], t[0], t[1])];
            var cheapest = choices.MinBy(Price);
            bound += Price(cheapest);
            isBetween[cheapest.Middle, cheapest.A, cheapest.B] = true;
        }
        return (bound, Array.ConvertAll(squares, Slope));

        double Price((int Middle, int A, int B) at) =>
            (double)plain.Lengths[at.Middle] * plain.Flows[at.A, at.B] + charges[at.Middle, at.A, at.B];

        double Slope(PlainSquare square) =>
            Charges(square).Where(pair => isBetween[square.Centre, pair.A, pair.B]).Sum(pair => pair.Charge)
            - Allowance(square);
    }

    private static int Allowance(PlainSquare square)
    {
        int sum = square.Coefficients.Sum(coefficient => (int)coefficient);
        return sum * sum / 2;
    }

    private static IEnumerable<(int A, int B, double Charge)> Charges(PlainSquare square)
    {
        for (int high = 0; high < square.Facilities.Length; high++)
        {
            for (int low = 0; low < high; low++)
            {
                double charge = 2 * (int)square.Coefficients[low] * (int)square.Coefficients[high];
                yield return (square.Facilities[low], square.Facilities[high], charge);
            }
        }
    }

    private IEnumerable<PlainSquare> SmallSquares(int centre)
    {
        int[] signs = [1, -1];
        var pairs =
            from a in Others(centre)
            from b in Others(centre)
            where a < b
            from sign in signs
            select new PlainSquare(centre, 0, [a, b], [1, sign]);
        var triangles =
            from triple in PlainCertificate.Triples(plain.Count)
            where !triple.Contains(centre)
            from second in signs
            from third in signs
            select new PlainSquare(centre, 0, triple, [1, second, third]);
        return pairs.Concat(triangles);
    }

    private long TwiceTouchingCost() =>
        Enumerable.Range(0, plain.Count).Sum(a => Others(a).Sum(b => plain.Lengths[a] * plain.Flows[a, b]));

    private IEnumerable<int> Others(int facility) => Enumerable.Range(0, plain.Count).Where(other => other != facility);

    private int[] Shuffled(IEnumerable<int> items)
    {
        int[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }

    /// <summary>A number below 2^bits: half of the time the largest.</summary>
    private BigInteger Below(int bits)
    {
        BigInteger largest = (BigInteger.One << bits) - 1;
        byte[] bytes = new byte[bits / 8 + 1];
        random.NextBytes(bytes);
        return random.Next(2) == 0 ? largest : new BigInteger(bytes, isUnsigned: true) & largest;
    }
}
