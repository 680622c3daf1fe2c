/* Opens and probes a card, and shares it among threads. */
#include "driver/device.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver/link.h"
#include "driver/record/recorder.h"

uint32_t drv_probe(const struct drv *drv, enum board_key key)
{
    return card_read(drv->card, REG(config) + key);
}

static void probe(struct drv *drv)
{
    drv->info = (struct drv_info){
        .board_name = card_read_text(drv->card, drv_probe(drv, KEY_BOARD_NAME)),
        .extensions = card_read_text(drv->card, drv_probe(drv, KEY_GL_EXTENSIONS)),
        .gl_minor = drv_probe(drv, KEY_GL_VERSION),
        .texture_units = drv_probe(drv, KEY_TEXTURE_UNITS),
        .max_texture_size = drv_probe(drv, KEY_TEXTURE_MAX_SIZE),
        .max_3d_texture_size = drv_probe(drv, KEY_TEXTURE_MAX_3D_SIZE),
        .max_anisotropy = drv_probe(drv, KEY_TEXTURE_MAX_ANISOTROPY),
        .combiner_stages = drv_probe(drv, KEY_COMBINER_STAGES),
        .default_texel_bits = drv_probe(drv, KEY_TEXTURE_TEXEL_BITS),
        .clamp_to_edge = drv_probe(drv, KEY_TEXTURE_CLAMP) != 0,
        .fastest_is_affine = drv_probe(drv, KEY_RASTER_FASTEST) != 0,
        .texture_ram = drv_probe(drv, KEY_TEXTURE_RAM),
        .clock_hz = drv_probe(drv, KEY_BOARD_CLOCK) * UINT64_C(1000000)};
}

struct drv *drv_open(const struct card_rom *rom, const struct card_options *options,
                     char error[CARD_ERROR_BYTES])
{
    struct drv *drv = calloc(1, sizeof *drv);
    if (!drv) {
        snprintf(error, CARD_ERROR_BYTES, "the host has too little memory for the driver");
        return NULL;
    }
    drv->card = card_open(rom, options, error);
    if (!drv->card) {
        free(drv);
        return NULL;
    }
    drv->mutex = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    probe(drv);
    drv->packets.card = drv->card;
    residency_init(&drv->residency, drv->info.texture_ram, drv_probe(drv, KEY_DRIVER_EVICTION));
    drv->surfaces_in_use[0] = 1; /* surface 0 stands for none */
    return drv;
}

void drv_close(struct drv *drv)
{
    if (!drv)
        return;
    frame_collect_textures(drv);
    residency_free(&drv->residency);
    card_close(drv->card);
    free(drv->feedback);
    free(drv);
}

static struct drv *shared;

/* A child process has only the thread that forked, so no work may be in flight. */
static void before_fork(void)
{
    pthread_mutex_lock(&shared->mutex);
    shared->lock_depth++;
    drv_finish(shared);
}

static void after_fork_in_parent(void)
{
    drv_unlock(shared);
}

/* What the parent drew is the parent's to report. */
static void after_fork_in_child(void)
{
    shared->mutex = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    shared->lock_depth--;
    if (shared->link)
        shared->parents_link = shared->link;
    shared->link = NULL;
    link_leave_to_parent(shared->parents_link);
    recorder_free(shared->packets.recorder);
    shared->packets.recorder = NULL;
    shared->frame.recorded = (struct link_range){0};
    card_forget_threads(shared->card);
}

static void start_reporting(struct drv *drv, struct link *link,
                            const struct link_settings *settings)
{
    drv->link = link;
    drv->info.debug = settings->debug;
    drv->info.hud = settings->hud;
    drv->frame.paced = settings->pace;
    drv->frame.wants_pictures = settings->wants_pictures;
    if (settings->recorded.end)
        drv->frame.recorded = (struct link_range){drv->frame.ended + settings->recorded.first,
                                                  drv->frame.ended + settings->recorded.end};
    recorder_follow_range(drv);
}

/* A child that goes on with its copy of the card reports as a process of its own. */
static void take_over_from_parent(struct drv *drv)
{
    struct link *link = drv->parents_link;
    struct link_settings settings;
    drv->parents_link = NULL;
    frame_start_afresh(drv);
    if (link_rejoin(link, &settings))
        start_reporting(drv, link, &settings);
}

static void open_shared(void)
{
    static struct link_settings settings;
    char error[CARD_ERROR_BYTES];
    struct link *link = link_open(&settings);
    shared = drv_open(&settings.rom, &settings.options, error);
    if (!shared) {
        drv_say(NULL, "cannot open the card: %s", error);
        return;
    }
    start_reporting(shared, link, &settings);
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

struct drv *drv_shared(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_shared);
    return shared;
}

/* A program may exit from a signal handler, or with another thread mid-draw. The driver is then
 * in no state to finish a frame, and the finished ones are already reported. */
__attribute__((destructor)) static void report_last_frame(void)
{
    if (!shared || pthread_mutex_trylock(&shared->mutex) != 0)
        return;
    if (!shared->lock_depth)
        frame_end_last(shared);
    pthread_mutex_unlock(&shared->mutex);
}

const struct drv_info *drv_info(const struct drv *drv)
{
    return &drv->info;
}

void drv_lock(struct drv *drv)
{
    pthread_mutex_lock(&drv->mutex);
    drv->lock_depth++;
    if (drv->parents_link)
        take_over_from_parent(drv);
}

void drv_unlock(struct drv *drv)
{
    drv->lock_depth--;
    pthread_mutex_unlock(&drv->mutex);
}

bool drv_claim(struct drv *drv, uint64_t owner)
{
    bool changed = drv->owner != owner;
    drv->owner = owner;
    return changed;
}

void drv_say(struct drv *drv, const char *format, ...)
{
    (void)drv;
    char line[CARD_ERROR_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "multum: %s\n", line);
}

void drv_note_refusal(struct drv *drv, const char *api)
{
    link_send_refusal(drv->link, api);
}
