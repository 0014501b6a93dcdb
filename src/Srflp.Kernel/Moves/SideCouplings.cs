using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// Rank the facilities from the middle outwards, and give each a side: that makes a layout. With the ranks fixed, its
/// cost is exactly a constant plus <c>J[a,k]</c> for each pair on one side, so choosing the sides is a maximum cut. For
/// a outside k, <c>J[a,k] = l[k] * (flow from a to all inside k) - c[a,k] * (length inside k)</c>. J is rounded to 16
/// bits, which is exact on small numbers, and else only steers: no cost is ever taken from it.
/// </summary>
internal sealed class SideCouplings<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>By facility: 0 on the left, all bits on the right.</summary>
    public readonly Buffer<T> Sides;

    // By facility: half of (J to the left side - J to the right side).
    private readonly Buffer<T> fields;
    private readonly Row<TV, T, TFlow> row;
    private readonly Buffer<short> couplings;
    private readonly Buffer<T> innerFlows,
        isOuter;
    private readonly nint stride,
        count;
    private readonly int shift;

    public SideCouplings(Row<TV, T, TFlow> row, Arena arena)
    {
        (this.row, stride, count) = (row, row.Stride, Arena.Padded(row.Count));
        (Sides, fields, innerFlows, isOuter) = (
            arena.Take<T>(count),
            arena.Take<T>(count),
            arena.Take<T>(count),
            arena.Take<T>(count)
        );
        couplings = arena.Take<short>(stride * count);
        var problem = row.Problem;
        shift = Math.Max(
            0,
            BitOperations.Log2(
                (ulong)(problem.Lengths.Max() * problem.LargestAbsoluteTotal + problem.LargestFlow * problem.RowLength)
            ) - 13
        );
    }

    /// <summary>The cost that one unit of <see cref="Gains"/> stands for.</summary>
    public long Unit => 2L << shift;

    /// <summary>
    /// Sets up for these ranks, innermost first, and the present <see cref="Sides"/>. Returns false if it was stopped.
    /// </summary>
    public bool Couple(ReadOnlySpan<int> ranking, WorkCounter workCounter)
    {
        innerFlows.Span(0, (int)count).Clear();
        fields.Span(0, (int)count).Clear();
        isOuter.Span(0, row.Count).Fill(Number.Of<T>(-1));
        long innerLength = 0;
        foreach (int k in ranking)
        {
            CoupleToOuter(k, innerLength);
            innerLength += row.Lengths.Get(k);
            if (!workCounter.Spend(count / 4))
                return false;
        }
        for (nint top = 0; top < count; top += Transposer.Band)
        {
            Transposer.AddMirror(couplings, top, count, stride);
            if (!workCounter.Spend(count))
                return false;
        }
        for (nint a = 0; a < count; a += TV.Count)
            (TV.Load(fields, a) >> 1).Store(fields, a);
        return true;
    }

    /// <summary>
    /// What each facility from <paramref name="a"/> on saves by changing sides, to within one <see cref="Unit"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public TV Gains(nint a) => TV.Load(fields, a) ^ TV.Load(Sides, a);

    [MethodImpl(Hot.Inline)]
    public long Gain(nint a) => fields.Get(a) ^ Sides.Get(a);

    public void Flip(nint a)
    {
        var (from, to) = (couplings.Slice(a * stride, count), fields);
        TV right = TV.All(Sides[a] = Number.Of<T>(~Sides.Get(a)));
        for (nint b = 0; b < from.Length; b += 2 * TV.Count)
        {
            (TV.Load(to, b) + ((TV.Widen(from, b) ^ right) - right)).Store(to, b);
            (TV.Load(to, b + TV.Count) + ((TV.Widen(from, b + TV.Count) ^ right) - right)).Store(to, b + TV.Count);
        }
    }

    private void CoupleToOuter(int k, long innerLength)
    {
        var (flows, inner, outer, sides, sums, into, shift) = (
            row.FlowsOf(k),
            innerFlows,
            isOuter,
            Sides,
            fields,
            couplings.Slice(k * stride, count),
            this.shift
        );
        outer.Set(k, 0);
        TV length = TV.All(row.Lengths[k]),
            inside = TV.All(Number.Of<T>(innerLength)),
            half = TV.All(Number.Of<T>(1L << shift >> 1));
        TV side = TV.All(sides[k]),
            own = default;
        for (nint a = 0; a < into.Length; a += TV.Count)
        {
            TV flow = Number.LoadFlows<TV, T, TFlow>(flows, a),
                sum = TV.Load(inner, a),
                others = TV.Load(sides, a);
            TV coupling = ((length * sum - flow * inside + half) >> shift) & TV.Load(outer, a);
            (sum + flow).Store(inner, a);
            coupling.Narrow(into, a);
            (TV.Load(sums, a) + ((coupling ^ side) - side)).Store(sums, a);
            own += (coupling ^ others) - others;
        }
        sums.Set(k, sums.Get(k) + Number.Long(own.Sum()));
    }
}
