using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Memetic;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>
/// One thread's way to do a job. The search for one row finds the large shape, and sweeps settle who faces whom. The
/// order of each sweep's result guides the next.
/// </summary>
internal sealed class AisleBreeder<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // A guide is the best of 1, 2, 4 or 8 layouts on one row.
    private const int MostTryBits = 3;
    private const int MostShakenFacilities = 4;

    private readonly RunContext<Spot> run;
    private readonly HallProblem hall;
    private readonly AisleTuning tuning;
    private readonly WorkCounter work;
    private readonly Breeder<TV, T, TFlow> rowBreeder;
    private readonly Sweep<TFlow> sweep;
    private readonly int[] order;
    private readonly Spot[] spots;
    private RandomStream random;

    public AisleBreeder(RunContext<Spot> run, HallProblem hall, RowRun rowRun, AisleTuning tuning, Arena arena)
    {
        this.run = run;
        this.hall = hall;
        this.tuning = tuning;
        work = new WorkCounter(run.Limits.MayGoOn);
        rowBreeder = new(rowRun, tuning.Ranks, arena);
        sweep = new(hall, AisleTuning.MostCells, arena, work);
        order = new int[hall.Count];
        spots = new Spot[hall.Count];
    }

    /// <summary>Fills in the job's result, unless the run stops first.</summary>
    public void Do(AisleJob job)
    {
        // The jobs on one row draw from the streams of the run's own seed.
        random = new RandomStream(~run.Options.Seed, job.Number);
        job.Work = 0;
        if (job.Source == GuideSource.Bred)
            BreedGuide(job);
        else
            job.Result.CopyFrom(job.Row.FirstParent);
        if (run.Limits.Stop is not null)
            return;

        job.Result.Order.CopyTo(order, 0);
        if (job.Source == GuideSource.Shaken)
            Shake();

        // A packed layout has no mirror image, so a parent's direction is worth keeping.
        bool mayTurn = hall.AllowsGaps || job.Source == GuideSource.Bred;
        if (mayTurn && random.NextInt(2) == 0)
            Array.Reverse(order);

        long spentBefore = work.Spent;
        SweepWhileItGains(job);
        job.Work += AisleTuning.WorkPerLabel * (work.Spent - spentBefore);
    }

    // The best of a few, and sometimes of only one: the best layout on two rows is not always near the best on one.
    private void BreedGuide(AisleJob job)
    {
        Job row = job.Row;
        int tries = 1 << random.NextInt(MostTryBits + 1);
        job.Result.Clear();
        for (int attempt = 0; attempt < tries && run.Limits.Stop is null; attempt++)
        {
            row.Number = (job.Number << MostTryBits) + attempt;
            if (row.Origin == Origin.Fresh)
                row.FirstParent.Clear();
            rowBreeder.Do(row);
            job.Work += row.Work;
            if (row.Result.TwiceCost < job.Result.TwiceCost)
                job.Result.CopyFrom(row.Result);
        }
    }

    // On one row a facility is often about as well off at the same depth on the other side.
    private void Shake()
    {
        int moves = 1 + random.NextInt(MostShakenFacilities);
        for (int move = 0; move < moves; move++)
        {
            int from = random.NextInt(order.Length);
            int to = random.NextInt(2) == 0 ? order.Length - 1 - from : random.NextInt(order.Length);
            int facility = order[from];
            if (from < to)
                Array.Copy(order, from + 1, order, from, to - from);
            else
                Array.Copy(order, to, order, to + 1, from - to);
            order[to] = facility;
        }
    }

    private void SweepWhileItGains(AisleJob job)
    {
        job.Result.Clear();
        for (int sweepsDone = 0; ; sweepsDone++)
        {
            BeamShape shape = tuning.Beam(job.BeamLevel, sweepsDone, ref random);
            if (sweep.Run(order, shape, spots) is not { } twiceCost || twiceCost >= job.Result.TwiceCost)
                return;
            Save(twiceCost, job.Result);
            run.Incumbent.Offer(spots, twiceCost, job.Number);
            if (!tuning.IsWorthSweepingAgain(twiceCost, job.Record))
                return;

            // What the beam loses from one end it often finds from the other.
            if (hall.AllowsGaps)
                Array.Reverse(order);
        }
    }

    private void Save(long twiceCost, Individual into)
    {
        order.CopyTo(into.Order, 0);
        into.TwiceCost = twiceCost;
        long cut = 0;
        for (int slot = 0; slot < order.Length; slot++)
        {
            long cutAfter = cut - sweep.Pulls[slot];
            into.CostShares[slot] = hall.Flows!.Lengths[order[slot]] * (cut + cutAfter);
            cut = cutAfter;
        }
    }
}
