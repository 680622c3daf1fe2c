/* The texture filter. For each stamp it visits each mip level that any fragment reads, samples
 * there, and mixes the sample into those fragments' colours. Between the steps a channel has 8 bits
 * and 7 of fraction. */
#include "hw/texture/coordinates.h"
#include "hw/texture/footprint.h"
#include "hw/texture/texels.h"
#include "hw/texture/window.h"

enum { MOST_TAPS = 4 * MOST_PROBES };

/* One stamp's visit to one level. */
struct visit {
    const struct sampler *sampler;
    const struct sampler_level *level;
    const struct coordinates *coordinates; /* one for each part */
    uint32_t flag;                         /* ODD_LEVEL, or 0 */
    vmask active[PARTS];                   /* the fragments that read this level */
    struct colors sample[PARTS];
};

/* Where a unit's requests to memory go. */
struct requests {
    bool wanted;
    uint32_t *next;
    /* With no cache: for each fragment, a byte for each bank, counting its reads there. */
    vu bank_reads[PARTS][2];
    uint32_t bank_mask;
};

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

INLINE struct colors one_texel(vi texel)
{
    return (struct colors){(vh)(((vuh)texel & 0xff) << 7), (vh)((vuh)texel >> 8 << 7)};
}

INLINE struct colors mix(struct colors a, struct colors b, vi weight)
{
    vh fraction = both_halves(weight << (15 - WEIGHT_BITS));
    return (struct colors){a.rb + multiply_fraction(b.rb - a.rb, fraction),
                           a.ag + multiply_fraction(b.ag - a.ag, fraction)};
}

INLINE unsigned count_lanes(vmask mask)
{
    return count_bits(bits_of(mask));
}

INLINE vi line_of(const struct sampler *sampler, vi address, vmask fetched)
{
    return select_i(fetched, address >> sampler->line_log, splat_i(NO_LINE));
}

/* With `side` taps along each axis; `lines` gets each tap's line, if it is not NULL. */
INLINE void gather_texels(vi texels[4], vi *lines, const struct visit *visit, unsigned part,
                          struct axis_taps axes[2], unsigned side)
{
    FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
        address_taps(&axes[axis], visit->sampler, &visit->level->layout, axis, side, true);
    FOR_UNROLLED (unsigned tap = 0; tap < side * side; tap++) {
        vi address = axes[0].offset[tap % 2] + axes[1].offset[tap / 2];
        texels[tap] = gather(visit->sampler->ram, address);
        if (lines)
            lines[tap * PARTS + part] = line_of(visit->sampler, address, visit->active[part]);
    }
}

INLINE void fetch_plain(vi texels[PARTS][4], const struct visit *visit, struct requests *requests,
                        struct axis_taps axes[PARTS][3], unsigned side)
{
    const struct sampler_level *level = visit->level;
    const bool may_pick = LANES == STAMP_PIXELS && level->line_is_block;
    struct window window = {.marked = 0};
    if (may_pick || (requests->wanted && level->lines_across))
        find_window(&window, level, axes, visit->active, side);
    if (requests->wanted && window.marked)
        requests->next = append_window(requests->next, &window, visit->sampler, level, visit->flag);
#if LANES == 16
    if (may_pick && window.marked) {
        pick_texels(texels[0], &window, visit->sampler->ram, level, axes[0], side);
        return;
    }
#endif
    vi lines[4 * PARTS];
    const bool must_sort = requests->wanted && !window.marked;
    FOR_EACH_PART (part)
        gather_texels(texels[part], must_sort ? lines : NULL, visit, part, axes[part], side);
    if (must_sort)
        requests->next = append_distinct(requests->next, lines, side * side, visit->flag);
}

