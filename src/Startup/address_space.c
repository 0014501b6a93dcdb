/*
 * `ulimit -v` counts the addresses that a process reserves, whether it uses them or not. Left alone, the garbage
 * collector reserves half of the limit, however much of it is taken already. A second runtime, as in a forked Python
 * worker, then never fits. So the collector is given a share of what is left.
 */
#define _GNU_SOURCE
#include "startup.h"

#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEBIBYTE ((uint64_t)1 << 20)

/* The collector gets one part. The others are for the solver's tables, the threads' stacks and the host. */
enum { PARTS = 3 };

static const uint64_t LEAST_ROOM = 128 * MEBIBYTE;

/* For a moment, glibc reserves 128 MB for the heap of a new thread. With less room than this, the collector's range
 * may not fit just then, and the runtime would abort the process. */
static const uint64_t ROOM_FOR_THREAD_HEAP = 256 * MEBIBYTE;

/* The most that the collector reserves by itself when there is no limit. */
static const uint64_t LARGEST_RANGE = 256 * 1024 * MEBIBYTE;

/* The collector's range in bytes, in hexadecimal as the runtime wants it. Empty leaves the choice to the runtime. */
static char range_setting[sizeof "ffffffffffffffff"];

static rlim_t limit_bytes(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

static uint64_t reserved_bytes(void) {
    FILE *sizes = fopen("/proc/self/statm", "re");
    if (!sizes)
        return 0;
    unsigned long pages;
    bool is_read = fscanf(sizes, "%lu", &pages) == 1;
    fclose(sizes);
    return is_read ? pages * sysconf(_SC_PAGESIZE) : 0;
}

/* The runtime starts one thread of its own, whose stack follows `ulimit -s`. */
static uint64_t stack_bytes(void) {
    pthread_attr_t defaults;
    size_t size = 0;
    if (pthread_getattr_default_np(&defaults) == 0) {
        pthread_attr_getstacksize(&defaults, &size);
        pthread_attr_destroy(&defaults);
    }
    return size;
}

void spare_address_space(void) {
#ifdef M_ARENA_MAX
    if (limit_bytes() != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
#endif
}

bool address_space_fits(char *complaint, size_t capacity) {
    uint64_t limit = limit_bytes();
    if (limit == RLIM_INFINITY)
        return true;

    uint64_t taken = reserved_bytes() + stack_bytes();
    uint64_t least_limit = taken + LEAST_ROOM;
    if (limit < least_limit) {
        snprintf(complaint, capacity,
                 "there is not enough memory to start srflp: ulimit -v allows this process %lu MB, and it needs %lu MB",
                 limit / MEBIBYTE, least_limit / MEBIBYTE + 1);
        return false;
    }

    if (limit - taken < ROOM_FOR_THREAD_HEAP)
        spare_address_space();

    uint64_t share = (limit - taken) / PARTS;
    uint64_t range = share < LARGEST_RANGE ? share : LARGEST_RANGE;
    snprintf(range_setting, sizeof range_setting, "%lx", range / MEBIBYTE * MEBIBYTE);
    return true;
}

static char *setting_under_limit(const char *name) {
    if (strcmp(name, "DOTNET_GCRegionRange") == 0)
        return range_setting;

    /* Without its concurrent mode, the collector of .NET 10 leaves the last page of its table of regions unmapped. A
     * heap that fills its range then crashes, where it should throw. */
    if (strcmp(name, "DOTNET_gcConcurrent") == 0)
        return "1";
    return NULL;
}

/*
 * The runtime takes its settings from the environment, which a library must not change: the host's other threads may be
 * reading it. So the linker's --wrap=getenv sends the runtime's calls here. A setting of the user's comes first.
 */
char *__real_getenv(const char *name);

char *__wrap_getenv(const char *name) {
    char *value = __real_getenv(name);
    bool is_limited = range_setting[0] != '\0';
    if (value || !is_limited)
        return value;
    return setting_under_limit(name);
}
