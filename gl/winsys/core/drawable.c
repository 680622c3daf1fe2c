/* Windows, pixmaps and pbuffers. */
#include "gl/winsys/core/drawable.h"

#include <stdlib.h>

#include "gl/winsys/core/context.h"

static void destroy(struct ws_object *object)
{
    struct ws_drawable *drawable = (struct ws_drawable *)object;
    if (drawable->framebuffer)
        gl_framebuffer_destroy(drawable->framebuffer);
    if (drawable->presenter)
        presenter_destroy(drawable->presenter);
    free(drawable);
}

const struct ws_kind ws_drawable_kind = {destroy};

/* Gives `model` a framebuffer and a place in the registry. It takes over the presenter. */
static struct ws_drawable *create(const void *owner, const struct ws_drawable *model)
{
    struct ws_drawable *drawable = malloc(sizeof *drawable);
    if (!drawable) {
        if (model->presenter)
            presenter_destroy(model->presenter);
        return NULL;
    }
    *drawable = *model;
    const struct gl_display_hooks *const hooks[] = {[WS_WINDOW] = &presenter_window_hooks,
                                                    [WS_PIXMAP] = &presenter_pixmap_hooks,
                                                    [WS_PBUFFER] = NULL};
    drawable->framebuffer = gl_framebuffer_create(
        &model->config.buffers, model->width ? model->width : 1, model->height ? model->height : 1,
        hooks[model->type], model->presenter);
    if (!drawable->framebuffer) {
        destroy(&drawable->object);
        return NULL;
    }
    ws_register(&drawable->object, &ws_drawable_kind, owner);
    return ws_hold(drawable);
}

static enum ws_failure inspect(Display *display, XID native, enum ws_drawable_type type,
                               const struct ws_config *config, struct native_info *info,
                               struct pixel_layout *layout)
{
    if (!native_describe(display, native, info) || info->is_window != (type == WS_WINDOW))
        return WS_NO_SUCH_NATIVE;
    return pixel_layout_find(display, info, config->buffers.alpha, layout) ? WS_OK : WS_MISMATCH;
}

struct ws_drawable *ws_drawable_on_native(const void *owner, const struct ws_config *config,
                                          enum ws_drawable_type type, Display *display, XID native,
                                          enum ws_failure *failure)
{
    struct native_info info;
    struct pixel_layout layout;
    *failure = inspect(display, native, type, config, &info, &layout);
    if (*failure != WS_OK)
        return NULL;
    struct ws_drawable model = {.type = type,
                                .config = *config,
                                .presenter = presenter_create(display, &info, &layout),
                                .native = native,
                                .width = info.width,
                                .height = info.height};
    struct ws_drawable *drawable = model.presenter ? create(owner, &model) : NULL;
    if (drawable && type == WS_PIXMAP)
        gl_framebuffer_fetch(drawable->framebuffer);
    *failure = drawable ? WS_OK : WS_NO_MEMORY;
    return drawable;
}

struct ws_drawable *ws_pbuffer_create(const void *owner, const struct ws_config *config,
                                      uint32_t width, uint32_t height, bool largest)
{
    if (!largest && (width > CARD_MAX_SIDE || height > CARD_MAX_SIDE))
        return NULL;
    struct ws_drawable model = {.type = WS_PBUFFER,
                                .config = *config,
                                .width = width < CARD_MAX_SIDE ? width : CARD_MAX_SIDE,
                                .height = height < CARD_MAX_SIDE ? height : CARD_MAX_SIDE,
                                .largest = largest};
    struct ws_drawable *drawable = create(owner, &model);
    while (!drawable && largest && (model.width > 1 || model.height > 1)) {
        *(model.width > model.height ? &model.width : &model.height) /= 2;
        drawable = create(owner, &model);
    }
    return drawable;
}

static bool is_on_native(const struct ws_object *object, const void *native)
{
    const struct ws_drawable *drawable = (const struct ws_drawable *)object;
    return drawable->type != WS_PBUFFER && drawable->native == *(const XID *)native;
}

struct ws_drawable *ws_drawable_of_native(const void *owner, XID native)
{
    return ws_find((struct ws_search){
        .kind = &ws_drawable_kind, .owner = owner, .test = is_on_native, .key = &native});
}

bool ws_drawable_size(struct ws_drawable *drawable, uint32_t *width, uint32_t *height)
{
    if (drawable->type == WS_WINDOW)
        return presenter_measure(drawable->presenter, width, height);
    *width = drawable->width;
    *height = drawable->height;
    return true;
}

void ws_drawable_swap(struct ws_drawable *drawable)
{
    if (drawable->type != WS_PIXMAP)
        gl_framebuffer_swap(drawable->framebuffer);
    else if (ws_current()->draw == drawable)
        ws_wait_for_gl();
}

enum ws_failure ws_drawable_copy(struct ws_drawable *drawable, Display *display, Pixmap pixmap)
{
    struct native_info info;
    struct pixel_layout layout;
    enum ws_failure failure =
        inspect(display, pixmap, WS_PIXMAP, &drawable->config, &info, &layout);
    if (failure != WS_OK)
        return failure;
    uint32_t width, height;
    ws_drawable_size(drawable, &width, &height);
    if (width != info.width || height != info.height)
        return WS_MISMATCH;

    struct presenter *presenter = presenter_create(display, &info, &layout);
    if (!presenter)
        return WS_NO_MEMORY;
    struct drv_pixels pixels = {.area = {.width = width, .height = height}, .top_first = true};
    pixels.words = presenter_pixmap_hooks.next_image(presenter, width, height, &pixels.pitch);
    if (pixels.words) {
        gl_framebuffer_read(drawable->framebuffer, &pixels);
        presenter_pixmap_hooks.show_image(presenter);
    }
    presenter_destroy(presenter);
    return pixels.words ? WS_OK : WS_NO_MEMORY;
}

static void disconnect(void *object)
{
    struct ws_drawable *drawable = object;
    if (drawable->presenter)
        presenter_disconnect(drawable->presenter);
}

void ws_disconnect_drawables(const void *owner)
{
    ws_for_each((struct ws_search){.kind = &ws_drawable_kind, .owner = owner, .retired_too = true},
                disconnect);
}
