using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// A memetic algorithm with restarts. This class chooses parents and survivors, and each thread's
/// <see cref="Breeder{TV, T, TFlow}"/> makes the layouts.
/// </summary>
internal sealed class MemeticSearch : EpochSearch<Job>
{
    // A search of fewer iterations does them one after another, each from the newest parents.
    private const int FewestParallelIterations = 200;

    // A population has stalled after so many children in a row, for each member, that make no progress.
    private const int StalledChildrenPerMember = 2;

    // Mutants come of so many of the best in the elite.
    private const int MutatedWinners = 4;

    private readonly RowRun run;
    private readonly Ranks ranks;
    private readonly Epochs epochs;
    private readonly Population population;
    private readonly Population elite;
    private long record = long.MaxValue;
    private long workDone;
    private long jobsDone;

    // The threads' buffers, which last for one turn.
    private Arena? arena;

    private MemeticSearch(RowRun run, int depth, Ranks ranks)
        : base(run.Limits, run.Options, depth, Epochs.For(ranks).PerElite)
    {
        int count = run.Problem.Count;
        this.run = run;
        this.ranks = ranks;
        epochs = Epochs.For(ranks);
        for (int ringIndex = 0; ringIndex < depth; ringIndex++)
            Jobs[ringIndex] = new Job(count);
        population = new Population(count, Tuning.LargestPopulation);
        elite = new Population(count, Tuning.LargestPopulation);
        BeginEpoch();
    }

    public RowRun Run => run;

    /// <summary>The work so far, in counted seconds of one thread.</summary>
    public double Work => (double)workDone / Tuning.WorkIn(run.Problem, seconds: 1);

    /// <summary>Whether the search has done as much as it would with no limit from the user.</summary>
    public bool HasMetDefaultRule =>
        workDone >= Tuning.DefaultWork(run.Problem) || jobsDone >= Tuning.DefaultIterations(run.Problem);

    protected override int Patience => StalledChildrenPerMember * population.MaxSize;

    /// <summary>Searches until one of the run's limits is met, or by the default rule if it has none.</summary>
    public static void Search(RowRun run)
    {
        Resumable(run, isRepeatable: false).ContinueToOwnEnd();
        run.StopIfOutOfIterations();
    }

    /// <summary>A short search that is the same on any number of threads.</summary>
    public static void SearchBriefly(RowRun run, long iterations)
    {
        iterations = Math.Min(iterations, run.Options.Iterations ?? long.MaxValue);
        int depth = iterations < FewestParallelIterations ? 1 : PipelineDepth.Repeatable;
        new MemeticSearch(run, depth, Tuning.RanksOf(run.Problem)).Evolve(iterations, workLimit: long.MaxValue);
    }

    /// <summary>A search that goes on in turns, and keeps its populations between them.</summary>
    /// <param name="run">The run.</param>
    /// <param name="isRepeatable">Whether the threads must not matter even under a time limit.</param>
    public static MemeticSearch Resumable(RowRun run, bool isRepeatable) =>
        new(run, isRepeatable ? PipelineDepth.Repeatable : PipelineDepth.For(run), Tuning.RanksOf(run.Problem));

    /// <summary>Goes on until one of the run's limits is met, or by the default rule if it has none.</summary>
    public void ContinueToOwnEnd()
    {
        if (run.Limits.IsSetByUser)
            Evolve(jobLimit: long.MaxValue, workLimit: long.MaxValue);
        else
            Evolve(Tuning.DefaultIterations(run.Problem), Tuning.DefaultWork(run.Problem));
    }

    /// <summary>Goes on for the counted work of so many seconds of one thread, within the run's limits.</summary>
    public void ContinueFor(double seconds) =>
        Evolve(jobLimit: long.MaxValue, workLimit: Math.Max(1, Tuning.WorkIn(run.Problem, seconds)));

    protected override Job NextJob(long jobNumber, Job finished)
    {
        Job job = finished;
        job.Number = jobNumber;
        job.Epoch = Epoch;
        job.Record = record;
        job.Origin = NextOrigin(jobNumber);
        if (job.Origin == Origin.Child)
        {
            SelectParents(job);
            job.Style = job.FirstParent.Style;
        }
        else if (job.Origin == Origin.Mutant)
        {
            job.FirstParent.Clear();
            job.SecondParent.CopyFrom(elite[SelectFavoured(Math.Min(elite.Size, MutatedWinners))]);
            job.Style = job.SecondParent.Style;
        }
        else
        {
            job.FirstParent.Clear();
            job.Style = Tuning.FreshStyle(run.Problem, Epoch, jobNumber);
        }
        return job;
    }

    protected override void Account(Job job)
    {
        record = Math.Min(record, job.Result.TwiceCost);
        WorkLeft -= job.Work;
        workDone += job.Work;
        jobsDone++;
    }

    protected override bool Admit(Job job)
    {
        // The elite's epoch has to finish what the others leave, so it is always patient.
        double leastProgress = IsEpochOfElite ? Epochs.Thorough.LeastProgress : epochs.LeastProgress;
        return population.Admit(job.Result) > leastProgress * job.Result.TypicalDelta;
    }

    protected override void KeepWinner() => elite.Admit(population[0]);

    protected override int BeginPopulation()
    {
        int founders = IsEpochOfElite ? epochs.Mutants : epochs.PopulationSize(Epoch);
        if (founders > 0)
        {
            population.Reset(founders);
            return founders;
        }
        population.Reset(Math.Max(elite.Size, Tuning.SmallestPopulation));
        for (int rank = 0; rank < elite.Size; rank++)
            population.Admit(elite[rank]);
        return 0;
    }

    protected override Worker NewWorker() => run.InSearchLanes<WorkerSetUp, Worker>(new(this));

    private void Evolve(long jobLimit, long workLimit)
    {
        using var buffers = new Arena();
        arena = buffers;
        Evolve(ThreadsThatFit(run), jobLimit, workLimit);
    }

    // Each thread has its own n x n couplings. One thread is always allowed: they are no larger than the instance.
    private static int ThreadsThatFit(RowRun run)
    {
        long count = run.Problem.Count;
        long bytesPerThread = Tuning.UsesDenseStyle(run.Problem) ? sizeof(short) * count * count : 1;
        long allowedBytes = run.Limits.MemoryFor(bytesPerThread * run.Threads);
        return (int)Math.Clamp(allowedBytes / bytesPerThread, 1, run.Threads);
    }

    private Origin NextOrigin(long jobNumber)
    {
        if (jobNumber == 0 && run.Start is not null)
            return Origin.Start;
        if (TakeFounder())
            return IsEpochOfElite ? Origin.Mutant : Origin.Fresh;
        return population.Size < 2 ? Origin.Fresh : Origin.Child;
    }

    private void SelectParents(Job job)
    {
        int first = Selection.NextInt(population.Size);
        int second = SelectMate(first, population.Size);
        job.FirstParent.CopyFrom(population[first]);
        job.SecondParent.CopyFrom(population[second]);
    }

    private readonly struct WorkerSetUp(MemeticSearch search) : IKernelJob<Worker>
    {
        public Worker Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var breeder = new Breeder<TV, T, TFlow>(search.run, search.ranks, search.arena!);
            Job[] jobs = search.Jobs;
            return (ringIndex, _) => breeder.Do(jobs[ringIndex]);
        }
    }
}
