/* What a primitive covers within its outline: stipples, bitmaps and soft edges. */
#include "tests/reference/model/model.h"

uint32_t model_image_pixel(const struct drawing *drawing, struct fragment fragment)
{
    uint32_t pixels[STAMP_PIXELS];
    image_fetch(drawing->setup.image, fragment.x - fragment.x % STAMP_SIDE,
                fragment.y - fragment.y % STAMP_SIDE, pixels);
    return pixels[fragment.number];
}

/* The share of a pixel that lies in a band, whose middle is `distance` from the pixel's centre. */
static float share_in_band(float distance, float half_width)
{
    return clamp_float(half_width + 0.5F - fabsf(distance), 0, fminf(2 * half_width, 1));
}

static float share_inside_edge(float distance)
{
    return clamp_float(distance + 0.5F, 0, 1);
}

int32_t model_coverage(const struct drawing *drawing, struct fragment fragment)
{
    const struct raster_registers *raster = &drawing->registers->raster;
    const struct setup *setup = &drawing->setup;
    float d[3];
    for (unsigned i = 0; i < 3; i++)
        d[i] = plane_at(drawing, &setup->shape, i, fragment);

    if (drawing->kind == PRIMITIVE_POINT && raster->point.smooth && !raster->point.sprite)
        return to_channel(share_in_band(sqrtf(d[0] * d[0] + d[1] * d[1]), setup->half_width));
    if (drawing->kind == PRIMITIVE_LINE && raster->line.smooth)
        return to_channel(share_in_band(d[0], setup->half_width) *
                          share_in_band(d[1], setup->half_length));
    if (drawing->kind == PRIMITIVE_TRIANGLE && raster->polygon.smooth)
        return to_channel(share_inside_edge(d[0]) * share_inside_edge(d[1]) *
                          share_inside_edge(d[2]));
    return ONE;
}

bool model_in_shape(const struct drawing *drawing, struct fragment fragment)
{
    const struct raster_registers *raster = &drawing->registers->raster;
    if (model_coverage(drawing, fragment) == 0)
        return false;
    if (drawing->kind == PRIMITIVE_TRIANGLE && raster->polygon.stipple)
        return drawing->registers->stipple.row[fragment.y % 32] >> fragment.x % 32 & 1;
    if (drawing->kind == PRIMITIVE_LINE && raster->line.stipple) {
        float counter = plane_at(drawing, &drawing->setup.shape, 3, fragment);
        float step = clamp_float(counter / (float)max_int(raster->line.repeat, 1), 0, 1 << 20);
        return raster->line.pattern >> (int)step % 16 & 1;
    }
    return !is_image_of(drawing, IMAGE_BITMAP) || model_image_pixel(drawing, fragment);
}
