using Srflp.Runtime;
using Srflp.Search.Multilevel.Annealing;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel;

/// <summary>
/// One trip down the levels and up again: coarsen, solve the coarser level in the same way, expand its order, and
/// refine that. Moving a coarse node moves a whole group of facilities, which no single insertion would.
/// </summary>
/// <param name="Guidance">Whether the cycle improves the present order, or makes a new one.</param>
/// <param name="Heat">How hot each level's annealing begins.</param>
/// <param name="Effort">How long the finest level's is, where 1 is the shortest.</param>
internal sealed record Cycle(Guidance Guidance, double Heat, double Effort)
{
    private const int CoarsestCount = 24;

    // Coarse levels are cheap and decide the shape. So each time the size has fallen by this factor, a level is solved
    // twice, with other groups. The effort grows too, by this power of each level's shrinkage. Together they leave the
    // work of a level a little below that of the finer ones.
    private const double ShrinkagePerRepeat = 2.5;
    private const double EffortGrowthPower = 0.22;

    // The annealing of a coarsest level that has no order yet.
    private const double MeltingHeat = 2;
    private const double MeltingEffort = 10;

    // A level is refined in stretches, for the threads and the cache. A stretch must be many flows long, or its ends
    // would hold too many nodes back.
    private const int ShortestStretch = 1 << 13;
    private const int MostStretches = 8;
    private const double FlowsPerStretch = 200;

    /// <summary>Solves the coarsest level of a new order. Without it, that level is annealed.</summary>
    public StretchSolver? SolveCoarsest { get; init; }

    /// <summary>Replaces an order. With guidance the new one is no worse, but for rounding.</summary>
    public void Run(Level level, Buffer<int> order, ref RandomStream random, Workbench bench)
    {
        double repeatSize = level.Size / ShrinkagePerRepeat;
        Stretches.SolveWhole(level, order, SolveRenumbered, ref random, bench);

        void SolveRenumbered(Level renumbered, Buffer<int> solved, ref RandomStream ownRandom, Workbench ownBench) =>
            Solve(renumbered, solved, repeatSize, ref ownRandom, ownBench);
    }

    // Here and below, the level is numbered in its present order, so the order comes in as 0, 1, 2 and so on. The next
    // level of at most the repeat size is solved twice.
    private void Solve(Level level, Buffer<int> order, double repeatSize, ref RandomStream random, Workbench bench)
    {
        if (level.Count <= CoarsestCount)
        {
            SolveSmall(level, order, ref random, bench);
            return;
        }

        bool isRepeated = level.Size <= repeatSize;
        double nextRepeatSize = isRepeated ? level.Size / ShrinkagePerRepeat : repeatSize;
        if (Guidance == Guidance.None)
            SolveByCoarser(level, order, nextRepeatSize, ref random, bench);
        else
            KeepGains(level, order, ref random, bench);
        if (isRepeated)
            Stretches.SolveWhole(level, order, KeepGains, ref random, bench);

        void KeepGains(Level renumbered, Buffer<int> present, ref RandomStream ownRandom, Workbench ownBench)
        {
            using var frame = ownBench.Memory.NewFrame();
            var other = ownBench.Memory.Take<int>(renumbered.Count);
            SolveByCoarser(renumbered, other, nextRepeatSize, ref ownRandom, ownBench);
            Stretches.TakeBetter(renumbered, present, other, ownBench);
        }
    }

    private void SolveByCoarser(
        Level level,
        Buffer<int> order,
        double repeatSize,
        ref RandomStream random,
        Workbench bench
    )
    {
        using (bench.Memory.NewFrame())
        {
            var coarsening = new Coarsening(level, Guidance, ref random, bench);
            var coarseOrder = NodeOrders.AsNumbered(coarsening.Coarse.Count, bench.Memory);
            double shrinkage = (double)level.Size / coarsening.Coarse.Size;
            Cycle coarser = this with { Effort = Effort * PortableMath.Between(1, shrinkage, EffortGrowthPower) };
            coarser.Solve(coarsening.Coarse, coarseOrder, repeatSize, ref random, bench);
            coarsening.Expand(coarseOrder, order);
        }
        Stretches.SolveEach(level, order, StretchSize(level, order, bench), Refine, ref random, bench);
    }

    private void SolveSmall(Level level, Buffer<int> order, ref RandomStream random, Workbench bench)
    {
        if (Guidance != Guidance.None)
            Refine(level, order, ref random, bench);
        else if (SolveCoarsest is not null)
            SolveCoarsest(level, order, ref random, bench);
        else
            Schedules.Brief(level, order, MeltingHeat, MeltingEffort, ref random, bench);
    }

    private void Refine(Level stretch, Buffer<int> order, ref RandomStream random, Workbench bench) =>
        Schedules.Brief(stretch, order, Heat, Effort, ref random, bench);

    private static int StretchSize(Level level, Buffer<int> order, Workbench bench)
    {
        if (level.Count < 2 * ShortestStretch)
            return level.Count;
        var typical = TypicalCosts.Of(level, order, bench);
        double slotsPerFlow = typical.Link / typical.Step;
        double size = Math.Max(FlowsPerStretch * slotsPerFlow, Math.Ceiling((double)level.Count / MostStretches));
        return (int)Math.Clamp(size, ShortestStretch, level.Count / 2);
    }
}
