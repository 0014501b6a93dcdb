namespace Srflp.Search.Memetic;

/// <summary>
/// How well a facility's flow for its length tells its rank, which is how far from the middle it belongs.
/// </summary>
internal enum Ranks
{
    /// <summary>It is one guess among several that there is time for.</summary>
    Open,

    /// <summary>It has to do, since the instance is large and dense.</summary>
    ByFlow,

    /// <summary>It is nearly the same for all, as with equal lengths, so the ranks have to be annealed too.</summary>
    Loose,
}

/// <summary>What the size and density of an instance decide.</summary>
internal static class Tuning
{
    public const int SmallestPopulation = 8;
    public const int LargestPopulation = 24;

    // Dense work is mostly vectorised, and sparse work is not.
    private const double DenseWorkPerSecond = 5e8;
    private const double SparseWorkPerSecond = 2e8;

    public static Ranks RanksOf(Problem problem)
    {
        const int LargeCount = 1000;
        if (problem.DominantFlows is not null)
            return Ranks.Open;
        if (HasEvenFlowPerLength(problem))
            return Ranks.Loose;
        return problem.Count >= LargeCount ? Ranks.ByFlow : Ranks.Open;
    }

    /// <summary>
    /// The dense style costs O(n^2) a child however few flows there are, so large and very sparse instances go without.
    /// </summary>
    public static bool UsesDenseStyle(Problem problem)
    {
        const int SmallCount = 64;
        const int MostCellsPerFlow = 300;

        long cells = (long)problem.Count * problem.Count;
        bool isVerySparse = problem.Graph is not null && problem.PairCount * MostCellsPerFlow < cells;
        return problem.Count <= SmallCount || !isVerySparse;
    }

    /// <summary>Where both styles apply, the first population mixes them, and later ones take turns.</summary>
    public static Style FreshStyle(Problem problem, int epoch, long jobNumber)
    {
        if (problem.DominantFlows is null)
            return Style.Dense;
        if (!UsesDenseStyle(problem))
            return Style.Sparse;
        bool isEveryThirdJob = jobNumber % 3 == 2;
        bool isOddEpoch = epoch % 2 == 1;
        bool isDenseTurn = epoch == 0 ? isEveryThirdJob : isOddEpoch;
        return isDenseTurn ? Style.Dense : Style.Sparse;
    }

    /// <summary>The default stop, unless <see cref="DefaultWork"/> is spent sooner.</summary>
    public static long DefaultIterations(Problem problem) => 100L * problem.Count;

    /// <summary>
    /// The default stop: the work that one thread does in roughly n / 100 seconds up to n = 1000, and in 25 at the
    /// largest size. Work is counted, since a rule that read the clock would not be repeatable.
    /// </summary>
    public static long DefaultWork(Problem problem)
    {
        double secondsIfSmall = problem.Count / 100.0;
        double secondsIfLarge = 10 + (problem.Count - 1000) / 600.0;
        return WorkIn(problem, Math.Min(secondsIfSmall, secondsIfLarge));
    }

    /// <summary>The work that one thread does in roughly so many seconds.</summary>
    public static long WorkIn(Problem problem, double seconds)
    {
        double workPerSecond = problem.DominantFlows is null ? DenseWorkPerSecond : SparseWorkPerSecond;
        return (long)(workPerSecond * seconds);
    }

    private static bool HasEvenFlowPerLength(Problem problem)
    {
        const int FewestFacilities = 150;
        const double MostRelativeDeviation = 0.2;

        if (problem.Count < FewestFacilities)
            return false;
        double[] densities = [.. problem.Totals.Zip(problem.Lengths, (total, length) => (double)total / length)];
        double mean = densities.Average();
        double variance = densities.Average(density => (density - mean) * (density - mean));
        return Math.Sqrt(variance) < MostRelativeDeviation * mean;
    }
}
