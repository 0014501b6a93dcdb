/* The host keeps its signal handlers and its mask, and may fork. */
#include "check.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STANDARD_SIGNALS = 32 };

/* The last signal that a handler saw. */
static volatile int cancel;
static char *volatile page;
static struct sigaction handlers_before[STANDARD_SIGNALS];

static void on_signal(int number) {
    cancel = number;
}

static void on_fault(int number) {
    cancel = number;
    mprotect(page, 1, PROT_READ | PROT_WRITE);
}

static void in_child(srflp_status expected) {
    if (fork() == 0) {
        srflp_instance *instance;
        CHECK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, NULL, &instance) == expected);
        CHECK(expected == SRFLP_OK || strstr(srflp_last_error(), "fork"));
        exit(0);
    }
    int status;
    CHECK(wait(&status) > 0 && status == 0);
}

static int interrupt(const srflp_progress *progress, void *unused) {
    (void)progress;
    (void)unused;
    return kill(getpid(), SIGINT);
}

static void install_handlers(void) {
    struct sigaction action = {.sa_handler = on_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    sigaction(SIGRTMIN, &action, NULL);
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_fault}, NULL);
    signal(SIGPIPE, SIG_DFL);
    for (int number = 1; number < STANDARD_SIGNALS; number++)
        sigaction(number, NULL, &handlers_before[number]);
}

static void a_handler_cancels_a_run(void) {
    int32_t order[60];
    srflp_result result = {.size = sizeof result};
    srflp_options options = srflp_default_options();
    options.method = SRFLP_METHOD_MEMETIC;
    options.time_limit = 500;
    options.progress = interrupt;
    options.cancel = &cancel;
    OK(srflp_solve(dense(60), &options, 60, order, &result));
    CHECK(result.stop == SRFLP_STOP_INTERRUPTED && cancel == SIGINT);
}

static void handlers_and_mask_are_kept(void) {
    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    CHECK(!sigismember(&mask, SIGTERM));
    for (int number = 1; number < STANDARD_SIGNALS; number++) {
        struct sigaction now;
        sigaction(number, NULL, &now);
        CHECK(now.sa_handler == handlers_before[number].sa_handler || number == SIGSEGV || number == SIGFPE);
    }
}

/* The runtime watches these three. */
static void watched_signals_reach_the_host(void) {
    page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *(volatile char *)page = 1;
    CHECK(cancel == SIGSEGV);
    CHECK(!raise(SIGFPE) && cancel == SIGFPE);
    CHECK(!sigqueue(getpid(), SIGRTMIN, (union sigval){0}) && cancel == SIGRTMIN);
}

int main(void) {
    install_handlers();

    /* Asking for the version does not start the runtime, so a child may still use the library. */
    CHECK(*srflp_version());
    in_child(SRFLP_OK);

    a_handler_cancels_a_run();
    handlers_and_mask_are_kept();
    watched_signals_reach_the_host();

    in_child(SRFLP_FORKED);
    three();
}
