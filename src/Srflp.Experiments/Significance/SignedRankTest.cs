namespace Srflp.Experiments.Significance;

/// <summary>
/// Wilcoxon's signed-rank test, two-sided. Differences of 0 are left out, and those of equal size share their mean
/// rank.
/// </summary>
/// <param name="PositiveRanks">The sum of the ranks of the positive differences.</param>
/// <param name="NegativeRanks">The same of the negative ones.</param>
/// <param name="P">The chance of sums at least this unequal, if each sign were the toss of a coin.</param>
/// <param name="IsExact">Whether <paramref name="P"/> is counted, and not taken from the normal curve.</param>
internal sealed record SignedRankTest(double PositiveRanks, double NegativeRanks, double P, bool IsExact)
{
    // Counting takes time with the cube of their number.
    private const int MostExactDifferences = 200;

    // Sizes that are equal but for rounding are tied.
    private const double TieTolerance = 1e-12;

    public static SignedRankTest Of(IEnumerable<double> differences)
    {
        double[] bySize = [.. differences.Where(difference => difference != 0).OrderBy(Math.Abs)];
        int[] twiceRanks = TwiceRanks(bySize);
        double positive = twiceRanks.Where((_, place) => bySize[place] > 0).Sum(twice => twice / 2.0);
        double negative = twiceRanks.Where((_, place) => bySize[place] < 0).Sum(twice => twice / 2.0);

        double smaller = Math.Min(positive, negative);
        bool isExact = bySize.Length <= MostExactDifferences;
        double tail = isExact ? CountedTail(twiceRanks, (int)(2 * smaller)) : ApproximateTail(twiceRanks, smaller);
        return new SignedRankTest(positive, negative, Math.Min(1, 2 * tail), isExact);
    }

    /// <summary>Doubled, so that the mean rank of a tie is whole.</summary>
    private static int[] TwiceRanks(double[] bySize)
    {
        int[] twiceRanks = new int[bySize.Length];
        int first = 0;
        while (first < bySize.Length)
        {
            double largestTied = Math.Abs(bySize[first]) * (1 + TieTolerance);
            int end = first + 1;
            while (end < bySize.Length && Math.Abs(bySize[end]) <= largestTied)
                end++;
            int lowestRank = first + 1;
            int highestRank = end;
            twiceRanks.AsSpan(first..end).Fill(lowestRank + highestRank);
            first = end;
        }
        return twiceRanks;
    }

    /// <summary>The share of all subsets of the ranks whose sum is at most the given one.</summary>
    private static double CountedTail(int[] twiceRanks, int twiceSum)
    {
        double[] subsetsWithSum = new double[twiceSum + 1];
        subsetsWithSum[0] = 1;
        foreach (int twiceRank in twiceRanks)
        {
            for (int sum = twiceSum; sum >= twiceRank; sum--)
                subsetsWithSum[sum] += subsetsWithSum[sum - twiceRank];
        }
        return subsetsWithSum.Sum() / Math.Pow(2, twiceRanks.Length);
    }

    /// <summary>The same by the normal curve. The variance is that of the ranks as they are, ties included.</summary>
    private static double ApproximateTail(int[] twiceRanks, double sum)
    {
        double[] ranks = [.. twiceRanks.Select(twice => twice / 2.0)];
        double mean = ranks.Sum() / 2;
        double variance = ranks.Sum(rank => rank * rank) / 4;
        return NormalTail((mean - sum) / Math.Sqrt(variance));
    }

    /// <summary>The chance that a standard normal number is above z, for z of 0 or more.</summary>
    private static double NormalTail(double z)
    {
        // The series loses digits far out, and the continued fraction converges slowly near 0.
        const double SeriesBelow = 3;
        const int Terms = 100;

        double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        if (z < SeriesBelow)
        {
            // z + z^3 / 3 + z^5 / (3 * 5) + ...
            double term = z;
            double series = 0;
            for (int index = 1; index <= Terms; index++)
            {
                series += term;
                term *= z * z / (2 * index + 1);
            }
            return 0.5 - density * series;
        }

        // z + 1 / (z + 2 / (z + 3 / ...))
        double fraction = z;
        for (int index = Terms; index >= 1; index--)
            fraction = z + index / fraction;
        return density / fraction;
    }
}
