/* What the plain and the general filter share. A run is planned as a list of visits, each of one
 * stamp to one mip level. A filter samples each visit in turn, and the sample is mixed into the
 * colours of the fragments that read that level. Until the last step, a channel has 8 bits and 7
 * of fraction. */
#pragma once

#include "hw/texture/coordinates.h"
#include "hw/texture/taps.h"

enum { MOST_LEVELS = CARD_CLIPMAP_LEVELS };
_Static_assert(MOST_LEVELS + MOST_PROBES <= 32, "a stamp's needs are one word");

struct visit {
    uint8_t stamp, level;
};

struct plan {
    struct run *run;
    const struct lookup *lookup;
    bool watched;
    const struct sampler *sampler;
    struct unit_traffic *traffic;
    struct colors *colors;
    uint64_t *reads;            /* the texture's, by level */
    uint8_t probes[RUN_STAMPS]; /* the most that any of a stamp's fragments takes */
    unsigned count;
    struct visit visits[RUN_STAMPS * MOST_LEVELS + 2];
    vi levels[RUN_STAMPS][PARTS]; /* for each live fragment, a bit for each level that it reads */
    struct coordinates coordinates[RUN_STAMPS][PARTS];
};

/* `needs` has, for each fragment, a bit for each level that it reads; and above those, the
 * bit for its number of probes. */
INLINE void list_visits(struct plan *plan, const vi *needs, unsigned stamps)
{
    struct visit *next = plan->visits;
    uint32_t stamp_needs[RUN_STAMPS];
    if (!plan->sampler->needs_lod) {
        for (unsigned i = 0; i < RUN_STAMPS; i++)
            next[i] = (struct visit){(uint8_t)i, 0};
        memset(plan->probes, 1, sizeof plan->probes);
        plan->count = stamps;
        return;
    }
    reduce_each(stamp_needs, needs, stamps, OR_OF_LANES);
    for (unsigned i = 0; i < stamps; i++) {
        plan->probes[i] = (uint8_t)(32 - MOST_LEVELS - __builtin_clz(stamp_needs[i]));
        /* Most stamps read one or two levels, so that is how many are listed with no branch. */
        uint32_t levels = stamp_needs[i] & ((1 << MOST_LEVELS) - 1);
        do {
            FOR_UNROLLED (unsigned j = 0; j < 2; j++) {
                *next = (struct visit){(uint8_t)i, (uint8_t)__builtin_ctz(levels | 1U << 31)};
                next += levels != 0;
                levels &= levels - 1;
            }
        } while (levels);
    }
    plan->count = (unsigned)(next - plan->visits);
}

INLINE void plan_run(struct plan *restrict plan, struct run *run, const struct lookup *lookup,
                     enum sampler_class class)
{
    const struct sampler *restrict sampler = plan->sampler = run->state->sampler[lookup->sampler];
    vi needs[RUN_STAMPS];
    const unsigned count = run->count, unit = lookup->sampler;
    const uint16_t *const live_bits = lookup->live;
    plan->run = run;
    plan->lookup = lookup;
    plan->traffic = &run->traffic[lookup->sampler];
    plan->colors = lookup->colors;
    plan->reads = counters_of_tag(run->generator, sampler->tag)->reads;
    for (unsigned i = 0; i < count; i++) {
        const struct stamp *stamp = &run->stamps[i];
        vi all = splat_i(1 << MOST_LEVELS);
        FOR_EACH_PART (part) {
            struct coordinates *at = &plan->coordinates[i][part];
            find_coordinates(at, NULL, sampler,
                             class == SAMPLER_GENERAL ? homogeneous_of(run, lookup, i, part)
                                                      : interpolated(stamp, unit, part),
                             class);
            FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
                if (class != SAMPLER_GENERAL)
                    at->wrapped[axis] =
                        wrap_coordinate(at->at[axis], sampler->wrap[axis], sampler->extent[axis]);
            const vmask live = mask_of(part_bits(live_bits[i], part));
            all |= plan->levels[i][part] =
                select_i(live, levels_read(sampler, at->position), splat_i(0));
            if (may_probe(class))
                all |= select_i(live, (vi)((vu)splat_i(1 << (MOST_LEVELS - 1)) << (vu)at->probes),
                                splat_i(0));
        }
        needs[i] = all;
    }
    list_visits(plan, needs, count);
}

