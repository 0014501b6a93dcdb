using Srflp.Proofs;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Els;
using Srflp.Search.Memetic;
using Srflp.Search.Multilevel;

namespace Srflp.Solving;

/// <summary>
/// What each method does, in terms of the searches and the two kinds of proof. Work is in counted seconds of one
/// thread, so that a run without a time limit takes the same steps on every machine.
/// </summary>
internal sealed class Strategy(Run run, List<string> notes)
{
    // Without a limit, auto spends this on the subset program and on the bound.
    private const double DefaultSubsetWork = 1;
    private const double DefaultBoundWork = 5;

    // The subset program seldom ends in time if its tables take more than this share. It leaves some time to search.
    private const double MostTableShare = 1.0 / 8;
    private const double LeastAllowedTableWork = 0.001;
    private const double MostSubsetTimeShare = 0.8;

    // With smaller tables than this, the subset program is the quicker proof.
    private const double QuickTableWork = 0.03;

    // Otherwise the bound goes first, for this many times the tables' work. It sees less of the rules than they do.
    private const double BoundWorkPerTableWork = 8;
    private const double BoundWorkPerTableWorkWithRules = 0.25;

    // The search before a bound takes this share of the work of the bound's first rounds.
    private const double FirstSearchShare = 0.5;

    public ProvedBound Proved { get; } = new(run);

    /// <summary>For <see cref="Method.Els"/>, how each chain did.</summary>
    public PoolReport? Pool { get; private set; }

    /// <summary>The search that <see cref="Method.Auto"/> chose.</summary>
    public Method ChosenSearch { get; private set; } = Method.Memetic;

    private SolveOptions Options => run.Options;

    private SubsetAttempt Subsets => field ??= new SubsetAttempt(run);

    private bool BoundIsAskedFor => Options.Gap is not null || Options.WantsCertificate;

    // A certificate has to prove the reported bound, unless rules gave more, and the subset program gives none.
    private bool MayUseSubsets => !Options.WantsCertificate || run.Rules is not null;

    private bool IsOver => Proved.IsEnough || !run.Limits.MayGoOn();

    public void Solve()
    {
        RefuseWhatCannotFit();
        if (Options.Method == Method.Els)
            Els();
        else if (Options.Method == Method.Memetic && !BoundIsAskedFor)
            MemeticSearch.Search(run);
        else if (Options.Method == Method.Multilevel || !run.Problem.FitsMatrix)
            Multilevel();
        else
            SearchAndProve();

        if (Options.WantsCertificate && Proved.Certificate is null)
            CertifyWithoutMultipliers();
        if (Proved.IsEnough)
            run.Limits.StopFor(StopReason.Gap);
    }

    private void RefuseWhatCannotFit()
    {
        if (Options.Method != Method.Exact && !BoundIsAskedFor)
            return;
        bool subsetsWouldDo = Options.Method is Method.Exact or Method.Auto && !Options.WantsCertificate;
        if ((subsetsWouldDo && Subsets.Fits) || BoundAttempt.Fits(run))
            return;
        double need = BoundAttempt.LeastBytes(run);
        if (subsetsWouldDo)
            need = Math.Min(need, Subsets.LeastBytes);
        throw new SrflpException(
            $"{MemoryShortage(need)}: run --method memetic without --gap or --certificate, which needs little and "
                + "gives no proof",
            Failure.LimitExceeded
        );
    }

    private string MemoryShortage(double need)
    {
        string job = $"a lower bound for {run.Problem.Count} facilities";
        if (double.IsInfinity(need))
            return $"{job} is out of reach, since it needs memory that grows with the cube of their number";
        string allowed = MemorySize.Text(run.Limits.MemoryFor(need));
        return $"{job} needs at least {MemorySize.Text(need)} of memory, and may use {allowed}";
    }

    private void Els()
    {
        Pool = EnhancedLocalSearch.Search(run).Report();
        bool isOutOfIterations = run.Limits.Iterations == Options.Iterations && Options.Iterations < Options.Starts;
        if (BoundIsAskedFor)
            BoundForEls();
        if (isOutOfIterations && !Proved.IsEnough)
            run.Limits.StopFor(StopReason.Iterations);
    }

