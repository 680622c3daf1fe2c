#include "hw/display/host_copy.h"

INLINE void move_pixels(uint32_t *card, uint8_t *host, size_t count, bool outward)
{
    memcpy(outward ? (void *)host : card, outward ? (void *)card : host, count * sizeof *card);
}

/* A row within one page, where a stamp's row of four pixels is followed by the next stamp's. */
INLINE void move_row(uint32_t *card, uint8_t *host, int32_t x, int32_t end, bool outward)
{
    if (x % STAMP_SIDE) {
        size_t count = (size_t)min_int(STAMP_SIDE - x % STAMP_SIDE, end - x);
        move_pixels(card, host, count, outward);
        card += STAMP_PIXELS - x % STAMP_SIDE;
        host += count * sizeof *card;
        x += (int32_t)count;
    }
    for (; x + STAMP_SIDE <= end; x += STAMP_SIDE) {
        move_pixels(card, host, STAMP_SIDE, outward);
        card += STAMP_PIXELS;
        host += STAMP_SIDE * sizeof *card;
    }
    if (x < end)
        move_pixels(card, host, (size_t)(end - x), outward);
}

INLINE void move_box(const struct host_copy *copy, struct box part, bool outward)
{
    const struct surface surface = copy->surface;
    for (int32_t x = part.left, end; x < part.right; x = end) {
        end = min_int((x | (PAGE_SIDE - 1)) + 1, part.right);
        uint8_t *host = copy->bottom_row + (ptrdiff_t)sizeof(uint32_t) * (x - copy->box.left);
        for (int32_t y = part.bottom; y < part.top; y++)
            move_row(surface.words + pixel_index(surface.pages_across, (uint32_t)x, (uint32_t)y),
                     host + copy->pitch * (y - copy->box.bottom), x, end, outward);
    }
}

void host_copy_out(const struct host_copy *copy, struct box part)
{
    move_box(copy, part, true);
}

void host_copy_in(const struct host_copy *copy, struct box part)
{
    move_box(copy, part, false);
}
