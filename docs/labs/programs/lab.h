/* What the labs' OpenGL programs share: somewhere to draw, and something to draw with. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

static inline _Noreturn void quit(const char *message)
{
    fprintf(stderr, "%s\n", message);
    exit(2);
}

static inline double number_from(const char *text)
{
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end) {
        fprintf(stderr, "'%s' is not a number\n", text);
        exit(2);
    }
    return number;
}

/* Draws off screen, so no display is needed. Vertices are given in pixels. */
static inline void open_canvas(int width, int height)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config = NULL;
    EGLint count;
    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(display, wanted, &config, 1, &count);
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (!renderer || !strstr(renderer, "Multum"))
        quit("this program needs the card: put `multum run --board lab --` before it");
    glOrtho(0, width, 0, height, -1, 1);
}

static inline void end_frame(void)
{
    eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
}

/* The grey of a texel: a chessboard, ruled with fine lines. It repeats every 64 texels. */
static inline uint8_t tile_grey(unsigned x, unsigned y)
{
    return x % 16 < 2 || y % 16 < 2 ? 10 : (x ^ y) & 32 ? 130 : 250;
}

/* Fills the bound 2D texture with those tiles, at four bytes a texel, and turns texturing on. */
static inline void paint_tiles(unsigned side, GLboolean mipmapped)
{
    uint8_t *greys = malloc((size_t)side * side);
    if (!greys)
        quit("out of memory");
    for (unsigned i = 0; i < side * side; i++)
        greys[i] = tile_grey(i % side, i / side);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, mipmapped);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    mipmapped ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, greys);
    glEnable(GL_TEXTURE_2D);
    free(greys);
}
