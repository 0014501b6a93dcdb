using System.Numerics;
using Srflp.Simd;

namespace Srflp;

/// <summary>An order of an instance's facilities, with the cost computed from that order.</summary>
public sealed class Layout
{
    // Both by facility. An edge is in the units of the scale.
    private readonly int[] slots;
    private readonly long[] leftEdges;

    internal Layout(Instance instance, int[] order)
        : this(instance, order, twiceCost: null) { }

    private Layout(Instance instance, int[] order, long? twiceCost)
    {
        int n = instance.Count;
        if (order.Length != n)
            throw new SrflpException($"an order must list all {n} facilities, and this one has {order.Length}");
        slots = new int[n];
        leftEdges = new long[n];
        Array.Fill(slots, -1);
        long edge = 0;
        for (int slot = 0; slot < n; slot++)
        {
            int facility = order[slot];
            if (facility < 0 || facility >= n)
                throw new SrflpException($"the order holds {facility}, and facilities run from 0 to {n - 1}");
            if (slots[facility] >= 0)
                throw new SrflpException($"the order holds facility {instance.Names[facility]} twice");
            slots[facility] = slot;
            leftEdges[facility] = edge;
            edge += instance.Problem.Lengths[facility];
        }
        Instance = instance;
        Order = order.AsReadOnly();
        TwiceCost = twiceCost ?? instance.Problem.TwiceCost(order);
    }

    /// <summary>The facilities from left to right.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The sum of flow x centre-to-centre distance, each pair once. Exact.</summary>
    public decimal Cost => Instance.Scale.Cost(TwiceCost);

    internal Instance Instance { get; }

    internal long TwiceCost { get; }

    /// <summary>The distance from the left end of the row to the left edge of a facility.</summary>
    public decimal Start(int facility) => Instance.Scale.Length(leftEdges[facility]);

    /// <summary>The distance from the left end of the row to the centre of a facility.</summary>
    public decimal Center(int facility)
    {
        long ownLength = Instance.Problem.Lengths[facility] - Instance.ClearanceUnits;
        return Instance.Scale.HalfLength(2 * leftEdges[facility] + ownLength);
    }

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
    internal double? BackwardShare()
    {
        if (Instance.Directed is not { } flows)
            return null;
        return flows.IsWide ? BackwardShare<long>(flows) : BackwardShare<short>(flows);
    }

    private double BackwardShare<TFlow>(FlowMatrix flows)
        where TFlow : unmanaged, IBinaryInteger<TFlow>
    {
        long backward = 0;
        long total = 0;
        for (int from = 0; from < slots.Length; from++)
        {
            ReadOnlySpan<TFlow> row = flows.Row<TFlow>(from);
            int fromSlot = slots[from];
            for (int to = 0; to < row.Length; to++)
            {
                long flow = Branchless.PositivePart(long.CreateTruncating(row[to]));
                long runsBackward = Branchless.MaskIfLess(slots[to], fromSlot);
                total += flow;
                backward += flow & runsBackward;
            }
        }

        // The rows are views that do not keep the matrix alive.
        GC.KeepAlive(flows);
        return total == 0 ? 0 : (double)backward / total;
    }
}
