/* GLX's view of configs: as GLXFBConfigs, and, for GLX 1.2, as visuals. */
#include <stdlib.h>

#include "gl/winsys/glx/glx.h"

static int double_buffered(const struct ws_config *config)
{
    return config->buffers.double_buffered;
}

static int accum_bits(const struct ws_config *config)
{
    return config->buffers.accum ? 16 : 0;
}

static int drawable_types(const struct ws_config *config)
{
    return GLX_PBUFFER_BIT | (ws_has_visual(config) ? GLX_WINDOW_BIT | GLX_PIXMAP_BIT : 0);
}

static int visual_type(const struct ws_config *config)
{
    if (!ws_has_visual(config))
        return GLX_NONE;
    return config->visual.class == TrueColor ? GLX_TRUE_COLOR : GLX_DIRECT_COLOR;
}

static int screen_number(const struct ws_config *config)
{
    return config->visual.screen;
}

/* GLX 1.4, tables 3.1 and 3.4. */
static const struct ws_attribute attributes[] = {
    {GLX_FBCONFIG_ID, WS_EXACT, WS_DONT_CARE, .value = ws_config_id},
    {GLX_BUFFER_SIZE, WS_AT_LEAST, 0, .value = ws_color_bits},
    {GLX_LEVEL, WS_EXACT, 0, .constant = 0},
    {GLX_DOUBLEBUFFER, WS_EXACT, WS_DONT_CARE, .value = double_buffered},
    {GLX_STEREO, WS_EXACT, False, .constant = False},
    {GLX_AUX_BUFFERS, WS_AT_LEAST, 0, .constant = 0},
    {GLX_RED_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {GLX_GREEN_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {GLX_BLUE_SIZE, WS_AT_LEAST, 0, .constant = 8},
    {GLX_ALPHA_SIZE, WS_AT_LEAST, 0, .value = ws_alpha_bits},
    {GLX_DEPTH_SIZE, WS_AT_LEAST, 0, .value = ws_depth_bits},
    {GLX_STENCIL_SIZE, WS_AT_LEAST, 0, .value = ws_stencil_bits},
    {GLX_ACCUM_RED_SIZE, WS_AT_LEAST, 0, .value = accum_bits},
    {GLX_ACCUM_GREEN_SIZE, WS_AT_LEAST, 0, .value = accum_bits},
    {GLX_ACCUM_BLUE_SIZE, WS_AT_LEAST, 0, .value = accum_bits},
    {GLX_ACCUM_ALPHA_SIZE, WS_AT_LEAST, 0, .value = accum_bits},
    {GLX_SAMPLE_BUFFERS, WS_AT_LEAST, 0, .constant = 0},
    {GLX_SAMPLES, WS_AT_LEAST, 0, .constant = 0},
    {GLX_RENDER_TYPE, WS_ALL_BITS, GLX_RGBA_BIT, .constant = GLX_RGBA_BIT},
    {GLX_DRAWABLE_TYPE, WS_ALL_BITS, GLX_WINDOW_BIT, .value = drawable_types},
    {GLX_X_RENDERABLE, WS_EXACT, WS_DONT_CARE, .value = ws_has_visual},
    {GLX_X_VISUAL_TYPE, WS_EXACT, WS_DONT_CARE, .value = visual_type},
    {GLX_CONFIG_CAVEAT, WS_EXACT, WS_DONT_CARE, .constant = GLX_NONE},
    {GLX_TRANSPARENT_TYPE, WS_EXACT, GLX_NONE, .constant = GLX_NONE},
    {GLX_SWAP_METHOD_OML, WS_EXACT, WS_DONT_CARE, .constant = GLX_SWAP_COPY_OML},
    {GLX_TRANSPARENT_INDEX_VALUE, .constant = 0},
    {GLX_TRANSPARENT_RED_VALUE, .constant = 0},
    {GLX_TRANSPARENT_GREEN_VALUE, .constant = 0},
    {GLX_TRANSPARENT_BLUE_VALUE, .constant = 0},
    {GLX_TRANSPARENT_ALPHA_VALUE, .constant = 0},
    {GLX_MAX_PBUFFER_WIDTH, .constant = CARD_MAX_SIDE},
    {GLX_MAX_PBUFFER_HEIGHT, .constant = CARD_MAX_SIDE},
    {GLX_MAX_PBUFFER_PIXELS, .constant = CARD_MAX_SIDE * CARD_MAX_SIDE},
    {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, .constant = 0},
    {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, .constant = 0},
    {GLX_VISUAL_ID, .value = ws_visual_id},
    {GLX_SCREEN, .value = screen_number},
    {GLX_USE_GL, .constant = True},
    {GLX_RGBA, .constant = True},
    /* Toolkits ask about these without checking for their extensions. */
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, WS_AT_LEAST, False, .constant = False},
    {GLX_FLOAT_COMPONENTS_NV, WS_AT_LEAST, False, .constant = False},
    {0},
};
_Static_assert(sizeof attributes / sizeof *attributes <= WS_MAX_ATTRIBUTES, "too many rows");

static const struct ws_config_list *configs_of(Display *x, int screen)
{
    const struct glx_display *display = glx_display(x);
    return display && screen >= 0 && screen < ScreenCount(x) ? &display->screens[screen] : NULL;
}

/* A handle is a number, not an address, so that it stays good on another connection. */
static GLXFBConfig handle_of(int screen, const struct ws_config *config)
{
    return (GLXFBConfig)(uintptr_t)(screen * WS_MAX_CONFIGS + config->id);
}

static const struct ws_config *find_config(Display *x, GLXFBConfig handle)
{
    uintptr_t number = (uintptr_t)handle - 1;
    const struct ws_config_list *list =
        number <= INT32_MAX ? configs_of(x, (int)(number / WS_MAX_CONFIGS)) : NULL;
    int index = (int)(number % WS_MAX_CONFIGS);
    return list && index < list->count ? &list->config[index] : NULL;
}

static bool find_visual(Display *x, const XVisualInfo *visual, struct ws_config *config)
{
    if (!visual)
        return false;
    /* Programs that fill in an XVisualInfo themselves leave out much of it. */
    XVisualInfo pattern = {.visualid = visual->visualid};
    int count;
    XVisualInfo *whole = XGetVisualInfo(x, VisualIDMask, &pattern, &count);
    const struct ws_config_list *list = whole ? configs_of(x, whole->screen) : NULL;
    bool found = list && ws_config_of_visual(list, whole, config);
    XFree(whole);
    return found;
}

bool glx_config_of_handle(Display *x, GLXFBConfig handle, int request, struct ws_config *config)
{
    const struct ws_config *found = find_config(x, handle);
    if (found)
        *config = *found;
    else
        glx_raise(x, GLX_ERROR | GLXBadFBConfig, request, None);
    return found != NULL;
}

bool glx_config_of_visual(Display *x, const XVisualInfo *visual, int request,
                          struct ws_config *config)
{
    bool found = find_visual(x, visual, config);
    if (!found)
        glx_raise(x, BadValue, request, visual ? visual->visualid : None);
    return found;
}

/* With no request, all of them. The program frees the list with XFree, which is free. */
static GLXFBConfig *list_matches(Display *x, int screen, const struct ws_request *request,
                                 int *count)
{
    const struct ws_config_list *list = configs_of(x, screen);
    GLXFBConfig *handles = list ? calloc(list->count, sizeof(GLXFBConfig)) : NULL;
    *count = 0;
    for (int i = 0; handles && i < list->count; i++)
        if (!request || ws_request_matches(request, &list->config[i]))
            handles[(*count)++] = handle_of(screen, &list->config[i]);
    if (*count > 0)
        return handles;
    free(handles);
    return NULL;
}

static GLXFBConfig *get_configs(Display *x, int screen, int *count)
{
    return list_matches(x, screen, NULL, count);
}

static GLXFBConfig *choose_config(Display *x, int screen, const int *list, int *count)
{
    struct ws_request request;
    ws_request_start(&request, attributes);
    *count = 0;
    for (; list && list[0] != None; list += 2)
        if (!ws_request_set(&request, list[0], list[1]))
            return NULL;
    return list_matches(x, screen, &request, count);
}

static GLXFBConfig *choose_config_sgix(Display *x, int screen, const int *list, int *count)
{
    GLXFBConfig *handles = choose_config(x, screen, list, count);
    for (int i = 0; i < *count; i++)
        glx_announce_config(x, handles[i]);
    return handles;
}

static int get_config_attribute(Display *x, GLXFBConfig handle, int name, int *value)
{
    const struct ws_config *config = find_config(x, handle);
    if (!config)
        return GLX_BAD_VISUAL;
    return ws_get_attribute(attributes, config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
}

static XVisualInfo *copy_visual(const struct ws_config *config)
{
    XVisualInfo *copy = config && ws_has_visual(config) ? malloc(sizeof *copy) : NULL;
    if (copy)
        *copy = config->visual;
    return copy;
}

static XVisualInfo *get_visual_of_config(Display *x, GLXFBConfig handle)
{
    return copy_visual(find_config(x, handle));
}

static GLXFBConfig get_config_of_visual_sgix(Display *x, const XVisualInfo *visual)
{
    struct ws_config config;
    if (!find_visual(x, visual, &config))
        return NULL;
    GLXFBConfig handle = handle_of(config.visual.screen, &config);
    glx_announce_config(x, handle);
    return handle;
}

/* Here a boolean attribute has no value after it, and leaving it out means False. */
static bool read_visual_request(const int *list, struct ws_request *request)
{
    ws_request_start(request, attributes);
    ws_request_set(request, GLX_DOUBLEBUFFER, False);
    ws_request_set(request, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    while (list && *list != None) {
        int name = *list++;
        if (name == GLX_RGBA)
            ws_request_set(request, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        else if (name == GLX_USE_GL || name == GLX_DOUBLEBUFFER || name == GLX_STEREO)
            ws_request_set(request, name, True);
        else if (!ws_request_set(request, name, *list++))
            return false;
    }
    /* It is the size of a colour index, and ignored for RGBA. */
    ws_request_set(request, GLX_BUFFER_SIZE, 0);
    return true;
}

static XVisualInfo *choose_visual(Display *x, int screen, const int *list)
{
    const struct ws_config_list *configs = configs_of(x, screen);
    struct ws_request request;
    if (!configs || !read_visual_request(list, &request))
        return NULL;
    for (int i = 0; i < configs->count; i++)
        if (configs->config[i].owns_visual && ws_request_matches(&request, &configs->config[i]))
            return copy_visual(&configs->config[i]);
    return NULL;
}

static int get_visual_attribute(Display *x, const XVisualInfo *visual, int name, int *value)
{
    struct ws_config config;
    if (!configs_of(x, visual->screen))
        return GLX_BAD_SCREEN;
    if (find_visual(x, visual, &config))
        return ws_get_attribute(attributes, &config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
    /* Programs that walk the visuals often read the value without looking at the result. */
    *value = 0;
    return name == GLX_USE_GL ? Success : GLX_BAD_VISUAL;
}

const struct ws_entry glx_config_entries[] = {
    {"glXChooseVisual", choose_visual},
    {"glXGetConfig", get_visual_attribute},
    {"glXGetFBConfigs", get_configs},
    {"glXChooseFBConfig", choose_config},
    {"glXChooseFBConfigSGIX", choose_config_sgix},
    {"glXGetFBConfigAttrib", get_config_attribute},
    {"glXGetFBConfigAttribSGIX", get_config_attribute},
    {"glXGetVisualFromFBConfig", get_visual_of_config},
    {"glXGetVisualFromFBConfigSGIX", get_visual_of_config},
    {"glXGetFBConfigFromVisualSGIX", get_config_of_visual_sgix},
    {NULL, NULL},
};
