/* The texture filter: wrapping, addressing, and the mixing of taps, probes and levels.
 * Between the steps a channel has 8 bits and 7 of fraction. */
#include "tests/reference/model/model.h"

enum { IN_BORDER = -1, BRIGHTEST = 255 << 7 };

/* One fragment's visit to one level. */
struct visit {
    const struct drawing *drawing;
    unsigned unit;
    const struct texture_registers *texture;
    const struct footprint *footprint;
    unsigned stored_level;
    struct level_layout layout;
    struct fetch fetch; /* the next one */
    struct fetches *fetches;
};

/* Along one axis: the texels to mix, as they are stored or IN_BORDER, and the second's weight. */
struct taps {
    int32_t texel[2];
    unsigned count;
    int32_t weight;
};

/* `extent` is the coordinate of the far edge. */
static float wrap_coordinate(float at, enum card_wrap wrap, float extent)
{
    const float limited = clamp_float(at, -0x1p23F, 0x1p23F), halved = limited * 0.5F;
    switch (wrap) {
    case WRAP_REPEAT:
        return limited - floorf(limited);
    case WRAP_MIRROR:
        return 1 - fabsf(2 * (halved - floorf(halved)) - 1);
    case WRAP_BORDER:
        return clamp_float(at, -extent, 2 * extent);
    default:
        return clamp_float(at, 0, extent);
    }
}

static enum card_wrap wrap_of(const struct visit *visit, unsigned axis)
{
    const struct texture_filter filter = visit->texture->filter;
    return (unsigned[]){filter.wrap_s, filter.wrap_t, filter.wrap_r}[axis];
}

static int32_t side_of(const struct visit *visit, unsigned axis)
{
    return max_int(finest_side(visit->texture, axis) >> visit->fetch.level, 1);
}

/* Where a texel is stored, or IN_BORDER. */
static int32_t wrap_texel(const struct visit *visit, unsigned axis, int32_t texel)
{
    const struct texture_registers *texture = visit->texture;
    const enum card_wrap wrap = wrap_of(visit, axis);
    const int32_t size = side_of(visit, axis), border = texture->storage.format.border;
    const unsigned level = visit->fetch.level;
    if (wrap == WRAP_REPEAT)
        texel = (texel + 2 * size) % size;
    if (wrap == WRAP_MIRROR)
        texel = texel < 0 ? -1 - texel : texel >= size ? 2 * size - 1 - texel : texel;
    if (wrap == WRAP_MIRROR || wrap == WRAP_EDGE)
        texel = clamp_int(texel, 0, size - 1);
    if ((int32_t)level < clipped_levels(texture))
        return (int32_t)(((uint32_t)(texel - window_start(texture, level, axis)) +
                          (texture->clip.offset[axis] >> level)) %
                         texture->storage.size[axis]);
    if (border)
        return border + clamp_int(texel, -1, size);
    return texel >= 0 && texel < size ? texel : IN_BORDER;
}

/* In texels, with 8 bits of fraction. */
static int32_t position_of(const struct visit *visit, unsigned axis, float at)
{
    const int32_t size = side_of(visit, axis);
    const bool in_texels = visit->texture->storage.format.shape == SHAPE_RECTANGLE;
    return nearest_int(wrap_coordinate(at, wrap_of(visit, axis), in_texels ? (float)size : 1) *
                       (float)(in_texels ? STEP : size * STEP));
}

static int32_t layer_of(const struct visit *visit)
{
    const int32_t clipped = clipped_levels(visit->texture);
    return clipped && visit->fetch.level <= clipped ? visit->fetch.level
                                                    : (int32_t)visit->footprint->face;
}

static struct taps place_taps(const struct visit *visit, unsigned axis, float at)
{
    if (axis >= texture_axes(visit->texture))
        return (struct taps){{axis == 2 ? layer_of(visit) : 0}, .count = 1};
    int32_t position = position_of(visit, axis, at);
    if (!visit->footprint->linear) {
        int32_t texel = position >> 8;
        if (wrap_of(visit, axis) == WRAP_CLAMP)
            texel = min_int(texel, side_of(visit, axis) - 1);
        return (struct taps){{wrap_texel(visit, axis, texel)}, .count = 1};
    }
    position -= STEP / 2;
    return (struct taps){
        {wrap_texel(visit, axis, position >> 8), wrap_texel(visit, axis, (position >> 8) + 1)},
        2,
        position & (STEP - 1)};
}

static uint32_t read_texel(struct visit *visit, int32_t x, int32_t y, int32_t layer)
{
    const struct level_layout *layout = &visit->layout;
    const uint32_t side = card_texel_info(visit->texture->storage.format.texel)->side;
    const uint8_t *element = NULL;
    if (x != IN_BORDER && y != IN_BORDER && layer != IN_BORDER) {
        visit->fetch.address = layout->address + (uint32_t)layer * layout->layer_bytes +
                               row_offset(layout, (uint32_t)y / side) +
                               column_offset(layout, (uint32_t)x / side);
        visit->fetch.parity = (uint8_t)(x % 2 + y % 2 * 2 + visit->fetch.level % 2 * 4);
        visit->fetches->list[visit->fetches->count++] = visit->fetch;
        element = visit->drawing->card->texture_ram.bytes + visit->fetch.address;
    }
    visit->fetches->texels++;
    counters_of_tag(visit->drawing->generator, visit->texture->tag)->reads[visit->stored_level]++;
    visit->drawing->generator->counters[COUNTER_TEXEL_READS]++;
    return model_texel(visit->texture, visit->drawing->registers->palette[visit->unit].entry,
                       element, (uint32_t)x, (uint32_t)y, visit->footprint->at[2]);
}

