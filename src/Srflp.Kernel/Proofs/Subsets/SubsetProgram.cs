using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The dynamic program over every subset S of a few items:
/// <code>best[S] = min over k in S of best[S - k] + step(k, S)</code>
/// The step is the cost of k as the last of S. A set is its index in the table, whose bits fall into three ranges:
/// <code>
/// | high items: which block | low items: which vector of the block | lowest items: which lane |
/// </code>
/// Within a block the high items are fixed, so with s for the low items of S a step takes one multiplication:
/// <code>step(k, S) = length[k] * cuts[s] + lowTerms[k][s] + blockTerms[k]</code>
/// </summary>
internal sealed class SubsetProgram<TV, T>(SubsetCosts costs, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    /// <summary>A table spans at least the widest vector.</summary>
    public const int MinCount = 4;

    // A block and the terms that it reads should stay in the first-level cache.
    private const int MaxLowBits = 9;

    // By item, and then by set of low items: its length times its flow to that set, less the penalties that it saves.
    private readonly Buffer<T> lowTerms = arena.Take<T>(costs.Capacity << MaxLowBits);

    // By class, and then by set of low items: the cut of that set alone, and together with the block's high items.
    private readonly Buffer<T> lowCuts = arena.Take<T>(costs.Classes << MaxLowBits);
    private readonly Buffer<T> cuts = arena.Take<T>(costs.Classes << MaxLowBits);

    // By item: its length, the part of its step that is the same throughout the block, and where its class's cuts
    // begin.
    private readonly Buffer<T> lengths = arena.Take<T>(costs.Capacity);
    private readonly Buffer<T> blockTerms = arena.Take<T>(costs.Capacity);
    private readonly Buffer<int> cutOffsets = arena.Take<int>(costs.Capacity);

    // By class: each item's flow to the block's high items, and the cut of those alone.
    private readonly long[] flowsToHigh = new long[costs.Classes * costs.Capacity];
    private readonly long[] highCuts = new long[costs.Classes];

    // The number of low items, the lanes' included.
    private int lowBits;

    // The logarithm of the number of lanes, in a form that the compiler makes a constant.
    private static int LaneBits
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (TV.Count == 16)
                return 4;
            if (TV.Count == 8)
                return 3;
            if (TV.Count == 4)
                return 2;
            return TV.Count == 2 ? 1 : 0;
        }
    }

    private int BlockSize => 1 << lowBits;

    /// <summary>Fills 2^Count entries of <paramref name="best"/>. Returns false if it was stopped.</summary>
    public bool Solve(Buffer<T> best, WorkCounter work)
    {
        SetUp();
        int blockSize = BlockSize;
        int blockCount = 1 << (costs.Count - lowBits);
        for (int high = 0; high < blockCount; high++)
        {
            if (!work.Spend(blockSize))
                return false;
            EnterBlock(high);
            Buffer<T> block = best.Slice((nint)high << lowBits, blockSize);
            for (nint set = 0; set < blockSize; set += TV.Count)
                All(Number.Max<T>()).Store(block, set);
            if (high == 0)
                SeedFirstVector(block);

            foreach (int bit in BitSet.Members(high))
            {
                int highWithoutItem = high ^ (1 << bit);
                Buffer<T> blockWithoutItem = best.Slice((nint)highWithoutItem << lowBits, blockSize);
                TryHighItemLast(lowBits + bit, blockWithoutItem, block);
            }
            TryLowItemsLast(block);
        }
        return true;
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));

    // A mask of the lanes whose sets hold one of the lowest items.
    [MethodImpl(Hot.Inline)]
    private static TV LanesWith(int item) => TV.Less(default, TV.Indices & All(1 << item));

    // For each set s of the first `items` items: into[s] = constant + factor * (the sum of terms[b] over b in s).
    private static void FillLinear(Buffer<T> into, long constant, ReadOnlySpan<long> terms, long factor, int items)
    {
        TV firstVector = All(constant);
        for (int item = 0; item < LaneBits; item++)
            firstVector += All(factor * terms[item]) & LanesWith(item);
        firstVector.Store(into, 0);

        // Each further item doubles the table: the sets with it are those without it, plus its term.
        for (int item = LaneBits; item < items; item++)
        {
            TV term = All(factor * terms[item]);
            nint setsSoFar = 1 << item;
            for (nint set = 0; set < setsSoFar; set += TV.Count)
                (TV.Load(into, set) + term).Store(into, set + setsSoFar);
        }
    }

    // One item's or one class's entries, in a table that has an entry for each set of low items.
    [MethodImpl(Hot.Inline)]
    private Buffer<T> RowOf(Buffer<T> table, int index) => table.Slice(index << lowBits, BlockSize);

    private void SetUp()
    {
        // Set-up costs more with large blocks, and entering blocks costs more with small ones.
        lowBits = Math.Clamp(costs.Count / 2 + 2, MinCount, MaxLowBits);
        Array.Clear(flowsToHigh);
        Array.Clear(highCuts);
        Span<long> terms = stackalloc long[MaxLowBits];
        for (int item = 0; item < costs.Count; item++)
        {
            long length = costs.Lengths[item];
            lengths.Set(item, length);
            cutOffsets[item] = costs.ClassOf[item] << lowBits;
            ReadOnlySpan<long> flows = costs.Flows(costs.ClassOf[item], item);
            int required = costs.Required[item];
            for (int low = 0; low < lowBits; low++)
            {
                long savedPenalty = BitSet.Has(required, low) ? costs.Penalty : 0;
                terms[low] = length * flows[low] - savedPenalty;
            }
            FillLinear(RowOf(lowTerms, item), constant: 0, terms, factor: 1, lowBits);
        }
        for (int itemClass = 0; itemClass < costs.Classes; itemClass++)
            FillLowCuts(itemClass);
    }

    private void FillLowCuts(int itemClass)
    {
        Buffer<T> classCuts = RowOf(lowCuts, itemClass);
        for (int set = 0; set < TV.Count; set++)
            classCuts.Set(set, costs.Cut(itemClass, set));

        // Adding an item to a set of lower items changes its cut by a linear function of that set. No block has been
        // entered yet, so its cuts serve as scratch.
        Buffer<T> changes = cuts;
        for (int item = LaneBits; item < lowBits; item++)
        {
            FillLinear(changes, costs.CutAlone(itemClass, item), costs.Flows(itemClass, item), factor: -2, item);
            nint setsSoFar = 1 << item;
            for (nint set = 0; set < setsSoFar; set += TV.Count)
                (TV.Load(classCuts, set) + TV.Load(changes, set)).Store(classCuts, set + setsSoFar);
        }
    }

    // Brings the cuts and the block's terms up to date. Blocks are entered in rising order.
    private void EnterBlock(int high)
    {
        for (int itemClass = 0; itemClass < costs.Classes; itemClass++)
        {
            Span<long> toHigh = flowsToHigh.AsSpan(itemClass * costs.Capacity, costs.Count);
            if (high > 0)
                CountUpTo(high, itemClass, toHigh);

            // cut(high + low) = cut(high) - 2 * flow(low, high) + cut(low)
            Buffer<T> classCuts = RowOf(cuts, itemClass);
            Buffer<T> classLowCuts = RowOf(lowCuts, itemClass);
            FillLinear(classCuts, highCuts[itemClass], toHigh, factor: -2, lowBits);
            for (nint set = 0; set < classCuts.Length; set += TV.Count)
                (TV.Load(classCuts, set) + TV.Load(classLowCuts, set)).Store(classCuts, set);
        }
        for (int item = 0; item < costs.Count; item++)
        {
            int itemClass = costs.ClassOf[item];
            long flow = flowsToHigh[itemClass * costs.Capacity + item] - costs.CutAlone(itemClass, item);
            blockTerms.Set(item, costs.Lengths[item] * flow + costs.PenaltyOf(item, high << lowBits));
        }
    }

    // Counting from high - 1 to high sets one bit and clears all below it: one item joins, and those below it leave.
    [MethodImpl(Hot.Inline)]
    private void CountUpTo(int high, int itemClass, Span<long> toHigh)
    {
        int joining = lowBits + BitSet.Lowest((uint)high);
        for (int item = lowBits; item <= joining; item++)
        {
            int sign = item == joining ? 1 : -1;
            highCuts[itemClass] += sign * (costs.CutAlone(itemClass, item) - 2 * toHigh[item]);
            ReadOnlySpan<long> flows = costs.Flows(itemClass, item);
            for (int other = 0; other < toHigh.Length; other++)
                toHigh[other] += sign * flows[other];
        }
    }

    // The table's first vector has no earlier one to start from, so each of its sets gets the cost of some real order.
    private void SeedFirstVector(Buffer<T> block)
    {
        block.Set(0, 0);
        for (int set = 1; set < TV.Count; set++)
        {
            int item = BitSet.Lowest((uint)set);
            long step = costs.CostAsLast(item, set, cuts.Get(cutOffsets[item] + set));
            block.Set(set, block.Get(set ^ (1 << item)) + step);
        }
    }

    private void TryHighItemLast(int item, Buffer<T> blockWithoutItem, Buffer<T> block)
    {
        Buffer<T> itemCuts = cuts.Slice(cutOffsets[item], block.Length);
        Buffer<T> itemTerms = RowOf(lowTerms, item);
        TV length = TV.All(lengths[item]);
        TV blockTerm = TV.All(blockTerms[item]);
        for (nint set = 0; set < block.Length; set += TV.Count)
        {
            TV step = length * TV.Load(itemCuts, set) + (TV.Load(itemTerms, set) + blockTerm);
            TV cost = step + TV.Load(blockWithoutItem, set);
            TV.Min(cost, TV.Load(block, set)).Store(block, set);
        }
    }

    private void TryLowItemsLast(Buffer<T> block)
    {
        var cuts = this.cuts;
        var lowTerms = this.lowTerms;
        var lengths = this.lengths;
        var blockTerms = this.blockTerms;
        var cutOffsets = this.cutOffsets;
        int lowBits = this.lowBits;
        for (nint set = 0; set < block.Length; set += TV.Count)
        {
            // Without an item above the lanes' own, the sets lie in an earlier vector of the block.
            TV best = TV.Load(block, set);
            for (ulong items = (ulong)set; items != 0; items = BitSet.WithoutLowest(items))
            {
                nint setWithoutItem = set ^ (nint)BitSet.OnlyLowest(items);
                best = TV.Min(best, TV.Load(block, setWithoutItem) + Step(BitSet.Lowest(items), set));
            }

            // Without one of the lanes' own items, they lie in this same vector. Each round settles the sets that have
            // one more of those items. The four cases are written out so that they stay in registers.
            TV step0 = LaneStep(0, set);
            TV step1 = LaneStep(1, set);
            TV step2 = LaneStep(2, set);
            TV step3 = LaneStep(3, set);
            for (int round = 0; round < LaneBits; round++)
            {
                TV endingIn0Or1 = TV.Min(EndingIn(0, best, step0), EndingIn(1, best, step1));
                TV otherwise = TV.Min(EndingIn(2, best, step2), TV.Min(best, EndingIn(3, best, step3)));
                best = TV.Min(endingIn0Or1, otherwise);
            }
            best.Store(block, set);
        }

        [MethodImpl(Hot.Inline)]
        TV Step(nint item, nint set) =>
            TV.All(lengths[item]) * TV.Load(cuts, cutOffsets[item] + set)
            + (TV.Load(lowTerms, (item << lowBits) + set) + TV.All(blockTerms[item]));

        // Zero in the lanes that lack the item.
        [MethodImpl(Hot.Inline)]
        TV LaneStep(int item, nint set) => item < LaneBits ? Step(item, set) & LanesWith(item) : default;

        // Each lane reads the lane without the item, and adds its step. One that lacks the item reads itself.
        [MethodImpl(Hot.Inline)]
        static TV EndingIn(int item, TV best, TV step) =>
            item < LaneBits ? best.Shuffle(TV.Indices & All(~(1 << item))) + step : best;
    }
}
