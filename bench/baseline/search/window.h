// Puts a window of neighbouring slots in its best order, by a dynamic program over the window's subsets.
// A set is a mask, with one bit for each slot of the window.
#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>

#include "descent.h"
#include "layout.h"
#include "sets.h"

constexpr int MemberBits = 4;
constexpr int MaxWindow = 1 << MemberBits;
constexpr int MaxWindowSets = 1 << MaxWindow;

// A cost and a member in one number, so that a single minimum finds the least cost and who gave it.
inline int64_t packChoice(int64_t twiceCost, int member) {
    return twiceCost * MaxWindow + member;
}

inline int64_t costOfChoice(int64_t choice) {
    return choice >> MemberBits;
}

inline int memberOfChoice(int64_t choice) {
    return choice & (MaxWindow - 1);
}

// Says whether it improved the layout.
inline bool solveWindow(Layout &layout, int firstSlot, int width) {
    // For each set, when it fills the left of the window: its least cost, and its last member in that order,
    // the pull of every member if just this set is to its left, and the set's length.
    static std::vector<int64_t> leastCost(MaxWindowSets);
    static std::vector<uint8_t> lastMember(MaxWindowSets);
    static int pullAfter[MaxWindowSets][MaxWindow];
    static int setLength[MaxWindowSets];

    const int *length = &layout.length[firstSlot];
    int facilityOf[MaxWindow];
    int twiceFlow[MaxWindow][MaxWindow] = {};
    int64_t presentCost = 0;
    int start = 0;
    for (int a = 0; a < width; a++) {
        int pull = layout.pull[firstSlot + a];
        facilityOf[a] = layout.order[firstSlot + a];
        for (int b = 0; b < width; b++)
            twiceFlow[a][b] = 2 * flowsOf(facilityOf[a])[layout.order[firstSlot + b]];
        pullAfter[0][a] = pull;
        for (int b = 0; b < a; b++)
            pullAfter[0][a] -= twiceFlow[a][b];
        presentCost += (2LL * start + length[a]) * pull;
        start += length[a];
    }

    int everyone = (1 << width) - 1;
    for (int set = 1; set <= everyone; set++) {
        int lowest = lowestMember(set);
        int others = withoutLowest(set);
        setLength[set] = setLength[others] + length[lowest];
        for (int b = 0; b < MaxWindow; b++)
            pullAfter[set][b] = pullAfter[others][b] + twiceFlow[lowest][b];

        int64_t bestChoice = INT64_MAX;
        for (int untried = set; untried != 0; untried = withoutLowest(untried)) {
            int last = lowestMember(untried);
            int64_t twiceCentre = 2LL * setLength[set] - length[last];
            int64_t cost = leastCost[without(set, last)] + twiceCentre * pullAfter[set][last];
            bestChoice = std::min(bestChoice, packChoice(cost, last));
        }
        leastCost[set] = costOfChoice(bestChoice);
        lastMember[set] = memberOfChoice(bestChoice);
    }
    if (leastCost[everyone] >= presentCost)
        return false;

    layout.twiceCost += leastCost[everyone] - presentCost;
    int set = everyone;
    for (int slot = firstSlot + width - 1; slot >= firstSlot; slot--) {
        int last = lastMember[set];
        layout.order[slot] = facilityOf[last];
        layout.length[slot] = lengthOf[facilityOf[last]];
        layout.pull[slot] = pullAfter[set][last];
        set = without(set, last);
    }
    return true;
}

// Slides a window along the row, and descends after it, until neither improves the layout.
inline void polish(Layout &layout, int width) {
    constexpr int Stride = 3;
    width = std::min(width, n);
    int lastStart = n - width;
    bool improved = true;
    while (improved) {
        improved = false;
        for (int start = 0; start < lastStart + Stride; start += Stride)
            improved |= solveWindow(layout, std::min(start, lastStart), width);
        if (improved)
            descend(layout);
    }
}