static struct color mix_texels(const uint32_t texel[2], int32_t weight)
{
    struct color mixed;
    for (unsigned c = 0; c < CHANNELS; c++) {
        int32_t a = (uint8_t)(texel[0] >> CHANNEL_SHIFT[c]);
        int32_t b = (uint8_t)(texel[1] >> CHANNEL_SHIFT[c]);
        mixed.channel[c] = (a * (STEP - weight) + b * weight) / 2;
    }
    return mixed;
}

static struct color mix(const struct color pair[2], int32_t weight)
{
    struct color mixed = pair[0];
    for (unsigned c = 0; c < CHANNELS; c++)
        mixed.channel[c] += ((pair[1].channel[c] - pair[0].channel[c]) * weight + STEP / 2) >> 8;
    return mixed;
}

static struct color filter_probe(struct visit *visit, const float at[3])
{
    const struct taps x = place_taps(visit, 0, at[0]), y = place_taps(visit, 1, at[1]),
                      z = place_taps(visit, 2, at[2]);
    struct color layers[2] = {0};
    for (unsigned k = 0; k < z.count; k++) {
        struct color rows[2] = {0};
        for (unsigned j = 0; j < y.count; j++) {
            uint32_t texels[2] = {0};
            for (unsigned i = 0; i < x.count; i++)
                texels[i] = read_texel(visit, x.texel[i], y.texel[j], z.texel[k]);
            rows[j] = mix_texels(texels, x.weight);
        }
        layers[k] = mix(rows, y.weight);
    }
    return mix(layers, z.weight);
}

/* The mean of probes that are spaced evenly about the fragment's coordinates. */
static struct color filter_probes(struct visit *visit)
{
    const struct footprint *footprint = visit->footprint;
    const int32_t probes = footprint->probes, share = nearest_int(INT16_MAX / (float)probes);
    struct color sum = {0};
    for (int32_t number = 0; number < probes; number++) {
        float at[3] = {footprint->at[0], footprint->at[1], footprint->at[2]};
        for (unsigned axis = 0; axis < 2; axis++)
            at[axis] += footprint->probe_step[axis] * ((float)number - (float)(probes - 1) / 2);
        struct color sample = filter_probe(visit, at);
        for (unsigned c = 0; c < CHANNELS; c++)
            sum.channel[c] =
                min_int(sum.channel[c] + ((sample.channel[c] * share + 0x4000) >> 15), BRIGHTEST);
    }
    return sum;
}

/* One of filter4's taps along an axis. Its weight has 14 bits of fraction. */
static struct taps wide_tap(const struct visit *visit, unsigned axis, int32_t number)
{
    if (axis >= texture_axes(visit->texture))
        return (struct taps){.count = number == 0, .weight = 1 << 14};
    const int32_t position = position_of(visit, axis, visit->footprint->at[axis]) - STEP / 2;
    const int32_t texel = (position >> 8) - 1 + number;
    const float distance = fabsf((float)(position - texel * STEP) / STEP);
    const float weight = model_curve(visit->drawing->registers->curves[visit->unit].filter4,
                                     distance * (CARD_CURVE_POINTS - 1) / 2);
    return (struct taps){
        {wrap_texel(visit, axis, texel)}, 1, nearest_int(clamp_float(weight, -2, 2) * (1 << 14))};
}

static struct color filter4(struct visit *visit)
{
    struct color sum = {0};
    for (int32_t number = 0; number < 16; number++) {
        const struct taps x = wide_tap(visit, 0, number % 4), y = wide_tap(visit, 1, number / 4);
        if (!y.count)
            break;
        const uint32_t texel = read_texel(visit, x.texel[0], y.texel[0], layer_of(visit));
        for (unsigned c = 0; c < CHANNELS; c++)
            sum.channel[c] +=
                ((x.weight * y.weight + (1 << 13)) >> 14) * (uint8_t)(texel >> CHANNEL_SHIFT[c]);
    }
    for (unsigned c = 0; c < CHANNELS; c++)
        sum.channel[c] = clamp_int((sum.channel[c] + 64) >> 7, 0, BRIGHTEST);
    return sum;
}

struct color model_filter(const struct drawing *drawing, unsigned unit,
                          const struct texture_registers *texture,
                          const struct footprint *footprint, struct fragment fragment,
                          struct fetches *fetches)
{
    struct level_layout layouts[CARD_TEXTURE_LEVELS];
    lay_out_levels(layouts, texture->storage.format.levels, &texture->storage,
                   drawing->card->rom.value[KEY_TEXTURE_LAYOUT]);

    struct color samples[2] = {0};
    for (unsigned i = 0; i < footprint->levels; i++) {
        const unsigned level = footprint->level + i;
        const unsigned stored = (unsigned)max_int((int32_t)level - clipped_levels(texture), 0);
        const struct fetch first = {.level = (uint8_t)level, .fragment = (uint8_t)fragment.number};
        struct visit visit = {drawing,         unit,  texture, footprint, stored,
                              layouts[stored], first, fetches};
        samples[i] = footprint->filter4      ? filter4(&visit)
                     : footprint->probes > 1 ? filter_probes(&visit)
                                             : filter_probe(&visit, footprint->at);
    }
    return mix(samples, footprint->level_weight);
}
