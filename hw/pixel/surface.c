#include "hw/pixel/surface.h"

#include "hw/host/memory.h"

size_t surface_bytes(const struct surface *surface)
{
    size_t pages = surface->pages_across * divide_up(surface->height, PAGE_SIDE);
    return pages * PAGE_PIXELS * (surface->format == SURFACE_ACCUM ? 8 : 4);
}

bool surface_init(struct surface *surface, enum card_surface format, uint32_t width,
                  uint32_t height)
{
    *surface = (struct surface){.width = (uint16_t)width,
                                .height = (uint16_t)height,
                                .pages_across = (uint16_t)divide_up(width, PAGE_SIDE),
                                .format = (uint16_t)format};
    surface->words = memory_reserve(surface_bytes(surface));
    return surface->words != NULL;
}

void surface_free(struct surface *surface)
{
    memory_release(surface->words, surface_bytes(surface));
    surface->words = NULL;
}

bool rectangle_within(const struct rectangle *area, uint32_t width, uint32_t height)
{
    return area->x >= 0 && area->y >= 0 && (uint64_t)area->x + area->width <= width &&
           (uint64_t)area->y + area->height <= height;
}

static int32_t on_screen(int64_t coordinate)
{
    return coordinate < 0 ? 0 : coordinate > CARD_MAX_SIDE ? CARD_MAX_SIDE : (int32_t)coordinate;
}

struct box rectangle_box(const struct rectangle *area)
{
    return (struct box){on_screen(area->x), on_screen(area->y),
                        on_screen((int64_t)area->x + area->width),
                        on_screen((int64_t)area->y + area->height)};
}

bool targets_decode(struct targets *targets, struct box *bounds,
                    const struct target_registers *registers, const struct surface *surfaces)
{
    *targets = (struct targets){.forced_alpha = registers->opaque ? ALPHA_BITS : 0};
    const struct {
        uint32_t number;
        enum card_surface format;
        uint32_t **words;
    } wanted[] = {{registers->color[0], SURFACE_COLOR, &targets->color[0]},
                  {registers->color[1], SURFACE_COLOR, &targets->color[1]},
                  {registers->depth_stencil, SURFACE_DEPTH_STENCIL, &targets->depth_stencil},
                  {registers->accum, SURFACE_ACCUM, &targets->accum}};
    struct box whole = {0};
    *bounds = whole;
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        if (!wanted[i].number)
            continue;
        if (wanted[i].number >= CARD_SURFACES)
            return false;
        const struct surface *surface = &surfaces[wanted[i].number];
        if (!surface->words || surface->format != wanted[i].format ||
            (whole.right && (whole.right != surface->width || whole.top != surface->height)))
            return false;
        whole = (struct box){0, 0, surface->width, surface->height};
        *wanted[i].words = surface->words;
        targets->pages_across = surface->pages_across;
    }
    *bounds = box_overlap(whole, rectangle_box(&registers->scissor));
    return true;
}
