#pragma once
#include <chrono>

// The seconds since the first call.
inline double elapsedSeconds() {
    static const auto start = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
