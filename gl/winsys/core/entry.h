/* Small tables: entry points by name, which is how libglvnd reaches a vendor, and query results. */
#pragma once

#include <GL/gl.h>
#include <string.h>

#include "gl/gl.h"

#define WS_EXPORT __attribute__((visibility("default")))

/* One of the card's own OpenGL functions, with its type. */
#define WS_GL(name) ((__typeof__(&(name)))gl_get_proc_address(#name))

/* What libglvnd should call for a name. It hands programs a pointer for any name at all, and its
 * own stand-in for a missing function returns rubbish, so a missing one here returns 0. */
void *ws_gl_entry(const char *name);

struct ws_entry {
    const char *name;
    void *function;
};

/* Searches a list of tables. The list and each table end in NULL. */
static inline void *ws_find_entry(const struct ws_entry *const *tables, const char *name)
{
    for (; *tables; tables++)
        for (const struct ws_entry *entry = *tables; entry->name; entry++)
            if (strcmp(entry->name, name) == 0)
                return entry->function;
    return NULL;
}

/* A row of a query's possible answers, which end with a name of 0. */
struct ws_answer {
    int name;
    int value;
};

/* False, leaving `value` alone, if there is no answer of this name. */
static inline bool ws_answer(const struct ws_answer *answers, int name, int *value)
{
    for (; answers->name; answers++)
        if (answers->name == name) {
            *value = answers->value;
            return true;
        }
    return false;
}