    /// <summary>
    /// The result must stay that of els, so the better layouts that the bound needs are sought aside.
    /// </summary>
    private void BoundForEls()
    {
        if (Options.WantsCertificate)
            BoundAside(keepsRules: false);
        if (!Options.WantsCertificate || run.Rules is not null)
            BoundAside(keepsRules: true);
        if (Options.Gap is not null && !IsOver)
            notes.Add("the layout of els could not be proved to be within the gap; another method may find a better");
    }

    private void Multilevel()
    {
        ChosenSearch = Method.Multilevel;
        MultilevelSearch.Search(run);
    }

    private void SearchAndProve()
    {
        // A proof or a gap may end the run before its time limit, and then the threads must not have mattered.
        bool isRepeatable = Options.Method == Method.Exact || Options.Target is null;
        var search = MemeticSearch.Resumable(run, isRepeatable);
        if (Options.WantsCertificate && run.Rules is not null)
        {
            // A certificate knows no rules, so it takes a bound of its own.
            search.ContinueFor(FirstSearchWork());
            BoundAside(keepsRules: false);
        }

        using var bound = new BoundAttempt(run, search, Proved);
        if (Options.Method == Method.Exact)
            Exact(search, bound);
        else
            Auto(search, bound);
        bound.Settle();

        if (Options.WantsCertificate && run.Rules is null)
            Proved.Certificate = bound.Certificate();
        ExplainEnd(bound);
    }

    private void ExplainEnd(BoundAttempt bound)
    {
        if (Proved.IsEnough)
            return;
        if (bound.IsStuck && (Options.Method == Method.Exact || Options.Gap is not null))
            notes.Add(bound.IsOutOfMemory ? OutOfMemoryNote() : StuckNote());
        if (bound.IsOutOfTime)
            run.Limits.StopFor(StopReason.TimeLimit);
    }

    private void Exact(MemeticSearch search, BoundAttempt bound)
    {
        bool subsetsFit = MayUseSubsets && Subsets.Fits;
        bool boundFits = BoundAttempt.Fits(run);
        ProofEnd? subsetEnd = null;
        if (subsetsFit && (Subsets.IsPromising || !boundFits))
            subsetEnd = ProveSmall(bound, double.PositiveInfinity, TimeSpan.MaxValue);
        else
            search.ContinueFor(FirstSearchWork());
        if (!boundFits)
        {
            if (subsetEnd == ProofEnd.OutOfMemory)
                notes.Add(OutOfMemoryNote());
            return;
        }

        // Rules that the bound does not see make it split in vain, while they help the subset program.
        if (subsetsFit && subsetEnd is null && run.Rules is not null)
        {
            bound.RunWhile(() => !bound.HasSplit);
            ProveBySubsets(bound, double.PositiveInfinity, TimeSpan.MaxValue);
        }
        bound.RunWhile(() => true);
        bound.Settle();

        // The time that was kept for the last check, or that is too short for a bound, goes to the search.
        if (Options.TimeLimit is not null)
            new TimeSharing(run, search, bound, Proved).TakeTurns();
    }

    /// <summary>Auto, and memetic if a bound is asked for: the same, but for the subset program.</summary>
    private void Auto(MemeticSearch search, BoundAttempt bound)
    {
        if (Options.Method == Method.Auto && MayUseSubsets)
            TrySubsets(bound);
        if (IsOver)
            return;

        if (!BoundIsAskedFor && !IsBoundWorthwhile())
        {
            if (run.Rules is null && MultilevelSearch.Suits(run.Problem))
                Multilevel();
            else
                MemeticSearch.Search(run);
            return;
        }
        if (!BoundAttempt.Fits(run))
            notes.Add(NoMemoryNote());

        if (Options.TimeLimit is not null)
        {
            var sharing = new TimeSharing(run, search, bound, Proved);
            sharing.SearchAlone();
            sharing.TakeTurns();
        }
        else
        {
            search.ContinueToOwnEnd();
            bound.RunWhile(() => WantsMore(bound));
        }
        bound.Settle();
        if (search.IsOutOfIterations && !Proved.IsEnough)
            run.Limits.StopFor(StopReason.Iterations);
    }

    private bool IsBoundWorthwhile()
    {
        bool hasTime = Options.TimeLimit is null
            ? BoundAttempt.LeastUsefulWork(run) <= DefaultBoundWork
            : TimeSharing.IsWorthwhile(run);
        if (!hasTime || Options.Iterations is not null)
            return false;
        if (BoundAttempt.Fits(run))
            return true;
        notes.Add(NoMemoryNote());
        return false;
    }

