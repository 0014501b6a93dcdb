/* usage: FILE METHOD SEED ITERATIONS RULES. Prints the cost and the order of a classic file. */
#include <srflp.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    static double numbers[200 * 200];
    FILE *file = count == 6 ? fopen(arguments[1], "r") : NULL;
    if (!file)
        return 2;
    for (int read = 0; read < 200 * 200 && fscanf(file, "%lf", &numbers[read]) == 1;)
        read++;

    const srflp_constraint rules[] = {{SRFLP_AT, 0, 3}, {SRFLP_DIRECTLY_BEFORE, 1, 2}};
    srflp_options options = srflp_default_options();
    options.method = atoi(arguments[2]);
    options.seed = atoll(arguments[3]);
    options.iterations = atoll(arguments[4]);
    options.constraints = rules;
    options.constraint_count = 2 * atoi(arguments[5]);

    srflp_instance *instance;
    srflp_result result = {.size = sizeof result};
    int32_t n = (int32_t)numbers[0], order[200];
    if (srflp_instance_from_matrix(n, numbers + 1, numbers + 1 + n, NULL, &instance) ||
        srflp_solve(instance, &options, n, order, &result)) {
        fprintf(stderr, "%s\n", srflp_last_error());
        return 1;
    }
    printf("%s", result.cost_text);
    for (int slot = 0; slot < n; slot++)
        printf(" %d", order[slot]);
    printf("\n");
}
