/*
 * The exported functions. The .NET runtime starts at the first call into Exports.cs, and aborts the process on
 * a machine that does not fit or in a forked child. So these checks cannot be written in C#.
 */
#define _GNU_SOURCE
#include "srflp.h"
#include "startup.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>

enum { TEXT_BYTES = 2048 };

/* As in Caller.cs: a larger size was never set. */
enum { LARGEST_STRUCT = 1024 };

/* Mirrors LastCall.cs. */
typedef struct {
    char error[TEXT_BYTES];
    const char *notes;
} last_call;

/* The functions of Exports.cs. Their parameters are those of srflp.h. */
void managed_start(void);
void managed_free(srflp_instance *);
srflp_status managed_from_matrix(last_call *, int32_t, const double *, const double *, const srflp_instance_options *,
                                 srflp_instance **);
srflp_status managed_from_sparse(last_call *, int32_t, const double *, int32_t, const int32_t *, const int32_t *,
                                 const double *, const srflp_instance_options *, srflp_instance **);
srflp_status managed_solve(last_call *, const srflp_instance *, const srflp_options *, int32_t, int32_t *,
                           srflp_result *);
srflp_status managed_evaluate(last_call *, const srflp_instance *, int32_t, const int32_t *, int32_t,
                              const srflp_constraint *, srflp_result *);
srflp_status managed_positions(last_call *, const srflp_instance *, int32_t, const int32_t *, double *, double *);
srflp_status managed_svg(last_call *, const srflp_instance *, int32_t, const int32_t *, const double *, char *, size_t,
                         size_t *);
srflp_status managed_solve_positions(last_call *, const srflp_instance *, const srflp_options *, int32_t, int32_t *,
                                     double *, double *, srflp_result *);
srflp_status managed_evaluate_positions(last_call *, const srflp_instance *, const srflp_options *, int32_t,
                                        const int32_t *, const double *, double *, srflp_result *);

/* Those of FileExports.cs. */
void managed_free_report(srflp_report *);
srflp_status managed_read(last_call *, const char *, const srflp_read_options *, srflp_instance **);
srflp_status managed_with_files(last_call *, const srflp_instance *, const char *, const char *, srflp_instance **);
srflp_status managed_facilities(last_call *, const srflp_instance *, int32_t *, const char *const **);
srflp_status managed_evaluate_file(last_call *, const srflp_instance *, const srflp_options *, const char *, int32_t,
                                   int32_t *, double *, double *, srflp_result *);
srflp_status managed_save(last_call *, const srflp_report *, const char *, const srflp_save_options *);
srflp_status managed_report_svg(last_call *, const srflp_report *, char *, size_t, size_t *);

/* Those of RunExports.cs. */
srflp_status managed_save_certificate(last_call *, const srflp_report *, const char *);
srflp_status managed_verify(last_call *, const srflp_instance *, const srflp_options *, const char *, srflp_result *);
srflp_status managed_trace(last_call *, const srflp_report *, int32_t, double *, double *, double *, int32_t *);
srflp_status managed_move_worth(last_call *, const srflp_report *, int32_t, int32_t, int32_t *, double *, double *,
                                int32_t *, srflp_result *);

static _Thread_local last_call last;
static pthread_once_t runtime_started = PTHREAD_ONCE_INIT;

/* SRFLP_OK, or why no call may enter the runtime in this process. */
static _Atomic srflp_status refusal;

/* Why the runtime could not start. It is written before the refusal is set. */
static char complaint[TEXT_BYTES];

static const char FORKED_ERROR[] =
    "libsrflp cannot run in a process that was forked after its first use: fork earlier, or exec after the fork";

static void mark_forked(void) {
    refusal = SRFLP_FORKED;
}

