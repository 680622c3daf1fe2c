/* EGL contexts: making, destroying, binding and waiting. */
#include "gl/winsys/egl/egl.h"

/* Held; or NULL, with the error set. */
static struct ws_context *find_context(EGLDisplay display, EGLContext handle)
{
    if (!egl_display(display))
        return NULL;
    struct ws_context *context = ws_find_handle(&ws_context_kind, display, handle);
    return context ? context : egl_refuse(EGL_BAD_CONTEXT);
}

struct context_request {
    struct ws_version version;
    bool robust;
};

/* False if EGL_KHR_create_context does not define the attribute, or that value of it. */
static bool read_attribute(struct context_request *request, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION_KHR:
        request->version.major = value;
        return true;
    case EGL_CONTEXT_MINOR_VERSION_KHR:
        request->version.minor = value;
        return true;
    case EGL_CONTEXT_FLAGS_KHR:
        request->version.forward_compatible = value & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
        request->robust |= (value & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR) != 0;
        return !(value & ~(EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR |
                           EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                           EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR));
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR:
        request->robust |= value == EGL_LOSE_CONTEXT_ON_RESET_KHR;
        return value == EGL_LOSE_CONTEXT_ON_RESET_KHR || value == EGL_NO_RESET_NOTIFICATION_KHR;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR: /* ignored below OpenGL 3.2 */
        return true;
    default:
        return false;
    }
}

static EGLint attribute_list_error(const EGLint *list)
{
    struct context_request request = {.version.major = 1};
    for (; list && list[0] != EGL_NONE; list += 2)
        if (!read_attribute(&request, list[0], list[1]))
            return EGL_BAD_ATTRIBUTE;
    if (egl_bound_api() != EGL_OPENGL_API) {
        ws_refuse_es(request.version.major);
        return EGL_BAD_MATCH;
    }
    bool offered = ws_judge_version(request.version) == WS_VERSION_OFFERED && !request.robust;
    return offered ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLContext create_context(EGLDisplay handle, EGLConfig config_handle,
                                 EGLContext share_handle, const EGLint *list)
{
    static const struct ws_config no_config;
    const struct egl_display *display = egl_display(handle);
    if (!display)
        return EGL_NO_CONTEXT;
    const struct ws_config *config =
        config_handle ? egl_config(display, config_handle) : &no_config;
    if (!config)
        return EGL_NO_CONTEXT;
    WS_HELD struct ws_context *share = share_handle ? find_context(handle, share_handle) : NULL;
    if ((share_handle && !share) || !egl_report(attribute_list_error(list)))
        return EGL_NO_CONTEXT;
    struct ws_context *context = ws_context_create(display, config, share);
    return context ? context : egl_refuse(EGL_BAD_ALLOC);
}

static EGLBoolean destroy_context(EGLDisplay display, EGLContext handle)
{
    WS_HELD struct ws_context *context = find_context(display, handle);
    if (context)
        ws_retire(context);
    return context != NULL;
}

static bool are_compatible(const struct ws_config *a, const struct ws_config *b)
{
    return a->buffers.alpha == b->buffers.alpha && a->buffers.depth == b->buffers.depth &&
           a->buffers.stencil == b->buffers.stencil;
}

static bool can_bind(const struct ws_context *context, const struct ws_drawable *draw,
                     const struct ws_drawable *read)
{
    if (!draw || !read)
        return draw == read;
    return are_compatible(&draw->config, &read->config) &&
           (context->config.id == 0 || are_compatible(&context->config, &draw->config));
}

/* Releasing is allowed even on a display that has been terminated. */
static EGLBoolean make_current(EGLDisplay display, EGLSurface draw_handle, EGLSurface read_handle,
                               EGLContext handle)
{
    if (handle == EGL_NO_CONTEXT) {
        ws_release_current();
        return egl_report(EGL_SUCCESS);
    }
    WS_HELD struct ws_context *context = find_context(display, handle);
    if (!context)
        return EGL_FALSE;
    WS_HELD struct ws_drawable *draw = draw_handle ? egl_surface(display, draw_handle) : NULL;
    if (draw_handle && !draw)
        return EGL_FALSE;
    WS_HELD struct ws_drawable *read = read_handle ? egl_surface(display, read_handle) : NULL;
    if (read_handle && !read)
        return EGL_FALSE;
    if (!can_bind(context, draw, read))
        return egl_report(EGL_BAD_MATCH);
    return ws_make_current((struct ws_binding){display, context, draw, read}, true) ||
           egl_report(EGL_BAD_ACCESS);
}

/* libglvnd calls this also in a thread whose context is GLX's. */
static EGLBoolean release_thread(void)
{
    if (egl_has_current_context())
        ws_release_current();
    return egl_report(EGL_SUCCESS);
}

static EGLint render_buffer(const struct ws_context *context)
{
    const struct ws_binding *current = ws_current();
    if (current->context != context || !current->draw)
        return EGL_NONE;
    return current->draw->config.buffers.double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER;
}

static EGLBoolean query_context(EGLDisplay display, EGLContext handle, EGLint name, EGLint *value)
{
    WS_HELD struct ws_context *context = find_context(display, handle);
    if (!context)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    const struct ws_answer answers[] = {
        {EGL_CONFIG_ID, context->config.id},
        {EGL_CONTEXT_CLIENT_TYPE, EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, 1},
        {EGL_RENDER_BUFFER, render_buffer(context)},
        {0, 0},
    };
    return ws_answer(answers, name, value) || egl_report(EGL_BAD_ATTRIBUTE);
}

static EGLBoolean wait_for_client(void)
{
    ws_wait_for_gl();
    /* The default display has a connection of its own, which does not keep the program's order. */
    const struct egl_display *display = ws_current()->owner;
    if (display && display->initialized && display->x && !display->native)
        XSync(display->x, False);
    return egl_report(EGL_SUCCESS);
}

static EGLBoolean wait_for_native(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_report(EGL_BAD_PARAMETER);
    ws_wait_for_x();
    return egl_report(EGL_SUCCESS);
}

const struct ws_entry egl_context_entries[] = {
    {"eglCreateContext", create_context},
    {"eglDestroyContext", destroy_context},
    {"eglMakeCurrent", make_current},
    {"eglReleaseThread", release_thread},
    {"eglQueryContext", query_context},
    {"eglWaitClient", wait_for_client},
    {"eglWaitGL", wait_for_client},
    {"eglWaitNative", wait_for_native},
    {NULL, NULL},
};
