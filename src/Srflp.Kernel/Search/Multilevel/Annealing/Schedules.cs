using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>
/// The two annealers in turn: the field while it is hot, and walks to finish. A heat is a temperature in units of a
/// typical flow's cost.
/// </summary>
internal static class Schedules
{
    // Walks take over at this temperature, and end at that one, both in typical steps.
    private const double FirstWalkTemperature = 4;
    private const double LastWalkTemperature = 0.3;

    // A brief annealing: the sweeps for an effort of 1, and the ratio by which the field cools.
    private const double BriefFieldSweeps = 6;
    private const double BriefWalkSweeps = 1;
    private const double BriefCooling = 20;

    // A long annealing spends most of its sweeps above this heat, where the layout takes its shape.
    private const double SettledHeat = 0.15;
    private const double SettlingShare = 1.0 / 8;
    private const double WalkShare = 1.0 / 16;

    /// <summary>Descends, anneals for a few sweeps, and keeps the stretches in which that gained.</summary>
    public static void Brief(
        Level level,
        Buffer<int> order,
        double heat,
        double effort,
        ref RandomStream random,
        Workbench bench
    )
    {
        using var frame = bench.Memory.NewFrame();
        var typical = TypicalCosts.Of(level, order, bench);
        WalkAnnealer.Anneal(level, order, new Cooling(typical.Step, typical.Step, Sweeps: 0), ref random, bench);

        var heated = bench.Memory.TakeCopy<int>(order.All);
        double hottest = heat * typical.Link;
        double handOver = HandOver(typical, hottest);
        var cooling = new Cooling(
            hottest,
            Math.Max(handOver, hottest / BriefCooling),
            (int)(BriefFieldSweeps * effort)
        );
        if (hottest > handOver)
            FieldAnnealer.Anneal(level, heated, cooling, leaps: false, ref random, bench);
        WalkAnnealer.Anneal(level, heated, Walking(typical, handOver, BriefWalkSweeps * effort), ref random, bench);
        Stretches.TakeBetter(level, order, heated, bench);
    }

    /// <summary>Anneals all the way down. The order may come out worse.</summary>
    public static void Long(
        Level level,
        Buffer<int> order,
        double heat,
        double sweeps,
        ref RandomStream random,
        Workbench bench
    )
    {
        var typical = TypicalCosts.Of(level, order, bench);
        double hottest = heat * typical.Link;
        double handOver = HandOver(typical, hottest);
        if (hottest > handOver)
        {
            double settled = Math.Clamp(SettledHeat * typical.Link, handOver, hottest);
            var shaping = new Cooling(hottest, settled, (int)sweeps);
            var settling = new Cooling(settled, handOver, (int)Math.Ceiling(SettlingShare * sweeps));
            FieldAnnealer.Anneal(level, order, shaping, leaps: true, ref random, bench);
            FieldAnnealer.Anneal(level, order, settling, leaps: true, ref random, bench);
        }
        WalkAnnealer.Anneal(level, order, Walking(typical, handOver, 2 + WalkShare * sweeps), ref random, bench);
    }

    private static double HandOver(TypicalCosts typical, double hottest) =>
        Math.Min(FirstWalkTemperature * typical.Step, hottest);

    private static Cooling Walking(TypicalCosts typical, double from, double sweeps)
    {
        double to = LastWalkTemperature * typical.Step;
        return new Cooling(Math.Max(from, to), to, (int)sweeps);
    }
}
