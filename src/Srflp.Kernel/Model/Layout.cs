using System.Numerics;
using Srflp.Simd;

namespace Srflp;

/// <summary>
/// Where an instance's facilities stand, with the cost computed from that. They are packed from 0 in their order,
/// unless the layout <see cref="HasPositions"/>. Today's layout may lack facilities that are new: they are not in
/// its order, have no start, and their flows are not in its cost.
/// </summary>
public sealed class Layout
{
    // Both by facility. An edge is in the units of the scale.
    private readonly int[] slots;
    private readonly long[] leftEdges;
    private readonly long packedTwiceCost;

    // Null for a packed layout.
    private readonly Positions? positions;

    /// <param name="instance">The instance.</param>
    /// <param name="placement">Where its facilities stand.</param>
    /// <param name="twiceCost">The doubled cost of a packed layout, if it is known.</param>
    internal Layout(Instance instance, Placement placement, long? twiceCost = null)
    {
        positions = placement.Starts is { } starts
            ? new Positions(instance, [.. starts], placement.Rows?.ToArray(), placement.Absent)
            : null;
        int[] order = placement.Rows is null ? [.. placement.Order] : positions!.OrderOfCentres();
        int n = instance.Count;
        if (order.Length + placement.Absent.Count != n)
            throw new SrflpException($"an order must list all {n} facilities, and this one has {order.Length}");
        slots = new int[n];
        leftEdges = new long[n];
        Array.Fill(slots, -1);
        long edge = 0;
        for (int slot = 0; slot < order.Length; slot++)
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
        Absent = placement.Absent;
        Order = order.AsReadOnly();
        if (positions is null)
            packedTwiceCost = twiceCost ?? instance.Problem.TwiceCost(order);
    }

    /// <summary>
    /// The facilities from left to right. On two rows they go by centre, and row 1 comes first among equals.
    /// </summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>1, or 2 for a layout on both sides of an aisle.</summary>
    public int RowCount => positions?.Rows is null ? 1 : 2;

    /// <summary>The sum of flow x centre-to-centre distance, each pair once. Exact.</summary>
    public decimal Cost => positions?.Cost ?? Instance.Scale.Cost(TwiceCost);

    /// <summary>
    /// Whether each facility has a position of its own, so that there may be gaps: the layout was given by its starts,
    /// or made under rules in metres or on two rows.
    /// </summary>
    public bool HasPositions => positions is not null;

    internal Instance Instance { get; }

    /// <inheritdoc cref="Placement.Absent"/>
    internal IReadOnlyList<int> Absent { get; }

    /// <summary>The plainest floor on which it can stand.</summary>
    internal Floor Floor
    {
        get
        {
            if (RowCount == 2)
                return Floor.Aisle;
            return HasPositions ? Floor.Hall : Floor.Row;
        }
    }

    /// <summary>Where the facilities stand, without the instance.</summary>
    internal Placement Placement =>
        positions is null ? Placement.Packed(Order) : Placement.At(positions.Starts, positions.Rows, Absent);

    /// <summary>In the instance's units, which only a packed layout is sure to fit.</summary>
    internal long TwiceCost =>
        HasPositions ? throw new InvalidOperationException("the layout has positions") : packedTwiceCost;

    /// <summary>The row that a facility stands in: 1 or 2.</summary>
    public int Row(int facility) => positions?.Rows?[Placed(facility)] ?? 1;

    /// <summary>The distance from the left end of the row to the left edge of a facility.</summary>
    public decimal Start(int facility) =>
        positions?.Starts[Placed(facility)] ?? Instance.Scale.Length(leftEdges[facility]);

    /// <summary>The distance from the left end of the row to the centre of a facility.</summary>
    public decimal Center(int facility)
    {
        if (positions is not null)
            return positions.Center(Placed(facility));
        long ownLength = Instance.Problem.Lengths[facility] - Instance.ClearanceUnits;
        return Instance.Scale.HalfLength(2 * leftEdges[facility] + ownLength);
    }

    /// <summary>Those of the constraints that this layout breaks.</summary>
    /// <exception cref="SrflpException">A constraint names a facility or slot that does not exist.</exception>
    public IReadOnlyList<Constraint> Broken(IEnumerable<Constraint> constraints) => Broken(constraints, start: null);

