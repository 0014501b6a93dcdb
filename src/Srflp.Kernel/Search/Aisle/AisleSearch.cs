#pragma warning disable
using Srflp.Halls;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Search.Memetic;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

internal sealed class AisleJob(int count) : IEpochJob
{
    public Job Row { get; } = new(count);
    public int Epoch { get; set; }
    public int Kind;
    public int WidthBits;
    public long Record;
    public Individual Result { get; } = new(count);
    public long Work;
}

internal sealed class AisleSearch : EpochSearch<AisleJob>, IHallSearch
{
    private readonly RunContext<Spot> run;
    private readonly HallProblem hall;
    private readonly RowRun rowRun;
    private readonly Population population;
    private readonly Population elite;
    private Arena? arena;
    private long record = long.MaxValue;
    public long WorkDone;
    public static long[] Wins = new long[4],
        Tries = new long[4];

    public AisleSearch(RunContext<Spot> run, HallProblem hall, int depth = 8)
        : base(run.Limits, run.Options, depth, 4)
    {
        this.run = run;
        this.hall = hall;
        rowRun = new RowRun(run.Request.Inner(new SolveOptions { Seed = run.Options.Seed }), hall.Flows!)
        {
            FeasibleOrder = [.. Enumerable.Range(0, hall.Count)],
        };
        for (int i = 0; i < depth; i++)
            Jobs[i] = new AisleJob(hall.Count);
        population = new Population(hall.Count, 32);
        elite = new Population(hall.Count, 32);
        BeginEpoch();
    }

    protected override int Patience => Lab.Pat * population.MaxSize;

    public double DefaultSeconds => Math.Min(10, 2 * Math.Pow(hall.Count / 60.0, 3));

    public void FindAny(Spot[] guide)
    {
        Spot[] spots = hall.Packed(hall.OrderOf(guide));
        run.Incumbent.Offer(spots, run.Scale.TwiceCostAtMost(hall.ToLayout(spots).Cost), JobNumber.BeforeAll);
    }

    public void Guide(Spot[] guide) { }

    public void ContinueFor(double seconds) => Go((long)Math.Clamp(seconds * 4e7, 1, 1e18));

    public void Go(long work)
    {
        using var buffers = new Arena();
        arena = buffers;
        Evolve(run.Threads, long.MaxValue, work);
    }

    protected override AisleJob NextJob(long jobNumber, AisleJob job)
    {
        job.Epoch = Epoch;
        job.Record = record;
        job.WidthBits = Math.Min(Lab.MaxBits, Selection.NextInt(1 + Epoch / Lab.Grow));
        job.Row.Number = jobNumber;
        job.Row.Epoch = (int)(jobNumber % 1000);
        job.Row.Record = long.MinValue / 2;
        if (TakeFounder() || population.Size < 2)
        {
            job.Kind = 0;
            job.Row.Origin = Origin.Fresh;
            job.Row.FirstParent.Clear();
            job.Row.Style = Tuning.FreshStyle(hall.Flows!, Epoch, jobNumber);
            return job;
        }
        int first = Selection.NextInt(population.Size);
        job.Row.FirstParent.CopyFrom(population[first]);
        job.Row.SecondParent.CopyFrom(population[SelectMate(first, population.Size)]);
        job.Row.Origin = Origin.Child;
        job.Row.Style = job.Row.FirstParent.Style;
        double draw = Selection.NextDouble();
        job.Kind =
            draw < Lab.PRow ? 1
            : draw < Lab.PRow + Lab.PMix ? 2
            : 3;
        return job;
    }

    protected override void Account(AisleJob job)
    {
        Tries[job.Kind]++;
        if (job.Result.TwiceCost < record)
            Wins[job.Kind]++;
        record = Math.Min(record, job.Result.TwiceCost);
        WorkLeft -= job.Work;
        WorkDone += job.Work;
    }

    protected override bool Admit(AisleJob job)
    {
        long best = population.Size > 0 ? population[0].TwiceCost : long.MaxValue;
        population.Admit(job.Result);
        return job.Kind == 0 || job.Result.TwiceCost < best;
    }

    protected override void KeepWinner() => elite.Admit(population[0]);

