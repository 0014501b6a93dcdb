using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Hall;
using Srflp.Runtime;
using Srflp.Search;

namespace Srflp.Solving.Hall;

/// <summary>The semidefinite bound on one row under rules in metres. It sees all but a budget of moves.</summary>
internal sealed class HallBound(Instance instance, HallProblem hall, RunContext<Spot> run, IHallSearch search)
    : BoundAttempt<Spot>(run, run.Incumbent, SizeFor(hall, run))
{
    // The counted seconds where nothing else ends the bound. It gets less under a budget of moves, and more if the user
    // insists on a proof and it is the only one that gives a certificate.
    private const double DefaultWorkPerFacility = 0.04;
    private const double LeastDefaultWork = 1.5;
    private const double MostDefaultWork = 8;
    private const double WorkUnderBudget = 1;
    private const double WorkForCertificate = 30;

    // In a long run the search takes turns with the bound, and gets this much for each second of the bound's.
    private const double SearchWorkPerBoundWork = 0.4;
    private const double TurnWork = 1;

    private int[]? suggestion;

    protected override Problem Problem => Row.Problem;

    protected override Middles Middles => Row.Middles;

    private RuledRow Row => field ??= new RuledRow(instance, Run.Options.Constraints, Run.Options.Today?.On(instance));

    private double DefaultWork => Math.Clamp(DefaultWorkPerFacility * hall.Count, LeastDefaultWork, MostDefaultWork);

    /// <inheritdoc cref="Raise"/>
    /// <exception cref="SrflpException">The bound does not fit the memory.</exception>
    public void RaiseForCertificate(TimeSpan until)
    {
        if (!Size.Fits)
            throw new SrflpException($"{MemoryShortage()}: leave out --certificate", Failure.LimitExceeded);
        bool isLastChance = Run.Goal.Insists && HallProofs.IsPractical(hall) && !hall.HasBudget;
        RaiseFor(isLastChance ? WorkForCertificate : DefaultWork, until);
    }

    /// <summary>Gives the bound its share of the run, as docs/halls-method.md lists it.</summary>
    /// <param name="until">When a bound that does not have the rest of the run must end.</param>
    public void Raise(TimeSpan until)
    {
        bool hasRestOfRun = Run.Goal.Insists ? !HallProofs.IsPractical(hall) : Run.Limits.HasDeadline;
        if (hall.HasBudget)
            RaiseFor(Run.Goal.Insists ? DefaultWork : WorkUnderBudget, until);
        else if (hasRestOfRun)
            RaiseFor(double.PositiveInfinity, TimeSpan.MaxValue);
        else
            RaiseFor(DefaultWork, until);
    }

    /// <summary>Why the bound has ended short of its goal.</summary>
    public string UnprovedNote()
    {
        if (!Size.Fits)
            return UnprovedNotes.Because(MemoryShortage());
        return hall.HasBudget && !IsOutOfMemory ? UnprovedNotes.Because(UnprovedNotes.UnseenBudget) : NoteOfStuck();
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

    // Goes on until its counted work in all, or the run's clock, has reached so much.
    private void RaiseFor(double work, TimeSpan until)
    {
        bool IsWanted() => Work < Math.Max(work, Size.LeastUsefulWork) && Run.Limits.Elapsed < until;

        bool takesTurns = Run.Limits.HasDeadline || Run.Goal.Insists;
        while (CanGoOn && IsWanted())
        {
            double workBefore = Work;
            RunWhile(() => IsWanted() && Work < workBefore + TurnWork);
            if (takesTurns && CanGoOn && IsWanted())
                Search(SearchWorkPerBoundWork * (Work - workBefore));
        }
        Settle();
    }

    private string MemoryShortage() => UnprovedNotes.MemoryShortage(hall.Count, Size.LeastBytes, Run.Limits);
}
