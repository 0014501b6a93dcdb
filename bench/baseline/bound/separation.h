// Finds cuts that the present point violates.
//
// Here `m` is a centre's point with both triangles filled, and with zeros on the diagonal and for the centre itself.
#pragma once
#include <algorithm>
#include <cmath>
#include <random>
#include <unordered_set>
#include <vector>

#include "relaxation.h"

constexpr double LeastViolation = 1e-5;

inline std::mt19937 generator(1);

struct Candidate {
    double violation;
    Cut cut;
};

// The largest of the values, or `floor`. It is a plain loop so that the compiler vectorises it.
inline double largest(const std::vector<double> &values, double floor) {
    double most = floor;
    for (double value : values)
        most = std::max(most, value);
    return most;
}

inline int placeOf(const std::vector<double> &values, double value) {
    return std::find(values.begin(), values.end(), value) - values.begin();
}

inline int opposingSign(double value) {
    return value > 0 ? -1 : 1;
}

// For each pair, the third facility that violates a triangle most.
inline std::vector<Candidate> findTriangles(const double *m, int r) {
    constexpr double Excluded = -9;
    std::vector<Candidate> found;
    std::vector<double> violation(n);
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            if (i == r || j == r)
                continue;
            const double *rowI = m + i * n;
            const double *rowJ = m + j * n;
            const double entryIJ = rowI[j];

            // How far below 0 the sum over the pairs can go, if i and j have the same sign or opposite ones.
            auto depthIfSame = [&](int k) { return std::fabs(rowI[k] + rowJ[k]) - entryIJ; };
            auto depthIfOpposite = [&](int k) { return std::fabs(rowI[k] - rowJ[k]) + entryIJ; };
            for (int k = 0; k < n; k++)
                violation[k] = std::max(depthIfSame(k), depthIfOpposite(k)) - 1;
            violation[i] = Excluded;
            violation[j] = Excluded;
            violation[r] = Excluded;
            double most = largest(violation, Excluded);
            if (most < LeastViolation)
                continue;

            int k = placeOf(violation, most);
            int signJ = depthIfSame(k) > depthIfOpposite(k) ? 1 : -1;
            int signK = opposingSign(rowI[k] + signJ * rowJ[k]);
            Member members[] = {{i, 1}, {j, signJ}, {k, signK}};
            found.push_back({most, Cut::of(members, 3)});
        }
    }
    return found;
}

// A local search for a cut of 5, 7 or 9 facilities.
class LargeCutSearch {
  public:
    LargeCutSearch(const double *m, int r) : m(m), r(r), field(n), gain(n) {}

    std::vector<Candidate> find(int tries) {
        std::vector<Candidate> found;
        for (int tried = 0; tried < tries; tried++) {
            startAtRandom();
            exchangeMembers();
            double violation = presentViolation();
            if (violation >= LeastViolation) {
                // Dividing by the cut's norm lets cuts of different sizes be compared.
                double norm = std::sqrt(size * (size - 1));
                found.push_back({violation / norm, Cut::of(members, size)});
            }
        }
        return found;
    }

  private:
    static constexpr int SmallestSize = 5;
    static constexpr int SizeChoices = (LargestCut - SmallestSize) / 2 + 1;
    static constexpr double LeastGain = 1e-9;
    static constexpr double Excluded = -1;

    const double *m;
    int r;
    int size = 0;
    Member members[LargestCut];

    // field[i] is the sum over the members of sign x m[member, i]: what i would add to the cut with the sign 1.
    std::vector<double> field;
    std::vector<double> gain;

    void addToField(Member member, int times) {
        for (int i = 0; i < n; i++)
            field[i] += times * member.sign * m[member.facility * n + i];
    }

    Member withBestSign(int facility) const {
        return {facility, opposingSign(field[facility])};
    }

    // A random facility that is neither the centre nor one of the first `chosen` members.
    int randomOutsider(int chosen) const {
        while (true) {
            int facility = generator() % n;
            auto isIt = [&](Member member) { return member.facility == facility; };
            if (facility != r && std::none_of(members, members + chosen, isIt))
                return facility;
        }
    }

    void startAtRandom() {
        size = SmallestSize + 2 * (generator() % SizeChoices);
        std::fill(field.begin(), field.end(), 0);
        for (int a = 0; a < size; a++) {
            members[a] = withBestSign(randomOutsider(a));
            addToField(members[a], 1);
        }
    }

    // Replaces a member by the facility that lowers the sum most, and says whether that changed anything.
    bool exchange(int a) {
        addToField(members[a], -1);
        for (int i = 0; i < n; i++)
            gain[i] = std::fabs(field[i]);
        for (int b = 0; b < size; b++) {
            if (b != a)
                gain[members[b].facility] = Excluded;
        }
        gain[r] = Excluded;

        double most = largest(gain, Excluded);
        double presentGain = -members[a].sign * field[members[a].facility];
        bool improves = most > LeastGain + presentGain;
        if (improves)
            members[a] = withBestSign(placeOf(gain, most));
        addToField(members[a], 1);
        return improves;
    }

    // Goes round the members until none of them can be replaced by a better one.
    void exchangeMembers() {
        int settled = 0;
        for (int a = 0; settled < size; a = (a + 1) % size)
            settled = exchange(a) ? 1 : settled + 1;
    }

    double presentViolation() const {
        // The field counts each pair from both ends.
        double violation = Cut::leastSum(size);
        for (int a = 0; a < size; a++)
            violation -= members[a].sign * field[members[a].facility] / 2;
        return violation;
    }
};

// Drops the idle cuts, and adds the most violated new ones.
inline void renew(std::vector<Cut> &cuts, std::vector<Candidate> found, int mostNew) {
    std::erase_if(cuts, [](const Cut &cut) { return cut.multiplier <= 0; });
    std::unordered_set<uint64_t> known;
    for (const Cut &cut : cuts)
        known.insert(cut.hash());

    auto moreViolated = [](const Candidate &a, const Candidate &b) { return a.violation > b.violation; };
    std::sort(found.begin(), found.end(), moreViolated);
    int added = 0;
    for (const Candidate &candidate : found) {
        bool isNew = known.insert(candidate.cut.hash()).second;
        if (isNew && added < mostNew) {
            cuts.push_back(candidate.cut);
            added++;
        }
    }
    std::shuffle(cuts.begin(), cuts.end(), generator);
}

inline void separate(int r, bool withLargeCuts) {
    constexpr int NewTrianglesPerFacility = 8;
    constexpr int LargeTriesPerFacility = 8;
    constexpr int NewLargeCutsPerFacility = 2;

    Centre &centre = centres[r];
    Matrix m(n * n);
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            if (i == r || j == r)
                continue;
            m[i * n + j] = centre.point[i * n + j];
            m[j * n + i] = centre.point[i * n + j];
        }
    }
    renew(centre.triangles, findTriangles(m.data(), r), NewTrianglesPerFacility * n);
    int tries = withLargeCuts ? LargeTriesPerFacility * n : 0;
    renew(centre.largeCuts, LargeCutSearch(m.data(), r).find(tries), NewLargeCutsPerFacility * n);
}
