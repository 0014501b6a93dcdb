// Sets of small numbers, held as the bits of an int.
#pragma once

// The set must hold the member.
inline int without(int set, int member) {
    return set ^ (1 << member);
}

// The set must not be empty.
inline int lowestMember(int set) {
    return __builtin_ctz(set);
}

// The set of the lowest member alone.
inline int onlyLowest(int set) {
    return set & -set;
}

inline int withoutLowest(int set) {
    return set & (set - 1);
}
