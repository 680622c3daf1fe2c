/* A picture on its way to or from the X server: in shared memory (MIT-SHM) if the server is on
 * this machine, and otherwise sent over the connection. */
#pragma once

#include <xcb/shm.h>

#include "gl/winsys/x11/pixel_layout.h"

/* Where images go. */
struct image_target {
    xcb_connection_t *connection; /* NULL once the display has closed */
    xcb_drawable_t drawable;
    xcb_gcontext_t gc;
    struct pixel_layout layout;
    bool shares_memory;
};

struct image {
    uint32_t width, height;
    uint32_t *words; /* what the card writes; NULL for an image that is not allocated */
    uint8_t *packed; /* what the server reads: the same memory, if the layout is direct */
    size_t packed_bytes;
    xcb_shm_seg_t segment; /* 0 if the memory is not shared */
};

/* The program may destroy its window at any time, and an error from that is no fault of its own. */
static inline void ignore_error(const struct image_target *target, xcb_void_cookie_t cookie)
{
    xcb_discard_reply(target->connection, cookie.sequence);
}

void image_target_open(struct image_target *target, xcb_connection_t *connection,
                       xcb_drawable_t drawable, const struct pixel_layout *layout);
void image_target_close(struct image_target *target);

/* Keeps the image if it has this size already. False for lack of memory. */
bool image_resize(struct image *image, struct image_target *target, uint32_t width,
                  uint32_t height);
void image_free(struct image *image, const struct image_target *target);

/* Queues the image for drawing. The server may read it until it answers a later request. */
void image_put(const struct image *image, const struct image_target *target);

/* Reads the drawable into the image. */
bool image_get(const struct image *image, const struct image_target *target);
