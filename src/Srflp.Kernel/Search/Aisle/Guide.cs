using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>An order on one row that a sweep keeps close to.</summary>
internal sealed class Guide<TFlow>(HallProblem hall)
    where TFlow : unmanaged
{
    private readonly Buffer<TFlow> flows = hall.Flows!.Flows.Cells<TFlow>();
    private readonly int stride = hall.Flows!.Flows.Stride;

    public int Count => Order.Length;

    public int[] Order { get; } = new int[hall.Count];

    /// <summary>By facility, half of its width.</summary>
    public long[] Halves { get; } = Array.ConvertAll(hall.Widths, width => width / 2);

    /// <summary>By facility, its flow to all others.</summary>
    public long[] Totals { get; } = hall.Flows!.Totals;

    /// <summary>By slot.</summary>
    public long[] Pulls { get; } = new long[hall.Count];

    /// <summary>The order's cost on one row, in the hall's units.</summary>
    public long RowCost { get; private set; }

    [MethodImpl(Hot.Inline)]
    public Buffer<TFlow> FlowsOf(int facility) => flows.Slice(facility * stride, Count);

    public void Load(ReadOnlySpan<int> order)
    {
        order.CopyTo(Order);
        RowCost = 0;
        long cut = 0;
        for (int slot = 0; slot < Count; slot++)
        {
            int facility = order[slot];
            Buffer<TFlow> own = FlowsOf(facility);
            long toLeft = 0;
            foreach (int other in order[..slot])
                toLeft += own.Get(other);
            Pulls[slot] = 2 * toLeft - Totals[facility];
            RowCost += Halves[facility] * (2 * cut - Pulls[slot]);
            cut -= Pulls[slot];
        }
    }
}
