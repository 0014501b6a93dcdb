using Srflp.Runtime;
using Srflp.Search.Multilevel.Annealing;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel;

/// <summary>
/// One thread's way to do a job. Heats and efforts are drawn anew each time, since no one value suits all.
/// </summary>
internal sealed class Breeder(RowRun run, Level level, Parts parts, Workbench bench)
{
    private static readonly Interval CycleHeat = new(0.4, 4);
    private static readonly Interval CloseCycleHeat = new(0.15, 1.5);
    private static readonly Interval FreshCycleHeat = new(1, 4);
    private static readonly Interval ReheatingHeat = new(0.1, 1.5);
    private static readonly Interval MendingHeat = new(0.1, 0.6);
    private const double MeltingHeat = 1.5;

    // A new order gains much from its first few cycles.
    private const int CyclesAfterFresh = 3;
    private const int CyclesToMend = 2;

    // The sweeps of a child's annealing, as shares of a fresh layout's.
    private const double ReheatingShare = 0.25;
    private const double MendingShare = 0.125;

    // The stretches that are transplanted or rebuilt, as shares of the row.
    private static readonly Interval TransplantShare = new(1.0 / 16, 0.75);
    private const double LargestRebuiltShare = 0.7;
    private const int ShortestRebuilt = 64;

    private readonly Interval effort = new(1, Tuning.MostEffort(run.Problem));

    // Negative flows may make it pay to put one part between the facilities of another.
    private readonly bool separatesParts = !run.Problem.HasNegativeFlow;

    private RandomStream random;

    /// <summary>Fills in the job's result, unless the run stops first.</summary>
    public void Do(Job job)
    {
        using var frame = bench.Memory.NewFrame();
        long spentBefore = bench.Spent;
        random = new RandomStream(run.Options.Seed, job.Number);
        try
        {
            Buffer<int> order = job.FirstParent is null ? MakeFresh(job) : MakeChild(job);
            job.Result = new Individual(order.All.ToArray(), Offer(order, job));
            job.Work = bench.Spent - spentBefore;
        }
        catch (RunStoppedException)
        {
            // The incumbent has the best layout so far.
        }
    }

    private Buffer<int> MakeFresh(Job job)
    {
        var order = bench.Memory.TakeCopy<int>(parts.BreadthFirstOrder.All);
        if (job.Recipe == Recipe.Anneal)
        {
            random.FillPermutation(order.All);
            Schedules.Long(level, order, MeltingHeat, Tuning.Sweeps(job), ref random, bench);
            SeparateParts(order);
            return order;
        }

        NewCycle(ref random, new Coarsest(run.Width).Solve).Run(level, order, ref random, bench);
        SeparateParts(order);
        if (Tuning.IsLarge(run.Problem))
            return order;

        // A short time limit may end the job before the next cycles do.
        Offer(order, job);
        Improve(level, order, CyclesAfterFresh, effort: 1, ref random, bench);
        SeparateParts(order);
        return order;
    }

    private Buffer<int> MakeChild(Job job)
    {
        var first = bench.Memory.TakeCopy<int>(job.FirstParent!.Order);
        var child = bench.Memory.TakeCopy<int>(first.All);
        if (job.SecondParent is null)
        {
            Mutate(child, job);
            SeparateParts(child);
            if (job.Recipe == Recipe.Reheat)
                Stretches.TakeBetter(level, child, first, bench);
            return child;
        }

        var second = bench.Memory.TakeCopy<int>(job.SecondParent.Order);
        if (Orders.RunsAgainst(second.All, NodeOrders.Slots(first, bench.Memory).All))
            second.All.Reverse();
        SeparateParts(second);
        Cross(child, NodeOrders.Slots(second, bench.Memory), job);
        SeparateParts(child);
        Stretches.TakeBetter(level, child, first, bench);
        Stretches.TakeBetter(level, child, second, bench);
        return child;
    }

