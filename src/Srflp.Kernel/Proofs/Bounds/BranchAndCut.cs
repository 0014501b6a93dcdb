using Srflp.Proofs.Bounds.Cuts;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds;

/// <summary>What a bound may use.</summary>
/// <param name="Width">The vector width.</param>
/// <param name="Threads">The most threads.</param>
/// <param name="Seed">Fixes the search for cuts.</param>
/// <param name="CutBytesPerCentre">A centre whose cuts take more than this gets no new ones.</param>
/// <param name="SpareBytes">The memory for going on in doubles, and for the leaves of splits.</param>
/// <param name="KeepsCertificate">Whether the leaves are kept after their check.</param>
/// <param name="MayGoOn">Is asked often, from any thread. A round ends soon after it says no.</param>
/// <param name="EndOfChecks">Once this is cancelled, a check throws and proves nothing.</param>
internal sealed record BoundSetting(
    Width Width,
    int Threads,
    long Seed,
    long CutBytesPerCentre,
    double SpareBytes,
    bool KeepsCertificate,
    Func<bool> MayGoOn,
    CancellationToken EndOfChecks = default
);

/// <summary>
/// Raises a proved lower bound, one round at a time. It iterates on the relaxation of one case, and has the multipliers
/// checked exactly now and then. When that case reaches the goal, or stalls and is split, it turns to the lowest one.
/// docs/bounds.md explains the method.
/// </summary>
internal sealed class BranchAndCut : IDisposable
{
    // Cuts for each facility of each centre: the most that a round adds, and the starts of its search for large ones.
    private const double NewTriangles = 3;
    private const double NewCliques = 3;
    private const double FewestCliqueStarts = 1.5;
    private const double MostCliqueStarts = 24;
    private const double MoreStartsPerRound = 0.5;

    // Until then the triangles gain more for their time.
    private const int FirstRoundWithCliques = 5;

    // A case has stalled if the later half of its rounds closed less than this share of what was left of its gap.
    private const double StalledGain = 0.04;

    // Limits on starts, slots or distances leave a gap that no cut closes. While it is above this share of the cost,
    // splitting gains more than patience does, so a case stalls sooner.
    private const double GapForEagerSplits = 1e-3;
    private const double EagerStalledGain = 0.3;
    private const int EagerFewestRounds = 6;
    private const double LeastGainWithoutDoubt = 1e-3;

    // Below this share of the cost, floats may be what keeps the gap open.
    private const double GapForDoubles = 1e-6;
    private const double StalledGapForDoubles = 1e-4;

    // Below this share, it may be the rounding of the multipliers.
    private const double GapForMargin = 5e-9;

    // A case holds its own copy of the middles that the splits above it chose.
    private const int BytesPerCase = 4096;

    private readonly Problem problem;
    private readonly BoundSetting setting;
    private readonly WorkerTeam team;
    private readonly CertificateNode emptyLeaf;
    private readonly double twiceUnit;
    private readonly bool hasConditions;
    private readonly Case root;
    private readonly PriorityQueue<Case, long> waiting = new();
    private readonly Convergence convergence = new();
    private readonly CheckSchedule checks;
    private IRelaxation relaxation;
    private Case current;
    private Estimate estimate;
    private int[] bestOrder;
    private long twiceUpperBound;
    private bool keepsMargin;
    private long rounds;
    private double cliqueStarts = FewestCliqueStarts;
    private double spareMemory;

    /// <param name="problem">The instance, or under rules its pieces.</param>
    /// <param name="middles">What the rules allow.</param>
    /// <param name="order">A good layout that has those middles.</param>
    /// <param name="twiceCost">Twice its cost, with any gaps that it has.</param>
    /// <param name="setting">What the bound may use.</param>
    public BranchAndCut(Problem problem, Middles middles, int[] order, long twiceCost, BoundSetting setting)
    {
        this.problem = problem;
        this.setting = setting;
        twiceUnit = 2 * (double)CertificateCheck.CostUnit(problem, middles.Row);
        checks = new CheckSchedule(BoundNeeds.CheckWork(problem.Count));
        spareMemory = setting.SpareBytes;
        emptyLeaf = CertificateNode.Leaf(scale: 1, new Squares?[problem.Count]);
        root = new Case(middles, emptyLeaf);
        current = root;
        bestOrder = [.. order];
        twiceUpperBound = twiceCost;

        team = new WorkerTeam(setting.Threads);
        try
        {
            var costs = new ScaledCosts(problem);
            var conditions = middles.Row is { } row ? new RuleConditions(row) : null;
            hasConditions = conditions?.PlaceCount > 0;
            var shared = new RelaxationSetting(costs, [.. order], setting.Seed, team, setting.MayGoOn)
            {
                Conditions = conditions,
            };
            relaxation = Relaxation.Create(shared, setting.Width);
            Rebuild();
        }
        catch (OutOfMemoryException)
        {
            relaxation?.Dispose();
            team.Dispose();
            throw;
        }
    }

