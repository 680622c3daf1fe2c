/* The GLX vendor's face to libglvnd, and its strings. */
#include <dlfcn.h>

#include "gl/winsys/glx/glx.h"

static const __GLXapiExports *glvnd;
static __GLXvendorInfo *this_vendor;

bool glx_announce_drawable(Display *display, GLXDrawable drawable)
{
    return glvnd->addVendorDrawableMapping(display, drawable, this_vendor) == 0;
}

bool glx_announce_context(Display *display, GLXContext context)
{
    return glvnd->addVendorContextMapping(display, context, this_vendor) == 0;
}

void glx_announce_config(Display *display, GLXFBConfig config)
{
    glvnd->addVendorFBConfigMapping(display, config, this_vendor);
}

void glx_withdraw_drawable(Display *display, GLXDrawable drawable)
{
    glvnd->removeVendorDrawableMapping(display, drawable);
}

/* It ends in a space, as old programs search for a name and a space. */
static const char extensions[] = "GLX_ARB_create_context "
                                 "GLX_ARB_create_context_profile "
                                 "GLX_ARB_get_proc_address "
                                 "GLX_ARB_multisample "
                                 "GLX_EXT_swap_control "
                                 "GLX_EXT_visual_info "
                                 "GLX_EXT_visual_rating "
                                 "GLX_MESA_swap_control "
                                 "GLX_OML_swap_method "
                                 "GLX_SGIX_fbconfig "
                                 "GLX_SGIX_pbuffer "
                                 "GLX_SGI_make_current_read "
                                 "GLX_SGI_swap_control ";

static const char *get_client_string(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR:
        return "Multum";
    case GLX_VERSION:
        return "1.4 Multum";
    case GLX_EXTENSIONS:
        return extensions;
    default:
        return NULL;
    }
}

static const char *query_server_string(Display *display, int screen, int name)
{
    (void)screen;
    return get_client_string(display, name);
}

static const char *query_extensions_string(Display *display, int screen)
{
    return query_server_string(display, screen, GLX_EXTENSIONS);
}

static void *find_in_glvnd(const char *name)
{
    Dl_info library;
    void *handle =
        dladdr(glvnd, &library) ? dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!handle)
        return NULL;
    void *function = dlsym(handle, name);
    dlclose(handle);
    return function;
}

/* GLX_SGI_make_current_read's functions are GLX 1.3's under other names, and must go through
 * libglvnd, which keeps track of what is current. */
static Bool make_current_read_sgi(Display *display, GLXDrawable draw, GLXDrawable read,
                                  GLXContext context)
{
    PFNGLXMAKECONTEXTCURRENTPROC make_current = find_in_glvnd("glXMakeContextCurrent");
    return make_current && make_current(display, draw, read, context);
}

static GLXDrawable get_current_read_drawable_sgi(void)
{
    PFNGLXGETCURRENTREADDRAWABLEPROC get = find_in_glvnd("glXGetCurrentReadDrawable");
    return get ? get() : None;
}

static const struct ws_entry entries[] = {
    {"glXGetClientString", get_client_string},
    {"glXQueryServerString", query_server_string},
    {"glXQueryExtensionsString", query_extensions_string},
    {"glXMakeCurrentReadSGI", make_current_read_sgi},
    {"glXGetCurrentReadDrawableSGI", get_current_read_drawable_sgi},
    {NULL, NULL},
};

/* An extension's function serves as its own dispatcher, since the launcher gives this vendor
 * every screen. */
static void *get_dispatch_address(const GLubyte *name)
{
    static const struct ws_entry *const tables[] = {
        entries, glx_config_entries, glx_context_entries, glx_drawable_entries, glx_font_entries,
        NULL};
    return ws_find_entry(tables, (const char *)name);
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    (void)name;
    (void)index;
}

/* Programs that ask eglGetProcAddress for a GLX function get here even for libglvnd's own. */
static void *get_proc_address(const GLubyte *name)
{
    if (strncmp((const char *)name, "glX", 3) != 0)
        return ws_gl_entry((const char *)name);
    void *function = get_dispatch_address(name);
    return function ? function : find_in_glvnd((const char *)name);
}

static Bool is_screen_supported(Display *display, int screen)
{
    (void)display;
    (void)screen;
    return True;
}

/* libglvnd calls this again if the program unloads and reloads it. */
WS_EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                          __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    glvnd = exports;
    this_vendor = vendor;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
