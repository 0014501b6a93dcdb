/* Every function, option and constant does what the header says. */
#include "check.h"

static srflp_result result = {.size = sizeof result};
static const int32_t IN_TURN[] = {0, 1, 2};

static void evaluates(void) {
    const char *names[] = {"S\xc3\xa4ge", "<b>", "Mill"};
    srflp_instance_options options = {.size = sizeof options, .names = names, .clearance = 0.1};
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, &options, &instance));
    OK(srflp_evaluate(instance, 3, IN_TURN, 0, NULL, &result));
    CHECK(result.cost == 75.5 && !strcmp(result.cost_text, "75.5") && result.reading == SRFLP_READING_PAIRS);

    const srflp_constraint rules[] = {{SRFLP_FIRST, 0, 0}, {SRFLP_BEFORE, 2, 0}};
    result.cost = 0;
    FAILS(SRFLP_INFEASIBLE, "Mill before S\xc3\xa4ge", srflp_evaluate(instance, 3, IN_TURN, 2, rules, &result));
    CHECK(result.cost == 75.5);

    double starts[3];
    double centers[3];
    OK(srflp_positions(instance, 3, (int32_t[]){2, 0, 1}, starts, centers));
    CHECK(starts[0] == 0 && starts[1] == 5.1 && starts[2] == 9.2);
    CHECK(centers[0] == 2.5 && centers[2] == 10.7);

    size_t needed;
    OK(srflp_svg(instance, 3, IN_TURN, NULL, 0, &needed));
    char *picture = malloc(needed);
    FAILS(SRFLP_BAD_INPUT, "bytes", srflp_svg(instance, 3, IN_TURN, picture, needed - 1, NULL));
    OK(srflp_svg(instance, 3, IN_TURN, picture, needed, NULL));
    CHECK(strlen(picture) == needed - 1 && strstr(picture, "</svg>"));
    CHECK(strstr(picture, "Mill") && !strstr(picture, "<b>"));
    free(picture);
}

static void keeps_every_digit(void) {
    srflp_instance *instance;
    OK(srflp_instance_from_matrix(2, (double[]){100000001, 100000002}, (double[]){0, 123456789, 0, 0}, NULL,
                                  &instance));
    OK(srflp_evaluate(instance, 2, IN_TURN, 0, NULL, &result));
    CHECK(!strcmp(result.cost_text, "12345679085185183.5") && result.cost == 12345679085185183.5);

    OK(srflp_instance_from_matrix(2, (double[]){1. / 3, 1}, (double[]){0, 1. / 7, 0, 0}, NULL, &instance));
    CHECK(strstr(srflp_last_notes(), "rounded"));
    three();
    CHECK(!*srflp_last_notes());
}

static void reads_cells(void) {
    const int32_t rows[] = {0, 0, 1};
    const int32_t columns[] = {1, 1, 0};
    const double flows[] = {0.1, 0.2, 0.3};
    srflp_instance_options options = {.size = sizeof options};
    srflp_instance *instance;
    for (options.reading = SRFLP_READING_AUTO; options.reading <= SRFLP_READING_DIRECTED; options.reading++) {
        OK(srflp_instance_from_sparse(3, LENGTHS, 3, rows, columns, flows, &options, &instance));
        OK(srflp_evaluate(instance, 3, IN_TURN, 0, NULL, &result));
        CHECK(result.cost == (options.reading == SRFLP_READING_DIRECTED ? 2.1 : 1.05));
    }
}

static void obeys_constraints(void) {
    const struct {
        srflp_constraint rules[2];
        int32_t order[3];
    } cases[] = {
        {{{SRFLP_FIRST, 0, 0}, {SRFLP_LAST, 1, 0}}, {0, 2, 1}},
        {{{SRFLP_AT, 2, 1}, {SRFLP_BEFORE, 1, 0}}, {1, 2, 0}},
        {{{SRFLP_DIRECTLY_BEFORE, 1, 0}, {SRFLP_NEXT_TO, 1, 2}}, {2, 1, 0}},
    };
    srflp_options options = srflp_default_options();
    options.constraint_count = 2;
    int32_t order[3];
    for (size_t index = 0; index < COUNT(cases); index++) {
        options.constraints = cases[index].rules;
        OK(srflp_solve(three(), &options, 3, order, &result));
        CHECK(!memcmp(order, cases[index].order, sizeof order) && result.optimal);
    }
    options.constraints = (srflp_constraint[]){{SRFLP_FIRST, 0, 0}, {SRFLP_FIRST, 1, 0}};
    FAILS(SRFLP_INFEASIBLE, "first", srflp_solve(three(), &options, 3, order, NULL));
}

static int cancel_at_once(const srflp_progress *progress, void *cost) {
    CHECK(progress->improved && progress->proof_fraction == -1 && progress->seconds >= 0);
    CHECK(!progress->has_lower_bound && isnan(progress->lower_bound) && isnan(progress->gap));
    *(double *)cost = progress->cost;
    return 1;
}

static void stops(void) {
    srflp_instance *instance = dense(60);
    int32_t order[60];
    double reported = 0;
    volatile int cancel = 1;
    const struct {
        srflp_options options;
        int32_t stop;
    } cases[] = {
        {{.method = SRFLP_METHOD_ELS, .starts = 1, .pool = "bi2"}, SRFLP_STOP_COMPLETED},
        {{.method = SRFLP_METHOD_MEMETIC, .time_limit = 0.02}, SRFLP_STOP_TIME_LIMIT},
        {{.method = SRFLP_METHOD_MEMETIC, .iterations = 3}, SRFLP_STOP_ITERATIONS},
        {{.method = SRFLP_METHOD_MEMETIC, .has_target = 1, .target = INFINITY}, SRFLP_STOP_TARGET},
        {{.method = SRFLP_METHOD_MEMETIC, .time_limit = INFINITY, .cancel = &cancel}, SRFLP_STOP_INTERRUPTED},
        {{.method = SRFLP_METHOD_MEMETIC, .time_limit = 500, .progress = cancel_at_once, .context = &reported},
         SRFLP_STOP_INTERRUPTED},
    };
    for (size_t index = 0; index < COUNT(cases); index++) {
        srflp_options options = cases[index].options;
        options.size = sizeof options;
        OK(srflp_solve(instance, &options, 60, order, &result));
        CHECK(result.stop == cases[index].stop && result.method == options.method && !result.optimal);
        CHECK(!result.has_lower_bound && isnan(result.lower_bound) && isnan(result.gap) && !*result.lower_bound_text);
        double cost = result.cost;
        OK(srflp_evaluate(instance, 60, order, 0, NULL, &result));
        CHECK(result.cost == cost);
    }
    CHECK(reported >= result.cost);
}

static void an_optimum_is_its_own_bound(void) {
    int32_t order[3];
    OK(srflp_solve(three(), NULL, 3, order, &result));
    CHECK(result.optimal && result.has_lower_bound && result.gap == 0);
    CHECK(result.lower_bound == 66.5 && !strcmp(result.lower_bound_text, "66.5"));

    OK(srflp_evaluate(three(), 3, order, 0, NULL, &result));
    CHECK(!result.has_lower_bound && isnan(result.lower_bound) && isnan(result.gap) && !*result.lower_bound_text);
}

int main(void) {
    evaluates();
    keeps_every_digit();
    reads_cells();
    obeys_constraints();
    stops();
    an_optimum_is_its_own_bound();
}