/* Starts the runtime, and leaves the host's signals as they were. */
static void start_keeping_signals(void) {
    /* The runtime would ignore SIGPIPE for the whole process. */
    struct sigaction host_on_pipe;
    sigaction(SIGPIPE, NULL, &host_on_pipe);

    /* The runtime's lasting thread inherits this mask, and so never takes a signal that the host is waiting for.
     * It needs the two that stay open. */
    sigset_t blocked;
    sigset_t host_mask;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGRTMIN);
    pthread_sigmask(SIG_BLOCK, &blocked, &host_mask);

    managed_start();

    sigaction(SIGPIPE, &host_on_pipe, NULL);
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

static void start_runtime(void) {
    if (!processor_fits(complaint, sizeof complaint)) {
        refusal = SRFLP_UNSUPPORTED_CPU;
        return;
    }
    if (!address_space_fits(complaint, sizeof complaint)) {
        refusal = SRFLP_LIMIT_EXCEEDED;
        return;
    }
    pthread_atfork(NULL, NULL, mark_forked);
    start_keeping_signals();
}

/* Whether a call may enter the runtime. The first one starts it. */
static int runtime_is_usable(void) {
    if (refusal == SRFLP_OK)
        pthread_once(&runtime_started, start_runtime);
    return refusal == SRFLP_OK;
}

static srflp_status refuse(void) {
    last.notes = NULL;
    strcpy(last.error, refusal == SRFLP_FORKED ? FORKED_ERROR : complaint);
    return refusal;
}

/* The options that a call works with. Its report is cleared, so that a call which fails leaves none. */
static const srflp_options *prepared(const srflp_options *options) {
    static _Thread_local srflp_options defaults;
    if (!options) {
        defaults = srflp_default_options();
        return &defaults;
    }

    /* The struct of an earlier header has no such field. */
    size_t size_with_report = offsetof(srflp_options, report) + sizeof options->report;
    if (options->size >= size_with_report && options->size <= LARGEST_STRUCT && options->report)
        *options->report = NULL;
    return options;
}

const char *srflp_version(void) {
    return VERSION;
}

const char *srflp_last_error(void) {
    return last.error;
}

const char *srflp_last_notes(void) {
    return last.notes ? last.notes : "";
}

srflp_status srflp_instance_from_matrix(int32_t n, const double *lengths, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance) {
    if (instance)
        *instance = NULL;
    if (!runtime_is_usable())
        return refuse();
    return managed_from_matrix(&last, n, lengths, flows, options, instance);
}

srflp_status srflp_instance_from_sparse(int32_t n, const double *lengths, int32_t count, const int32_t *rows,
                                        const int32_t *columns, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance) {
    if (instance)
        *instance = NULL;
    if (!runtime_is_usable())
        return refuse();
    return managed_from_sparse(&last, n, lengths, count, rows, columns, flows, options, instance);
}

void srflp_instance_free(srflp_instance *instance) {
    if (instance && runtime_is_usable())
        managed_free(instance);
}

srflp_status srflp_solve(const srflp_instance *instance, const srflp_options *options, int32_t n, int32_t *order,
                         srflp_result *result) {
    options = prepared(options);
    if (!runtime_is_usable())
        return refuse();
    return managed_solve(&last, instance, options, n, order, result);
}

srflp_status srflp_evaluate(const srflp_instance *instance, int32_t n, const int32_t *order, int32_t constraint_count,
                            const srflp_constraint *constraints, srflp_result *result) {
    if (!runtime_is_usable())
        return refuse();
    return managed_evaluate(&last, instance, n, order, constraint_count, constraints, result);
}

srflp_status srflp_positions(const srflp_instance *instance, int32_t n, const int32_t *order, double *starts,
                             double *centers) {
    if (!runtime_is_usable())
        return refuse();
    return managed_positions(&last, instance, n, order, starts, centers);
}

srflp_status srflp_svg(const srflp_instance *instance, int32_t n, const int32_t *order, char *buffer, size_t capacity,
                       size_t *needed) {
    if (!runtime_is_usable())
        return refuse();
    return managed_svg(&last, instance, n, order, NULL, buffer, capacity, needed);
}

