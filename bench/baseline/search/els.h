// Amaral's enhanced local search of 2008, as the paper has it: the cost of every neighbour is computed in full.
#pragma once
#include <cstdlib>
#include <utility>
#include <vector>

#include "incumbent.h"
#include "layout.h"

using Order = std::vector<int>;

// Four times the cost: centres are doubled, and each pair counts twice, which makes the loop easy to vectorise.
inline int scaledCost(const Order &order) {
    int twiceCentre[MaxSize];
    int start = 0;
    for (int facility : order) {
        twiceCentre[facility] = 2 * start + lengthOf[facility];
        start += lengthOf[facility];
    }
    int sum = 0;
    for (int a = 0; a < n; a++) {
        for (int b = 0; b < n; b++)
            sum += flows[a * n + b] * std::abs(twiceCentre[a] - twiceCentre[b]);
    }
    return sum;
}

enum class Take { Best, First };

// Makes the best swap of two facilities, or the first that improves, and says whether there was one.
inline bool improveBySwap(Order &order, int &cost, Take take) {
    int bestLeft = -1;
    int bestRight = -1;
    auto goesOn = [&] { return take == Take::Best || bestLeft < 0; };
    for (int left = 0; left < n && goesOn(); left++) {
        for (int right = left + 1; right < n && goesOn(); right++) {
            std::swap(order[left], order[right]);
            int swappedCost = scaledCost(order);
            if (swappedCost < cost) {
                cost = swappedCost;
                bestLeft = left;
                bestRight = right;
            }
            std::swap(order[left], order[right]);
        }
    }
    if (bestLeft < 0)
        return false;
    std::swap(order[bestLeft], order[bestRight]);
    return true;
}

inline void descendBySwaps(Order &order, Take take) {
    int cost = scaledCost(order);
    bool improved = true;
    while (improved)
        improved = improveBySwap(order, cost, take);
}

// Makes the first 3-cycle that improves, and says whether there was one.
inline bool improveByCycle(Order &order) {
    int cost = scaledCost(order);
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            for (int k = j + 1; k < n; k++) {
                // Two rotations give the two 3-cycles, and the third restores the order.
                for (int rotation = 1; rotation <= 3; rotation++) {
                    std::swap(order[i], order[j]);
                    std::swap(order[j], order[k]);
                    if (rotation < 3 && scaledCost(order) < cost)
                        return true;
                }
            }
        }
    }
    return false;
}

inline void descendByCycles(Order &order) {
    bool improved = true;
    while (improved)
        improved = improveByCycle(order);
}

inline void offerOrder(const Order &order) {
    Layout layout;
    layout.order = order;
    layout.rebuild();
    offer(layout);
}

// Runs the paper's three chains from each random start: bi2+fi3, fi2+fi3 and fi3+bi2.
inline void enhancedLocalSearch() {
    constexpr int Starts = 10;
    for (int started = 0; started < Starts; started++) {
        Layout start;
        start.shuffle();
        for (Take take : {Take::Best, Take::First}) {
            Order order = start.order;
            descendBySwaps(order, take);
            descendByCycles(order);
            offerOrder(order);
        }
        Order order = start.order;
        descendByCycles(order);
        descendBySwaps(order, Take::Best);
        offerOrder(order);
    }
}
