// A layout, and the move that every search here is built on: taking one facility out and inserting it elsewhere.
//
// A facility's pull is its flow to the left less its flow to the right. The cost is the sum of centre x pull. So when
// a facility a passes its right neighbour b, with the flow f between them, the cost changes by
//
//     length(b) x (pull(a) + f) - length(a) x (pull(b) - f)
//
// after which a's pull is 2f larger and b's is 2f smaller. An insertion is a series of such steps.
#pragma once
#include <algorithm>
#include <climits>
#include <cstdint>
#include <numeric>
#include <vector>

#include "problem.h"
#include "random.h"

// The change in cost for each target slot, as Layout::scan last found it.
inline int deltaAt[MaxSize];

// The slot of each facility, in the layout that last called Layout::indexSlots.
inline int slotOf[MaxSize + GroupSize];

// The first of the slots first..last that has the least delta.
inline int bestSlot(int first, int last) {
    int leastDelta = INT_MAX;
    for (int slot = first; slot <= last; slot++)
        leastDelta = std::min(leastDelta, deltaAt[slot]);
    int slot = first;
    while (deltaAt[slot] != leastDelta)
        slot++;
    return slot;
}

inline bool inLeftHalf(int slot) {
    return slot < n / 2;
}

inline int bestSlotInLeftHalf() {
    return bestSlot(0, n / 2 - 1);
}

inline int bestSlotInRightHalf() {
    return bestSlot(n / 2, n - 1);
}

struct Layout {
    // These three are indexed by slot.
    std::vector<int> order;
    std::vector<int> length;
    std::vector<int> pull;

    // Doubled, because a centre may lie at a half.
    int64_t twiceCost = INT64_MAX;

    // Computes everything else from the order.
    void rebuild() {
        length.resize(n);
        pull.resize(n);
        twiceCost = 0;

        // 1 for the facilities to the left of the slot, and -1 for the others.
        std::vector<int> side(n, -1);
        int64_t start = 0;
        for (int slot = 0; slot < n; slot++) {
            int facility = order[slot];
            const short *flowTo = flowsOf(facility);
            int netFlow = 0;
            for (int other = 0; other < n; other++)
                netFlow += side[other] * flowTo[other];
            side[facility] = 1;
            length[slot] = lengthOf[facility];
            pull[slot] = netFlow;
            twiceCost += (2 * start + length[slot]) * netFlow;
            start += length[slot];
        }
    }

    void shuffle() {
        order.resize(n);
        std::iota(order.begin(), order.end(), 0);
        for (int slot = n - 1; slot > 0; slot--)
            std::swap(order[slot], order[randomBelow(slot + 1)]);
        rebuild();
    }

    void indexSlots() const {
        for (int slot = 0; slot < n; slot++)
            slotOf[order[slot]] = slot;
    }

    // Fills deltaAt[first..last] for the facility in the slot `from`, which lies in that range.
    void scan(int from, int first, int last) const {
        const short *flowTo = flowsOf(order[from]);
        deltaAt[from] = 0;

        int ownPull = pull[from];
        int delta = 0;
        for (int slot = from + 1; slot <= last; slot++) {
            int flow = flowTo[order[slot]];
            delta += length[slot] * (ownPull + flow) - length[from] * (pull[slot] - flow);
            deltaAt[slot] = delta;
            ownPull += 2 * flow;
        }

        ownPull = pull[from];
        delta = 0;
        for (int slot = from - 1; slot >= first; slot--) {
            int flow = flowTo[order[slot]];
            delta += length[from] * (pull[slot] + flow) - length[slot] * (ownPull - flow);
            deltaAt[slot] = delta;
            ownPull -= 2 * flow;
        }
    }

    // The last scan must have been for `from`, and have covered `to`.
    void move(int from, int to) {
        int facility = order[from];
        int ownPull = pull[from];
        int step = from < to ? 1 : -1;
        const short *flowTo = flowsOf(facility);
        for (int slot = from; slot != to; slot += step) {
            int passed = order[slot + step];
            int pullChange = 2 * step * flowTo[passed];
            order[slot] = passed;
            slotOf[passed] = slot;
            length[slot] = length[slot + step];
            pull[slot] = pull[slot + step] - pullChange;
            ownPull += pullChange;
        }
        order[to] = facility;
        slotOf[facility] = to;
        length[to] = lengthOf[facility];
        pull[to] = ownPull;
        twiceCost += 2LL * deltaAt[to];
    }
};

inline bool cheaper(const Layout &a, const Layout &b) {
    return a.twiceCost < b.twiceCost;
}