/* Samples a level for a plain class. Returns the texels read. */
INLINE unsigned sample_plain(struct visit *visit, struct requests *requests,
                             enum sampler_class class)
{
    const struct sampler *sampler = visit->sampler;
    const unsigned side = class == SAMPLER_PLAIN_LINEAR ? 2 : 1;
    struct axis_taps axes[PARTS][3];
    vi texels[PARTS][4];
    unsigned fragments = 0;
    FOR_EACH_PART (part)
        FOR_UNROLLED (unsigned axis = 0; axis < 2; axis++)
            place_taps(&axes[part][axis], sampler, visit->level, axis,
                       visit->coordinates[part].at[axis], mask_of(ALL_LANES), class);
    fetch_plain(texels, visit, requests, axes, side);
    FOR_EACH_PART (part) {
        vi *texel = texels[part];
        const vi across = axes[part][0].weight, up = axes[part][1].weight;
        decode_colors(sampler->format.texel, texel, side * side);
        visit->sample[part] = side == 1 ? one_texel(texel[0])
                                        : mix(mix_texels(texel[0], texel[1], across),
                                              mix_texels(texel[2], texel[3], across), up);
        fragments += count_lanes(visit->active[part]);
    }
    return fragments * side * side;
}

/* One probe of one part of a stamp, for the general class. */
struct probe {
    struct axis_taps axes[3];
    unsigned taps[3]; /* along each axis */
    vmask active, linear;
    vf reference;
    vi *lines; /* its next tap's lines go here */
};

INLINE void request_uncached(struct requests *requests, const struct visit *visit, unsigned part,
                             vi address, vi x, vi y, vmask fetched)
{
    vi bank = ((x & 1) | (y & 1) << 1 | (visit->flag ? 4 : 0)) & (int32_t)requests->bank_mask;
    vi one = select_i(fetched, splat_i(1) << 8 * (bank & 3), splat_i(0));
    requests->bank_reads[part][bank[0] >> 2] += (vu)one;
    requests->next = append_lanes(requests->next, address | (int32_t)visit->flag, bits_of(fetched));
}

INLINE vi fetch_tap(const struct visit *visit, struct requests *requests, struct probe *probe,
                    unsigned part, unsigned i, unsigned j, unsigned k)
{
    const struct axis_taps *x = &probe->axes[0], *y = &probe->axes[1], *z = &probe->axes[2];
    vi address = x->offset[i] + y->offset[j] + z->offset[k];
    vmask outside = x->outside[i] | y->outside[j] | z->outside[k];
    vmask fetched = (i | j | k ? probe->active & probe->linear : probe->active) & ~outside;
    *probe->lines = line_of(visit->sampler, address, fetched);
    probe->lines += PARTS;
    if (requests->wanted && !visit->sampler->cached)
        request_uncached(requests, visit, part, address, x->texel[i], y->texel[j], fetched);
    return fetch_any(visit->sampler, address, x->texel[i], y->texel[j], outside, probe->reference);
}

INLINE struct colors filter_probe(const struct visit *visit, struct requests *requests,
                                  struct probe *probe, unsigned part)
{
    struct colors layer = {0};
    for (unsigned k = 0; k < probe->taps[2]; k++) {
        struct colors row = {0};
        for (unsigned j = 0; j < probe->taps[1]; j++) {
            vi left = fetch_tap(visit, requests, probe, part, 0, j, k);
            vi right = probe->taps[0] > 1 ? fetch_tap(visit, requests, probe, part, 1, j, k) : left;
            struct colors mixed = mix_texels(left, right, probe->axes[0].weight);
            row = j ? mix(row, mixed, probe->axes[1].weight) : mixed;
        }
        layer = k ? mix(layer, row, probe->axes[2].weight) : row;
    }
    return layer;
}

INLINE void aim_probe(struct probe *probe, const struct visit *visit, const struct coordinates *at,
                      int32_t number)
{
    const struct sampler *sampler = visit->sampler;
    vf from_middle = to_float(2 * number + 1 - at->probes) * 0.5F;
    FOR_UNROLLED (unsigned axis = 0; axis < 3; axis++) {
        struct axis_taps *taps = &probe->axes[axis];
        vf coordinate = at->at[axis];
        if (axis < 2 && sampler->filter.anisotropy > 1)
            coordinate = select_f(less_i(splat_i(1), at->probes),
                                  coordinate + at->probe_step[axis] * from_middle, coordinate);
        if (axis == 0 || axis < sampler->axes)
            place_taps(taps, sampler, visit->level, axis, coordinate, probe->linear,
                       SAMPLER_GENERAL);
        else
            *taps = (struct axis_taps){.texel = {axis == 2 ? at->face : splat_i(0)}};
        address_taps(taps, sampler, &visit->level->layout, axis, 2, false);
    }
    probe->reference = at->at[2];
}

