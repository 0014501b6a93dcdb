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
    private readonly Workshop<TV, T, TFlow> shop;
    private readonly Polisher<TV, T, TFlow> polisher;
    private readonly DenseBreeding<TV, T, TFlow>? dense;
    private readonly SparseBreeding<TV, T, TFlow>? sparse;

    public Breeder(Run run, Arena arena)
    {
        (this.run, shop) = (run, new(run, arena));
        polisher = new(shop.Row, shop.Mover, arena, shop.Pacer);
        if (Tuning.TriesSides(run.Problem))
            dense = new(shop);
        if (run.Problem.Backbone is { } backbone)
            sparse = new(shop, backbone);
    }

    public void Do(Job job)
    {
        shop.Rng = new Rng(run.Options.Seed, job.Ticket);
        if (job.Origin == Origin.Start)
            run.Start!.CopyTo(shop.Draft, 0);
        long before = shop.Pacer.Spent;
        if (!(job.Style == Style.Dense ? dense!.Breed(job) : sparse!.Breed(job)))
            return;
        job.Work = shop.Pacer.Spent - before;
        shop.Offer(job);

        var result = job.Result;
        result.Style = job.Style;
        shop.Save(result);
        bool gained = job.First.TwiceCost != Individual.None && shop.Crossover.TakeBetterStretches(result, job.First);
        gained |= job.Origin == Origin.Child && shop.Crossover.TakeBetterStretches(result, job.Second);
        if (gained && !shop.Row.Load(result.Order, shop.Pacer))
            return;
        System.Diagnostics.Debug.Assert(
            result.TwiceCost == shop.Row.TwiceCost,
            "the stretches' shares add up to the cost"
        );

        if (result.TwiceCost != job.Record && result.TwiceCost - NearRecord * result.Scale < job.Record)
        {
            Polish(NarrowWindow);
            if (shop.Row.TwiceCost < job.Record && job.Ticket >= EarlyJobs)
                Polish(WideWindow);
            shop.Save(result);
        }
        shop.Offer(job);
    }

    private void Polish(int width)
    {
        while (polisher.Pass(width))
            shop.Descent.Settle();
    }
}
