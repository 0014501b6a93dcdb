using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>One annealing.</summary>
/// <param name="Steps">The changes that it tries.</param>
/// <param name="FirstTemperature">In doubled cost.</param>
/// <param name="Cooling">The factor on the temperature after each stage.</param>
/// <param name="FirstPrice">The first price of missing a rule by one slot, one move or one mean width.</param>
internal readonly record struct Schedule(long Steps, double FirstTemperature, double Cooling, double FirstPrice);

/// <summary>The tuned numbers that differ with and without a budget of moves.</summary>
/// <param name="Population">Its most members.</param>
/// <param name="StalledJobs">An epoch ends after so many jobs in a row that give no new member.</param>
/// <param name="ChangeFactor">A factor on the typical change of cost.</param>
/// <param name="FreshHeat">The first temperature of a fresh layout, in typical changes.</param>
/// <param name="FreshCooling">The factor on it after each stage.</param>
/// <param name="ShareInBreach">The share of the time for which rules on lengths should be broken.</param>
/// <param name="KeptShareOfGapCost">The share of the gaps' cost that one change is taken not to save.</param>
internal sealed record HallStyle(
    int Population,
    int StalledJobs,
    double ChangeFactor,
    double FreshHeat,
    double FreshCooling,
    double ShareInBreach,
    double KeptShareOfGapCost
);

/// <summary>The tuned numbers of the search under rules in metres.</summary>
internal static class HallTuning
{
    // The shares of the time for which rules on the order, and the budget, should be broken.
    public const double ShareInDisorder = 0.3;
    public const double ShareOverBudget = 0.4;

    // Temperatures and prices are in typical changes of cost, and steps are for each pair of pieces.
    private const double FreshSteps = 6;
    private const double ChildCooling = 0.96;
    private const double ChildSteps = 5;
    private const double Price = 1;

    private const double WorkPerSecond = 1e8;
    private const double MostJobWork = 3e7;

    private static readonly HallStyle Free = new(
        Population: 10,
        StalledJobs: 20,
        ChangeFactor: 1,
        FreshHeat: 3,
        FreshCooling: 0.95,
        ShareInBreach: 0.65,
        KeptShareOfGapCost: 0.5
    );

    // Under a budget each change is larger, and new beginnings pay better than long breeding.
    private static readonly HallStyle WithinBudget = new(
        Population: 6,
        StalledJobs: 6,
        ChangeFactor: 3,
        FreshHeat: 0.7,
        FreshCooling: 0.975,
        ShareInBreach: 0.5,
        KeptShareOfGapCost: 0
    );

    private static ReadOnlySpan<double> ChildHeats => [0.03, 0.07, 0.2, 0.6];

    public static HallStyle StyleOf(PieceSet set) => set.Hall.HasBudget ? WithinBudget : Free;

    public static int StepWork(PieceSet set) => set.Count + 20;

    public static long WorkIn(double seconds) => (long)Math.Min(WorkPerSecond * seconds, long.MaxValue / 2);

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public static double DefaultSeconds(int count) => Math.Min(count * (double)count / 1000, 10);

    /// <summary>Whether a job is long enough to make a good layout from a random one.</summary>
    public static bool AffordsFreshStarts(PieceSet set) => Steps(set, FreshSteps) >= set.Count * set.Count;

    public static Schedule Fresh(PieceSet set)
    {
        HallStyle style = StyleOf(set);
        double typical = TypicalChange(set);
        return new(Steps(set, FreshSteps), style.FreshHeat * typical, style.FreshCooling, Price * typical);
    }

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
        return 2 * meanFlow * set.Hall.TotalWidth / count * StyleOf(set).ChangeFactor;
    }
}
