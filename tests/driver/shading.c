/* Texture environments, colour sum and fog, against the equations of OpenGL 1.5, 3.8.13 to 3.10. */
#include <math.h>

#include "tests/driver/bench.h"
#include "tests/hw/random.h"

enum { ALPHA = 3, CHANNELS, ROUNDS = 400 };

static const unsigned SHIFT[CHANNELS] = {16, 8, 0, 24};

/* What an argument can read, by enum drv_source; and what comes in after the last unit. */
struct fragment {
    double source[DRV_TEXTURE0 + CARD_TEXTURE_UNITS][CHANNELS];
    double secondary[CHANNELS], distance;
};

static void unpack(double color[CHANNELS], uint32_t word)
{
    for (unsigned c = 0; c < CHANNELS; c++)
        color[c] = (word >> SHIFT[c] & 0xff) / 255.0;
}

static double limited(double x)
{
    return fmin(fmax(x, 0), 1);
}

/* Tables 3.22 and 3.23. */
static double classic(const struct drv_environment *unit, const struct fragment *fragment,
                      const double texel[CHANNELS], unsigned c)
{
    const double before = fragment->source[DRV_PREVIOUS][c],
                 constant = fragment->source[DRV_CONSTANT][c];
    const bool lacks = c == ALPHA ? unit->format == DRV_LUMINANCE || unit->format == DRV_RGB
                                  : unit->format == DRV_ALPHA;
    const bool only_scales = c == ALPHA && unit->format != DRV_INTENSITY;
    if (lacks)
        return before;
    if (unit->mode == DRV_ENV_REPLACE)
        return texel[c];
    if (unit->mode == DRV_ENV_DECAL)
        return c == ALPHA ? before : before * (1 - texel[ALPHA]) + texel[c] * texel[ALPHA];
    if (unit->mode == DRV_ENV_MODULATE || only_scales)
        return before * texel[c];
    return unit->mode == DRV_ENV_ADD ? before + texel[c]
                                     : before * (1 - texel[c]) + constant * texel[c];
}

static double argument(const struct drv_combine *combine, unsigned i,
                       const struct fragment *fragment, unsigned c)
{
    const struct drv_argument from = combine->argument[i];
    const double value = fragment->source[from.source][from.alpha ? ALPHA : c];
    return from.invert ? 1 - value : value;
}

/* Table 3.24, and NV_texture_env_combine4. */
static double combined(const struct drv_environment *unit, const struct fragment *fragment,
                       unsigned c)
{
    const bool is_rgb = c != ALPHA || unit->rgb.function == DRV_DOT3_RGBA;
    const struct drv_combine *combine = is_rgb ? &unit->rgb : &unit->alpha;
    double a[4], dot = 0;
    for (unsigned i = 0; i < 4; i++)
        a[i] = argument(combine, i, fragment, c);
    for (unsigned i = 0; i < ALPHA; i++)
        dot += 4 * (argument(combine, 0, fragment, i) - 0.5) *
               (argument(combine, 1, fragment, i) - 0.5);
    const double results[] = {[DRV_REPLACE] = a[0],
                              [DRV_MODULATE] = a[0] * a[1],
                              [DRV_ADD] = a[0] + a[1],
                              [DRV_ADD_SIGNED] = a[0] + a[1] - 0.5,
                              [DRV_INTERPOLATE] = a[0] * a[2] + a[1] * (1 - a[2]),
                              [DRV_SUBTRACT] = a[0] - a[1],
                              [DRV_DOT3_RGB] = dot,
                              [DRV_DOT3_RGBA] = dot,
                              [DRV_ADD_PRODUCTS] = a[0] * a[1] + a[2] * a[3],
                              [DRV_ADD_PRODUCTS_SIGNED] = a[0] * a[1] + a[2] * a[3] - 0.5};
    return results[combine->function] * combine->scale;
}

static double fog_factor(const struct fog_registers *fog, double distance)
{
    const double depth = fog->density * distance;
    const double factors[FOG_COUNT] = {1, (fog->end - distance) / (fog->end - fog->start),
                                       exp(-depth), exp(-depth * depth)};
    return limited(factors[fog->mode]);
}

/* Leaves the fragment's colour in DRV_PREVIOUS. */
static void shade(const struct drv_shading *shading, struct fragment *fragment)
{
    double *color = fragment->source[DRV_PREVIOUS], next[CHANNELS], fog[CHANNELS];
    memcpy(color, fragment->source[DRV_PRIMARY], sizeof next);
    for (unsigned i = 0; i < CARD_TEXTURE_UNITS; i++) {
        const struct drv_environment *unit = &shading->unit[i];
        if (unit->mode == DRV_ENV_OFF)
            continue;
        unpack(fragment->source[DRV_CONSTANT], unit->color);
        for (unsigned c = 0; c < CHANNELS; c++)
            next[c] = limited(unit->mode == DRV_ENV_COMBINE
                                  ? combined(unit, fragment, c)
                                  : classic(unit, fragment, fragment->source[DRV_TEXTURE0 + i], c));
        memcpy(color, next, sizeof next);
    }
    const double factor = fog_factor(&shading->fog, fragment->distance);
    unpack(fog, shading->fog.color);
    for (unsigned c = 0; c < ALPHA; c++) {
        double sum = limited(color[c] + (shading->color_sum ? fragment->secondary[c] : 0));
        color[c] = factor * sum + (1 - factor) * fog[c];
    }
}

