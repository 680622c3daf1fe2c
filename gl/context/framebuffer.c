/* Keeps a framebuffer's surfaces, shows its pictures, and ends frames. */
#include "gl/context/framebuffer.h"

#include <stdlib.h>

static const enum card_surface FORMATS[BUFFER_COUNT] = {SURFACE_COLOR, SURFACE_COLOR,
                                                        SURFACE_DEPTH_STENCIL, SURFACE_ACCUM};

static uint32_t fit_side(uint32_t side)
{
    return side < 1 ? 1 : side > CARD_MAX_SIDE ? CARD_MAX_SIDE : side;
}

static enum gl_surface main_buffer(const struct gl_framebuffer *framebuffer)
{
    return framebuffer->config.double_buffered ? BUFFER_BACK : BUFFER_FRONT;
}

static void drop_surfaces(struct gl_framebuffer *framebuffer)
{
    for (unsigned i = 0; i < BUFFER_COUNT; i++) {
        if (framebuffer->surface[i])
            drv_surface_destroy(framebuffer->drv, framebuffer->surface[i]);
        framebuffer->surface[i] = 0;
    }
    framebuffer->front_is_shown = framebuffer->front_drawn = false;
}

/* Without memory for the new size, keeps the old one. */
static bool resize(struct gl_framebuffer *framebuffer, uint32_t width, uint32_t height)
{
    width = fit_side(width);
    height = fit_side(height);
    if (width == framebuffer->width && height == framebuffer->height)
        return true;
    uint32_t color = drv_surface_create(framebuffer->drv, SURFACE_COLOR, width, height);
    if (!color)
        return false;
    drop_surfaces(framebuffer);
    framebuffer->surface[main_buffer(framebuffer)] = color;
    framebuffer->width = width;
    framebuffer->height = height;
    return true;
}

static bool follow_drawable(struct gl_framebuffer *framebuffer)
{
    if (!framebuffer || !framebuffer->visible)
        return true;
    uint32_t width = 0, height = 0;
    framebuffer->hooks.query_size(framebuffer->user, &width, &height);
    drv_lock(framebuffer->drv);
    bool resized = resize(framebuffer, width, height);
    drv_unlock(framebuffer->drv);
    return resized;
}

/* A display list runs under the driver's lock, so it must not wait for the display if another
 * thread may hold that. The size is then followed at the next swap. */
void gl_follow_drawables(struct gl_context *gl)
{
    if (gl->lists.depth && gl_threads_with_contexts > 1)
        return;
    REQUIRE(gl, follow_drawable(gl->draw) && (gl->read == gl->draw || follow_drawable(gl->read)),
            GL_OUT_OF_MEMORY, "no memory for a framebuffer of the drawable's size");
}

struct gl_framebuffer *gl_framebuffer_create(const struct gl_config *config, uint32_t width,
                                             uint32_t height, const struct gl_display_hooks *hooks,
                                             void *user)
{
    struct drv *drv = drv_shared();
    struct gl_framebuffer *framebuffer = drv ? malloc(sizeof *framebuffer) : NULL;
    if (!framebuffer)
        return NULL;
    *framebuffer = (struct gl_framebuffer){.drv = drv, .config = *config, .user = user};
    if (hooks) {
        framebuffer->visible = true;
        framebuffer->hooks = *hooks;
    }
    drv_lock(drv);
    bool ready = resize(framebuffer, width, height);
    drv_unlock(drv);
    if (ready)
        return framebuffer;
    free(framebuffer);
    return NULL;
}

void gl_framebuffer_destroy(struct gl_framebuffer *framebuffer)
{
    drv_lock(framebuffer->drv);
    drop_surfaces(framebuffer);
    drv_unlock(framebuffer->drv);
    if (!framebuffer->visible)
        free(framebuffer->shown.words);
    free(framebuffer);
}

const struct gl_config *gl_draw_config(const struct gl_context *gl)
{
    static const struct gl_config NO_BUFFERS;
    return gl->draw ? &gl->draw->config : &NO_BUFFERS;
}

static void settle_front(struct gl_framebuffer *framebuffer)
{
    if (framebuffer->front_is_shown)
        drv_surface_write(framebuffer->drv, framebuffer->surface[BUFFER_FRONT],
                          &framebuffer->shown);
    framebuffer->front_is_shown = false;
}

uint32_t gl_surface(struct gl_context *gl, struct gl_framebuffer *framebuffer,
                    enum gl_surface buffer)
{
    uint32_t *surface = &framebuffer->surface[buffer];
    if (!*surface)
        *surface =
            drv_surface_create(gl->drv, FORMATS[buffer], framebuffer->width, framebuffer->height);
    REQUIRE(gl, *surface, GL_OUT_OF_MEMORY, "no memory for a buffer of the framebuffer", 0);
    if (buffer == BUFFER_FRONT)
        settle_front(framebuffer);
    return *surface;
}

unsigned gl_color_buffers(const struct gl_framebuffer *framebuffer, GLenum name)
{
    unsigned back = framebuffer && framebuffer->config.double_buffered ? 1U << BUFFER_BACK : 0;
    switch (name) {
    case GL_FRONT:
    case GL_FRONT_LEFT:
        return 1U << BUFFER_FRONT;
    case GL_BACK:
    case GL_BACK_LEFT:
        return back;
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return 1U << BUFFER_FRONT | back;
    default:
        return 0;
    }
}

