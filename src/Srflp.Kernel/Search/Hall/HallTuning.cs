namespace Srflp.Search.Hall;

/// <summary>One annealing: its steps, its first temperature, and the factor on that after each stage.</summary>
internal readonly record struct Schedule(long Steps, double FirstTemperature, double Cooling);

/// <summary>The tuned numbers of the search under rules in metres.</summary>
internal static class HallTuning
{
    public const double FirstPrice = 2;
    public const double ShareInBreach = 0.6;
    public const double ShareInDisorder = 0.2;
    public const double ShareOverBudget = 0.6;
    public const int Population = 10;
    public const int StalledJobsPerMember = 2;
    private const double FreshHeat = 2;
    private const double FreshCooling = 0.95;
    private const double FreshSteps = 8;
    private const double ChildHeat = 0.3;
    private const double ChildCooling = 0.96;
    private const double ChildSteps = 4;
    private const double BudgetHeat = 3;

    private const double WorkPerSecond = 1e8;
    private const double MostJobWork = 3e7;

    public static int StepWork(PieceSet set) => set.Count + 20;

    public static long WorkIn(double seconds) => (long)Math.Min(WorkPerSecond * seconds, long.MaxValue / 2);

    /// <summary>The default stop, in counted seconds of one thread.</summary>
    public static double DefaultSeconds(int count) => Math.Min(count * (double)count / 1000, 10);

    /// <summary>Whether a job is long enough to make a good layout from a random one.</summary>
    public static bool AffordsFreshStarts(PieceSet set) => Steps(set, FreshSteps) >= set.Count * set.Count;

    public static Schedule Fresh(PieceSet set) =>
        new(Steps(set, FreshSteps), FreshHeat * TypicalChange(set), FreshCooling);

    public static Schedule Child(PieceSet set, double heat) =>
        new(Steps(set, ChildSteps), heat * ChildHeat * TypicalChange(set), ChildCooling);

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
