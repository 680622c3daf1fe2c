/* The image engines' tests: alpha, stencil and depth. */
#include "hw/raster/run.h"

void SIMD(test_alpha)(struct run *run, const struct colors *colors)
{
    const struct alpha_control test = run->state->pixel.alpha;
    for (unsigned i = 0; i < run->count; i++) {
        unsigned passed = 0;
        FOR_EACH_PART (part) {
            vi alpha = (vi)narrow_channels(colors[i * PARTS + part].ag) >> 16;
            passed |= bits_of(compare_i(test.compare, alpha, splat_i(test.reference)))
                      << part * LANES;
        }
        run->live[i] &= (uint16_t)passed;
    }
}

INLINE vi stencil_after(enum card_stencil operation, vi stencil, int32_t reference)
{
    switch (operation) {
    case STENCIL_KEEP:
        return stencil;
    case STENCIL_ZERO:
        return splat_i(0);
    case STENCIL_REPLACE:
        return splat_i(reference);
    case STENCIL_INCREMENT:
        return min_i(stencil + 1, splat_i(0xff));
    case STENCIL_DECREMENT:
        return max_i(stencil - 1, splat_i(0));
    case STENCIL_INVERT:
        return ~stencil;
    case STENCIL_INCREMENT_WRAP:
        return stencil + 1;
    default:
        return stencil - 1;
    }
}

/* Returns the live lanes that pass the stencil test, and updates the stencil bits of `word`. */
INLINE vmask test_stencil(const struct pixel_registers *pixel, vi *word, vmask live,
                          vmask depth_passes)
{
    const struct stencil_control control = pixel->stencil;
    const struct stencil_values values = pixel->stencil_values;
    const int32_t read_mask = values.read_mask, write_mask = values.write_mask;
    vi stencil = (vi)((vu)*word >> STENCIL_SHIFT);
    vmask passes =
        compare_i(control.compare, splat_i(values.reference & read_mask), stencil & read_mask);
    vi next = select_i(depth_passes, stencil_after(control.on_pass, stencil, values.reference),
                       stencil_after(control.on_depth_fail, stencil, values.reference));
    next = select_i(passes, next, stencil_after(control.on_fail, stencil, values.reference));
    vi change = (vi)((vu)((next ^ stencil) & write_mask) << STENCIL_SHIFT);
    *word = select_i(live, *word ^ change, *word);
    return live & passes;
}

/* With `plain`, there is a depth test, no stencil test, and depth comes from the plane. */
INLINE void test_stamps(struct run *run, bool plain, enum card_compare compare)
{
    const struct pixel_registers pixel = run->state->pixel;
    const bool from_image = !plain && is_image_of(run, IMAGE_DEPTH);
    const bool writes_depth = pixel.depth.test && pixel.depth.write;
    uint32_t *const buffer = run->state->targets.depth_stencil;
    for (unsigned i = 0, count = run->count; i < count; i++) {
        const struct stamp *stamp = &run->stamps[i];
        uint32_t pixels[STAMP_PIXELS];
        unsigned passed = 0;
        if (from_image)
            image_fetch(stamp->setup->image, stamp->x, stamp->y, pixels);
        FOR_EACH_PART (part) {
            vi *place = (vi *)(buffer + stamp->index) + part, word = *place;
            vf z = evaluate(&stamp->setup->depth, 0, positions_of(stamp, part));
            vi depth = from_image ? load_i(pixels + (size_t)part * LANES) & CARD_MAX_DEPTH
                                  : round_to_int(clamp_f(z, 0, CARD_MAX_DEPTH));
            if (!plain && run->state->replaces_depth)
                depth = run->depth[i * PARTS + part];
            vmask live = mask_of(part_bits(run->live[i], part));
            vmask passes = compare_i(compare, depth, word & CARD_MAX_DEPTH);
            if (!plain && pixel.stencil.test)
                live = test_stencil(&pixel, &word, live, passes);
            live &= passes;
            if (writes_depth)
                word = select_i(live, (word & ~CARD_MAX_DEPTH) | depth, word);
            if (writes_depth || !plain)
                *place = word;
            passed |= bits_of(live) << part * LANES;
        }
        run->live[i] = (uint16_t)passed;
    }
}

void SIMD(test_depth_stencil)(struct run *run)
{
    const struct pixel_registers *pixel = &run->state->pixel;
    enum card_compare compare = pixel->depth.test ? pixel->depth.compare : COMPARE_ALWAYS;
    bool plain =
        !pixel->stencil.test && run->kind != PRIMITIVE_IMAGE && !run->state->replaces_depth;
    if (plain && compare == COMPARE_LESS)
        test_stamps(run, true, COMPARE_LESS);
    else if (plain && compare == COMPARE_LEQUAL)
        test_stamps(run, true, COMPARE_LEQUAL);
    else if (pixel->depth.test || pixel->stencil.test)
        test_stamps(run, false, compare);
}
