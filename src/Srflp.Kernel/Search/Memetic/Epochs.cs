namespace Srflp.Search.Memetic;

/// <summary>How the populations follow each other.</summary>
/// <param name="LeastProgress">
/// A child makes progress if it beats the member that it replaces by this share of a typical move.
/// </param>
/// <param name="PerElite">One epoch in so many is the elite's.</param>
/// <param name="Growth">How many more members each fresh population has than the one before.</param>
/// <param name="Mutants">
/// The elite's epoch begins with so many mutants of its best. With none, it breeds itself.
/// </param>
internal sealed record Epochs(double LeastProgress, int PerElite, int Growth, int Mutants)
{
    /// <summary>Populations start small, to be quick on easy instances and short budgets, and then grow.</summary>
    public static readonly Epochs Thorough = new(LeastProgress: 0.01, PerElite: 7, Growth: 2, Mutants: 0);

    /// <summary>
    /// For instances with many basins, and time for few. Small populations find out how deep each is, and mutants of
    /// the winners search the basins next to theirs.
    /// </summary>
    public static readonly Epochs Brisk = new(LeastProgress: 0.02, PerElite: 3, Growth: 0, Mutants: 16);

    public static Epochs For(Ranks ranks) => ranks == Ranks.Open ? Thorough : Brisk;

    public int PopulationSize(int epoch) =>
        Math.Min(Tuning.LargestPopulation, Tuning.SmallestPopulation + Growth * epoch);
}
