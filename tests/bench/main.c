/* loads NAME SCALE SECONDS: draws a load in a window, and prints what it measured as JSON.
 * With no arguments, lists the loads. */
#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "tests/bench/loads.h"

static double seconds_on(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static Window open_window(Display *display)
{
    XVisualInfo *visual =
        glXChooseVisual(display, DefaultScreen(display),
                        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 16, None});
    if (!visual)
        return None;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window =
        XCreateWindow(display, root, 0, 0, WINDOW_WIDTH, WINDOW_HEIGHT, 0, visual->depth,
                      InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    return context && glXMakeCurrent(display, window, context) ? window : None;
}

static void draw_frame(const struct load *load, int scale, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    load->draw(scale, frame);
    glXSwapBuffers(glXGetCurrentDisplay(), glXGetCurrentDrawable());
}

/* The share of a processor that the process uses while the program sleeps. */
static double idle_share(void)
{
    const struct timespec pause = {.tv_nsec = 50000000};
    nanosleep(&pause, NULL);
    double before = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    nanosleep(&pause, NULL);
    return (seconds_on(CLOCK_PROCESS_CPUTIME_ID) - before) / ((double)pause.tv_nsec / 1e9);
}

static void measure(const struct load *load, int scale, double seconds)
{
    load->prepare(scale);
    draw_frame(load, scale, 0);
    glFinish();
    double start = seconds_on(CLOCK_MONOTONIC);
    int frames = 0;
    do
        draw_frame(load, scale, ++frames);
    while (seconds_on(CLOCK_MONOTONIC) < start + seconds);
    glFinish();
    double rate = frames / (seconds_on(CLOCK_MONOTONIC) - start);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("{\"renderer\": \"%s\", \"rate\": %f, \"first_frame_at\": %f, \"megabytes\": %f, "
           "\"idle\": %f}\n",
           glGetString(GL_RENDERER), rate, start, (double)usage.ru_maxrss / 1024, idle_share());
}

int main(int argc, char **argv)
{
    const struct load *load = LOADS;
    for (; load->name && (argc != 4 || strcmp(load->name, argv[1]) != 0); load++)
        if (argc == 1)
            puts(load->name);
    if (argc == 1)
        return 0;
    Display *display = load->name ? XOpenDisplay(NULL) : NULL;
    if (!display || !open_window(display)) {
        fputs("usage: loads NAME SCALE SECONDS, on an X display with OpenGL\n", stderr);
        return 2;
    }
    measure(load, (int)strtol(argv[2], NULL, 10), strtod(argv[3], NULL));
    return glGetError() != GL_NO_ERROR;
}
