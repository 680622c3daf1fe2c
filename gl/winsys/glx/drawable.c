/* GLX windows, pixmaps and pbuffers, and buffer swaps. The server never hears of them: their
 * names are just XIDs set aside on the program's connection. */
#include <X11/Xlib-xcb.h>
#include <limits.h>

#include "gl/winsys/glx/glx.h"

/* A window answers to its X name too, as programs mix the two. */
static bool has_name(const struct ws_object *object, const void *key)
{
    const struct ws_drawable *drawable = (const struct ws_drawable *)object;
    GLXDrawable name = *(const GLXDrawable *)key;
    return name != None &&
           (drawable->glx_id == name || (drawable->type == WS_WINDOW && drawable->native == name));
}

static bool is_pbuffer_named(const struct ws_object *object, const void *key)
{
    return ((const struct ws_drawable *)object)->type == WS_PBUFFER && has_name(object, key);
}

/* Held, or NULL. One that was destroyed while current keeps its name until it is released. */
static struct ws_drawable *find_drawable(Display *x, GLXDrawable name)
{
    const struct glx_display *display = glx_display(x);
    if (!display)
        return NULL;
    struct ws_drawable *drawable = ws_find((struct ws_search){
        .kind = &ws_drawable_kind, .owner = display, .test = has_name, .key = &name});
    if (drawable)
        return drawable;
    const struct ws_binding *current = ws_current();
    if (current->owner == display && has_name(&current->draw->object, &name))
        return ws_hold(current->draw);
    if (current->owner == display && has_name(&current->read->object, &name))
        return ws_hold(current->read);
    /* Another of the program's connections may have made it. */
    return ws_find(
        (struct ws_search){.kind = &ws_drawable_kind, .test = is_pbuffer_named, .key = &name});
}

static void retire_if_gone(void *object)
{
    struct ws_drawable *drawable = object;
    uint32_t width, height;
    if (ws_drawable_size(drawable, &width, &height))
        return;
    Display *x = ((const struct glx_display *)drawable->object.owner)->x;
    glx_withdraw_drawable(x, drawable->native);
    glx_withdraw_drawable(x, drawable->glx_id);
    ws_retire(drawable);
}

static bool is_window(const struct ws_object *object, const void *key)
{
    (void)key;
    return ((const struct ws_drawable *)object)->type == WS_WINDOW;
}

void glx_sweep_windows(Display *x)
{
    const struct glx_display *display = glx_display(x);
    if (display)
        ws_for_each(
            (struct ws_search){.kind = &ws_drawable_kind, .owner = display, .test = is_window},
            retire_if_gone);
}

/* Held; NULL after raising the error, which is `missing` if there is no such window or pixmap. */
static struct ws_drawable *create_on_native(Display *x, const struct ws_config *config,
                                            enum ws_drawable_type type, XID native, int request,
                                            int missing)
{
    glx_sweep_windows(x);
    const struct glx_display *display = glx_display(x);
    enum ws_failure failure = WS_NO_MEMORY;
    struct ws_drawable *drawable =
        display ? ws_drawable_on_native(display, config, type, x, native, &failure) : NULL;
    if (drawable && type == WS_WINDOW && !glx_announce_drawable(x, native)) {
        ws_retire(drawable);
        ws_release(drawable);
        drawable = NULL;
        failure = WS_NO_MEMORY;
    }
    const int errors[] = {
        [WS_NO_SUCH_NATIVE] = missing, [WS_MISMATCH] = BadMatch, [WS_NO_MEMORY] = BadAlloc};
    if (!drawable)
        glx_raise(x, errors[failure], request, native);
    return drawable;
}

struct ws_drawable *glx_drawable_to_bind(Display *x, GLXDrawable name,
                                         const struct ws_config *config, int request)
{
    struct ws_drawable *drawable = find_drawable(x, name);
    if (drawable)
        return drawable;
    return create_on_native(x, config, WS_WINDOW, name, request, GLX_ERROR | GLXBadDrawable);
}

/* Takes NULL. */
static GLXDrawable give_name(Display *x, struct ws_drawable *drawable)
{
    if (!drawable)
        return None;
    drawable->glx_id = xcb_generate_id(XGetXCBConnection(x));
    return drawable->glx_id;
}

static GLXWindow create_window(Display *x, GLXFBConfig handle, Window window, const int *list)
{
    (void)list;
    struct ws_config config;
    if (!glx_config_of_handle(x, handle, X_GLXCreateWindow, &config))
        return None;
    WS_HELD struct ws_drawable *earlier = ws_drawable_of_native(glx_display(x), window);
    if (earlier && earlier->type == WS_WINDOW) {
        if (earlier->glx_id != None) {
            glx_raise(x, BadAlloc, X_GLXCreateWindow, window);
            return None;
        }
        if (earlier->config.id == config.id)
            return give_name(x, earlier);
        ws_retire(earlier);
    }
    WS_HELD struct ws_drawable *drawable =
        create_on_native(x, &config, WS_WINDOW, window, X_GLXCreateWindow, BadWindow);
    return give_name(x, drawable);
}

