// Judges every insertion of 16 facilities at once, with one facility in each lane.
//
// All 16 start at the far left of the row and walk to the right together, by the step that layout.h describes. Each
// lane notes its least cost on the way, and its cost at the slot where it really stands. The difference is its best
// delta.
#pragma once
#include <climits>

#include "lanes.h"
#include "layout.h"

// For each facility of the group that was last scanned, its best delta in each half of the row.
inline int bestDeltaLeft[GroupSize];
inline int bestDeltaRight[GroupSize];

// Eight facilities on their walk. Costs count from the far left.
struct Walkers {
    Lanes length;
    Lanes homeSlot;
    Lanes pull;
    Lanes cost;
    Lanes leastCost;
    Lanes costAtHome;

    void begin(int firstFacility) {
        length = load(lengthOf + firstFacility);
        homeSlot = load(slotOf + firstFacility);
        pull = subtract(broadcast(0), load(totalFlowOf + firstFacility));
        cost = broadcast(0);
        leastCost = broadcast(0);
        costAtHome = broadcast(0);
    }

    // Passes the facility in a slot, to which the walkers have the given flows.
    void pass(const Layout &layout, int slot, Lanes flow) {
        // The other's pull, averaged over before and after: the layout's own counts each walker on its home side.
        Lanes towardsHome = timesSignOf(flow, subtract(broadcast(slot), homeSlot));
        Lanes otherPull = subtract(broadcast(layout.pull[slot]), towardsHome);

        pull = add(pull, flow);
        Lanes ownChange = multiply(broadcast(layout.length[slot]), pull);
        Lanes otherChange = multiply(length, otherPull);
        cost = add(cost, subtract(ownChange, otherChange));
        pull = add(pull, flow);

        leastCost = least(leastCost, cost);
        costAtHome = choose(equal(broadcast(slot), homeSlot), cost, costAtHome);
    }
};

// Scans the facilities firstFacility to firstFacility + 15. The layout's slots must be indexed.
inline void scanGroup(const Layout &layout, int firstFacility) {
    constexpr int Vectors = GroupSize / LaneCount;
    Walkers walkers[Vectors];
    for (int v = 0; v < Vectors; v++)
        walkers[v].begin(firstFacility + LaneCount * v);

    auto walk = [&](int firstSlot, int endSlot) {
        for (int slot = firstSlot; slot < endSlot; slot++) {
            const short *flowTo = flowsOf(layout.order[slot]) + firstFacility;
            for (int v = 0; v < Vectors; v++)
                walkers[v].pass(layout, slot, loadWidened(flowTo + LaneCount * v));
        }
    };

    walk(0, n / 2);
    Lanes leastCostLeft[Vectors];
    for (int v = 0; v < Vectors; v++) {
        leastCostLeft[v] = walkers[v].leastCost;
        walkers[v].leastCost = broadcast(INT_MAX);
    }
    walk(n / 2, n);
    for (int v = 0; v < Vectors; v++) {
        store(bestDeltaLeft + LaneCount * v, subtract(leastCostLeft[v], walkers[v].costAtHome));
        store(bestDeltaRight + LaneCount * v, subtract(walkers[v].leastCost, walkers[v].costAtHome));
    }
}
