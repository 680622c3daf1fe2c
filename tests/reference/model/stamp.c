/* A stamp's journey. Its fragments are independent, but for the cache and clock that they share. */
#include "tests/reference/model/model.h"

static void shade(const struct drawing *drawing, struct fragment fragment, struct fetches *fetches)
{
    const struct card_registers *registers = drawing->registers;
    struct fragment_colors colors = {0};
    model_interpolate(&colors, drawing, fragment);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        if (registers->texture[unit].storage.format.levels)
            colors.texture[unit] = model_sample(drawing, unit, fragment, &fetches[unit]);

    struct color color = model_combine(registers, &colors);
    color.channel[ALPHA] = times(color.channel[ALPHA], model_coverage(drawing, fragment));

    const struct alpha_control alpha = registers->pixel.alpha;
    if (alpha.test && !passes(alpha.compare, to_byte(color.channel[ALPHA]), alpha.reference))
        return;
    if (!model_tests_early(drawing) && !model_test_depth_stencil(drawing, fragment))
        return;
    drawing->generator->counters[COUNTER_FRAGMENTS_PASSED]++;
    model_write_color(drawing, fragment, color);
}

static void write_stencil(const struct drawing *drawing, struct fragment fragment)
{
    const struct card_registers *registers = drawing->registers;
    model_write_bits(
        model_pixel(drawing->card, registers->target.depth_stencil, fragment.x, fragment.y),
        model_image_pixel(drawing, fragment) << STENCIL_SHIFT,
        (uint32_t)registers->pixel.stencil_values.write_mask << STENCIL_SHIFT);
}

void model_draw_stamp(const struct drawing *drawing, int32_t x, int32_t y, unsigned covered)
{
    struct fetches fetches[CARD_TEXTURE_UNITS];
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        fetches[unit].texels = fetches[unit].count = 0;

    unsigned shaded = 0;
    for (int number = 0; number < STAMP_PIXELS; number++) {
        struct fragment fragment = {x + number % STAMP_SIDE, y + number / STAMP_SIDE,
                                    (unsigned)number};
        if (!(covered >> number & 1) || !model_in_shape(drawing, fragment))
            continue;
        drawing->generator->counters[COUNTER_FRAGMENTS]++;
        if (is_image_of(drawing, IMAGE_STENCIL)) {
            write_stencil(drawing, fragment);
        } else if (!model_tests_early(drawing) || model_test_depth_stencil(drawing, fragment)) {
            shade(drawing, fragment, fetches);
            shaded++;
        }
    }
    if (shaded && !drawing->card->options.skip_model)
        model_keep_time(drawing, fetches, shaded);
}
