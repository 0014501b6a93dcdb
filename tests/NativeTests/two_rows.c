/* Two rows along an aisle. The three facilities are 4, 3 and 5 long. */
#include "check.h"

static srflp_result result = {.size = sizeof result};
static const srflp_hall_rule RULES[] = {{.kind = SRFLP_TWO_ROWS}, {.kind = SRFLP_IN_ROW, .facility = 0, .other = 2}};
static int32_t order[3];
static int32_t rows[3];
static double starts[3];

static srflp_options on_two_rows(void) {
    srflp_options options = srflp_default_options();
    options.hall_rules = RULES;
    options.hall_rule_count = COUNT(RULES);
    options.rows = rows;
    return options;
}

static void solves_and_takes_the_layout_back(void) {
    srflp_options options = on_two_rows();
    OK(srflp_solve_positions(three(), &options, 3, order, starts, NULL, &result));
    CHECK(result.optimal && result.row_count == 2 && result.cost == 5 * 4 + 2 * 4);
    for (int slot = 0; slot < 3; slot++)
        CHECK(order[slot] != 0 || rows[slot] == 2);
    OK(srflp_evaluate_positions(three(), &options, 3, order, starts, NULL, &result));
    CHECK(result.cost == 28 && result.row_count == 2);

    options.hall_rule_count = 0;
    FAILS(SRFLP_BAD_INPUT, "two rows", srflp_evaluate_positions(three(), &options, 3, order, starts, NULL, &result));
    options = on_two_rows();
    options.rows = NULL;
    FAILS(SRFLP_BAD_INPUT, "rows is NULL", srflp_solve_positions(three(), &options, 3, order, starts, NULL, NULL));
}

static void keeps_the_rows_of_the_start_and_proves_a_bound(void) {
    srflp_report *report;
    srflp_options options = on_two_rows();
    options.start = (const int32_t[]){2, 0, 1};
    options.start_positions = (const double[]){10, 0, 6};
    options.start_rows = (const int32_t[]){1, 2, 1};
    options.move_worth = 1;
    options.certificate = 1;
    options.report = &report;
    OK(srflp_solve_positions(three(), &options, 3, order, starts, NULL, &result));
    OK(srflp_report_move_worth(report, 0, 3, order, starts, NULL, rows, &result));
    CHECK(order[0] == 0 && rows[0] == 2 && rows[1] == 1 && rows[2] == 1 && starts[2] == 10);

    OK(srflp_report_save_certificate(report, "c-two-rows.json"));
    srflp_report_free(report);
    options = on_two_rows();
    OK(srflp_verify(three(), &options, "c-two-rows.json", &result));
    CHECK(result.has_lower_bound && result.lower_bound <= 28);
}

int main(void) {
    solves_and_takes_the_layout_back();
    keeps_the_rows_of_the_start_and_proves_a_bound();
}
