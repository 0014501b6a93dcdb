using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>A check that runs at every width, with the lanes that the product would choose.</summary>
internal abstract class KernelCheck
{
    protected Plain Plain { get; private set; } = null!;

    protected Problem Problem => Plain.Instance.Problem;

    protected Arena Arena { get; private set; } = null!;

    protected WorkCounter Work { get; } = new(() => true);

    /// <summary>The number of facilities.</summary>
    protected int N => Plain.Count;

    /// <summary>Runs the check. The bound is the one of <see cref="LaneBounds"/> that covers its moves.</summary>
    public void On(Plain plain, Func<Problem, long> bound)
    {
        Plain = plain;
        foreach (var width in Sample.Widths)
        {
            using var arena = new Arena();
            Arena = arena;
            Dispatch.Run<Job, Action>(new Job(this), width, Problem.Flows.IsWide, bound(Problem)).Invoke();
        }
    }

    /// <summary>Is called once a width, with a row that holds the plain order.</summary>
    protected abstract void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged;

    protected void AssertEqualsRebuilt<TV, T, TFlow>(Row<TV, T, TFlow> row, int[] order)
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged
    {
        Assert.Equal(order, row.OrderSpan.ToArray());
        Assert.Equal(Plain.TwiceCost(order), row.TwiceCost);
        foreach (var (slot, facility) in order.Index())
        {
            long leftEdge = order.Take(slot).Sum(other => Plain.Lengths[other]);
            long flowToLeft = order.Take(slot).Sum(other => Plain.Flows[facility, other]);
            long flowToRight = order.Skip(slot).Sum(other => Plain.Flows[facility, other]);
            Assert.Equal(slot, row.SlotOf(facility));
            Assert.Equal(2 * leftEdge + Plain.Lengths[facility], row.Centres.Get(facility));
            Assert.Equal(flowToLeft - flowToRight, row.Pulls.Get(facility));
        }
    }

    private readonly struct Job(KernelCheck check) : IKernelJob<Action>
    {
        public Action Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var row = new Row<TV, T, TFlow>(check.Problem, check.Arena);
            row.Load(check.Plain.Order, check.Work);
            KernelCheck owner = check;
            return () => owner.Check(row);
        }
    }
}
