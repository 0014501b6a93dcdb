// Times the two ways of judging insertions.
#pragma once
#include <cstdio>

#include "../clock.h"
#include "lane_scan.h"
#include "layout.h"

// Stops the compiler from dropping stores that nothing reads.
inline void keepStores() {
    asm volatile("" ::: "memory");
}

// Repeats a pass, which judges all n x n insertions, for the given time.
template <class Pass> double nanosecondsPerMove(double seconds, Pass pass) {
    double start = elapsedSeconds();
    double passes = 0;
    while (elapsedSeconds() - start < seconds) {
        pass();
        keepStores();
        passes++;
    }
    double moves = passes * n * n;
    return (elapsedSeconds() - start) * 1e9 / moves;
}

inline void printScanTimes(double seconds) {
    Layout layout;
    layout.shuffle();
    layout.indexSlots();
    double scalar = nanosecondsPerMove(seconds / 2, [&] {
        for (int slot = 0; slot < n; slot++)
            layout.scan(slot, 0, n - 1);
    });
    double lanes = nanosecondsPerMove(seconds / 2, [&] {
        for (int first = 0; first < n; first += GroupSize)
            scanGroup(layout, first);
    });
    std::printf("{\"scalar_ns\": %.3f, \"avx2_ns\": %.3f}\n", scalar, lanes);
}
