/* A GL program for the inspector's tests, simple enough to work out on paper:
 *
 *     subject FRAMES [window]
 *
 * With 0 frames, it draws until a file named "stop" exists. It prints each frame's number. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <X11/Xlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SIDE = 64, MIPMAPPED = 7, LARGE = 9 };

static EGLDisplay display;
static EGLSurface surface;

static void start(Display *x)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             x ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,
                             EGL_DEPTH_SIZE,
                             24,
                             EGL_NONE};
    EGLConfig config;
    EGLint count;
    display =
        x ? eglGetDisplay(x) : eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || !count)
        exit(90);
    if (x) {
        Window window = XCreateSimpleWindow(x, DefaultRootWindow(x), 0, 0, SIDE, SIDE, 0, 0, 0);
        XMapWindow(x, window);
        surface = eglCreateWindowSurface(display, config, window, NULL);
    } else {
        surface = eglCreatePbufferSurface(display, config,
                                          (EGLint[]){EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE});
    }
    if (!eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)))
        exit(91);
}

static void fill_level(int level, int side, GLuint color)
{
    static GLuint texels[256 * 256];
    for (int i = 0; i < side * side; i++)
        texels[i] = color;
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side, side, 0, GL_BGRA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, texels);
}

static void make_textures(void)
{
    glBindTexture(GL_TEXTURE_2D, MIPMAPPED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    for (int level = 0; level < 8; level++)
        fill_level(level, 128 >> level,
                   level == 1   ? 0xffcc0000
                   : level == 2 ? 0xff006600
                                : 0xffffffff);
    glBindTexture(GL_TEXTURE_2D, LARGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, 0.25F);
    fill_level(0, 256, 0xff808040);
}

/* A triangle over the whole picture, across which s and t go from 0 to `repeats`. */
static void cover(GLuint texture, float repeats, float z)
{
    static const float CORNERS[3][2] = {{0, 0}, {2, 0}, {0, 2}};
    glBindTexture(GL_TEXTURE_2D, texture);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glTexCoord2f(CORNERS[i][0] * repeats, CORNERS[i][1] * repeats);
        glVertex3f(2 * CORNERS[i][0] - 1, 2 * CORNERS[i][1] - 1, z);
    }
    glEnd();
    glFinish();
}

static void clear(int x, int y, int side, float red, float blue)
{
    glScissor(x, y, side, side);
    glClearColor(red, 0, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/* Three draws on one stamp: the second in front of the first, and the third behind it. */
static void draw_first_frame(void)
{
    clear(0, 0, SIDE, 0, 1);
    glScissor(8, 20, 4, 4);
    glColor3f(1, 1, 1);
    cover(MIPMAPPED, 1.5F, 0);
    glColor3f(0.5F, 1, 1);
    cover(MIPMAPPED, 1.5F, -0.5F);
    cover(MIPMAPPED, 1.5F, 0.5F);
    clear(40, 50, 1, 1, 1);
}

/* Each frame costs more than the last, up to the fifth, and then they start again. */
static void draw_later_frame(long frame)
{
    clear(0, 0, SIDE, 0, 1);
    cover(MIPMAPPED, 1.5F, 0);
    cover(LARGE, 0.2F * (float)(1 + (frame - 1) % 5), -0.5F);
}

int main(int argc, char **argv)
{
    const long frames = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    Display *x = argc > 2 ? XOpenDisplay(NULL) : NULL;
    start(x);
    make_textures();
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_SCISSOR_TEST);
    for (long frame = 0; frames ? frame < frames : access("stop", F_OK) != 0; frame++) {
        printf("%ld\n", frame);
        fflush(stdout);
        frame ? draw_later_frame(frame) : draw_first_frame();
        eglSwapBuffers(display, surface);
    }
    return 0;
}
