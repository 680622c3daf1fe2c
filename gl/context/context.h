/* An OpenGL context: every part of the state machine. Handlers change it and mark what is dirty;
 * nothing reaches the card until something is drawn. */
#pragma once

#include <stdatomic.h>

#include "gl/api/handlers.h"
#include "gl/card/shadow.h"
#include "gl/context/board.h"
#include "gl/context/error.h"
#include "gl/context/names.h"
#include "gl/gl.h"
#include "gl/list/list.h"
#include "gl/pixels/pixels.h"
#include "gl/query/query.h"
#include "gl/state/matrix.h"
#include "gl/state/state.h"
#include "gl/texture/texture.h"
#include "gl/vertex/arrays.h"
#include "gl/vertex/batch.h"
#include "gl/vertex/evaluator.h"

/* The objects that contexts share. The driver's lock guards the tables and all that they hold. */
struct gl_shared {
    unsigned references;
    struct gl_names textures, buffers, lists;
    atomic_uint texture_epoch; /* advances when a texture's images or parameters change */
};

/* The state that glPushClientAttrib can save. */
struct gl_client {
    struct gl_pixel_store pack, unpack;
    struct gl_arrays arrays;
};

struct gl_context {
    struct gl_batch batch;
    struct gl_lists lists;
    struct gl_state state;
    uint32_t dirty; /* enum gl_dirty */

    GLenum error;
    const char *call; /* the entry point at work */
    const struct gl_board *board;
    struct drv *drv;
    uint64_t id;
    struct gl_shared *shared;
    struct gl_framebuffer *draw, *read;
    GLenum default_buffer; /* of the last framebuffer; GL_NONE until there has been one */

    struct gl_shadow shadow;
    struct gl_client client;
    struct gl_textures textures;
    struct gl_feedback feedback;
    struct gl_queries queries;
    struct gl_map maps[2][EVAL_MAPS];

    unsigned attrib_depth, client_depth;
    struct gl_attrib_frame *attrib_stack[LIMIT_ATTRIB_DEPTH];
    struct gl_client_frame *client_stack[LIMIT_ATTRIB_DEPTH];

    struct gl_matrix_stack modelview, projection, texture_matrix[CARD_TEXTURE_UNITS];
    struct gl_pixel_map pixel_maps[PIXEL_MAPS];
};

extern _Thread_local struct gl_context *gl_current __attribute__((tls_model("initial-exec")));

static inline bool gl_offers(const struct gl_context *gl, enum gl_need need)
{
    return need == NEED_ALWAYS || gl->board->offers[need];
}

static inline unsigned gl_unit_count(const struct gl_context *gl)
{
    return gl->board->info.texture_units;
}

static inline struct gl_unit *gl_active_unit(struct gl_context *gl)
{
    return &gl->state.unit[gl->state.active_unit];
}

/* Between glNewList and glEndList. */
static inline bool gl_compiling(const struct gl_context *gl)
{
    return __builtin_expect(gl->lists.building != NULL, 0);
}

/* Whether calls take effect now. */
static inline bool gl_executing(const struct gl_context *gl)
{
    return gl->lists.mode != GL_COMPILE;
}

static inline bool gl_check_outside(struct gl_context *gl)
{
    REQUIRE(gl, !gl->batch.inside, GL_INVALID_OPERATION, "called between glBegin and glEnd", false);
    return true;
}

/* Brings the shadow registers up to date. */
static inline void gl_validate(struct gl_context *gl)
{
    unsigned epoch = atomic_load_explicit(&gl->shared->texture_epoch, memory_order_relaxed);
    if (epoch != gl->shadow.texture_epoch) {
        gl->shadow.texture_epoch = epoch;
        gl->dirty |= DIRTY_SAMPLERS;
    }
    if (gl->dirty)
        gl_derive_dirty(gl);
}

/* Takes the lowest bit out of a mask, and returns its number. */
static inline unsigned gl_take_bit(uint32_t *mask)
{
    unsigned bit = (unsigned)__builtin_ctz(*mask);
    *mask &= *mask - 1;
    return bit;
}
