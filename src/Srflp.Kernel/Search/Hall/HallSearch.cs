using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>
/// The memetic search under rules in metres. Each job anneals a guide, a random layout, or the child of two members of
/// the population.
/// </summary>
internal sealed class HallSearch : EpochSearch<HallJob>, IHallSearch
{
    private const int EpochsPerElite = 4;

    private readonly RunContext<Spot> run;
    private readonly HallProblem hall;
    private readonly PieceSet set;
    private readonly HallStyle style;
    private readonly Queue<HallJob> guided = [];
    private readonly List<long[]> guides = [];
    private readonly List<Found> elite = [];
    private List<Found> population = [];

    public HallSearch(RunContext<Spot> run, HallProblem hall)
        : base(run.Limits, run.Options, PipelineDepth.Repeatable, EpochsPerElite)
    {
        this.run = run;
        this.hall = hall;
        set = new PieceSet(hall);
        style = HallTuning.StyleOf(set);
        BeginEpoch();
    }

    // An epoch without a layout has no winner, and a large hall has no time for a second epoch.
    protected override int Patience =>
        population.Count > 0 && HallTuning.AffordsFreshStarts(set) ? style.StalledJobs : int.MaxValue;

    public double DefaultSeconds => HallTuning.DefaultSeconds(hall.Count);

    public void Guide(Spot[] guide)
    {
        long[] starts = StartsOf(guide);
        guides.Add(starts);
        Follow(starts);
    }

    public void FindAny(Spot[] guide)
    {
        long[] starts = StartsOf(guide);
        const double MostSeconds = 0.02;
        long mostWork = HallTuning.WorkIn(MostSeconds);
        WorkCounter? work = null;
        work = new WorkCounter(() => !run.Incumbent.Exists && work!.Spent < mostWork);
        var annealer = new Annealer(run, set, work);
        var arranger = new Arranger(set);
        var schedule = HallTuning.Repair(set, mostWork);
        if (hall.HasBudget)
            arranger.Follow(starts, annealer.Sequence);
        else
            arranger.Pack(starts, annealer.Sequence);
        annealer.Anneal(schedule, new RandomStream(run.Options.Seed, SelectionStream - 1), JobNumber.BeforeAll);
    }

    public void ContinueFor(double seconds) =>
        Evolve(run.Threads, jobLimit: long.MaxValue, workLimit: Math.Max(1, HallTuning.WorkIn(seconds)));

    protected override HallJob NextJob(long jobNumber, HallJob finished)
    {
        HallJob job = ChooseJob();
        job.Epoch = Epoch;
        job.Schedule = job.Origin == Origin.Fresh ? HallTuning.Fresh(set) : HallTuning.Child(set, ref Selection);
        WorkLeft -= job.Schedule.Steps * HallTuning.StepWork(set);
        return job;
    }

    protected override bool Admit(HallJob job) => job.Result is { } found && Admit(population, found);

    protected override void KeepWinner() => Admit(elite, population[0]);

    protected override int BeginPopulation()
    {
        population = IsEpochOfElite ? [.. elite] : [];
        if (IsEpochOfElite)
            return 0;

        // One guide at a time, so that the epochs do not all end in the same place.
        if (guides.Count > 0)
            Follow(guides[Epoch % guides.Count]);
        return style.Population;
    }

    protected override Worker NewWorker()
    {
        var annealer = new Annealer(run, set, new WorkCounter(run.Limits.MayGoOn));
        var arranger = new Arranger(set);
        return (ringIndex, jobNumber) =>
        {
            HallJob job = Jobs[ringIndex];
            var stream = new RandomStream(run.Options.Seed, jobNumber);
            if (job.Origin == Origin.Child)
                arranger.Cross(job.First!, job.Second!, annealer.Sequence, ref stream);
            else if (job.Origin == Origin.Packed)
                arranger.Pack(job.First!, annealer.Sequence);
            else if (job.Origin == Origin.Followed)
                arranger.Follow(job.First!, annealer.Sequence);
            else if (hall.HasBudget)
                arranger.Follow(StartsOf(hall.Today!), annealer.Sequence);
            else
                arranger.Shuffle(annealer.Sequence, ref stream);
            job.Result = annealer.Anneal(job.Schedule, stream, jobNumber);
        };
    }

    private static long[] StartsOf(Spot[] spots) => Array.ConvertAll(spots, spot => spot.Start);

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
        if (!hall.HasBudget && set.Anchors.Length + set.Ruled.Length > 0)
            guided.Enqueue(new HallJob(Origin.Packed, starts));
    }

    private HallJob ChooseJob()
    {
        if (guided.TryDequeue(out var job))
            return job;
        bool wantsFounder = TakeFounder() && HallTuning.AffordsFreshStarts(set);
        if (wantsFounder || population.Count == 0)
            return new HallJob(Origin.Fresh);
        int first = Selection.NextInt(population.Count);
        int second = SelectMate(first, population.Count);
        return new HallJob(Origin.Child, population[first].Starts, population[second].Starts);
    }
}
