namespace Srflp.Search.Memetic;

/// <summary>What the size and density of an instance decide.</summary>
internal static class Tuning
{
    public const int LargestPopulation = 24;

    // Dense work is mostly vectorised, and sparse work is not.
    private const double DenseWorkPerSecond = 5e8,
        SparseWorkPerSecond = 2e8;

    /// <summary>
    /// Populations start small, to be quick on easy instances and short budgets, and grow with each epoch.
    /// </summary>
    public static int PopulationSize(int epoch) => Math.Min(LargestPopulation, 8 + 2 * epoch);

    /// <summary>
    /// Choosing sides costs O(n^2) however few flows there are, so large and very sparse instances go without.
    /// </summary>
    public static bool TriesSides(Problem problem) =>
        problem.Graph is null || problem.Count <= 64 || problem.PairCount * 300 >= (long)problem.Count * problem.Count;

    /// <summary>Where both styles apply, the first population mixes them, and later ones take turns.</summary>
    public static Style FreshStyle(Problem problem, int epoch, long jobNumber) =>
        problem.DominantFlows is null || (TriesSides(problem) && (epoch == 0 ? jobNumber % 3 == 2 : epoch % 2 == 1))
            ? Style.Dense
            : Style.Sparse;

    /// <summary>
    /// The default stop: the work that one thread does in roughly n / 100 seconds up to n = 1000, and in 25 at the
    /// largest size. Work is counted, since a rule that read the clock would not be repeatable.
    /// </summary>
    public static long DefaultWork(Problem problem) =>
        (long)(
            (problem.DominantFlows is null ? DenseWorkPerSecond : SparseWorkPerSecond)
            * Math.Min(problem.Count / 100.0, 10 + (problem.Count - 1000) / 600.0)
        );
}
