// Simulated annealing by random insertions, each judged in O(n): the usual method of the literature.
#pragma once
#include <algorithm>
#include <cmath>
#include <vector>

#include "descent.h"
#include "incumbent.h"

// The unit of all temperatures: the median cost of sending a facility to the other half of a local optimum.
inline double temperatureUnit() {
    Layout layout;
    layout.shuffle();
    descend(layout);
    offer(layout);

    std::vector<int> rises;
    for (int slot = 0; slot < n; slot++) {
        layout.scan(slot, 0, n - 1);
        int across = inLeftHalf(slot) ? bestSlotInRightHalf() : bestSlotInLeftHalf();
        rises.push_back(deltaAt[across]);
    }
    std::sort(rises.begin(), rises.end());
    return std::max(1, rises[n / 2]);
}

inline void randomSweep(Layout &layout, double temperature) {
    constexpr int TriesPerFacility = 3;
    for (int tried = 0; tried < TriesPerFacility * n; tried++) {
        int from = randomBelow(n);
        int to = randomBelow(n);
        layout.scan(from, std::min(from, to), std::max(from, to));
        if (deltaAt[to] < randomAllowedRise(temperature))
            layout.move(from, to);
    }
}

// Anneals one random layout after another, each for twice as long as the one before.
inline void anneal() {
    constexpr int FirstSweeps = 100;
    constexpr double StartTemperature = 0.3;
    constexpr double EndOverStart = 1 / 300.0;

    double unit = temperatureUnit();
    for (int sweeps = FirstSweeps; mayGoOn(); sweeps *= 2) {
        Layout layout;
        layout.shuffle();
        for (int sweep = 0; sweep < sweeps && mayGoOn(); sweep++) {
            double progress = static_cast<double>(sweep) / sweeps;
            randomSweep(layout, unit * StartTemperature * std::pow(EndOverStart, progress));
        }
        descend(layout);
        offer(layout);
    }
}
