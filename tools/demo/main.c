/* The program behind `multum demo`: chooses a scene, and runs its loop. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tools/demo/paint.h"
#include "tools/demo/scene.h"
#include "tools/demo/window.h"

enum { WIDTH = 960, HEIGHT = 540, FRAME_RATE = 60, HEADLESS_FRAMES = 120, USAGE_ERROR = 2 };

/* The first is the default. */
static const struct scene *const scenes[] = {&court_scene};

static const struct scene *find_scene(const char *name)
{
    for (size_t i = 0; i < LENGTH(scenes); i++)
        if (strcmp(scenes[i]->name, name) == 0)
            return scenes[i];
    fprintf(stderr, "multum: no demo is named '%s'; the choices are:", name);
    for (size_t i = 0; i < LENGTH(scenes); i++)
        fprintf(stderr, "%s %s", i ? "," : "", scenes[i]->name);
    fputc('\n', stderr);
    return NULL;
}

/* Sleeps out what is left of the frame that began at `start`, and begins the next. */
static void keep_frame_rate(struct timespec *start)
{
    enum { SECOND = 1000000000 };
    long end = start->tv_nsec + SECOND / FRAME_RATE;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
                    &(struct timespec){start->tv_sec + end / SECOND, end % SECOND}, NULL);
    clock_gettime(CLOCK_MONOTONIC, start);
}

struct controls {
    bool quit, paused;
    struct texture_style style;
};

static void read_keys(struct window *window, struct controls *controls)
{
    for (int key; (key = window_next_key(window));) {
        controls->quit |= key == 'q' || key == KEY_ESCAPE;
        controls->paused ^= key == ' ';
        controls->style.tint_levels ^= key == 'm';
        controls->style.isotropic ^= key == 'a';
        if (key == 'm' || key == 'a')
            paint_restyle(controls->style);
    }
}

static void run(const struct scene *scene, struct window *window)
{
    /* With no window, nobody can press a key, so it ends unless the launcher counts the frames. */
    bool endless = window->x || getenv("MULTUM_DEMO_ENDLESS");
    struct controls controls = {0};
    struct timespec start = {0};
    scene->start();
    for (long frame = 0; !controls.quit && (endless || frame < HEADLESS_FRAMES);) {
        glViewport(0, 0, window->width, window->height);
        scene->draw((float)frame / FRAME_RATE, (float)window->width / (float)window->height);
        window_swap(window);
        if (window->x)
            keep_frame_rate(&start);
        read_keys(window, &controls);
        frame += !controls.paused;
    }
}

int main(int argc, char **argv)
{
    if (argc > 2) {
        fputs("usage: multum demo [OPTION...] [NAME]\n", stderr);
        return USAGE_ERROR;
    }
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (size_t i = 0; i < LENGTH(scenes); i++)
            puts(scenes[i]->name);
        return EXIT_SUCCESS;
    }
    const struct scene *scene = argc == 2 ? find_scene(argv[1]) : scenes[0];
    if (!scene)
        return USAGE_ERROR;

    char title[200];
    snprintf(title, sizeof title, "%s  (m: mip levels, a: anisotropy, space: pause, q: quit)",
             scene->title);
    struct window window;
    bool opened = window_open(&window, title, WIDTH, HEIGHT);
    if (opened)
        run(scene, &window);
    window_close(&window);
    paint_free();
    return opened ? EXIT_SUCCESS : EXIT_FAILURE;
}
