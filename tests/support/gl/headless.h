/* An EGL pbuffer with every buffer, for the programs that tests run. */
#pragma once

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdbool.h>

struct headless {
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
};

static inline bool headless_open(struct headless *headless, int width, int height)
{
    // clang-format off
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE};
    // clang-format on
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLint count = 0;
    *headless = (struct headless){.display = display};
    if (eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
        eglChooseConfig(display, wanted, &headless->config, 1, &count) && count)
        headless->surface = eglCreatePbufferSurface(display, headless->config, size);
    return headless->surface != EGL_NO_SURFACE;
}

/* A new context, made current; or EGL_NO_CONTEXT. */
static inline EGLContext headless_context(const struct headless *headless, EGLContext share)
{
    EGLContext context = eglCreateContext(headless->display, headless->config, share, NULL);
    return context &&
                   eglMakeCurrent(headless->display, headless->surface, headless->surface, context)
               ? context
               : EGL_NO_CONTEXT;
}

/* Destroys the contexts too. */
static inline bool headless_close(const struct headless *headless)
{
    return eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT) &&
           eglTerminate(headless->display);
}
