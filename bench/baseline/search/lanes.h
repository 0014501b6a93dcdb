// Short names for AVX2 operations on eight 32-bit lanes.
#pragma once
#include <immintrin.h>

using Lanes = __m256i;
constexpr int LaneCount = 8;

inline Lanes load(const int *source) {
    return _mm256_loadu_si256(reinterpret_cast<const Lanes *>(source));
}

inline Lanes loadWidened(const short *source) {
    return _mm256_cvtepi16_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i *>(source)));
}

inline void store(int *target, Lanes value) {
    _mm256_storeu_si256(reinterpret_cast<Lanes *>(target), value);
}

inline Lanes broadcast(int value) {
    return _mm256_set1_epi32(value);
}

inline Lanes add(Lanes a, Lanes b) {
    return _mm256_add_epi32(a, b);
}

inline Lanes subtract(Lanes a, Lanes b) {
    return _mm256_sub_epi32(a, b);
}

inline Lanes multiply(Lanes a, Lanes b) {
    return _mm256_mullo_epi32(a, b);
}

inline Lanes least(Lanes a, Lanes b) {
    return _mm256_min_epi32(a, b);
}

inline Lanes equal(Lanes a, Lanes b) {
    return _mm256_cmpeq_epi32(a, b);
}

// The value times -1, 0 or 1, as `sign` is negative, zero or positive.
inline Lanes timesSignOf(Lanes value, Lanes sign) {
    return _mm256_sign_epi32(value, sign);
}

inline Lanes choose(Lanes mask, Lanes ifSet, Lanes otherwise) {
    return _mm256_blendv_epi8(otherwise, ifSet, mask);
}
