/* Detail and sharpening, after SGIS_detail_texture and SGIS_sharpen_texture: a magnified fragment
 * takes a second sample, from the detail texture or from the next level, and mixes it in. */
#include "hw/texture/coordinates.h"
#include "hw/texture/curve.h"
#include "hw/texture/samples.h"

/* What the first sample leaves to do. */
struct second_sample {
    uint16_t magnified[RUN_STAMPS];
    vf strength[RUN_VECTORS]; /* the curve's F */
    struct homogeneous at[RUN_VECTORS];
    struct colors colors[RUN_VECTORS];
};

static void aim(struct second_sample *second, const struct run *run, const struct lookup *first,
                const struct unit_program *unit)
{
    const float points_per_step = 4.0F / WEIGHT_ONE;
    for (unsigned i = 0; i < run->count; i++) {
        unsigned magnified = 0;
        FOR_EACH_PART (part) {
            struct coordinates at;
            struct lod_details details;
            find_coordinates(&at, &details, run->state->sampler[first->sampler],
                             homogeneous_of(run, first, i, part), SAMPLER_GENERAL);
            magnified |= bits_of(less_i(at.position, splat_i(0))) << part * LANES;
            second->strength[i * PARTS + part] =
                curve_at(unit->refine_curve, to_float(WEIGHT_ONE - details.lod) * points_per_step);
            second->at[i * PARTS + part] = (struct homogeneous){
                .value = {at.at[0] * unit->refine_scale[0], at.at[1] * unit->refine_scale[1],
                          at.at[2], splat_f(1)}};
        }
        second->magnified[i] = (uint16_t)(magnified & first->live[i]);
    }
}

INLINE vf refine_channel(enum card_refine mode, vf first, vf second, vf strength)
{
    if (mode == REFINE_SHARPEN)
        return first + strength * (first - second);
    const vf detail = strength * (2 * second - 1);
    return mode == REFINE_DETAIL_ADD ? first + detail : first * (1 + detail);
}

void SIMD(refine)(struct run *run, const struct lookup *first, const struct unit_program *unit)
{
    const struct refine_control control = unit->refine;
    struct second_sample second;
    aim(&second, run, first, unit);
    SIMD(filter_general)
    (run, &(struct lookup){CARD_TEXTURE_UNITS + first->sampler, second.magnified, second.at,
                           second.colors});
    for (unsigned i = 0; i < run->count * PARTS; i++) {
        const unsigned magnified = part_bits(second.magnified[i / PARTS], i % PARTS);
        if (!magnified)
            continue;
        struct sample sample = sample_of(first->colors[i]), other = sample_of(second.colors[i]);
        FOR_UNROLLED (unsigned c = 0; c < 4; c++) {
            const bool kept = c == ALPHA ? control.keep_alpha : control.keep_rgb;
            vf refined = refine_channel(control.mode, sample.channel[c], other.channel[c],
                                        second.strength[i]);
            sample.channel[c] = select_f(mask_of(kept ? 0 : magnified), refined, sample.channel[c]);
        }
        first->colors[i] = colors_of(sample, 0);
    }
}
