/* The program behind `multum demo`: chooses a scene, and runs its loop.
 *
 *     multum-demo [NAME] [CHOICE=VALUE...]   runs a scene
 *     multum-demo --picture FILE.png ...     saves its second frame, on any driver
 *     multum-demo --settings ...             only checks the words, and prints its board settings
 *     multum-demo --list | --describe        prints the scenes' names, or all their text
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tools/cli/messages.h"
#include "tools/demo/frame/caption.h"
#include "tools/demo/frame/catalogue.h"
#include "tools/demo/frame/snapshot.h"
#include "tools/demo/frame/text.h"
#include "tools/demo/kit/paint.h"

enum { FRAME_RATE = 60, HEADLESS_FRAMES = 120 };

/* Sleeps out what is left of the frame that began at `start`, and begins the next. */
static void keep_frame_rate(struct timespec *start)
{
    enum { SECOND = 1000000000 };
    long end = start->tv_nsec + SECOND / FRAME_RATE;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
                    &(struct timespec){start->tv_sec + end / SECOND, end % SECOND}, NULL);
    clock_gettime(CLOCK_MONOTONIC, start);
}

static void apply_choices(const struct controls *controls)
{
    paint_restyle((struct texture_style){controls->tinted, !controls->anisotropic});
    if (controls->scene->change)
        controls->scene->change();
}

static void draw_frame(struct controls *controls, const struct window *window, long frame)
{
    int band = caption_begin(controls, window), height = window->height - band;
    stage_begin((struct area){0, band, window->width, height});
    if (!controls->scene->clears)
        stage_clear();
    controls->scene->draw(controls->start_seconds + (float)frame / FRAME_RATE,
                          (float)window->width / (float)height);
    caption_draw(controls, window, band);
}

static bool has_what_it_needs(const struct scene *scene)
{
    for (size_t i = 0; i < LENGTH(scene->extensions) && scene->extensions[i]; i++)
        if (!has_extension(scene->extensions[i]))
            return say("the demo %s needs %s, which %s lacks; try the default board", scene->name,
                       scene->extensions[i], (const char *)glGetString(GL_RENDERER));
    return true;
}

static int run(struct controls *controls, struct window *window, const char *picture)
{
    if (!has_what_it_needs(controls->scene))
        return EXIT_USAGE;
    /* With no window, nobody can press a key, so it ends unless the launcher counts the frames. */
    bool endless = window->x || getenv("MULTUM_DEMO_ENDLESS");
    struct timespec start = {0};
    controls->scene->start();
    apply_choices(controls);
    for (long frame = 0; !controls->quit && (endless || frame < HEADLESS_FRAMES);) {
        draw_frame(controls, window, frame);
        if (picture && frame == 1)
            return snapshot_save(window, picture) ? EXIT_SUCCESS : EXIT_FAILURE;
        window_swap(window);
        if (window->x)
            keep_frame_rate(&start);
        for (int key; (key = window_next_key(window));)
            if (controls_press(controls, key))
                apply_choices(controls);
        frame += !controls->paused;
    }
    return EXIT_SUCCESS;
}

static int show(struct controls *controls, const char *picture)
{
    char title[TEXT_BYTES];
    snprintf(title, sizeof title, "Multum: %s  (h: caption and keys, q: quit)",
             controls->scene->title);
    struct window window;
    int status = window_open(&window, title, controls->width, controls->height)
                     ? run(controls, &window, picture)
                     : EXIT_FAILURE;
    window_close(&window);
    text_close();
    paint_free();
    return status;
}

int main(int argc, char **argv)
{
    const char *first = argc > 1 ? argv[1] : "";
    if (strcmp(first, "--list") == 0) {
        for (size_t i = 0; catalogue_scene(i); i++)
            puts(catalogue_scene(i)->name);
        return EXIT_SUCCESS;
    }
    if (strcmp(first, "--describe") == 0) {
        catalogue_describe();
        return EXIT_SUCCESS;
    }
    bool only_settings = strcmp(first, "--settings") == 0;
    const char *picture = strcmp(first, "--picture") == 0 && argc > 2 ? argv[2] : NULL;
    struct controls controls;
    if (!controls_parse(&controls, argv + (picture ? 3 : 1 + only_settings)))
        return EXIT_USAGE;
    if (!only_settings)
        return show(&controls, picture);
    const struct scene *scene = controls.scene;
    for (size_t i = 0; i < LENGTH(scene->settings) && scene->settings[i]; i++)
        puts(scene->settings[i]);
    return EXIT_SUCCESS;
}
