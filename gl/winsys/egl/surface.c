/* EGL surfaces, and buffer swaps. */
#include "gl/winsys/egl/egl.h"

struct ws_drawable *egl_surface(EGLDisplay display, EGLSurface handle)
{
    if (!egl_display(display))
        return NULL;
    struct ws_drawable *surface = ws_find_handle(&ws_drawable_kind, display, handle);
    return surface ? surface : egl_refuse(EGL_BAD_SURFACE);
}

struct surface_request {
    enum ws_drawable_type type;
    struct ws_config config;
    EGLint width, height;
    bool largest;
};

static EGLint read_pbuffer_attribute(struct surface_request *request, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(name == EGL_WIDTH ? &request->width : &request->height) = value;
        return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_LARGEST_PBUFFER:
        request->largest = value;
        return EGL_SUCCESS;
    /* Only OpenGL ES can use a pbuffer as a texture. */
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
        return value == EGL_NO_TEXTURE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_MIPMAP_TEXTURE:
        return value == EGL_FALSE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

/* For an attribute with two values, of which the card has one. */
static EGLint only(EGLint value, EGLint offered, EGLint lacking)
{
    if (value == offered)
        return EGL_SUCCESS;
    return value == lacking ? EGL_BAD_MATCH : EGL_BAD_ATTRIBUTE;
}

static EGLint read_attribute(struct surface_request *request, EGLint name, EGLint value)
{
    if (name == EGL_VG_COLORSPACE)
        return only(value, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR);
    if (name == EGL_VG_ALPHA_FORMAT)
        return only(value, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE);
    if (request->type == WS_PBUFFER)
        return read_pbuffer_attribute(request, name, value);
    if (request->type != WS_WINDOW || name != EGL_RENDER_BUFFER ||
        (value != EGL_BACK_BUFFER && value != EGL_SINGLE_BUFFER))
        return EGL_BAD_ATTRIBUTE;
    request->config.buffers.double_buffered = value == EGL_BACK_BUFFER;
    return EGL_SUCCESS;
}

/* False, with the error set, if the config or the list is wrong. */
static bool read_request(const struct egl_display *display, enum ws_drawable_type type,
                         EGLConfig handle, const EGLint *list, struct surface_request *request)
{
    const struct ws_config *config = egl_config(display, handle);
    if (!config)
        return false;
    *request = (struct surface_request){.type = type, .config = *config};
    request->config.buffers.double_buffered = type != WS_PIXMAP;
    for (; list && list[0] != EGL_NONE; list += 2)
        if (!egl_report(read_attribute(request, list[0], list[1])))
            return false;
    return true;
}

static EGLSurface create_on_native(EGLDisplay handle, enum ws_drawable_type type, EGLConfig config,
                                   XID native, const EGLint *list)
{
    const EGLint missing = type == WS_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
    const struct egl_display *display = egl_display(handle);
    if (!display)
        return EGL_NO_SURFACE;
    if (!display->x)
        return egl_refuse(missing);
    struct surface_request request;
    if (!read_request(display, type, config, list, &request))
        return EGL_NO_SURFACE;
    WS_HELD struct ws_drawable *earlier = ws_drawable_of_native(display, native);
    if (earlier)
        return egl_refuse(earlier->type == type ? EGL_BAD_ALLOC : missing);

    enum ws_failure failure;
    WS_HELD struct ws_drawable *surface =
        ws_drawable_on_native(display, &request.config, type, display->x, native, &failure);
    const EGLint errors[] = {[WS_OK] = EGL_SUCCESS,
                             [WS_NO_SUCH_NATIVE] = missing,
                             [WS_MISMATCH] = EGL_BAD_MATCH,
                             [WS_NO_MEMORY] = EGL_BAD_ALLOC};
    egl_report(errors[failure]);
    return surface;
}

static EGLSurface create_window(EGLDisplay display, EGLConfig config, XID window,
                                const EGLint *list)
{
    return create_on_native(display, WS_WINDOW, config, window, list);
}

static EGLSurface create_pixmap(EGLDisplay display, EGLConfig config, XID pixmap,
                                const EGLint *list)
{
    return create_on_native(display, WS_PIXMAP, config, pixmap, list);
}

static EGLSurface create_platform_window(EGLDisplay display, EGLConfig config, const XID *window,
                                         const EGLint *list)
{
    return create_window(display, config, window ? *window : None, list);
}

static EGLSurface create_platform_pixmap(EGLDisplay display, EGLConfig config, const XID *pixmap,
                                         const EGLint *list)
{
    return create_pixmap(display, config, pixmap ? *pixmap : None, list);
}

/* EGL 1.5's forms differ only in the width of attributes. libglvnd reports version 1.5 for itself,
 * so programs call them without asking the display. */
static EGLSurface create_with_wide_list(EGLDisplay display, enum ws_drawable_type type,
                                        EGLConfig config, const XID *native, const EGLAttrib *wide)
{
    EGLint list[32];
    unsigned count = 0;
    for (; wide && wide[count] != EGL_NONE; count += 2) {
        if (count + 2 >= sizeof list / sizeof *list)
            return egl_refuse(EGL_BAD_ATTRIBUTE);
        list[count] = (EGLint)wide[count];
        list[count + 1] = (EGLint)wide[count + 1];
    }
    list[count] = EGL_NONE;
    return create_on_native(display, type, config, native ? *native : None, list);
}

static EGLSurface create_wide_window(EGLDisplay display, EGLConfig config, const XID *window,
                                     const EGLAttrib *list)
{
    return create_with_wide_list(display, WS_WINDOW, config, window, list);
}

static EGLSurface create_wide_pixmap(EGLDisplay display, EGLConfig config, const XID *pixmap,
                                     const EGLAttrib *list)
{
    return create_with_wide_list(display, WS_PIXMAP, config, pixmap, list);
}

static EGLSurface create_pbuffer(EGLDisplay handle, EGLConfig config, const EGLint *list)
{
    const struct egl_display *display = egl_display(handle);
    struct surface_request request;
    if (!display || !read_request(display, WS_PBUFFER, config, list, &request))
        return EGL_NO_SURFACE;
    WS_HELD struct ws_drawable *surface =
        ws_pbuffer_create(display, &request.config, request.width, request.height, request.largest);
    return surface ? surface : egl_refuse(EGL_BAD_ALLOC);
}

/* The only kind of client buffer is OpenVG's. */
static EGLSurface create_pbuffer_from_client_buffer(EGLDisplay display, EGLenum type,
                                                    EGLClientBuffer buffer, EGLConfig config,
                                                    const EGLint *list)
{
    (void)type, (void)buffer, (void)config, (void)list;
    return egl_display(display) ? egl_refuse(EGL_BAD_PARAMETER) : EGL_NO_SURFACE;
}

static EGLBoolean destroy_surface(EGLDisplay display, EGLSurface handle)
{
    WS_HELD struct ws_drawable *surface = egl_surface(display, handle);
    if (surface)
        ws_retire(surface);
    return surface != NULL;
}

static EGLBoolean query_surface(EGLDisplay display, EGLSurface handle, EGLint name, EGLint *value)
{
    WS_HELD struct ws_drawable *surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    uint32_t width = 0, height = 0;
    if (name == EGL_WIDTH || name == EGL_HEIGHT)
        ws_drawable_size(surface, &width, &height);
    const struct ws_answer answers[] = {
        {EGL_CONFIG_ID, surface->config.id},
        {EGL_WIDTH, (EGLint)width},
        {EGL_HEIGHT, (EGLint)height},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
        {EGL_RENDER_BUFFER,
         surface->config.buffers.double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_SWAP_BEHAVIOR, surface->may_discard ? EGL_BUFFER_DESTROYED : EGL_BUFFER_PRESERVED},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
        {0, 0},
    };
    const struct ws_answer pbuffer_answers[] = {
        {EGL_LARGEST_PBUFFER, surface->largest},
        {EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE},
        {EGL_TEXTURE_TARGET, EGL_NO_TEXTURE},
        {EGL_MIPMAP_TEXTURE, EGL_FALSE},
        {EGL_MIPMAP_LEVEL, 0},
        {0, 0},
    };
    /* Asking those of another kind of surface is no error, and leaves the value alone. */
    EGLint unused;
    return ws_answer(answers, name, value) ||
           ws_answer(pbuffer_answers, name, surface->type == WS_PBUFFER ? value : &unused) ||
           egl_report(EGL_BAD_ATTRIBUTE);
}

static EGLBoolean set_surface_attribute(EGLDisplay display, EGLSurface handle, EGLint name,
                                        EGLint value)
{
    WS_HELD struct ws_drawable *surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    switch (name) {
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return egl_report(EGL_BAD_PARAMETER);
        surface->may_discard = value == EGL_BUFFER_DESTROYED;
        return EGL_TRUE;
    case EGL_MULTISAMPLE_RESOLVE:
        return egl_report(
            only(value, EGL_MULTISAMPLE_RESOLVE_DEFAULT, EGL_MULTISAMPLE_RESOLVE_BOX));
    case EGL_MIPMAP_LEVEL: /* for OpenGL ES only */
        return egl_report(EGL_BAD_PARAMETER);
    default:
        return egl_report(EGL_BAD_ATTRIBUTE);
    }
}

/* No surface has a texture format. */
static EGLBoolean bind_or_release_texture(EGLDisplay display, EGLSurface handle, EGLint buffer)
{
    WS_HELD struct ws_drawable *surface = egl_surface(display, handle);
    if (!surface)
        return EGL_FALSE;
    if (surface->type != WS_PBUFFER)
        return egl_report(EGL_BAD_SURFACE);
    return egl_report(buffer == EGL_BACK_BUFFER ? EGL_BAD_MATCH : EGL_BAD_PARAMETER);
}

/* Held; or NULL, with the error set, unless the thread is drawing to it. */
static struct ws_drawable *find_current(EGLDisplay display, EGLSurface handle)
{
    WS_HELD struct ws_drawable *surface = egl_surface(display, handle);
    return !surface || surface == ws_current()->draw ? ws_hold(surface)
                                                     : egl_refuse(EGL_BAD_SURFACE);
}

/* A pbuffer has nowhere to be shown, but its swap ends a frame all the same. */
static EGLBoolean swap_buffers(EGLDisplay display, EGLSurface handle)
{
    WS_HELD struct ws_drawable *surface = find_current(display, handle);
    if (surface)
        ws_drawable_swap(surface);
    return surface != NULL;
}

static EGLBoolean copy_buffers(EGLDisplay handle, EGLSurface surface_handle, XID pixmap)
{
    WS_HELD struct ws_drawable *surface = find_current(handle, surface_handle);
    if (!surface)
        return EGL_FALSE;
    const struct egl_display *display = handle;
    static const EGLint errors[] = {[WS_OK] = EGL_SUCCESS,
                                    [WS_NO_SUCH_NATIVE] = EGL_BAD_NATIVE_PIXMAP,
                                    [WS_MISMATCH] = EGL_BAD_MATCH,
                                    [WS_NO_MEMORY] = EGL_BAD_ALLOC};
    return egl_report(
        errors[display->x ? ws_drawable_copy(surface, display->x, pixmap) : WS_NO_SUCH_NATIVE]);
}

/* EGL has no query for the interval, and X no retrace to wait for. */
static EGLBoolean set_swap_interval(EGLDisplay display, EGLint interval)
{
    (void)interval;
    if (!egl_display(display))
        return EGL_FALSE;
    if (ws_current()->owner != display)
        return egl_report(EGL_BAD_CONTEXT);
    return ws_current()->draw || egl_report(EGL_BAD_SURFACE);
}

const struct ws_entry egl_surface_entries[] = {
    {"eglCreateWindowSurface", create_window},
    {"eglCreatePixmapSurface", create_pixmap},
    {"eglCreatePlatformWindowSurfaceEXT", create_platform_window},
    {"eglCreatePlatformPixmapSurfaceEXT", create_platform_pixmap},
    {"eglCreatePlatformWindowSurface", create_wide_window},
    {"eglCreatePlatformPixmapSurface", create_wide_pixmap},
    {"eglCreatePbufferSurface", create_pbuffer},
    {"eglCreatePbufferFromClientBuffer", create_pbuffer_from_client_buffer},
    {"eglDestroySurface", destroy_surface},
    {"eglQuerySurface", query_surface},
    {"eglSurfaceAttrib", set_surface_attribute},
    {"eglBindTexImage", bind_or_release_texture},
    {"eglReleaseTexImage", bind_or_release_texture},
    {"eglSwapBuffers", swap_buffers},
    {"eglCopyBuffers", copy_buffers},
    {"eglSwapInterval", set_swap_interval},
    {NULL, NULL},
};
