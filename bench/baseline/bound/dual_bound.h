// The lower bound that the present multipliers give. It is valid whether or not they have converged.
#pragma once
#include <algorithm>

#include "relaxation.h"

// Computes a centre's reduced cost, and adds what its multipliers are worth to the sum.
inline void subtractMultipliers(int r, double &sum) {
    Centre &centre = centres[r];
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++)
            centre.reducedCost[i * n + j] = step * centre.cost[i * n + j] - centre.coneMultiplier[i * n + j];
        if (i != r)
            sum -= centre.coneMultiplier[i * n + i] / 2;
    }
    for (const auto *cuts : {&centre.triangles, &centre.largeCuts}) {
        for (const Cut &cut : *cuts) {
            sum += cut.multiplier * Cut::leastSum(cut.size);
            cut.forEachPair(n, [&](int at, int sign) { centre.reducedCost[at] -= cut.multiplier * sign; });
        }
    }
}

// Subtracts the multipliers from the cost, and gives each triple its cheapest middle facility.
inline double dualBound() {
    double sum = 0;
    for (int r = 0; r < n; r++)
        subtractMultipliers(r, sum);
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            for (int k = j + 1; k < n; k++) {
                double aroundI = centres[i].reducedCost[j * n + k];
                double aroundJ = centres[j].reducedCost[i * n + k];
                double aroundK = centres[k].reducedCost[i * n + j];
                // The middle one's entry of M is -1, and the other two are 1.
                sum += aroundI + aroundJ + aroundK - 2 * std::max({aroundI, aroundJ, aroundK});
            }
        }
    }
    return constantCost + sum / step;
}

// Rebuilds the trial points from the reduced costs that dualBound left, or rounding errors would pile up in them.
inline void rebuildTrialPoints() {
    for (Centre &centre : centres) {
        for (int at = 0; at < n * n; at++)
            centre.trial[at] = centre.point[at] - centre.reducedCost[at];
    }
}
