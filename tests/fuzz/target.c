/* libFuzzer's entry point, and stand-ins for the test runner, so that targets can use the tests'
 * helpers and assertions. What lasts until a test ends lasts here until an input ends. */
#include "tests/fuzz/target.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/support/test.h"

enum { MOST_KEPT = 1 << 16 };

static void *kept[MOST_KEPT];
static size_t kept_count;

void _mark_point(const char *file, int line)
{
    (void)file, (void)line;
}

void _ck_assert_failed(const char *file, int line, const char *expr, const char *msg, ...)
{
    /* The runs that `make fuzz` starts have no standard error. */
    char cause[1024] = "";
    va_list arguments;
    va_start(arguments, msg);
    if (msg)
        vsnprintf(cause, sizeof cause, msg, arguments);
    va_end(arguments);
    printf("%s:%d: %s %s\n", file, line, expr, cause);
    fflush(stdout);
    abort();
}

void *test_keep(void *memory)
{
    ck_assert(memory && kept_count < MOST_KEPT);
    return kept[kept_count++] = memory;
}

const char *fuzz_file(const void *bytes, size_t size)
{
    static int file = -1;
    if (file < 0)
        file = memfd_create("input", MFD_CLOEXEC);
    ck_assert(ftruncate(file, 0) == 0 && pwrite(file, bytes, size, 0) == (ssize_t)size);
    return test_format("/proc/self/fd/%d", file);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_one_input(bytes, size);
    while (kept_count)
        free(kept[--kept_count]);
    return 0;
}
