using Srflp.Rules;
using Srflp.Runtime;

namespace Srflp.Search;

/// <summary>One thread's way to make any order obey the run's rules, in bounded time.</summary>
internal sealed class Legalizer
{
    private const int BaseBacktracks = 200;
    private const int BacktracksPerFacility = 4;

    private readonly Repairer? repairer;
    private readonly WorkCounter work;

    public Legalizer(RowRun run)
    {
        work = new WorkCounter(run.Limits.MayGoOn);
        if (run.Rules is { Bounds: { } bounds } rules)
            repairer = new Repairer(rules, bounds);
    }

    /// <summary>
    /// Repairs the order in place. If that takes too long, it becomes <paramref name="fallback"/>, which obeys the
    /// rules.
    /// </summary>
    public void Legalize(Span<int> order, ReadOnlySpan<int> fallback)
    {
        if (repairer is null)
            return;
        int maxBacktracks = BaseBacktracks + BacktracksPerFacility * order.Length;
        if (repairer.Repair(order, maxBacktracks, work) != Verdict.Feasible)
            fallback.CopyTo(order);
    }
}
