using Srflp.Halls;

namespace Srflp.Proofs.Hall;

/// <summary>Which halls can be proved, and by what.</summary>
internal static class HallProofs
{
    public const double WorkPerSecond = 2e8;

    // A proof under a budget of moves is worth trying if there are at most so many ways to choose the movers.
    private const double MostMoverSets = 1e6;
    private const double MoverSetsPerSecond = 2.5e5;

    // On two rows the bound decides, and not the table. It is weak with a negative flow.
    private static readonly Reach WithGaps = new(Quick: 14, Practical: 20);
    private static readonly Reach Packed = new(Quick: 18, Practical: 24);
    private static readonly Reach WithNegativeFlow = new(Quick: 11, Practical: 14);
    private const double QuickSeconds = 2;
    private const double QuickMoverSetsOnTwoRows = 6e3;

    /// <param name="hall">At most <see cref="SetRules.MaxCount"/> facilities.</param>
    /// <param name="twiceCostToBeat">Only cheaper layouts are sought. It may be <see cref="long.MaxValue"/>.</param>
    /// <param name="limits">Its work is lowered by what the proof takes.</param>
    public static IHallProof For(HallProblem hall, long twiceCostToBeat, ProofLimits limits) =>
        hall.RowCount == 1
            ? new HallProof(hall, twiceCostToBeat, limits)
            : new TwoRowProof(hall, twiceCostToBeat, limits);

    /// <summary>Whether the hall is small enough for the proof, or the budget of moves is.</summary>
    public static bool IsPractical(HallProblem hall)
    {
        int most = hall.RowCount == 1 ? Completions.MaxTableCount : ReachOnTwoRows(hall).Practical;
        return hall.Count <= most || (hall.Count <= SetRules.MaxCount && IsBudgetSmall(hall, MostMoverSets));
    }

    /// <summary>Whether the proof is likely to end within the counted work of so many seconds.</summary>
    public static bool IsQuick(HallProblem hall, double seconds) =>
        IsPractical(hall) && (hall.RowCount == 1 ? IsQuickOnOneRow(hall, seconds) : IsQuickOnTwoRows(hall, seconds));

    private static bool IsQuickOnOneRow(HallProblem hall, double seconds)
    {
        const double MostTableShare = 0.5;
        bool isTableQuick = Completions.TableWork(hall.Count) <= MostTableShare * seconds * WorkPerSecond;
        return isTableQuick || IsBudgetSmall(hall, seconds * MoverSetsPerSecond);
    }

    // The work about doubles with each facility.
    private static bool IsQuickOnTwoRows(HallProblem hall, double seconds)
    {
        double allowance = seconds / QuickSeconds;
        return double.ScaleB(1, hall.Count - ReachOnTwoRows(hall).Quick) <= allowance
            || IsBudgetSmall(hall, allowance * QuickMoverSetsOnTwoRows);
    }

    private static Reach ReachOnTwoRows(HallProblem hall)
    {
        if (hall.Flows is { HasNegativeFlow: true })
            return WithNegativeFlow;
        return hall.AllowsGaps ? WithGaps : Packed;
    }

    private static bool IsBudgetSmall(HallProblem hall, double mostMoverSets)
    {
        double moverSets = 1;
        for (int mover = 1; mover <= hall.Budget; mover++)
            moverSets *= (hall.Count - mover + 1.0) / mover;
        return hall.IsBudgetTight && moverSets <= mostMoverSets;
    }

    // The most facilities for which a proof is worth a few seconds, and for which it is worth waiting.
    private readonly record struct Reach(int Quick, int Practical);
}