/* The fragments that take part in a visit. */
INLINE vmask visitors(const struct plan *plan, struct visit visit, unsigned part)
{
    return ~equal_i(plan->levels[visit.stamp][part] & 1 << visit.level, splat_i(0));
}

INLINE uint32_t level_flag(struct visit visit)
{
    return visit.level % 2 * ODD_LEVEL;
}

INLINE unsigned count_lanes(vmask mask)
{
    return count_bits(bits_of(mask));
}

/* A clipmap's windows count as its first stored level, whose layers they are. */
INLINE void count_reads(const struct plan *plan, struct visit visit, unsigned texels, bool plain)
{
    plan->reads[plain ? visit.level : max_int(visit.level - plan->sampler->clip.levels, 0)] +=
        texels;
    plan->run->texels[visit.stamp] += texels;
}

INLINE vh mix_bytes(vuh a, vuh b, vuh weight)
{
    return (vh)((a * (WEIGHT_ONE - weight) + b * weight) >> 1);
}

/* Mixes two vectors of 0xAARRGGBB. */
INLINE struct colors mix_texels(vi a, vi b, vi weight)
{
    vuh both = (vuh)both_halves(weight);
    return (struct colors){mix_bytes((vuh)a & 0xff, (vuh)b & 0xff, both),
                           mix_bytes((vuh)a >> 8, (vuh)b >> 8, both)};
}

INLINE struct colors mix(struct colors a, struct colors b, vi weight)
{
    vh fraction = both_halves(weight << (15 - WEIGHT_BITS));
    return (struct colors){a.rb + multiply_fraction(b.rb - a.rb, fraction),
                           a.ag + multiply_fraction(b.ag - a.ag, fraction)};
}

/* Adds a probe's share to the mean. The shares are rounded, so their sum may be a little over. */
INLINE struct colors add_probe(struct colors sum, struct colors sample, vi probes, vmask active)
{
    const vh white = splat_h(255 << 7);
    const vmask alone = active & equal_i(probes, splat_i(1));
    vh share =
        both_halves(select_i(active, round_to_int(INT16_MAX / to_float(probes)), splat_i(0)));
    return (struct colors){
        select_h(alone, sample.rb, min_h(sum.rb + multiply_fraction(sample.rb, share), white)),
        select_h(alone, sample.ag, min_h(sum.ag + multiply_fraction(sample.ag, share), white))};
}

/* A fragment's first level gives its colour, and its second is mixed in. */
INLINE void take_sample(const struct plan *plan, struct visit visit, unsigned part,
                        struct colors sample)
{
    struct colors *color = &plan->colors[visit.stamp * PARTS + part];
    if (plan->sampler->levels > 1) {
        vi earlier = plan->levels[visit.stamp][part] & ((1 << visit.level) - 1);
        vi position = plan->coordinates[visit.stamp][part].position;
        vi weight = select_i(visitors(plan, visit, part), position & (WEIGHT_ONE - 1), splat_i(0));
        struct colors mixed = mix(*color, sample, weight);
        vmask first = equal_i(earlier, splat_i(0));
        sample = (struct colors){select_h(first, sample.rb, mixed.rb),
                                 select_h(first, sample.ag, mixed.ag)};
    }
    *color = sample;
}

/* Brings the colours to the combiners' scale. */
INLINE void finish_run(const struct plan *plan)
{
    for (struct colors *color = plan->colors, *end = color + plan->run->count * PARTS; color < end;
         color++)
        *color = (struct colors){widen_channels((vuh)color->rb << 1),
                                 widen_channels((vuh)color->ag << 1)};
}