static GLXPixmap create_pixmap(Display *x, GLXFBConfig handle, Pixmap pixmap, const int *list)
{
    (void)list;
    struct ws_config config;
    if (!glx_config_of_handle(x, handle, X_GLXCreatePixmap, &config))
        return None;
    WS_HELD struct ws_drawable *drawable =
        create_on_native(x, &config, WS_PIXMAP, pixmap, X_GLXCreatePixmap, BadPixmap);
    return give_name(x, drawable);
}

static GLXPixmap create_pixmap_for_visual(Display *x, const XVisualInfo *visual, Pixmap pixmap)
{
    struct ws_config config;
    if (!glx_config_of_visual(x, visual, X_GLXCreateGLXPixmap, &config))
        return None;
    WS_HELD struct ws_drawable *drawable =
        create_on_native(x, &config, WS_PIXMAP, pixmap, X_GLXCreateGLXPixmap, BadPixmap);
    return give_name(x, drawable);
}

/* The list may override the size. */
static GLXPbuffer create_sized_pbuffer(Display *x, GLXFBConfig handle, int width, int height,
                                       const int *list)
{
    struct ws_config config;
    if (!glx_config_of_handle(x, handle, X_GLXCreatePbuffer, &config))
        return None;
    bool largest = false;
    for (; list && list[0] != None; list += 2) {
        if (list[0] == GLX_PBUFFER_WIDTH)
            width = list[1];
        else if (list[0] == GLX_PBUFFER_HEIGHT)
            height = list[1];
        else if (list[0] == GLX_LARGEST_PBUFFER)
            largest = list[1];
    }
    if (width < 0 || height < 0) {
        glx_raise(x, BadValue, X_GLXCreatePbuffer, width < 0 ? width : height);
        return None;
    }
    WS_HELD struct ws_drawable *drawable =
        ws_pbuffer_create(glx_display(x), &config, width, height, largest);
    if (!drawable)
        glx_raise(x, BadAlloc, X_GLXCreatePbuffer, None);
    return give_name(x, drawable);
}

static GLXPbuffer create_pbuffer(Display *x, GLXFBConfig handle, const int *list)
{
    return create_sized_pbuffer(x, handle, 0, 0, list);
}

static void destroy(Display *x, GLXDrawable name, enum ws_drawable_type type, int request,
                    int error)
{
    WS_HELD struct ws_drawable *drawable = find_drawable(x, name);
    bool valid = drawable && drawable->type == type;
    if (valid) {
        /* A GLXWindow's name ends with its X window, as it does in a server's own GLX. */
        uint32_t width, height;
        valid = ws_drawable_size(drawable, &width, &height);
        ws_retire(drawable);
    }
    if (!valid)
        glx_raise(x, GLX_ERROR | error, request, name);
}

static void destroy_window(Display *x, GLXWindow name)
{
    destroy(x, name, WS_WINDOW, X_GLXDestroyWindow, GLXBadWindow);
}

static void destroy_pixmap(Display *x, GLXPixmap name)
{
    destroy(x, name, WS_PIXMAP, X_GLXDestroyPixmap, GLXBadPixmap);
}

static void destroy_pbuffer(Display *x, GLXPbuffer name)
{
    destroy(x, name, WS_PBUFFER, X_GLXDestroyPbuffer, GLXBadPbuffer);
}

/* libglvnd does not see the SGIX functions, so they keep its records themselves. */
static GLXDrawable announced(Display *x, GLXDrawable name)
{
    if (glx_announce_drawable(x, name))
        return name;
    WS_HELD struct ws_drawable *drawable = find_drawable(x, name);
    if (drawable)
        ws_retire(drawable);
    return None;
}

static GLXPixmap create_pixmap_sgix(Display *x, GLXFBConfig handle, Pixmap pixmap)
{
    return announced(x, create_pixmap(x, handle, pixmap, NULL));
}

static GLXPbuffer create_pbuffer_sgix(Display *x, GLXFBConfig handle, unsigned width,
                                      unsigned height, const int *list)
{
    return announced(x, create_sized_pbuffer(x, handle, width < INT_MAX ? (int)width : INT_MAX,
                                             height < INT_MAX ? (int)height : INT_MAX, list));
}

static void destroy_pbuffer_sgix(Display *x, GLXPbuffer name)
{
    glx_withdraw_drawable(x, name);
    destroy_pbuffer(x, name);
}

/* For calls that also take an X window that has never been current. That gets the buffers of its
 * visual. Held; NULL after raising the error. */
static struct ws_drawable *find_or_adopt(Display *x, GLXDrawable name, int request, int error)
{
    struct ws_drawable *drawable = find_drawable(x, name);
    if (drawable)
        return drawable;
    struct native_info info;
    struct ws_config config;
    if (!native_describe(x, name, &info) || !info.is_window) {
        glx_raise(x, error, request, name);
        return NULL;
    }
    if (!glx_config_of_visual(x, &(XVisualInfo){.visualid = info.visual}, request, &config))
        return NULL;
    return create_on_native(x, &config, WS_WINDOW, name, request, error);
}

