/* A stamp's journey. Past the texture units its fragments are independent. */
#include "tests/reference/model/model.h"

static void shade(const struct drawing *drawing, struct fragment fragment,
                  const struct textured *textured)
{
    const struct card_registers *registers = drawing->registers;
    struct fragment_colors colors = {0};
    model_interpolate(&colors, drawing, fragment);
    memcpy(colors.texture, textured->color, sizeof colors.texture);

    struct color color = model_combine(registers, &colors);
    color.channel[ALPHA] = times(color.channel[ALPHA], model_coverage(drawing, fragment));

    const struct alpha_control alpha = registers->pixel.alpha;
    if (alpha.test && !passes(alpha.compare, to_byte(color.channel[ALPHA]), alpha.reference))
        return;
    if (!model_tests_early(drawing) &&
        !model_test_depth_stencil(drawing, fragment, textured->depth))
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
    struct textured textured[STAMP_PIXELS] = {0};
    unsigned live = 0, kept = 0;
    FOR_EACH_BIT (number, covered) {
        const struct fragment fragment = fragment_of(x, y, (unsigned)number);
        if (!model_in_shape(drawing, fragment))
            continue;
        drawing->generator->counters[COUNTER_FRAGMENTS]++;
        textured[number].depth = model_depth(drawing, fragment);
        if (is_image_of(drawing, IMAGE_STENCIL))
            write_stencil(drawing, fragment);
        else if (!model_tests_early(drawing) ||
                 model_test_depth_stencil(drawing, fragment, textured[number].depth))
            live |= 1U << number;
    }
    if (!live)
        return;

    struct fetches fetches[CARD_SAMPLERS];
    for (unsigned number = 0; number < CARD_SAMPLERS; number++)
        fetches[number].texels = fetches[number].count = 0;
    model_texture_stamp(drawing, x, y, live, textured, fetches);
    FOR_EACH_BIT (number, live) {
        kept += !textured[number].discarded;
        if (!textured[number].discarded)
            shade(drawing, fragment_of(x, y, (unsigned)number), &textured[number]);
    }
    if (!drawing->card->options.skip_model)
        model_keep_time(drawing, fetches, (unsigned)__builtin_popcount(live), kept);
}
