// A memetic search. Each child is annealed with the lane scan, and the best ones are polished by exact windows.
#pragma once
#include <algorithm>
#include <cmath>
#include <vector>

#include "anneal.h"
#include "descent.h"
#include "incumbent.h"
#include "window.h"

// Offers each facility its best slot in the other half of the row, against the best in its own half.
inline void sidePass(Layout &layout, double temperature) {
    // A rise of so many temperatures is all but never taken, and is not worth a random number.
    constexpr double HopelessRise = 8;

    layout.indexSlots();
    for (int first = 0; first < n; first += GroupSize) {
        scanGroup(layout, first);
        for (int lane = 0; lane < GroupSize && first + lane < n; lane++) {
            int from = slotOf[first + lane];
            double riseToRight = static_cast<double>(bestDeltaRight[lane]) - bestDeltaLeft[lane];
            double rise = (inLeftHalf(from) ? 1.0 : -1.0) * riseToRight;
            if (rise > HopelessRise * temperature)
                continue;
            double allowed = randomAllowedRise(temperature);
            if (rise >= allowed)
                continue;

            // Earlier moves in this group have changed the deltas.
            layout.scan(from, 0, n - 1);
            int ownSide = bestSlotInLeftHalf();
            int otherSide = bestSlotInRightHalf();
            if (!inLeftHalf(from))
                std::swap(ownSide, otherSide);
            bool crosses = deltaAt[otherSide] - deltaAt[ownSide] < allowed;
            layout.move(from, crosses ? otherSide : ownSide);
        }
    }
}

inline std::vector<int> slotsIn(const Layout &layout) {
    std::vector<int> slots(n);
    for (int slot = 0; slot < n; slot++)
        slots[layout.order[slot]] = slot;
    return slots;
}

// Each facility takes its slot from one parent or the other. The second is mirrored if it then agrees better.
inline Layout crossover(const Layout &mother, const Layout &father) {
    std::vector<int> inMother = slotsIn(mother);
    std::vector<int> inFather = slotsIn(father);
    auto fromMiddle = [](int slot) { return 2 * slot - n + 1; };
    int64_t agreement = 0;
    for (int a = 0; a < n; a++)
        agreement += fromMiddle(inMother[a]) * fromMiddle(inFather[a]);

    std::vector<double> key(n);
    for (int a = 0; a < n; a++) {
        int fatherSlot = agreement < 0 ? n - 1 - inFather[a] : inFather[a];
        double tieBreak = randomUnit();
        bool takesAfterMother = randomBits() % 2 == 1;
        key[a] = tieBreak + (takesAfterMother ? inMother[a] : fatherSlot);
    }
    Layout child = mother;
    std::sort(child.order.begin(), child.order.end(), [&](int a, int b) { return key[a] < key[b]; });
    child.rebuild();
    return child;
}

class MemeticSearch {
  public:
    // Evolves one fresh population after another. Now and then their winners form a population of their own.
    void run() {
        while (mayGoOn()) {
            Population population = freshPopulation();
            winners.push_back(evolve(population));
            if (winners.size() % EpochsPerFinal == 0)
                holdFinal();
        }
    }

  private:
    using Population = std::vector<Layout>;

    static constexpr int PopulationSize = 16;
    static constexpr int EpochsPerFinal = 5;
    static constexpr size_t MostFinalists = 20;
    static constexpr int IdleChildrenPerMember = 2;
    static constexpr int CoolingSweeps = 15;

    // In temperature units. The last two are differences of doubled costs.
    static constexpr double FreshTemperature = 0.3;
    static constexpr double ChildTemperature = 0.15;
    static constexpr double EndTemperature = 0.03;
    static constexpr double NearTheBest = 0.02;
    static constexpr double RealProgress = 0.01;

    static constexpr int WideWindowsFromSize = 150;
    static constexpr int NarrowWindow = 8;
    static constexpr int WideWindow = 11;
    static constexpr int FinalWindow = 15;

    double unit = temperatureUnit();
    Population winners;

    void improve(Layout &layout, double startTemperature) const {
        descendNearby(layout);
        for (int sweep = 0; sweep < CoolingSweeps; sweep++) {
            double progress = static_cast<double>(sweep) / CoolingSweeps;
            double cooling = std::pow(EndTemperature / startTemperature, progress);
            sidePass(layout, unit * startTemperature * cooling);
            nearPass(layout);
        }
        descend(layout);

        int64_t excess = layout.twiceCost - incumbent.twiceCost;
        if (excess < NearTheBest * unit && excess != 0)
            polish(layout, n < WideWindowsFromSize ? NarrowWindow : WideWindow);
        offer(layout);
    }

    Population freshPopulation() const {
        Population population(PopulationSize);
        for (Layout &layout : population) {
            if (!mayGoOn())
                break;
            layout.shuffle();
            farPass(layout);
            improve(layout, FreshTemperature);
        }
        return population;
    }

    // Breeds until the population stalls, and returns its best member. A child replaces the worst one.
    Layout evolve(Population &population) const {
        int size = population.size();
        for (int idle = 0; idle < IdleChildrenPerMember * size && mayGoOn(); idle++) {
            int mother = randomBelow(size);
            int father = (mother + 1 + randomBelow(size - 1)) % size;
            Layout child = crossover(population[mother], population[father]);
            improve(child, ChildTemperature);

            Layout &worst = *std::max_element(population.begin(), population.end(), cheaper);
            auto costsTheSame = [&](const Layout &member) { return member.twiceCost == child.twiceCost; };
            bool isTwin = std::any_of(population.begin(), population.end(), costsTheSame);
            if (isTwin || !cheaper(child, worst))
                continue;
            if (worst.twiceCost - child.twiceCost > RealProgress * unit)
                idle = 0;
            worst = child;
        }
        return *std::min_element(population.begin(), population.end(), cheaper);
    }

    void holdFinal() {
        std::sort(winners.begin(), winners.end(), cheaper);
        Population finalists(winners.begin(), winners.begin() + std::min(winners.size(), MostFinalists));
        winners[0] = evolve(finalists);
        if (mayGoOn()) {
            polish(winners[0], FinalWindow);
            offer(winners[0]);
        }
    }
};
