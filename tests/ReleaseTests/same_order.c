/* usage: FILE METHOD SEED ITERATIONS RULES. Prints the cost and the order of a classic file. */
#include <srflp.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_FACILITIES = 200, MAX_NUMBERS = 1 + MAX_FACILITIES + MAX_FACILITIES * MAX_FACILITIES };

int main(int count, char **arguments) {
    static double numbers[MAX_NUMBERS];
    FILE *file = count == 6 ? fopen(arguments[1], "r") : NULL;
    if (!file)
        return 2;
    int read = 0;
    while (read < MAX_NUMBERS && fscanf(file, "%lf", &numbers[read]) == 1)
        read++;
    int32_t n = (int32_t)numbers[0];
    const double *lengths = numbers + 1;
    const double *flows = lengths + n;

    const srflp_constraint rules[] = {{SRFLP_AT, 0, 3}, {SRFLP_DIRECTLY_BEFORE, 1, 2}};
    srflp_options options = srflp_default_options();
    options.method = atoi(arguments[2]);
    options.seed = atoll(arguments[3]);
    options.iterations = atoll(arguments[4]);
    options.constraints = rules;
    options.constraint_count = atoi(arguments[5]) ? 2 : 0;

    srflp_instance *instance;
    srflp_result result = {.size = sizeof result};
    int32_t order[MAX_FACILITIES];
    srflp_status status = srflp_instance_from_matrix(n, lengths, flows, NULL, &instance);
    if (status == SRFLP_OK)
        status = srflp_solve(instance, &options, n, order, &result);
    if (status != SRFLP_OK) {
        fprintf(stderr, "%s\n", srflp_last_error());
        return 1;
    }
    printf("%s", result.cost_text);
    for (int slot = 0; slot < n; slot++)
        printf(" %d", order[slot]);
    printf("\n");
}
