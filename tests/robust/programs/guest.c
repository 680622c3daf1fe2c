/* guest STEP...: an OpenGL program that lives in awkward ways. It fails if it draws wrongly.
 * With DISPLAY set it uses GLX and a window, and otherwise EGL and a pbuffer. The steps:
 *   contexts N   makes, uses and destroys so many contexts, and now and then a drawable
 *   fork         forks many times while a thread draws; the children draw too
 *   spawn        runs `guest inherited draw`
 *   inherited    prints how many descriptors it has, before it uses OpenGL
 *   holdings     prints its descriptors, threads, mappings, mapped bytes and heap bytes
 *   draw         draws a frame
 *   tour         uses the rest of GLX
 *   wait         prints "waiting PID", and sleeps */
#include <GL/glx.h>
#include <glob.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/gl/headless.h"

enum { SIDE = 16, FORKS = 12, CONTEXTS_A_DRAWABLE = 100 };

static Display *display;
static XVisualInfo *visual;
static Window window;
static struct headless headless;
static atomic_bool stopping;

static void require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "guest: cannot %s\n", what);
    exit(3);
}

static int on_x_error(Display *x, XErrorEvent *error)
{
    (void)x;
    fprintf(stderr, "guest: cannot go on after X error %d\n", error->error_code);
    _exit(3);
}

static void open_drawable(void)
{
    if (!getenv("DISPLAY")) {
        require(headless_open(&headless, SIDE, SIDE), "make a pbuffer");
        return;
    }
    if (!display) {
        display = XOpenDisplay(NULL);
        require(display, "open the display");
        XSetErrorHandler(on_x_error);
        visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
        require(visual, "choose a visual");
    }
    const Window root = DefaultRootWindow(display);
    XSetWindowAttributes with = {.colormap =
                                     XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput,
                           visual->visual, CWColormap | CWBorderPixel, &with);
}

static void close_drawable(void)
{
    if (display)
        XDestroyWindow(display, window);
    else
        require(headless_close(&headless), "close the pbuffer");
}

static void *open_context(void)
{
    void *context = display ? (void *)glXCreateContext(display, visual, NULL, True)
                            : headless_context(&headless, EGL_NO_CONTEXT);
    require(context && (!display || glXMakeCurrent(display, window, context)), "make a context");
    return context;
}

static void close_context(void *context)
{
    if (display) {
        glXMakeCurrent(display, None, NULL);
        glXDestroyContext(display, context);
    } else {
        eglMakeCurrent(headless.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(headless.display, context);
    }
}

/* Through a texture and a list, which are left for the context to free. */
static void paint(uint32_t color)
{
    uint32_t pixel = 0;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &color);
    glEnable(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glRectf(-1, -1, 1, 1);
    glEndList();
    glReadPixels(1, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &pixel);
    require(glGetError() == GL_NO_ERROR && pixel == color, "draw");
}

static void draw(void)
{
    void *context = open_context();
    paint(0x123456);
    if (display)
        glXSwapBuffers(display, window);
    else
        eglSwapBuffers(headless.display, headless.surface);
    close_context(context);
}

static void use_contexts(unsigned long count)
{
    for (uint32_t i = 1; i <= count; i++) {
        void *context = open_context();
        if (i % 10 == 0)
            paint(i);
        close_context(context);
        if (i % CONTEXTS_A_DRAWABLE == 0) {
            draw();
            close_drawable();
            open_drawable();
        }
    }
}

static void *draw_until_stopped(void *unused)
{
    const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};
    struct headless own = headless;
    eglBindAPI(EGL_OPENGL_API);
    own.surface = eglCreatePbufferSurface(own.display, own.config, size);
    require(headless_context(&own, EGL_NO_CONTEXT), "make a thread's context");
    for (uint32_t i = 0; !stopping; i++)
        paint(i & 0xffffff);
    eglReleaseThread();
    return unused;
}

static void await_success(pid_t child)
{
    int status = -1;
    require(child > 0 && waitpid(child, &status, 0) == child && status == 0, "run a child");
}

/* The children end without a leak check, which would count the thread that they lack. */
static void fork_children(void)
{
    pthread_t thread;
    void *context = open_context();
    require(pthread_create(&thread, NULL, draw_until_stopped, NULL) == 0, "start a thread");
    for (uint32_t i = 0; i < FORKS; i++) {
        paint(i);
        glRectf(-1, -1, 1, 1);
        pid_t child = fork();
        if (child == 0) {
            paint(0x100 + i);
            _exit(EXIT_SUCCESS);
        }
        await_success(child);
    }
    stopping = true;
    pthread_join(thread, NULL);
    close_context(context);
}

static void spawn(const char *self)
{
    pid_t child = fork();
    if (child == 0) {
        execl(self, self, "inherited", "draw", NULL);
        _exit(127);
    }
    await_success(child);
}

static size_t count_files(const char *pattern)
{
    glob_t found = {0};
    glob(pattern, GLOB_NOSORT, NULL, &found);
    size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static void print_holdings(void)
{
    size_t mappings = 0, mapped = 0;
    char line[1024], *end;
    FILE *maps = fopen("/proc/self/maps", "re");
    require(maps, "read its mappings");
    for (; fgets(line, sizeof line, maps); mappings++) {
        size_t start = strtoul(line, &end, 16);
        mapped += strtoul(end + 1, NULL, 16) - start;
    }
    fclose(maps);
    printf("%zu %zu %zu %zu %zu\n", count_files("/proc/self/fd/*"),
           count_files("/proc/self/task/*"), mappings, mapped, mallinfo2().uordblks);
}

static void tour(void)
{
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    require(configs, "list the configs");
    XFree(configs);
    GLXContext context = open_context();
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 2, 10);
    Pixmap pixmap = XCreatePixmap(display, window, SIDE, SIDE, (unsigned)visual->depth);
    GLXPixmap target = glXCreateGLXPixmap(display, visual, pixmap);
    require(glXMakeCurrent(display, target, context), "bind a pixmap");
    paint(0x654321);
    close_context(context);
    glXDestroyGLXPixmap(display, target);
}

int main(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (argc > 1 && strcmp(argv[1], "inherited") == 0)
        printf("inherited %zu\n", count_files("/proc/self/fd/*"));
    open_drawable();
    for (char **step = argv + 1; *step; step++) {
        if (strcmp(*step, "contexts") == 0)
            use_contexts(strtoul(*++step, NULL, 10));
        else if (strcmp(*step, "fork") == 0)
            fork_children();
        else if (strcmp(*step, "spawn") == 0)
            spawn(argv[0]);
        else if (strcmp(*step, "holdings") == 0)
            print_holdings();
        else if (strcmp(*step, "draw") == 0)
            draw();
        else if (strcmp(*step, "tour") == 0)
            tour();
        else if (strcmp(*step, "wait") == 0 && printf("waiting %d\n", getpid()))
            pause();
    }
    close_drawable();
    XFree(visual);
    return display ? XCloseDisplay(display) : EXIT_SUCCESS;
}
