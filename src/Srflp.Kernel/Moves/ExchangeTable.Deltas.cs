using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

// The deltas of swaps and 3-cycles. Each is split into parts that depend on only two of the slots i < j < k, and those
// are prepared outside the innermost loop. g(i, j) is the length strictly between two slots, and f(u; i, j) the flow
// from u to what is there.
internal sealed partial class ExchangeTable<TV, T, TFlow>
{
    // [j, k], once row j is prepared: Right(j, k) + 2 * (g(j, k) * c[j, k] - l[j] * f(k; j, k)).
    private readonly Buffer<T> forwardParts;
    private int preparedRows;

    // By gap t, for the first slot i that was last prepared: Right(i, t), and 2 * f(i; i, t).
    private readonly Buffer<T> firstMovesRight;
    private readonly Buffer<T> twiceFirstFlows;

    // By k, for the same i: the terms of each turn that do not depend on j.
    private readonly Buffer<T> rightTurnParts;
    private readonly Buffer<T> leftTurnParts;

    /// <summary>
    /// Readies the deltas whose first or middle slot is <paramref name="j"/>. After a refresh, call it with j rising
    /// from 0. A scan that ends early then never pays for the later rows.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public void PrepareRow(int j)
    {
        if (j == preparedRows)
            PrepareNextRow();
    }

    /// <summary>The changes of cost when slot i swaps with each of the slots from k on.</summary>
    [MethodImpl(Hot.Inline)]
    public TV Swaps(nint i, nint k)
    {
        TV lastMovesLeft = TV.Load(leftCosts, i * stride + k) - TV.Load(leftCostsAtHome, k);
        return lastMovesLeft + TV.Load(forwardParts, i * stride + k);
    }

    /// <summary>Readies the 3-cycles whose first slot is <paramref name="i"/>.</summary>
    public void PrepareFirst(nint i)
    {
        nint ownRow = i * stride;
        nint nextRow = ownRow + stride;
        long flowAtHome = flowsBefore.Get(nextRow + i);
        long costAtHome = rightCosts.Get(nextRow + i);
        nint cell = nextRow + i;
        for (nint gap = i + 1; gap <= Count; gap++)
        {
            firstMovesRight.Set(gap, rightCosts.Get(cell) - costAtHome);
            twiceFirstFlows.Set(gap, 2 * (flowsBefore.Get(cell) - flowAtHome));
            cell += stride;
        }

        TV firstLength = TV.All(lengths[i]);
        for (nint k = i + 1; k < Count; k += TV.Count)
        {
            TV lastAtHome = TV.Load(leftCostsAtHome, k);

            // Left(k, i) + 2 * l[i] * P[i + 1, k]
            TV lastMovesLeft = TV.Load(leftCosts, ownRow + k) - lastAtHome;
            TV rightPart = lastMovesLeft + firstLength * Twice(TV.Load(flowsBefore, nextRow + k));
            rightPart.Store(rightTurnParts, k);

            // Right(i, k + 1) - leftCostsAtHome[k] - 2 * l[k] * f(i; i, k) + 2 * c[i, k] * Y[k]
            TV leftPart = TV.Load(firstMovesRight, k + 1) - lastAtHome;
            leftPart -= TV.Load(lengths, k) * TV.Load(twiceFirstFlows, k);
            leftPart += Twice(TV.Load(flows, ownRow + k)) * TV.Load(edges, k);
            leftPart.Store(leftTurnParts, k);
        }
    }

