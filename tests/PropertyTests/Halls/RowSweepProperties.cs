using FsCheck.Xunit;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search.Ruled.Sweeping;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>The beam search along one row under rules.</summary>
public class RowSweepProperties
{
    private static readonly SweepStyle Style = new(Width: 16, Route.MostPieces, LatePrice: 1);

    [Property]
    [Trait("Category", "Asserted")]
    public void WhatASweepFindsObeysTheRulesAndHasItsCost(Sample sample, bool backwards)
    {
        PlainHall hall = HallSamples.Draw(sample.AtMost(20), Floor.Hall);
        hall = hall with { Rules = [.. hall.Rules.Where(rule => rule.Kind != ConstraintKind.MoveAtMost)] };
        Layout today = hall.LayoutOf(hall.Today);
        var problem = HallProblem.Of(hall.Instance, hall.Rules, today);
        using var arena = new Arena();
        Spot[] spots = [.. problem.Today!];
        long twiceCost = long.MaxValue;
        if (!SweepOf(problem, arena).TryImprove(spots, ref twiceCost, Style, backwards))
        {
            Assert.Equal(problem.Today, spots);
            return;
        }
        Layout layout = problem.ToLayout(spots);
        Assert.Empty(layout.Faults(hall.Rules, today));
        Assert.Equal(layout.Cost, problem.Units.Scale.Cost(twiceCost));
    }

    // Only the first, the third and the last fill the room before the door, and the hall has none to spare.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASweepFillsAFullHallAndAllocatesNothing(bool backwards)
    {
        var instance = Instance.FromMatrix([3, 20, 5, 30, 40, 9], new double[36]);
        var problem = HallProblem.Of(instance, [Constraint.Hall(109), Constraint.KeepFree(17, 19)], start: null);
        using var arena = new Arena();
        RowSweep sweep = SweepOf(problem, arena);
        Spot[] spots = problem.Packed(Enumerable.Range(0, instance.Count));
        long twiceCost = long.MaxValue;
        Assert.True(sweep.TryImprove(spots, ref twiceCost, Style, backwards));
        Assert.Equal([0, 2, 5], problem.OrderOf(spots).Take(3).Order());

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool gainsAgain = sweep.TryImprove(spots, ref twiceCost, Style, backwards);
        Assert.Equal((false, 0), (gainsAgain, GC.GetAllocatedBytesForCurrentThread() - before));
    }

    private static RowSweep SweepOf(HallProblem problem, Arena arena) =>
        new(problem, Style.Width, arena, new WorkCounter(() => true));
}