    /// <summary>Those of the constraints that this layout breaks.</summary>
    /// <param name="constraints">The rules.</param>
    /// <param name="start">The layout that <see cref="Constraint.Stays"/> and a budget of moves refer to.</param>
    /// <exception cref="SrflpException">A constraint is wrong, or needs a start and has none.</exception>
    public IReadOnlyList<Constraint> Broken(IEnumerable<Constraint> constraints, Layout? start)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        return [.. new LayoutCheck(this, start, unit: null).BrokenRules(constraints).Select(fault => fault.Rule!)];
    }

    /// <summary>
    /// All that is wrong with this layout, in words: facilities that overlap or are nearer than the clearance, those
    /// beyond a wall, and each broken rule.
    /// </summary>
    /// <inheritdoc cref="Broken(IEnumerable{Constraint}, Layout)"/>
    public IReadOnlyList<string> Faults(IEnumerable<Constraint> constraints, Layout? start)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        return [.. Check(constraints, start, unit: null).Select(fault => fault.Text)];
    }

    /// <inheritdoc cref="Faults"/>
    internal List<LayoutFault> Check(IEnumerable<Constraint> constraints, Layout? start, string? unit)
    {
        var check = new LayoutCheck(this, start, unit);
        return [.. check.Collisions(), .. check.BrokenRules(constraints)];
    }

    /// <summary>The position of a facility's right edge.</summary>
    internal decimal End(int facility) => Start(facility) + Instance.Length(facility);

    /// <summary>The facilities of row 1 or 2, by their starts.</summary>
    internal IReadOnlyList<int> OrderIn(int row)
    {
        if (RowCount == 1)
            return row == 1 ? Order : [];
        return [.. Order.Where(facility => Row(facility) == row).OrderBy(Start)];
    }

    /// <summary>Whether a facility has a place. In today's layout, one that is new has none.</summary>
    internal bool Has(int facility) => slots[facility] >= 0;

    /// <summary>Whether a facility has another start or row than in the other layout. A new one has not moved.</summary>
    internal bool HasMoved(int facility, Layout start) =>
        start.Has(facility) && (Start(facility) != start.Start(facility) || Row(facility) != start.Row(facility));

    /// <summary>The facilities that do not stand where another layout has them, from left to right.</summary>
    internal int[] MovedFrom(Layout start) => [.. Order.Where(facility => HasMoved(facility, start))];

    /// <summary>The same order, packed from 0, with any facilities that it lacks at the right end.</summary>
    internal Layout Packed() => HasPositions ? Instance.Evaluate([.. Order, .. Absent]) : this;

    /// <summary>Of a layout that has all facilities: the others where they stand, without these and their flows.</summary>
    internal Layout Without(IReadOnlyList<int> absent)
    {
        if (absent.Count == 0)
            return this;
        decimal[] starts = [.. Enumerable.Range(0, Instance.Count).Select(Start)];
        return Placement.At(starts, positions?.Rows, absent).On(Instance);
    }

    /// <summary>The same layout seen from the other side, between the same ends: every distance stays.</summary>
    internal Layout Mirrored()
    {
        if (!HasPositions)
            return new(Instance, Placement.Packed([.. Order.Reverse()]), TwiceCost);
        decimal ends = Order.Min(Start) + Order.Max(End);
        decimal[] starts = [.. Enumerable.Range(0, Order.Count).Select(facility => ends - End(facility))];
        return Placement.At(starts, positions!.Rows).On(Instance);
    }

    /// <summary>This layout and its mirror image, and on two rows each of them with the rows exchanged too.</summary>
    internal IEnumerable<Layout> Images()
    {
        foreach (Layout image in new[] { this, Mirrored() })
        {
            yield return image;
            if (image.positions is { Rows: { } rows, Starts: var starts })
                yield return Placement.At(starts, Array.ConvertAll(rows, row => 3 - row)).On(Instance);
        }
    }

    internal int SlotOf(int facility) => slots[facility];

    /// <summary>
    /// The share of the positive flow that runs from right to left, or null unless flows are directed.
    /// </summary>
    internal double? BackwardShare()
    {
        if (Instance.Directed is not { } flows)
            return null;
        int[] places = SlotsAlongAisle();
        if (flows.Matrix is not { } matrix)
            return BackwardShare(flows.Lists!, places);
        return matrix.IsWide ? BackwardShare<long>(matrix, places) : BackwardShare<short>(matrix, places);
    }

    private int Placed(int facility) =>
        Has(facility) ? facility : throw new SrflpException($"{Instance.Names[facility]} is new, and has no place yet");

    // Two that face each other squarely share a slot, since a flow between them runs neither left nor right.
    private int[] SlotsAlongAisle()
    {
        if (RowCount == 1)
            return slots;
        int[] shared = [.. slots];
        foreach (var (left, right) in Order.Zip(Order.Skip(1)))
        {
            if (Center(left) == Center(right))
                shared[right] = shared[left];
        }
        return shared;
    }

    // A facility that has no place has the slot -1.
    private static long MaskIfPlaced(int slot, int otherSlot) => Branchless.MaskIfLess(-1, Math.Min(slot, otherSlot));

    private static double BackwardShare(Graph lists, int[] slots)
    {
        long backward = 0;
        long total = 0;
        for (int from = 0; from < slots.Length; from++)
        {
            foreach (var link in lists[from])
            {
                long flow = Branchless.PositivePart(link.Flow) & MaskIfPlaced(slots[from], slots[link.Other]);
                long runsBackward = Branchless.MaskIfLess(slots[link.Other], slots[from]);
                total += flow;
                backward += flow & runsBackward;
            }
        }
        return total == 0 ? 0 : (double)backward / total;
    }

    private static double BackwardShare<TFlow>(FlowMatrix flows, int[] slots)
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
                long flow = Branchless.PositivePart(long.CreateTruncating(row[to])) & MaskIfPlaced(fromSlot, slots[to]);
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
