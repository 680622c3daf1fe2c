/* A framebuffer: the card's surfaces for one window, pixmap or pbuffer.
 * These functions need the driver's lock. */
#pragma once

#include "gl/context/context.h"

/* Also the bits of a set of colour buffers. */
enum gl_surface { BUFFER_FRONT, BUFFER_BACK, BUFFER_DEPTH_STENCIL, BUFFER_ACCUM, BUFFER_COUNT };

struct gl_framebuffer {
    struct drv *drv;
    struct gl_config config;
    uint32_t width, height;
    uint32_t surface[BUFFER_COUNT]; /* 0 until first used */
    bool visible;
    struct gl_display_hooks hooks;
    void *user;
    struct drv_pixels shown; /* the last picture; a pbuffer owns its memory */
    bool front_is_shown;     /* the front buffer's contents are in `shown`, not in its surface */
    bool front_drawn;        /* since it was last shown */
};

/* The config of the context's draw framebuffer, with no buffers at all if it has none. */
const struct gl_config *gl_draw_config(const struct gl_context *gl);

/* A buffer's surface, ready for use; 0, with the error set, if there is no memory for it. */
uint32_t gl_surface(struct gl_context *gl, struct gl_framebuffer *framebuffer,
                    enum gl_surface buffer);

/* The colour buffers of `framebuffer` that a name such as GL_FRONT_LEFT stands for. */
unsigned gl_color_buffers(const struct gl_framebuffer *framebuffer, GLenum name);

/* The part of a rectangle that lies within the framebuffer, which may be NULL. */
struct rectangle gl_clip_to_framebuffer(const struct gl_framebuffer *framebuffer, GLint x, GLint y,
                                        GLsizei width, GLsizei height);

/* Resizes the context's framebuffers to their drawables. It takes the lock itself, but not while
 * it asks the window system. */
void gl_follow_drawables(struct gl_context *gl);

extern _Atomic int gl_threads_with_contexts;
