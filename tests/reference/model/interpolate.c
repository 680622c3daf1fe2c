/* A fragment's depth, its two colours and its fog factor. */
#include "tests/reference/model/model.h"

static const float EXP2_ROM[9] = {
#include "roms/tables/exp2.inc"
};

/* Stands for an input that the card does not interpolate, since it holds that nothing reads it. */
static const struct color UNUSED = {{1111, 2222, 3333, 1234}};

uint32_t model_depth(const struct drawing *drawing, struct fragment fragment)
{
    if (is_image_of(drawing, IMAGE_DEPTH))
        return model_image_pixel(drawing, fragment) & CARD_MAX_DEPTH;
    float z = plane_at(drawing, &drawing->setup.depth, 0, fragment);
    return (uint32_t)nearest_int(clamp_float(z, 0, CARD_MAX_DEPTH));
}

static struct color color_at(const struct drawing *drawing, enum varying varying,
                             struct fragment fragment)
{
    const struct plane *plane = &drawing->setup.varying[varying];
    if (!(drawing->varyings >> varying & 1))
        return UNUSED;
    float w = 1 / plane_at(drawing, &drawing->setup.depth, 1, fragment);
    struct color color;
    for (unsigned c = 0; c < CHANNELS; c++)
        color.channel[c] = to_channel(drawing->registers->raster.shade.flat
                                          ? plane->at[c]
                                          : plane_at(drawing, plane, c, fragment) * w);
    if (varying != VARYING_PRIMARY || !is_image_of(drawing, IMAGE_COLOR))
        return color;
    const struct pixel_texture_control keep = drawing->registers->image.pixel_texture;
    for (unsigned c = 0; c < CHANNELS; c++)
        if (!keep.enable || !(c == ALPHA ? keep.vertex_alpha : keep.vertex_rgb))
            color.channel[c] = unpack(model_image_pixel(drawing, fragment)).channel[c];
    return color;
}

/* e to the power of -x, between two entries of the ROM. */
static float decay(float x)
{
    float eighths = clamp_float(x * (-8 * (float)M_LOG2E), -8 * 16, 0);
    int whole = (int)floorf(eighths);
    const float *entry = &EXP2_ROM[whole & 7];
    return ldexpf(entry[0] + (entry[1] - entry[0]) * (eighths - (float)whole), whole >> 3);
}

static int32_t fog_factor(const struct drawing *drawing, struct fragment fragment)
{
    const struct fog_registers *fog = &drawing->registers->fog;
    if (fog->mode == FOG_OFF)
        return ONE;
    if (!(drawing->varyings >> VARYING_FOG & 1))
        return UNUSED.channel[ALPHA];
    float distance = fabsf(plane_at(drawing, &drawing->setup.varying[VARYING_FOG], 0, fragment) /
                           plane_at(drawing, &drawing->setup.depth, 1, fragment));
    if (fog->mode == FOG_LINEAR)
        return to_channel((fog->end - distance) *
                          (fog->end == fog->start ? 1 : 1 / (fog->end - fog->start)));
    float depth = distance * fog->density;
    return to_channel(decay(fog->mode == FOG_EXP ? depth : depth * depth));
}

void model_interpolate(struct fragment_colors *colors, const struct drawing *drawing,
                       struct fragment fragment)
{
    colors->primary = color_at(drawing, VARYING_PRIMARY, fragment);
    colors->secondary = color_at(drawing, VARYING_SECONDARY, fragment);
    colors->secondary.channel[ALPHA] = 0;
    colors->fog = unpack(drawing->registers->fog.color);
    colors->fog.channel[ALPHA] = fog_factor(drawing, fragment);
}
