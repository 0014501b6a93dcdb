/* A program that was compiled with the header of 0.2.0 keeps working. That header is never edited. */
#define _GNU_SOURCE
#include "stored/srflp-0.2.0.h"

#include "check.h"
#include "guard_page.h"

enum { MACHINES = 12 };

int main(void) {
    srflp_read_options *reading = before_a_guard_page(sizeof *reading);
    reading->size = sizeof *reading;
    reading->sheet = "1";
    srflp_instance *bare;
    srflp_instance *hall;
    OK(srflp_instance_read("examples/workshop.xlsx", reading, &bare));
    OK(srflp_instance_with_files(bare, "examples/workshop-rules.txt", "examples/workshop-today.csv", &hall));

    srflp_report *report;
    srflp_options *options = before_a_guard_page(sizeof *options);
    *options = srflp_default_options();
    options->report = &report;
    srflp_result *result = before_a_guard_page(sizeof *result);
    result->size = sizeof *result;
    int32_t order[MACHINES];
    double starts[MACHINES];
    OK(srflp_solve_positions(hall, options, MACHINES, order, starts, NULL, result));
    CHECK(result->optimal && result->has_positions && !strcmp(result->cost_text, "11213.7"));
    CHECK(result->has_lower_bound && !strcmp(result->lower_bound_text, "11213.7") && result->gap == 0);

    srflp_save_options *saving = before_a_guard_page(sizeof *saving);
    saving->size = sizeof *saving;
    saving->decimal_comma = 1;
    OK(srflp_report_save(report, "second-release.csv", saving));
    srflp_report_free(report);
    OK(srflp_evaluate_file(hall, options, "second-release.csv", MACHINES, order, starts, NULL, result));
    CHECK(!strcmp(result->cost_text, "11213.7"));
}
