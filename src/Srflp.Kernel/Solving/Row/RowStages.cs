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
internal sealed class RowStages(Instance instance, RowRun run) : IDisposable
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

    // Otherwise the bound goes first, for this many times the tables' work. Rules help it less than they help them.
    private const double BoundWorkPerTableWork = 8;
    private const double BoundWorkPerTableWorkWithRules = 0.25;

    // The search before a bound takes this share of the work of the bound's first rounds.
    private const double FirstSearchShare = 0.5;

    private readonly BoundSize boundSize = RowBound.SizeFor(run);
    private RowBound? bound;

    /// <summary>The search that ran.</summary>
    public Method Search { get; private set; } = Method.Memetic;

    public Certificate? Certificate { get; private set; }

    /// <summary>For <see cref="Method.Els"/>, how each chain did.</summary>
    public PoolReport? Pool { get; private set; }

    private Goal Goal => run.Goal;

    private TimeSpan? TimeLimit => run.Options.TimeLimit;

    private SubsetAttempt Subsets => field ??= new SubsetAttempt(run);

    // A proof or a gap may end the run before its time limit, and then the threads must not have mattered.
    private MemeticSearch SearchForBound =>
        field ??= MemeticSearch.Resumable(run, isRepeatable: Goal.WantsOptimum || run.Options.Target is null);

    private RowBound Bound => bound ??= new RowBound(instance, run, SearchForBound);

    // A certificate has to prove the reported bound, and the subset program gives none.
    private bool MayUseSubsets => !Goal.WantsCertificate;

    private bool OnlySubsetsCanReachGap => Goal.WantsGap && !boundSize.Fits;

    private double BriefSubsetWork =>
        OnlySubsetsCanReachGap ? double.PositiveInfinity : TimeLimit?.TotalSeconds ?? DefaultSubsetWork;

    private double FirstSearchWork => boundSize.LeastUsefulWork * FirstSearchShare;

    public void Dispose() => bound?.Dispose();

    /// <exception cref="SrflpException">A proof is asked for, and no kind of proof fits the memory.</exception>
    public void RefuseWhatCannotFit()
    {
        if (!Goal.WantsOptimum && !Goal.WantsBound)
            return;
        bool subsetsWouldDo = (Goal.WantsOptimum || Goal.TakesCheapProofs) && !Goal.WantsCertificate;
        if ((subsetsWouldDo && Subsets.Fits) || boundSize.Fits)
            return;
        double need = boundSize.LeastBytes;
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
            ? boundSize.LeastUsefulWork <= DefaultBoundWork
            : TimeSharing.IsWorthwhile(boundSize, TimeLimit.Value);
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
        bool boundFits = boundSize.Fits;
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

        // Rules may make the bound split at length, while they help the subset program.
        if (subsetsFit && subsetEnd is null && run.Rules is not null)
        {
            Bound.RunWhile(() => !Bound.HasSplit);
            subsetEnd = ProveBySubsets(double.PositiveInfinity, TimeSpan.MaxValue);
        }
        if (subsetEnd == ProofEnd.OutOfMemory)
            run.Notes.Add(UnprovedNotes.SubsetsOutOfMemory(run.Limits));
        Bound.RunWhile(() => true);
        Bound.Settle();

        // The time that was kept for the last check, or that is too short for a bound, goes to the search.
        if (TimeLimit is not null)
            new TimeSharing(run, SearchForBound, Bound).TakeTurns();
    }

    /// <summary>
    /// If there was a bound: checks its last rounds, takes its certificate, and says why it fell short if it did.
    /// </summary>
    public void ConcludeBound()
    {
        if (bound is null && !Goal.WantsCertificate)
            return;
        Bound.Settle();
        if (Goal.WantsCertificate)
            Certificate = Bound.Certify();
        ExplainEnd(Bound);
    }

    /// <summary>
    /// The result must stay that of els, so the better layouts that the bound needs are sought aside.
    /// </summary>
    public void BoundLayoutOfEls()
    {
        long iterationsOfRun = run.Limits.Iterations;
        var search = MemeticSearch.Resumable(run.Aside(), isRepeatable: true);
        using var aside = new RowBound(instance, run, search);
        if (!run.IsOver)
        {
            search.ContinueFor(FirstSearchWork);
            aside.RunWhile(() => WantsMore(aside));
            aside.Settle();
            ExplainEnd(aside);
        }
        run.Limits.Iterations = iterationsOfRun;
        if (Goal.WantsCertificate)
            Certificate = aside.Certify();
        if (Goal.WantsGap && !run.IsOver)
        {
            run.Notes.Add(
                "the layout of els could not be proved to be within the gap; another method may find a better"
            );
        }
    }

    // Where both proofs are practical, the bound is often quicker, and the subset program is surer.
    private ProofEnd ProveSmall(double work, TimeSpan until)
    {
        Subsets.SearchFirst();
        double boundWork =
            Subsets.TableWork * (run.Rules is null ? BoundWorkPerTableWork : BoundWorkPerTableWorkWithRules);
        bool isBoundQuick = Subsets.TableWork > QuickTableWork && boundSize.LeastUsefulWork < boundWork;
        if (isBoundQuick && boundSize.Fits)
            Bound.RunWhile(() => Bound.Work < boundWork && run.Limits.Elapsed < until);
        return ProveBySubsets(work, until);
    }

    private ProofEnd ProveBySubsets(double work, TimeSpan until)
    {
        Bound.Settle();
        return run.IsOver ? ProofEnd.Stopped : Subsets.Prove(work, until);
    }

    // A bound that has neither a goal nor a time limit from the user ends after the default work.
    private bool WantsMore(RowBound attempt) =>
        Goal.Insists || TimeLimit is not null || attempt.Work < Math.Max(DefaultBoundWork, boundSize.LeastUsefulWork);

    private void ExplainEnd(RowBound attempt)
    {
        if (run.HasEnoughProof)
            return;
        if (attempt.IsStuck && Goal.Insists)
            run.Notes.Add(attempt.NoteOfStuck());
        if (attempt.IsOutOfTime)
            run.Limits.StopFor(StopReason.TimeLimit);
    }

    private bool BoundFitsOrIsNoted()
    {
        if (boundSize.Fits)
            return true;
        run.Notes.Add($"{MemoryShortage(boundSize.LeastBytes)}, so there is none");
        return false;
    }

    private string MemoryShortage(double need) => UnprovedNotes.MemoryShortage(run.Problem.Count, need, run.Limits);
}
