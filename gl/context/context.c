/* Makes, destroys and binds contexts. */
#include "gl/context/context.h"

#include <stdlib.h>

#include "gl/context/framebuffer.h"
#include "gl/state/field.h"

_Thread_local struct gl_context *gl_current __attribute__((tls_model("initial-exec")));

_Atomic int gl_threads_with_contexts;

static void release_shared(struct gl_shared *shared)
{
    if (!shared || --shared->references)
        return;
    gl_names_free(&shared->textures, gl_texture_release);
    gl_names_free(&shared->buffers, gl_buffer_release);
    gl_names_free(&shared->lists, gl_list_free);
    free(shared);
}

static bool init_context(struct gl_context *gl, struct gl_context *share)
{
    static uint64_t last_id;
    gl->id = ++last_id;
    gl->board = gl_board(gl->drv);
    gl->shared = share ? share->shared : calloc(1, sizeof *gl->shared);
    if (!gl->shared)
        return false;
    gl->shared->references++;
    gl->dirty = DIRTY_ALL;
    gl->feedback.mode = GL_RENDER;
    gl->feedback.type = GL_2D;
    gl_index_state_table();
    gl_state_init(&gl->state);
    gl_matrices_init(gl);
    gl_arrays_init(&gl->client.arrays);
    gl_pixels_init(gl);
    return gl_maps_init(gl) && gl_textures_init(gl);
}

struct gl_context *gl_context_create(struct gl_context *share)
{
    struct drv *drv = drv_shared();
    struct gl_context *gl = drv ? calloc(1, sizeof *gl) : NULL;
    if (!gl)
        return NULL;
    gl->drv = drv;
    drv_lock(drv);
    bool ready = init_context(gl, share);
    drv_unlock(drv);
    if (ready)
        return gl;
    gl_context_destroy(gl);
    return NULL;
}

void gl_context_destroy(struct gl_context *context)
{
    drv_lock(context->drv);
    gl_queries_free(context);
    gl_shadow_free(context);
    gl_attrib_stack_free(context);
    gl_client_free(context);
    gl_textures_free(context);
    gl_maps_free(context);
    gl_list_free(context->lists.building);
    release_shared(context->shared);
    drv_unlock(context->drv);
    free(context->batch.vertices);
    free(context);
}

/* The first framebuffer sizes the viewport and scissor. Buffers left at one framebuffer's default
 * move to the next one's, for a context that goes from a pixmap to a window. */
static void adopt_framebuffer(struct gl_context *gl)
{
    struct gl_state *state = &gl->state;
    if (gl->default_buffer == GL_NONE) {
        GLint whole[4] = {0, 0, (GLint)gl->draw->width, (GLint)gl->draw->height};
        memcpy(state->transform.viewport, whole, sizeof whole);
        memcpy(state->scissor, whole, sizeof whole);
    }
    GLenum buffer = gl->draw->config.double_buffered ? GL_BACK : GL_FRONT;
    if (state->color.draw_buffer == gl->default_buffer)
        state->color.draw_buffer = buffer;
    if (state->pixel.read_buffer == gl->default_buffer)
        state->pixel.read_buffer = buffer;
    gl->default_buffer = buffer;
}

void gl_make_current(struct gl_context *context, struct gl_framebuffer *draw,
                     struct gl_framebuffer *read)
{
    struct gl_context *old = gl_current;
    if (old) {
        drv_lock(old->drv);
        gl_flush_vertices(old);
        gl_flush(old);
        old->draw = old->read = NULL;
        drv_unlock(old->drv);
    }
    gl_threads_with_contexts += (context != NULL) - (old != NULL);
    gl_current = context;
    if (!context)
        return;

    context->call = "make-current";
    context->draw = draw;
    context->read = read;
    context->dirty |= DIRTY_VIEWPORT | DIRTY_PIXEL | DIRTY_TARGET;
    gl_follow_drawables(context);
    if (draw) {
        drv_lock(context->drv);
        adopt_framebuffer(context);
        drv_unlock(context->drv);
    }
}
