using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// A memetic algorithm with restarts. In each epoch a population of fresh layouts breeds until it stalls. Its winner
/// joins an elite, and every few epochs it is the elite that breeds. This class chooses parents and survivors, and each
/// thread's <see cref="Breeder{TV, T, TFlow}"/> makes the layouts.
/// </summary>
internal sealed class MemeticSearch : Pipeline
{
    // A search of fewer iterations does them one after another, each from the newest parents.
    private const int FewestParallelIterations = 200;

    // A population has stalled after so many children in a row, for each member, that make no progress.
    private const int StalledChildrenPerMember = 2;

    // Mutants come of so many of the best in the elite.
    private const int MutatedWinners = 4;

    // Jobs draw from the streams 0, 1, 2 and so on.
    private const long SelectionStream = -1;

    private readonly Run run;
    private readonly Epochs epochs;
    private readonly Job[] jobs;
    private readonly Population population;
    private readonly Population elite;
    private RandomStream random;
    private int epoch;
    private int foundersWanted;
    private int childrenWithoutProgress;
    private long record = long.MaxValue;
    private long workLeft;
    private long workDone;
    private long jobsDone;

    // The threads' buffers, which last for one turn.
    private Arena? arena;

    private MemeticSearch(Run run, int depth)
        : base(run.Limits, depth)
    {
        int count = run.Problem.Count;
        this.run = run;
        epochs = Tuning.EpochsOf(run.Problem);
        random = new RandomStream(run.Options.Seed, SelectionStream);
        jobs = [.. Enumerable.Range(0, depth).Select(_ => new Job(count))];
        population = new Population(count, Tuning.LargestPopulation);
        elite = new Population(count, Tuning.LargestPopulation);
        BeginNewPopulation(epochs.PopulationSize(epoch));
    }

    public Run Run => run;

    /// <summary>The work so far, in counted seconds of one thread.</summary>
    public double Work => (double)workDone / Tuning.WorkIn(run.Problem, seconds: 1);

    /// <summary>Whether the user's limit on iterations is used up.</summary>
    public bool IsOutOfIterations => IterationsLeft <= 0;

    /// <summary>Whether the search has done as much as it would with no limit from the user.</summary>
    public bool HasMetDefaultRule =>
        workDone >= Tuning.DefaultWork(run.Problem) || jobsDone >= Tuning.DefaultIterations(run.Problem);

    private long IterationsLeft => (run.Options.Iterations - run.Limits.Iterations) ?? long.MaxValue;

    /// <summary>Searches until one of the run's limits is met, or by the default rule if it has none.</summary>
    public static void Search(Run run)
    {
        var search = Resumable(run, isRepeatable: false);
        search.ContinueToOwnEnd();
        if (search.IsOutOfIterations)
            run.Limits.StopFor(StopReason.Iterations);
    }

    /// <summary>A short search that is the same on any number of threads.</summary>
    public static void SearchBriefly(Run run, long iterations)
    {
        iterations = Math.Min(iterations, run.Options.Iterations ?? long.MaxValue);
        int depth = iterations < FewestParallelIterations ? 1 : PipelineDepth.Repeatable;
        new MemeticSearch(run, depth).Evolve(iterations, workLimit: long.MaxValue);
    }

    /// <summary>A search that goes on in turns, and keeps its populations between them.</summary>
    /// <param name="run">The run.</param>
    /// <param name="isRepeatable">Whether the threads must not matter even under a time limit.</param>
    public static MemeticSearch Resumable(Run run, bool isRepeatable) =>
        new(run, isRepeatable ? PipelineDepth.Repeatable : PipelineDepth.For(run));

    /// <summary>Goes on until one of the run's limits is met, or by the default rule if it has none.</summary>
    public void ContinueToOwnEnd()
    {
        if (run.Options.Iterations is null && run.Options.TimeLimit is null)
            Evolve(Tuning.DefaultIterations(run.Problem), Tuning.DefaultWork(run.Problem));
        else
            Evolve(jobLimit: long.MaxValue, workLimit: long.MaxValue);
    }

