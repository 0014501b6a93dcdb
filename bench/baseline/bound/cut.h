// An odd number of signs cannot sum to 0. So for an odd number of facilities, each with a sign of its own,
//
//     (sum of sign x side)^2 >= 1,  that is,  sum over their pairs of sign x sign x M[a, b] >= -(size - 1) / 2
#pragma once
#include <algorithm>
#include <compare>
#include <cstdint>

constexpr int LargestCut = 9;

struct Member {
    int facility;
    int sign;

    auto operator<=>(const Member &) const = default;
};

struct Cut {
    // The facilities are sorted, and the first sign is 1.
    uint8_t size;
    uint8_t facility[LargestCut];
    int8_t sign[LargestCut];
    double multiplier;

    // Sorts the members.
    static Cut of(Member *members, int size) {
        std::sort(members, members + size);
        Cut cut{};
        cut.size = size;
        for (int a = 0; a < size; a++) {
            cut.facility[a] = members[a].facility;
            cut.sign[a] = members[a].sign * members[0].sign;
        }
        return cut;
    }

    // The least that the sum over the pairs may be.
    static int leastSum(int size) {
        return -(size / 2);
    }

    // Calls visit(place in an n x n matrix, product of the signs) for each pair.
    template <class Visit> void forEachPair(int n, Visit visit) const {
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++)
                visit(facility[a] * n + facility[b], sign[a] * sign[b]);
        }
    }

    uint64_t hash() const {
        constexpr uint64_t GoldenRatio = 0x9E3779B97F4A7C15;
        uint64_t mixed = 0;
        for (int a = 0; a < size; a++) {
            int code = 2 * facility[a] + (sign[a] == sign[0]) + 1;
            mixed = (mixed + code) * GoldenRatio;
            mixed ^= mixed >> 29;
        }
        return mixed;
    }
};
