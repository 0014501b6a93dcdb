using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>Amaral's method of 2008: each of k random starts is improved by every chain of the pool.</summary>
internal sealed class EnhancedLocalSearch : Pipeline
{
    private readonly Arena arena;
    private readonly Chain[] chains;
    private readonly PoolTally tally;
    private readonly ChainOutcome[] outcomes;

    private EnhancedLocalSearch(Run run, Arena arena, int depth)
        : base(run.Limits, depth)
    {
        Run = run;
        this.arena = arena;
        chains = Chain.ParsePool(run.Options.Pool);
        tally = new(chains);
        outcomes = new ChainOutcome[depth * chains.Length];
    }

    private Run Run { get; }

    public static PoolTally Search(Run run)
    {
        using var arena = new Arena();
        var search = new EnhancedLocalSearch(run, arena, depth: 8 * Math.Min(run.Threads, 1024));
        long limit = run.Options.Iterations ?? long.MaxValue;
        if (search.Drive(search.ThreadsThatFit(), limit) && limit < run.Options.Starts)
            run.Limits.StopFor(StopReason.Iterations);
        return search.tally;
    }

    protected override bool Plan(int ringIndex, long jobNumber) => jobNumber < Run.Options.Starts;

    protected override void Commit(int ringIndex) =>
        tally.Add(outcomes.AsSpan(ringIndex * chains.Length, chains.Length));

    protected override Action<int, long> NewWorker()
    {
        var worker = new Worker(this);
        Dispatch.Run(new Worker.SetUp(worker), Run.Width, Run.Problem.Flows.IsWide, LaneBounds.Exchange(Run.Problem));
        return worker.Work;
    }

    private int ThreadsThatFit()
    {
        bool usesTables = chains.Any(chain => chain.Links.Any(link => link[^1] is '2' or '3'));
        long each = usesTables ? LaneBounds.ExchangeBytes(Run.Problem) : 1,
            limit = Run.Limits.MemoryFor(each * Run.Threads);
        if (each > limit)
            throw new SrflpException(
                $"els needs {MemorySize.Text(each)} for {Run.Problem.Count} facilities, and may use {MemorySize.Text(limit)}: use the memetic method",
                Failure.LimitExceeded
            );
        return (int)Math.Min(Run.Threads, limit / each);
    }

    private sealed class Worker
    {
        private readonly EnhancedLocalSearch search;
        private readonly Run run;
        private readonly WorkCounter workCounter;
        private readonly Legalizer legalizer;
        private readonly int[] start,
            order;
        private ILocalSearch[][] links = [];
        private Func<int[], long?> twiceCostOf = _ => null;
        private TimeSpan cutOff;

        public Worker(EnhancedLocalSearch search)
        {
            (this.search, run) = (search, search.Run);
            workCounter = new WorkCounter(() => run.Limits.MayGoOn() && run.Limits.Elapsed < cutOff);
            legalizer = new Legalizer(run);
            (start, order) = (new int[run.Problem.Count], new int[run.Problem.Count]);
        }

        public void Work(int ringIndex, long jobNumber)
        {
            var random = new RandomStream(run.Options.Seed, jobNumber);
            if (jobNumber == 0 && run.Start is not null)
                run.Start.CopyTo(start, 0);
            else
                random.FillPermutation(start);
            legalizer.Legalize(start, run.FeasibleOrder);
            cutOff = TimeSpan.MaxValue;
            if (twiceCostOf(start) is not { } startCost)
                return;
            for (int c = 0; c < links.Length; c++)
            {
                TimeSpan began = run.Limits.Elapsed;
                cutOff = began + search.chains[c].TimeLimit ?? TimeSpan.MaxValue;
                workCounter.CheckNow();
                start.CopyTo(order, 0);
                long twiceCost = startCost;
                foreach (var link in links[c])
                    if (!workCounter.Stopped)
                        twiceCost = link.Descend(order, twiceCost);
                search.outcomes[ringIndex * links.Length + c] = new(
                    twiceCost,
                    run.Limits.Elapsed - began,
                    workCounter.Stopped
                );
                run.Incumbent.Offer(order, twiceCost, jobNumber);
            }
        }

        public readonly struct SetUp(Worker worker) : IKernelJob
        {
            public void Run<TV, T, TFlow>()
                where TV : struct, ILanes<TV, T>
                where T : unmanaged
                where TFlow : unmanaged
            {
                var bench = new Workbench<TV, T, TFlow>(
                    worker.run.Problem,
                    worker.run.Rules,
                    worker.search.arena,
                    worker.workCounter
                );
                worker.links = [.. worker.search.chains.Select(chain => chain.Links.Select(bench.Create).ToArray())];
                worker.twiceCostOf = order => bench.Row.Load(order, bench.WorkCounter) ? bench.Row.TwiceCost : null;
            }
        }
    }
}
