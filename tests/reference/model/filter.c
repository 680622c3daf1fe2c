/* The texture filter: wrapping, addressing, and the mixing of taps, probes and levels.
 * Between the steps a channel has 8 bits and 7 of fraction. */
#include "tests/reference/model/model.h"

enum { IN_BORDER = -1, BRIGHTEST = 255 << 7 };

/* One fragment's visit to one level. */
struct visit {
    const struct drawing *drawing;
    const struct texture_registers *texture;
    const struct footprint *footprint;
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

/* `border` is the width of the stored border. */
static int32_t wrap_texel(int32_t texel, enum card_wrap wrap, int32_t size, int32_t border)
{
    if (texel >= 0 && texel < size)
        return border + texel;
    if (wrap == WRAP_REPEAT)
        return border + (texel + size) % size;
    if (wrap == WRAP_MIRROR || wrap == WRAP_EDGE)
        return border + clamp_int(texel, 0, size - 1);
    return border ? border + clamp_int(texel, -1, size) : IN_BORDER;
}

static struct taps place_taps(const struct visit *visit, unsigned axis, float at)
{
    const struct texture_storage *storage = &visit->texture->storage;
    const struct texture_filter filter = visit->texture->filter;
    if (axis >= texture_axes(visit->texture))
        return (struct taps){{axis == 2 ? (int32_t)visit->footprint->face : 0}, .count = 1};

    const enum card_wrap wrap = (unsigned[]){filter.wrap_s, filter.wrap_t, filter.wrap_r}[axis];
    const int32_t size = max_int((int32_t)storage->size[axis] >> visit->fetch.level, 1);
    const int32_t border = storage->format.border;
    const bool in_texels = storage->format.shape == SHAPE_RECTANGLE;
    int32_t position = nearest_int(wrap_coordinate(at, wrap, in_texels ? (float)size : 1) *
                                   (float)(in_texels ? STEP : size * STEP));
    if (!visit->footprint->linear) {
        int32_t texel = wrap == WRAP_CLAMP ? min_int(position >> 8, size - 1) : position >> 8;
        return (struct taps){{wrap_texel(texel, wrap, size, border)}, .count = 1};
    }
    position -= STEP / 2;
    return (struct taps){{wrap_texel(position >> 8, wrap, size, border),
                          wrap_texel((position >> 8) + 1, wrap, size, border)},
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
    counters_of_tag(visit->drawing->generator, visit->texture->tag)->reads[visit->fetch.level]++;
    visit->drawing->generator->counters[COUNTER_TEXEL_READS]++;
    return model_texel(visit->texture, element, (uint32_t)x, (uint32_t)y, visit->footprint->at[2]);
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

struct color model_sample(const struct drawing *drawing, unsigned unit, struct fragment fragment,
                          struct fetches *fetches)
{
    const struct texture_registers *texture = &drawing->registers->texture[unit];
    const struct footprint footprint = model_footprint(drawing, unit, fragment);
    struct level_layout layouts[CARD_TEXTURE_LEVELS];
    lay_out_levels(layouts, footprint.level + footprint.levels, &texture->storage,
                   drawing->card->rom.value[KEY_TEXTURE_LAYOUT]);

    struct color samples[2] = {0};
    for (unsigned i = 0; i < footprint.levels; i++) {
        const unsigned level = footprint.level + i;
        const struct fetch first = {.level = (uint8_t)level, .fragment = (uint8_t)fragment.number};
        struct visit visit = {drawing, texture, &footprint, layouts[level], first, fetches};
        samples[i] =
            footprint.probes > 1 ? filter_probes(&visit) : filter_probe(&visit, footprint.at);
    }
    struct color color = mix(samples, footprint.level_weight);
    for (unsigned c = 0; c < CHANNELS; c++)
        color.channel[c] = widen(2 * color.channel[c]);
    return color;
}
