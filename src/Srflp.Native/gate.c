/*
 * The exported functions. The .NET runtime starts at the first call into Exports.cs, and aborts the process on
 * a processor that is too old or in a forked child. So these checks cannot be written in C#.
 */
#define _GNU_SOURCE
#include "srflp.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>

/* Mirrors Texts.cs. */
typedef struct {
    char error[2048], notes[2048];
} texts;

void managed_start(void);
void managed_free(srflp_instance *);
srflp_status managed_from_matrix(texts *, int32_t, const double *, const double *, const srflp_instance_options *,
                                 srflp_instance **);
srflp_status managed_from_sparse(texts *, int32_t, const double *, int32_t, const int32_t *, const int32_t *,
                                 const double *, const srflp_instance_options *, srflp_instance **);
srflp_status managed_solve(texts *, const srflp_instance *, const srflp_options *, int32_t, int32_t *, srflp_result *);
srflp_status managed_evaluate(texts *, const srflp_instance *, int32_t, const int32_t *, int32_t,
                              const srflp_constraint *, srflp_result *);
srflp_status managed_positions(texts *, const srflp_instance *, int32_t, const int32_t *, double *, double *);
srflp_status managed_svg(texts *, const srflp_instance *, int32_t, const int32_t *, char *, size_t, size_t *);

static _Thread_local texts last;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static _Atomic srflp_status refusal;

#define HAS __builtin_cpu_supports
#if defined NEEDS_AVX512
#define NEEDED "AVX-512"
#define CPU_FITS (HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl"))
#elif defined NEEDS_AVX2
#define NEEDED "AVX2"
#define CPU_FITS (HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2"))
#else
#define NEEDED "nothing"
#define CPU_FITS 1
#endif

static void mark_forked(void) {
    refusal = SRFLP_FORKED;
}

static void start(void) {
    if (!CPU_FITS) {
        refusal = SRFLP_UNSUPPORTED_CPU;
        return;
    }
    pthread_atfork(NULL, NULL, mark_forked);

    /* The runtime would ignore SIGPIPE for the whole process. Its lasting thread inherits this mask, and so
     * never takes a signal that the host is waiting for. */
    struct sigaction on_pipe;
    sigset_t blocked, mask;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    sigdelset(&blocked, SIGRTMIN);
    sigaction(SIGPIPE, NULL, &on_pipe);
    pthread_sigmask(SIG_BLOCK, &blocked, &mask);
    managed_start();
    sigaction(SIGPIPE, &on_pipe, NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
}

static int usable(void) {
    if (!refusal)
        pthread_once(&once, start);
    return !refusal;
}

static srflp_status refuse(void) {
    last.notes[0] = 0;
    strcpy(last.error, refusal == SRFLP_FORKED ? "libsrflp cannot run in a process that was forked after its first "
                                                 "use: fork earlier, or exec after the fork"
                                               : "this build of libsrflp needs a processor with " NEEDED
                                                 ": for this one, build it with IlcInstructionSet=x86-64-v2");
    return refusal;
}

const char *srflp_version(void) {
    return VERSION;
}

const char *srflp_last_error(void) {
    return last.error;
}

const char *srflp_last_notes(void) {
    return last.notes;
}

srflp_status srflp_instance_from_matrix(int32_t n, const double *lengths, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance) {
    if (instance)
        *instance = NULL;
    return usable() ? managed_from_matrix(&last, n, lengths, flows, options, instance) : refuse();
}

srflp_status srflp_instance_from_sparse(int32_t n, const double *lengths, int32_t count, const int32_t *rows,
                                        const int32_t *columns, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance) {
    if (instance)
        *instance = NULL;
    return usable() ? managed_from_sparse(&last, n, lengths, count, rows, columns, flows, options, instance) : refuse();
}

void srflp_instance_free(srflp_instance *instance) {
    if (instance && usable())
        managed_free(instance);
}

srflp_status srflp_solve(const srflp_instance *instance, const srflp_options *options, int32_t n, int32_t *order,
                         srflp_result *result) {
    srflp_options defaults = srflp_default_options();
    return usable() ? managed_solve(&last, instance, options ? options : &defaults, n, order, result) : refuse();
}

srflp_status srflp_evaluate(const srflp_instance *instance, int32_t n, const int32_t *order, int32_t constraint_count,
                            const srflp_constraint *constraints, srflp_result *result) {
    return usable() ? managed_evaluate(&last, instance, n, order, constraint_count, constraints, result) : refuse();
}

srflp_status srflp_positions(const srflp_instance *instance, int32_t n, const int32_t *order, double *starts,
                             double *centers) {
    return usable() ? managed_positions(&last, instance, n, order, starts, centers) : refuse();
}

srflp_status srflp_svg(const srflp_instance *instance, int32_t n, const int32_t *order, char *buffer, size_t capacity,
                       size_t *needed) {
    return usable() ? managed_svg(&last, instance, n, order, buffer, capacity, needed) : refuse();
}
