using Srflp.Rules;
using Srflp.Runtime;

namespace Srflp.Search;

/// <summary>One thread's way to make any order obey the run's rules, in bounded time.</summary>
internal sealed class Legalizer(Run run)
{
    private readonly Repairer? repairer = run.Rules is { Bounds: { } bounds } rules ? new(rules, bounds) : null;
    private readonly WorkCounter workCounter = new(run.Limits.MayGoOn);

    /// <summary>
    /// If the repair takes too long, the order becomes <paramref name="fallback"/>, which obeys the rules.
    /// </summary>
    public void Legalize(Span<int> order, ReadOnlySpan<int> fallback)
    {
        if (
            repairer is not null
            && repairer.Repair(order, patience: 200 + 4 * order.Length, workCounter) != Verdict.Feasible
        )
            fallback.CopyTo(order);
    }
}
