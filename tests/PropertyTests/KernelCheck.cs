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

    protected WorkCounter WorkCounter { get; } = new(() => true);

    protected int N => Plain.Count;

    public void On(Plain plain, Func<Problem, long> bound)
    {
        Plain = plain;
        foreach (var width in Sample.Widths)
            using (Arena = new Arena())
                Dispatch.Run(new Job(this), width, Problem.Flows.IsWide, bound(Problem));
    }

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
        foreach (var (slot, a) in order.Index())
        {
            Assert.Equal(slot, row.SlotOf(a));
            Assert.Equal(2 * order.Take(slot).Sum(b => Plain.Lengths[b]) + Plain.Lengths[a], row.Centres.Get(a));
            Assert.Equal(
                order.Take(slot).Sum(b => Plain.Flows[a, b]) - order.Skip(slot).Sum(b => Plain.Flows[a, b]),
                row.Pulls.Get(a)
            );
        }
    }

    private readonly struct Job(KernelCheck check) : IKernelJob
    {
        public void Run<TV, T, TFlow>()
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var row = new Row<TV, T, TFlow>(check.Problem, check.Arena);
            row.Load(check.Plain.Order, check.WorkCounter);
            check.Check(row);
        }
    }
}
