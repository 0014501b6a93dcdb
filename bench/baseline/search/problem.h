// The instance. It is global, and its arrays have fixed addresses, which leaves the hot loops more registers.
#pragma once
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "../classic_file.h"

constexpr int MaxSize = 4096;

// The lane scan takes this many facilities at once. Arrays are padded by as many, so it may read past the last one.
constexpr int GroupSize = 16;

inline int n;
inline int lengthOf[MaxSize + GroupSize];
inline int totalFlowOf[MaxSize + GroupSize];

// Symmetric, row by row, with a diagonal of zeros.
inline std::vector<short> flows;

inline const short *flowsOf(int facility) {
    return &flows[facility * n];
}

inline void readProblem(const char *path) {
    ClassicFile file(path);
    n = file.readSize(2, MaxSize);
    for (int a = 0; a < n; a++)
        lengthOf[a] = file.readNumber();
    flows.resize(n * n + GroupSize);
    for (int at = 0; at < n * n; at++)
        flows[at] = file.readNumber();

    // Some files fill only one triangle.
    for (int a = 0; a < n; a++) {
        flows[a * n + a] = 0;
        for (int b = 0; b < a; b++) {
            short flow = std::max(flows[a * n + b], flows[b * n + a]);
            flows[a * n + b] = flow;
            flows[b * n + a] = flow;
        }
    }
    for (int a = 0; a < n; a++)
        totalFlowOf[a] = std::accumulate(flowsOf(a), flowsOf(a) + n, 0);
}
