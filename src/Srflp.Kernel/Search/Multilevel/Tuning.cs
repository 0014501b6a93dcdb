namespace Srflp.Search.Multilevel;

/// <summary>What the size and the shape of an instance decide in the multilevel search.</summary>
internal static class Tuning
{
    /// <summary>
    /// A large instance has time for few cycles. It improves one layout at a time, and the threads share each cycle. A
    /// smaller one keeps a population, and each thread breeds its own child.
    /// </summary>
    public static bool IsLarge(Problem problem)
    {
        const int LargeSize = 300_000;
        return Size(problem) > LargeSize;
    }

    /// <summary>Populations start small, to be quick on short budgets, and grow with each epoch.</summary>
    public static int PopulationSize(Problem problem, int epoch)
    {
        const int Smallest = 4;
        const int Largest = 16;
        const int GrowthPerEpoch = 2;
        return IsLarge(problem) ? 1 : Math.Min(Largest, Smallest + GrowthPerEpoch * epoch);
    }

    /// <summary>A child's annealing is up to so many times as long as the shortest.</summary>
    public static double MostEffort(Problem problem) => IsLarge(problem) ? 1.5 : 4;

    /// <summary>
    /// Whether the flows are so long, even in a good layout, that the graph can have no geometry, as in a random one.
    /// Coarse levels then have nothing to find, and long annealing does better.
    /// </summary>
    public static bool IsTangled(Problem problem, long twiceCost)
    {
        const double LeastShareOfRow = 0.12;
        return twiceCost > 2 * LeastShareOfRow * problem.TotalAbsoluteFlow * problem.RowLength;
    }

    /// <summary>The sweeps that anneal a fresh layout. In a tangled graph they grow with each epoch.</summary>
    public static double Sweeps(Job job)
    {
        const double Fewest = 300;
        const double MoreEachEpoch = 600;
        const double Most = 2400;
        return job.IsTangled ? Math.Min(Most, Fewest + MoreEachEpoch * job.Epoch) : Fewest;
    }

    /// <summary>
    /// The default stop: the work that one thread does in roughly n / 100 seconds, up to 10, or that of a dozen cycles
    /// if that is more. Work is counted, since a rule that read the clock would not be repeatable.
    /// </summary>
    public static long DefaultWork(Problem problem)
    {
        const double WorkPerSecond = 2.5e8;
        const double MostSeconds = 10;
        const double Cycles = 12;
        double seconds = Math.Min(MostSeconds, problem.Count / 100.0);
        return (long)Math.Max(seconds * WorkPerSecond, Cycles * WorkOfCycle(problem));
    }

    public static double WorkOfCycle(Problem problem)
    {
        const double PassesPerCycle = 200;
        return PassesPerCycle * Size(problem);
    }

    /// <summary>About what the levels of one cycle take on a mesh. A tangled graph takes a few times as much.</summary>
    public static long LeastBytes(Problem problem)
    {
        const int BytesPerNodeOrLink = 60;
        return BytesPerNodeOrLink * Size(problem);
    }

    private static long Size(Problem problem) => problem.Count + 2 * problem.PairCount;
}
