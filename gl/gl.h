/* What the window systems (gl/winsys/) need of the OpenGL state machine. Any thread may call. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "driver/driver.h"

struct gl_context;
struct gl_framebuffer;

/* Colour has 8 bits a channel; the others, if present, 8 (alpha), 24, 8 and 16 a channel. */
struct gl_config {
    bool double_buffered;
    bool alpha;
    bool depth;
    bool stencil;
    bool accum;
};

/* How a framebuffer reaches its window or pixmap. Images are 0xAARRGGBB words, top row first.
 * Those after query_size are called with the display's lock held, and then the driver's: a program
 * that holds the display's lock around its own GL calls takes them in that order too. */
struct gl_display_hooks {
    void *(*lock)(void *user); /* returns what unlock takes */
    void (*unlock)(void *locked);
    /* The drawable's size now. Asked on make-current, glViewport and after a swap; the buffers
     * follow it. */
    void (*query_size)(void *user, uint32_t *width, uint32_t *height);
    /* An image of this size for the next picture, with `pitch` in bytes; NULL for lack of memory.
     */
    void *(*next_image)(void *user, uint32_t width, uint32_t height, uint32_t *pitch);
    /* Shows that image. It stays intact until the next call of next_image, so a swap need not
     * copy to the front buffer: that is filled from the image only if the program uses it. */
    void (*show_image)(void *user);
    /* For a pixmap, which X draws to as well: reads its contents into that image. Else NULL. */
    bool (*fetch_image)(void *user);
    /* If not NULL, is called under --hud when the frame that was shown has ended, and has its
     * counters. */
    void (*frame_ended)(void *user);
};

/* `hooks` is NULL for a pbuffer. Returns NULL if there is no memory. */
struct gl_framebuffer *gl_framebuffer_create(const struct gl_config *config, uint32_t width,
                                             uint32_t height, const struct gl_display_hooks *hooks,
                                             void *user);

/* The framebuffer must not be current in any thread. */
void gl_framebuffer_destroy(struct gl_framebuffer *framebuffer);

/* Flushes the calling thread's context if it draws here. Then, if there is a back buffer, shows
 * it, keeps its contents and ends a frame. */
void gl_framebuffer_swap(struct gl_framebuffer *framebuffer);

/* For eglCopyBuffers: flushes as a swap does, then copies from the back buffer, or from the front
 * if there is none. The area must lie within the framebuffer. */
void gl_framebuffer_read(struct gl_framebuffer *framebuffer, const struct drv_pixels *to);

/* Takes in what X drew to a pixmap: for glXWaitX and eglWaitNative. */
void gl_framebuffer_fetch(struct gl_framebuffer *framebuffer);

/* Shares lists, textures and buffers with `share`, if given. NULL if there is no card or memory. */
struct gl_context *gl_context_create(struct gl_context *share);

/* The context must not be current in any thread. */
void gl_context_destroy(struct gl_context *context);

/* For glXCopyContext: copies the glPushAttrib groups in `mask`. */
void gl_context_copy(struct gl_context *to, const struct gl_context *from, uint32_t mask);

/* Flushes the thread's old context, and binds the new one, which may be NULL. So may both
 * framebuffers be, for a context with no surface. */
void gl_make_current(struct gl_context *context, struct gl_framebuffer *draw,
                     struct gl_framebuffer *read);

/* The entry point of this name, or NULL. */
void *gl_get_proc_address(const char *name);
