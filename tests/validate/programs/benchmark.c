/* An ordinary OpenGL 1.1 benchmark. It draws two equal frames off screen; the first loads the
 * texture, and the second is the one to measure. Its arguments are words:
 *
 *   fill | strips | separate     quads over the whole window, or a mesh of small triangles
 *   rgb5 | rgba4 | rgba8 | unsized   the texture, trilinear; with none of these, no texture
 *   bilinear depth clear blend lit arrays
 *   small                        a window of 256 pixels a side, not 640
 *   tiny                         triangles of 8 pixels, not 50 */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXTURE_SIDE = 256, LAYERS = 2, FRAMES = 2, MOST_CELLS = 160 };

/* Between two mip levels, so that a trilinear fragment reads both. */
static const float TEXELS_A_PIXEL = 1.5F;

/* As GL_T2F_N3F_V3F lays it out. */
struct vertex {
    GLfloat texcoord[2], normal[3], position[3];
};

static char **words;
static bool lit, textured;

static bool asked(const char *word)
{
    for (char **given = words; *given; given++)
        if (strcmp(*given, word) == 0)
            return true;
    return false;
}

static EGLSurface open_surface(EGLDisplay display, int side)
{
    static const EGLint WANTED[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT,   EGL_DEPTH_SIZE,  16,
                                    EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, WANTED, &config, 1, &count) || !count)
        return EGL_NO_SURFACE;
    EGLSurface surface = eglCreatePbufferSurface(
        display, config, (EGLint[]){EGL_WIDTH, side, EGL_HEIGHT, side, EGL_NONE});
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    return eglMakeCurrent(display, surface, surface, context) ? surface : EGL_NO_SURFACE;
}

static void load_texture(GLint format)
{
    static GLubyte texels[TEXTURE_SIDE * TEXTURE_SIDE * 4];
    for (int level = 0, side = TEXTURE_SIDE; side; level++, side /= 2)
        glTexImage2D(GL_TEXTURE_2D, level, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    asked("bilinear") ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR);
    textured = true;
}

static void enable_if(bool wanted, GLenum capability)
{
    if (wanted)
        glEnable(capability);
}

static void set_up_state(int side)
{
    static const struct {
        const char *word;
        GLint format;
    } FORMATS[] = {
        {"rgb5", GL_RGB5}, {"rgba4", GL_RGBA4}, {"rgba8", GL_RGBA8}, {"unsized", GL_RGB}};
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++)
        if (asked(FORMATS[i].word))
            load_texture(FORMATS[i].format);
    lit = asked("lit");
    enable_if(textured, GL_TEXTURE_2D);
    enable_if(lit, GL_LIGHTING);
    enable_if(lit, GL_LIGHT0);
    enable_if(asked("depth"), GL_DEPTH_TEST);
    enable_if(asked("blend"), GL_BLEND);
    glDepthFunc(GL_LEQUAL);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, side, 0, side, -1, 1);
}

static void draw_arrays(GLenum mode, const struct vertex *vertices, int count)
{
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, vertices);
    if (!lit)
        glDisableClientState(GL_NORMAL_ARRAY);
    if (!textured)
        glDisableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(mode, 0, count);
}

static void draw_immediate(GLenum mode, const struct vertex *vertices, int count)
{
    glBegin(mode);
    for (const struct vertex *vertex = vertices; vertex < vertices + count; vertex++) {
        if (lit)
            glNormal3fv(vertex->normal);
        if (textured)
            glTexCoord2fv(vertex->texcoord);
        glVertex3fv(vertex->position);
    }
    glEnd();
}

static struct vertex vertex_at(int x, int y)
{
    const float scale = TEXELS_A_PIXEL / TEXTURE_SIDE;
    return (struct vertex){{(float)x * scale, (float)y * scale}, {0, 0, 1}, {(float)x, (float)y}};
}

/* Covers the window with square cells, of two triangles each, a row at a time. */
static void draw_mesh(int side, int cell)
{
    static const int CORNERS[6][2] = {{0, 1}, {0, 0}, {1, 1}, {1, 1}, {0, 0}, {1, 0}};
    const bool separate = asked("separate");
    for (int y = 0; y + cell <= side; y += cell) {
        struct vertex row[6 * MOST_CELLS];
        int count = 0;
        for (int x = 0; x + (separate ? cell : 0) <= side; x += cell)
            for (int i = 0; i < (separate ? 6 : 2); i++)
                row[count++] = vertex_at(x + CORNERS[i][0] * cell, y + CORNERS[i][1] * cell);
        (asked("arrays") ? draw_arrays
                         : draw_immediate)(separate ? GL_TRIANGLES : GL_TRIANGLE_STRIP, row, count);
    }
}

int main(int argc, char **argv)
{
    words = argv + (argc > 0);
    const int side = asked("small") ? 256 : 640;
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLSurface surface = open_surface(display, side);
    if (!surface) {
        fprintf(stderr, "benchmark: no OpenGL surface (EGL error 0x%x)\n", eglGetError());
        return EXIT_FAILURE;
    }
    set_up_state(side);
    for (int frame = 0; frame < FRAMES; frame++) {
        for (int layer = 0; layer < LAYERS; layer++) {
            if (asked("clear"))
                glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            draw_mesh(side, asked("fill") ? side : asked("tiny") ? 4 : 10);
        }
        eglSwapBuffers(display, surface);
    }
    return glGetError() == GL_NO_ERROR ? EXIT_SUCCESS : EXIT_FAILURE;
}
