// Local search by insertions. A function that returns a bool says whether it improved the layout.
#pragma once
#include <algorithm>

#include "lane_scan.h"
#include "layout.h"

// Moves the facility in a slot to its best slot within reach.
inline bool improveSlot(Layout &layout, int from, int reach) {
    int first = std::max(0, from - reach);
    int last = std::min(n - 1, from + reach);
    layout.scan(from, first, last);
    int to = bestSlot(first, last);
    if (deltaAt[to] >= 0)
        return false;
    layout.move(from, to);
    return true;
}

inline bool nearPass(Layout &layout) {
    constexpr int Reach = 6;
    bool improved = false;
    for (int slot = 0; slot < n; slot++)
        improved |= improveSlot(layout, slot, Reach);
    return improved;
}

// The lane scan picks out the facilities that can gain. Each is scanned again, as earlier moves change its deltas.
inline bool farPass(Layout &layout) {
    bool improved = false;
    layout.indexSlots();
    for (int first = 0; first < n; first += GroupSize) {
        scanGroup(layout, first);
        for (int lane = 0; lane < GroupSize && first + lane < n; lane++) {
            if (std::min(bestDeltaLeft[lane], bestDeltaRight[lane]) < 0)
                improved |= improveSlot(layout, slotOf[first + lane], n);
        }
    }
    return improved;
}

inline void descendNearby(Layout &layout) {
    bool improved = true;
    while (improved)
        improved = nearPass(layout);
}

// Goes on until no insertion improves the layout.
inline void descend(Layout &layout) {
    do {
        descendNearby(layout);
    } while (farPass(layout));
}