    private void Mutate(Buffer<int> order, Job job)
    {
        double drawnEffort = effort.Draw(ref random);
        if (job.Recipe == Recipe.Cycle)
        {
            Improve(level, order, cycles: 1, drawnEffort, ref random, bench);
        }
        else if (job.Recipe == Recipe.CloseCycle)
        {
            var cycle = new Cycle(Guidance.Tight, CloseCycleHeat.Draw(ref random), drawnEffort);
            cycle.Run(level, order, ref random, bench);
        }
        else if (job.Recipe == Recipe.Reheat)
        {
            double sweeps = ReheatingShare * drawnEffort * Tuning.Sweeps(job);
            Schedules.Long(level, order, ReheatingHeat.Draw(ref random), sweeps, ref random, bench);
        }
        else
        {
            var sizes = new Interval(ShortestRebuilt, Math.Max(ShortestRebuilt, LargestRebuiltShare * level.Count));
            Stretches.SolveEach(level, order, (int)sizes.Draw(ref random), Rebuild, ref random, bench);
        }
    }

    private void Cross(Buffer<int> order, Buffer<int> secondSlots, Job job)
    {
        if (job.Recipe == Recipe.Transplant)
            Transplant(order, secondSlots);
        else
            Mix(order, secondSlots);

        double sweeps = MendingShare * effort.Draw(ref random) * Tuning.Sweeps(job);
        if (job.IsTangled || job.Recipe == Recipe.Mix)
            Schedules.Long(level, order, MendingHeat.Draw(ref random), sweeps, ref random, bench);
        if (!job.IsTangled)
            Improve(level, order, CyclesToMend, effort: 1, ref random, bench);
    }

    private void Transplant(Buffer<int> order, Buffer<int> secondSlots)
    {
        int size = (int)(TransplantShare.Draw(ref random) * level.Count);
        int middle = random.NextInt(level.Count);
        int first = Math.Clamp(middle - size / 2, 0, level.Count - size);
        NodeOrders.SortByKey(order.Span(first, size), secondSlots, level.Count, bench.Memory);
    }

    private void Mix(Buffer<int> order, Buffer<int> secondSlots)
    {
        using var frame = bench.Memory.NewFrame();
        var slots = NodeOrders.Slots(order, bench.Memory);
        for (int node = 0; node < level.Count; node++)
        {
            if (random.NextInt(2) == 0)
                slots[node] = secondSlots[node];
        }
        NodeOrders.SortByKey(order.All, slots, level.Count, bench.Memory);
    }

    private static void Rebuild(Level stretch, Buffer<int> order, ref RandomStream random, Workbench bench)
    {
        using var frame = bench.Memory.NewFrame();
        var rebuilt = bench.Memory.TakeCopy<int>(order.All);
        NewCycle(ref random, solveCoarsest: null).Run(stretch, rebuilt, ref random, bench);
        Improve(stretch, rebuilt, CyclesToMend, effort: 1, ref random, bench);
        Stretches.TakeBetter(stretch, order, rebuilt, bench);
    }

    private static Cycle NewCycle(ref RandomStream random, StretchSolver? solveCoarsest) =>
        new(Guidance.None, FreshCycleHeat.Draw(ref random), Effort: 1) { SolveCoarsest = solveCoarsest };

    private static void Improve(
        Level level,
        Buffer<int> order,
        int cycles,
        double effort,
        ref RandomStream random,
        Workbench bench
    )
    {
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            Guidance guidance = random.NextInt(2) == 0 ? Guidance.Tight : Guidance.Loose;
            new Cycle(guidance, CycleHeat.Draw(ref random), effort).Run(level, order, ref random, bench);
        }
    }

    private void SeparateParts(Buffer<int> order)
    {
        if (separatesParts)
            parts.Separate(order.All, bench.Memory);
    }

    // Returns the exact doubled cost.
    private long Offer(Buffer<int> order, Job job)
    {
        long twiceCost = run.Problem.TwiceCost(order.All);
        run.Incumbent.Offer(order.All, twiceCost, job.Number);
        return twiceCost;
    }

    // Numbers are drawn from it evenly by ratio: from 1 to 4, half are below 2.
    private readonly record struct Interval(double Least, double Most)
    {
        public double Draw(ref RandomStream random) => PortableMath.Between(Least, Most, random.NextDouble());
    }
}
