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
    private const int NarrowWindow = 10,
        WideWindow = 14;

    // In units of the layout's scale.
    private const double NearRecord = 0.03;

    // Until then records fall too quickly to be worth a wide window.
    private const int EarlyJobs = 24;

    private readonly Run run;
    private readonly Workspace<TV, T, TFlow> workspace;
    private readonly Polisher<TV, T, TFlow> polisher;
    private readonly DenseBreeding<TV, T, TFlow>? dense;
    private readonly SparseBreeding<TV, T, TFlow>? sparse;

    public Breeder(Run run, Arena arena)
    {
        (this.run, workspace) = (run, new(run, arena));
        polisher = new(workspace.Row, workspace.Mover, arena, workspace.WorkCounter);
        if (Tuning.TriesSides(run.Problem))
            dense = new(workspace);
        if (run.Problem.DominantFlows is { } dominantFlows)
            sparse = new(workspace, dominantFlows);
    }

    public void Do(Job job)
    {
        workspace.RandomStream = new RandomStream(run.Options.Seed, job.Number);
        if (job.Origin == Origin.Start)
            run.Start!.CopyTo(workspace.Draft, 0);
        long before = workspace.WorkCounter.Spent;
        if (!(job.Style == Style.Dense ? dense!.Breed(job) : sparse!.Breed(job)))
            return;
        job.Work = workspace.WorkCounter.Spent - before;
        workspace.Offer(job);

        var result = job.Result;
        result.Style = job.Style;
        workspace.Save(result);
        bool gained =
            job.First.TwiceCost != Individual.None && workspace.Crossover.TakeBetterStretches(result, job.First);
        gained |= job.Origin == Origin.Child && workspace.Crossover.TakeBetterStretches(result, job.Second);
        if (gained && !workspace.Row.Load(result.Order, workspace.WorkCounter))
            return;
        System.Diagnostics.Debug.Assert(
            result.TwiceCost == workspace.Row.TwiceCost,
            "the stretches' shares add up to the cost"
        );

        if (result.TwiceCost != job.Record && result.TwiceCost - NearRecord * result.Scale < job.Record)
        {
            Polish(NarrowWindow);
            if (workspace.Row.TwiceCost < job.Record && job.Number >= EarlyJobs)
                Polish(WideWindow);
            workspace.Save(result);
        }
        workspace.Offer(job);
    }

    private void Polish(int width)
    {
        while (polisher.Pass(width))
            workspace.Descent.Settle();
    }
}
