/* The read-out of `multum run --hud`. */
#include "gl/winsys/x11/hud.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    COLUMNS = 34,
    ROWS = 6,
    MARGIN = 6,
    GRAPH_HEIGHT = 20,
    GRAPH_FRAMES = 68,
    BACKGROUND = 0x14171c,
    INK = 0xe6e9ef,
    ACCENT = 0xffb454,
    BARS = 0x5aa9e6,
};

/* Figures are means over this long, since one that changed in every frame could not be read. */
static const double PERIOD_SECONDS = 0.25;

struct hud {
    xcb_pixmap_t pixmap;
    xcb_gcontext_t gc;
    uint16_t width, height, ascent, row_height;

    char text[ROWS][COLUMNS + 1];
    double period_start; /* 0 before the first frame */
    uint64_t period_frames, sum[COUNTER_COUNT];
    uint64_t cycles[GRAPH_FRAMES]; /* of the latest frames, oldest first */
};

static bool measure(struct hud *hud, xcb_connection_t *connection, xcb_font_t font)
{
    xcb_generic_error_t *error = NULL;
    xcb_query_font_reply_t *metrics =
        xcb_query_font_reply(connection, xcb_query_font(connection, font), &error);
    free(error);
    if (!metrics)
        return false;
    hud->ascent = metrics->font_ascent;
    hud->row_height = metrics->font_ascent + metrics->font_descent + 1;
    hud->width = 2 * MARGIN + COLUMNS * metrics->max_bounds.character_width;
    hud->height = 3 * MARGIN + ROWS * hud->row_height + GRAPH_HEIGHT;
    free(metrics);
    return true;
}

static void reserve_corner(struct hud *hud, const struct image_target *target, xcb_font_t font)
{
    xcb_connection_t *connection = target->connection;
    hud->pixmap = xcb_generate_id(connection);
    hud->gc = xcb_generate_id(connection);
    ignore_error(target, xcb_create_pixmap_checked(connection, target->layout.depth, hud->pixmap,
                                                   target->drawable, hud->width, hud->height));
    /* With no exposures, a copy sends the program no event. */
    const uint32_t values[] = {pixel_layout_color(&target->layout, BACKGROUND), font, false};
    ignore_error(target, xcb_create_gc_checked(
                             connection, hud->gc, hud->pixmap,
                             XCB_GC_BACKGROUND | XCB_GC_FONT | XCB_GC_GRAPHICS_EXPOSURES, values));
    const xcb_rectangle_t rest[] = {{(int16_t)hud->width, 0, CARD_MAX_SIDE, hud->height},
                                    {0, (int16_t)hud->height, CARD_MAX_SIDE, CARD_MAX_SIDE}};
    ignore_error(target, xcb_set_clip_rectangles_checked(connection, XCB_CLIP_ORDERING_UNSORTED,
                                                         target->gc, 0, 0, 2, rest));
}

struct hud *hud_open(const struct image_target *target)
{
    static const char FONT[] = "fixed"; /* built into every X server */
    struct hud *hud = calloc(1, sizeof *hud);
    if (!hud)
        return NULL;
    xcb_font_t font = xcb_generate_id(target->connection);
    ignore_error(target, xcb_open_font_checked(target->connection, font, sizeof FONT - 1, FONT));
    if (!measure(hud, target->connection, font)) {
        free(hud);
        return NULL;
    }
    reserve_corner(hud, target, font);
    ignore_error(target, xcb_close_font_checked(target->connection, font));
    return hud;
}

void hud_close(struct hud *hud, const struct image_target *target)
{
    if (hud && target->connection) {
        ignore_error(target, xcb_free_gc_checked(target->connection, hud->gc));
        ignore_error(target, xcb_free_pixmap_checked(target->connection, hud->pixmap));
    }
    free(hud);
}

