using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>
/// The memetic search under rules in metres. Each job anneals a guide, a random layout, or the child of two members of
/// the population. When a population stalls, its winner joins an elite and a new one begins. Every few epochs it is the
/// elite that breeds.
/// </summary>
internal sealed class HallSearch : Pipeline
{
    private const int Depth = 8;
    private const int EpochsPerElite = 4;
    private const long SelectionStream = -1;

    private readonly HallRun run;
    private readonly PieceSet set;
    private readonly HallStyle style;
    private readonly HallJob[] jobs = new HallJob[Depth];
    private readonly Queue<HallJob> guided = [];
    private readonly List<long[]> guides = [];
    private readonly List<Found> elite = [];
    private List<Found> population = [];
    private RandomStream random;
    private int epoch;
    private int freshWanted;
    private int jobsWithoutProgress;
    private long workLeft;

    public HallSearch(HallRun run)
        : base(run.Limits, Depth)
    {
        this.run = run;
        set = new PieceSet(run.Hall);
        style = HallTuning.StyleOf(set);
        freshWanted = style.Population;
        random = new RandomStream(run.Options.Seed, SelectionStream);
    }

    private enum Origin
    {
        Followed,
        Packed,
        Fresh,
        Child,
    }

    public bool IsOutOfIterations => IterationsLeft <= 0;

    private long IterationsLeft => (run.Options.Iterations - run.Limits.Iterations) ?? long.MaxValue;

    /// <summary>Has the next jobs begin from these starts, which need not obey the rules.</summary>
    public void Guide(long[] starts)
    {
        guides.Add(starts);
        Follow(starts);
    }

    /// <summary>
    /// Looks briefly for any layout near these starts. It cannot be stopped, so that ordinary rules get a layout under
    /// any time limit.
    /// </summary>
    public void FindAny(long[] starts)
    {
        const double MostSeconds = 0.02;
        long mostWork = HallTuning.WorkIn(MostSeconds);
        WorkCounter? work = null;
        work = new WorkCounter(() => !run.Incumbent.Exists && work!.Spent < mostWork);
        var annealer = new Annealer(run, set, work);
        var arranger = new Arranger(set);
        var schedule = HallTuning.Repair(set, mostWork);
        if (run.Hall.HasBudget)
            arranger.Follow(starts, annealer.Sequence);
        else
            arranger.Pack(starts, annealer.Sequence);
        annealer.Anneal(schedule, new RandomStream(run.Options.Seed, SelectionStream - 1), Incumbent.BeforeAllJobs);
    }

    /// <summary>Goes on for the counted work of so many seconds of one thread, within the run's limits.</summary>
    public void ContinueFor(double seconds)
    {
        if (IsOutOfIterations || run.Limits.Stop is not null)
            return;
        workLeft = Math.Max(1, HallTuning.WorkIn(seconds));
        Drive(run.Threads, IterationsLeft);
    }

    protected override bool Plan(int ringIndex, long jobNumber)
    {
        if (workLeft <= 0)
            return false;
        HallJob job = NextJob();
        job.Epoch = epoch;
        job.Schedule = job.Origin == Origin.Fresh ? HallTuning.Fresh(set) : HallTuning.Child(set, ref random);
        workLeft -= job.Schedule.Steps * HallTuning.StepWork(set);
        jobs[ringIndex] = job;
        return true;
    }

    protected override void Commit(int ringIndex)
    {
        // A late child of the last population would pull the new one into the same basin.
        HallJob job = jobs[ringIndex];
        if (job.Epoch != epoch)
            return;
        bool isProgress = job.Result is { } found && Admit(population, found);
        jobsWithoutProgress = isProgress ? 0 : jobsWithoutProgress + 1;
        bool hasStalled = jobsWithoutProgress >= style.StalledJobs;
        if (hasStalled && population.Count > 0 && HallTuning.AffordsFreshStarts(set))
            BeginNextEpoch();
    }

    protected override Worker NewWorker()
    {
        var annealer = new Annealer(run, set, new WorkCounter(run.Limits.MayGoOn));
        var arranger = new Arranger(set);
        return (ringIndex, jobNumber) =>
        {
            HallJob job = jobs[ringIndex];
            var stream = new RandomStream(run.Options.Seed, jobNumber);
            if (job.Origin == Origin.Child)
                arranger.Cross(job.First!, job.Second!, annealer.Sequence, ref stream);
            else if (job.Origin == Origin.Packed)
                arranger.Pack(job.First!, annealer.Sequence);
            else if (job.Origin == Origin.Followed)
                arranger.Follow(job.First!, annealer.Sequence);
            else if (run.Hall.HasBudget)
                arranger.Follow(run.Hall.Today!, annealer.Sequence);
            else
                arranger.Shuffle(annealer.Sequence, ref stream);
            job.Result = annealer.Anneal(job.Schedule, stream, jobNumber);
        };
    }

    // Keeps the best layouts of different costs, in rising order.
    private bool Admit(List<Found> members, Found found)
    {
        int rank = members.Count(member => member.TwiceCost < found.TwiceCost);
        if (rank == style.Population || members.Any(member => member.TwiceCost == found.TwiceCost))
            return false;
        members.Insert(rank, found);
        if (members.Count > style.Population)
            members.RemoveAt(style.Population);
        return true;
    }

    private void Follow(long[] starts)
    {
        guided.Enqueue(new HallJob(Origin.Followed, starts));
        if (!run.Hall.HasBudget && set.Anchors.Length + set.Ruled.Length > 0)
            guided.Enqueue(new HallJob(Origin.Packed, starts));
    }

    private HallJob NextJob()
    {
        if (guided.TryDequeue(out var job))
            return job;
        if (population.Count == 0 || (freshWanted > 0 && HallTuning.AffordsFreshStarts(set)))
        {
            freshWanted--;
            return new HallJob(Origin.Fresh);
        }
        int first = random.NextInt(population.Count);
        int second = (first + 1 + random.NextInt(population.Count - 1)) % population.Count;
        return new HallJob(Origin.Child, population[first].Starts, population[second].Starts);
    }

    private void BeginNextEpoch()
    {
        Admit(elite, population[0]);
        epoch++;
        jobsWithoutProgress = 0;
        bool breedsElite = (epoch + 1) % EpochsPerElite == 0;
        population = breedsElite ? [.. elite] : [];
        freshWanted = breedsElite ? 0 : style.Population;

        // One guide at a time, so that the epochs do not all end in the same place.
        if (!breedsElite && guides.Count > 0)
            Follow(guides[epoch % guides.Count]);
    }

    private sealed record HallJob(Origin Origin, long[]? First = null, long[]? Second = null)
    {
        public int Epoch { get; set; }

        public Schedule Schedule { get; set; }

        public Found? Result { get; set; }
    }
}
