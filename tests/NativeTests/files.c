/* Reading files, and saving reports. It runs in a folder that has a copy of the examples. */
#include "check.h"

#include <unistd.h>

enum { MACHINES = 12 };

static srflp_instance *workshop(void) {
    srflp_instance *instance;
    OK(srflp_instance_read("examples/workshop.xlsx", NULL, &instance));
    return instance;
}

static char *contents(const char *path) {
    FILE *file = fopen(path, "rb");
    CHECK(file);
    char *text = NULL;
    size_t capacity = 0;
    CHECK(getdelim(&text, &capacity, '\0', file) > 0);
    fclose(file);
    return text;
}

static void reads_with_options_and_gives_names_and_warnings(void) {
    srflp_read_options options = {.size = sizeof options, .length_column = "none", .sheet = "1"};
    srflp_instance *instance;
    OK(srflp_instance_read("examples/workshop.csv", &options, &instance));
    CHECK(strstr(srflp_last_notes(), "--sheet has no effect"));

    int32_t n;
    const char *const *names;
    OK(srflp_instance_facilities(instance, &n, &names));
    CHECK(n == MACHINES && !strcmp(names[0], "Goods in") && !*srflp_last_notes());
    OK(srflp_instance_facilities(three(), &n, &names));
    CHECK(n == 3 && !strcmp(names[2], "3"));
}

static void a_report_outlives_its_instance_and_has_the_hall(void) {
    srflp_instance *bare = workshop();
    srflp_instance *hall;
    OK(srflp_instance_with_files(bare, "examples/workshop-rules.txt", "examples/workshop-today.csv", &hall));
    srflp_instance_free(bare);

    srflp_report *report;
    srflp_options options = srflp_default_options();
    options.report = &report;
    srflp_result result = {.size = sizeof result};
    int32_t order[MACHINES];
    double starts[MACHINES];
    FAILS(SRFLP_BAD_INPUT, "srflp_solve_positions", srflp_solve(hall, &options, MACHINES, order, &result));
    CHECK(!report);
    OK(srflp_solve_positions(hall, &options, MACHINES, order, starts, NULL, &result));
    CHECK(!strcmp(result.cost_text, "11213.7") && result.has_positions);
    srflp_instance_free(hall);

    OK(srflp_report_save(report, "c-hall.svg", NULL));
    size_t needed;
    OK(srflp_report_svg(report, NULL, 0, &needed));
    char *picture = malloc(needed);
    OK(srflp_report_svg(report, picture, needed, NULL));
    CHECK(!strcmp(picture, contents("c-hall.svg")) && strstr(picture, "Before"));

    srflp_save_options saving = {.size = sizeof saving, .title = "South hall", .decimal_comma = 1};
    saving.flow_unit = "crates a day";
    OK(srflp_report_save(report, "c-hall.html", &saving));
    CHECK(strstr(contents("c-hall.html"), "<h1>South hall</h1>"));
    OK(srflp_report_save(report, "c-hall.json", &saving));
    CHECK(strstr(contents("c-hall.json"), "\"flow_unit\":\"crates a day\""));
    OK(srflp_report_save(report, "c-hall.csv", &saving));
    CHECK(strstr(contents("c-hall.csv"), ";Laser cutter;6,5;27,5;"));
    FAILS(SRFLP_BAD_INPUT, "it is an input", srflp_report_save(report, "examples/workshop-today.csv", NULL));
    FAILS(SRFLP_BAD_INPUT, "path is NULL", srflp_report_save(report, NULL, NULL));

    srflp_report_free(report);
    srflp_report_free(report);
    FAILS(SRFLP_BAD_INPUT, "report was freed", srflp_report_save(report, "c-late.csv", NULL));
    CHECK(access("c-late.csv", F_OK) != 0);
}

static void evaluates_a_file_and_reports_a_broken_rule(void) {
    srflp_report *report;
    srflp_options options = srflp_default_options();
    options.report = &report;
    srflp_result result = {.size = sizeof result};
    int32_t order[MACHINES];
    double starts[MACHINES];
    const char *today = "examples/workshop-today.csv";
    OK(srflp_evaluate_file(workshop(), &options, today, MACHINES, order, starts, NULL, &result));
    CHECK(!strcmp(result.cost_text, "14310.4") && result.has_positions && starts[1] == 4.5 && report);

    options.constraints = &(srflp_constraint){SRFLP_LAST, order[0], 0};
    options.constraint_count = 1;
    FAILS(SRFLP_INFEASIBLE, "Goods in last",
          srflp_evaluate_file(workshop(), &options, today, MACHINES, order, NULL, NULL, &result));
    OK(srflp_report_save(report, "c-broken.json", NULL));
    CHECK(strstr(contents("c-broken.json"), "\"broken\":[\"Goods in last\"]"));
}

static void refuses_bad_arguments(void) {
    srflp_instance *instance = three();
    FAILS(SRFLP_BAD_INPUT, "there is no such file", srflp_instance_read("none.csv", NULL, &instance));
    CHECK(!instance);
    FAILS(SRFLP_BAD_INPUT, "path is NULL", srflp_instance_read(NULL, NULL, &instance));
    FAILS(SRFLP_BAD_INPUT, "instance is NULL", srflp_instance_read("examples/workshop.csv", NULL, NULL));
    FAILS(SRFLP_BAD_INPUT, "size field",
          srflp_instance_read("examples/workshop.csv", &(srflp_read_options){0}, &instance));
    FAILS(SRFLP_BAD_INPUT, "line 3",
          srflp_instance_with_files(three(), "examples/workshop-rules.txt", NULL, &instance));
    FAILS(SRFLP_BAD_INPUT, "n is NULL", srflp_instance_facilities(three(), NULL, NULL));
    FAILS(SRFLP_BAD_INPUT, "not a handle", srflp_report_save((srflp_report *)three(), "c-none.csv", NULL));
    srflp_report_free(NULL);
}

int main(void) {
    reads_with_options_and_gives_names_and_warnings();
    a_report_outlives_its_instance_and_has_the_hall();
    evaluates_a_file_and_reports_a_broken_rule();
    refuses_bad_arguments();
}