    protected override int BeginPopulation()
    {
        population.Reset(Lab.Pop);
        if (!IsEpochOfElite)
            return Lab.Pop;
        for (int rank = 0; rank < elite.Size; rank++)
            population.Admit(elite[rank]);
        return 0;
    }

    protected override Worker NewWorker()
    {
        Worker? worker = null;
        Dispatch.Run(
            new WorkerSetUp(this, made => worker = made),
            run.Width,
            hall.Flows!.Flows.IsWide,
            LaneBounds.Search(hall.Flows)
        );
        return worker!;
    }

    private readonly struct WorkerSetUp(AisleSearch search, Action<Worker> deliver) : IKernelJob
    {
        public void Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var s = search;
            var hall = s.hall;
            int n = hall.Count;
            var breeder = new Breeder<TV, T, TFlow>(s.rowRun, Tuning.RanksOf(hall.Flows!), s.arena!);
            var work = new WorkCounter(s.run.Limits.MayGoOn);
            var sweep = new Sweep<TFlow>(hall, Lab.MaxBits, s.arena!, work);
            var cross = new Crossover(n, true, s.arena!);
            var spots = new Spot[n];
            var order = new int[n];
            deliver(
                (ring, number) =>
                {
                    AisleJob job = s.Jobs[ring];
                    var random = new RandomStream(s.run.Options.Seed + 77, number);
                    long before = work.Spent;
                    job.Row.Work = 0;
                    if (job.Kind <= 1)
                    {
                        if (job.Kind == 1)
                        {
                            Fix(job.Row.FirstParent);
                            Fix(job.Row.SecondParent);
                        }
                        breeder.Do(job.Row);
                        job.Result.CopyFrom(job.Row.Result);
                        job.Row.Result.Order.CopyTo(order, 0);
                    }
                    else if (job.Kind == 2)
                    {
                        job.Result.CopyFrom(job.Row.FirstParent);
                        cross.Align(job.Row.FirstParent, job.Row.SecondParent);
                        int a = random.NextInt(n),
                            b = random.NextInt(n);
                        if (random.NextInt(2) == 0)
                            cross.Mix(job.Row.FirstParent, job.Row.SecondParent, order, ref random);
                        else
                            cross.Transplant(
                                job.Row.FirstParent,
                                job.Row.SecondParent,
                                Math.Min(a, b),
                                Math.Max(a, b),
                                order
                            );
                    }
                    else
                    {
                        job.Result.CopyFrom(job.Row.FirstParent);
                        job.Row.FirstParent.Order.CopyTo(order, 0);
                        for (int k = random.NextInt((int)Lab.Shake); k >= 0; k--)
                        {
                            int from = random.NextInt(n),
                                to = random.NextInt(2) == 0 ? n - 1 - from : random.NextInt(n);
                            int m = order[from];
                            if (from < to)
                                Array.Copy(order, from + 1, order, from, to - from);
                            else
                                Array.Copy(order, to, order, to + 1, from - to);
                            order[to] = m;
                        }
                    }
                    if (random.NextInt(2) == 0 && (hall.AllowsGaps || job.Kind <= 1))
                        Array.Reverse(order);
                    job.Result.TwiceCost = long.MaxValue;
                    while (sweep.Run(order, job.WidthBits, spots) is { } cost && cost < job.Result.TwiceCost)
                    {
                        job.Result.TwiceCost = cost;
                        order.CopyTo(job.Result.Order, 0);
                        s.run.Incumbent.Offer(spots, cost, number);
                        if (cost == job.Record || cost - Lab.Again * cost / (n * n) > job.Record)
                            break;
                        if (hall.AllowsGaps)
                            Array.Reverse(order);
                    }
                    job.Work = work.Spent - before + job.Row.Work / 10;
                }
            );
            void Fix(Individual one)
            {
                long cut = 0;
                one.TwiceCost = 0;
                for (int i = 0; i < n; i++)
                {
                    int f = one.Order[i];
                    long left = 0;
                    for (int j = 0; j < i; j++)
                        left += hall.Flow(f, one.Order[j]);
                    long after = cut - (2 * left - hall.Flows!.Totals[f]);
                    one.TwiceCost += one.CostShares[i] = hall.Flows.Lengths[f] * (cut + after);
                    cut = after;
                }
            }
        }
    }
}
