/* Lays out five machines, with the saw at the left end. docs/c.md shows how to compile it. */
#include <srflp.h>
#include <stdio.h>

enum { N = 5 };

int main(void) {
    const char *names[N] = {"Saw", "Lathe", "Mill", "Drill", "Paint"};
    const double lengths[N] = {4, 3, 5, 2, 6};
    const double flows[N * N] = {
        0, 8, 5, 0, 0, /* from Saw */
        0, 0, 2, 6, 1, /* from Lathe */
        0, 0, 0, 4, 3, /* from Mill */
        0, 0, 0, 0, 9, /* from Drill */
        0, 0, 0, 0, 0, /* from Paint */
    };
    const srflp_constraint rules[] = {{SRFLP_FIRST, 0, 0}};

    srflp_options options = srflp_default_options();
    options.constraints = rules;
    options.constraint_count = 1;

    srflp_instance *instance;
    srflp_result result = {.size = sizeof result};
    int32_t order[N];
    srflp_status status = srflp_instance_from_matrix(N, lengths, flows, NULL, &instance);
    if (status == SRFLP_OK)
        status = srflp_solve(instance, &options, N, order, &result);
    srflp_instance_free(instance);
    if (status != SRFLP_OK) {
        fprintf(stderr, "%s\n", srflp_last_error());
        return 1;
    }

    printf("cost %s (%s):", result.cost_text, result.optimal ? "optimal" : "feasible");
    for (int slot = 0; slot < N; slot++)
        printf(" %s", names[order[slot]]);
    printf("\n");
    return 0;
}
