/* The image engines: stencil and depth tests, blending, logic and masks. OpenGL 1.5, 4.1. */
#include "tests/reference/model/model.h"

uint32_t *model_pixel(struct card *card, uint32_t surface, int32_t x, int32_t y)
{
    const struct surface *found = &card->surfaces[surface];
    return surface ? &found->words[pixel_index(found->pages_across, (uint32_t)x, (uint32_t)y)]
                   : NULL;
}

void model_write_bits(uint32_t *pixel, uint32_t value, uint32_t mask)
{
    if (pixel)
        *pixel = (*pixel & ~mask) | (value & mask);
}

bool model_tests_early(const struct drawing *drawing)
{
    const struct pixel_registers *pixel = &drawing->registers->pixel;
    bool may_discard = (pixel->alpha.test && pixel->alpha.compare != COMPARE_ALWAYS) ||
                       model_has_operation(drawing->registers, SHADER_CULL);
    bool may_write = drawing->registers->target.depth_stencil &&
                     (pixel->stencil.test || (pixel->depth.test && pixel->depth.write));
    return drawing->card->rom.value[KEY_RASTER_EARLY_Z] && !(may_discard && may_write) &&
           !model_has_operation(drawing->registers, SHADER_DOT_DEPTH);
}

static uint32_t stencil_after(enum card_stencil operation, uint32_t stencil, uint32_t reference)
{
    const uint32_t after[STENCIL_COUNT] = {[STENCIL_KEEP] = stencil,
                                           [STENCIL_ZERO] = 0,
                                           [STENCIL_REPLACE] = reference,
                                           [STENCIL_INCREMENT] = stencil + (stencil < 255),
                                           [STENCIL_DECREMENT] = stencil - (stencil > 0),
                                           [STENCIL_INVERT] = 255 - stencil,
                                           [STENCIL_INCREMENT_WRAP] = (stencil + 1) % 256,
                                           [STENCIL_DECREMENT_WRAP] = (stencil + 255) % 256};
    return after[operation];
}

bool model_test_depth_stencil(const struct drawing *drawing, struct fragment fragment,
                              uint32_t depth)
{
    const struct pixel_registers *pixel = &drawing->registers->pixel;
    uint32_t *word = model_pixel(drawing->card, drawing->registers->target.depth_stencil,
                                 fragment.x, fragment.y);
    if (!word)
        return true;
    const uint32_t stencil = *word >> STENCIL_SHIFT;
    bool passed = !pixel->depth.test || passes(pixel->depth.compare, depth, *word & CARD_MAX_DEPTH);

    if (pixel->stencil.test) {
        const struct stencil_control control = pixel->stencil;
        const struct stencil_values values = pixel->stencil_values;
        enum card_stencil operation = passed ? control.on_pass : control.on_depth_fail;
        if (!passes(control.compare, values.reference & values.read_mask,
                    stencil & values.read_mask)) {
            operation = control.on_fail;
            passed = false;
        }
        model_write_bits(word, stencil_after(operation, stencil, values.reference) << STENCIL_SHIFT,
                         (uint32_t)values.write_mask << STENCIL_SHIFT);
    }
    if (passed && pixel->depth.test && pixel->depth.write)
        model_write_bits(word, depth, CARD_MAX_DEPTH);
    return passed;
}

struct blend_inputs {
    struct color source, destination, constant;
};

static int32_t blend_factor(enum card_factor factor, const struct blend_inputs *in, unsigned c)
{
    const int32_t *source = in->source.channel, *destination = in->destination.channel;
    const int32_t even[FACTOR_COUNT] = {
        [FACTOR_ZERO] = 0,
        [FACTOR_SRC_COLOR] = source[c],
        [FACTOR_SRC_ALPHA] = source[ALPHA],
        [FACTOR_DST_ALPHA] = destination[ALPHA],
        [FACTOR_DST_COLOR] = destination[c],
        [FACTOR_CONSTANT_COLOR] = in->constant.channel[c],
        [FACTOR_CONSTANT_ALPHA] = in->constant.channel[ALPHA],
        [FACTOR_SRC_ALPHA_SATURATE] =
            c == ALPHA ? ONE : min_int(source[ALPHA], ONE - destination[ALPHA])};
    return factor % 2 ? ONE - even[factor - 1] : even[factor];
}

static int32_t blend(struct blend_control control, const struct blend_inputs *in, unsigned c)
{
    const int32_t source = in->source.channel[c], destination = in->destination.channel[c];
    int32_t s =
        times(source, blend_factor(c == ALPHA ? control.src_alpha : control.src_rgb, in, c));
    int32_t d =
        times(destination, blend_factor(c == ALPHA ? control.dst_alpha : control.dst_rgb, in, c));
    const int32_t result[EQUATION_COUNT] = {s + d, s - d, d - s, min_int(source, destination),
                                            max_int(source, destination)};
    return clamp_int(result[control.equation], 0, ONE);
}

static uint32_t apply_logic(unsigned table, uint32_t source, uint32_t destination)
{
    uint32_t result = 0;
    for (unsigned bit = 0; bit < 32; bit++) {
        unsigned row = 2 * (~source >> bit & 1) + (~destination >> bit & 1);
        result |= (table >> row & 1) << bit;
    }
    return result;
}

void model_write_color(const struct drawing *drawing, struct fragment fragment, struct color color)
{
    const struct pixel_registers *pixel = &drawing->registers->pixel;
    const struct target_registers *target = &drawing->registers->target;
    const uint32_t forced_alpha = target->opaque ? ALPHA_BITS : 0;
    const bool blends = pixel->blend.blend && !pixel->blend.logic;
    for (unsigned i = 0; i < 2; i++) {
        uint32_t *old = model_pixel(drawing->card, target->color[i], fragment.x, fragment.y);
        if (!old)
            continue;
        struct blend_inputs in = {color, unpack(*old | forced_alpha), unpack(pixel->blend_color)};
        uint32_t word = 0;
        for (unsigned c = 0; c < CHANNELS; c++)
            word |= to_byte(blends ? blend(pixel->blend, &in, c) : color.channel[c])
                    << CHANNEL_SHIFT[c];
        if (pixel->blend.logic)
            word = apply_logic(pixel->blend.logic_op, word, *old);
        model_write_bits(old, word | forced_alpha, pixel->color_mask);
    }
}
