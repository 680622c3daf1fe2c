/* The EGL vendor's face to libglvnd, its strings, and each thread's error. */
#include "gl/winsys/egl/egl.h"

#include <glvnd/libeglabi.h>

static const __EGLapiExports *glvnd;
static __thread EGLint last_error = EGL_SUCCESS;

EGLBoolean egl_report(EGLint error)
{
    last_error = error;
    return error == EGL_SUCCESS;
}

void *egl_refuse(EGLint error)
{
    last_error = error;
    return NULL;
}

EGLenum egl_bound_api(void)
{
    return glvnd->getCurrentApi();
}

bool egl_has_current_context(void)
{
    return glvnd->getCurrentContext() != EGL_NO_CONTEXT;
}

static EGLint get_error(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

static const char *query_string(EGLDisplay display, EGLint name)
{
    if (display == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return "EGL_EXT_client_extensions EGL_EXT_platform_base";
    if (!egl_display(display))
        return NULL;
    switch (name) {
    case EGL_VENDOR:
        return "Multum";
    case EGL_VERSION:
        return "1.4 Multum";
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_config_attribs "
               "EGL_KHR_create_context "
               "EGL_KHR_get_all_proc_addresses "
               "EGL_KHR_no_config_context "
               "EGL_KHR_surfaceless_context "
               "EGL_MESA_configless_context ";
    default:
        return egl_refuse(EGL_BAD_PARAMETER);
    }
}

static const char *get_vendor_string(int name)
{
    if (name != __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS)
        return NULL;
    return "EGL_EXT_platform_x11 EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const struct ws_entry entries[] = {
    {"eglGetError", get_error},
    {"eglQueryString", query_string},
    {NULL, NULL},
};

static void *get_proc_address(const char *name)
{
    static const struct ws_entry *const tables[] = {
        entries, egl_display_entries, egl_config_entries, egl_context_entries, egl_surface_entries,
        NULL};
    return strncmp(name, "egl", 3) == 0 ? ws_find_entry(tables, name) : ws_gl_entry(name);
}

/* libglvnd itself dispatches every EGL function that this vendor has. */
static void *get_dispatch_address(const char *name)
{
    (void)name;
    return NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    (void)name;
    (void)index;
}

WS_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    glvnd = exports;
    imports->getPlatformDisplay = egl_get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
