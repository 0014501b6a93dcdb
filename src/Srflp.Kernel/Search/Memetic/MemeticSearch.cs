using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Evolves one population after another from fresh layouts, each until it stalls. Each one's winner joins an elite,
/// and every few epochs it is the elite that evolves.
/// </summary>
internal sealed class MemeticSearch : Pipeline
{
    // Jobs in flight when the result must not depend on the threads. More would use more threads, on older parents.
    private const int RepeatableDepth = 8;

    private const int EpochsPerElite = 7;

    // A population has stalled when twice its size in children have each gained less than this much of their scale.
    private const double Progress = 0.01;

    private readonly Arena arena;
    private readonly Job[] jobs;
    private readonly Population population,
        elite;
    private RandomStream random;
    private int epoch,
        freshWanted,
        stale;
    private long record = long.MaxValue,
        workLeft;

    private MemeticSearch(Run run, Arena arena, int depth, long work)
        : base(run.Limits, depth)
    {
        Run = run;
        int n = run.Problem.Count;
        (this.arena, workLeft, random) = (arena, work, new RandomStream(run.Options.Seed, -1));
        jobs = new Job[depth];
        for (int ringIndex = 0; ringIndex < depth; ringIndex++)
            jobs[ringIndex] = new Job(n);
        (population, elite) = (new(n, Tuning.LargestPopulation), new(n, Tuning.LargestPopulation));
        population.Reset(freshWanted = Tuning.PopulationSize(0));
    }

    private Run Run { get; }

    /// <summary>Searches until one of the run's limits is met, or by the default rule if it has none.</summary>
    public static void Search(Run run)
    {
        var options = run.Options;
        if (options.Iterations is { } limit)
        {
            if (Drive(run, RepeatableDepth, limit - run.Limits.Iterations))
                run.Limits.StopFor(StopReason.Iterations);
        }
        else if (options.TimeLimit is null)
            Drive(run, RepeatableDepth, 100L * run.Problem.Count, Tuning.DefaultWork(run.Problem));
        else
            Drive(run, depth: run.Threads == 1 ? 1 : 3 * Math.Min(run.Threads, 128), long.MaxValue);
    }

    /// <summary>A short search that is the same on any number of threads.</summary>
    public static void SearchBriefly(Run run, long iterations)
    {
        iterations = Math.Min(iterations, run.Options.Iterations ?? long.MaxValue);
        Drive(run, iterations < 200 ? 1 : RepeatableDepth, iterations);
    }

    protected override bool Plan(int ringIndex, long jobNumber)
    {
        if (workLeft <= 0)
            return false;
        var job = jobs[ringIndex];
        (job.Number, job.Epoch, job.Record) = (jobNumber, epoch, record);
        job.Origin =
            jobNumber == 0 && Run.Start is not null ? Origin.Start
            : freshWanted-- > 0 || population.Size < 2 ? Origin.Fresh
            : Origin.Child;
        if (job.Origin != Origin.Child)
        {
            (job.Style, job.First.TwiceCost) = (Tuning.FreshStyle(Run.Problem, epoch, jobNumber), Individual.None);
            return true;
        }
        int first = random.NextInt(population.Size),
            second = (first + 1 + random.NextInt(population.Size - 1)) % population.Size;
        job.First.CopyFrom(population[first]);
        job.Second.CopyFrom(population[second]);
        job.Style = job.First.Style;
        return true;
    }

    protected override void Commit(int ringIndex)
    {
        var job = jobs[ringIndex];
        record = Math.Min(record, job.Result.TwiceCost);
        workLeft -= job.Work;
        if (job.Epoch != epoch)
            return;
        stale = population.Admit(job.Result) > Progress * job.Result.Scale ? 0 : stale + 1;
        if (stale >= 2 * population.Limit)
            NextEpoch();
    }

    protected override Action<int, long> NewWorker()
    {
        Action<Job>? work = null;
        Dispatch.Run(
            new SetUp(Run, arena, made => work = made),
            Run.Width,
            Run.Problem.Flows.IsWide,
            LaneBounds.Search(Run.Problem)
        );
        return (ringIndex, _) => work!(jobs[ringIndex]);
    }

    private static bool Drive(Run run, int depth, long limit, long work = long.MaxValue)
    {
        // Each thread has its own n x n couplings. One thread is always allowed: they are no larger than the instance.
        long each = Tuning.TriesSides(run.Problem) ? 2L * run.Problem.Count * run.Problem.Count : 1;
        using var arena = new Arena();
        return new MemeticSearch(run, arena, depth, work).Drive(
            (int)Math.Clamp(run.Limits.MemoryFor(each * run.Threads) / each, 1, run.Threads),
            limit
        );
    }

    private void NextEpoch()
    {
        elite.Admit(population[0]);
        (epoch, stale) = (epoch + 1, 0);
        bool eliteEvolves = epoch % EpochsPerElite == EpochsPerElite - 1;
        freshWanted = eliteEvolves ? 0 : Tuning.PopulationSize(epoch);
        population.Reset(eliteEvolves ? Math.Max(elite.Size, Tuning.PopulationSize(0)) : freshWanted);
        for (int rank = 0; eliteEvolves && rank < elite.Size; rank++)
            population.Admit(elite[rank]);
    }

    private readonly struct SetUp(Run run, Arena arena, Action<Action<Job>> give) : IKernelJob
    {
        public void Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged => give(new Breeder<TV, T, TFlow>(run, arena).Do);
    }
}
