/* The image engines' writes: blending, logic operations, masks and clears. */
#include "hw/pixel/clear.h"
#include "hw/raster/run.h"

struct blend_inputs {
    struct colors source, destination, constant;
};

INLINE struct colors blend_factor(enum card_factor factor, const struct blend_inputs *in)
{
    struct colors base;
    switch (factor & ~1U) {
    case FACTOR_ZERO:
        base = grey(splat_h(0));
        break;
    case FACTOR_SRC_COLOR:
        base = in->source;
        break;
    case FACTOR_SRC_ALPHA:
        base = grey(high_halves(in->source.ag));
        break;
    case FACTOR_DST_ALPHA:
        base = grey(high_halves(in->destination.ag));
        break;
    case FACTOR_DST_COLOR:
        base = in->destination;
        break;
    case FACTOR_CONSTANT_COLOR:
        base = in->constant;
        break;
    case FACTOR_CONSTANT_ALPHA:
        base = grey(high_halves(in->constant.ag));
        break;
    default:
        base = merge_alpha(grey(high_halves(min_h(in->source.ag, COLOR_ONE - in->destination.ag))),
                           grey(splat_h(COLOR_ONE)));
    }
    return factor & 1 ? (struct colors){COLOR_ONE - base.rb, COLOR_ONE - base.ag} : base;
}

INLINE struct colors blend_factors(enum card_factor rgb, enum card_factor alpha,
                                   const struct blend_inputs *in)
{
    struct colors factors = blend_factor(rgb, in);
    return rgb == alpha ? factors : merge_alpha(factors, blend_factor(alpha, in));
}

INLINE vh blend_channels(enum card_equation equation, vh source, vh source_factor, vh destination,
                         vh destination_factor)
{
    if (equation >= EQUATION_MIN)
        return equation == EQUATION_MIN ? min_h(source, destination) : max_h(source, destination);
    source = multiply_channels(source_factor, source);
    destination = multiply_channels(destination_factor, destination);
    if (equation == EQUATION_ADD)
        return min_h(source + destination, splat_h(COLOR_ONE));
    return max_h(equation == EQUATION_SUBTRACT ? source - destination : destination - source,
                 splat_h(0));
}

INLINE vi blend(struct blend_control control, const struct blend_inputs *in)
{
    struct colors s = blend_factors(control.src_rgb, control.src_alpha, in);
    struct colors d = blend_factors(control.dst_rgb, control.dst_alpha, in);
    return pack_colors((struct colors){
        blend_channels(control.equation, in->source.rb, s.rb, in->destination.rb, d.rb),
        blend_channels(control.equation, in->source.ag, s.ag, in->destination.ag, d.ag)});
}

INLINE vi apply_logic(unsigned table, vi source, vi destination)
{
    const vi none = {0};
    return (table & 1 ? source & destination : none) | (table & 2 ? source & ~destination : none) |
           (table & 4 ? ~source & destination : none) |
           (table & 8 ? ~(source | destination) : none);
}

INLINE vi masked(vi old, vi new, uint32_t bits)
{
    return old ^ ((old ^ new) & (int32_t)bits);
}

INLINE void write_stamps(const struct run *run, const struct colors *colors, uint32_t *buffer,
                         struct blend_control control)
{
    const struct fragment_state *state = run->state;
    const int32_t forced_alpha = (int32_t)state->targets.forced_alpha;
    const uint32_t color_mask = state->pixel.color_mask;
    const struct colors constant = unpack_colors(splat_i((int32_t)state->pixel.blend_color));
    for (unsigned i = 0, count = run->count; i < count; i++) {
        vi *place = (vi *)(buffer + run->stamps[i].index);
        FOR_EACH_PART (part) {
            vi old = place[part], word;
            struct blend_inputs in = {*colors++, unpack_colors(old | forced_alpha), constant};
            if (control.logic)
                word = apply_logic(control.logic_op, pack_colors(in.source), old);
            else
                word = control.blend ? blend(control, &in) : pack_colors(in.source);
            place[part] = select_i(mask_of(part_bits(run->live[i], part)),
                                   masked(old, word | forced_alpha, color_mask), old);
        }
    }
}