/* Samples a level for any sampler. Returns the texels read. */
static unsigned sample_general(struct visit *visit, struct requests *requests)
{
    const struct sampler *sampler = visit->sampler;
    const struct texture_filter filter = sampler->filter;
    vmask linear[PARTS], any_linear = mask_of(0);
    vi probe_counts = {0};
    FOR_EACH_PART (part) {
        const struct coordinates *at = &visit->coordinates[part];
        vmask magnified = less_i(at->position, splat_i(0));
        linear[part] = (filter.mag_linear ? magnified : mask_of(0)) |
                       (filter.min_linear ? ~magnified : mask_of(0));
        any_linear |= linear[part] & visit->active[part];
        probe_counts |= select_i(visit->active[part], splat_i(1) << at->probes, splat_i(0));
    }
    const int32_t probes =
        filter.anisotropy > 1 ? 31 - __builtin_clz((unsigned)or_of_lanes(probe_counts)[0]) : 1;
    struct probe probe;
    for (unsigned axis = 0; axis < 3; axis++)
        probe.taps[axis] = axis < sampler->axes && bits_of(any_linear) ? 2 : 1;

    vi lines[MOST_TAPS * PARTS];
    unsigned texels = 0;
    for (unsigned part = 0; part < PARTS; part++) {
        const struct coordinates *at = &visit->coordinates[part];
        struct colors sum = {0};
        probe.linear = linear[part];
        probe.lines = &lines[part];
        for (int32_t number = 0; number < probes; number++) {
            probe.active = visit->active[part] & less_i(splat_i(number), at->probes);
            aim_probe(&probe, visit, at, number);
            struct colors sample = filter_probe(visit, requests, &probe, part);
            if (filter.anisotropy > 1) {
                vi share = round_to_int(INT16_MAX / to_float(at->probes));
                vh weight = both_halves(select_i(probe.active, share, splat_i(0)));
                sample.rb = (vh)((vuh)sum.rb + (vuh)multiply_fraction(sample.rb, weight));
                sample.ag = (vh)((vuh)sum.ag + (vuh)multiply_fraction(sample.ag, weight));
            }
            sum = sample;
            texels += (count_lanes(probe.active & probe.linear) << sampler->axes) +
                      count_lanes(probe.active & ~probe.linear);
        }
        /* The shares are rounded, so their sum may be a little over. */
        visit->sample[part] =
            (struct colors){min_h(sum.rb, splat_h(255 << 7)), min_h(sum.ag, splat_h(255 << 7))};
    }
    if (requests->wanted && sampler->cached)
        requests->next = append_distinct(
            requests->next, lines, (unsigned)probes * probe.taps[0] * probe.taps[1] * probe.taps[2],
            visit->flag);
    return texels;
}

/* A fragment takes as many rounds of the banks as it has reads in its busiest one. */
static void count_rounds(struct requests *requests, struct unit_traffic *traffic, unsigned stamp)
{
    traffic->fetchers[stamp] = traffic->rounds[stamp] = 0;
    FOR_EACH_PART (part) {
        vi rounds = {0};
        for (unsigned bank = 0; bank < MOST_BANKS; bank++)
            rounds =
                max_i(rounds, field((vi)requests->bank_reads[part][bank / 4], 8 * (bank % 4), 8));
        traffic->fetchers[stamp] += count_lanes(less_i(splat_i(0), rounds));
        for (unsigned lane = 0; lane < LANES; lane++)
            traffic->rounds[stamp] += (uint32_t)rounds[lane];
    }
    memset(requests->bank_reads, 0, sizeof requests->bank_reads);
}

/* What the LOD unit makes of a run. */
struct plan {
    struct coordinates coordinates[RUN_STAMPS][PARTS];
    vi levels[RUN_STAMPS][PARTS];      /* for each live fragment, a bit for each that it reads */
    uint32_t stamp_levels[RUN_STAMPS]; /* the same for a whole stamp */
};

