/* What the test programs share. Each is silent and exits with 0 if all is well. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A test may have included the header of an earlier release, which then keeps this one out. */
#include <srflp.h>

static inline void check(int holds, const char *claim, const char *file, int line) {
    if (holds)
        return;
    fprintf(stderr, "%s:%d: %s\n%s\n", file, line, claim, srflp_last_error());
    exit(1);
}

#define CHECK(claim) check(!!(claim), #claim, __FILE__, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define OK(call) CHECK((call) == SRFLP_OK && !*srflp_last_error())
#define FAILS(status, words, call) CHECK((call) == (status) && strstr(srflp_last_error(), words))

static const double LENGTHS[] = {4, 3, 5};
static const double FLOWS[] = {0, 8, 5, 8, 0, 2, 5, 2, 0};

/* Its best layout costs 66.5. */
static inline srflp_instance *three(void) {
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, NULL, &instance));
    return instance;
}

enum { MAX_DENSE = 100 };

/* A digit from a linear congruential generator, whose high bits are the good ones. */
static inline unsigned next_digit(unsigned *state) {
    *state = *state * 1664525 + 1013904223;
    return (*state >> 16) % 10;
}

/* A scrambled, dense instance of up to MAX_DENSE facilities. */
static inline srflp_instance *dense(int n) {
    double lengths[MAX_DENSE];
    double flows[MAX_DENSE * MAX_DENSE];
    unsigned state = 1;
    for (int facility = 0; facility < n; facility++)
        lengths[facility] = 1 + facility * 7 % 10;
    for (int cell = 0; cell < n * n; cell++)
        flows[cell] = next_digit(&state);
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(n, lengths, flows, NULL, &instance));
    return instance;
}