    /// <summary>Goes on for the counted work of so many seconds of one thread, within the run's limits.</summary>
    public void ContinueFor(double seconds) =>
        Evolve(jobLimit: long.MaxValue, workLimit: Math.Max(1, Tuning.WorkIn(run.Problem, seconds)));

    protected override bool Plan(int ringIndex, long jobNumber)
    {
        if (workLeft <= 0)
            return false;
        Job job = jobs[ringIndex];
        job.Number = jobNumber;
        job.Epoch = epoch;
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
            job.SecondParent.CopyFrom(SelectWinner());
            job.Style = job.SecondParent.Style;
        }
        else
        {
            job.FirstParent.Clear();
            job.Style = Tuning.FreshStyle(run.Problem, epoch, jobNumber);
        }
        return true;
    }

    protected override void Commit(int ringIndex)
    {
        Job job = jobs[ringIndex];
        record = Math.Min(record, job.Result.TwiceCost);
        workLeft -= job.Work;
        workDone += job.Work;
        jobsDone++;

        // A late child of the last population would pull the new one into the same basin.
        if (job.Epoch != epoch)
            return;
        long gain = population.Admit(job.Result);
        if (gain > epochs.LeastProgressIn(epoch) * job.Result.TypicalDelta)
            childrenWithoutProgress = 0;
        else
            childrenWithoutProgress++;
        if (childrenWithoutProgress >= StalledChildrenPerMember * population.MaxSize)
            BeginNextEpoch();
    }

    protected override Worker NewWorker()
    {
        Worker? worker = null;
        var setUp = new WorkerSetUp(this, made => worker = made);
        Dispatch.Run(setUp, run.Width, run.Problem.Flows.IsWide, LaneBounds.Search(run.Problem));
        return worker!;
    }

    private void Evolve(long jobLimit, long workLimit)
    {
        if (IsOutOfIterations || run.Limits.Stop is not null)
            return;
        using var buffers = new Arena();
        arena = buffers;
        workLeft = workLimit;
        Drive(ThreadsThatFit(run), Math.Min(jobLimit, IterationsLeft));
    }

    // Each thread has its own n x n couplings. One thread is always allowed: they are no larger than the instance.
    private static int ThreadsThatFit(Run run)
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
        if (foundersWanted > 0)
        {
            foundersWanted--;
            return epochs.IsOfElite(epoch) ? Origin.Mutant : Origin.Fresh;
        }
        return population.Size < 2 ? Origin.Fresh : Origin.Child;
    }

    // Two different members, each as likely as any other.
    private void SelectParents(Job job)
    {
        int first = random.NextInt(population.Size);
        int distance = 1 + random.NextInt(population.Size - 1);
        int second = (first + distance) % population.Size;
        job.FirstParent.CopyFrom(population[first]);
        job.SecondParent.CopyFrom(population[second]);
    }

    // Drawing twice favours the better ones.
    private Individual SelectWinner()
    {
        int worstRank = random.NextInt(Math.Min(elite.Size, MutatedWinners));
        return elite[random.NextInt(worstRank + 1)];
    }

    private void BeginNextEpoch()
    {
        elite.Admit(population[0]);
        epoch++;
        childrenWithoutProgress = 0;
        if (!epochs.IsOfElite(epoch))
            BeginNewPopulation(epochs.PopulationSize(epoch));
        else if (epochs.Mutants > 0)
            BeginNewPopulation(epochs.Mutants);
        else
            BeginElitePopulation();
    }

    private void BeginNewPopulation(int size)
    {
        foundersWanted = size;
        population.Reset(size);
    }

    private void BeginElitePopulation()
    {
        foundersWanted = 0;
        population.Reset(Math.Max(elite.Size, Tuning.SmallestPopulation));
        for (int rank = 0; rank < elite.Size; rank++)
            population.Admit(elite[rank]);
    }

    private readonly struct WorkerSetUp(MemeticSearch search, Action<Worker> deliver) : IKernelJob
    {
        public void Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var breeder = new Breeder<TV, T, TFlow>(search.run, search.arena!);
            Job[] jobs = search.jobs;
            deliver((ringIndex, _) => breeder.Do(jobs[ringIndex]));
        }
    }
}
