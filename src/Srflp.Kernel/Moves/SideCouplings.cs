using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// Rank the facilities from the middle outwards, and give each a side: that makes a layout. With the ranks fixed, its
/// cost is exactly a constant plus a coupling <c>J[a,k]</c> for each pair on one side, so choosing the sides is a
/// maximum cut. For a outside k,
/// <code>J[a,k] = l[k] * (flow from a to all inside k) - c[a,k] * (length inside k)</code>
/// J is rounded to 16 bits. It only steers the annealing: no cost is ever taken from it.
/// </summary>
internal sealed class SideCouplings<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // Couplings are divided by a power of two until their highest bit is at most this one.
    private const int HighestCouplingBit = 13;

    /// <summary>By facility, a mask: 0 on the left, and all bits on the right.</summary>
    public readonly Buffer<T> Sides;

    private readonly Row<TV, T, TFlow> row;
    private readonly nint stride;
    private readonly nint paddedCount;
    private readonly int roundedBits;

    // The symmetric matrix J.
    private readonly Buffer<short> couplings;

    // By facility: half of (its couplings to the left side - its couplings to the right side).
    private readonly Buffer<T> imbalances;

    // By facility, while the ranks are taken from the inside out: its flow to those taken, and a mask that is set
    // until it is taken itself.
    private readonly Buffer<T> flowsToInner;
    private readonly Buffer<T> isOuter;

    public SideCouplings(Row<TV, T, TFlow> row, Arena arena)
    {
        this.row = row;
        stride = row.Stride;
        paddedCount = Arena.Padded(row.Count);
        Sides = arena.Take<T>(paddedCount);
        imbalances = arena.Take<T>(paddedCount);
        flowsToInner = arena.Take<T>(paddedCount);
        isOuter = arena.Take<T>(paddedCount);
        couplings = arena.Take<short>(stride * paddedCount);

        Problem problem = row.Problem;
        long bound = problem.Lengths.Max() * problem.LargestAbsoluteTotal + problem.LargestFlow * problem.RowLength;
        roundedBits = Math.Max(0, BitOperations.Log2((ulong)bound) - HighestCouplingBit);
    }

    /// <summary>The cost that one unit of <see cref="Gains"/> stands for.</summary>
    public long Unit => 2L << roundedBits;

    /// <summary>
    /// Sets up for these ranks, innermost first, and the present <see cref="Sides"/>. Returns false if it was stopped.
    /// </summary>
    public bool Couple(ReadOnlySpan<int> ranking, WorkCounter work)
    {
        flowsToInner.Span(0, (int)paddedCount).Clear();
        imbalances.Span(0, (int)paddedCount).Clear();
        isOuter.Span(0, row.Count).Fill(Number.Of<T>(-1));
        long innerLength = 0;
        foreach (int facility in ranking)
        {
            CoupleToOuter(facility, innerLength);
            innerLength += row.Lengths.Get(facility);
            if (!work.Spend(paddedCount / 4))
                return false;
        }

        // So far each pair is only in its inner facility's row.
        for (nint top = 0; top < paddedCount; top += Transposer.Band)
        {
            Transposer.AddMirror(couplings, top, paddedCount, stride);
            if (!work.Spend(paddedCount))
                return false;
        }

        // Once they are halved, a flip changes each by just one coupling.
        for (nint first = 0; first < paddedCount; first += TV.Count)
            (TV.Load(imbalances, first) >> 1).Store(imbalances, first);
        return true;
    }

    /// <summary>
    /// What each facility of a vector saves by changing sides: its imbalance on the left, and minus that on the right.
    /// Inverting the bits negates to within one <see cref="Unit"/>, in one operation.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public TV Gains(nint first) => TV.Load(imbalances, first) ^ TV.Load(Sides, first);

    /// <summary>One lane of <see cref="Gains"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public long Gain(nint facility) => imbalances.Get(facility) ^ Sides.Get(facility);

    /// <summary>Moves a facility to the other side.</summary>
    public void Flip(nint facility)
    {
        var ownCouplings = couplings.Slice(facility * stride, paddedCount);
        var imbalances = this.imbalances;
        T newSide = Number.Of<T>(~Sides.Get(facility));
        Sides[facility] = newSide;
        TV isOnRight = TV.All(newSide);

        // This loop is most of an annealing, so it takes two vectors a turn. Rows are padded to an even number.
        for (nint other = 0; other < ownCouplings.Length; other += 2 * TV.Count)
        {
            nint next = other + TV.Count;
            (TV.Load(imbalances, other) + NegateWhere(isOnRight, TV.Widen(ownCouplings, other))).Store(
                imbalances,
                other
            );
            (TV.Load(imbalances, next) + NegateWhere(isOnRight, TV.Widen(ownCouplings, next))).Store(imbalances, next);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TV NegateWhere(TV mask, TV values) => (values ^ mask) - mask;

    // Writes one facility's couplings to all that are outside it, and adds them to the imbalances at both ends.
    private void CoupleToOuter(int facility, long innerLength)
    {
        var flows = row.FlowsOf(facility);
        var flowsToInner = this.flowsToInner;
        var isOuter = this.isOuter;
        var sides = Sides;
        var imbalances = this.imbalances;
        var ownCouplings = couplings.Slice(facility * stride, paddedCount);
        int roundedBits = this.roundedBits;

        isOuter.Set(facility, 0);
        TV length = TV.All(row.Lengths[facility]);
        TV lengthInside = TV.All(Number.Of<T>(innerLength));
        TV half = TV.All(Number.Of<T>((1L << roundedBits) / 2));
        TV ownSide = TV.All(sides[facility]);
        TV ownImbalance = default;
        for (nint other = 0; other < ownCouplings.Length; other += TV.Count)
        {
            TV flow = Number.LoadFlows<TV, T, TFlow>(flows, other);
            TV flowInside = TV.Load(flowsToInner, other);
            TV otherSides = TV.Load(sides, other);
            TV exact = length * flowInside - flow * lengthInside;
            TV coupling = ((exact + half) >> roundedBits) & TV.Load(isOuter, other);

            (flowInside + flow).Store(flowsToInner, other);
            coupling.Narrow(ownCouplings, other);
            (TV.Load(imbalances, other) + NegateWhere(ownSide, coupling)).Store(imbalances, other);
            ownImbalance += NegateWhere(otherSides, coupling);
        }
        imbalances.Set(facility, imbalances.Get(facility) + Number.Long(ownImbalance.Sum()));
    }
}
