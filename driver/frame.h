/* Frames and their statistics: reads the card's counters, and reports to the launcher.
 *
 * The card counts reads and misses by tag. A texture gets a tag when a frame first uses it, and
 * all tags are read and freed when the frame ends, or sooner if they run out. */
#pragma once

#include "driver/texture.h"

struct frame {
    bool paced, wants_pictures;
    struct link_range recorded;
    uint64_t ended;                 /* frames */
    uint64_t before[COUNTER_COUNT]; /* the counters when the last one ended */
    struct link_frame last;         /* and its report */
    bool has_work;                  /* there was drawing or uploading since */
    uint32_t undisplayed;           /* the surface that was drawn to since, if it still exists */
    uint64_t textures_used, texture_bytes_used;
    uint64_t due; /* under --pace: when the last frame could end, in nanoseconds */

    uint64_t serials;
    SLIST_HEAD(, drv_texture) unreported;
    uint32_t lingering; /* destroyed textures among those */
    uint32_t tags;
    struct card_texture_counters by_tag[CARD_TEXTURE_TAGS];
};

/* The texture's statistics, to add to. They will be sent with the frame. */
struct link_texture *frame_report_on(struct drv *drv, struct drv_texture *texture);

/* Counts a draw with these textures, and sees that each has a tag. */
void frame_use_textures(struct drv *drv, struct drv_texture **textures, unsigned count);

/* Frees a destroyed texture, once its statistics are sent. */
void frame_forget_texture(struct drv *drv, struct drv_texture *texture);

/* Reads the per-texture counters, and sends every texture's news. */
void frame_collect_textures(struct drv *drv);

/* Keeps a surface's picture for the last frame, if it is about to be destroyed undisplayed. */
void frame_forget_surface(struct drv *drv, uint32_t surface);

/* Drops the frame in progress, and all that was counted for it. */
void frame_start_afresh(struct drv *drv);

/* At exit: work since the last frame is one more. */
void frame_end_last(struct drv *drv);
