/* A clear, as the image engines carry it out. */
#pragma once

#include "hw/pixel/surface.h"

struct clear {
    struct targets targets;
    uint32_t color, color_mask;
    uint32_t depth_stencil, depth_stencil_mask;
};

/* Fills in all but the targets. False if the clear would change nothing. */
INLINE bool clear_decode(struct clear *clear, struct clear_command what,
                         const struct card_registers *registers)
{
    const struct pixel_registers *pixel = &registers->pixel;
    uint32_t stencil_mask = (uint32_t)pixel->stencil_values.write_mask << STENCIL_SHIFT;
    clear->color = registers->fill_values.color | clear->targets.forced_alpha;
    clear->color_mask = what.color ? pixel->color_mask : 0;
    clear->depth_stencil = registers->fill_values.depth_stencil;
    clear->depth_stencil_mask =
        (what.depth && pixel->depth.write ? CARD_MAX_DEPTH : 0) | (what.stencil ? stencil_mask : 0);
    return clear->color_mask || clear->depth_stencil_mask;
}
