using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>One annealing.</summary>
/// <param name="Steps">The changes that it tries.</param>
/// <param name="FirstTemperature">In doubled cost.</param>
/// <param name="Cooling">The factor on the temperature after each stage.</param>
/// <param name="FirstPrice">The first price of missing a rule by one slot, one move or one mean width.</param>
internal readonly record struct Schedule(long Steps, double FirstTemperature, double Cooling, double FirstPrice);

/// <summary>The tuned numbers of the search under rules in metres.</summary>
internal static class HallTuning
{
    public const int Population = 10;
    public const int StalledJobsPerMember = 2;

    // The shares of the time for which rules on lengths, on the order and on moves should be broken.
    public const double ShareInBreach = 0.65;
    public const double ShareInDisorder = 0.3;
    public const double ShareOverBudget = 0.6;

    // Temperatures and prices are in typical changes of cost, and steps are for each pair of pieces.
    private const double FreshHeat = 3;
    private const double FreshCooling = 0.95;
    private const double FreshSteps = 6;
    private const double ChildCooling = 0.96;
    private const double ChildSteps = 5;
    private const double Price = 1;
    private const double BudgetHeat = 3;
    private const double KeptShare = 0.5;

    private const double WorkPerSecond = 1e8;
    private const double MostJobWork = 3e7;

    private static ReadOnlySpan<double> ChildHeats => [0.03, 0.07, 0.2, 0.6];

    public static double KeptShareOfGapCost(PieceSet set) => set.Hall.HasBudget ? 0 : KeptShare;

    public static int StepWork(PieceSet set) => set.Count + 20;

    public static long WorkIn(double seconds) => (long)Math.Min(WorkPerSecond * seconds, long.MaxValue / 2);

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public static double DefaultSeconds(int count) => Math.Min(count * (double)count / 1000, 10);

    /// <summary>Whether a job is long enough to make a good layout from a random one.</summary>
    public static bool AffordsFreshStarts(PieceSet set) => Steps(set, FreshSteps) >= set.Count * set.Count;

    public static Schedule Fresh(PieceSet set) =>
        new(Steps(set, FreshSteps), FreshHeat * TypicalChange(set), FreshCooling, Price * TypicalChange(set));

    /// <summary>An annealing that cares far more for the rules than for the cost.</summary>
    public static Schedule Repair(PieceSet set, long mostWork)
    {
        Schedule fresh = Fresh(set);
        long steps = Math.Min(fresh.Steps, mostWork / StepWork(set));
        return fresh with { Steps = steps, FirstPrice = fresh.FirstPrice * set.Count };
    }

    /// <summary>No one temperature suits all instances, so each child draws its own.</summary>
    public static Schedule Child(PieceSet set, ref RandomStream random)
    {
        double heat = ChildHeats[random.NextInt(ChildHeats.Length)];
        return new(Steps(set, ChildSteps), heat * TypicalChange(set), ChildCooling, Price * TypicalChange(set));
    }

    private static long Steps(PieceSet set, double perPair)
    {
        const int FewestSteps = 1000;
        double wanted = Math.Max(FewestSteps, perPair * set.Count * set.Count);
        return (long)Math.Min(wanted, MostJobWork / StepWork(set));
    }

    // Twice the cost of taking a mean facility one mean width away from all its partners.
    private static double TypicalChange(PieceSet set)
    {
        double count = set.Hall.Count;
        double meanFlow = 2.0 * Math.Max(1, set.Flows.TotalAbsoluteFlow) / count;
        return 2 * meanFlow * set.Hall.TotalWidth / count * (set.Hall.HasBudget ? BudgetHeat : 1);
    }
}
