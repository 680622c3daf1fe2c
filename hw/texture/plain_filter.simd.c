/* The filter for the plain sampler classes: ordinary 2D textures, which are most of the work.
 * It gives the same results as the general filter would.
 *
 * Visits go a few at a time through each step in turn. A step waits long for the one before, and a
 * processor overlaps more of them in several short loops than in one long one. */
#include "hw/texture/footprint.h"
#include "hw/texture/texels.h"
#include "hw/texture/visits.h"
#include "hw/texture/window.h"

enum { VISITS_AT_ONCE = 16 };

struct located {
    struct axis_taps axes[PARTS][2];
    vi place[PARTS][2]; /* of its taps' lines; see window.h */
};

INLINE unsigned taps_a_side(enum sampler_class class)
{
    return class == SAMPLER_PLAIN_NEAREST ? 1 : 2;
}

/* The coordinate is already wrapped, so a tap is at most one texel beyond the edge. */
INLINE void place_taps(struct axis_taps *taps, const struct level_axis *along, vf at, vmask linear,
                       enum sampler_class class)
{
    const vi zero = {0}, last = splat_i(along->size - 1), above = splat_i(along->above);
    vi fixed = round_to_int(at * along->scale), nearest = fixed >> WEIGHT_BITS;
    vi from_centre = fixed - WEIGHT_ONE / 2, first = from_centre >> WEIGHT_BITS;
    vmask before_first = less_i(first, zero), within_last = less_i(first, last);
    nearest = select_i(less_i(last, nearest), above, nearest);
    taps->texel[0] = select_i(before_first, splat_i(along->below), first);
    taps->texel[1] = select_i(within_last, first + 1, above);
    taps->weight = from_centre & (WEIGHT_ONE - 1);
    if (class == SAMPLER_PLAIN_NEAREST) {
        taps->texel[0] = taps->texel[1] = nearest;
    } else if (class == SAMPLER_PLAIN_MIXED) {
        taps->texel[0] = select_i(linear, taps->texel[0], nearest);
        taps->texel[1] = select_i(linear, taps->texel[1], nearest);
        taps->weight = select_i(linear, taps->weight, zero);
        taps->outside[0] = linear & before_first;
        taps->outside[1] = linear & ~within_last;
    }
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
    struct footprint footprint;
    begin_footprint(&footprint, side * side);
    FOR_EACH_PART (part) {
        vi addresses[4];
        find_addresses(addresses, sampler, &sampler->level[visit.level], located->axes[part], side);
        FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++)
            note_tap(&footprint, tap, addresses[tap] >> sampler->line_log,
                     visitors(plan, visit, part));
    }
    return append_distinct(to, &footprint, level_flag(visit));
}

INLINE bool may_pick(const struct sampler_level *level)
{
    return LANES == STAMP_PIXELS && level->line_is_blocks;
}

/* Places a visit's taps. Returns what LEAST_HALVES makes into its window's corner. */
INLINE vi locate(struct located *restrict located, const struct plan *plan, struct visit visit,
                 bool wants_window, enum sampler_class class)
{
    const struct sampler_level *level = &plan->sampler->level[visit.level];
    vi corner = (vi)splat_h(INT16_MAX);
    unsigned texels = 0;
    FOR_EACH_PART (part) {
        const struct coordinates *at = &plan->coordinates[visit.stamp][part];
        const vmask linear = filters_linearly(plan->sampler->filter, at->position);
        const vmask active = visitors(plan, visit, part);
        struct axis_taps *axes = located->axes[part];
        texels += count_lanes(active) * (class == SAMPLER_PLAIN_LINEAR ? 4 : 1);
        if (class == SAMPLER_PLAIN_MIXED)
            texels += 3 * count_lanes(active & linear);
        FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
            place_taps(&axes[axis], &level->axis[axis], at->wrapped[axis], linear, class);
        if (wants_window) {
            find_places(located->place[part], level, axes);
            corner = lower_corner(corner, located->place[part], active);
        }
    }
    count_reads(plan, visit, texels, true);
    return corner;
}

