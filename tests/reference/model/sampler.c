/* A unit's sample: its texture, then detail or sharpening, then its colour table. */
#include "tests/reference/model/model.h"

/* A curve between its points, and level beyond its ends. */
float model_curve(const float points[CARD_CURVE_POINTS], float at)
{
    at = clamp_float(at, 0, CARD_CURVE_POINTS - 1);
    const int before = min_int((int)at, CARD_CURVE_POINTS - 2);
    return points[before] + (points[before + 1] - points[before]) * (at - (float)before);
}

void model_look_up(const struct color_table *table, struct vector *color)
{
    const int entries = min_int(table->control.entries, CARD_TABLE_ENTRIES);
    for (unsigned c = 0; entries && c < CHANNELS; c++) {
        uint32_t entry =
            table->entry[nearest_int(clamp_float(color->v[c], 0, 1) * (float)(entries - 1))];
        if (table->control.channels >> c & 1)
            color->v[c] = (float)(uint8_t)(entry >> CHANNEL_SHIFT[c]) / 255;
    }
}

void model_transform_pixels(const struct card_registers *registers, const void *from, void *to,
                            size_t count)
{
    const struct imaging_registers *imaging = &registers->imaging;
    for (size_t i = 0; i < count; i++) {
        struct vector in = vector_at((const struct vector *)from + i), out;
        model_look_up(&registers->imaging_table[0].table, &in);
        model_look_up(&registers->imaging_table[1].table, &in);
        for (unsigned row = 0; row < CHANNELS; row++) {
            float sum = imaging->matrix[row] * in.v[0];
            for (unsigned column = 1; column < CHANNELS; column++)
                sum += imaging->matrix[4 * column + row] * in.v[column];
            out.v[row] = sum * imaging->scale[row] + imaging->bias[row];
        }
        model_look_up(&registers->imaging_table[2].table, &out);
        memcpy((struct vector *)to + i, &out, sizeof out);
    }
}

/* What the filter register comes to, for this texture. */
static void settle_filter(struct texture_registers *texture)
{
    const struct texture_format format = texture->storage.format;
    struct texture_filter *filter = &texture->filter;
    if (filter->mag_filter4)
        filter->mag_linear = 1;
    if (filter->min_filter4) {
        filter->min_linear = 1;
        filter->mip = MIP_NONE;
    }
    if (format.shape == SHAPE_3D || format.shape == SHAPE_CLIPMAP || is_hilo(format.texel))
        filter->mag_filter4 = filter->min_filter4 = 0;
    if (format.shape == SHAPE_3D || format.shape == SHAPE_CLIPMAP || filter->mag_filter4 ||
        filter->min_filter4)
        filter->anisotropy = 1;
    if (format.shape == SHAPE_CLIPMAP) {
        filter->mip = MIP_LINEAR;
        filter->wrap_s = filter->wrap_t = WRAP_EDGE;
    }
}

bool model_sampler(const struct card_registers *registers, unsigned number,
                   struct texture_registers *texture)
{
    const unsigned unit = number % CARD_TEXTURE_UNITS;
    const struct texture_registers *own = &registers->texture[unit];
    const struct texture_format format = own->storage.format;
    *texture = *own;
    if (!format.levels || !model_operation_samples(registers->shader.stage[unit].control.operation))
        return false;
    if (number != unit) {
        if (!own->refine.mode || !is_unsigned_color(format.texel) || format.shape == SHAPE_CUBE ||
            format.shape == SHAPE_RECTANGLE)
            return false;
        if (own->refine.mode == REFINE_SHARPEN) {
            texture->filter.mip = MIP_NEAREST;
            texture->lod_limits[0] = texture->lod_limits[1] = 1;
        } else {
            *texture = (struct texture_registers){.storage = own->detail, .tag = own->detail_tag};
        }
        texture->filter.mag_linear = texture->filter.min_linear = 1;
        texture->filter.mag_filter4 = texture->filter.min_filter4 = texture->filter.anisotropy = 0;
        if (texture->storage.format.levels + clipped_levels(texture) <
            (own->refine.mode == REFINE_SHARPEN ? 2 : 1))
            return false;
    }
    settle_filter(texture);
    return true;
}