    private void TrySubsets(BoundAttempt bound)
    {
        double work = Options.TimeLimit?.TotalSeconds ?? DefaultSubsetWork;
        bool isNeeded = Options.Gap is not null && !BoundAttempt.Fits(run);
        if (isNeeded)
            work = double.PositiveInfinity;
        if (Subsets.TableWork > Math.Max(MostTableShare * work, LeastAllowedTableWork) || !Subsets.Fits)
            return;
        if (!Subsets.IsPromising && run.Rules is null && !isNeeded)
            return;
        if (Options.TimeLimit is { } limit)
            ProveSmall(bound, double.PositiveInfinity, limit * MostSubsetTimeShare);
        else
            ProveSmall(bound, work, TimeSpan.MaxValue);
    }

    /// <summary>Where both proofs are practical, the bound is often quicker, and the subset program is surer.</summary>
    private ProofEnd ProveSmall(BoundAttempt bound, double work, TimeSpan until)
    {
        Subsets.SearchFirst();
        double boundWork =
            Subsets.TableWork * (run.Rules is null ? BoundWorkPerTableWork : BoundWorkPerTableWorkWithRules);
        bool isBoundQuick = Subsets.TableWork > QuickTableWork && BoundAttempt.LeastUsefulWork(run) < boundWork;
        if (isBoundQuick && BoundAttempt.Fits(run))
            bound.RunWhile(() => bound.Work < boundWork && run.Limits.Elapsed < until);
        return ProveBySubsets(bound, work, until);
    }

    private ProofEnd ProveBySubsets(BoundAttempt bound, double work, TimeSpan until)
    {
        bound.Settle();
        if (IsOver)
            return ProofEnd.Stopped;
        ProofEnd end = Subsets.Prove(work, until);
        if (end == ProofEnd.Proved)
            Proved.Raise(run.Incumbent.TwiceCost);
        return end;
    }

    /// <summary>
    /// A bound whose layouts are not for the user. It leaves half of a time limit if another follows.
    /// </summary>
    private void BoundAside(bool keepsRules)
    {
        if (IsOver)
            return;
        long iterationsOfRun = run.Limits.Iterations;
        var search = MemeticSearch.Resumable(run.Aside(keepsRules), isRepeatable: true);
        bool isFollowed = !keepsRules && run.Rules is not null;
        TimeSpan timeToLeave = isFollowed && Options.TimeLimit is not null ? run.Limits.TimeLeft / 2 : TimeSpan.Zero;

        using var bound = new BoundAttempt(run, search, Proved);
        search.ContinueFor(FirstSearchWork());
        bound.RunWhile(() => WantsMore(bound) && run.Limits.TimeLeft > timeToLeave);
        bound.Settle();
        run.Limits.Iterations = iterationsOfRun;
        if (!keepsRules)
            Proved.Certificate = bound.Certificate();
        if (!isFollowed)
            ExplainEnd(bound);
    }

    /// <summary>A bound that has neither a goal nor a time limit from the user ends after the default work.</summary>
    private bool WantsMore(BoundAttempt bound)
    {
        if (Options.Method == Method.Exact || Options.Gap is not null || Options.TimeLimit is not null)
            return true;
        return bound.Work < Math.Max(DefaultBoundWork, BoundAttempt.LeastUsefulWork(run));
    }

    private double FirstSearchWork() => BoundAttempt.LeastUsefulWork(run) * FirstSearchShare;

    /// <summary>
    /// Even a run that stopped before its first round owes a certificate. This one is true, and weak.
    /// </summary>
    private void CertifyWithoutMultipliers()
    {
        Proved.Certificate = CertificateNode.Leaf(scale: 1, new Squares?[run.Problem.Count]);
        Proved.Raise(CertificateCheck.TwiceBound(run.Problem, Proved.Certificate, Middles.Any, run.Threads));
    }

    private string NoMemoryNote() => $"{MemoryShortage(BoundAttempt.LeastBytes(run))}, so there is none";

    private string OutOfMemoryNote() => UnprovedNotes.OutOfMemory(run.Limits);

    private string StuckNote()
    {
        string cause = run.Rules is null ? "with this memory and arithmetic" : "under these constraints";
        return UnprovedNotes.Because($"the lower bound can rise no further {cause}");
    }
}
