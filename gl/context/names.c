/* Name tables: open addressing with linear probing, at most half full. */
#include "gl/context/names.h"

#include <stdlib.h>

#include "gl/context/error.h"

enum { LEAST_CAPACITY = 64, MOST_AT_ONCE = 1 << 24 };

static size_t home(const struct gl_names *names, GLuint name)
{
    return (size_t)(name * 0x9e3779b97f4a7c15ULL >> 32) & (names->capacity - 1);
}

/* The slot that holds the name, or the free one where it would go. */
static struct gl_name *probe(const struct gl_names *names, GLuint name)
{
    size_t at = home(names, name);
    while (names->slots[at].name && names->slots[at].name != name)
        at = (at + 1) & (names->capacity - 1);
    return &names->slots[at];
}

static bool make_room(struct gl_names *names, size_t more)
{
    struct gl_names old = *names;
    size_t capacity = old.capacity ? old.capacity : LEAST_CAPACITY;
    while (capacity / 2 < old.count + more)
        capacity *= 2;
    if (capacity == old.capacity)
        return true;
    struct gl_name *slots = calloc(capacity, sizeof *slots);
    if (!slots)
        return false;
    names->slots = slots;
    names->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].name)
            *probe(names, old.slots[i].name) = old.slots[i];
    }
    free(old.slots);
    return true;
}

struct gl_name *gl_names_find(const struct gl_names *names, GLuint name)
{
    struct gl_name *slot = names->count ? probe(names, name) : NULL;
    return slot && slot->name ? slot : NULL;
}

void *gl_names_object(const struct gl_names *names, GLuint name)
{
    return names->count ? probe(names, name)->object : NULL;
}

struct gl_name *gl_names_add(struct gl_names *names, GLuint name)
{
    struct gl_name *slot = gl_names_find(names, name);
    if (slot || !make_room(names, 1))
        return slot;
    slot = probe(names, name);
    slot->name = name;
    names->count++;
    return slot;
}

void *gl_names_remove(struct gl_names *names, GLuint name)
{
    struct gl_name *slot = gl_names_find(names, name);
    if (!slot)
        return NULL;
    void *object = slot->object;
    size_t mask = names->capacity - 1;
    size_t hole = (size_t)(slot - names->slots);
    /* Move back each later name whose search would otherwise stop at the hole. */
    for (size_t at = (hole + 1) & mask; names->slots[at].name; at = (at + 1) & mask) {
        if (((at - home(names, names->slots[at].name)) & mask) >= ((at - hole) & mask)) {
            names->slots[hole] = names->slots[at];
            hole = at;
        }
    }
    names->slots[hole] = (struct gl_name){0};
    names->count--;
    return object;
}

static GLuint find_gap(const struct gl_names *names, GLuint after, GLuint count)
{
    GLuint unused = 0;
    for (GLuint name = after + 1; name != 0; name++) {
        unused = gl_names_find(names, name) ? 0 : unused + 1;
        if (unused == count)
            return name - count + 1;
    }
    return 0;
}

/* Names count upwards and are reused last, so that the statistics can tell textures apart. */
GLuint gl_names_reserve(struct gl_names *names, GLuint count)
{
    if (count > MOST_AT_ONCE || !make_room(names, count))
        return 0;
    GLuint first = find_gap(names, names->last_generated, count);
    if (!first)
        first = find_gap(names, 0, count);
    for (GLuint i = 0; first && i < count; i++)
        names->last_generated = gl_names_add(names, first + i)->name;
    return first;
}

void gl_names_generate(struct gl_context *gl, struct gl_names *names, GLsizei count, GLuint *out)
{
    REQUIRE(gl, count >= 0, GL_INVALID_VALUE, "the count is negative");
    if (count == 0)
        return;
    GLuint first = gl_names_reserve(names, count);
    REQUIRE(gl, first, GL_OUT_OF_MEMORY, "no room for so many names");
    for (GLsizei i = 0; i < count; i++)
        out[i] = first + i;
}

void gl_names_free(struct gl_names *names, void (*release)(void *object))
{
    for (size_t i = 0; i < names->capacity; i++) {
        if (names->slots[i].object)
            release(names->slots[i].object);
    }
    free(names->slots);
}
