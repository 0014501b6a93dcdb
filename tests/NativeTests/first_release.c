/* A program that was compiled with the header of 0.1.0 keeps working. That header is never edited. */
#define _GNU_SOURCE
#include "stored/srflp-0.1.0.h"

#include "check.h"
#include "guard_page.h"

static int note_cost(const srflp_progress *progress, void *cost) {
    if (progress->improved)
        *(double *)cost = progress->cost;
    return 0;
}

int main(void) {
    srflp_instance_options *reading = before_a_guard_page(sizeof *reading);
    reading->size = sizeof *reading;
    reading->reading = SRFLP_READING_DIRECTED;
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, reading, &instance));

    double reported = 0;
    srflp_options *options = before_a_guard_page(sizeof *options);
    *options = srflp_default_options();
    options->method = SRFLP_METHOD_EXACT;
    options->progress = note_cost;
    options->context = &reported;
    srflp_result *result = before_a_guard_page(sizeof *result);
    result->size = sizeof *result;
    int32_t order[3];
    OK(srflp_solve(instance, options, 3, order, result));
    CHECK(result->size == sizeof *result);
    CHECK(result->cost == 133 && !strcmp(result->cost_text, "133") && reported == 133);
    CHECK(result->optimal && result->stop == SRFLP_STOP_COMPLETED && result->method == SRFLP_METHOD_EXACT);
    CHECK(result->seconds > 0 && result->seconds_to_best <= result->seconds);

    OK(srflp_evaluate(instance, 3, (int32_t[]){0, 1, 2}, 0, NULL, result));
    CHECK(result->cost == 147 && result->reading == SRFLP_READING_DIRECTED && !result->optimal);

    const srflp_constraint rules[] = {{SRFLP_FIRST, 0, 0}, {SRFLP_DIRECTLY_BEFORE, 2, 1}};
    FAILS(SRFLP_INFEASIBLE, "the order breaks", srflp_evaluate(instance, 3, (int32_t[]){0, 1, 2}, 2, rules, result));
    CHECK(result->cost == 147);
    srflp_instance_free(instance);

    reading->names = (const char *[]){"Saw", "Lathe", "Mill"};
    reading->clearance = 1;
    const int32_t rows[] = {0, 0, 1};
    const int32_t columns[] = {1, 2, 2};
    OK(srflp_instance_from_sparse(3, LENGTHS, 3, rows, columns, (double[]){8, 5, 2}, reading, &instance));
    options->constraints = rules;
    options->constraint_count = 2;
    options->start = (int32_t[]){0, 1, 2};
    OK(srflp_solve(instance, options, 3, order, result));
    CHECK(result->cost == 121.5 && order[1] == 2 && *srflp_last_notes());

    double starts[3];
    double centers[3];
    OK(srflp_positions(instance, 3, order, starts, centers));
    CHECK(starts[1] == 5 && centers[1] == 7.5);
    size_t needed;
    OK(srflp_svg(instance, 3, order, NULL, 0, &needed));
    char *picture = malloc(needed);
    OK(srflp_svg(instance, 3, order, picture, needed, NULL));
    CHECK(strstr(picture, "Lathe") && *srflp_version());
}
