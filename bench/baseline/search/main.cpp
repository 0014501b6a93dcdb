// The baseline for the searches and the small proofs: one thread, AVX2.
//
// It is meant for the public instances. Flows must fit 16 bits and deltas 32, and nothing checks that they do.
#include <cstdio>
#include <cstdlib>
#include <string>

#include "anneal.h"
#include "els.h"
#include "memetic.h"
#include "scan_timing.h"
#include "subset_program.h"

constexpr const char *Usage = R"(usage: search METHOD FILE [SECONDS [SEED [TARGET]]]
Reads a classic file of whole numbers, and prints one line of JSON. The methods are:
  els      the enhanced local search of 2008, with 10 starts
  anneal   simulated annealing by insertions
  memetic  a population search with an AVX2 scan and exact windows
  exact    the optimal cost, for 11 to 32 facilities
  scan     the nanoseconds to judge one insertion, scalar and with AVX2)";

static void printIncumbent() {
    std::printf("{\"cost\": %.1f, \"seconds\": %.6f, \"seconds_to_best\": %.6f, \"order\": [",
                incumbent.twiceCost / 2.0, elapsedSeconds(), secondsToIncumbent);
    for (int slot = 0; slot < n; slot++)
        std::printf("%s%d", slot == 0 ? "" : ", ", incumbent.order[slot] + 1);
    std::puts("]}");
}

static void printOptimalCost() {
    if (n < subsets::LeastSize || n > subsets::MostSize)
        fail(Usage);
    double cost = subsets::optimalCost();
    std::printf("{\"cost\": %.1f, \"seconds\": %.6f}\n", cost, elapsedSeconds());
}

static void search(const std::string &method) {
    if (method == "els")
        enhancedLocalSearch();
    else if (method == "anneal")
        anneal();
    else if (method == "memetic")
        MemeticSearch().run();
    else
        fail(Usage);
    printIncumbent();
}

int main(int count, char **arguments) {
    if (count < 3)
        fail(Usage);
    std::string method = arguments[1];
    readProblem(arguments[2]);
    if (count > 3)
        timeLimit = std::atof(arguments[3]);
    if (count > 4)
        seedRandom(std::atoll(arguments[4]));
    if (count > 5)
        targetCost = std::atof(arguments[5]);

    // The first call starts the clock, so reading is left out.
    elapsedSeconds();
    if (method == "scan")
        printScanTimes(timeLimit);
    else if (method == "exact")
        printOptimalCost();
    else
        search(method);
}