INLINE bool takes_probes(const struct plan *plan, struct visit visit, enum sampler_class class)
{
    return may_probe(class) && plan->probes[visit.stamp] > 1;
}

/* Places the taps of the visits that take one probe, and finds their windows if they are of use. */
INLINE void locate_all(struct located *located, struct window *windows, const struct plan *plan,
                       const struct visit *visits, unsigned count, enum sampler_class class)
{
    const bool wanted = plan->run->generator->modelled || may_pick(&plan->sampler->level[0]);
    vi lanes[VISITS_AT_ONCE];
    uint32_t corners[VISITS_AT_ONCE], marks[VISITS_AT_ONCE];
    for (unsigned i = 0; i < count; i++)
        if (!takes_probes(plan, visits[i], class))
            lanes[i] = locate(&located[i], plan, visits[i], wanted, class);
    if (!wanted) {
        memset(windows, 0, VISITS_AT_ONCE * sizeof *windows);
        return;
    }
    reduce_each(corners, lanes, count, LEAST_HALVES);
    for (unsigned i = 0; i < count; i++) {
        vi marked = {0};
        FOR_EACH_PART (part)
            marked |=
                mark_lines(located[i].place[part], corners[i], visitors(plan, visits[i], part));
        lanes[i] = marked;
    }
    reduce_each(marks, lanes, count, OR_OF_LANES);
    for (unsigned i = 0; i < count; i++) {
        bool fits = marks[i] <= UINT16_MAX && plan->sampler->level[visits[i].level].lines_across;
        windows[i] = (struct window){corners[i], fits ? marks[i] : 0};
    }
}

INLINE void fetch(vi texels[4], const struct sampler *sampler, const struct sampler_level *level,
                  const struct located *located, struct window window, unsigned part, unsigned side)
{
#if LANES == 16
    if (may_pick(level) && window.marked) {
        pick_texels(texels, window, sampler->ram, level, located->axes[part], side);
        return;
    }
#else
    (void)window;
#endif
    find_addresses(texels, sampler, level, located->axes[part], side);
    FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++)
        texels[tap] = gather(sampler->ram, texels[tap]);
}

/* Under WRAP_CLAMP, a tap beyond the edge was given the address of the tap beside it, so the
 * footprint is the same as if it had not been fetched. */
INLINE void mix_in_border(vi texels[4], const struct sampler *sampler,
                          const struct axis_taps axes[2])
{
    const vmask x_clamps = mask_of(sampler->wrap[0] == WRAP_CLAMP ? ALL_LANES : 0);
    const vmask y_clamps = mask_of(sampler->wrap[1] == WRAP_CLAMP ? ALL_LANES : 0);
    FOR_UNROLLED (unsigned tap = 0; tap < 4; tap++)
        texels[tap] =
            select_i((axes[0].outside[tap % 2] & x_clamps) | (axes[1].outside[tap / 2] & y_clamps),
                     splat_i((int32_t)sampler->border_color), texels[tap]);
}

INLINE struct colors weigh(vi texel[4], const struct sampler *sampler,
                           const struct axis_taps axes[2], enum sampler_class class)
{
    decode_colors(sampler->format.texel, texel, taps_a_side(class) * taps_a_side(class));
    if (class == SAMPLER_PLAIN_NEAREST)
        return mix_texels(texel[0], texel[0], splat_i(0));
    if (class == SAMPLER_PLAIN_MIXED)
        mix_in_border(texel, sampler, axes);
    return mix(mix_texels(texel[0], texel[1], axes[0].weight),
               mix_texels(texel[2], texel[3], axes[0].weight), axes[1].weight);
}

/* Each of these two samples a visit. Unless `lookups` is NULL, it appends the visit's lines there,
 * and returns their end. */

