using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Multilevel;

namespace Srflp.Solving.Row;

/// <summary>
/// Which of the <see cref="RowStages"/> each method takes on a packed row, and when. The numbers in
/// <see cref="Auto"/> are those of the table in docs/methods.md.
/// </summary>
internal sealed class RowStrategy(RowRun run, RowStages stages)
{
    private Goal Goal => run.Goal;

    private bool IsLargeAndSparse => run.Rules is null && MultilevelSearch.Suits(run.Problem);

    public void Solve()
    {
        stages.RefuseWhatCannotFit();
        Action method = run.Options.Method switch
        {
            Method.Auto => Auto,
            Method.Exact => Exact,
            Method.Memetic => Memetic,
            Method.Multilevel => stages.Multilevel,
            Method.Els => Els,
        };
        method();
    }

    private void Auto()
    {
        // 1. Nothing else works without a matrix.
        if (!run.Problem.FitsMatrix)
        {
            stages.Multilevel();
            return;
        }

        // 2. The proof by subsets.
        if (stages.AreSubsetsQuick())
            stages.ProveSmallBriefly();

        // 3. One search, with or without the lower bound.
        if (!run.IsOver)
        {
            if (Goal.WantsBound || stages.IsUnaskedBoundAffordable())
                stages.SearchAndBound();
            else if (IsLargeAndSparse)
                stages.Multilevel();
            else
                stages.Memetic();
        }
        stages.ConcludeBound();
    }

    private void Exact()
    {
        stages.Prove();
        stages.ConcludeBound();
    }

    private void Memetic()
    {
        if (!Goal.WantsBound)
        {
            stages.Memetic();
            return;
        }
        if (!run.IsOver)
            stages.SearchAndBound();
        stages.ConcludeBound();
    }

    private void Els()
    {
        bool isCutShort = stages.Els();
        if (Goal.WantsBound)
            stages.BoundLayoutOfEls();
        if (isCutShort)
            run.StopIfOutOfIterations();
    }
}
