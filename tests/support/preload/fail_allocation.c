/* Preloaded, this fails one allocation of a run: the first from a place not yet tried.
 *
 * A place is the two innermost of Multum's own frames, and any frame of a file-format library that
 * allocates on their behalf. The file $FAIL_TRIED lists places, a line each. The process that fails
 * one makes the file $FAIL_CHOSEN and writes the place there, and so no other fails another. */
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

enum { MOST_FRAMES = 24, PLACE_BYTES = 256 };

static char tried[1 << 20];
static const char *chosen_path;
static atomic_bool armed;
static __thread bool busy __attribute__((tls_model("initial-exec")));

__attribute__((constructor)) static void start(void)
{
    const char *tried_path = getenv("FAIL_TRIED");
    int file = tried_path ? open(tried_path, O_RDONLY) : -1;
    chosen_path = getenv("FAIL_CHOSEN");
    if (file < 0)
        return;
    void *frame;
    backtrace(&frame, 1); /* which loads a library the first time */
    armed = chosen_path && read(file, tried, sizeof tried - 1) >= 0;
    close(file);
}

static bool is_format_library(const char *name)
{
    return strstr(name, "libjansson") || strstr(name, "libzstd") || strstr(name, "libpng");
}

/* False if the allocation is none of Multum's business. */
static bool name_place(char place[PLACE_BYTES], const void *caller)
{
    Dl_info module;
    if (!dladdr(caller, &module) ||
        !(strstr(basename(module.dli_fname), "multum") || is_format_library(module.dli_fname)))
        return false;
    void *frames[MOST_FRAMES];
    int count = backtrace(frames, MOST_FRAMES), first = 0, own = 0, used = 0;
    while (first < count && frames[first] != caller)
        first++;
    for (int i = first; i < count && own < 2 && dladdr(frames[i], &module); i++) {
        const char *name = basename(module.dli_fname);
        bool is_own = strstr(name, "multum") != NULL;
        if (is_own || i == first)
            used += snprintf(place + used, (size_t)(PLACE_BYTES - used), "%c%.40s+%tx",
                             used ? ' ' : '[', name, (char *)frames[i] - (char *)module.dli_fbase);
        own += is_own;
    }
    snprintf(place + used, (size_t)(PLACE_BYTES - used), "]\n");
    return own > 0;
}

static bool must_fail(const void *caller)
{
    if (!armed || busy)
        return false;
    busy = true;
    char place[PLACE_BYTES];
    int cause = errno, file = -1;
    if (name_place(place, caller) && !strstr(tried, place)) {
        armed = false;
        file = open(chosen_path, O_WRONLY | O_CREAT | O_EXCL, 0600);
    }
    bool fails = file >= 0 && write(file, place, strlen(place)) > 0 && close(file) == 0;
    errno = fails ? ENOMEM : cause;
    busy = false;
    return fails;
}

/* Defines an allocator that gives `failure`, or else calls the real one. */
#define INTERPOSE(type, name, failure, parameters, ...) \
    type name parameters                                \
    {                                                   \
        static __typeof__(&(name)) next;                \
        next = next ? next : NEXT(name);                \
        if (must_fail(__builtin_return_address(0)))     \
            return failure;                             \
        return next(__VA_ARGS__);                       \
    }

INTERPOSE(void *, malloc, NULL, (size_t size), size)
INTERPOSE(void *, calloc, NULL, (size_t nmemb, size_t size), nmemb, size)
INTERPOSE(void *, realloc, NULL, (void *ptr, size_t size), ptr, size)
INTERPOSE(void *, reallocarray, NULL, (void *ptr, size_t nmemb, size_t size), ptr, nmemb, size)
INTERPOSE(void *, aligned_alloc, NULL, (size_t alignment, size_t size), alignment, size)
INTERPOSE(char *, strdup, NULL, (const char *s), s)
INTERPOSE(char *, strndup, NULL, (const char *string, size_t n), string, n)
INTERPOSE(FILE *, open_memstream, NULL, (char **bufloc, size_t *sizeloc), bufloc, sizeloc)
INTERPOSE(int, vasprintf, -1, (char **ptr, const char *f, va_list arg), ptr, f, arg)
INTERPOSE(void *, mmap, MAP_FAILED,
          (void *addr, size_t len, int prot, int flags, int fd, off_t offset), addr, len, prot,
          flags, fd, offset)

int asprintf(char **ptr, const char *fmt, ...)
{
    if (must_fail(__builtin_return_address(0)))
        return -1;
    va_list arguments;
    va_start(arguments, fmt);
    int length = NEXT(vasprintf)(ptr, fmt, arguments);
    va_end(arguments);
    return length;
}
