using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;

namespace Srflp.Solving.Hall;

/// <summary>The semidefinite bound on one row under rules in metres. It sees all but a budget of moves.</summary>
internal sealed class HallBound(Instance instance, HallProblem hall, RunContext<Spot> run, IHallSearch search)
    : BoundAttempt<Spot>(run, run.Incumbent, SizeFor(hall, run))
{
    // Under a time limit the search takes turns with the bound, and gets this much for each second of the bound's.
    private const double SearchWorkPerBoundWork = 0.4;
    private const double TurnWork = 1;

    private int[]? suggestion;

    protected override Problem Problem => Row.Problem;

    protected override Middles Middles => Row.Middles;

    private RuledRow Row => field ??= new RuledRow(instance, Run.Options.Constraints, Run.Options.Today?.On(instance));

    /// <summary>Goes on until its counted work in all, or the run's clock, has reached so much.</summary>
    public void Raise(double work, TimeSpan until)
    {
        bool IsWanted() => Work < work && Run.Limits.Elapsed < until;

        while (CanGoOn && IsWanted())
        {
            double workBefore = Work;
            RunWhile(() => IsWanted() && Work < workBefore + TurnWork);
            if (Run.Limits.HasDeadline && CanGoOn && IsWanted())
                Search(SearchWorkPerBoundWork * (Work - workBefore));
        }
        Settle();
    }

    protected override int[] OrderOf(Spot[] layout) => Row.OrderOf(facility => layout[facility].Start);

    protected override void Search(double seconds)
    {
        if (suggestion is not null)
            search.Guide(Guides.Packed(hall, suggestion));
        suggestion = null;
        search.ContinueFor(seconds);
    }

    protected override void Suggest(int[] order) => suggestion = order;

    // The rules add the left wall, the spare room and the free stretches.
    private static BoundSize SizeFor(HallProblem hall, RunContext<Spot> run) =>
        new(hall.Count + 2 + hall.FreeStretches[0].Count, run.Limits, run.Threads);
}
