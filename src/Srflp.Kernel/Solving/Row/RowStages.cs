using Srflp.Proofs;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Els;
using Srflp.Search.Memetic;
using Srflp.Search.Multilevel;

namespace Srflp.Solving.Row;

/// <summary>
/// The searches and proofs of a packed row, as steps for <see cref="RowStrategy"/>. Work is in counted seconds of one
/// thread, so that a run without a time limit takes the same steps on every machine.
/// </summary>
internal sealed class RowStages(RowRun run) : IDisposable
{
    // Without a time limit, a proof that nobody insists on gets this much: by subsets, and by the bound.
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

    private BoundAttempt? bound;

    /// <summary>The search that ran.</summary>
    public Method Search { get; private set; } = Method.Memetic;

    public CertificateNode? Certificate { get; private set; }

    /// <summary>For <see cref="Method.Els"/>, how each chain did.</summary>
    public PoolReport? Pool { get; private set; }

    private Goal Goal => run.Goal;

    private TimeSpan? TimeLimit => run.Options.TimeLimit;

    private SubsetAttempt Subsets => field ??= new SubsetAttempt(run);

    // A proof or a gap may end the run before its time limit, and then the threads must not have mattered.
    private MemeticSearch SearchForBound =>
        field ??= MemeticSearch.Resumable(run, isRepeatable: Goal.WantsOptimum || run.Options.Target is null);

    private BoundAttempt Bound => bound ??= new BoundAttempt(run, SearchForBound);

    // A certificate has to prove the reported bound, unless rules gave more, and the subset program gives none.
    private bool MayUseSubsets => !Goal.WantsCertificate || run.Rules is not null;

    private bool OnlySubsetsCanReachGap => Goal.WantsGap && !BoundAttempt.Fits(run);

    private double BriefSubsetWork =>
        OnlySubsetsCanReachGap ? double.PositiveInfinity : TimeLimit?.TotalSeconds ?? DefaultSubsetWork;

    private double FirstSearchWork => BoundAttempt.LeastUsefulWork(run) * FirstSearchShare;

    public void Dispose() => bound?.Dispose();