srflp_status srflp_solve_positions(const srflp_instance *instance, const srflp_options *options, int32_t n,
                                   int32_t *order, double *starts, double *centers, srflp_result *result) {
    options = prepared(options);
    if (!runtime_is_usable())
        return refuse();
    return managed_solve_positions(&last, instance, options, n, order, starts, centers, result);
}

srflp_status srflp_evaluate_positions(const srflp_instance *instance, const srflp_options *options, int32_t n,
                                      const int32_t *order, const double *starts, double *centers,
                                      srflp_result *result) {
    options = prepared(options);
    if (!runtime_is_usable())
        return refuse();
    return managed_evaluate_positions(&last, instance, options, n, order, starts, centers, result);
}

srflp_status srflp_svg_positions(const srflp_instance *instance, int32_t n, const int32_t *order, const double *starts,
                                 char *buffer, size_t capacity, size_t *needed) {
    if (!runtime_is_usable())
        return refuse();
    return managed_svg(&last, instance, n, order, starts, buffer, capacity, needed);
}

srflp_status srflp_instance_read(const char *path, const srflp_read_options *options, srflp_instance **instance) {
    if (instance)
        *instance = NULL;
    if (!runtime_is_usable())
        return refuse();
    return managed_read(&last, path, options, instance);
}

srflp_status srflp_instance_with_files(const srflp_instance *instance, const char *constraints, const char *start,
                                       srflp_instance **combined) {
    if (combined)
        *combined = NULL;
    if (!runtime_is_usable())
        return refuse();
    return managed_with_files(&last, instance, constraints, start, combined);
}

srflp_status srflp_instance_facilities(const srflp_instance *instance, int32_t *n, const char *const **names) {
    if (!runtime_is_usable())
        return refuse();
    return managed_facilities(&last, instance, n, names);
}

srflp_status srflp_evaluate_file(const srflp_instance *instance, const srflp_options *options, const char *layout,
                                 int32_t n, int32_t *order, double *starts, double *centers, srflp_result *result) {
    options = prepared(options);
    if (!runtime_is_usable())
        return refuse();
    return managed_evaluate_file(&last, instance, options, layout, n, order, starts, centers, result);
}

srflp_status srflp_report_save(const srflp_report *report, const char *path, const srflp_save_options *options) {
    if (!runtime_is_usable())
        return refuse();
    return managed_save(&last, report, path, options);
}

srflp_status srflp_report_svg(const srflp_report *report, char *buffer, size_t capacity, size_t *needed) {
    if (!runtime_is_usable())
        return refuse();
    return managed_report_svg(&last, report, buffer, capacity, needed);
}

srflp_status srflp_report_save_certificate(const srflp_report *report, const char *path) {
    if (!runtime_is_usable())
        return refuse();
    return managed_save_certificate(&last, report, path);
}

srflp_status srflp_verify(const srflp_instance *instance, const srflp_options *options, const char *certificate,
                          srflp_result *result) {
    options = prepared(options);
    if (!runtime_is_usable())
        return refuse();
    return managed_verify(&last, instance, options, certificate, result);
}

srflp_status srflp_report_trace(const srflp_report *report, int32_t capacity, double *seconds, double *costs,
                                double *lower_bounds, int32_t *count) {
    if (!runtime_is_usable())
        return refuse();
    return managed_trace(&last, report, capacity, seconds, costs, lower_bounds, count);
}

srflp_status srflp_report_move_worth(const srflp_report *report, int32_t moves, int32_t n, int32_t *order,
                                     double *starts, double *centers, int32_t *rows, srflp_result *result) {
    if (!runtime_is_usable())
        return refuse();
    return managed_move_worth(&last, report, moves, n, order, starts, centers, rows, result);
}

void srflp_report_free(srflp_report *report) {
    if (report && runtime_is_usable())
        managed_free_report(report);
}
