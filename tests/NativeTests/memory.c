/* 10,000 rounds of calls do not grow the process. With any argument, prints the figures. */
#include "check.h"

#include <unistd.h>

enum { N = 20, WARM_UP_ROUNDS = 4000, ROUNDS = 10000, ALLOWED_GROWTH_KIB = 512 };

static long resident_kib(void) {
    long pages;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%*d %ld", &pages) == 1);
    fclose(file);
    return pages * sysconf(_SC_PAGESIZE) / 1024;
}

/* The mean, since memory saws up and down by some megabytes between collections. */
static long mean_kib(int rounds) {
    long sum = 0;
    volatile int cancel = 0;
    srflp_options options = {.size = sizeof options, .iterations = 1, .threads = 1, .cancel = &cancel, .pool = "fi2"};
    srflp_result result = {.size = sizeof result};
    int32_t order[N];
    for (int round = 0; round < rounds; round++) {
        srflp_instance *instance = dense(N);
        options.method = round % 10 ? SRFLP_METHOD_ELS : SRFLP_METHOD_MEMETIC;
        OK(srflp_solve(instance, &options, N, order, &result));
        OK(srflp_evaluate(instance, N, order, 0, NULL, &result));
        srflp_instance_free(instance);
        FAILS(SRFLP_BAD_INPUT, "freed", srflp_evaluate(instance, N, order, 0, NULL, &result));
        sum += resident_kib();
    }
    return sum / rounds;
}

int main(int count, char **arguments) {
    mean_kib(WARM_UP_ROUNDS);
    long before = mean_kib(ROUNDS);
    long after = mean_kib(ROUNDS);
    if (count > 1)
        printf("%s: %ld KiB, then %ld KiB\n", arguments[0], before, after);
    CHECK(after < before + ALLOWED_GROWTH_KIB);
}
