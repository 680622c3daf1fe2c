/* The filter for the plain sampler classes: ordinary 2D textures, which are most of the work.
 * It gives the same results as the general filter would.
 *
 * Visits go a few at a time through two loops, one to locate their texels and one to fetch and
 * weigh them. Each step waits long for the one before, and a processor overlaps more of them in
 * two short loops than in one long one. */
#include "hw/texture/footprint.h"
#include "hw/texture/texels.h"
#include "hw/texture/visits.h"
#include "hw/texture/window.h"

enum { VISITS_AT_ONCE = 16 };

struct located {
    struct axis_taps axes[PARTS][2];
    struct window window;
};

INLINE unsigned taps_a_side(enum sampler_class class)
{
    return class == SAMPLER_PLAIN_LINEAR ? 2 : 1;
}

INLINE void find_addresses(vi addresses[4], const struct sampler *sampler,
                           const struct sampler_level *level, const struct axis_taps axes[2],
                           unsigned side)
{
    struct tap_offsets x = offsets_of(&axes[0], sampler, &level->layout, 0, true);
    struct tap_offsets y = offsets_of(&axes[1], sampler, &level->layout, 1, true);
    FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++)
        addresses[tap] = x.of[tap % 2] + y.of[tap / 2];
}

/* For a footprint that fits no window. */
INLINE uint32_t *append_scattered(uint32_t *to, const struct plan *plan, struct visit visit,
                                  const struct located *located, unsigned side)
{
    const struct sampler *sampler = plan->sampler;
    vi lines[4 * PARTS], addresses[4];
    FOR_EACH_PART (part) {
        find_addresses(addresses, sampler, &sampler->level[visit.level], located->axes[part], side);
        FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++)
            lines[tap * PARTS + part] =
                line_of(sampler, addresses[tap], visitors(plan, visit, part));
    }
    return append_distinct(to, lines, side * side, level_flag(visit));
}

INLINE bool may_pick(const struct sampler_level *level)
{
    return LANES == STAMP_PIXELS && level->line_is_block;
}

INLINE void locate(struct located *restrict located, const struct plan *plan, struct visit visit,
                   bool modelled, enum sampler_class class)
{
    const struct sampler_level *level = &plan->sampler->level[visit.level];
    vmask active[PARTS];
    unsigned fragments = 0;
    FOR_EACH_PART (part) {
        active[part] = visitors(plan, visit, part);
        fragments += count_lanes(active[part]);
        FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
            place_plain_taps(&located->axes[part][axis], &level->axis[axis],
                             plan->coordinates[visit.stamp][part].at[axis], class);
    }
    if (may_pick(level) || (modelled && level->lines_across))
        find_window(&located->window, level, located->axes, active, taps_a_side(class));
    else
        located->window.marked = 0;
    count_reads(plan, visit, fragments * taps_a_side(class) * taps_a_side(class));
}

INLINE void fetch(vi texels[4], const struct sampler *sampler, const struct sampler_level *level,
                  const struct located *located, unsigned part, unsigned side)
{
#if LANES == 16
    if (may_pick(level) && located->window.marked) {
        pick_texels(texels, &located->window, sampler->ram, level, located->axes[part], side);
        return;
    }
#endif
    find_addresses(texels, sampler, level, located->axes[part], side);
    FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++)
        texels[tap] = gather(sampler->ram, texels[tap]);
}

INLINE void weigh(const struct plan *plan, struct visit visit, const struct located *located,
                  unsigned side)
{
    const struct sampler *sampler = plan->sampler;
    FOR_EACH_PART (part) {
        const vi across = located->axes[part][0].weight, up = located->axes[part][1].weight;
        vi texel[4];
        fetch(texel, sampler, &sampler->level[visit.level], located, part, side);
        decode_colors(sampler->format.texel, texel, side * side);
        take_sample(plan, visit, part,
                    side == 1 ? mix_texels(texel[0], texel[0], splat_i(0))
                              : mix(mix_texels(texel[0], texel[1], across),
                                    mix_texels(texel[2], texel[3], across), up));
    }
}

INLINE void filter_run(struct run *run, unsigned unit, enum sampler_class class)
{
    const bool modelled = run->generator->modelled;
    const unsigned side = taps_a_side(class);
    struct plan plan;
    plan_run(&plan, run, unit, true);
    uint32_t *lookups = plan.traffic->lookups;
    for (unsigned first = 0; first < plan.count; first += VISITS_AT_ONCE) {
        const unsigned count = (unsigned)min_int(VISITS_AT_ONCE, (int)(plan.count - first));
        struct located located[VISITS_AT_ONCE];
        for (unsigned i = 0; i < count; i++)
            locate(&located[i], &plan, plan.visits[first + i], modelled, class);
        for (unsigned i = 0; i < count; i++) {
            const struct visit visit = plan.visits[first + i];
            if (modelled) {
                lookups = __builtin_expect(located[i].window.marked != 0, true)
                              ? append_window(lookups, &located[i].window, plan.sampler,
                                              &plan.sampler->level[visit.level], level_flag(visit))
                              : append_scattered(lookups, &plan, visit, &located[i], side);
                plan.traffic->end[visit.stamp] = (uint32_t)(lookups - plan.traffic->lookups);
            }
            weigh(&plan, visit, &located[i], side);
        }
    }
    finish_run(&plan);
}

void SIMD(filter_plain)(struct run *run, unsigned unit)
{
    if (run->state->sampler[unit]->class == SAMPLER_PLAIN_LINEAR)
        filter_run(run, unit, SAMPLER_PLAIN_LINEAR);
    else
        filter_run(run, unit, SAMPLER_PLAIN_NEAREST);
}
