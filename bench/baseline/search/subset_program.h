// The optimal cost, by a dynamic program over all subsets, with no pruning.
//
// Apart from a constant, the cost is the sum of each facility's length times the flow that passes over it. Let
// best(S) be the least such sum over the set S, when S fills the left of the row. If a is the last of S, then
//
//     flow over a = cut(S) - totalFlow(a) + flow(a, S)
//
// where cut(S) is the flow that leaves S. The facility with the highest number is kept out of the sets. It stands
// between some set and that set's complement, so the table needs only 2^(n-1) entries.
//
// A set has a low part, of the first 10 facilities, and a high part. The sets with one high part form a block.
#pragma once
#include <sys/mman.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <numeric>

#include "lanes.h"
#include "problem.h"
#include "sets.h"

namespace subsets {

constexpr int LowCount = 10;
constexpr int BlockSize = 1 << LowCount;
constexpr int LeastSize = LowCount + 1;
constexpr int MostSize = 32;

// Above any real sum, and small enough that adding to it does not overflow.
constexpr int Unreached = 1 << 30;

// For each low part: the flow between it and each facility, and its cut.
inline int flowToLow[MostSize][BlockSize];
inline int cutOfLow[BlockSize];

// For the present block: the flow between its high part and each facility, and the cut of each of its sets.
inline int flowToHigh[MostSize];
inline int cut[BlockSize];

inline int *allocateTable(int facilities) {
    constexpr size_t HugePage = 1 << 21;
    size_t bytes = std::max(sizeof(int) << facilities, HugePage);
    void *table = std::aligned_alloc(HugePage, bytes);
    if (table == nullptr)
        fail("there is too little memory for the table");
    madvise(table, bytes, MADV_HUGEPAGE);
    return static_cast<int *>(table);
}

inline int *blockOf(int *table, int high) {
    return table + static_cast<size_t>(high) * BlockSize;
}

inline void measureLowParts() {
    for (int low = 1; low < BlockSize; low++) {
        int added = lowestMember(low);
        int others = withoutLowest(low);
        for (int a = 0; a < n; a++)
            flowToLow[a][low] = flowToLow[a][others] + flowsOf(a)[added];
        cutOfLow[low] = cutOfLow[others] + totalFlowOf[added] - 2 * flowToLow[added][others];
    }
}

// Fills flowToHigh and cut.
inline void measureBlock(int high) {
    const int size = n;
    std::fill_n(flowToHigh, MostSize, 0);
    cut[0] = 0;
    for (int untried = high; untried != 0; untried = withoutLowest(untried)) {
        int added = LowCount + lowestMember(untried);
        cut[0] += totalFlowOf[added] - 2 * flowToHigh[added];
        const short *flowTo = flowsOf(added);
        for (int a = 0; a < size; a++)
            flowToHigh[a] += flowTo[a];
    }

    // The flow between the two parts leaves each of them, but not their union.
    for (int added = 0; added < LowCount; added++) {
        int withAdded = 1 << added;
        int twiceInner = 2 * flowToHigh[added];
        for (int low = 0; low < withAdded; low++)
            cut[withAdded + low] = cut[low] - twiceInner;
    }
    for (int low = 0; low < BlockSize; low++)
        cut[low] += cutOfLow[low];
}

// Tries one facility of the high part as the last of each set. `before` is the block without that facility.
inline void endWithHigh(int *__restrict best, const int *__restrict before, int last) {
    int length = lengthOf[last];
    int offset = flowToHigh[last] - totalFlowOf[last];
    for (int low = 0; low < BlockSize; low++) {
        int flowOver = cut[low] + offset + flowToLow[last][low];
        best[low] = std::min(best[low], before[low] + length * flowOver);
    }
}

// The eight lanes hold the sets that differ in facilities 0, 1 and 2 alone: lane k has the facilities of k's bits.
// Each of these takes the lanes that have its facility, and adds a cost to the lane that lacks it.
inline Lanes endWith0(Lanes best, Lanes cost) {
    Lanes before = _mm256_shuffle_epi32(best, _MM_SHUFFLE(2, 2, 0, 0));
    return _mm256_blend_epi32(best, add(before, cost), 0b10101010);
}

inline Lanes endWith1(Lanes best, Lanes cost) {
    Lanes before = _mm256_shuffle_epi32(best, _MM_SHUFFLE(1, 0, 1, 0));
    return _mm256_blend_epi32(best, add(before, cost), 0b11001100);
}

inline Lanes endWith2(Lanes best, Lanes cost) {
    Lanes before = _mm256_permute2x128_si256(best, best, 0);
    return _mm256_blend_epi32(best, add(before, cost), 0b11110000);
}

// Tries each facility of the low part as the last of each set, for eight sets at a time.
inline void endWithLow(int *block) {
    constexpr int FacilitiesInLanes = 3;
    for (int low = 0; low < BlockSize; low += LaneCount) {
        Lanes best = load(block + low);
        Lanes cuts = load(cut + low);
        auto costAsLast = [&](int last) {
            Lanes offset = broadcast(flowToHigh[last] - totalFlowOf[last]);
            Lanes flowOver = add(add(cuts, offset), load(flowToLow[last] + low));
            return multiply(broadcast(lengthOf[last]), flowOver);
        };
        for (int untried = low; untried != 0; untried = withoutLowest(untried)) {
            Lanes before = load(block + (low ^ onlyLowest(untried)));
            best = least(best, add(before, costAsLast(lowestMember(untried))));
        }

        // These lanes depend on each other. Each round settles those that have one more of the three facilities.
        Lanes cost0 = costAsLast(0);
        Lanes cost1 = costAsLast(1);
        Lanes cost2 = costAsLast(2);
        for (int round = 0; round < FacilitiesInLanes; round++) {
            Lanes withFirst = least(best, endWith0(best, cost0));
            Lanes withOthers = least(endWith1(best, cost1), endWith2(best, cost2));
            best = least(withFirst, withOthers);
        }
        store(block + low, best);
    }
}

// The least sum for a whole row: a set of this block, then the middle facility, then the set's complement.
inline int joinAround(int middle, const int *block, const int *complements) {
    int leastSum = INT_MAX;
    for (int low = 0; low < BlockSize; low++) {
        int flowOver = cut[low] - flowToHigh[middle] - flowToLow[middle][low];
        int sum = block[low] + lengthOf[middle] * flowOver + complements[BlockSize - 1 - low];
        leastSum = std::min(leastSum, sum);
    }
    return leastSum;
}

inline double optimalCost() {
    int middle = n - 1;
    int blocks = 1 << (middle - LowCount);
    int *table = allocateTable(middle);
    measureLowParts();

    int leastSum = INT_MAX;
    for (int high = 0; high < blocks; high++) {
        measureBlock(high);
        int *block = blockOf(table, high);
        std::fill_n(block, BlockSize, Unreached);
        if (high == 0)
            block[0] = 0;
        for (int untried = high; untried != 0; untried = withoutLowest(untried)) {
            int member = lowestMember(untried);
            endWithHigh(block, blockOf(table, without(high, member)), LowCount + member);
        }
        endWithLow(block);

        bool complementsAreKnown = high >= blocks / 2;
        if (complementsAreKnown)
            leastSum = std::min(leastSum, joinAround(middle, block, blockOf(table, blocks - 1 - high)));
    }

    // Every flow also crosses half of each of its own two facilities.
    double constant = std::inner_product(lengthOf, lengthOf + n, totalFlowOf, 0.0) / 2;
    return leastSum + constant;
}

} // namespace subsets