    /// <summary>Twice the proved bound, or <see cref="long.MinValue"/> before the first check.</summary>
    public long TwiceBound =>
        waiting.TryPeek(out _, out long lowestWaiting)
            ? Math.Min(lowestWaiting, current.TwiceBound)
            : current.TwiceBound;

    /// <summary>The doubled cost of the best layout that it has been given.</summary>
    public long TwiceUpperBound => twiceUpperBound;

    /// <summary>The work so far, as <see cref="BoundNeeds"/> counts it.</summary>
    public double Work { get; private set; }

    /// <summary>
    /// Whether more rounds cannot raise the bound, unless a better layout is found: the lowest case has converged, and
    /// cannot be split.
    /// </summary>
    public bool IsStuck => current.StuckBelow == twiceUpperBound;

    public bool HasSplit => current != root;

    /// <summary>Whether the relaxation has found a mixture that is cheaper than the best layout.</summary>
    public bool HintsAtBetterLayout => rounds > FirstRoundWithCliques && estimate.PointCost < twiceUpperBound;

    /// <inheritdoc cref="Convergence.RecentGain"/>
    public double RecentGain => convergence.RecentGain(twiceUpperBound);

    /// <summary>Set by a round that stalls: the layout that is nearest to its matrices. It may break rules.</summary>
    public int[]? SuggestedOrder { get; private set; }

    /// <summary>
    /// It proves <see cref="TwiceBound"/> for the layouts with the root's middles, if leaves are kept.
    /// </summary>
    public CertificateNode Certificate => root.ToCertificate(TwiceBound);

    private double EstimatedGap => GapOf(estimate.Bound);

    private bool SplitsEagerly => hasConditions && GapOf(HasSplit ? TwiceBound : estimate.Bound) > GapForEagerSplits;

    /// <summary>Takes the best layout so far.</summary>
    public void SetBestLayout(int[] order, long twiceCost)
    {
        if (twiceCost >= twiceUpperBound)
            return;
        bestOrder = [.. order];
        twiceUpperBound = twiceCost;
        keepsMargin = false;
    }

    /// <summary>Does one round towards a doubled bound that is above <see cref="TwiceBound"/>.</summary>
    public void Advance(long twiceGoal)
    {
        SuggestedOrder = null;
        if (current.TwiceBound >= twiceGoal)
            TurnToLowestCase();
        if (IsStuck)
            return;
        Iterate();
        if (!setting.MayGoOn())
            return;

        bool hasStalled = HasStalled(twiceGoal);
        if (hasStalled || SeemsToReach(twiceGoal) || checks.IsDue(Work))
            Check();
        if (current.TwiceBound >= twiceGoal)
            return;
        if (EstimatedGap < (hasStalled ? StalledGapForDoubles : GapForDoubles) && TryDoubles())
            return;
        if (EstimatedGap < GapForMargin && TryMargin())
            return;
        if (hasStalled)
            SplitCurrentCase(twiceGoal);
    }

    /// <summary>Has the present multipliers rounded and checked, unless they promise no more than the last.</summary>
    public void Check()
    {
        if (!checks.PromisesGain(estimate.Bound))
            return;
        CertificateNode leaf = relaxation.ToLeaf();
        long proved = CertificateCheck.TwiceBound(problem, leaf, current.Middles, setting.Threads, setting.EndOfChecks);
        current.Raise(proved, setting.KeepsCertificate ? leaf : emptyLeaf);

        Work += BoundNeeds.CheckWork(problem.Count);
        checks.Record(estimate.Bound, proved, Work);
    }

    public void Dispose()
    {
        relaxation.Dispose();
        team.Dispose();
    }

