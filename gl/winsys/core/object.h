/* The registry of contexts and drawables. It checks the handles that programs pass in, and counts
 * references, so that an object destroyed while in use lasts until its last user lets go. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct ws_object;

struct ws_kind {
    void (*destroy)(struct ws_object *object);
};

/* The first member of each object. */
struct ws_object {
    const struct ws_kind *kind;
    const void *owner; /* the GLX or EGL display that it was made on */

    /* The registry's own. */
    struct ws_object *next;
    unsigned references;
    bool retired;       /* the program has destroyed it */
    const void *thread; /* where it is current, if only one thread may have it */
};

/* Adds an object. The registry keeps a reference until ws_retire. */
void ws_register(struct ws_object *object, const struct ws_kind *kind, const void *owner);

/* Makes the object's handle invalid. It is destroyed once nothing holds it. */
void ws_retire(void *object);

/* Retires all of a display's objects. */
void ws_retire_all(const void *owner);

/* Both take NULL. ws_hold returns its argument. */
void *ws_hold(void *object);
void ws_release(void *object);

/* Marks a variable whose object is released when it goes out of scope. */
#define WS_HELD __attribute__((cleanup(ws_release_variable)))
void ws_release_variable(void *variable);

/* A search of the registry. Members that are left out match anything. */
struct ws_search {
    const struct ws_kind *kind;
    const void *owner;
    bool (*test)(const struct ws_object *object, const void *key); /* runs under the lock */
    const void *key;
    bool retired_too;
};

/* The newest object that matches, held; or NULL. */
void *ws_find(struct ws_search search);

/* The live object at this address, held; or NULL. */
void *ws_find_handle(const struct ws_kind *kind, const void *owner, const void *handle);

/* Calls `visit` for each match, with the registry unlocked. */
void ws_for_each(struct ws_search search, void (*visit)(void *object));

/* Reserves for the calling thread all of these objects, some of which may be NULL, or none of them
 * if another thread has one. */
bool ws_claim(void *const *objects, unsigned count);

/* Ends the calling thread's claim on an object, if it has one. */
void ws_unclaim(void *object);
