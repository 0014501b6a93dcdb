using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The dynamic program <c>best[S] = min over k in S of best[S - k] + step(k, S)</c>, for every subset.
/// A set's high bits choose a block, its middle bits a vector and its lowest bits a lane. Within a block,
/// a step is <c>length * cut[s] + lowFlow[k][s]</c> plus a constant.
/// </summary>
internal sealed class SubsetProgram<TV, T>(SubsetCosts costs, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    /// <summary>A table spans at least the widest vector.</summary>
    public const int MinCount = 4;

    private const int MaxLowBits = 9;

    private readonly Buffer<T> lowFlows = arena.Take<T>(costs.Capacity << MaxLowBits);
    private readonly Buffer<T> lowCuts = arena.Take<T>(costs.Classes << MaxLowBits),
        cuts = arena.Take<T>(costs.Classes << MaxLowBits);
    private readonly Buffer<T> lengths = arena.Take<T>(costs.Capacity),
        constants = arena.Take<T>(costs.Capacity);
    private readonly Buffer<int> cutOf = arena.Take<int>(costs.Capacity);
    private readonly long[] highFlows = new long[costs.Classes * costs.Capacity],
        highCuts = new long[costs.Classes];
    private int lowBits;

    private static int LaneBits
    {
        [MethodImpl(Hot.Inline)]
        get =>
            TV.Count == 16 ? 4
            : TV.Count == 8 ? 3
            : TV.Count / 2;
    }

    /// <summary>Fills 2^Count entries. Returns false if <paramref name="workCounter"/> stopped it.</summary>
    public bool Solve(Buffer<T> best, WorkCounter workCounter)
    {
        SetUp();
        int size = 1 << lowBits;
        for (int high = 0; high < 1 << (costs.Count - lowBits); high++)
        {
            if (!workCounter.Spend(size))
                return false;
            EnterBlock(high);
            var block = best.Slice((nint)high << lowBits, size);
            for (nint s = 0; s < size; s += TV.Count)
                All(Number.Max<T>()).Store(block, s);
            if (high == 0)
                SolveFirstVector(block);
            for (int rest = high; rest != 0; rest &= rest - 1)
                AddHighItem(
                    lowBits + BitOperations.TrailingZeroCount(rest),
                    best.Slice((nint)(high ^ (rest & -rest)) << lowBits, size),
                    block
                );
            AddLowItems(block);
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));

    [MethodImpl(Hot.Inline)]
    private static TV LanesWith(int bit) => TV.Less(default, TV.Indices & All(1 << bit));

    private void SetUp()
    {
        lowBits = Math.Clamp(costs.Count / 2 + 2, MinCount, MaxLowBits);
        Array.Clear(highFlows);
        Array.Clear(highCuts);
        Span<long> terms = stackalloc long[MaxLowBits];
        for (int k = 0; k < costs.Count; k++)
        {
            lengths.Set(k, costs.Lengths[k]);
            cutOf[k] = costs.ClassOf[k] << lowBits;
            ReadOnlySpan<long> flows = costs.Flows(costs.ClassOf[k], k);
            for (int b = 0; b < lowBits; b++)
                terms[b] = costs.Lengths[k] * flows[b] - costs.Penalty * (costs.Required[k] >> b & 1);
            FillLinear(lowFlows.Slice(k << lowBits, 1 << lowBits), 0, terms, 1, lowBits);
        }
        for (int c = 0; c < costs.Classes; c++)
        {
            // Adding item b to each set of lower items changes its cut by a linear function of that set.
            var cut = lowCuts.Slice(c << lowBits, 1 << lowBits);
            for (int s = 0; s < TV.Count; s++)
                cut.Set(s, costs.Cut(c, s));
            for (int b = LaneBits; b < lowBits; b++)
            {
                FillLinear(cuts, costs.Opening(c, b), costs.Flows(c, b), -2, b);
                for (nint s = 0; s < 1 << b; s += TV.Count)
                    (TV.Load(cut, s) + TV.Load(cuts, s)).Store(cut, s + (1 << b));
            }
        }
    }

    // into[s] = constant + factor * the sum of terms[b] over the bits b of s.
    private static void FillLinear(Buffer<T> into, long constant, ReadOnlySpan<long> terms, long factor, int bits)
    {
        TV first = All(constant);
        for (int b = 0; b < LaneBits; b++)
            first += All(factor * terms[b]) & LanesWith(b);
        first.Store(into, 0);
        for (int b = LaneBits; b < bits; b++)
        {
            TV term = All(factor * terms[b]);
            for (nint s = 0, half = 1 << b; s < half; s += TV.Count)
                (TV.Load(into, s) + term).Store(into, s + half);
        }
    }

    private void EnterBlock(int high)
    {
        for (int c = 0; c < costs.Classes; c++)
        {
            Span<long> toHigh = highFlows.AsSpan(c * costs.Capacity, costs.Count);
            for (int changed = high == 0 ? 0 : high ^ (high - 1), item = lowBits; changed != 0; changed >>= 1, item++)
            {
                int sign = changed == 1 ? 1 : -1;
                ReadOnlySpan<long> flows = costs.Flows(c, item);
                highCuts[c] += sign * (costs.Opening(c, item) - 2 * toHigh[item]);
                for (int k = 0; k < toHigh.Length; k++)
                    toHigh[k] += sign * flows[k];
            }
            Buffer<T> cut = cuts.Slice(c << lowBits, 1 << lowBits),
                low = lowCuts.Slice(c << lowBits, 1 << lowBits);
            FillLinear(cut, highCuts[c], toHigh, -2, lowBits);
            for (nint s = 0; s < cut.Length; s += TV.Count)
                (TV.Load(cut, s) + TV.Load(low, s)).Store(cut, s);
        }
        for (int k = 0; k < costs.Count; k++)
        {
            long flow = highFlows[costs.ClassOf[k] * costs.Capacity + k] - costs.Opening(costs.ClassOf[k], k);
            constants.Set(k, costs.Lengths[k] * flow + costs.PenaltyOf(k, high << lowBits));
        }
    }

    // The one vector whose lanes have no earlier vector to start from: give each any real order's cost.
    private void SolveFirstVector(Buffer<T> block)
    {
        block.Set(0, 0);
        for (int s = 1; s < TV.Count; s++)
        {
            int k = BitOperations.TrailingZeroCount(s);
            block.Set(s, block.Get(s & (s - 1)) + costs.Step(k, s, cuts.Get(cutOf[k] + s)));
        }
    }

    private void AddHighItem(int k, Buffer<T> before, Buffer<T> block)
    {
        Buffer<T> cut = cuts.Slice(cutOf[k], block.Length),
            flow = lowFlows.Slice(k << lowBits, block.Length);
        TV length = TV.All(lengths[k]),
            constant = TV.All(constants[k]);
        for (nint s = 0; s < block.Length; s += TV.Count)
            TV.Min(TV.Load(block, s), length * TV.Load(cut, s) + (TV.Load(flow, s) + constant + TV.Load(before, s)))
                .Store(block, s);
    }

    private void AddLowItems(Buffer<T> block)
    {
        var (cuts, lowFlows, lengths, constants, cutOf, lowBits) = (
            this.cuts,
            this.lowFlows,
            this.lengths,
            this.constants,
            this.cutOf,
            this.lowBits
        );
        for (nint s = 0; s < block.Length; s += TV.Count)
        {
            TV best = TV.Load(block, s);
            for (nint rest = s; rest != 0; rest &= rest - 1)
                best = TV.Min(
                    best,
                    TV.Load(block, s ^ (rest & -rest)) + Step(BitOperations.TrailingZeroCount(rest), s)
                );

            // Lanes without the bit read themselves and add nothing. Each round settles the sets with one more bit.
            TV step0 = LaneStep(0, s),
                step1 = LaneStep(1, s),
                step2 = LaneStep(2, s),
                step3 = LaneStep(3, s);
            for (int round = 0; round < LaneBits; round++)
                best = TV.Min(
                    TV.Min(Without(best, 0, step0), Without(best, 1, step1)),
                    TV.Min(Without(best, 2, step2), TV.Min(best, Without(best, 3, step3)))
                );
            best.Store(block, s);
        }

        [MethodImpl(Hot.Inline)]
        TV Step(nint k, nint s) =>
            TV.All(lengths[k]) * TV.Load(cuts, cutOf[k] + s)
            + (TV.Load(lowFlows, (k << lowBits) + s) + TV.All(constants[k]));

        [MethodImpl(Hot.Inline)]
        TV LaneStep(int bit, nint s) => bit < LaneBits ? Step(bit, s) & LanesWith(bit) : default;

        [MethodImpl(Hot.Inline)]
        static TV Without(TV best, int bit, TV step) =>
            bit < LaneBits ? best.Shuffle(TV.Indices & All(~(1 << bit))) + step : best;
    }
}
