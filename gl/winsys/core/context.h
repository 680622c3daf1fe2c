/* Rendering contexts, which versions they can have, and what is current in each thread. */
#pragma once

#include "gl/winsys/core/drawable.h"

struct ws_context {
    struct ws_object object;
    struct ws_config config; /* with an id of 0 if it was made without one */
    struct gl_context *gl;
};

extern const struct ws_kind ws_context_kind;

/* The new context is registered, and not held. NULL if there is no card or memory. */
struct ws_context *ws_context_create(const void *owner, const struct ws_config *config,
                                     const struct ws_context *share);

struct ws_version {
    int major, minor;
    bool forward_compatible;
};

enum ws_verdict {
    WS_VERSION_OFFERED,
    WS_VERSION_UNDEFINED, /* OpenGL has never had it */
    WS_VERSION_REFUSED    /* the board lacks it, which the user is told */
};

enum ws_verdict ws_judge_version(struct ws_version version);

/* Tells the user that the program asked for OpenGL ES. */
void ws_refuse_es(int major);

/* What a thread has current. It holds all three objects. */
struct ws_binding {
    const void *owner; /* the display that they were made current on */
    struct ws_context *context;
    struct ws_drawable *draw, *read;
};

const struct ws_binding *ws_current(void);

/* Changes nothing and returns false if another thread has the context, or, with
 * `exclusive_drawables`, one of the drawables. */
bool ws_make_current(struct ws_binding binding, bool exclusive_drawables);

void ws_release_current(void);

/* Finishes the current context's drawing, so that later X requests come after it. */
void ws_wait_for_gl(void);

/* Takes in what X has drawn to the current pixmaps. */
void ws_wait_for_x(void);
