using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// Amaral's method of 2008: each of k random starts is improved by every chain of the pool. A start is one job, which
/// a thread's <see cref="ChainRunner{TV, T, TFlow}"/> does.
/// </summary>
internal sealed class EnhancedLocalSearch : Pipeline
{
    // Starts do not depend on each other, so the depth never changes the result. It only keeps the threads busy.
    private const int JobsPerThread = 8;
    private const int MaxBusyThreads = 1024;

    private readonly RowRun run;
    private readonly Arena arena;
    private readonly Chain[] chains;
    private readonly PoolTally tally;

    // For each place in the ring, one outcome a chain.
    private readonly ChainOutcome[] outcomes;

    private EnhancedLocalSearch(RowRun run, Arena arena, int depth)
        : base(run.Limits, depth)
    {
        this.run = run;
        this.arena = arena;
        chains = Chain.ParsePool(run.Options.Pool);
        tally = new PoolTally(chains);
        outcomes = new ChainOutcome[depth * chains.Length];
    }

    public static PoolTally Search(RowRun run)
    {
        using var arena = new Arena();
        int depth = JobsPerThread * Math.Min(run.Threads, MaxBusyThreads);
        var search = new EnhancedLocalSearch(run, arena, depth);
        search.Drive(search.ThreadsThatFit(), run.Options.Iterations ?? long.MaxValue);
        return search.tally;
    }

    protected override bool Plan(int ringIndex, long jobNumber) => jobNumber < run.Options.Starts;

    protected override void Commit(int ringIndex) => tally.Add(OutcomesAt(ringIndex));

    protected override Worker NewWorker() =>
        Dispatch.Run<WorkerSetUp, Worker>(
            new(this),
            run.Width,
            run.Problem.Flows.IsWide,
            LaneBounds.Exchange(run.Problem)
        );

    private Span<ChainOutcome> OutcomesAt(int ringIndex) => outcomes.AsSpan(ringIndex * chains.Length, chains.Length);

    private int ThreadsThatFit()
    {
        bool usesTables = chains.Any(chain => chain.Links.Any(LocalSearches.UsesExchangeTable));
        long bytesPerThread = usesTables ? LaneBounds.ExchangeBytes(run.Problem) : 1;
        long allowedBytes = run.Limits.MemoryFor(bytesPerThread * run.Threads);
        if (bytesPerThread > allowedBytes)
        {
            throw new SrflpException(
                $"els needs {MemorySize.Text(bytesPerThread)} for {run.Problem.Count} facilities, "
                    + $"and may use {MemorySize.Text(allowedBytes)}: use the memetic method",
                Failure.LimitExceeded
            );
        }
        return (int)Math.Min(run.Threads, allowedBytes / bytesPerThread);
    }

    private readonly struct WorkerSetUp(EnhancedLocalSearch search) : IKernelJob<Worker>
    {
        public Worker Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            EnhancedLocalSearch owner = search;
            var runner = new ChainRunner<TV, T, TFlow>(owner.run, owner.chains, owner.arena);
            return (ringIndex, jobNumber) => runner.RunStart(jobNumber, owner.OutcomesAt(ringIndex));
        }
    }
}