    /// <exception cref="SrflpException">A proof is asked for, and no kind of proof fits the memory.</exception>
    public void RefuseWhatCannotFit()
    {
        if (!Goal.WantsOptimum && !Goal.WantsBound)
            return;
        bool subsetsWouldDo = (Goal.WantsOptimum || Goal.TakesCheapProofs) && !Goal.WantsCertificate;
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

    /// <summary>Returns whether the limit on iterations left out some of the starts.</summary>
    public bool Els()
    {
        Pool = EnhancedLocalSearch.Search(run).Report();
        return run.Limits.IsOutOfIterations && run.Limits.Iterations < run.Options.Starts;
    }

    public void Memetic() => MemeticSearch.Search(run);

    public void Multilevel()
    {
        Search = Method.Multilevel;
        MultilevelSearch.Search(run);
    }

    /// <summary>
    /// Whether the proof by subsets is likely to end within a second of work, or within the time limit.
    /// </summary>
    public bool AreSubsetsQuick()
    {
        if (!MayUseSubsets)
            return false;
        bool areTablesQuick = Subsets.TableWork <= Math.Max(MostTableShare * BriefSubsetWork, LeastAllowedTableWork);
        bool isWorthTrying = Subsets.IsPromising || run.Rules is not null || OnlySubsetsCanReachGap;
        return areTablesQuick && Subsets.Fits && isWorthTrying;
    }

    public void ProveSmallBriefly()
    {
        if (TimeLimit is { } limit)
            ProveSmall(double.PositiveInfinity, until: limit * MostSubsetTimeShare);
        else
            ProveSmall(BriefSubsetWork, until: TimeSpan.MaxValue);
    }

    /// <summary>
    /// Whether a useful bound takes at most five seconds of work, or half of the time limit. Counted iterations are for
    /// comparing searches, and get none. If only memory is short, a note says so.
    /// </summary>
    public bool IsUnaskedBoundAffordable()
    {
        bool hasTime = TimeLimit is null
            ? BoundAttempt.LeastUsefulWork(run) <= DefaultBoundWork
            : TimeSharing.IsWorthwhile(run);
        return hasTime && run.Options.Iterations is null && BoundFitsOrIsNoted();
    }

    /// <summary>The memetic search and then the bound, or both in turns under a time limit.</summary>
    public void SearchAndBound()
    {
        BoundFitsOrIsNoted();
        if (TimeLimit is not null)
        {
            var sharing = new TimeSharing(run, SearchForBound, Bound);
            sharing.SearchAlone();
            sharing.TakeTurns();
        }
        else
        {
            SearchForBound.ContinueToOwnEnd();
            Bound.RunWhile(() => WantsMore(Bound));
        }
        Bound.Settle();
        run.StopIfOutOfIterations();
    }

    /// <summary>Both kinds of proof, the likelier one first, until one succeeds or a limit is met.</summary>
    public void Prove()
    {
        bool subsetsFit = MayUseSubsets && Subsets.Fits;
        bool boundFits = BoundAttempt.Fits(run);
        ProofEnd? subsetEnd = null;
        if (subsetsFit && (Subsets.IsPromising || !boundFits))
            subsetEnd = ProveSmall(double.PositiveInfinity, TimeSpan.MaxValue);
        else
            SearchForBound.ContinueFor(FirstSearchWork);
        if (!boundFits)
        {
            if (subsetEnd == ProofEnd.OutOfMemory)
                run.Notes.Add(UnprovedNotes.OutOfMemory(run.Limits));
            return;
        }

        // Rules that the bound does not see make it split in vain, while they help the subset program.
        if (subsetsFit && subsetEnd is null && run.Rules is not null)
        {
            Bound.RunWhile(() => !Bound.HasSplit);
            ProveBySubsets(double.PositiveInfinity, TimeSpan.MaxValue);
        }
        Bound.RunWhile(() => true);
        Bound.Settle();

        // The time that was kept for the last check, or that is too short for a bound, goes to the search.
        if (TimeLimit is not null)
            new TimeSharing(run, SearchForBound, Bound).TakeTurns();
    }

    /// <summary>Checks the bound's last rounds, takes its certificate, and says why it fell short if it did.</summary>
    public void ConcludeBound()
    {
        Bound.Settle();
        if (Goal.WantsCertificate && run.Rules is null)
            Certificate = Bound.Certificate();
        ExplainEnd(Bound);
    }

    public void CertifyWithoutRules()
    {
        SearchForBound.ContinueFor(FirstSearchWork);
        BoundAside(keepsRules: false);
    }

    /// <summary>
    /// The result must stay that of els, so the better layouts that the bound needs are sought aside.
    /// </summary>
    public void BoundLayoutOfEls()
    {
        if (Goal.WantsCertificate)
            BoundAside(keepsRules: false);
        if (!Goal.WantsCertificate || run.Rules is not null)
            BoundAside(keepsRules: true);
        if (Goal.WantsGap && !run.IsOver)
        {
            run.Notes.Add(
                "the layout of els could not be proved to be within the gap; another method may find a better"
            );
        }
    }

    /// <summary>
    /// Even a run that stopped before its first round owes a certificate. This one is true, and weak.
    /// </summary>
    public void CertifyWithoutMultipliers()
    {
        Certificate = CertificateNode.Leaf(scale: 1, new Squares?[run.Problem.Count]);
        run.RaiseBound(CertificateCheck.TwiceBound(run.Problem, Certificate, Middles.Any, run.Threads));
    }

    // Where both proofs are practical, the bound is often quicker, and the subset program is surer.
    private ProofEnd ProveSmall(double work, TimeSpan until)
    {
        Subsets.SearchFirst();
        double boundWork =
            Subsets.TableWork * (run.Rules is null ? BoundWorkPerTableWork : BoundWorkPerTableWorkWithRules);
        bool isBoundQuick = Subsets.TableWork > QuickTableWork && BoundAttempt.LeastUsefulWork(run) < boundWork;
        if (isBoundQuick && BoundAttempt.Fits(run))
            Bound.RunWhile(() => Bound.Work < boundWork && run.Limits.Elapsed < until);
        return ProveBySubsets(work, until);
    }

    private ProofEnd ProveBySubsets(double work, TimeSpan until)
    {
        Bound.Settle();
        return run.IsOver ? ProofEnd.Stopped : Subsets.Prove(work, until);
    }

    // A bound whose layouts are not for the user. It leaves half of a time limit if another follows.
    private void BoundAside(bool keepsRules)
    {
        if (run.IsOver)
            return;
        long iterationsOfRun = run.Limits.Iterations;
        var search = MemeticSearch.Resumable(run.Aside(keepsRules), isRepeatable: true);
        bool isFollowed = !keepsRules && run.Rules is not null;
        TimeSpan timeToLeave = isFollowed && TimeLimit is not null ? run.Limits.TimeLeft / 2 : TimeSpan.Zero;

        using var aside = new BoundAttempt(run, search);
        search.ContinueFor(FirstSearchWork);
        aside.RunWhile(() => WantsMore(aside) && run.Limits.TimeLeft > timeToLeave);
        aside.Settle();
        run.Limits.Iterations = iterationsOfRun;
        if (!keepsRules)
            Certificate = aside.Certificate();
        if (!isFollowed)
            ExplainEnd(aside);
    }

    // A bound that has neither a goal nor a time limit from the user ends after the default work.
    private bool WantsMore(BoundAttempt attempt) =>
        Goal.Insists
        || TimeLimit is not null
        || attempt.Work < Math.Max(DefaultBoundWork, BoundAttempt.LeastUsefulWork(run));

    private void ExplainEnd(BoundAttempt attempt)
    {
        if (run.HasEnoughProof)
            return;
        if (attempt.IsStuck && Goal.Insists)
            run.Notes.Add(attempt.IsOutOfMemory ? UnprovedNotes.OutOfMemory(run.Limits) : StuckNote());
        if (attempt.IsOutOfTime)
            run.Limits.StopFor(StopReason.TimeLimit);
    }

    private bool BoundFitsOrIsNoted()
    {
        if (BoundAttempt.Fits(run))
            return true;
        run.Notes.Add($"{MemoryShortage(BoundAttempt.LeastBytes(run))}, so there is none");
        return false;
    }

    private string MemoryShortage(double need) => UnprovedNotes.MemoryShortage(run.Problem.Count, need, run.Limits);

    private string StuckNote()
    {
        string cause = run.Rules is null ? "with this memory and arithmetic" : "under these constraints";
        return UnprovedNotes.Because($"the lower bound can rise no further {cause}");
    }
}