INLINE void plan_run(struct plan *plan, const struct run *run, unsigned unit, bool plain)
{
    const struct sampler *sampler = run->state->sampler[unit];
    for (unsigned i = 0, count = run->count; i < count; i++) {
        const struct stamp *stamp = &run->stamps[i];
        vi all = {0};
        FOR_EACH_PART (part) {
            struct coordinates *at = &plan->coordinates[i][part];
            find_coordinates(at, sampler, &stamp->setup->varying[VARYING_TEXTURE0 + unit],
                             positions_of(stamp, part), plain);
            all |= plan->levels[i][part] = select_i(mask_of(part_bits(run->live[i], part)),
                                                    levels_read(sampler, at->position), splat_i(0));
        }
        plan->stamp_levels[i] = sampler->format.levels > 1 ? (uint32_t)or_of_lanes(all)[0] : 1;
    }
}

/* A fragment's first level gives its colour, and its second is mixed in. */
INLINE void take_sample(struct colors *color, const struct visit *visit, unsigned part, vi levels,
                        int32_t level_bit)
{
    struct colors sample = visit->sample[part];
    struct colors mixed = mix(*color, sample, visit->coordinates[part].position & (WEIGHT_ONE - 1));
    vmask first = equal_i(levels & (level_bit - 1), splat_i(0));
    color->rb = select_h(first, sample.rb, select_h(visit->active[part], mixed.rb, color->rb));
    color->ag = select_h(first, sample.ag, select_h(visit->active[part], mixed.ag, color->ag));
}

INLINE void filter_run(struct run *run, unsigned unit, enum sampler_class class)
{
    const struct sampler *sampler = run->state->sampler[unit];
    struct generator *generator = run->generator;
    struct unit_traffic *traffic = &run->traffic[unit];
    struct requests requests = {generator->modelled, traffic->lookups,
                                .bank_mask = generator->memory.banks - 1};
    uint64_t *reads = generator->by_tag[sampler->tag].reads, all_reads = 0;
    struct colors *out = run->values[VARYING_TEXTURE0 + unit];
    struct plan plan;
    plan_run(&plan, run, unit, class != SAMPLER_GENERAL);

    for (unsigned i = 0, count = run->count; i < count; i++) {
        struct colors color[PARTS] = {0};
        FOR_EACH_BIT (level, plan.stamp_levels[i]) {
            const int32_t level_bit = 1 << level;
            struct visit visit = {sampler, &sampler->level[level], plan.coordinates[i],
                                  .flag = level % 2 ? ODD_LEVEL : 0};
            FOR_EACH_PART (part)
                visit.active[part] = less_i(splat_i(0), plan.levels[i][part] & level_bit);
            unsigned texels = class == SAMPLER_GENERAL ? sample_general(&visit, &requests)
                                                       : sample_plain(&visit, &requests, class);
            FOR_EACH_PART (part)
                take_sample(&color[part], &visit, part, plan.levels[i][part], level_bit);
            reads[level] += texels;
            run->texels[i] += texels;
            all_reads += texels;
        }
        FOR_EACH_PART (part)
            *out++ = (struct colors){widen_channels((vuh)color[part].rb << 1),
                                     widen_channels((vuh)color[part].ag << 1)};
        traffic->end[i] = (uint32_t)(requests.next - traffic->lookups);
        if (class == SAMPLER_GENERAL && requests.wanted && !sampler->cached)
            count_rounds(&requests, traffic, i);
    }
    generator->counters[COUNTER_TEXEL_READS] += all_reads;
}

void SIMD(sample)(struct run *run, unsigned unit)
{
    switch (run->state->sampler[unit]->class) {
    case SAMPLER_PLAIN_LINEAR:
        filter_run(run, unit, SAMPLER_PLAIN_LINEAR);
        break;
    case SAMPLER_PLAIN_NEAREST:
        filter_run(run, unit, SAMPLER_PLAIN_NEAREST);
        break;
    default:
        filter_run(run, unit, SAMPLER_GENERAL);
    }
}
