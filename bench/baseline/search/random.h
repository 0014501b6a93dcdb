// Random numbers, by the SplitMix64 generator.
#pragma once
#include <cmath>
#include <cstdint>

inline uint64_t randomState;

inline void seedRandom(uint64_t seed) {
    constexpr uint64_t Spread = 0x2545F4914F6CDD1D;
    randomState = seed * Spread;
}

inline uint64_t randomBits() {
    randomState += 0x9E3779B97F4A7C15;
    uint64_t bits = randomState;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31);
}

// A whole number from 0 to bound - 1. It scales 32 random bits, which avoids a division.
inline int randomBelow(int bound) {
    uint64_t fraction = static_cast<uint32_t>(randomBits());
    return (fraction * bound) >> 32;
}

// A number strictly between 0 and 1, from as many bits as a double holds.
inline double randomUnit() {
    constexpr int Bits = 53;
    uint64_t numerator = randomBits() >> (64 - Bits);
    return (numerator + 0.5) / (1ULL << Bits);
}

// The Metropolis rule: a move is taken if it raises the cost by less than this.
inline double randomAllowedRise(double temperature) {
    return -temperature * std::log(randomUnit());
}
