/* A graph that is too large for a full matrix is solved: a path with scrambled numbers. */
#include "check.h"

/* The two have no common factor, so the strides reach every facility. */
enum { FACILITIES = 20001, STRIDE = 7919, EDGES = FACILITIES - 1 };

static double lengths[FACILITIES];
static double flows[FACILITIES];
static int32_t path[FACILITIES];
static int32_t order[FACILITIES];
static int32_t slots[FACILITIES];

int main(void) {
    for (int step = 0; step < FACILITIES; step++) {
        lengths[step] = 1;
        flows[step] = 1;
        path[step] = step * STRIDE % FACILITIES;
    }
    srflp_instance *instance;
    OK(srflp_instance_from_sparse(FACILITIES, lengths, EDGES, path, path + 1, flows, NULL, &instance));

    srflp_options options = srflp_default_options();
    options.method = SRFLP_METHOD_MULTILEVEL;
    options.iterations = 1;
    srflp_result result = {.size = sizeof result};
    OK(srflp_solve(instance, &options, FACILITIES, order, &result));
    CHECK(result.method == SRFLP_METHOD_MULTILEVEL);

    for (int slot = 0; slot < FACILITIES; slot++)
        slots[order[slot]] = slot;
    double cost = 0;
    for (int edge = 0; edge < EDGES; edge++)
        cost += abs(slots[path[edge]] - slots[path[edge + 1]]);
    CHECK(result.cost == cost && cost >= EDGES && cost < 2 * EDGES);
}
