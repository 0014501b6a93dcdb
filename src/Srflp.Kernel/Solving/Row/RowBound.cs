using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp.Solving.Row;

/// <summary>The semidefinite bound on a packed row.</summary>
/// <param name="instance">What the run solves.</param>
/// <param name="run">The run whose layout is to be bounded.</param>
/// <param name="search">
/// The source of better layouts. It has the same run, unless its layouts are not for the user: see
/// <see cref="RowRun.Aside"/>.
/// </param>
internal sealed class RowBound(Instance instance, RowRun run, MemeticSearch search)
    : BoundAttempt<int>(run, search.Run.Incumbent, SizeFor(run))
{
    private RowRun RowRun => search.Run;

    protected override Problem Problem => Middles.Row?.Problem ?? RowRun.Problem;

    protected override Middles Middles =>
        field ??= RowRun.Rules is { } rules
            ? new RuledRow(instance, rules.Constraints, start: null).Middles
            : Middles.Any;

    // Rules add the left wall.
    public static BoundSize SizeFor(RowRun run) =>
        new(run.Problem.Count + (run.Rules is null ? 0 : 1), run.Limits, run.Threads);

    protected override int[] OrderOf(int[] layout) => Middles.Row is { } row ? [row.Wall, .. layout] : layout;

    protected override void Search(double seconds) => search.ContinueFor(seconds);

    protected override void Suggest(int[] order)
    {
        var rules = RowRun.Rules;
        if (rules is not null && !rules.AllHoldIn(order))
            Array.Reverse(order);
        if (rules is null || rules.AllHoldIn(order))
            RowRun.Incumbent.Offer(order, RowRun.Problem.TwiceCost(order), JobNumber.AfterAll);
    }
}
