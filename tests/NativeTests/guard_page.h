/* For the tests of older headers, whose structs may be shorter than the library's. Include check.h first. */
#include <sys/mman.h>
#include <unistd.h>

/* Zeroed memory that ends at a page which may not be touched, so that any access past a struct is a crash. */
static inline void *before_a_guard_page(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(pages != MAP_FAILED && mprotect(pages + page, page, PROT_NONE) == 0);
    return pages + page - size;
}
