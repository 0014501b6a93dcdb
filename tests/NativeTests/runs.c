/* Certificates, traces and the worth of moves. */
#include "check.h"

static srflp_report *report_of(srflp_instance *instance, srflp_options options) {
    srflp_report *report;
    int32_t order[3];
    double starts[3];
    options.report = &report;
    OK(srflp_solve_positions(instance, &options, 3, order, starts, NULL, NULL));
    return report;
}

static void a_saved_certificate_proves_the_cost(void) {
    srflp_options options = srflp_default_options();
    FAILS(SRFLP_BAD_INPUT, "no certificate", srflp_report_save_certificate(report_of(three(), options), "c-no.json"));
    options.certificate = 1;
    OK(srflp_report_save_certificate(report_of(three(), options), "c-proof.json"));

    srflp_result result = {.size = sizeof result};
    OK(srflp_verify(three(), NULL, "c-proof.json", &result));
    CHECK(result.has_lower_bound && result.lower_bound == 66.5 && !strcmp(result.lower_bound_text, "66.5"));
    FAILS(SRFLP_BAD_INPUT, "no such file", srflp_verify(three(), NULL, "c-no.json", &result));
    CHECK(!result.has_lower_bound && isnan(result.lower_bound));
    FAILS(SRFLP_BAD_INPUT, "certificate is NULL", srflp_verify(three(), NULL, NULL, &result));
    FAILS(SRFLP_BAD_INPUT, "result is NULL", srflp_verify(three(), NULL, "c-proof.json", NULL));
}

static void a_trace_runs_from_the_start_to_the_proof(void) {
    enum { ROOM = 16 };
    srflp_options options = srflp_default_options();
    options.start = (const int32_t[]){0, 2, 1};
    srflp_report *report = report_of(three(), options);

    int32_t count;
    double costs[ROOM] = {0};
    double bounds[ROOM];
    OK(srflp_report_trace(report, 1, NULL, costs, bounds, &count));
    CHECK(count > 1 && count <= ROOM && costs[0] == 98.5 && isnan(bounds[0]) && costs[1] == 0);
    OK(srflp_report_trace(report, ROOM, NULL, costs, bounds, &count));
    CHECK(costs[count - 1] == 66.5 && bounds[count - 1] == 66.5);
    FAILS(SRFLP_BAD_INPUT, "count is NULL", srflp_report_trace(report, 0, NULL, NULL, NULL, NULL));
}

static void each_number_of_moves_has_a_plan_or_a_reason(void) {
    const srflp_hall_rule rules[] = {{.kind = SRFLP_HALL, .to = 15}, {.kind = SRFLP_KEEP_FREE, .from = 0, .to = 1}};
    srflp_options options = srflp_default_options();
    options.hall_rules = rules;
    options.hall_rule_count = COUNT(rules);
    options.move_worth = 1;
    int32_t order[3];
    double starts[3];
    FAILS(SRFLP_BAD_INPUT, "today's layout", srflp_solve_positions(three(), &options, 3, order, starts, NULL, NULL));

    options.start = (const int32_t[]){0, 1, 2};
    options.start_positions = (const double[]){0, 6, 10};
    srflp_report *report = report_of(three(), options);
    srflp_result result = {.size = sizeof result};
    FAILS(SRFLP_INFEASIBLE, "at most 0", srflp_report_move_worth(report, 0, 3, order, starts, NULL, NULL, &result));
    OK(srflp_report_move_worth(report, 1, 3, order, starts, NULL, NULL, &result));
    CHECK(result.optimal && result.cost == 80.5 && order[0] == 0 && starts[0] == 2);
    FAILS(SRFLP_NOT_FOUND, "no plan", srflp_report_move_worth(report, 2, 3, order, starts, NULL, NULL, &result));
    FAILS(SRFLP_BAD_INPUT, "3 facilities", srflp_report_move_worth(report, 1, 2, order, starts, NULL, NULL, &result));
}

int main(void) {
    a_saved_certificate_proves_the_cost();
    a_trace_runs_from_the_start_to_the_proof();
    each_number_of_moves_has_a_plan_or_a_reason();
}