    private double GapOf(double twiceBound) => (twiceUpperBound - twiceBound) / Math.Abs((double)twiceUpperBound);

    private bool HasStalled(long twiceGoal)
    {
        if (convergence.RecentGain(twiceGoal) < StalledGain)
            return true;

        // A new case falls back at first, and a split before it has passed the case above would gain nothing.
        return SplitsEagerly
            && convergence.RecentGain(twiceGoal, EagerFewestRounds) < EagerStalledGain
            && convergence.HasLevelledOffAbove(current.InheritedTwiceBound);
    }

    private void Iterate()
    {
        // A point that is cheaper than every layout shows that the cuts are too weak, so they are sought harder.
        cliqueStarts += HintsAtBetterLayout && !SplitsEagerly ? MoreStartsPerRound : -MoreStartsPerRound;
        cliqueStarts = Math.Clamp(cliqueStarts, FewestCliqueStarts, MostCliqueStarts);
        int n = problem.Count;
        var effort = new CutEffort(
            NewTriangles: (int)(n * NewTriangles),
            NewCliques: (int)(n * NewCliques),
            CliqueStarts: rounds < FirstRoundWithCliques ? 0 : (int)(n * cliqueStarts),
            MostBytes: setting.CutBytesPerCentre
        );
        relaxation.Round(effort);
        rounds++;
        Work += BoundNeeds.RoundWork(n, relaxation.CutPlaces, effort.CliqueStarts);
        Rebuild();
        convergence.Add(estimate.Bound);
    }

    private void Rebuild() => estimate = relaxation.Rebuild(current.Middles);

    /// <summary>
    /// All layouts' costs differ by whole units, and the check rounds its bound up to the next of them.
    /// </summary>
    private bool SeemsToReach(long twiceGoal)
    {
        if (twiceUnit == 0)
            return true;
        double unitsBelowLayout = Math.Floor((twiceUpperBound - twiceGoal) / twiceUnit);
        double highestCostBelowGoal = twiceUpperBound - (unitsBelowLayout + 1) * twiceUnit;
        return checks.SeemsToPass(estimate.Bound, highestCostBelowGoal);
    }

    private bool TryDoubles()
    {
        if (!relaxation.IsSingle || !TryReserve(BoundNeeds.DoublesBytes(problem.Count)))
            return false;
        IRelaxation singles = relaxation;
        relaxation = singles.InDoubles();
        singles.Dispose();
        ChangeCourse();
        return true;
    }

    private bool TryMargin()
    {
        if (keepsMargin || relaxation.IsSingle)
            return false;
        keepsMargin = true;
        relaxation.KeepMargin(bestOrder);
        ChangeCourse();
        return true;
    }

    private void SplitCurrentCase(long twiceGoal)
    {
        SuggestedOrder = relaxation.NearestOrder(current.Middles.Row?.Wall);
        int[]? triple = relaxation.MostDoubtfulTriple(current.Middles);

        // An order that the conditions only just rule out leaves no doubt, and its bound rises slowly but for ever.
        if (triple is null && hasConditions && convergence.RecentGain(twiceGoal) > LeastGainWithoutDoubt)
            return;
        double leafBytes = setting.KeepsCertificate ? BoundNeeds.LeafBytes(problem.Count, relaxation.CutPlaces) : 0;
        if (triple is null || current.Depth == Case.MostDepth || !TryReserve(3 * (BytesPerCase + leafBytes)))
        {
            current.StuckBelow = twiceUpperBound;
            TurnToLowestCase();
            return;
        }
        foreach (var part in current.Split(triple, emptyLeaf))
            waiting.Enqueue(part, part.TwiceBound);
        Enter(waiting.Dequeue());
    }

    private void TurnToLowestCase() => Enter(waiting.EnqueueDequeue(current, current.TwiceBound));

    /// <summary>
    /// The iteration goes on from where the last case left it, which is far better than from the start.
    /// </summary>
    private void Enter(Case next)
    {
        current = next;
        ChangeCourse();
    }

    private void ChangeCourse()
    {
        convergence.Restart();
        checks.ForgetEstimates();
        Rebuild();
    }

    private bool TryReserve(double bytes)
    {
        if (bytes > spareMemory)
            return false;
        spareMemory -= bytes;
        return true;
    }
}
