using Srflp.Halls;

namespace Srflp.Proofs.Hall;

/// <summary>Which halls can be proved, and by what.</summary>
internal static class HallProofs
{
    public const double WorkPerSecond = 2e8;

    // A proof under a budget of moves is worth trying if there are at most so many ways to choose the movers.
    private const double MostMoverSets = 1e6;

    /// <param name="hall">At most <see cref="SetRules.MaxCount"/> facilities.</param>
    /// <param name="twiceCostToBeat">Only cheaper layouts are sought. It may be <see cref="long.MaxValue"/>.</param>
    /// <param name="limits">Its work is lowered by what the proof takes.</param>
    public static IHallProof For(HallProblem hall, long twiceCostToBeat, ProofLimits limits) =>
        hall.RowCount == 1
            ? new HallProof(hall, twiceCostToBeat, limits)
            : new TwoRowProof(hall, twiceCostToBeat, limits);

    /// <summary>Whether the hall is small enough for the proof, or the budget of moves is.</summary>
    public static bool IsPractical(HallProblem hall) =>
        hall.Count <= Completions.MaxTableCount || (hall.Count <= SetRules.MaxCount && IsBudgetSmall(hall));

    /// <summary>Whether the proof is likely to end within the counted work of so many seconds.</summary>
    public static bool IsQuick(HallProblem hall, double seconds)
    {
        const double MostTableShare = 0.5;
        bool isTableQuick = Completions.TableWork(hall.Count) <= MostTableShare * seconds * WorkPerSecond;
        return IsPractical(hall) && (isTableQuick || IsBudgetSmall(hall));
    }

    private static bool IsBudgetSmall(HallProblem hall)
    {
        double moverSets = 1;
        for (int mover = 1; mover <= hall.Budget; mover++)
            moverSets *= (hall.Count - mover + 1.0) / mover;
        return hall.IsBudgetTight && moverSets <= MostMoverSets;
    }
}
