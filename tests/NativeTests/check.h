/* What the test programs share. Each is silent and exits with 0 if all is well. */
#define _GNU_SOURCE
#include <math.h>
#include <srflp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(claim)                                                                                                   \
    ((claim) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n%s\n", __FILE__, __LINE__, #claim, srflp_last_error()), exit(1)))
#define OK(call) CHECK((call) == SRFLP_OK && !*srflp_last_error())
#define FAILS(status, words, call) CHECK((call) == (status) && strstr(srflp_last_error(), words))

static const double LENGTHS[] = {4, 3, 5}, FLOWS[] = {0, 8, 5, 8, 0, 2, 5, 2, 0};

static inline srflp_instance *three(void) {
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, NULL, &instance));
    return instance;
}

/* A scrambled, dense instance of up to 100 facilities. */
static inline srflp_instance *dense(int n) {
    double lengths[100], flows[100 * 100];
    unsigned state = 1;
    for (int a = 0; a < n; a++)
        lengths[a] = 1 + a * 7 % 10;
    for (int cell = 0; cell < n * n; cell++)
        flows[cell] = ((state = state * 1664525 + 1013904223) >> 16) % 10;
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(n, lengths, flows, NULL, &instance));
    return instance;
}
