using Srflp.Runtime;

namespace Srflp.Rules;

/// <summary>Finds a first order that obeys the rules, or a small set of rules that no order obeys.</summary>
internal sealed class Feasibility(int count, WorkCounter workCounter)
{
    private const long FirstPatience = 1 << 12,
        DefaultPatience = 1 << 21;

    /// <summary>After an infeasible verdict, the rules in conflict.</summary>
    public IReadOnlyList<Constraint> Conflict { get; private set; } = [];

    /// <summary>
    /// Repairs <paramref name="order"/> in place. If <paramref name="untilStopped"/>, only the workCounter ends the search.
    /// </summary>
    public Verdict Decide(RuleSet rules, Span<int> order, bool untilStopped)
    {
        if (rules.Bounds is null)
            return Shrink(rules.Constraints);
        // The first try is short and cannot be stopped, so that ordinary rules get a layout under any time limit.
        var verdict = new Repairer(rules, rules.Bounds).Repair(order, FirstPatience, new WorkCounter(() => true));
        if (verdict != Verdict.Unknown)
            return verdict == Verdict.Feasible ? verdict : Shrink(rules.Constraints);

        // Rules that have no part in a conflict multiply the work of proving it, so look at the parts first.
        if (Parts(rules).FirstOrDefault(IsInfeasible) is { } part)
            return Shrink(part);

        var repairer = new Repairer(rules, rules.Bounds, memoryBits: 20);
        var random = new RandomStream(0);
        int[] guide = [.. order];
        for (
            long patience = FirstPatience;
            verdict == Verdict.Unknown && !workCounter.Stopped && (untilStopped || patience <= DefaultPatience);
            patience += patience / 2
        )
        {
            verdict = repairer.Repair(guide, patience, workCounter);
            if (verdict == Verdict.Feasible)
                guide.CopyTo(order);
            else
                random.FillPermutation(guide);
        }
        return verdict == Verdict.Infeasible ? Shrink(rules.Constraints) : verdict;
    }

    // The pins with all neighbour pairs, and the pins with each group of rules that share facilities.
    private IEnumerable<List<Constraint>> Parts(RuleSet rules)
    {
        yield return [.. rules.Constraints.Where(rule => rule.Kind != ConstraintKind.Before)];
        var groups = new DisjointSets(count);
        var (pins, others) = (
            rules.Constraints.Where(rule => rule.IsPin).ToList(),
            rules.Constraints.Where(rule => !rule.IsPin).ToList()
        );
        foreach (var rule in others)
            groups.Join(rule.Facility, rule.Other);
        foreach (var group in others.GroupBy(rule => groups.Find(rule.Facility)))
            yield return [.. pins, .. group];
    }

    private bool IsInfeasible(List<Constraint> constraints)
    {
        if (!workCounter.CheckNow())
            return false;
        var rules = new RuleSet(count, constraints);
        return rules.Bounds is null
            || new Repairer(rules, rules.Bounds, memoryBits: 14).Repair(
                Enumerable.Range(0, count).ToArray(),
                8 * FirstPatience,
                workCounter
            ) == Verdict.Infeasible;
    }

    // Drops ever smaller runs of rules while the rest is still proved infeasible. A conflict of hundreds of rules helps
    // nobody, so the effort is bounded.
    private Verdict Shrink(IReadOnlyList<Constraint> constraints)
    {
        List<Constraint> kept = [.. constraints];
        long effort = 300_000;
        for (int run = Math.Max(1, kept.Count / 2); run > 0; run /= 2)
        {
            for (int first = 0; first < kept.Count && (effort -= kept.Count) > 0; )
            {
                List<Constraint> rest = [.. kept.Take(first), .. kept.Skip(first + run)];
                if (IsInfeasible(rest))
                    kept = rest;
                else
                    first += run;
            }
        }
        Conflict = kept;
        return Verdict.Infeasible;
    }
}