static void swap_buffers(Display *x, GLXDrawable name)
{
    WS_HELD struct ws_drawable *drawable =
        find_or_adopt(x, name, X_GLXSwapBuffers, GLX_ERROR | GLXBadDrawable);
    if (drawable)
        ws_drawable_swap(drawable);
}

static void query_drawable(Display *x, GLXDrawable name, int attribute, unsigned *value)
{
    WS_HELD struct ws_drawable *drawable =
        find_or_adopt(x, name, X_GLXGetDrawableAttributes, GLX_ERROR | GLXBadDrawable);
    if (!drawable)
        return;
    uint32_t width = 0, height = 0;
    if (attribute == GLX_WIDTH || attribute == GLX_HEIGHT)
        ws_drawable_size(drawable, &width, &height);
    const struct ws_answer answers[] = {
        {GLX_WIDTH, (int)width},
        {GLX_HEIGHT, (int)height},
        {GLX_FBCONFIG_ID, drawable->config.id},
        {GLX_SCREEN, drawable->config.visual.screen},
        {GLX_PRESERVED_CONTENTS, True},
        {GLX_LARGEST_PBUFFER, drawable->largest},
        {GLX_EVENT_MASK, drawable->event_mask},
        {GLX_SWAP_INTERVAL_EXT, drawable->swap_interval},
        {GLX_MAX_SWAP_INTERVAL_EXT, INT_MAX},
        {0, 0},
    };
    ws_answer(answers, attribute, (int *)value);
}

static int query_pbuffer_sgix(Display *x, GLXPbuffer name, int attribute, unsigned *value)
{
    query_drawable(x, name, attribute, value);
    return Success;
}

static void select_event(Display *x, GLXDrawable name, unsigned long mask)
{
    WS_HELD struct ws_drawable *drawable =
        find_or_adopt(x, name, X_GLXChangeDrawableAttributes, GLX_ERROR | GLXBadDrawable);
    if (drawable)
        drawable->event_mask = mask & GLX_PBUFFER_CLOBBER_MASK;
}

static void get_selected_event(Display *x, GLXDrawable name, unsigned long *mask)
{
    unsigned value = 0;
    query_drawable(x, name, GLX_EVENT_MASK, &value);
    *mask = value;
}

static void set_swap_interval_ext(Display *x, GLXDrawable name, int interval)
{
    WS_HELD struct ws_drawable *drawable = find_or_adopt(x, name, X_GLXVendorPrivate, BadWindow);
    if (drawable && interval < 0)
        glx_raise(x, BadValue, X_GLXVendorPrivate, interval);
    else if (drawable)
        drawable->swap_interval = interval;
}

static int set_swap_interval_mesa(unsigned interval)
{
    if (interval > INT_MAX)
        return GLX_BAD_VALUE;
    if (!glx_current_display())
        return GLX_BAD_CONTEXT;
    ws_current()->draw->swap_interval = (int)interval;
    return Success;
}

static int set_swap_interval_sgi(int interval)
{
    return interval > 0 ? set_swap_interval_mesa(interval) : GLX_BAD_VALUE;
}

static int get_swap_interval_mesa(void)
{
    return glx_current_display() ? ws_current()->draw->swap_interval : 0;
}

const struct ws_entry glx_drawable_entries[] = {
    {"glXCreateWindow", create_window},
    {"glXDestroyWindow", destroy_window},
    {"glXCreatePixmap", create_pixmap},
    {"glXCreateGLXPixmap", create_pixmap_for_visual},
    {"glXCreateGLXPixmapWithConfigSGIX", create_pixmap_sgix},
    {"glXDestroyPixmap", destroy_pixmap},
    {"glXDestroyGLXPixmap", destroy_pixmap},
    {"glXCreatePbuffer", create_pbuffer},
    {"glXCreateGLXPbufferSGIX", create_pbuffer_sgix},
    {"glXDestroyPbuffer", destroy_pbuffer},
    {"glXDestroyGLXPbufferSGIX", destroy_pbuffer_sgix},
    {"glXSwapBuffers", swap_buffers},
    {"glXQueryDrawable", query_drawable},
    {"glXQueryGLXPbufferSGIX", query_pbuffer_sgix},
    {"glXSelectEvent", select_event},
    {"glXSelectEventSGIX", select_event},
    {"glXGetSelectedEvent", get_selected_event},
    {"glXGetSelectedEventSGIX", get_selected_event},
    {"glXSwapIntervalEXT", set_swap_interval_ext},
    {"glXSwapIntervalMESA", set_swap_interval_mesa},
    {"glXSwapIntervalSGI", set_swap_interval_sgi},
    {"glXGetSwapIntervalMESA", get_swap_interval_mesa},
    {NULL, NULL},
};
