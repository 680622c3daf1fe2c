/* Makes the combiners' inputs that are not textures: the two colours and the fog factor. */
#include "hw/raster/run.h"

static const float EXP2_ROM[9] = {
#include "roms/tables/exp2.inc"
};

INLINE struct colors colors_from_floats(vf red, vf green, vf blue, vf alpha)
{
    return (struct colors){(vh)(channel_from_float(red) << 16 | channel_from_float(blue)),
                           (vh)(channel_from_float(alpha) << 16 | channel_from_float(green))};
}

static void smooth_color(struct run *run, enum varying varying)
{
    struct colors *out = run->values[varying];
    for (const struct stamp *stamp = run->stamps, *end = stamp + run->count; stamp < end; stamp++) {
        const struct plane *plane = &stamp->setup->varying[varying];
        FOR_EACH_PART (part) {
            struct positions at = positions_of(stamp, part);
            vf w = 1 / evaluate(&stamp->setup->depth, 1, at);
            *out++ = colors_from_floats(evaluate(plane, 0, at) * w, evaluate(plane, 1, at) * w,
                                        evaluate(plane, 2, at) * w, evaluate(plane, 3, at) * w);
        }
    }
}

static void flat_color(struct run *run, enum varying varying)
{
    struct colors *out = run->values[varying];
    for (const struct stamp *stamp = run->stamps, *end = stamp + run->count; stamp < end; stamp++) {
        const float *color = (const float *)&stamp->setup->varying[varying].at;
        struct colors colors = colors_from_floats(splat_f(color[0]), splat_f(color[1]),
                                                  splat_f(color[2]), splat_f(color[3]));
        FOR_EACH_PART (part)
            *out++ = colors;
    }
}

/* Replaces the primary colour, but for what a pixel texture keeps of the vertex's. */
static void image_color(struct run *run)
{
    const struct pixel_texture_control keep = run->stamps[0].setup->image->pixel_texture;
    struct colors *out = run->values[VARYING_PRIMARY];
    for (const struct stamp *stamp = run->stamps, *end = stamp + run->count; stamp < end; stamp++) {
        uint32_t pixels[STAMP_PIXELS];
        image_fetch(stamp->setup->image, stamp->x, stamp->y, pixels);
        FOR_EACH_PART (part) {
            const struct colors own = unpack_colors(load_i(pixels + (size_t)part * LANES));
            *out = !keep.enable
                       ? own
                       : merge_alpha(keep.vertex_rgb ? *out : own, keep.vertex_alpha ? *out : own);
            out++;
        }
    }
}

/* e to the power of -x, by the ROM. */
INLINE vf decay(vf x)
{
    const float eighths_per_unit = -8 * (float)M_LOG2E;
    vf eighths = clamp_f(x * eighths_per_unit, -8 * 16, 0), whole = floor_f(eighths);
    vi entry = round_to_int(whole);
    vf low = look_up(EXP2_ROM, entry), high = look_up(EXP2_ROM + 1, entry);
    return (low + (high - low) * (eighths - whole)) * (vf)(((entry >> 3) + 127) << 23);
}

static void fog_factor(struct run *run)
{
    const struct fog_registers fog = run->state->fog;
    const float slope = fog.end == fog.start ? 1 : 1 / (fog.end - fog.start);
    struct colors *out = run->values[VARYING_FOG];
    for (const struct stamp *stamp = run->stamps, *end = stamp + run->count; stamp < end; stamp++) {
        FOR_EACH_PART (part) {
            struct positions at = positions_of(stamp, part);
            vf distance = abs_f(evaluate(&stamp->setup->varying[VARYING_FOG], 0, at) /
                                evaluate(&stamp->setup->depth, 1, at));
            vf depth = distance * fog.density;
            vf factor = fog.mode == FOG_LINEAR ? (fog.end - distance) * slope
                                               : decay(fog.mode == FOG_EXP ? depth : depth * depth);
            *out++ = grey(both_halves(channel_from_float(factor)));
        }
    }
}

void SIMD(interpolate)(struct run *run)
{
    unsigned inputs = run->state->program->inputs;
    FOR_EACH_BIT (varying, inputs & COLOR_VARYINGS) {
        const bool from_image = varying == VARYING_PRIMARY && is_image_of(run, IMAGE_COLOR);
        if (!from_image || is_pixel_textured(run))
            (run->state->raster.shade.flat ? flat_color : smooth_color)(run, (enum varying)varying);
        if (from_image)
            image_color(run);
    }
    if (inputs & 1U << VARYING_FOG)
        fog_factor(run);
}
