using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Hall;
using Srflp.Rules;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>
/// Finds layouts under rules in metres or on two rows, choosing the order and the positions together.
/// </summary>
internal static class HallSolver
{
    public static SolveResult Solve(Instance instance, Request request)
    {
        SolveOptions options = request.Options;
        Layout? start = options.Today?.On(instance);
        RefuseWhatCannotBeDone(instance, options, start);
        var hall = HallProblem.Of(instance, options.Constraints, start);
        var run = new RunContext<Spot>(
            request,
            hall.Count,
            hall.Units.Scale,
            FinalCheck.Duration(instance, options.Floor)
        );
        run.Progress.Best = () => hall.ToLayout(run.Incumbent.Layout);

        if (start?.RowCount < hall.RowCount)
            run.Notes.Add("the start has no rows, so all of it is taken to be in row 1");
        List<LayoutFault> faults = start?.Check(options.Constraints, start, options.LengthUnit) ?? [];
        if (faults.Count > 0)
            run.Notes.Add(
                $"the start is not a legal layout, so the result may cost more than it does: {LayoutFault.List(faults)}"
            );
        Layout? legal = options.Known ?? (faults.Count > 0 || hall.NewCount > 0 ? null : start);
        var conflicts = new Conflicts(instance, options, start, run.Limits);
        if (legal is null)
            conflicts.RefusePlainOnes(hall);
        else
            run.Incumbent.Offer(hall.SpotsOf(legal), run.Scale.TwiceCostAtMost(legal.Cost), JobNumber.BeforeAll);

        Spot[] guide = legal is null ? FirstGuide(instance, hall, run, start) : hall.SpotsOf(legal);
        using var stages = new HallStages(instance, run, hall, conflicts);
        Outcome outcome = new HallStrategy(run, stages).Solve(guide);
        return FinalCheck.Result(run, outcome, start, toBeat: legal);
    }

    private static void RefuseWhatCannotBeDone(Instance instance, SolveOptions options, Layout? start)
    {
        if (options.Method == Method.Els)
            throw new SrflpException("els knows only orders, and cannot obey rules in metres: use auto or memetic");
        if (start is null && options.Constraints.FirstOrDefault(rule => rule.NeedsStart) is { } needsStart)
            throw LayoutCheck.MissingStart(needsStart, instance.Names);

        Floor floor = options.Floor;
        string onFloor = floor.HasTwoRows ? "on two rows" : "under rules in metres";
        if (instance.HasNegativeFlow && floor.AllowsGaps && Floor.RightWall(options.Constraints) is null)
        {
            throw new SrflpException(
                $"{onFloor} a negative flow could push machines apart without end: give the hall's length, "
                    + "with a rule such as 'hall 60'"
            );
        }
        if (instance.HasNegativeFlow && options.WantsCertificate && floor.HasTwoRows)
            throw Certificate.NoneForNegativeFlows();

        bool hasOtherEnd = options.TimeLimit is not null || options.Gap is not null;
        if (options.Method == Method.Exact && instance.Count > SetRules.MaxCount && !hasOtherEnd)
        {
            throw new SrflpException(
                $"{onFloor} exact can try every layout of at most {SetRules.MaxCount} facilities, and "
                    + $"there are {instance.Count}: give a time limit or a gap, or use auto or memetic",
                Failure.LimitExceeded
            );
        }
    }

    // On one row the rules on the order have their own repair, which also finds their conflicts.
    private static Spot[] FirstGuide(Instance instance, HallProblem hall, RunContext<Spot> run, Layout? start)
    {
        if (hall.RowCount == 2)
            return hall.Today ?? Guides.Packed(hall, Enumerable.Range(0, hall.Count));
        var rules = RuleSet.OrNull(instance.Count, RelaxedRuns.RulesOnOrder(run.Options));
        int[] order = FirstOrder.Find(instance, start?.Packed(), rules, run.Limits).Order;
        bool keepsStart = start is not null && (hall.HasBudget || order.SequenceEqual(start.Order));
        return keepsStart ? hall.Today! : Guides.Packed(hall, order);
    }
}
