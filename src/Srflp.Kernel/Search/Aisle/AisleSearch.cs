using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Memetic;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>
/// The search on two rows without rules. Its members are orders of centres, judged by their cost on two rows. This
/// class chooses parents and survivors, and each thread's <see cref="AisleBreeder{TV, T, TFlow}"/> makes the layouts.
/// </summary>
internal sealed class AisleSearch : EpochSearch<AisleJob>, IHallSearch
{
    private const int PopulationSize = 8;
    private const int EpochsPerElite = 4;
    private const int StalledChildrenPerMember = 2;
    private const double ShareOfShaken = 0.2;

    // Wide beams go to so many of the best in the elite.
    private const int SweptWinners = 3;

    private readonly RunContext<Spot> run;
    private readonly HallProblem hall;
    private readonly RowRun rowRun;
    private readonly AisleTuning tuning;
    private readonly Population population;
    private readonly Population elite;
    private readonly Queue<int[]> guides = [];
    private long record = long.MaxValue;
    private double typicalDelta;
    private bool wantsWideSweep;

    // The threads' buffers, which last for one turn.
    private Arena? arena;

    public AisleSearch(RunContext<Spot> run, HallProblem hall)
        : base(run.Limits, run.Options, PipelineDepth.Repeatable, EpochsPerElite)
    {
        this.run = run;
        this.hall = hall;
        rowRun = RowRun.Within(run, hall.Flows!);
        tuning = new AisleTuning(hall);
        for (int ringIndex = 0; ringIndex < Jobs.Length; ringIndex++)
            Jobs[ringIndex] = new AisleJob(hall.Count);
        population = new Population(hall.Count, PopulationSize);
        elite = new Population(hall.Count, PopulationSize);
        BeginEpoch();
    }

    public double DefaultSeconds => tuning.DefaultSeconds;

    public double FirstSeconds => tuning.FirstSeconds;

    protected override int Patience => StalledChildrenPerMember * PopulationSize;

    public void FindAny(Spot[] guide)
    {
        Spot[] spots = hall.Packed(hall.OrderOf(guide));
        run.Incumbent.Offer(spots, run.Scale.TwiceCostAtMost(hall.ToLayout(spots).Cost), JobNumber.BeforeAll);
    }

    public void Guide(Spot[] guide) => guides.Enqueue(hall.OrderOf(guide));

    public void ContinueFor(double seconds)
    {
        using var buffers = new Arena();
        arena = buffers;
        Evolve(run.Threads, jobLimit: long.MaxValue, AisleTuning.WorkIn(seconds));
    }

    protected override AisleJob NextJob(long jobNumber, AisleJob finished)
    {
        AisleJob job = finished;
        job.Number = jobNumber;
        job.Epoch = Epoch;
        job.Record = record;
        job.BeamLevel = AisleTuning.UsualLevel(Epoch, ref Selection);
        if (wantsWideSweep)
            PlanWideSweep(job);
        else if (guides.TryDequeue(out int[]? guide))
            PlanGiven(job, guide);
        else if (TakeFounder() || population.Size < 2)
            PlanFresh(job);
        else
            PlanChild(job);

        // The recipes for one row take turns by this. Its own record would only make it polish what a sweep reorders.
        job.Row.Epoch = (int)(jobNumber % int.MaxValue);
        job.Row.Record = long.MinValue;
        return job;
    }

    protected override void Account(AisleJob job)
    {
        record = Math.Min(record, job.Result.TwiceCost);
        WorkLeft -= job.Work;
        if (job.Row.Origin == Origin.Fresh)
            typicalDelta = job.Result.TypicalDelta;
    }

    protected override bool Admit(AisleJob job)
    {
        bool isFounding = population.Size == 0 || job.Row.Origin == Origin.Fresh;
        bool isBest = isFounding || job.Result.TwiceCost < population[0].TwiceCost;
        population.Admit(job.Result);
        return isBest;
    }

    protected override void KeepWinner() => elite.Admit(population[0]);

    protected override int BeginPopulation()
    {
        population.Reset(PopulationSize);
        wantsWideSweep = elite.Size > 0;
        if (!IsEpochOfElite)
            return PopulationSize;
        for (int rank = 0; rank < elite.Size; rank++)
            population.Admit(elite[rank]);
        return 0;
    }

    protected override Worker NewWorker() => rowRun.InSearchLanes<WorkerSetUp, Worker>(new(this));

    private void PlanWideSweep(AisleJob job)
    {
        wantsWideSweep = false;
        job.Source = GuideSource.Given;
        job.BeamLevel = AisleTuning.WinnersLevel(Epoch, ref Selection);
        job.Row.Origin = Origin.Start;
        job.Row.FirstParent.CopyFrom(elite[SelectFavoured(Math.Min(elite.Size, SweptWinners))]);
    }

    private void PlanGiven(AisleJob job, int[] guide)
    {
        job.Source = GuideSource.Given;
        job.Row.Origin = Origin.Start;
        guide.CopyTo(job.Row.FirstParent.Order, 0);
        job.Row.FirstParent.Style = Tuning.FreshStyle(hall.Flows!, Epoch, job.Number);
        job.Row.FirstParent.TypicalDelta = 0;
    }

    private void PlanFresh(AisleJob job)
    {
        job.Source = GuideSource.Bred;
        job.Row.Origin = Origin.Fresh;
        job.Row.Style = Tuning.FreshStyle(hall.Flows!, Epoch, job.Number);
    }

    private void PlanChild(AisleJob job)
    {
        int first = Selection.NextInt(population.Size);
        job.Source = Selection.NextDouble() < ShareOfShaken ? GuideSource.Shaken : GuideSource.Bred;
        job.Row.Origin = Origin.Child;
        job.Row.Style = population[first].Style;
        job.Row.FirstParent.CopyFrom(population[first]);
        job.Row.SecondParent.CopyFrom(population[SelectMate(first, population.Size)]);

        // A guide from outside has not measured its own.
        if (job.Row.FirstParent.TypicalDelta == 0)
            job.Row.FirstParent.TypicalDelta = typicalDelta;
    }

    private readonly struct WorkerSetUp(AisleSearch search) : IKernelJob<Worker>
    {
        public Worker Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var breeder = new AisleBreeder<TV, T, TFlow>(
                search.run,
                search.hall,
                search.rowRun,
                search.tuning,
                search.arena!
            );
            AisleJob[] jobs = search.Jobs;
            return (ringIndex, _) => breeder.Do(jobs[ringIndex]);
        }
    }
}
