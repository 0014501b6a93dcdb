/* The host keeps its signal handlers and its mask, and may fork. */
#include "check.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile int cancel;
static char *volatile page;

static void on_signal(int number) {
    cancel = number;
}

static void on_fault(int number) {
    cancel = number;
    mprotect(page, 1, PROT_READ | PROT_WRITE);
}

static void in_child(srflp_status expected) {
    int status;
    if (fork() == 0) {
        srflp_instance *instance;
        CHECK(srflp_instance_from_matrix(3, LENGTHS, FLOWS, NULL, &instance) == expected);
        CHECK(expected == SRFLP_OK || strstr(srflp_last_error(), "fork"));
        exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

static int interrupt(const srflp_progress *progress, void *unused) {
    (void)progress, (void)unused;
    return kill(getpid(), SIGINT);
}

int main(void) {
    struct sigaction before[NSIG], after, action = {.sa_handler = on_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGFPE, &action, NULL);
    sigaction(SIGRTMIN, &action, NULL);
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_fault}, NULL);
    signal(SIGPIPE, SIG_DFL);
    for (int number = 1; number < 32; number++)
        sigaction(number, NULL, &before[number]);

    CHECK(*srflp_version());
    in_child(SRFLP_OK);

    int32_t order[60];
    srflp_result result = {.size = sizeof result};
    srflp_options options = {.size = sizeof options, .time_limit = 500, .progress = interrupt, .cancel = &cancel};
    OK(srflp_solve(dense(60), &options, 60, order, &result));
    CHECK(result.stop == SRFLP_STOP_INTERRUPTED && cancel == SIGINT);

    sigset_t mask;
    sigprocmask(SIG_BLOCK, NULL, &mask);
    CHECK(!sigismember(&mask, SIGTERM));
    for (int number = 1; number < 32; number++) {
        sigaction(number, NULL, &after);
        CHECK(after.sa_handler == before[number].sa_handler || number == SIGSEGV || number == SIGFPE);
    }

    /* The three that the runtime watches still reach the host. */
    page = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *(volatile char *)page = 1;
    CHECK(cancel == SIGSEGV);
    CHECK(!raise(SIGFPE) && cancel == SIGFPE);
    CHECK(!sigqueue(getpid(), SIGRTMIN, (union sigval){0}) && cancel == SIGRTMIN);

    in_child(SRFLP_FORKED);
    three();
}
