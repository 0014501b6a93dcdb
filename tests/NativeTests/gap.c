/* A run with a gap stops once it has proved that gap, and its progress shows the bound. */
#include "check.h"

enum { N = 50 };
static const double GAP = 0.05;

static int note_bound(const srflp_progress *progress, void *context) {
    double *highest = context;
    if (progress->has_lower_bound) {
        CHECK(progress->lower_bound >= *highest && progress->lower_bound <= progress->cost);
        CHECK(fabs(progress->gap - (progress->cost - progress->lower_bound) / progress->cost) < 1e-12);
        *highest = progress->lower_bound;
    }
    return 0;
}

int main(void) {
    double reported = -INFINITY;
    srflp_options options = srflp_default_options();
    options.method = SRFLP_METHOD_MEMETIC;
    options.has_gap = 1;
    options.gap = GAP;
    options.progress = note_bound;
    options.context = &reported;
    srflp_result result = {.size = sizeof result};
    int32_t order[N];
    OK(srflp_solve(dense(N), &options, N, order, &result));

    CHECK(result.stop == SRFLP_STOP_GAP && !result.optimal);
    CHECK(result.has_lower_bound && result.lower_bound == strtod(result.lower_bound_text, NULL));
    CHECK(result.gap > 0 && result.gap <= GAP);
    CHECK(fabs(result.gap - (result.cost - result.lower_bound) / result.cost) < 1e-12);
    CHECK(isfinite(reported) && reported <= result.lower_bound);
}
