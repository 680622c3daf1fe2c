/* A GL program for the launcher's tests. It needs no display, and takes its steps as arguments:
 * see STEPS. A step's number follows an equals sign, as in `painter frames=3 die=11`. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIDE = 256, MARGIN = 16, FIRST_PRIVATE_DESCRIPTOR = 3, DESCRIPTORS = 64 };

static EGLDisplay display;
static EGLConfig config;
static EGLSurface surface;
static unsigned frame;
static int own_sockets[2];

static void open_display(void)
{
    static const EGLint WANTED[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT,   EGL_RED_SIZE,    8,
                                    EGL_NONE};
    EGLint count;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, WANTED, &config, 1, &count) || !count)
        exit(90);
}

/* The picture is a square of SIDE, with a margin above it. */
static void make_current(void)
{
    if (surface)
        return;
    open_display();
    surface = eglCreatePbufferSurface(
        display, config, (EGLint[]){EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE + MARGIN, EGL_NONE});
    if (!eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)))
        exit(91);
    glViewport(0, 0, SIDE, SIDE);
    glEnable(GL_TEXTURE_2D);
}

/* Makes and binds a green texture. */
static void texture(int name)
{
    static GLubyte texels[SIDE * SIDE][4];
    for (size_t i = 0; i < SIDE * SIDE; i++)
        texels[i][1] = texels[i][3] = 255;
    make_current();
    glBindTexture(GL_TEXTURE_2D, (GLuint)name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void priority(int percent)
{
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, (float)percent / 100);
}

/* Gives the bound texture a mip chain, and a filter that uses it. */
static void mipmaps(int unused)
{
    (void)unused;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\0\377\0\377");
}

/* From now on, a pixel spans this many texels. */
static void minify(int times)
{
    make_current();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glScalef((float)times, (float)times, 1);
}

/* Draws the square with a texture, a texel to a pixel. */
static void square(int name)
{
    static const int CORNERS[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    if (!glIsTexture((GLuint)name))
        texture(name);
    glBindTexture(GL_TEXTURE_2D, (GLuint)name);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2iv(CORNERS[i]);
        glVertex2i(2 * CORNERS[i][0] - 1, 2 * CORNERS[i][1] - 1);
    }
    glEnd();
    glFinish();
}

/* The margin's red is the frame's number, from 1. */
static void draw_frame(int textures)
{
    make_current();
    glClearColor((float)(++frame % 256) / 255, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    for (int name = 1; name <= textures; name++)
        square(name);
    eglSwapBuffers(display, surface);
}

static void frames(int count)
{
    for (int i = 0; i < count; i++)
        draw_frame(1);
}

static void close_and_exit(int number)
{
    (void)number;
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroySurface(display, surface);
    exit(0);
}

/* Draws until a signal comes, and closes GL from its handler, as Quake engines do. */
static void draw_until_alarm(int microseconds)
{
    frames(1);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = close_and_exit}, NULL);
    ualarm((useconds_t)microseconds, 0);
    for (;;) {
        square(1);
        glFinish();
    }
}

/* Draws squares within one frame, and uploads a new image for each. */
static void fresh_squares(int count)
{
    for (int i = 0; i < count; i++) {
        texture(1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &i);
        square(1);
    }
}

static void three_texture_frames(int count)
{
    for (int i = 0; i < count; i++)
        draw_frame(3);
}

static void blank_frames(int count)
{
    for (int i = 0; i < count; i++)
        draw_frame(0);
}

static void ask_for_version(int major)
{
    open_display();
    if (eglCreateContext(display, config, NULL,
                         (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, major, EGL_NONE}))
        exit(92);
}

static void make_error(int unused)
{
    (void)unused;
    make_current();
    glEnable(GL_TRIANGLES);
}

static void die(int number)
{
    prctl(PR_SET_DUMPABLE, 0);
    signal(number, SIG_DFL); /* in place of a sanitizer's handler */
    raise(number);
}

/* A child draws this many frames and exits; then the parent goes on. */
static void fork_and_wait(int count)
{
    EGLContext context = eglGetCurrentContext();
    if (fork() == 0) {
        /* libglvnd forgets what was current. */
        eglMakeCurrent(display, surface, surface, context);
        frames(count);
        exit(0);
    }
    wait(NULL);
}

static void ignore(int number)
{
    signal(number, SIG_IGN);
}

/* Prints its process number, and waits for a signal, or for the end of the launcher. */
static void wait_here(int for_launcher)
{
    pid_t launcher = getppid();
    printf("%d\n", getpid());
    fflush(stdout);
    while (!for_launcher || getppid() == launcher)
        usleep(1000);
}

/* Closes every descriptor, and has a socket of its own take each number. */
static void take_descriptors(int unused)
{
    (void)unused;
    for (int i = FIRST_PRIVATE_DESCRIPTOR; i < DESCRIPTORS; i++)
        close(i);
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, own_sockets) != 0)
        exit(93);
    for (int i = own_sockets[1] + 1; i < DESCRIPTORS; i++)
        dup2(own_sockets[0], i);
}

static void expect_no_stray_writes(int unused)
{
    (void)unused;
    char byte;
    for (int i = 0; i < 2; i++)
        if (recv(own_sockets[i], &byte, 1, MSG_DONTWAIT) >= 0)
            exit(94);
}

static const struct {
    const char *name;
    void (*take)(int number);
} STEPS[] = {
    {"frames", frames},
    {"three-texture-frames", three_texture_frames},
    {"blank-frames", blank_frames},
    {"draw-until-alarm", draw_until_alarm},
    {"texture", texture},
    {"priority", priority},
    {"mipmaps", mipmaps},
    {"minify", minify},
    {"square", square},
    {"ask-for-version", ask_for_version},
    {"make-error", make_error},
    {"fresh-squares", fresh_squares},
    {"die", die},
    {"fork", fork_and_wait},
    {"ignore", ignore},
    {"wait", wait_here},
    {"take-descriptors", take_descriptors},
    {"expect-no-stray-writes", expect_no_stray_writes},
    {"exit", exit},
};

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        char *number = argv[i];
        const char *name = strsep(&number, "=");
        size_t step = 0;
        while (strcmp(name, STEPS[step].name) != 0)
            if (++step == sizeof STEPS / sizeof *STEPS)
                return 95;
        STEPS[step].take(number ? (int)strtol(number, NULL, 10) : 0);
    }
    return 0;
}
