// One step of the proximal point method. Its projection on the constraints is one round of Dykstra's algorithm.
#pragma once
#include <cblas.h>

#include <algorithm>
#include <cmath>

#include "eigenpairs.h"
#include "relaxation.h"

// Takes the old multiplier out of the trial point, and keeps the positive eigenvalues of what is left.
inline void projectOnCone(int r) {
    static Matrix unprojected(n * n);
    static Matrix factor(n * n);
    Centre &centre = centres[r];
    for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
            int at = i * n + j;
            double entry = (i == r || j == r) ? 0 : centre.trial[at] - centre.coneMultiplier[at];
            unprojected[at] = entry;
            centre.coneMultiplier[at] = -entry;
        }
    }

    int rank = 0;
    forEachEigenpair(unprojected, [&](double value, const double *vector) {
        if (value <= 0)
            return;
        for (int i = 0; i < n; i++)
            factor[rank * n + i] = vector[i] * std::sqrt(value);
        rank++;
    });

    // trial = transpose(factor) x factor. The new multiplier is what the projection has added.
    cblas_dsyrk(CblasRowMajor, CblasUpper, CblasTrans, n, rank, 1, factor.data(), n, 0, centre.trial.data(), n);
    for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++)
            centre.coneMultiplier[i * n + j] += centre.trial[i * n + j];
    }
}

// Makes the three entries of each triple sum to 1, and the diagonals 1.
inline void projectOnTriples() {
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            for (int k = j + 1; k < n; k++) {
                double &aroundI = centres[i].trial[j * n + k];
                double &aroundJ = centres[j].trial[i * n + k];
                double &aroundK = centres[k].trial[i * n + j];
                double shift = (1 - aroundI - aroundJ - aroundK) / 3;
                aroundI += shift;
                aroundJ += shift;
                aroundK += shift;
            }
        }
    }
    for (int r = 0; r < n; r++) {
        for (int i = 0; i < n; i++)
            centres[r].trial[i * n + i] = i == r ? 0 : 1;
    }
}

// As projectOnCut, written out, because most cuts are triangles.
inline void projectOnTriangle(Cut &cut, double *trial) {
    double &entry01 = trial[cut.facility[0] * n + cut.facility[1]];
    double &entry02 = trial[cut.facility[0] * n + cut.facility[2]];
    double &entry12 = trial[cut.facility[1] * n + cut.facility[2]];
    double sign1 = cut.sign[1];
    double sign2 = cut.sign[2];
    double violation = -1 - sign1 * entry01 - sign2 * entry02 - sign1 * sign2 * entry12;
    double change = std::max(-cut.multiplier, violation / 3);
    cut.multiplier += change;
    entry01 += change * sign1;
    entry02 += change * sign2;
    entry12 += change * sign1 * sign2;
}

// Spreads the violation over the cut's pairs. A cut with slack gives back what it added, until its multiplier is 0.
inline void projectOnCut(Cut &cut, double *trial) {
    double violation = Cut::leastSum(cut.size);
    cut.forEachPair(n, [&](int at, int sign) { violation -= sign * trial[at]; });
    int orderedPairs = cut.size * (cut.size - 1);
    double change = std::max(-cut.multiplier, 2 * violation / orderedPairs);
    if (change == 0)
        return;
    cut.multiplier += change;
    cut.forEachPair(n, [&](int at, int sign) { trial[at] += change * sign; });
}

inline void projectOnCuts(Centre &centre) {
    double *trial = centre.trial.data();
    for (Cut &cut : centre.triangles)
        projectOnTriangle(cut, trial);
    for (Cut &cut : centre.largeCuts)
        projectOnCut(cut, trial);
}

// Moves the point to its projection and somewhat past it. The trial point moves along.
inline void movePoint(Centre &centre) {
    constexpr double Overrelaxation = 1.5;
    for (int at = 0; at < n * n; at++) {
        double move = Overrelaxation * (centre.trial[at] - centre.point[at]);
        centre.point[at] += move;
        centre.trial[at] += move;
    }
}

// Kept out of main, which the compiler treats as code that runs only once.
[[gnu::noinline]] inline void proximalStep() {
    constexpr int Sweeps = 3;
    projectOnTriples();
    for (int r = 0; r < n; r++)
        projectOnCone(r);
    for (int sweep = 0; sweep < Sweeps; sweep++) {
        projectOnTriples();
        for (Centre &centre : centres)
            projectOnCuts(centre);
    }
    projectOnTriples();
    for (Centre &centre : centres)
        movePoint(centre);
}
