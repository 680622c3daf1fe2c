/* EGL's view of configs. */
#include "gl/winsys/egl/egl.h"

static int surface_types(const struct ws_config *config)
{
    return EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT |
           (ws_has_visual(config) ? EGL_WINDOW_BIT | EGL_PIXMAP_BIT : 0);
}

static int visual_type(const struct ws_config *config)
{
    return ws_has_visual(config) ? config->visual.class : EGL_NONE;
}

/* EGL 1.4, tables 3.1 and 3.4, but for the default API, which is OpenGL ES there. */
static const struct ws_attribute attributes[] = {
    {EGL_CONFIG_ID, WS_EXACT, WS_DONT_CARE, .value = ws_config_id},
    {EGL_BUFFER_SIZE, WS_AT_LEAST, 0, .value = ws_color_bits},
    {EGL_RED_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {EGL_GREEN_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {EGL_BLUE_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {EGL_LUMINANCE_SIZE, WS_AT_LEAST, 0, .constant = 0},
    {EGL_ALPHA_SIZE, WS_AT_LEAST, 0, .value = ws_alpha_bits},
    {EGL_ALPHA_MASK_SIZE, WS_AT_LEAST, 0, .constant = 0},
    {EGL_BIND_TO_TEXTURE_RGB, WS_EXACT, WS_DONT_CARE, .constant = EGL_FALSE},
    {EGL_BIND_TO_TEXTURE_RGBA, WS_EXACT, WS_DONT_CARE, .constant = EGL_FALSE},
    {EGL_COLOR_BUFFER_TYPE, WS_EXACT, EGL_RGB_BUFFER, .constant = EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, WS_EXACT, WS_DONT_CARE, .constant = EGL_NONE},
    {EGL_CONFORMANT, WS_ALL_BITS, 0, .constant = EGL_OPENGL_BIT},
    {EGL_DEPTH_SIZE, WS_AT_LEAST, 0, .value = ws_depth_bits},
    {EGL_STENCIL_SIZE, WS_AT_LEAST, 0, .value = ws_stencil_bits},
    {EGL_LEVEL, WS_EXACT, 0, .constant = 0},
    {EGL_MAX_SWAP_INTERVAL, WS_EXACT, WS_DONT_CARE, .constant = 1},
    {EGL_MIN_SWAP_INTERVAL, WS_EXACT, WS_DONT_CARE, .constant = 0},
    {EGL_NATIVE_RENDERABLE, WS_EXACT, WS_DONT_CARE, .value = ws_has_visual},
    {EGL_NATIVE_VISUAL_TYPE, WS_EXACT, WS_DONT_CARE, .value = visual_type},
    {EGL_RENDERABLE_TYPE, WS_ALL_BITS, EGL_OPENGL_BIT, .constant = EGL_OPENGL_BIT},
    {EGL_SAMPLE_BUFFERS, WS_AT_LEAST, 0, .constant = 0},
    {EGL_SAMPLES, WS_AT_LEAST, 0, .constant = 0},
    {EGL_SURFACE_TYPE, WS_ALL_BITS, EGL_WINDOW_BIT, .value = surface_types},
    {EGL_TRANSPARENT_TYPE, WS_EXACT, EGL_NONE, .constant = EGL_NONE},
    {EGL_TRANSPARENT_RED_VALUE, .constant = 0},
    {EGL_TRANSPARENT_GREEN_VALUE, .constant = 0},
    {EGL_TRANSPARENT_BLUE_VALUE, .constant = 0},
    {EGL_MAX_PBUFFER_WIDTH, .constant = CARD_MAX_SIDE},
    {EGL_MAX_PBUFFER_HEIGHT, .constant = CARD_MAX_SIDE},
    {EGL_MAX_PBUFFER_PIXELS, .constant = CARD_MAX_SIDE * CARD_MAX_SIDE},
    {EGL_NATIVE_VISUAL_ID, .value = ws_visual_id},
    {0},
};
_Static_assert(sizeof attributes / sizeof *attributes <= WS_MAX_ATTRIBUTES, "too many rows");

const struct ws_config *egl_config(const struct egl_display *display, EGLConfig handle)
{
    for (int i = 0; i < display->configs.count; i++)
        if (handle == &display->configs.config[i])
            return handle;
    return egl_refuse(EGL_BAD_CONFIG);
}

/* With no request, all of them. With no `handles`, it only counts. */
static EGLBoolean list_matches(struct egl_display *display, const struct ws_request *request,
                               EGLConfig *handles, EGLint room, EGLint *count)
{
    if (!count)
        return egl_report(EGL_BAD_PARAMETER);
    *count = 0;
    for (int i = 0; i < display->configs.count && (!handles || *count < room); i++) {
        struct ws_config *config = &display->configs.config[i];
        if (request && !ws_request_matches(request, config))
            continue;
        if (handles)
            handles[*count] = config;
        ++*count;
    }
    return EGL_TRUE;
}

static EGLBoolean get_configs(EGLDisplay handle, EGLConfig *configs, EGLint room, EGLint *count)
{
    struct egl_display *display = egl_display(handle);
    return display && list_matches(display, NULL, configs, room, count);
}

static bool is_allowed(EGLint name, EGLint value)
{
    switch (name) {
    case EGL_LEVEL:
        return value != EGL_DONT_CARE;
    case EGL_COLOR_BUFFER_TYPE:
        return value == EGL_DONT_CARE || value == EGL_RGB_BUFFER || value == EGL_LUMINANCE_BUFFER;
    case EGL_TRANSPARENT_TYPE:
        return value == EGL_DONT_CARE || value == EGL_NONE || value == EGL_TRANSPARENT_RGB;
    default:
        return value >= EGL_DONT_CARE;
    }
}

/* Fixed-function programs ask for an OpenGL ES 1 config, and then make a desktop context with it.
 * One that really wants ES 1 is refused when it asks for the context. */
static EGLint apis_needed(EGLint apis)
{
    if (apis == EGL_DONT_CARE)
        return apis;
    if (apis & (EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT_KHR))
        ws_refuse_es(apis & EGL_OPENGL_ES3_BIT_KHR ? 3 : 2);
    return apis & ~EGL_OPENGL_ES_BIT;
}

static EGLBoolean choose_config(EGLDisplay handle, const EGLint *list, EGLConfig *configs,
                                EGLint room, EGLint *count)
{
    struct egl_display *display = egl_display(handle);
    if (!display)
        return EGL_FALSE;
    struct ws_request request;
    ws_request_start(&request, attributes);
    for (; list && list[0] != EGL_NONE; list += 2) {
        /* Any config can draw to any pixmap that has red, green and blue. */
        if (list[0] == EGL_MATCH_NATIVE_PIXMAP)
            continue;
        EGLint value = list[0] == EGL_RENDERABLE_TYPE ? apis_needed(list[1]) : list[1];
        if (!is_allowed(list[0], value) || !ws_request_set(&request, list[0], value))
            return egl_report(EGL_BAD_ATTRIBUTE);
    }
    return list_matches(display, &request, configs, room, count);
}

static EGLBoolean get_config_attribute(EGLDisplay handle, EGLConfig config_handle, EGLint name,
                                       EGLint *value)
{
    const struct egl_display *display = egl_display(handle);
    const struct ws_config *config = display ? egl_config(display, config_handle) : NULL;
    if (!config)
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    return ws_get_attribute(attributes, config, name, value) || egl_report(EGL_BAD_ATTRIBUTE);
}

const struct ws_entry egl_config_entries[] = {
    {"eglGetConfigs", get_configs},
    {"eglChooseConfig", choose_config},
    {"eglGetConfigAttrib", get_config_attribute},
    {NULL, NULL},
};
