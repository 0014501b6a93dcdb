using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Ruled.Sweeping;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>Improves a guide, the child of two parents, or with neither a fresh layout.</summary>
internal sealed record RuledJob(int Epoch, Course Course, Spot[]? First = null, Spot[]? Second = null) : IEpochJob
{
    public Rivals Rivals { get; init; }

    public Member? Result { get; set; }

    /// <summary>Unlike that of the course, it is not known beforehand.</summary>
    public long WorkOfSweeps { get; set; }
}

/// <summary>The memetic search for rows and starts under rules.</summary>
internal sealed class RuledSearch : EpochSearch<RuledJob>, IHallSearch
{
    private const int EpochsPerElite = 4;

    private readonly RunContext<Spot> run;
    private readonly Incumbent<Spot>[] byMoves;
    private readonly Site site;
    private readonly Sketches sketches;
    private readonly RuledTuning tuning;
    private readonly Queue<(Spot[] Spots, Course Course)> waitingGuides = [];
    private readonly List<Spot[]> guides = [];
    private readonly List<Member> elite = [];
    private List<Member> population = [];

    // The threads' buffers, which last for one turn.
    private Arena? arena;

    /// <param name="run">The run.</param>
    /// <param name="hall">Its problem.</param>
    /// <param name="byMoves">If this is one of the searches for all budgets of moves, their incumbents.</param>
    public RuledSearch(RunContext<Spot> run, HallProblem hall, Incumbent<Spot>[]? byMoves = null)
        : base(run.Limits, run.Options, PipelineDepth.Repeatable, EpochsPerElite)
    {
        this.run = run;
        site = new Site(hall);
        sketches = new Sketches(site);
        tuning = new RuledTuning(site, isBrief: byMoves is not null);

        // Without a budget the moves are not counted.
        this.byMoves = hall.HasBudget ? byMoves ?? [] : [];
        BeginEpoch();
    }

    public double DefaultSeconds => tuning.DefaultSeconds;

    // An epoch without a layout has no winner, and a large hall has no time for a second epoch.
    protected override int Patience =>
        population.Count > 0 && tuning.AffordsFreshStarts ? RuledTuning.StalledJobs : int.MaxValue;

    public void Guide(Spot[] guide)
    {
        guides.Add(guide);
        waitingGuides.Enqueue((guide, tuning.Mending));
    }

    /// <summary>Has one job anneal a layout of another search, as if it were a child.</summary>
    public void Adopt(Spot[] spots) => waitingGuides.Enqueue((spots, tuning.Child(ref Selection)));

    public void FindAny(Spot[] guide)
    {
        const double MostSeconds = 0.02;
        long mostWork = RuledTuning.WorkIn(MostSeconds);
        var work = new WorkCounter(() => !run.Incumbent.Exists);
        var random = new RandomStream(run.Options.Seed, SelectionStream - 1);
        var annealer = new RuledAnnealer(run.Incumbent, site, work);
        Spot[] spots = sketches.Pour(guide, isCautious: !site.Hall.HasBudget);
        annealer.Anneal(spots, tuning.Repair(mostWork), random, JobNumber.BeforeAll);
    }

    public void ContinueFor(double seconds)
    {
        using var buffers = new Arena();
        arena = buffers;
        Evolve(run.Threads, jobLimit: long.MaxValue, workLimit: Math.Max(1, RuledTuning.WorkIn(seconds)));
    }

    protected override RuledJob NextJob(long jobNumber, RuledJob finished)
    {
        RuledJob job = ChooseJob();
        if (tuning.Sweeps)
            job = WithSweeps(job, jobNumber);
        WorkLeft -= job.Course.Work;
        return job;
    }

    protected override void Account(RuledJob job) => WorkLeft -= job.WorkOfSweeps;

    protected override bool Admit(RuledJob job) => job.Result is { } found && Admit(population, found);

    protected override void KeepWinner() => Admit(elite, population[0]);

