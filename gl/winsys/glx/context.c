/* GLX contexts: making, destroying, binding, copying and waiting. */
#include "gl/winsys/glx/glx.h"

/* Held. A context that was destroyed while current keeps its handle until it is released.
 * NULL after raising the error. */
static struct ws_context *find_context(Display *x, GLXContext handle, int request)
{
    struct ws_context *context = ws_current()->context;
    context = handle && handle == (GLXContext)context
                  ? ws_hold(context)
                  : ws_find_handle(&ws_context_kind, NULL, handle);
    if (!context)
        glx_raise(x, GLX_ERROR | GLXBadContext, request, None);
    return context;
}

static GLXContext create(Display *x, const struct ws_config *config, GLXContext share_handle,
                         int request)
{
    WS_HELD struct ws_context *share = share_handle ? find_context(x, share_handle, request) : NULL;
    if (share_handle && !share)
        return NULL;
    struct glx_display *display = glx_display(x);
    struct ws_context *context = display ? ws_context_create(display, config, share) : NULL;
    if (!context)
        glx_raise(x, BadAlloc, request, None);
    return (GLXContext)context;
}

static GLXContext create_for_visual(Display *x, const XVisualInfo *visual, GLXContext share,
                                    Bool direct)
{
    (void)direct;
    struct ws_config config;
    if (!glx_config_of_visual(x, visual, X_GLXCreateContext, &config))
        return NULL;
    return create(x, &config, share, X_GLXCreateContext);
}

static int render_type_error(int type)
{
    if (type == GLX_RGBA_TYPE)
        return Success;
    return type == GLX_COLOR_INDEX_TYPE ? BadMatch : BadValue;
}

static GLXContext create_for_config(Display *x, GLXFBConfig handle, int render_type,
                                    GLXContext share, Bool direct)
{
    (void)direct;
    struct ws_config config;
    if (!glx_config_of_handle(x, handle, X_GLXCreateNewContext, &config))
        return NULL;
    int error = render_type_error(render_type);
    if (error) {
        glx_raise(x, error, X_GLXCreateNewContext, render_type);
        return NULL;
    }
    return create(x, &config, share, X_GLXCreateNewContext);
}

static GLXContext create_for_config_sgix(Display *x, GLXFBConfig handle, int render_type,
                                         GLXContext share, Bool direct)
{
    GLXContext context = create_for_config(x, handle, render_type, share, direct);
    if (context && !glx_announce_context(x, context)) {
        ws_retire(context);
        return NULL;
    }
    return context;
}

