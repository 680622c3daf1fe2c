/* What a primitive covers within its outline: stipples, bitmaps, and the soft edges of smooth
 * points, lines and polygons. Coverage is estimated from a pixel centre's distance to each edge. */
#include "hw/raster/run.h"

static bool is_smooth(const struct run *run)
{
    const struct raster_registers *raster = &run->state->raster;
    switch (run->kind) {
    case PRIMITIVE_TRIANGLE:
        return raster->polygon.smooth;
    case PRIMITIVE_LINE:
        return raster->line.smooth;
    case PRIMITIVE_POINT:
        return raster->point.smooth && !raster->point.sprite;
    default:
        return false;
    }
}

/* How much of a pixel lies in a band, whose middle is `distance` away. */
INLINE vf band_coverage(vf distance, float half_width)
{
    return clamp_f(half_width + 0.5F - abs_f(distance), 0, clamp_float(2 * half_width, 0, 1));
}

INLINE vi coverage(enum primitive_kind kind, const struct stamp *stamp, unsigned part)
{
    const struct setup *setup = stamp->setup;
    struct positions at = positions_of(stamp, part);
    vf a = evaluate(&setup->shape, 0, at), b = evaluate(&setup->shape, 1, at);
    if (kind == PRIMITIVE_POINT)
        return channel_from_float(band_coverage(sqrt_f(a * a + b * b), setup->half_width));
    if (kind == PRIMITIVE_LINE)
        return channel_from_float(band_coverage(a, setup->half_width) *
                                  band_coverage(b, setup->half_length));
    vf c = evaluate(&setup->shape, 2, at);
    return channel_from_float(clamp_f(a + 0.5F, 0, 1) * clamp_f(b + 0.5F, 0, 1) *
                              clamp_f(c + 0.5F, 0, 1));
}

static unsigned touched_pixels(const struct run *run, const struct stamp *stamp)
{
    unsigned pixels = 0;
    FOR_EACH_PART (part)
        pixels |= bits_of(less_i(splat_i(0), coverage(run->kind, stamp, part))) << part * LANES;
    return pixels;
}

static unsigned polygon_stipple(const struct run *run, const struct stamp *stamp)
{
    const uint32_t *rows = &run->state->stipple->row[stamp->y % 32];
    unsigned pixels = 0;
    for (unsigned row = 0; row < STAMP_SIDE; row++)
        pixels |= (rows[row] >> stamp->x % 32 & 0xf) << row * STAMP_SIDE;
    return pixels;
}

static unsigned line_stipple(const struct run *run, const struct stamp *stamp)
{
    struct line_control line = run->state->raster.line;
    unsigned pixels = 0;
    FOR_EACH_PART (part) {
        vf counter = evaluate(&stamp->setup->shape, 3, positions_of(stamp, part));
        vf step = clamp_f(counter / (float)max_int(line.repeat, 1), 0, 1 << 20);
        vi bit = splat_i(line.pattern) >> (round_to_int(floor_f(step)) & 15) & 1;
        pixels |= bits_of(equal_i(bit, splat_i(1))) << part * LANES;
    }
    return pixels;
}

static unsigned bitmap_pixels(const struct run *run, const struct stamp *stamp)
{
    (void)run;
    uint32_t bits[STAMP_PIXELS];
    unsigned pixels = 0;
    image_fetch(stamp->setup->image, stamp->x, stamp->y, bits);
    for (unsigned i = 0; i < STAMP_PIXELS; i++)
        pixels |= bits[i] << i;
    return pixels;
}

INLINE void keep_only(struct run *run, unsigned (*pixels)(const struct run *, const struct stamp *))
{
    for (unsigned i = 0; i < run->count; i++)
        run->live[i] &= (uint16_t)pixels(run, &run->stamps[i]);
}

void SIMD(cut_shape)(struct run *run)
{
    const struct raster_registers *raster = &run->state->raster;
    if (is_smooth(run))
        keep_only(run, touched_pixels);
    if (run->kind == PRIMITIVE_TRIANGLE && raster->polygon.stipple)
        keep_only(run, polygon_stipple);
    if (run->kind == PRIMITIVE_LINE && raster->line.stipple)
        keep_only(run, line_stipple);
    if (is_image_of(run, IMAGE_BITMAP))
        keep_only(run, bitmap_pixels);
}

void SIMD(apply_coverage)(struct run *run, struct colors *colors)
{
    if (!is_smooth(run))
        return;
    for (unsigned i = 0; i < run->count; i++) {
        FOR_EACH_PART (part) {
            vh alpha_only = (vh)(coverage(run->kind, &run->stamps[i], part) << 16 | COLOR_ONE);
            colors[i * PARTS + part].ag =
                multiply_channels(colors[i * PARTS + part].ag, alpha_only);
        }
    }
}