INLINE uint32_t *sample_once(uint32_t *lookups, const struct plan *plan, struct visit visit,
                             const struct located *located, struct window window,
                             enum sampler_class class)
{
    const struct sampler *sampler = plan->sampler;
    const struct sampler_level *level = &sampler->level[visit.level];
    if (lookups)
        lookups = __builtin_expect(window.marked != 0, true)
                      ? append_window(lookups, window, sampler, level, level_flag(visit))
                      : append_scattered(lookups, plan, visit, located, taps_a_side(class));
    FOR_EACH_PART (part) {
        vi texels[4];
        fetch(texels, sampler, level, located, window, part, taps_a_side(class));
        take_sample(plan, visit, part, weigh(texels, sampler, located->axes[part], class));
    }
    return lookups;
}

static uint32_t *sample_probes(uint32_t *lookups, const struct plan *plan, struct visit visit)
{
    const struct sampler *sampler = plan->sampler;
    const struct sampler_level *level = &sampler->level[visit.level];
    struct footprint footprint;
    unsigned reads = 0;
    begin_footprint(&footprint, 4);
    for (unsigned part = 0; part < PARTS; part++) {
        const struct coordinates *at = &plan->coordinates[visit.stamp][part];
        const vmask linear = filters_linearly(sampler->filter, at->position);
        struct colors mean = {0};
        for (int32_t number = 0; number < plan->probes[visit.stamp]; number++) {
            const vmask active = visitors(plan, visit, part) & less_i(splat_i(number), at->probes);
            struct axis_taps axes[2];
            vi texels[4];
            FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
                place_taps(&axes[axis], &level->axis[axis],
                           wrap_coordinate(probe_coordinate(at, axis, number), sampler->wrap[axis],
                                           sampler->extent[axis]),
                           linear, SAMPLER_PLAIN_MIXED);
            find_addresses(texels, sampler, level, axes, 2);
            FOR_UNROLLED (unsigned tap = 0; tap < 4; tap++) {
                if (lookups)
                    note_tap(&footprint, tap, texels[tap] >> sampler->line_log, active);
                texels[tap] = gather(sampler->ram, texels[tap]);
            }
            mean = add_probe(mean, weigh(texels, sampler, axes, SAMPLER_PLAIN_MIXED), at->probes,
                             active);
            reads += count_lanes(active) + 3 * count_lanes(active & linear);
        }
        take_sample(plan, visit, part, mean);
    }
    count_reads(plan, visit, reads, true);
    return lookups ? append_distinct(lookups, &footprint, level_flag(visit)) : NULL;
}

INLINE void filter_run(struct run *run, const struct lookup *lookup, enum sampler_class class)
{
    const bool modelled = run->generator->modelled;
    struct plan plan;
    plan_run(&plan, run, lookup, class);
    uint32_t *lookups = modelled ? plan.traffic->lookups : NULL;
    for (unsigned first = 0; first < plan.count; first += VISITS_AT_ONCE) {
        const unsigned count = (unsigned)min_int(VISITS_AT_ONCE, (int)(plan.count - first));
        const struct visit *visits = &plan.visits[first];
        struct located located[VISITS_AT_ONCE];
        struct window windows[VISITS_AT_ONCE];
        locate_all(located, windows, &plan, visits, count, class);
        for (unsigned i = 0; i < count; i++) {
            lookups = takes_probes(&plan, visits[i], class)
                          ? sample_probes(lookups, &plan, visits[i])
                          : sample_once(lookups, &plan, visits[i], &located[i], windows[i], class);
            if (lookups)
                plan.traffic->end[visits[i].stamp] = (uint32_t)(lookups - plan.traffic->lookups);
        }
    }
    finish_run(&plan);
}

void SIMD(filter_plain)(struct run *run, const struct lookup *lookup)
{
    switch (run->state->sampler[lookup->sampler]->class) {
    case SAMPLER_PLAIN_LINEAR:
        filter_run(run, lookup, SAMPLER_PLAIN_LINEAR);
        break;
    case SAMPLER_PLAIN_NEAREST:
        filter_run(run, lookup, SAMPLER_PLAIN_NEAREST);
        break;
    default:
        filter_run(run, lookup, SAMPLER_PLAIN_MIXED);
    }
}
