/* The filter for any sampler: every shape, format, layout and wrap mode, borders, shadows and
 * anisotropy, with or without a cache. */
#include "hw/texture/footprint.h"
#include "hw/texture/texels.h"
#include "hw/texture/visits.h"

/* Where the unit's requests to memory go. */
struct requests {
    bool for_lines, for_texels; /* with a cache, and with none; neither if the model is off */
    uint32_t *next;
    struct footprint footprint;
    /* With no cache: for each fragment, a byte for each bank, counting its reads there. */
    vu bank_reads[PARTS][2];
    uint32_t bank_mask;
};

/* One probe of one part of a stamp. */
struct probe {
    const struct sampler *sampler;
    struct visit visit;
    unsigned part;
    unsigned taps[3]; /* along each axis */

    vmask active, linear;
    struct axis_taps axes[3];
    struct tap_offsets offsets[3];

    vf reference; /* for a shadow comparison */
};

INLINE void place_taps(struct probe *probe, unsigned axis, vf at)
{
    const struct sampler *sampler = probe->sampler;
    const struct level_axis *along = &sampler->level[probe->visit.level].axis[axis];
    const enum card_wrap wrap = sampler->wrap[axis];
    const bool has_border_color = wrap_reaches_border(wrap) && !sampler->format.border;
    const vi zero = {0}, last = splat_i(along->size - 1);
    vi fixed = round_to_int(wrap_coordinate(at, wrap, sampler->extent[axis]) * along->scale);
    vi from_centre = fixed - WEIGHT_ONE / 2, nearest = fixed >> WEIGHT_BITS;
    if (wrap == WRAP_CLAMP)
        nearest = min_i(nearest, last);
    probe->axes[axis].weight = select_i(probe->linear, from_centre & (WEIGHT_ONE - 1), zero);
    FOR_UNROLLED (int i = 0; i < 2; i++) {
        vi texel = select_i(probe->linear, (from_centre >> WEIGHT_BITS) + i, nearest);
        vmask below = less_i(texel, zero), above = less_i(last, texel);
        texel =
            select_i(below, splat_i(along->below), select_i(above, splat_i(along->above), texel));
        probe->axes[axis].texel[i] = texel + (int32_t)sampler->format.border;
        probe->axes[axis].outside[i] = has_border_color ? below | above : mask_of(0);
    }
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
            probe->axes[axis] = (struct axis_taps){.texel = {axis == 2 ? at->face : splat_i(0)}};
        probe->offsets[axis] = offsets_of(&probe->axes[axis], sampler,
                                          &sampler->level[probe->visit.level].layout, axis, false);
    }
    probe->reference = at->at[2];
}

INLINE void request_texels(struct requests *requests, const struct probe *probe, vi address, vi x,
                           vi y, vmask fetched)
{
    const int32_t level_parity = probe->visit.level % 2;
    vi bank = ((x & 1) | (y & 1) << 1 | level_parity << 2) & (int32_t)requests->bank_mask;
    vi one = select_i(fetched, splat_i(1) << 8 * (bank & 3), splat_i(0));
    requests->bank_reads[probe->part][bank[0] >> 2] += (vu)one;
    requests->next =
        append_lanes(requests->next, address | (int32_t)level_flag(probe->visit), bits_of(fetched));
}

INLINE vi fetch_tap(struct probe *probe, struct requests *requests, unsigned i, unsigned j,
                    unsigned k)
{
    const struct axis_taps *axes = probe->axes;
    const vi x = axes[0].texel[i], y = axes[1].texel[j];
    vi address = probe->offsets[0].of[i] + probe->offsets[1].of[j] + probe->offsets[2].of[k];
    vmask outside = axes[0].outside[i] | axes[1].outside[j] | axes[2].outside[k];
    vmask fetched = (i | j | k ? probe->active & probe->linear : probe->active) & ~outside;
    if (requests->for_lines)
        note_tap(&requests->footprint, i + 2 * j + 4 * k, address >> probe->sampler->line_log,
                 fetched);
    if (requests->for_texels)
        request_texels(requests, probe, address, x, y, fetched);
    return fetch_any(probe->sampler, address, x, y, outside, probe->reference);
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

static void sample_visit(const struct plan *plan, struct visit visit, struct requests *requests)
{
    const struct sampler *sampler = plan->sampler;
    struct probe probe;
    probe.sampler = sampler;
    probe.visit = visit;
    count_taps(&probe, plan);
    const int32_t probes = plan->probes[visit.stamp];
    unsigned texels = 0;
    begin_footprint(&requests->footprint, 8);
    for (probe.part = 0; probe.part < PARTS; probe.part++) {
        const struct coordinates *at = &plan->coordinates[visit.stamp][probe.part];
        struct colors mean = {0};
        probe.linear = filters_linearly(sampler->filter, at->position);

        for (int32_t number = 0; number < probes; number++) {
            probe.active = visitors(plan, visit, probe.part) & less_i(splat_i(number), at->probes);
            aim_probe(&probe, at, number);
            struct colors sample = filter_probe(&probe, requests);
            mean = probes > 1 ? add_probe(mean, sample, at->probes, probe.active) : sample;
            texels += (count_lanes(probe.active & probe.linear) << sampler->axes) +
                      count_lanes(probe.active & ~probe.linear);
        }
        take_sample(plan, visit, probe.part, mean);
    }
    count_reads(plan, visit, texels);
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

void SIMD(filter_general)(struct run *run, unsigned unit)
{
    const struct generator *generator = run->generator;
    struct plan plan;
    struct requests requests;
    plan_run(&plan, run, unit, SAMPLER_GENERAL);
    requests.for_lines = generator->modelled && generator->memory.cached;
    requests.for_texels = generator->modelled && !generator->memory.cached;
    requests.next = plan.traffic->lookups;
    requests.bank_mask = generator->memory.banks - 1;
    memset(requests.bank_reads, 0, sizeof requests.bank_reads);
    for (unsigned i = 0; i < plan.count; i++) {
        const struct visit visit = plan.visits[i];
        sample_visit(&plan, visit, &requests);
        plan.traffic->end[visit.stamp] = (uint32_t)(requests.next - plan.traffic->lookups);
        if (requests.for_texels && (i + 1 == plan.count || plan.visits[i + 1].stamp != visit.stamp))
            count_rounds(&requests, plan.traffic, visit.stamp);
    }
    finish_run(&plan);
}