static void word_figures(struct hud *hud, const struct drv_info *info,
                         const struct drv_frame_summary *last, double host_seconds)
{
#define TITLE(unit, name, article, title) [unit] = article title,
    static const char *const UNITS[UNIT_COUNT] = {CARD_UNIT_WORDS(TITLE)};
    const uint64_t *sum = hud->sum;
    const double frames = (double)hud->period_frames, megabyte = 1 << 20;
    const double seconds = (double)sum[COUNTER_CYCLES] / (double)info->clock_hz / frames;
    const size_t room = sizeof *hud->text;

    snprintf(hud->text[0], room, "%.14s: %" PRIu64 " frames", info->board_name, last->frames);
    snprintf(hud->text[1], room, "card   not timed");
    snprintf(hud->text[2], room, "limit  -");
    snprintf(hud->text[3], room, "cache  -");
    if (seconds > 0) {
        snprintf(hud->text[1], room, "card   %.2f ms, %.0f fps", 1000 * seconds, 1 / seconds);
        snprintf(hud->text[2], room, "limit  %s", UNITS[last->bottleneck]);
    }
    if (sum[COUNTER_CACHE_LOOKUPS])
        snprintf(hud->text[3], room, "cache  %.1f%% hits, %.2f MB in",
                 100.0 * (double)sum[COUNTER_CACHE_HITS] / (double)sum[COUNTER_CACHE_LOOKUPS],
                 (double)sum[COUNTER_MISS_BYTES] / frames / megabyte);
    snprintf(hud->text[4], room, "RAM    %.1f/%.3g MB, %.0f evicted",
             (double)last->resident_bytes / megabyte, info->texture_ram / megabyte,
             (double)sum[COUNTER_EVICTIONS] / frames);
    snprintf(hud->text[5], room, "host   %.0f fps", frames / host_seconds);
}

static void take_frame(struct hud *hud, const struct drv *drv)
{
    struct drv_frame_summary last;
    drv_last_frame(drv, &last);
    const uint64_t *counters = last.counters;
    memmove(hud->cycles, hud->cycles + 1, sizeof hud->cycles - sizeof *hud->cycles);
    hud->cycles[GRAPH_FRAMES - 1] = counters[COUNTER_CYCLES];
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        hud->sum[i] += counters[i];
    hud->period_frames++;

    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    double now = (double)time.tv_sec + (double)time.tv_nsec / 1e9;
    if (now - hud->period_start < PERIOD_SECONDS)
        return;
    word_figures(hud, drv_info(drv), &last, now - hud->period_start);
    memset(hud->sum, 0, sizeof hud->sum);
    hud->period_frames = 0;
    hud->period_start = now;
}

static void choose_color(const struct hud *hud, const struct image_target *target, uint32_t color)
{
    uint32_t pixel = pixel_layout_color(&target->layout, color);
    ignore_error(target,
                 xcb_change_gc_checked(target->connection, hud->gc, XCB_GC_FOREGROUND, &pixel));
}

static void fill(const struct hud *hud, const struct image_target *target, uint32_t color,
                 const xcb_rectangle_t *boxes, uint32_t count)
{
    choose_color(hud, target, color);
    ignore_error(target, xcb_poly_fill_rectangle_checked(target->connection, hud->pixmap, hud->gc,
                                                         count, boxes));
}

/* The card's time for each of the latest frames, with the slowest at full height. */
static void draw_graph(const struct hud *hud, const struct image_target *target)
{
    uint64_t most = 1;
    for (unsigned i = 0; i < GRAPH_FRAMES; i++)
        most = hud->cycles[i] > most ? hud->cycles[i] : most;
    xcb_rectangle_t bars[GRAPH_FRAMES];
    const unsigned step = (hud->width - 2 * MARGIN) / GRAPH_FRAMES;
    for (unsigned i = 0; i < GRAPH_FRAMES; i++) {
        uint16_t height = 1 + hud->cycles[i] * (GRAPH_HEIGHT - 1) / most;
        bars[i] = (xcb_rectangle_t){(int16_t)(MARGIN + i * step),
                                    (int16_t)(hud->height - MARGIN - height), step - 1, height};
    }
    fill(hud, target, BARS, bars, GRAPH_FRAMES);
}

unsigned hud_show(struct hud *hud, const struct image_target *target, const struct drv *drv)
{
    take_frame(hud, drv);
    fill(hud, target, BACKGROUND, &(xcb_rectangle_t){0, 0, hud->width, hud->height}, 1);
    for (unsigned row = 0; row < ROWS; row++) {
        int16_t baseline = (int16_t)(MARGIN + hud->ascent + row * hud->row_height);
        choose_color(hud, target, row ? INK : ACCENT);
        ignore_error(target, xcb_image_text_8_checked(target->connection, strlen(hud->text[row]),
                                                      hud->pixmap, hud->gc, MARGIN, baseline,
                                                      hud->text[row]));
    }
    draw_graph(hud, target);
    xcb_void_cookie_t copy =
        xcb_copy_area_checked(target->connection, hud->pixmap, target->drawable, hud->gc, 0, 0, 0,
                              0, hud->width, hud->height);
    ignore_error(target, copy);
    return copy.sequence;
}