/* From the filter's scale, on which a signed channel has half of its range added. */
static float to_number(int32_t filtered, float range, bool is_signed)
{
    const float value = (float)filtered / 128;
    return is_signed ? greater((value - range / 2) / (range / 2 - 1), -1) : value / (range - 1);
}

static struct vector interpret(enum card_texel format, struct color filtered)
{
    const int32_t *channel = filtered.channel;
    const uint32_t signs = model_sign_bits(format);
    struct vector value;
    for (unsigned c = 0; c < CHANNELS; c++)
        value.v[c] = is_unsigned_color(format)
                         ? (float)widen(2 * channel[c]) / ONE
                         : to_number(channel[c], 256, signs >> CHANNEL_SHIFT[c] & 0x80);
    if (!is_hilo(format))
        return value;
    const float hi = to_number(256 * channel[ALPHA] + channel[RED], 65536, signs);
    const float lo = to_number(256 * channel[GREEN] + channel[BLUE], 65536, signs);
    return (struct vector){{hi, lo, signs ? sqrtf(greater(1 - hi * hi - lo * lo, 0)) : 1}};
}

static struct vector sample(const struct drawing *drawing, unsigned number,
                            const struct texture_registers *texture,
                            const struct footprint *footprint, struct fragment fragment,
                            struct fetches fetches[CARD_SAMPLERS])
{
    return interpret(texture->storage.format.texel,
                     model_filter(drawing, number % CARD_TEXTURE_UNITS, texture, footprint,
                                  fragment, &fetches[number]));
}

/* Where the second sample is taken. A detail texel is a fixed fraction of a first-level one. */
static struct coordinates second_coordinates(const struct texture_registers *own, const float at[3])
{
    struct coordinates second = {.value = {{at[0], at[1], at[2], 1}}};
    for (unsigned axis = 0; own->refine.mode != REFINE_SHARPEN && axis < 2; axis++)
        second.value.v[axis] *= (axis < texture_axes(own) ? (float)finest_side(own, axis) : 0) *
                                (float)(1 << own->refine.detail_level) /
                                (float)own->detail.size[axis];
    return second;
}

static float refine(enum card_refine mode, float first, float second, float f)
{
    const float refined[] = {[REFINE_DETAIL_ADD] = first + f * (2 * second - 1),
                             [REFINE_DETAIL_MODULATE] = first * (1 + f * (2 * second - 1)),
                             [REFINE_SHARPEN] = first + f * (first - second)};
    return (float)to_channel(refined[mode]) / ONE;
}

struct vector model_sample(const struct drawing *drawing, unsigned unit, struct coordinates at,
                           struct fragment fragment, struct fetches fetches[CARD_SAMPLERS])
{
    const struct card_registers *registers = drawing->registers;
    const unsigned second_number = CARD_TEXTURE_UNITS + unit;
    struct texture_registers texture, second;
    model_sampler(registers, unit, &texture);
    const struct footprint footprint = model_footprint(drawing, &texture, at);
    struct vector value = sample(drawing, unit, &texture, &footprint, fragment, fetches);

    if (footprint.magnified && model_sampler(registers, second_number, &second)) {
        const struct footprint aside =
            model_footprint(drawing, &second, second_coordinates(&texture, footprint.at));
        const struct vector other =
            sample(drawing, second_number, &second, &aside, fragment, fetches);
        const float f =
            model_curve(registers->curves[unit].refine, (1 - (float)footprint.lod / STEP) * 4);
        for (unsigned c = 0; c < CHANNELS; c++)
            if (!(c == ALPHA ? texture.refine.keep_alpha : texture.refine.keep_rgb))
                value.v[c] = refine(texture.refine.mode, value.v[c], other.v[c], f);
    }
    if (registers->shader.stage[unit].control.white)
        value.v[RED] = value.v[GREEN] = value.v[BLUE] = 1;
    if (is_color(texture.storage.format.texel))
        model_look_up(&registers->texture_table[unit].table, &value);
    return value;
}