/* The error that GLX_ARB_create_context and its _profile name for an attribute list, if any. */
static int attribute_list_error(const int *list)
{
    struct ws_version version = {.major = 1};
    int flags = 0, profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB, render_type = GLX_RGBA_TYPE;
    for (; list && list[0] != None; list += 2) {
        switch (list[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB:
            version.major = list[1];
            break;
        case GLX_CONTEXT_MINOR_VERSION_ARB:
            version.minor = list[1];
            break;
        case GLX_CONTEXT_FLAGS_ARB:
            flags = list[1];
            break;
        case GLX_CONTEXT_PROFILE_MASK_ARB:
            profile = list[1];
            break;
        case GLX_RENDER_TYPE:
            render_type = list[1];
            break;
        default:
            return BadValue;
        }
    }
    if (flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return BadValue;
    if (profile == GLX_CONTEXT_ES_PROFILE_BIT_EXT)
        ws_refuse_es(version.major);
    if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return GLX_ERROR | GLXBadProfileARB;
    if (render_type != GLX_RGBA_TYPE)
        return render_type_error(render_type);

    static const int errors[] = {[WS_VERSION_OFFERED] = Success,
                                 [WS_VERSION_UNDEFINED] = BadMatch,
                                 [WS_VERSION_REFUSED] = GLX_ERROR | GLXBadFBConfig};
    version.forward_compatible = flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    return errors[ws_judge_version(version)];
}

static GLXContext create_with_attributes(Display *x, GLXFBConfig handle, GLXContext share,
                                         Bool direct, const int *list)
{
    (void)direct;
    struct ws_config config;
    if (!glx_config_of_handle(x, handle, X_GLXCreateContextAttribsARB, &config))
        return NULL;
    int error = attribute_list_error(list);
    if (error) {
        glx_raise(x, error, X_GLXCreateContextAttribsARB, None);
        return NULL;
    }
    return create(x, &config, share, X_GLXCreateContextAttribsARB);
}

static void destroy_context(Display *x, GLXContext handle)
{
    WS_HELD struct ws_context *context = find_context(x, handle, X_GLXDestroyContext);
    if (!context)
        return;
    ws_retire(context);
    glx_sweep_windows(x);
}

/* Any context can draw to any drawable, since no buffer comes in two sizes. */
static Bool bind(Display *x, GLXDrawable draw_name, GLXDrawable read_name, GLXContext handle,
                 int request)
{
    if (!handle) {
        ws_release_current();
        return True;
    }
    WS_HELD struct ws_context *context = find_context(x, handle, request);
    if (!context)
        return False;
    if (draw_name == None || read_name == None) {
        glx_raise(x, BadMatch, request, None);
        return False;
    }
    WS_HELD struct ws_drawable *draw =
        glx_drawable_to_bind(x, draw_name, &context->config, request);
    if (!draw)
        return False;
    WS_HELD struct ws_drawable *read =
        glx_drawable_to_bind(x, read_name, &context->config, request);
    if (!read)
        return False;
    if (!ws_make_current((struct ws_binding){glx_display(x), context, draw, read}, false)) {
        glx_raise(x, BadAccess, request, None);
        return False;
    }
    return True;
}

static Bool make_current(Display *x, GLXDrawable drawable, GLXContext context)
{
    return bind(x, drawable, drawable, context, X_GLXMakeCurrent);
}

static Bool make_context_current(Display *x, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return bind(x, draw, read, context, X_GLXMakeContextCurrent);
}

static void copy_context(Display *x, GLXContext from_handle, GLXContext to_handle,
                         unsigned long mask)
{
    WS_HELD struct ws_context *from = find_context(x, from_handle, X_GLXCopyContext);
    WS_HELD struct ws_context *to = from ? find_context(x, to_handle, X_GLXCopyContext) : NULL;
    if (!to)
        return;
    if (from->config.visual.screen != to->config.visual.screen) {
        glx_raise(x, BadMatch, X_GLXCopyContext, None);
        return;
    }
    if (to == ws_current()->context || !ws_claim((void *[]){to}, 1)) {
        glx_raise(x, BadAccess, X_GLXCopyContext, None);
        return;
    }
    if (from == ws_current()->context)
        WS_GL(glFlush)();
    gl_context_copy(to->gl, from->gl, (uint32_t)mask);
    ws_unclaim(to);
}

static Bool is_direct(Display *x, GLXContext handle)
{
    WS_HELD struct ws_context *context = find_context(x, handle, X_GLXIsDirect);
    return context != NULL;
}

static int query_context(Display *x, GLXContext handle, int name, int *value)
{
    WS_HELD struct ws_context *context = find_context(x, handle, X_GLXQueryContext);
    if (!context)
        return GLX_BAD_CONTEXT;
    const struct ws_answer answers[] = {
        {GLX_FBCONFIG_ID, context->config.id},
        {GLX_VISUAL_ID, ws_visual_id(&context->config)},
        {GLX_SCREEN, context->config.visual.screen},
        {GLX_RENDER_TYPE, GLX_RGBA_TYPE},
        {0, 0},
    };
    return ws_answer(answers, name, value) ? Success : GLX_BAD_ATTRIBUTE;
}

static void wait_for_x(void)
{
    const struct glx_display *display = glx_current_display();
    if (display)
        XSync(display->x, False);
    ws_wait_for_x();
}

static Display *get_current_display(void)
{
    const struct glx_display *display = glx_current_display();
    return display ? display->x : NULL;
}

const struct ws_entry glx_context_entries[] = {
    {"glXCreateContext", create_for_visual},
    {"glXCreateNewContext", create_for_config},
    {"glXCreateContextWithConfigSGIX", create_for_config_sgix},
    {"glXCreateContextAttribsARB", create_with_attributes},
    {"glXDestroyContext", destroy_context},
    {"glXMakeCurrent", make_current},
    {"glXMakeContextCurrent", make_context_current},
    {"glXCopyContext", copy_context},
    {"glXIsDirect", is_direct},
    {"glXQueryContext", query_context},
    {"glXWaitGL", ws_wait_for_gl},
    {"glXWaitX", wait_for_x},
    {"glXGetCurrentDisplayEXT", get_current_display},
    {NULL, NULL},
};
