#include "hw/host/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "hw/host/vector.h"

#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define __SANITIZE_ADDRESS__
#endif
#endif

enum { STRUCTURE_ALIGNMENT = 128 };

static void *map_zeros(size_t bytes, int protection)
{
    void *memory = mmap(NULL, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#include <unistd.h>

/* AddressSanitizer sees neither the ends of a mapping nor vector gathers. So a store lies between
 * guards that no 32-bit offset can cross, and the rest of its last page is poisoned. */
static const size_t GUARD_BYTES = (size_t)1 << 32;

static size_t slack_after(size_t bytes)
{
    return round_up(bytes, (size_t)getpagesize()) - bytes;
}

void *memory_reserve(size_t bytes)
{
    char *guard = map_zeros(bytes + 2 * GUARD_BYTES, PROT_NONE);
    if (!guard)
        return NULL;
    char *memory = guard + GUARD_BYTES;
    if (mprotect(memory, bytes, PROT_READ | PROT_WRITE) != 0) {
        memory_release(memory, bytes);
        return NULL;
    }
    ASAN_POISON_MEMORY_REGION(memory + bytes, slack_after(bytes));
    return memory;
}

void memory_release(void *memory, size_t bytes)
{
    if (!memory)
        return;
    ASAN_UNPOISON_MEMORY_REGION((char *)memory + bytes, slack_after(bytes));
    munmap((char *)memory - GUARD_BYTES, bytes + 2 * GUARD_BYTES);
}

#else

void *memory_reserve(size_t bytes)
{
    return map_zeros(bytes, PROT_READ | PROT_WRITE);
}

void memory_release(void *memory, size_t bytes)
{
    if (memory)
        munmap(memory, bytes);
}

#endif

/* calloc leaves fresh pages untouched, which aligned_alloc and memset would not. The address that
 * it gave is kept just before the structure. */
void *memory_allocate(size_t bytes)
{
    char *block = calloc(1, bytes + STRUCTURE_ALIGNMENT);
    if (!block)
        return NULL;
    char *memory = block + STRUCTURE_ALIGNMENT - (uintptr_t)block % STRUCTURE_ALIGNMENT;
    ((char **)memory)[-1] = block;
    return memory;
}

void memory_free(void *memory)
{
    if (memory)
        free(((char **)memory)[-1]);
}