    protected override int BeginPopulation()
    {
        population = IsEpochOfElite ? [.. elite] : [];
        if (IsEpochOfElite)
            return 0;

        // One guide at a time, so that the epochs do not all end in the same place.
        if (guides.Count > 0)
        {
            Course course = Selection.NextInt(2) == 0 ? tuning.Mending : tuning.Child(ref Selection);
            waitingGuides.Enqueue((guides[Epoch % guides.Count], course));
        }
        return tuning.Founders;
    }

    protected override Worker NewWorker()
    {
        var work = new WorkCounter(run.Limits.MayGoOn);
        var annealer = new RuledAnnealer(run.Incumbent, site, work) { ByMoves = byMoves };
        var sweeper = tuning.Sweeps ? new Sweeper(site.Hall, run.Incumbent, tuning.SmallChange, arena!, work) : null;
        return (ringIndex, jobNumber) =>
        {
            RuledJob job = Jobs[ringIndex];
            var random = new RandomStream(run.Options.Seed, jobNumber);
            Spot[] spots = sketches.Pour(SketchOf(job, ref random));
            if (job.Course.Work > 0)
                job.Result = annealer.Anneal(spots, job.Course, random, jobNumber);
            if (sweeper is null)
                return;

            long workBefore = work.Spent;
            spots = job.Result?.Spots ?? spots;
            long twiceCost = job.Result?.TwiceCost ?? long.MaxValue;
            sweeper.Improve(spots, ref twiceCost, job.Rivals, ref random, jobNumber);
            job.Result = twiceCost == long.MaxValue ? null : new Member(spots, twiceCost);
            job.WorkOfSweeps = work.Spent - workBefore;
        };
    }

    private Spot[] SketchOf(RuledJob job, ref RandomStream random)
    {
        if (job.First is not { } first)
            return sketches.Fresh(ref random);
        if (job.Second is not { } second)
            return first;
        return first == second && tuning.Sweeps
            ? sketches.Mutant(first, ref random)
            : sketches.Child(first, second, ref random);
    }

    // A sweep may come to a dead end, so the annealing stays whole for as long as the first jobs have found nothing.
    private RuledJob WithSweeps(RuledJob job, long jobNumber)
    {
        bool isStuck = jobNumber >= PipelineDepth.Repeatable && population.Count + elite.Count == 0;
        long[] twiceCosts = [.. population.Select(member => member.TwiceCost)];

        // Without rivals, a guide is worth the widest beams, and a random order is not.
        double noBar = job.First is null ? double.NegativeInfinity : double.PositiveInfinity;
        return job with
        {
            Course = isStuck ? job.Course : RuledTuning.BeforeSweeps(job.Course, ref Selection),
            Rivals = new Rivals(twiceCosts, twiceCosts.Length > 0 ? twiceCosts[0] : noBar),
        };
    }

    // Keeps the best layouts of different costs, in rising order.
    private bool Admit(List<Member> members, Member found)
    {
        int rank = members.Count(member => member.TwiceCost < found.TwiceCost);
        if (rank == tuning.Population || members.Any(member => member.TwiceCost == found.TwiceCost))
            return false;
        members.Insert(rank, found);
        if (members.Count > tuning.Population)
            members.RemoveAt(tuning.Population);
        return true;
    }

    private RuledJob ChooseJob()
    {
        if (waitingGuides.TryDequeue(out var guide))
            return new RuledJob(Epoch, guide.Course, guide.Spots);
        bool wantsFounder = TakeFounder() && tuning.AffordsFreshStarts;
        if (wantsFounder || population.Count == 0)
            return new RuledJob(Epoch, tuning.Fresh);
        int first = Selection.NextInt(population.Count);
        if (tuning.Sweeps)
            first = Selection.NextInt(first + 1);
        bool isMutant = tuning.Sweeps && Selection.NextInt(100) < RuledTuning.MutantPercent;
        int second = isMutant ? first : SelectMate(first, population.Count);
        return new RuledJob(Epoch, tuning.Child(ref Selection), population[first].Spots, population[second].Spots);
    }
}
