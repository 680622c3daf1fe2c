/* The image engines and their framebuffer. They test (tests.simd.c), blend and write (write.simd.c)
 * and accumulate (accum.c), each at a fixed cost. They omit multisampling and dithering, and their
 * memory has no banks or pages to wait for.
 *
 * A surface is stored in pages of 64x64 pixels, a page in stamps, and a stamp in rows, so that one
 * stamp is one line of the host's cache. */
#pragma once

#include "hw/raster/tiling.h"

enum { PAGE_SIDE = 64, PAGE_PIXELS = PAGE_SIDE * PAGE_SIDE, STENCIL_SHIFT = 24 };

static const uint32_t ALPHA_BITS = 0xff000000;

struct surface {
    uint32_t *words; /* two a pixel for accumulation; NULL if the surface does not exist */
    uint16_t width, height;
    uint16_t pages_across;
    uint16_t format; /* enum card_surface */
};

bool surface_init(struct surface *surface, enum card_surface format, uint32_t width,
                  uint32_t height);
void surface_free(struct surface *surface);
size_t surface_bytes(const struct surface *surface);

INLINE uint32_t pixel_index(uint32_t pages_across, uint32_t x, uint32_t y)
{
    uint32_t page = y / PAGE_SIDE * pages_across + x / PAGE_SIDE;
    uint32_t stamp =
        y % PAGE_SIDE / STAMP_SIDE * (PAGE_SIDE / STAMP_SIDE) + x % PAGE_SIDE / STAMP_SIDE;
    return page * PAGE_PIXELS + stamp * STAMP_PIXELS + y % STAMP_SIDE * STAMP_SIDE + x % STAMP_SIDE;
}

/* The surfaces being drawn to, all of one size. Any may be NULL. */
struct targets {
    uint32_t *color[2], *depth_stencil, *accum;
    uint32_t pages_across;
    uint32_t forced_alpha; /* ALPHA_BITS if the colour surfaces have no alpha, else 0 */
};

/* Also gives the pixels that may be drawn. False if a target is missing, or of the wrong format
 * or size. */
bool targets_decode(struct targets *targets, struct box *bounds,
                    const struct target_registers *registers, const struct surface *surfaces);

bool rectangle_within(const struct rectangle *area, uint32_t width, uint32_t height);

/* The part of a rectangle that a surface could hold. */
struct box rectangle_box(const struct rectangle *area);
