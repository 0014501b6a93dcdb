/* A wrong argument gets a status and a text that names it. */
#include "check.h"

#define BAD(words, call) FAILS(SRFLP_BAD_INPUT, words, call)
#define BAD_OPTION(words, ...)                                                                                         \
    BAD(words, srflp_solve(three(), &(srflp_options){.size = sizeof(srflp_options), __VA_ARGS__}, 3, order, NULL))
#define BAD_READING(words, ...)                                                                                        \
    BAD(words,                                                                                                         \
        srflp_instance_from_matrix(                                                                                    \
            3, LENGTHS, FLOWS, &(srflp_instance_options){.size = sizeof(srflp_instance_options), __VA_ARGS__}, &made))

static int32_t order[] = {0, 1, 2};
static srflp_result result = {.size = sizeof result};

static void instances(void) {
    srflp_instance *made = three();
    BAD("lengths is NULL", srflp_instance_from_matrix(3, NULL, FLOWS, NULL, &made));
    CHECK(made == NULL);
    BAD("flows is NULL", srflp_instance_from_matrix(3, LENGTHS, NULL, NULL, &made));
    BAD("instance is NULL", srflp_instance_from_matrix(3, LENGTHS, FLOWS, NULL, NULL));
    BAD("-1", srflp_instance_from_matrix(-1, LENGTHS, FLOWS, NULL, &made));
    FAILS(SRFLP_LIMIT_EXCEEDED, "10,000", srflp_instance_from_matrix(INT32_MAX, LENGTHS, FLOWS, NULL, &made));
    BAD("positive", srflp_instance_from_matrix(3, FLOWS, FLOWS, NULL, &made));
    BAD("NaN", srflp_instance_from_matrix(2, LENGTHS, (double[]){0, NAN, 0, 0}, NULL, &made));
    BAD("range", srflp_instance_from_sparse(3, LENGTHS, 1, (int32_t[]){3}, order, FLOWS, NULL, &made));
    BAD("rows is NULL", srflp_instance_from_sparse(3, LENGTHS, 1, NULL, order, FLOWS, NULL, &made));
    BAD("-1", srflp_instance_from_sparse(3, LENGTHS, -1, order, order, FLOWS, NULL, &made));
    BAD_READING("name", .names = (const char *[]){"a", NULL, "c"});
    BAD_READING("clearance", .clearance = NAN);
    BAD_READING("9", .reading = 9);
    BAD_READING("reserved", .reserved = 1);
}

static void handles(void) {
    srflp_instance *stale = three();
    srflp_instance_free(stale);
    three();
    srflp_instance_free(stale);
    srflp_instance_free(NULL);
    srflp_instance *wrong[] = {NULL, stale, (srflp_instance *)order};
    for (size_t index = 0; index < COUNT(wrong); index++) {
        BAD("instance", srflp_solve(wrong[index], NULL, 3, order, NULL));
        BAD("instance", srflp_evaluate(wrong[index], 3, order, 0, NULL, &result));
        BAD("instance", srflp_positions(wrong[index], 3, order, NULL, NULL));
        BAD("instance", srflp_svg(wrong[index], 3, order, NULL, 0, NULL));
    }
}

static void orders_and_options(void) {
    BAD("order is NULL", srflp_solve(three(), NULL, 3, NULL, NULL));
    BAD("has 2", srflp_solve(three(), NULL, 2, order, NULL));
    BAD("twice", srflp_evaluate(three(), 3, (int32_t[]){0, 1, 1}, 0, NULL, &result));
    BAD("result is NULL", srflp_evaluate(three(), 3, order, 0, NULL, NULL));
    BAD("buffer is NULL", srflp_svg(three(), 3, order, NULL, SIZE_MAX, NULL));
    BAD_OPTION("method", .method = 9);
    BAD_OPTION("thread", .threads = -1);
    BAD_OPTION("time limit", .time_limit = NAN);
    BAD_OPTION("iteration", .iterations = -1);
    BAD_OPTION("target", .has_target = 1, .target = NAN);
    BAD_OPTION("constraints is NULL", .constraint_count = 1);
    BAD_OPTION("kind", .constraint_count = 1, .constraints = &(srflp_constraint){9, 0, 0});
    BAD_OPTION("range", .constraint_count = 1, .constraints = &(srflp_constraint){SRFLP_AT, 0, -1});
    BAD_OPTION("7", .start = (int32_t[]){0, 1, 7});
    BAD_OPTION("nonsense", .method = SRFLP_METHOD_ELS, .pool = "nonsense");
    BAD_OPTION("reserved", .reserved = 1);
    BAD_OPTION("gap", .has_gap = 1, .gap = -0.5);
    BAD_OPTION("gap", .has_gap = 1, .gap = NAN);
    BAD_OPTION("reserved2", .reserved2 = 1);
}

static void sizes(void) {
    BAD("size", srflp_solve(three(), &(srflp_options){0}, 3, order, NULL));
    BAD("size", srflp_solve(three(), NULL, 3, order, &(srflp_result){.size = SIZE_MAX}));
    BAD("size", srflp_solve(three(), NULL, 3, order, &(srflp_result){.size = offsetof(srflp_result, seconds)}));
}

/* A program that was compiled with a later header, which has one more field. */
static void later_structs(void) {
    struct {
        srflp_options known;
        int64_t added;
    } later = {{.size = sizeof later}, 0};
    OK(srflp_solve(three(), &later.known, 3, order, NULL));
    later.added = 1;
    BAD("later version", srflp_solve(three(), &later.known, 3, order, NULL));

    struct {
        srflp_result known;
        int64_t added;
    } longer = {{.size = sizeof longer}, 1};
    OK(srflp_solve(three(), NULL, 3, order, &longer.known));
    CHECK(longer.known.size == sizeof longer && longer.added == 0);
}

int main(void) {
    instances();
    handles();
    orders_and_options();
    sizes();
    later_structs();
}
