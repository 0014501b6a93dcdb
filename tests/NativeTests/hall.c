/* Rules in metres, and layouts with gaps. The three facilities are 4, 3 and 5 long. */
#include "check.h"

static srflp_result result = {.size = sizeof result};
static const int32_t IN_TURN[] = {0, 1, 2};
static const double TODAY[] = {0, 6, 10};

static srflp_options under(const srflp_hall_rule *rules, int32_t count) {
    srflp_options options = srflp_default_options();
    options.hall_rules = rules;
    options.hall_rule_count = count;
    options.start = IN_TURN;
    options.start_positions = TODAY;
    return options;
}

static void evaluates_a_layout_as_it_stands(void) {
    double centers[3];
    OK(srflp_evaluate_positions(three(), NULL, 3, (int32_t[]){2, 0, 1}, (double[]){10, 0, 6}, centers, &result));
    CHECK(result.cost == 8 * 5.5 + 5 * 10.5 + 2 * 5);
    CHECK(centers[0] == 12.5 && centers[1] == 2 && centers[2] == 7.5);

    FAILS(SRFLP_INFEASIBLE, "overlap by 1",
          srflp_evaluate_positions(three(), NULL, 3, IN_TURN, (double[]){0, 3, 10}, NULL, &result));
    CHECK(result.cost == 8 * 2.5 + 5 * 10.5 + 2 * 8);

    size_t needed = 0;
    OK(srflp_svg_positions(three(), 3, IN_TURN, TODAY, NULL, 0, &needed));
    CHECK(needed > 0);
}

static void names_each_kind_of_broken_rule(void) {
    const struct {
        srflp_hall_rule rule;
        const char *words;
    } cases[] = {
        {{.kind = SRFLP_HALL, .to = 14}, "hall 14"},
        {{.kind = SRFLP_KEEP_FREE, .from = 7, .to = 8}, "keep 7 to 8 free"},
        {{.kind = SRFLP_STARTS_AT, .facility = 1, .from = 0.1 + 0.2}, "2 starts at 0.3:"},
        {{.kind = SRFLP_STAYS, .facility = 2}, "3 stays"},
        {{.kind = SRFLP_BETWEEN, .facility = 1, .from = 7, .to = 12}, "2 between 7 and 12"},
        {{.kind = SRFLP_AT_LEAST_APART, .facility = 0, .other = 1, .distance = 3}, "1 at least 3 from 2"},
        {{.kind = SRFLP_AT_MOST_APART, .facility = 0, .other = 1, .distance = 1}, "1 at most 1 from 2"},
        {{.kind = SRFLP_TOGETHER, .count = 2, .group = (int32_t[]){0, 2}}, "together 1, 3"},
        {{.kind = SRFLP_MOVE_AT_MOST, .count = 0}, "move at most 0"},
    };
    for (size_t index = 0; index < COUNT(cases); index++) {
        srflp_options options = under(&cases[index].rule, 1);
        FAILS(SRFLP_INFEASIBLE, cases[index].words,
              srflp_evaluate_positions(three(), &options, 3, IN_TURN, (double[]){0, 6, 11}, NULL, &result));
    }
}

static void solves(void) {
    const srflp_hall_rule rules[] = {
        {.kind = SRFLP_HALL, .to = 15},
        {.kind = SRFLP_STAYS, .facility = 2},
        {.kind = SRFLP_MOVE_AT_MOST, .count = 1},
    };
    srflp_options options = under(rules, 3);
    int32_t order[3];
    double starts[3];
    double centers[3];
    OK(srflp_solve_positions(three(), &options, 3, order, starts, centers, &result));
    CHECK(result.optimal && result.cost == 8 * 3.5 + 5 * 8.5 + 2 * 5);
    CHECK(!memcmp(order, IN_TURN, sizeof order) && starts[0] == 2 && starts[1] == 6 && centers[2] == 12.5);

    FAILS(SRFLP_BAD_INPUT, "srflp_solve_positions", srflp_solve(three(), &options, 3, order, NULL));
    options = under(&(srflp_hall_rule){.kind = SRFLP_HALL, .to = 11}, 1);
    FAILS(SRFLP_INFEASIBLE, "12", srflp_solve_positions(three(), &options, 3, order, starts, NULL, NULL));
}

static void refuses_bad_arguments(void) {
    const struct {
        srflp_hall_rule rule;
        const char *words;
    } cases[] = {
        {{.kind = SRFLP_FIRST}, "not a kind"},
        {{.kind = SRFLP_HALL, .to = NAN}, "finite"},
        {{.kind = SRFLP_KEEP_FREE, .from = 3, .to = 2}, "end after"},
        {{.kind = SRFLP_STAYS, .facility = 3}, "out of range"},
        {{.kind = SRFLP_TOGETHER, .count = 2}, "group is NULL"},
    };
    int32_t order[3];
    double starts[3];
    for (size_t index = 0; index < COUNT(cases); index++) {
        srflp_options options = under(&cases[index].rule, 1);
        FAILS(SRFLP_BAD_INPUT, cases[index].words,
              srflp_solve_positions(three(), &options, 3, order, starts, NULL, NULL));
    }
    FAILS(SRFLP_BAD_INPUT, "starts is NULL", srflp_solve_positions(three(), NULL, 3, order, NULL, NULL, NULL));
    srflp_options options = under(NULL, 0);
    options.start = NULL;
    FAILS(SRFLP_BAD_INPUT, "needs options.start", srflp_solve(three(), &options, 3, order, NULL));
}

int main(void) {
    evaluates_a_layout_as_it_stands();
    names_each_kind_of_broken_rule();
    solves();
    refuses_bad_arguments();
}
