using Srflp.Rules;
using Srflp.Runtime;

namespace Srflp.Solving;

/// <summary>An order that obeys the rules, found before any method starts.</summary>
/// <param name="Order">The user's start, or else the input's order; repaired if it broke a rule.</param>
/// <param name="Start">The same as a layout, if the user gave a start.</param>
internal sealed record FirstOrder(int[] Order, Layout? Start)
{
    /// <exception cref="SrflpException">The rules conflict, or no order was found in time.</exception>
    public static FirstOrder Find(Instance instance, Layout? start, RuleSet? rules, Limits limits)
    {
        int[] order = [.. start?.Order ?? Enumerable.Range(0, instance.Count)];
        var constraints = rules?.Constraints ?? [];
        var mayBeBroken = start?.Broken(constraints) ?? constraints;
        if (mayBeBroken.Count == 0)
            return new FirstOrder(order, start);

        var feasibility = new Feasibility(instance.Count, new WorkCounter(limits.MayGoOn));
        Verdict verdict = feasibility.Decide(rules!, order, untilStopped: limits.HasDeadline);
        if (verdict == Verdict.Infeasible)
            throw Infeasible(feasibility.Conflict, instance);
        if (verdict == Verdict.Unknown)
            throw NotFound();
        return new FirstOrder(order, start is null ? null : instance.Evaluate(order));
    }

    private static SrflpException Infeasible(IReadOnlyList<Constraint> conflict, Instance instance)
    {
        string rules = Constraint.Describe(conflict, instance.Names, unit: null);
        string message = $"the constraints cannot be met, because these conflict: {rules}";
        return new SrflpException(message, Failure.Infeasible, conflict);
    }

    public static SrflpException NotFound() =>
        new(
            "no layout that meets the constraints was found in time; one may exist, and a longer time limit may "
                + "find it",
            Failure.NotFound
        );
}
