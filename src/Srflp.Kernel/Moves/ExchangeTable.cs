using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// A layout with its flows in slot order, and prefix sums from which a swap or a 3-cycle of slots i &lt; j &lt; k
/// costs O(1), a vector of k at a time. The formulas are in docs/architecture.md.
/// </summary>
internal sealed class ExchangeTable<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    public readonly int Count;
    private readonly Problem problem;
    private readonly nint stride;
    private readonly Buffer<int> order;

    // By slot. An edge is the slot's left one, and `pullSums` adds the pulls of the slots before it.
    private readonly Buffer<T> lengths,
        totals,
        edges,
        pullSums;

    // [t, u]: what holds for the facility of slot u at the gap before slot t.
    private readonly Buffer<T> flows,
        flowSums,
        leftCosts,
        rightCosts;

    // [u, t], as `rightCosts` transposed; once a row is prepared, the part of a delta that depends on (u, t) alone.
    private readonly Buffer<T> forward;

    // By k, for the i that was last prepared.
    private readonly Buffer<T> firstForward,
        firstFlowSums,
        rightTurn,
        leftTurn,
        homes;
    private int preparedRows;

    public ExchangeTable(Problem problem, Arena arena)
    {
        (this.problem, Count, stride) = (problem, problem.Count, LaneBounds.ExchangeStride(problem.Count));
        order = arena.Take<int>(stride);
        (lengths, totals, edges, pullSums, homes) = (Line(), Line(), Line(), Line(), Line());
        (firstForward, firstFlowSums, rightTurn, leftTurn) = (Line(), Line(), Line(), Line());
        (flows, flowSums, leftCosts, rightCosts, forward) = (Table(), Table(), Table(), Table(), Table());

        Buffer<T> Line() => arena.Take<T>(stride + Arena.MaxLanes);
        Buffer<T> Table() => arena.Take<T>(stride * stride + Arena.MaxLanes);
    }

    public long TwiceCost { get; private set; }

    public ReadOnlySpan<int> Order => order.Span(0, Count);

    /// <summary>Returns false if <paramref name="workCounter"/> stopped it, as it may on tables of gigabytes.</summary>
    public bool Load(ReadOnlySpan<int> start, long twiceCost, WorkCounter workCounter)
    {
        start.CopyTo(order.Span(0, Count));
        TwiceCost = twiceCost;
        var all = problem.Flows.Cells<TFlow>();
        for (int t = 0; t < Count; t++)
        {
            lengths.Set(t, problem.Lengths[start[t]]);
            totals.Set(t, problem.Totals[start[t]]);
            var row = all.Slice(start[t] * problem.Flows.Stride, Count);
            for (int u = 0; u < Count; u++)
                flows.Set(t * stride + u, row.Get(start[u]));
            // The system hands out pages on first use. That happens here, between questions to the workCounter, and not in
            // one walk down a column.
            flowSums[(t + 1) * stride] = leftCosts[(t + 1) * stride] = rightCosts[(t + 1) * stride] = default;
            if (!workCounter.Spend(Count))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Brings the sums up to date after a load or a move. Returns false if <paramref name="workCounter"/> stopped it.
    /// </summary>
    public bool Refresh(WorkCounter workCounter)
    {
        nint n = Count;
        for (nint u = 0; u < n; u += TV.Count)
        {
            SumFlows(u);
            if (!workCounter.Spend(n))
                return false;
        }
        SumSlots();
        for (nint u = 0; u < n; u += TV.Count)
        {
            SumCosts(u);
            if (!workCounter.Spend(n))
                return false;
        }
        preparedRows = 0;
        return true;
    }

    /// <summary>
    /// Readies the deltas whose first or middle slot is <paramref name="j"/>. Call it with j rising from 0.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void PrepareRow(int j)
    {
        if (j == preparedRows)
            PrepareNextRow();
    }

    /// <summary>The changes of cost when slot i swaps with each of the slots from k on.</summary>
    [MethodImpl(Hot.Inline)]
    public TV Swaps(nint i, nint k) =>
        TV.Load(forward, i * stride + k) + TV.Load(leftCosts, i * stride + k) - TV.Load(homes, k);

    /// <summary>Readies the 3-cycles whose first slot is <paramref name="i"/>.</summary>
    public void PrepareFirst(nint i)
    {
        long sum = flowSums.Get((i + 1) * stride + i),
            home = rightCosts.Get((i + 1) * stride + i);
        for (nint t = i + 1, at = t * stride + i; t <= Count; t++, at += stride)
        {
            firstForward.Set(t, rightCosts.Get(at) - home);
            firstFlowSums.Set(t, 2 * (flowSums.Get(at) - sum));
        }
        TV length = TV.All(lengths[i]);
        for (nint k = i + 1; k < Count; k += TV.Count)
        {
            TV flow = TV.Load(flows, i * stride + k),
                passed = TV.Load(flowSums, (i + 1) * stride + k),
                own = TV.Load(homes, k);
            (TV.Load(leftCosts, i * stride + k) - own + length * (passed + passed)).Store(rightTurn, k);
            (
                TV.Load(firstForward, k + 1)
                - own
                - TV.Load(lengths, k) * TV.Load(firstFlowSums, k)
                + (flow + flow) * TV.Load(edges, k)
            ).Store(leftTurn, k);
        }
    }

    /// <summary>The 3-cycles of slots i and j with any later k.</summary>
    [MethodImpl(Hot.Inline)]
    public Cycles CyclesOf(nint i, nint j) => new(this, i, j);

    /// <summary>Swaps two slots, for a known change of cost.</summary>
    public void Swap(int i, int k, long delta)
    {
        Exchange(i, k);
        Account(delta);
    }

    /// <summary>A right turn moves i to j, j to k and k to i. A left turn is its inverse.</summary>
    public void Turn(int i, int j, int k, bool right, long delta)
    {
        Exchange(i, right ? j : k);
        Exchange(i, right ? k : j);
        Account(delta);
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));

    private void Account(long delta)
    {
        TwiceCost += 2 * delta;
        Debug.Assert(Count > 200 || TwiceCost == problem.TwiceCost(Order), "cost = old cost + delta");
    }

    private void SumFlows(nint u)
    {
        var (from, to, step) = (flows, flowSums, stride);
        TV sum = default;
        for (nint end = Count * step; u < end; u += step)
            (sum += TV.Load(from, u)).Store(to, u + step);
    }

    private void SumSlots()
    {
        long edge = 0,
            pullSum = 0;
        for (nint t = 0, diagonal = 0; t < Count; t++, diagonal += stride + 1)
        {
            edges.Set(t + 1, edge += lengths.Get(t));
            pullSums.Set(t + 1, pullSum += 2 * flowSums.Get(diagonal) - totals.Get(t));
        }
    }

    private void SumCosts(nint u)
    {
        var (sums, left, right, lengths, pullSums, step) = (
            flowSums,
            leftCosts,
            rightCosts,
            this.lengths,
            this.pullSums,
            stride
        );
        TV length = TV.Load(lengths, u),
            total = TV.Load(totals, u),
            own = default,
            before = default;
        for (nint t = 0, at = u + step, n = Count; t < n; t++, at += step)
        {
            TV passed = TV.Load(sums, at),
                pullSum = TV.All(pullSums[t + 1]);
            own += TV.All(lengths[t]) * (before + passed - total);
            before = passed;
            (own - length * (pullSum + passed)).Store(left, at);
            (own - length * (pullSum - passed)).Store(right, at);
        }
        for (nint k = u; k < Math.Min(u + TV.Count, Count); k++)
            homes[k] = left[k * step + k];
    }

    private void PrepareNextRow()
    {
        nint j = preparedRows++,
            at = j * stride,
            n = Count;
        if (j % Transposer.Tile == 0)
            TransposeBand(j);
        var (forward, flows, flowSums, edges, lengths) = (
            this.forward,
            this.flows,
            this.flowSums,
            this.edges,
            this.lengths
        );
        TV home = TV.All(rightCosts[at + stride + j]),
            length = TV.All(lengths[j]),
            edge = TV.All(edges[j + 1]);
        for (nint k = (j + 1) & -TV.Count; k < n; k += TV.Count)
        {
            TV pull = TV.Load(pullSums, k + 1) - TV.Load(pullSums, k),
                passed = TV.Load(flowSums, at + stride + k),
                flow = TV.Load(flows, at + k);
            TV twiceBetween = pull + TV.Load(totals, k) - passed - passed;
            (
                TV.Load(forward, at + k) - home + (flow + flow) * (TV.Load(edges, k) - edge) - length * twiceBetween
            ).Store(forward, at + k);
        }
    }

    private void TransposeBand(nint j)
    {
        for (nint t = j; t < Count; t += Transposer.Tile)
            Transposer.Transpose(rightCosts, t * stride + j, forward, j * stride + t, stride);
    }

    private void Exchange(nint i, nint k)
    {
        var (flows, step) = (this.flows, stride);
        (order[i], order[k]) = (order[k], order[i]);
        (lengths[i], lengths[k]) = (lengths[k], lengths[i]);
        (totals[i], totals[k]) = (totals[k], totals[i]);
        for (nint u = 0; u < Count; u += TV.Count)
        {
            TV first = TV.Load(flows, i * step + u);
            TV.Load(flows, k * step + u).Store(flows, i * step + u);
            first.Store(flows, k * step + u);
        }
        for (nint end = Count * step; i < end; i += step, k += step)
            (flows[i], flows[k]) = (flows[k], flows[i]);
    }

    internal readonly struct Cycles
    {
        private readonly ExchangeTable<TV, T, TFlow> table;
        private readonly nint first,
            middle;
        private readonly TV rightBase,
            leftBase,
            twiceLength,
            twiceGap,
            twiceEdge,
            passed;

        [MethodImpl(Hot.Inline)]
        public Cycles(ExchangeTable<TV, T, TFlow> table, nint i, nint j)
        {
            (this.table, first, middle) = (table, i * table.stride, j * table.stride);
            long twiceBetween = 2 * (table.edges.Get(j) - table.edges.Get(i + 1));
            rightBase = TV.All(table.firstForward[j]);
            leftBase = All(
                table.leftCosts.Get(first + table.stride + j)
                    - table.homes.Get(j)
                    + twiceBetween * table.flows.Get(first + j)
                    - table.lengths.Get(j) * table.firstFlowSums.Get(j)
            );
            twiceLength = All(2 * table.lengths.Get(i));
            twiceGap = All(twiceBetween);
            twiceEdge = All(2 * table.edges.Get(j + 1));
            passed = TV.All(table.firstFlowSums[j + 1]);
        }

        [MethodImpl(Hot.Inline)]
        public TV RightTurns(nint k) =>
            rightBase
            + TV.Load(table.forward, middle + k)
            + TV.Load(table.rightTurn, k)
            - twiceLength * TV.Load(table.flowSums, middle + k)
            + twiceGap * TV.Load(table.flows, first + k);

        [MethodImpl(Hot.Inline)]
        public TV LeftTurns(nint k) =>
            leftBase
            + TV.Load(table.leftCosts, middle + table.stride + k)
            + TV.Load(table.leftTurn, k)
            + passed * TV.Load(table.lengths, k)
            - twiceEdge * TV.Load(table.flows, first + k);
    }
}
