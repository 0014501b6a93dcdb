using System.Diagnostics;
using Srflp.Runtime;
using Srflp.Search.Memetic.Dense;
using Srflp.Search.Memetic.Sparse;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// One thread's way to do a job: breed a layout, take its parents' better stretches, and polish it if it is near the
/// record.
/// </summary>
internal sealed class Breeder<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // The slots of the exact windows: for a layout near the record, and for one that sets it.
    private const int NarrowWindow = 10;
    private const int WideWindow = 14;

    // How far above the record is near it, as a share of a typical move.
    private const double NearRecord = 0.03;

    // In the first jobs, records fall too quickly to be worth a wide window.
    private const int EarlyJobs = 24;

    private readonly RowRun run;
    private readonly Workspace<TV, T, TFlow> workspace;
    private readonly Polisher<TV, T, TFlow> polisher;
    private readonly DenseBreeding<TV, T, TFlow>? dense;
    private readonly SparseBreeding<TV, T, TFlow>? sparse;

    public Breeder(RowRun run, Ranks ranks, Arena arena)
    {
        this.run = run;
        workspace = new(run, arena);
        polisher = new(workspace.Row, workspace.Mover, arena, workspace.Work);
        if (Tuning.UsesDenseStyle(run.Problem))
            dense = new(workspace, ranks);
        if (run.Problem.DominantFlows is { } dominantFlows)
            sparse = new(workspace, dominantFlows);
    }

    /// <summary>Fills in the job's result, unless the run stops first.</summary>
    public void Do(Job job)
    {
        workspace.Random = new RandomStream(run.Options.Seed, job.Number);
        if (!Breed(job))
            return;
        workspace.Offer(job);
        if (!TakeParentsStretches(job))
            return;
        if (IsNearRecord(job))
            Polish(job);
        workspace.Offer(job);
    }

    // Leaves a new layout in the row and in the result, or returns false if the run stopped.
    private bool Breed(Job job)
    {
        if (job.Origin == Origin.Start)
            run.Start!.CopyTo(workspace.Draft, 0);
        long spentBefore = workspace.Work.Spent;
        bool finished = job.Style == Style.Dense ? dense!.Breed(job) : sparse!.Breed(job);
        if (!finished)
            return false;
        job.Work = workspace.Work.Spent - spentBefore;
        job.Result.Style = job.Style;
        workspace.Save(job.Result);
        return true;
    }

    // Returns false if the run stopped.
    private bool TakeParentsStretches(Job job)
    {
        bool gained = false;
        if (job.FirstParent.HoldsLayout)
            gained |= workspace.Crossover.TakeBetterStretches(job.Result, job.FirstParent);
        if (job.Origin == Origin.Child)
            gained |= workspace.Crossover.TakeBetterStretches(job.Result, job.SecondParent);
        if (gained && !workspace.Row.Load(job.Result.Order, workspace.Work))
            return false;
        Debug.Assert(job.Result.TwiceCost == workspace.Row.TwiceCost, "the stretches' shares add up to the cost");
        return true;
    }

    // A layout that equals the record is most likely the record itself, which has been polished.
    private static bool IsNearRecord(Job job)
    {
        long twiceCost = job.Result.TwiceCost;
        return twiceCost != job.Record && twiceCost - NearRecord * job.Result.TypicalDelta < job.Record;
    }

    private void Polish(Job job)
    {
        PolishWith(NarrowWindow);
        if (workspace.Row.TwiceCost < job.Record && job.Number >= EarlyJobs)
            PolishWith(WideWindow);
        workspace.Save(job.Result);
    }

    private void PolishWith(int window)
    {
        while (polisher.Pass(window))
            workspace.Descent.RunNear();
    }
}
