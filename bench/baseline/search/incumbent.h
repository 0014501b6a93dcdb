// The best layout so far, and when to stop looking for a better one.
#pragma once
#include "../clock.h"
#include "layout.h"

inline Layout incumbent;
inline double secondsToIncumbent;
inline double timeLimit = 1;
inline double targetCost = -1;

inline void offer(const Layout &layout) {
    if (cheaper(layout, incumbent)) {
        incumbent = layout;
        secondsToIncumbent = elapsedSeconds();
    }
}

inline bool mayGoOn() {
    return elapsedSeconds() < timeLimit && incumbent.twiceCost > 2 * targetCost;
}
