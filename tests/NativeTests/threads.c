/* Threads that share an instance get the layouts of a lone thread, and each its own error text. */
#include "check.h"

#include <pthread.h>

enum { THREADS = 8, N = 40 };
static srflp_instance *shared;
static int32_t alone[THREADS][N];

static void solve(srflp_instance *instance, long seed, int32_t *order) {
    srflp_options options = srflp_default_options();
    options.method = SRFLP_METHOD_MEMETIC;
    options.seed = seed;
    options.iterations = 2;
    options.threads = 2;
    OK(srflp_solve(instance, &options, N, order, NULL));
}

static void *first_call(void *unused) {
    srflp_instance_free(three());
    return unused;
}

static void *work(void *argument) {
    long index = (long)argument;
    char words[32];
    snprintf(words, sizeof words, "order has %ld", index);
    for (int round = 0; round < 20; round++) {
        int32_t order[N];
        srflp_instance *own = dense(N);
        solve(round % 2 ? own : shared, index, order);
        CHECK(!memcmp(order, alone[index], sizeof order));
        FAILS(SRFLP_BAD_INPUT, words, srflp_solve(own, NULL, (int32_t)index, order, NULL));
        srflp_instance_free(own);
    }
    return NULL;
}

static void in_threads(void *(*job)(void *)) {
    pthread_t threads[THREADS];
    for (long index = 0; index < THREADS; index++)
        CHECK(!pthread_create(&threads[index], NULL, job, (void *)index));
    for (long index = 0; index < THREADS; index++)
        pthread_join(threads[index], NULL);
}

static int free_instance(const srflp_progress *progress, void *instance) {
    (void)progress;
    srflp_instance_free(instance);
    return 0;
}

static void a_run_outlives_its_handle(void) {
    int32_t order[N];
    srflp_options options = srflp_default_options();
    options.method = SRFLP_METHOD_MEMETIC;
    options.iterations = 20;
    options.progress = free_instance;
    options.context = shared;
    OK(srflp_solve(shared, &options, N, order, NULL));
    FAILS(SRFLP_BAD_INPUT, "freed", srflp_solve(shared, &options, N, order, NULL));
}

int main(void) {
    in_threads(first_call);
    shared = dense(N);
    for (long index = 0; index < THREADS; index++)
        solve(shared, index, alone[index]);
    in_threads(work);
    a_run_outlives_its_handle();
}
