/* Draws three frames in one context, with the rarer things that take memory on the host: a clipmap,
 * a paletted texture, and indices that leave most vertices out. */
#include <GL/gl.h>
#include <stdlib.h>

#include "tests/support/gl/headless.h"

enum { SIDE = 16, CLIP = 8, LEVELS = 6, VERTICES = 4096 };

static const GLubyte TEXELS[CLIP * CLIP] = {0, 1, 1, 0, 1};

static void make_clipmap(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_CLIPMAP_LINEAR_SGIX);
    for (int level = 0; level < LEVELS; level++) {
        int whole = 1 << (LEVELS - 1 - level), side = whole < CLIP ? whole : CLIP;
        glTexImage2D(GL_TEXTURE_2D, level, GL_LUMINANCE8, side, side, 0, GL_LUMINANCE,
                     GL_UNSIGNED_BYTE, TEXELS);
    }
}

static void make_paletted(void)
{
    PFNGLCOLORTABLEEXTPROC color_table = (void *)eglGetProcAddress("glColorTableEXT");
    glBindTexture(GL_TEXTURE_2D, 2);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    color_table(GL_TEXTURE_2D, GL_RGB8, 2, GL_RGB, GL_UNSIGNED_BYTE,
                (GLubyte[6]){255, 0, 0, 0, 255});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, CLIP, CLIP, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, TEXELS);
}

int main(void)
{
    static const float POINTS[VERTICES][2] = {{-1, -1}, {1, -1}, [VERTICES - 1] = {-1, 1}};
    struct headless headless;
    EGLContext context =
        headless_open(&headless, SIDE, SIDE) ? headless_context(&headless, EGL_NO_CONTEXT) : NULL;
    if (!context)
        return EXIT_FAILURE;
    make_clipmap();
    make_paletted();
    glEnable(GL_TEXTURE_2D);
    glVertexPointer(2, GL_FLOAT, 0, POINTS);
    glTexCoordPointer(2, GL_FLOAT, 0, POINTS);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    for (int frame = 0; frame < 3; frame++) {
        for (GLuint texture = 1; texture <= 2; texture++) {
            glBindTexture(GL_TEXTURE_2D, texture);
            glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, (GLushort[]){0, 1, VERTICES - 1});
        }
        eglSwapBuffers(headless.display, headless.surface);
    }
    bool drew = glGetError() == GL_NO_ERROR;
    eglMakeCurrent(headless.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(headless.display, context);
    return headless_close(&headless) && drew ? EXIT_SUCCESS : EXIT_FAILURE;
}
