// The baseline for lower bounds: one thread, with OpenBLAS for the eigenvalues. relaxation.h states the problem.
//
// The bound that it prints is in floating point. Only its certificate, once checked, is a proof.
#include <cblas.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "../clock.h"
#include "certificate.h"
#include "dual_bound.h"
#include "proximal_step.h"
#include "separation.h"

constexpr const char *Usage = R"(usage: bound FILE COST SECONDS [GAP [CERTIFICATE]]
Reads a classic file of whole numbers, with 12 to 255 facilities. COST is that of a known layout.
It stops after SECONDS, or when the bound is within the share GAP of COST, or when it proves COST optimal.
It prints one line of JSON, and its progress on standard error.)";

constexpr int StepsPerRound = 10;
constexpr int LargeCutsFromStep = 50;

// The costs of two layouts differ by a whole number, so a bound that is less than 1 below a cost proves it.
constexpr double ProvingDistance = 0.9;

// Prints a line each time that the running time has doubled.
static void showProgress(int steps, double bound, double cost) {
    static double nextSeconds = 0.5;
    double seconds = elapsedSeconds();
    if (seconds < nextSeconds)
        return;
    nextSeconds = 2 * seconds;
    std::fprintf(stderr, "%7.1f s  iteration %5d  gap %.5f %%\n", seconds, steps, 100 * (1 - bound / cost));
}

int main(int count, char **arguments) {
    if (count < 4)
        fail(Usage);
    // The first call starts the clock.
    elapsedSeconds();
    openblas_set_num_threads(1);
    readRelaxation(arguments[1]);
    double cost = std::atof(arguments[2]);
    double timeLimit = std::atof(arguments[3]);
    double gap = count > 4 ? std::atof(arguments[4]) : 0;
    double enough = cost - std::max(ProvingDistance, gap * cost);

    int steps = 0;
    double bound = dualBound();
    while (bound < enough && elapsedSeconds() < timeLimit) {
        rebuildTrialPoints();
        if (steps > 0) {
            for (int r = 0; r < n; r++)
                separate(r, steps >= LargeCutsFromStep);
        }
        for (int k = 0; k < StepsPerRound; k++)
            proximalStep();
        steps += StepsPerRound;
        bound = dualBound();
        showProgress(steps, bound, cost);
    }

    bool proved = bound >= cost - ProvingDistance;
    std::printf("{\"lower_bound\":%.3f,\"proved\":%s,\"iterations\":%d,\"seconds\":%.3f}\n", bound,
                proved ? "true" : "false", steps, elapsedSeconds());
    if (count > 5)
        CertificateWriter::write(arguments[5]);
}
