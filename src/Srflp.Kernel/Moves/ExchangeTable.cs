using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// A layout with its flows in slot order, and prefix sums from which a swap or a 3-cycle of slots i &lt; j &lt; k
/// costs O(1), a vector of k at a time. A facility is known here by its slot, and the gap t lies before slot t. This
/// file keeps the layout and the sums, and ExchangeTable.Deltas.cs reads the deltas from them. The letters in the
/// comments are those of docs/formulas.md.
/// </summary>
internal sealed partial class ExchangeTable<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // Debug builds recompute the cost after each move, up to this many facilities.
    private const int MaxAssertedCount = 200;

    public readonly int Count;

    private readonly Problem problem;

    // The cell [r, c] of a table is at r * stride + c.
    private readonly nint stride;

    // By slot: the facility, its length l and its total flow T.
    private readonly Buffer<int> order;
    private readonly Buffer<T> lengths;
    private readonly Buffer<T> totals;

    // By gap: its distance Y from the left end, and the sum Z of the pulls before it.
    private readonly Buffer<T> edges;
    private readonly Buffer<T> pullSums;

    // [v, u]: the flow c between two slots.
    private readonly Buffer<T> flows;

    // [t, u]: the flow P from slot u to the slots before the gap t.
    private readonly Buffer<T> flowsBefore;

    // [t, u]: the cost with u moved left, or right, to the gap t. Each column has its own constant added, so that only
    // a difference from u's own gap means something.
    private readonly Buffer<T> leftCosts;
    private readonly Buffer<T> rightCosts;

    // By slot u, `leftCosts` at u's own gap. So Left(u, t) = leftCosts[t, u] - leftCostsAtHome[u].
    private readonly Buffer<T> leftCostsAtHome;

    public ExchangeTable(Problem problem, Arena arena)
    {
        this.problem = problem;
        Count = problem.Count;
        stride = LaneBounds.ExchangeStride(Count);
        order = arena.Take<int>(stride);
        lengths = Line();
        totals = Line();
        edges = Line();
        pullSums = Line();
        leftCostsAtHome = Line();
        firstMovesRight = Line();
        twiceFirstFlows = Line();
        rightTurnParts = Line();
        leftTurnParts = Line();
        flows = Table();
        flowsBefore = Table();
        leftCosts = Table();
        rightCosts = Table();
        forwardParts = Table();

        // A vector that starts at the last cell must still lie inside.
        Buffer<T> Line() => arena.Take<T>(stride + Arena.MaxLanes);
        Buffer<T> Table() => arena.Take<T>(stride * stride + Arena.MaxLanes);
    }

    public long TwiceCost { get; private set; }

    public ReadOnlySpan<int> Order => order.Span(0, Count);

    /// <summary>Takes an order. Returns false if it was stopped, as it may be on tables of gigabytes.</summary>
    public bool Load(ReadOnlySpan<int> start, long twiceCost, WorkCounter work)
    {
        start.CopyTo(order.Span(0, Count));
        TwiceCost = twiceCost;
        var matrix = problem.Flows.Cells<TFlow>();
        for (int slot = 0; slot < Count; slot++)
        {
            int facility = start[slot];
            lengths.Set(slot, problem.Lengths[facility]);
            totals.Set(slot, problem.Totals[facility]);
            var ownFlows = matrix.Slice(facility * problem.Flows.Stride, Count);
            for (int other = 0; other < Count; other++)
                flows.Set(slot * stride + other, ownFlows.Get(start[other]));
            TouchRow(slot + 1);
            if (!work.Spend(Count))
                return false;
        }
        return true;
    }

    /// <summary>Brings the sums up to date after a load or a move. Returns false if it was stopped.</summary>
    public bool Refresh(WorkCounter work)
    {
        nint count = Count;
        for (nint column = 0; column < count; column += TV.Count)
        {
            SumFlows(column);
            if (!work.Spend(count))
                return false;
        }
        SumEdgesAndPulls();
        for (nint column = 0; column < count; column += TV.Count)
        {
            SumCosts(column);
            if (!work.Spend(count))
                return false;
        }
        preparedRows = 0;
        return true;
    }

    /// <summary>Swaps two slots, for a known change of cost.</summary>
    public void Swap(int i, int k, long delta)
    {
        SwapSlots(i, k);
        AddToCost(delta);
    }

    /// <summary>A right turn moves i to j, j to k and k to i. A left turn is its inverse.</summary>
    public void Turn(int i, int j, int k, bool right, long delta)
    {
        SwapSlots(i, right ? j : k);
        SwapSlots(i, right ? k : j);
        AddToCost(delta);
    }

    [MethodImpl(Hot.Inline)]
    private static void SwapCells<TCell>(Buffer<TCell> cells, nint a, nint b)
        where TCell : unmanaged => (cells[a], cells[b]) = (cells[b], cells[a]);

    private void AddToCost(long delta)
    {
        TwiceCost += 2 * delta;
        Debug.Assert(Count > MaxAssertedCount || TwiceCost == problem.TwiceCost(Order), "cost = old cost + delta");
    }

    // The system hands out pages on first use, which is slow. Here that happens between checks of the limits, and not
    // all at once in the first walk down a column.
    private void TouchRow(nint gap)
    {
        flowsBefore[gap * stride] = default;
        leftCosts[gap * stride] = default;
        rightCosts[gap * stride] = default;
    }

    // P[t + 1, u] = P[t, u] + c[t, u], for a vector of columns u.
    private void SumFlows(nint column)
    {
        var flows = this.flows;
        var flowsBefore = this.flowsBefore;
        nint stride = this.stride;
        nint end = Count * stride;
        TV sum = default;
        for (nint cell = column; cell < end; cell += stride)
        {
            sum += TV.Load(flows, cell);
            sum.Store(flowsBefore, cell + stride);
        }
    }

    private void SumEdgesAndPulls()
    {
        long edge = 0;
        long pullSum = 0;
        nint diagonal = 0;
        for (nint slot = 0; slot < Count; slot++)
        {
            edge += lengths.Get(slot);
            edges.Set(slot + 1, edge);
            pullSum += 2 * flowsBefore.Get(diagonal) - totals.Get(slot);
            pullSums.Set(slot + 1, pullSum);
            diagonal += stride + 1;
        }
    }

    // For a vector of columns u:
    //   K[t + 1, u] = K[t, u] + l[t] * (P[t, u] + P[t + 1, u] - T[u])
    //   leftCosts = K - l[u] * (Z + P)        rightCosts = K - l[u] * (Z - P)
    private void SumCosts(nint column)
    {
        var flowsBefore = this.flowsBefore;
        var leftCosts = this.leftCosts;
        var rightCosts = this.rightCosts;
        var lengths = this.lengths;
        var pullSums = this.pullSums;
        nint stride = this.stride;
        nint count = Count;

        TV length = TV.Load(lengths, column);
        TV total = TV.Load(totals, column);
        TV ownCost = default;
        TV flowBeforeSlot = default;
        nint cell = column + stride;
        for (nint slot = 0; slot < count; slot++)
        {
            TV flowThroughSlot = TV.Load(flowsBefore, cell);
            TV pullSum = TV.All(pullSums[slot + 1]);
            ownCost += TV.All(lengths[slot]) * (flowBeforeSlot + flowThroughSlot - total);
            (ownCost - length * (pullSum + flowThroughSlot)).Store(leftCosts, cell);
            (ownCost - length * (pullSum - flowThroughSlot)).Store(rightCosts, cell);
            flowBeforeSlot = flowThroughSlot;
            cell += stride;
        }

        nint endColumn = Math.Min(column + TV.Count, count);
        for (nint u = column; u < endColumn; u++)
            leftCostsAtHome[u] = leftCosts[u * stride + u];
    }

    // The flows are in slot order, so two of their rows change places, and two of their columns.
    private void SwapSlots(nint i, nint k)
    {
        var flows = this.flows;
        nint stride = this.stride;
        SwapCells(order, i, k);
        SwapCells(lengths, i, k);
        SwapCells(totals, i, k);
        for (nint column = 0; column < Count; column += TV.Count)
        {
            TV fromRowI = TV.Load(flows, i * stride + column);
            TV fromRowK = TV.Load(flows, k * stride + column);
            fromRowK.Store(flows, i * stride + column);
            fromRowI.Store(flows, k * stride + column);
        }
        nint end = Count * stride;
        for (nint cellI = i, cellK = k; cellI < end; cellI += stride, cellK += stride)
            SwapCells(flows, cellI, cellK);
    }
}
