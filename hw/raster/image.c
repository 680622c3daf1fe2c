#include "hw/raster/image.h"

#include <math.h>

static uint32_t pixel_along(const struct image *image, unsigned axis, int32_t fragment)
{
    float position = ((float)fragment + 0.5F - image->corner[axis]) / image->zoom[axis];
    /* A centre on the boundary belongs to the pixel on its right or above, whichever way the
     * image runs. */
    float pixel = image->zoom[axis] > 0 ? position : ceilf(position) - 1;
    return (uint32_t)clamp_float(pixel, 0, (float)(image->size[axis] - 1));
}

void image_fetch(const struct image *image, int32_t x, int32_t y, uint32_t pixels[STAMP_PIXELS])
{
    size_t columns[STAMP_SIDE];
    for (int i = 0; i < STAMP_SIDE; i++)
        columns[i] = pixel_along(image, 0, x + i);
    for (int j = 0; j < STAMP_SIDE; j++) {
        const uint8_t *row = image->pixels + (size_t)pixel_along(image, 1, y + j) * image->pitch;
        for (int i = 0; i < STAMP_SIDE; i++, pixels++) {
            if (image->kind == IMAGE_BITMAP)
                *pixels = row[columns[i] / 8] >> (7 - columns[i] % 8) & 1;
            else
                memcpy(pixels, row + 4 * columns[i], sizeof *pixels);
        }
    }
}