    /// <summary>The 3-cycles of slots i and j with any later k.</summary>
    [MethodImpl(Hot.Inline)]
    public Cycles CyclesOf(nint i, nint j) => new(this, i, j);

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));

    [MethodImpl(Hot.Inline)]
    private static TV Twice(TV value) => value + value;

    private void PrepareNextRow()
    {
        nint j = preparedRows;
        preparedRows++;
        if (j % Transposer.Tile == 0)
            TransposeRightCosts(j);

        var forwardParts = this.forwardParts;
        var flows = this.flows;
        var flowsBefore = this.flowsBefore;
        var edges = this.edges;
        nint count = Count;
        nint ownRow = j * stride;
        nint nextRow = ownRow + stride;
        TV costAtHome = TV.All(rightCosts[nextRow + j]);
        TV length = TV.All(lengths[j]);
        TV rightEdge = TV.All(edges[j + 1]);
        nint alignedStart = (j + 1) & -TV.Count;
        for (nint k = alignedStart; k < count; k += TV.Count)
        {
            // A pull plus the total is twice the flow to the left, which saves reading P down its diagonal.
            TV pull = TV.Load(pullSums, k + 1) - TV.Load(pullSums, k);
            TV twiceFlowBetween = pull + TV.Load(totals, k) - Twice(TV.Load(flowsBefore, nextRow + k));
            TV lengthBetween = TV.Load(edges, k) - rightEdge;
            TV movesRight = TV.Load(forwardParts, ownRow + k) - costAtHome;
            TV part = movesRight + Twice(TV.Load(flows, ownRow + k)) * lengthBetween - length * twiceFlowBetween;
            part.Store(forwardParts, ownRow + k);
        }
    }

    // Copies a band of columns of `rightCosts` into rows, where a vector of gaps can be loaded at once.
    private void TransposeRightCosts(nint firstColumn)
    {
        for (nint gap = firstColumn; gap < Count; gap += Transposer.Tile)
            Transposer.Transpose(
                rightCosts,
                gap * stride + firstColumn,
                forwardParts,
                firstColumn * stride + gap,
                stride
            );
    }

    /// <summary>For one i and j, the terms that do not depend on k, the same in every lane.</summary>
    internal readonly struct Cycles
    {
        private readonly ExchangeTable<TV, T, TFlow> table;
        private readonly nint firstRow;
        private readonly nint middleRow;
        private readonly TV rightConstant;
        private readonly TV leftConstant;

        // Twice l[i], g(i, j), Y[j + 1] and f(i; i, j + 1).
        private readonly TV twiceFirstLength;
        private readonly TV twiceLengthBetween;
        private readonly TV twiceMiddleEdge;
        private readonly TV twiceFirstFlow;

        [MethodImpl(Hot.Inline)]
        public Cycles(ExchangeTable<TV, T, TFlow> table, nint i, nint j)
        {
            this.table = table;
            firstRow = i * table.stride;
            middleRow = j * table.stride;
            long twiceBetween = 2 * (table.edges.Get(j) - table.edges.Get(i + 1));

            // Right(i, j)
            rightConstant = TV.All(table.firstMovesRight[j]);

            // Left(j, i + 1) + 2 * (g(i, j) * c[i, j] - l[j] * f(i; i, j))
            long leftPart = table.leftCosts.Get(firstRow + table.stride + j) - table.leftCostsAtHome.Get(j);
            leftPart += twiceBetween * table.flows.Get(firstRow + j);
            leftPart -= table.lengths.Get(j) * table.twiceFirstFlows.Get(j);
            leftConstant = All(leftPart);

            twiceFirstLength = All(2 * table.lengths.Get(i));
            twiceLengthBetween = All(twiceBetween);
            twiceMiddleEdge = All(2 * table.edges.Get(j + 1));
            twiceFirstFlow = TV.All(table.twiceFirstFlows[j + 1]);
        }

        /// <summary>The deltas of moving i to j, j to k and k to i, for the slots from k on.</summary>
        [MethodImpl(Hot.Inline)]
        public TV RightTurns(nint k) =>
            rightConstant
            + TV.Load(table.forwardParts, middleRow + k)
            + TV.Load(table.rightTurnParts, k)
            - twiceFirstLength * TV.Load(table.flowsBefore, middleRow + k)
            + twiceLengthBetween * TV.Load(table.flows, firstRow + k);

        /// <summary>The deltas of moving k to j, j to i and i to k, for the slots from k on.</summary>
        [MethodImpl(Hot.Inline)]
        public TV LeftTurns(nint k) =>
            leftConstant
            + TV.Load(table.leftCosts, middleRow + table.stride + k)
            + TV.Load(table.leftTurnParts, k)
            + twiceFirstFlow * TV.Load(table.lengths, k)
            - twiceMiddleEdge * TV.Load(table.flows, firstRow + k);
    }
}
