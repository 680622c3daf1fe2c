/* The filter for any sampler: every shape, format, layout and wrap mode, borders, shadows,
 * anisotropy and filter4, with or without a cache. */
#include "hw/texture/filter4.h"

INLINE void place_taps(struct probe *probe, unsigned axis, vf at)
{
    const struct sampler *sampler = probe->sampler;
    vi fixed = texel_position(probe, axis, at);
    vi from_centre = fixed - WEIGHT_ONE / 2, nearest = fixed >> WEIGHT_BITS;
    if (sampler->wrap[axis] == WRAP_CLAMP)
        nearest = min_i(nearest, splat_i(sampler->level[probe->visit.level].axis[axis].size - 1));
    probe->axes[axis].weight = select_i(probe->linear, from_centre & (WEIGHT_ONE - 1), splat_i(0));
    FOR_UNROLLED (unsigned i = 0; i < 2; i++)
        place_tap(probe, axis, i,
                  select_i(probe->linear, (from_centre >> WEIGHT_BITS) + (int32_t)i, nearest));
}

INLINE void aim_probe(struct probe *probe, const struct coordinates *at, int32_t number)
{
    const struct sampler *sampler = probe->sampler;
    FOR_UNROLLED (unsigned axis = 0; axis < 3; axis++) {
        vf coordinate = axis < 2 && sampler->filter.anisotropy > 1
                            ? probe_coordinate(at, axis, number)
                            : at->at[axis];
        if (axis == 0 || axis < sampler->axes)
            place_taps(probe, axis, coordinate);
        else
            place_unused_axis(probe, axis, at);
        find_offsets(probe, axis);
    }
}

INLINE struct colors filter_probe(struct probe *probe, struct requests *requests)
{
    struct colors layer = {0};
    for (unsigned k = 0; k < probe->taps[2]; k++) {
        struct colors row = {0};
        for (unsigned j = 0; j < probe->taps[1]; j++) {
            vi left = fetch_tap(probe, requests, 0, j, k);
            vi right = probe->taps[0] > 1 ? fetch_tap(probe, requests, 1, j, k) : left;
            struct colors mixed = mix_texels(left, right, probe->axes[0].weight);
            row = j ? mix(row, mixed, probe->axes[1].weight) : mixed;
        }
        layer = k ? mix(layer, row, probe->axes[2].weight) : row;
    }
    return layer;
}

/* Sets the taps along each axis to what the neediest fragment wants. */
INLINE void count_taps(struct probe *probe, const struct plan *plan)
{
    vmask any_linear = mask_of(0);
    FOR_EACH_PART (part)
        any_linear |= visitors(plan, probe->visit, part) &
                      filters_linearly(plan->sampler->filter,
                                       plan->coordinates[probe->visit.stamp][part].position);
    for (unsigned axis = 0; axis < 3; axis++)
        probe->taps[axis] = axis < plan->sampler->axes && bits_of(any_linear) ? 2 : 1;
}

/* The mean of the probes of some of a part's fragments. Adds to `texels`. */
INLINE struct colors filter_probes(struct probe *probe, struct requests *requests,
                                   const struct coordinates *at, vmask fragments, unsigned *texels)
{
    const int32_t probes = probe->plan->probes[probe->visit.stamp];
    struct colors mean = {0};
    probe->linear = filters_linearly(probe->sampler->filter, at->position);
    for (int32_t number = 0; number < probes && bits_of(fragments); number++) {
        probe->active = fragments & less_i(splat_i(number), at->probes);
        aim_probe(probe, at, number);
        struct colors sample = filter_probe(probe, requests);
        mean = probes > 1 ? add_probe(mean, sample, at->probes, probe->active) : sample;
        *texels += (count_lanes(probe->active & probe->linear) << probe->sampler->axes) +
                   count_lanes(probe->active & ~probe->linear);
    }
    return mean;
}

static void sample_visit(const struct plan *plan, struct visit visit, struct requests *requests)
{
    const struct texture_filter filter = plan->sampler->filter;
    struct probe probe;
    probe.plan = plan;
    probe.sampler = plan->sampler;
    probe.visit = visit;
    probe.weight = NULL;
    count_taps(&probe, plan);
    unsigned texels = 0;
    begin_footprint(&requests->footprint, 8);
    for (probe.part = 0; probe.part < PARTS; probe.part++) {
        const struct coordinates *at = &plan->coordinates[visit.stamp][probe.part];
        const vmask fragments = visitors(plan, visit, probe.part);
        const vmask wide =
            fragments & those_with(filter.mag_filter4, filter.min_filter4, at->position);
        probe.reference = at->at[2];
        struct colors sample = filter_probes(&probe, requests, at, fragments & ~wide, &texels);
        if (bits_of(wide)) {
            probe.active = wide;
            const struct colors of_wide = filter4(&probe, requests, at);
            sample = (struct colors){select_h(wide, of_wide.rb, sample.rb),
                                     select_h(wide, of_wide.ag, sample.ag)};
            texels += count_lanes(wide) << 2 * plan->sampler->axes;
        }
        take_sample(plan, visit, probe.part, sample);
    }
    count_reads(plan, visit, texels, false);
    if (requests->for_lines)
        requests->next = append_distinct(requests->next, &requests->footprint, level_flag(visit));
}

/* A fragment takes as many rounds of the banks as it has reads in its busiest one. */
static void count_rounds(struct requests *requests, struct unit_traffic *traffic, unsigned stamp)
{
    traffic->fetchers[stamp] = traffic->rounds[stamp] = 0;
    FOR_EACH_PART (part) {
        vi rounds = {0};
        for (int bank = 0; bank < MOST_BANKS; bank++)
            rounds =
                max_i(rounds, field((vi)requests->bank_reads[part][bank / 4], 8 * (bank % 4), 8));
        traffic->fetchers[stamp] += count_lanes(less_i(splat_i(0), rounds));
        for (unsigned lane = 0; lane < LANES; lane++)
            traffic->rounds[stamp] += (uint32_t)rounds[lane];
    }
    memset(requests->bank_reads, 0, sizeof requests->bank_reads);
}

void SIMD(filter_general)(struct run *run, const struct lookup *lookup)
{
    const struct generator *generator = run->generator;
    struct plan plan;
    struct requests requests;
    plan_run(&plan, run, lookup, SAMPLER_GENERAL);
    plan.watched = generator->watch;
    if (plan.watched)
        SIMD(watch_coordinates)(&plan);
    requests.for_lines = generator->modelled && generator->memory.cached;
    requests.for_texels = generator->modelled && !generator->memory.cached;
    requests.next = plan.traffic->lookups;
    requests.bank_mask = generator->memory.banks - 1;
    memset(requests.bank_reads, 0, sizeof requests.bank_reads);
    const struct visit *visit = plan.visits, *const end = visit + plan.count;
    for (unsigned stamp = 0; stamp < run->count; stamp++) {
        for (; visit < end && visit->stamp == stamp; visit++)
            sample_visit(&plan, *visit, &requests);
        plan.traffic->end[stamp] = (uint32_t)(requests.next - plan.traffic->lookups);
        if (requests.for_texels)
            count_rounds(&requests, plan.traffic, stamp);
    }
    if (plan.sampler->kind == SAMPLE_COLOR)
        finish_run(&plan);
}
