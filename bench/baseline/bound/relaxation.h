// The relaxation: one matrix for each facility.
//
// Seen from a centre r, every other facility i is on a side, s(i) = 1 or -1. With M[r][i, j] = s(i) s(j), the cost is
//
//     sum over pairs of flow[i, j] x (length[i] + length[j]) / 2
//       + sum over centres r and pairs of length[r] x flow[i, j] x (1 - M[r][i, j]) / 2
//
// The relaxation keeps three things that hold for every layout:
//   1. Of three facilities one is in the middle: M[i][j, k] + M[j][i, k] + M[k][i, j] = 1.
//   2. Each M[r] is positive semidefinite, with a diagonal of ones.
//   3. The cuts of cut.h.
#pragma once
#include <algorithm>
#include <cmath>
#include <vector>

#include "../classic_file.h"
#include "cut.h"

// n x n, row by row. Unless a function says otherwise, only the upper triangle is used.
using Matrix = std::vector<double>;

struct Centre {
    // The coefficients of M in the cost.
    Matrix cost;
    // The present M.
    Matrix point;
    // The point less a step along the cost, on its way to being projected on the constraints.
    Matrix trial;
    // The multiplier of the semidefinite constraint.
    Matrix coneMultiplier;
    // What is left of step x cost once the multipliers are subtracted.
    Matrix reducedCost;

    std::vector<Cut> triangles;
    std::vector<Cut> largeCuts;
};

inline int n;
inline std::vector<Centre> centres;
inline double constantCost;

// The step of the proximal point method. Every multiplier is held multiplied by it.
inline double step;

inline void readRelaxation(const char *path) {
    // A large cut needs room to choose its members, and a cut holds each of them in a byte.
    constexpr int LeastSize = 12;
    constexpr int MostSize = 255;
    // The step for costs whose root mean square is 1.
    constexpr double UnitStep = 2;

    ClassicFile file(path);
    n = file.readSize(LeastSize, MostSize);
    std::vector<double> lengths(n);
    for (double &length : lengths)
        length = file.readNumber();
    Matrix flows(n * n);
    for (double &flow : flows)
        flow = file.readNumber();

    Matrix zero(n * n);
    centres.assign(n, {zero, zero, zero, zero, zero, {}, {}});
    double sumOfSquares = 0;
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            // Some files fill only one triangle.
            double flow = flows[i * n + j] != 0 ? flows[i * n + j] : flows[j * n + i];
            constantCost += flow * (lengths[i] + lengths[j]) / 2;
            for (int r = 0; r < n; r++) {
                if (r == i || r == j)
                    continue;
                double half = lengths[r] * flow / 2;
                constantCost += half;
                sumOfSquares += half * half;
                centres[r].cost[i * n + j] = -half;
                centres[r].point[i * n + j] = 1.0 / 3;
            }
        }
    }
    double coefficients = n * (n - 1.0) * (n - 2) / 2;
    step = UnitStep / std::sqrt(sumOfSquares / coefficients);
}