/* A random texel, as the filter gives one of this format. */
static uint32_t choose_texel(enum drv_base_format format)
{
    const uint32_t word = random_word(), alpha = word & 0xff000000, grey = (word & 0xff) * 0x010101;
    const uint32_t texels[] = {[DRV_ALPHA] = alpha,
                               [DRV_LUMINANCE] = 0xff000000 | grey,
                               [DRV_LUMINANCE_ALPHA] = alpha | grey,
                               [DRV_INTENSITY] = grey << 24 | grey,
                               [DRV_RGB] = 0xff000000 | word,
                               [DRV_RGBA] = word};
    return texels[format];
}

static struct drv_combine choose_combine(bool is_alpha, unsigned scale)
{
    struct drv_combine combine = {.scale = scale};
    do
        combine.function = random_below(DRV_ADD_PRODUCTS_SIGNED + 1);
    while (is_alpha && (combine.function == DRV_DOT3_RGB || combine.function == DRV_DOT3_RGBA));
    for (unsigned i = 0; i < 4; i++)
        combine.argument[i] = (struct drv_argument){
            one_in(4) ? DRV_PREVIOUS : random_below(DRV_TEXTURE0 + CARD_TEXTURE_UNITS), one_in(3),
            one_in(2)};
    return combine;
}

/* A scale magnifies the rounding of the units before, so it is used only by a unit on its own. */
static struct drv_environment choose_environment(enum drv_environment_mode mode, bool alone)
{
    /* DECAL is defined for RGB and RGBA only. */
    return (struct drv_environment){
        mode, random_int(mode == DRV_ENV_DECAL ? DRV_RGB : DRV_ALPHA, DRV_RGBA), random_word(),
        choose_combine(false, 1U << random_below(alone ? 3 : 1)),
        choose_combine(true, 1U << random_below(alone ? 3 : 1))};
}

static void set_attribute(struct bench bench, enum card_attribute attribute, double *value,
                          size_t count)
{
    float floats[CHANNELS] = {0};
    random_floats(floats, count, 0, 1);
    for (size_t i = 0; i < count; i++)
        value[i] = floats[i];
    drv_set_current(bench.drv, attribute, floats);
}

/* `tolerance` is in steps of the framebuffer; rounding to it takes half of one. */
static void check_many(void (*choose)(struct drv_shading *, int), int index, double tolerance)
{
    struct bench bench = bench_open("combiner.stages=4");
    struct drv_texture *textures[CARD_TEXTURE_UNITS];
    uint32_t *texels[CARD_TEXTURE_UNITS];
    for (unsigned i = 0; i < CARD_TEXTURE_UNITS; i++) {
        textures[i] = bench_texture(bench, 1, 1, 0, &texels[i]);
        bench_bind(bench, i, textures[i]);
    }
    drv_set_geometry(bench.drv, &(struct geometry_registers){.control.fog_from_attribute = 1});
    random_seed((unsigned)index);
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct drv_shading shading = {0};
        struct fragment fragment = {0};
        choose(&shading, index);
        for (unsigned i = 0; i < CARD_TEXTURE_UNITS; i++) {
            *texels[i] = choose_texel(shading.unit[i].mode ? shading.unit[i].format : DRV_RGBA);
            unpack(fragment.source[DRV_TEXTURE0 + i], *texels[i]);
            drv_texture_update(bench.drv, textures[i], 0, 0, &(struct drv_box){.size = {1, 1, 1}});
        }
        set_attribute(bench, ATTRIBUTE_COLOR, fragment.source[DRV_PRIMARY], CHANNELS);
        set_attribute(bench, ATTRIBUTE_SECONDARY, fragment.secondary, CHANNELS);
        set_attribute(bench, ATTRIBUTE_FOG, &fragment.distance, 1);
        drv_set_shading(bench.drv, &shading);
        ck_assert_int_eq(bench_fill(bench), DRV_DONE);

        shade(&shading, &fragment);
        const uint32_t pixel = bench_pixel(bench, 2, 2);
        for (unsigned c = 0; c < CHANNELS; c++) {
            const double wanted = 255 * fragment.source[DRV_PREVIOUS][c];
            if (fabs((pixel >> SHIFT[c] & 0xff) - wanted) > tolerance)
                ck_abort_msg("round %u: channel %u of %#x should be %.2f", round, c, pixel, wanted);
        }
    }
    bench_close(bench);
}

static void one_unit(struct drv_shading *shading, int mode)
{
    shading->unit[random_below(CARD_TEXTURE_UNITS)] = choose_environment(mode, true);
}

TEST_EACH(each_mode_follows_its_equation, DRV_ENV_COMBINE + 1)
{
    check_many(one_unit, _i, _i == DRV_ENV_COMBINE ? 1.5 : 0.65);
}

static void whole_chain(struct drv_shading *shading, int fog)
{
    for (unsigned i = 0; i < CARD_TEXTURE_UNITS; i++) {
        enum drv_environment_mode mode =
            one_in(2) ? DRV_ENV_COMBINE : random_below(DRV_ENV_COMBINE);
        shading->unit[i] = choose_environment(one_in(2) ? mode : DRV_ENV_OFF, false);
    }
    shading->color_sum = one_in(2);
    shading->fog = (struct fog_registers){(uint32_t)fog, 0.1F, 0.9F, random_float(0, 5),
                                          random_below(1 << 24)};
}

TEST_EACH(units_chain_into_the_colour_sum_and_fog, FOG_COUNT)
{
    check_many(whole_chain, _i, 1);
}