INLINE struct blend_control simple_blend(enum card_factor source, enum card_factor destination)
{
    return (struct blend_control){.blend = 1,
                                  .src_rgb = source,
                                  .src_alpha = source,
                                  .dst_rgb = destination,
                                  .dst_alpha = destination};
}

/* Writes with a constant control if that is the one in force, which leaves no choice in the loop.
 */
INLINE bool write_if(const struct run *run, const struct colors *colors, uint32_t *buffer,
                     struct blend_control wanted)
{
    struct blend_control control = run->state->pixel.blend;
    control.logic_op = 0;
    if (memcmp(&control, &wanted, sizeof control) != 0)
        return false;
    write_stamps(run, colors, buffer, wanted);
    return true;
}

void SIMD(write_colors)(struct run *run, const struct colors *colors)
{
    const struct blend_control control = run->state->pixel.blend;
    for (unsigned target = 0; target < 2 && run->state->pixel.color_mask; target++) {
        uint32_t *buffer = run->state->targets.color[target];
        if (!buffer)
            continue;
        if (!control.blend && !control.logic)
            write_stamps(run, colors, buffer, (struct blend_control){0});
        else if (!write_if(run, colors, buffer,
                           simple_blend(FACTOR_SRC_ALPHA, FACTOR_ONE_MINUS_SRC_ALPHA)))
            write_stamps(run, colors, buffer, control);
    }
}

void SIMD(write_stencil_image)(struct run *run)
{
    uint32_t *buffer = run->state->targets.depth_stencil;
    uint32_t bits = (uint32_t)run->state->pixel.stencil_values.write_mask << STENCIL_SHIFT;
    for (unsigned i = 0; buffer && i < run->count; i++) {
        const struct stamp *stamp = &run->stamps[i];
        uint32_t pixels[STAMP_PIXELS], *place = buffer + stamp->index;
        image_fetch(stamp->setup->image, stamp->x, stamp->y, pixels);
        FOR_EACH_BIT (pixel, run->live[i])
            place[pixel] = (place[pixel] & ~bits) | (pixels[pixel] << STENCIL_SHIFT & bits);
    }
}

INLINE void fill_stamp(vi *place, int32_t x, int32_t y, struct box box, vi word, uint32_t bits)
{
    FOR_EACH_PART (part) {
        vi column = lane_numbers(part) % STAMP_SIDE + x, row = lane_numbers(part) / STAMP_SIDE + y;
        vi outside = (column - box.left) | (box.right - 1 - column) | (row - box.bottom) |
                     (box.top - 1 - row);
        place[part] =
            select_i(less_i(outside, splat_i(0)), place[part], masked(place[part], word, bits));
    }
}

/* The box lies within one page, where a row of stamps is contiguous. */
static void fill(uint32_t *buffer, uint32_t pages_across, struct box box, uint32_t value,
                 uint32_t bits)
{
    if (!buffer || !bits)
        return;
    const int32_t left = box.left & -STAMP_SIDE;
    const bool whole_stamps = (box.left | box.bottom | box.right | box.top) % STAMP_SIDE == 0;
    const vi word = splat_i((int32_t)value);
    for (int32_t y = box.bottom & -STAMP_SIDE; y < box.top; y += STAMP_SIDE) {
        vi *place = (vi *)(buffer + pixel_index(pages_across, (uint32_t)left, (uint32_t)y));
        for (int32_t x = left; x < box.right; x += STAMP_SIDE, place += PARTS) {
            if (!whole_stamps)
                fill_stamp(place, x, y, box, word, bits);
            else
                FOR_EACH_PART (part)
                    place[part] = bits == UINT32_MAX ? word : masked(place[part], word, bits);
        }
    }
}

uint32_t SIMD(clear)(const struct clear *clear, struct box box)
{
    const struct targets *targets = &clear->targets;
    for (unsigned i = 0; i < 2; i++)
        fill(targets->color[i], targets->pages_across, box, clear->color, clear->color_mask);
    fill(targets->depth_stencil, targets->pages_across, box, clear->depth_stencil,
         clear->depth_stencil_mask);
    return (uint32_t)(((box.right - 1) / STAMP_SIDE - box.left / STAMP_SIDE + 1) *
                      ((box.top - 1) / STAMP_SIDE - box.bottom / STAMP_SIDE + 1));
}
