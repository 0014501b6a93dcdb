using Srflp.Runtime;
using Srflp.Search;

namespace Srflp.Solving.Row;

/// <summary>Finds the best order for a packed row.</summary>
internal static class RowSolver
{
    public static SolveResult Solve(Instance instance, Request request)
    {
        var run = new RowRun(request, instance.Problem, instance.Scale, FinalCheck.Duration(instance, Floor.Row));
        Layout? given = run.Options.Today?.On(instance);
        var first = FirstOrder.Find(instance, given?.Packed(), run.Rules, run.Limits);
        if (given is not null)
            NoteBrokenRules(given, run);
        run.Progress.Best = () => instance.Evaluate(run.Incumbent.Layout);
        run = run with { Start = first.Start is null ? null : first.Order, FeasibleOrder = first.Order };
        if (first.Start is not null)
            run.Incumbent.Offer(first.Order, first.Start.TwiceCost, JobNumber.BeforeAll);

        using var stages = new RowStages(instance, run);
        new RowStrategy(run, stages).Solve();

        var outcome = new Outcome(instance.Evaluate(run.Incumbent.Exists ? run.Incumbent.Layout : first.Order))
        {
            Search = stages.Search,
            Certificate = stages.Certificate,
            Pool = stages.Pool,
        };
        return FinalCheck.Result(run, outcome, first.Start, toBeat: first.Start);
    }

    private static void NoteBrokenRules(Layout start, RowRun run)
    {
        List<LayoutFault> faults = [.. new LayoutCheck(start, start, unit: null).BrokenRules(run.Options.Constraints)];
        if (faults.Count == 0)
            return;
        run.Notes.Add(
            $"the start breaks {faults.Count} of the constraints, so it was repaired: {LayoutFault.List(faults)}"
        );
    }
}
