using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Ruled;

/// <summary>One annealing: of a guide, of the child of two parents, or with neither of a fresh layout.</summary>
internal sealed record RuledJob(int Epoch, Course Course, Spot[]? First = null, Spot[]? Second = null) : IEpochJob
{
    public Member? Result { get; set; }
}

/// <summary>The memetic search for rows and starts under rules.</summary>
internal sealed class RuledSearch : EpochSearch<RuledJob>, IHallSearch
{
    private const int EpochsPerElite = 4;

    private readonly RunContext<Spot> run;
    private readonly Site site;
    private readonly Sketches sketches;
    private readonly RuledTuning tuning;
    private readonly Queue<(Spot[] Spots, Course Course)> waitingGuides = [];
    private readonly List<Spot[]> guides = [];
    private readonly List<Member> elite = [];
    private List<Member> population = [];

    public RuledSearch(RunContext<Spot> run, HallProblem hall)
        : base(run.Limits, run.Options, PipelineDepth.Repeatable, EpochsPerElite)
    {
        this.run = run;
        site = new Site(hall);
        sketches = new Sketches(site);
        tuning = new RuledTuning(site);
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

    public void ContinueFor(double seconds) =>
        Evolve(run.Threads, jobLimit: long.MaxValue, workLimit: Math.Max(1, RuledTuning.WorkIn(seconds)));

    protected override RuledJob NextJob(long jobNumber, RuledJob finished)
    {
        RuledJob job = ChooseJob();
        WorkLeft -= job.Course.Work;
        return job;
    }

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
        return RuledTuning.Population;
    }

    protected override Worker NewWorker()
    {
        var annealer = new RuledAnnealer(run.Incumbent, site, new WorkCounter(run.Limits.MayGoOn));
        return (ringIndex, jobNumber) =>
        {
            RuledJob job = Jobs[ringIndex];
            var random = new RandomStream(run.Options.Seed, jobNumber);
            Spot[] sketch = job.First ?? sketches.Fresh(ref random);
            if (job.Second is { } second)
                sketch = sketches.Child(sketch, second, ref random);
            job.Result = annealer.Anneal(sketches.Pour(sketch), job.Course, random, jobNumber);
        };
    }

    // Keeps the best layouts of different costs, in rising order.
    private static bool Admit(List<Member> members, Member found)
    {
        int rank = members.Count(member => member.TwiceCost < found.TwiceCost);
        if (rank == RuledTuning.Population || members.Any(member => member.TwiceCost == found.TwiceCost))
            return false;
        members.Insert(rank, found);
        if (members.Count > RuledTuning.Population)
            members.RemoveAt(RuledTuning.Population);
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
        int second = SelectMate(first, population.Count);
        return new RuledJob(Epoch, tuning.Child(ref Selection), population[first].Spots, population[second].Spots);
    }
}