static void clip_span(int32_t *start, uint32_t *length, uint32_t limit)
{
    int64_t low = *start > 0 ? *start : 0;
    int64_t high = (int64_t)*start + *length < limit ? (int64_t)*start + *length : limit;
    *start = high > low ? (int32_t)low : 0;
    *length = high > low ? (uint32_t)(high - low) : 0;
}

struct rectangle gl_clip_to_framebuffer(const struct gl_framebuffer *framebuffer, GLint x, GLint y,
                                        GLsizei width, GLsizei height)
{
    struct rectangle area = {x, y, (uint32_t)width, (uint32_t)height};
    clip_span(&area.x, &area.width, framebuffer ? framebuffer->width : 0);
    clip_span(&area.y, &area.height, framebuffer ? framebuffer->height : 0);
    return area;
}

/* Points `shown` at memory for the next picture. */
static bool take_image(struct gl_framebuffer *framebuffer)
{
    struct drv_pixels *image = &framebuffer->shown;
    uint32_t width = framebuffer->width, height = framebuffer->height;
    *image = (struct drv_pixels){{0, 0, width, height}, image->words, width * 4, true};
    if (framebuffer->visible)
        image->words =
            framebuffer->hooks.next_image(framebuffer->user, width, height, &image->pitch);
    else if (!image->words)
        image->words = reallocarray(NULL, height, image->pitch);
    framebuffer->front_is_shown = framebuffer->front_drawn = false;
    return image->words != NULL;
}

/* The caller holds the driver's lock, which is let go for a moment, as the display's comes first.
 */
static void *lock_display(struct gl_framebuffer *framebuffer)
{
    if (!framebuffer->visible)
        return NULL;
    drv_unlock(framebuffer->drv);
    void *locked = framebuffer->hooks.lock(framebuffer->user);
    drv_lock(framebuffer->drv);
    return locked;
}

static void unlock_display(const struct gl_framebuffer *framebuffer, void *locked)
{
    if (framebuffer->visible)
        framebuffer->hooks.unlock(locked);
}

/* The end of a frame can wait long, for the launcher or for --pace, so the display is free then. */
static void present(struct gl_framebuffer *framebuffer, enum gl_surface buffer)
{
    void *locked = lock_display(framebuffer);
    if (take_image(framebuffer)) {
        drv_scan_out(framebuffer->drv, framebuffer->surface[buffer], &framebuffer->shown);
        framebuffer->front_is_shown = buffer == BUFFER_BACK;
        if (framebuffer->visible)
            framebuffer->hooks.show_image(framebuffer->user);
    }
    unlock_display(framebuffer, locked);
    drv_end_frame(framebuffer->drv, framebuffer->surface[buffer]);
    if (framebuffer->hooks.frame_ended && drv_info(framebuffer->drv)->hud) {
        locked = lock_display(framebuffer);
        framebuffer->hooks.frame_ended(framebuffer->user);
        unlock_display(framebuffer, locked);
    }
}

static void show_front(struct gl_framebuffer *framebuffer)
{
    if (framebuffer && framebuffer->visible && framebuffer->front_drawn)
        present(framebuffer, BUFFER_FRONT);
}

static void flush_drawing_to(struct gl_framebuffer *framebuffer)
{
    if (gl_current && gl_current->draw == framebuffer)
        gl_flush_vertices(gl_current);
}

void gl_framebuffer_swap(struct gl_framebuffer *framebuffer)
{
    drv_lock(framebuffer->drv);
    flush_drawing_to(framebuffer);
    if (framebuffer->config.double_buffered)
        present(framebuffer, BUFFER_BACK);
    else
        show_front(framebuffer);
    drv_unlock(framebuffer->drv);
    follow_drawable(framebuffer);
}

void gl_framebuffer_read(struct gl_framebuffer *framebuffer, const struct drv_pixels *to)
{
    enum gl_surface buffer = main_buffer(framebuffer);
    drv_lock(framebuffer->drv);
    flush_drawing_to(framebuffer);
    if (buffer == BUFFER_FRONT)
        settle_front(framebuffer);
    drv_surface_read(framebuffer->drv, framebuffer->surface[buffer], to);
    drv_unlock(framebuffer->drv);
}

void gl_framebuffer_fetch(struct gl_framebuffer *framebuffer)
{
    if (!framebuffer->hooks.fetch_image)
        return;
    drv_lock(framebuffer->drv);
    flush_drawing_to(framebuffer);
    show_front(framebuffer);
    void *locked = lock_display(framebuffer);
    framebuffer->front_is_shown =
        take_image(framebuffer) && framebuffer->hooks.fetch_image(framebuffer->user);
    unlock_display(framebuffer, locked);
    drv_unlock(framebuffer->drv);
}

void gl_flush(struct gl_context *gl)
{
    show_front(gl->draw);
}

void gl_finish(struct gl_context *gl)
{
    gl_flush(gl);
    drv_finish(gl->drv);
}
