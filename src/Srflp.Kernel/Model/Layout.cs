using System.Numerics;

namespace Srflp;

/// <summary>An order of an instance's facilities, with the cost computed from that order.</summary>
public sealed class Layout
{
    private readonly int[] slots;
    private readonly long[] starts;

    internal Layout(Instance instance, int[] order)
        : this(instance, order, twiceCost: null) { }

    private Layout(Instance instance, int[] order, long? twiceCost)
    {
        int n = instance.Count;
        if (order.Length != n)
            throw new SrflpException($"an order must list all {n} facilities, and this one has {order.Length}");
        slots = new int[n];
        starts = new long[n];
        Array.Fill(slots, -1);
        long filled = 0;
        for (int slot = 0; slot < n; slot++)
        {
            int facility = order[slot];
            if ((uint)facility >= n)
                throw new SrflpException($"the order holds {facility}, and facilities run from 0 to {n - 1}");
            if (slots[facility] >= 0)
                throw new SrflpException($"the order holds facility {instance.Names[facility]} twice");
            (slots[facility], starts[facility]) = (slot, filled);
            filled += instance.Problem.Lengths[facility];
        }
        (Instance, Order) = (instance, order.AsReadOnly());
        TwiceCost = twiceCost ?? instance.Problem.TwiceCost(order);
    }

    /// <summary>The facilities from left to right.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The sum of flow x centre-to-centre distance, each pair once. Exact.</summary>
    public decimal Cost => Instance.Scale.Cost(TwiceCost);

    internal Instance Instance { get; }

    internal long TwiceCost { get; }

    /// <summary>The distance from the left end of the row to the left edge of a facility.</summary>
    public decimal Start(int facility) => Instance.Scale.Length(starts[facility]);

    /// <summary>The distance from the left end of the row to the centre of a facility.</summary>
    public decimal Center(int facility) =>
        Instance.Scale.HalfLength(2 * starts[facility] + Instance.Problem.Lengths[facility] - Instance.ClearanceUnits);

    /// <summary>Those of the constraints that this layout breaks.</summary>
    /// <exception cref="SrflpException">A constraint names a facility or slot that does not exist.</exception>
    public IReadOnlyList<Constraint> Broken(IEnumerable<Constraint> constraints)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        List<Constraint> broken = [];
        foreach (var constraint in constraints)
        {
            constraint.Validate(slots.Length);
            if (!constraint.HoldsIn(slots))
                broken.Add(constraint);
        }
        return broken;
    }

    /// <summary>The same row seen from the other side: every distance stays.</summary>
    internal Layout Mirrored() => new(Instance, [.. Order.Reverse()], TwiceCost);

    internal int SlotOf(int facility) => slots[facility];

    /// <summary>
    /// The share of the positive flow that runs from right to left, or null unless flows are directed.
    /// </summary>
    internal double? BackwardShare() =>
        Instance.Directed is not { } flows ? null
        : flows.IsWide ? BackwardShare<long>(flows)
        : BackwardShare<short>(flows);

    private double BackwardShare<TFlow>(FlowMatrix flows)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        long backward = 0,
            all = 0;
        for (int a = 0; a < slots.Length; a++)
        {
            ReadOnlySpan<TFlow> row = flows.Row<TFlow>(a);
            for (int b = 0, own = slots[a]; b < row.Length; b++)
            {
                long flow = long.CreateTruncating(row[b]);
                all += flow &= ~(flow >> 63);
                backward += flow & ((slots[b] - own) >> 31);
            }
        }
        GC.KeepAlive(flows);
        return all == 0 ? 0 : (double)backward / all;
    }
}
