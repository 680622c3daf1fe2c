/* What a watcher hears from the general filter. A watched run is one stamp. */
#include "hw/texture/probe.h"
#include "hw/watch/watch.h"

INLINE float level_of(int32_t position)
{
    return position < 0 ? -1 : (float)position / WEIGHT_ONE;
}

/* Whether the fragment whose story is wanted is among some lanes of a part. */
INLINE bool has_subject(const struct watch *watch, unsigned part, vmask lanes)
{
    return part_bits(watch->subject, part) & bits_of(lanes);
}

INLINE unsigned subject_lane(const struct watch *watch)
{
    return (unsigned)__builtin_ctz(watch->subject) % LANES;
}

static void begin_sample_story(struct watch *watch, const struct plan *plan, unsigned part)
{
    const unsigned number = plan->lookup->sampler, lane = subject_lane(watch);
    struct card_sample_story *story = &watch->story.sample[number];
    struct coordinates at;
    struct lod_details details;
    find_coordinates(&at, &details, plan->sampler, homogeneous_of(plan->run, plan->lookup, 0, part),
                     SAMPLER_GENERAL);
    watch->story.samplers |= 1U << number;
    *story = (struct card_sample_story){.tag = plan->sampler->tag,
                                        .face = (uint32_t)at.face[lane],
                                        .lod = (float)details.lod[lane] / WEIGHT_ONE,
                                        .level = level_of(at.position[lane]),
                                        .probes = (uint32_t)at.probes[lane]};
    for (unsigned axis = 0; axis < 3; axis++) {
        story->coordinate[axis] = at.at[axis][lane];
        story->dx[axis] = details.along_x[axis][lane];
        story->dy[axis] = details.along_y[axis][lane];
    }
}

void SIMD(watch_coordinates)(const struct plan *plan)
{
    struct watch *watch = plan->run->generator->watch;
    const unsigned number = plan->lookup->sampler;
    struct card_stamp_sampling *sampling = &watch->stamp.sampling[number];
    watch->stamp.samplers |= 1U << number;
    *sampling = (struct card_stamp_sampling){.tag = plan->sampler->tag,
                                             .fragments = plan->lookup->live[0],
                                             .addresses = watch->addresses[number],
                                             .missed = watch->missed[number]};
    FOR_EACH_PART (part) {
        /* The filter does not ask whether a texture is magnified unless that matters to it. */
        struct coordinates at = plan->coordinates[0][part];
        if (!plan->sampler->needs_lod)
            find_coordinates(&at, &(struct lod_details){0}, plan->sampler,
                             homogeneous_of(plan->run, plan->lookup, 0, part), SAMPLER_GENERAL);
        for (unsigned lane = 0; lane < LANES; lane++)
            sampling->level[part * LANES + lane] = level_of(at.position[lane]);
        if (has_subject(watch, part, mask_of(part_bits(sampling->fragments, part))))
            begin_sample_story(watch, plan, part);
    }
}

static float weight_of(const struct probe *probe, const struct tap *tap, unsigned lane)
{
    if (probe->weight)
        return (float)(*probe->weight)[lane] / (1 << FILTER4_BITS);
    const struct coordinates *at = &probe->plan->coordinates[0][probe->part];
    const int32_t position = max_int(at->position[lane], 0);
    const float to_second = (float)(position % WEIGHT_ONE) / WEIGHT_ONE;
    float weight = position / WEIGHT_ONE == probe->visit.level ? 1 - to_second : to_second;
    for (unsigned axis = 0; axis < 3; axis++) {
        float second = (float)probe->axes[axis].weight[lane] / WEIGHT_ONE;
        weight *= tap->corner[axis] ? second : 1 - second;
    }
    return weight / (float)at->probes[lane];
}

void SIMD(watch_tap)(const struct probe *probe, const struct tap *tap)
{
    struct watch *watch = probe->plan->run->generator->watch;
    const unsigned number = probe->plan->lookup->sampler;
    struct card_stamp_sampling *sampling = &watch->stamp.sampling[number];
    sampling->texel_reads += count_lanes(tap->taken);
    FOR_EACH_BIT (lane, bits_of(tap->taken & ~tap->outside))
        watch->addresses[number][sampling->address_count++] = (uint32_t)tap->address[lane];
    if (!has_subject(watch, probe->part, tap->taken))
        return;

    const unsigned lane = subject_lane(watch);
    const bool border = has_subject(watch, probe->part, tap->outside);
    struct card_sample_story *story = &watch->story.sample[number];
    story->taps[story->tap_count++] =
        (struct card_tap){.level = probe->visit.level,
                          .x = probe->axes[0].texel[tap->corner[0]][lane],
                          .y = probe->axes[1].texel[tap->corner[1]][lane],
                          .layer = probe->axes[2].texel[tap->corner[2]][lane],
                          .address = border ? 0 : (uint32_t)tap->address[lane],
                          .color = (uint32_t)tap->color[lane],
                          .weight = weight_of(probe, tap, lane),
                          .border = border,
                          .outcome = OUTCOME_NONE};
}
