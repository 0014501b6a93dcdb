using Srflp.Runtime;

namespace Srflp.Rules;

/// <summary>Finds a first order that obeys the rules, or a small set of rules that no order obeys.</summary>
internal sealed class Feasibility(int count, WorkCounter work)
{
    // Backtracks: for the first try, for a test of some of the rules, and for the longest try without a time limit.
    private const long FirstBacktracks = 1 << 12;
    private const long SubsetBacktracks = 1 << 15;
    private const long MaxBacktracks = 1 << 21;

    // How many dead ends a test of some of the rules remembers, and a long search.
    private const int SubsetDeadEnds = 1 << 14;
    private const int LongSearchDeadEnds = 1 << 20;

    // Shrinking a conflict ends when its tests together have held this many rules. What is still long by then would
    // help nobody.
    private const long ShrinkingEffort = 300_000;

    /// <summary>After an infeasible verdict, the rules in conflict.</summary>
    public IReadOnlyList<Constraint> Conflict { get; private set; } = [];

    /// <summary>
    /// Repairs <paramref name="order"/> in place. If <paramref name="untilStopped"/>, only the run's limits make it
    /// give up.
    /// </summary>
    public Verdict Decide(RuleSet rules, Span<int> order, bool untilStopped)
    {
        if (rules.Bounds is not { } bounds)
            return ReportConflictIn(rules.Constraints);

        // The first try is short and cannot be stopped, so that ordinary rules get a layout under any time limit.
        var unstoppable = new WorkCounter(() => true);
        Verdict verdict = new Repairer(rules, bounds).Repair(order, FirstBacktracks, unstoppable);
        if (verdict == Verdict.Unknown)
        {
            // Rules that have no part in a conflict multiply the work of proving it, so look at likely subsets first.
            if (LikelyConflicts(rules).FirstOrDefault(IsProvedInfeasible) is { } subset)
                return ReportConflictIn(subset);
            verdict = SearchWithRestarts(new Repairer(rules, bounds, LongSearchDeadEnds), order, untilStopped);
        }
        return verdict == Verdict.Infeasible ? ReportConflictIn(rules.Constraints) : verdict;
    }

    // Each try follows a new random guide, and may backtrack half as often again as the last.
    private Verdict SearchWithRestarts(Repairer repairer, Span<int> order, bool untilStopped)
    {
        var random = new RandomStream(0);
        int[] guide = [.. order];
        long backtracks = FirstBacktracks;
        while (!work.Stopped && (untilStopped || backtracks <= MaxBacktracks))
        {
            Verdict verdict = repairer.Repair(guide, backtracks, work);
            if (verdict == Verdict.Feasible)
                guide.CopyTo(order);
            if (verdict != Verdict.Unknown)
                return verdict;
            random.FillPermutation(guide);
            backtracks += backtracks / 2;
        }
        return Verdict.Unknown;
    }

    // The pins with all neighbour pairs, and then the pins with each group of rules that share facilities.
    private IEnumerable<List<Constraint>> LikelyConflicts(RuleSet rules)
    {
        yield return [.. rules.Constraints.Where(rule => rule.Kind != ConstraintKind.Before)];

        List<Constraint> pins = [.. rules.Constraints.Where(rule => rule.IsPin)];
        List<Constraint> others = [.. rules.Constraints.Where(rule => !rule.IsPin)];
        var groups = new DisjointSets(count);
        foreach (var rule in others)
            groups.Join(rule.Facility, rule.Other);
        foreach (var group in others.GroupBy(rule => groups.Find(rule.Facility)))
            yield return [.. pins, .. group];
    }

    private bool IsProvedInfeasible(List<Constraint> constraints)
    {
        if (!work.CheckNow())
            return false;
        var rules = new RuleSet(count, constraints);
        if (rules.Bounds is null)
            return true;
        int[] anyOrder = [.. Enumerable.Range(0, count)];
        var repairer = new Repairer(rules, rules.Bounds, SubsetDeadEnds);
        return repairer.Repair(anyOrder, SubsetBacktracks, work) == Verdict.Infeasible;
    }

    private Verdict ReportConflictIn(IReadOnlyList<Constraint> infeasible)
    {
        long effortLeft = ShrinkingEffort;
        Conflict = SmallConflict.Among([.. infeasible], IsStillInfeasible, mayGoOn: () => effortLeft > 0);
        return Verdict.Infeasible;

        bool IsStillInfeasible(List<Constraint> rest)
        {
            effortLeft -= rest.Count + 1;
            return IsProvedInfeasible(rest);
        }
    }
}
