/* What a watcher hears of a stamp's journey. A watched run is shaded a stamp at a time, which
 * changes nothing, so the stages' own results need no sorting out. */
#include "hw/card.h"
#include "hw/texture/samples.h"
#include "hw/watch/watch.h"

static enum card_outcome class_of(enum card_counter counter)
{
    return counter == COUNTER_COLD_MISSES       ? OUTCOME_COLD
           : counter == COUNTER_CAPACITY_MISSES ? OUTCOME_CAPACITY
                                                : OUTCOME_CONFLICT;
}

static void give_to_taps(struct card_sample_story *story, uint32_t lookup, unsigned line_log,
                         enum card_outcome outcome)
{
    for (struct card_tap *tap = story->taps; tap < story->taps + story->tap_count; tap++)
        if (!tap->border && tap->outcome == OUTCOME_NONE &&
            (tap->address >> line_log | tap->level % 2 * ODD_LEVEL) == lookup)
            tap->outcome = outcome;
}

static void note_outcomes(struct watch *watch, const struct run *run)
{
    const struct texture_memory *memory = &run->generator->memory;
    const uint32_t *missed = run->missed;
    const uint8_t *class = watch->classes;
    FOR_EACH_BIT (number, run->state->samplers) {
        const struct unit_traffic *traffic = &run->traffic[number];
        struct card_stamp_sampling *sampling = &watch->stamp.sampling[number];
        for (uint32_t i = 0; i < traffic->end[0]; i++, missed++) {
            enum card_outcome outcome = OUTCOME_HIT;
            if (!memory->cached || missed[1] != missed[0]) {
                outcome = class < memory->classes ? class_of(*class ++) : OUTCOME_MISS;
                watch->missed[number][sampling->missed_count++] = (traffic->lookups[i] & ~ODD_LEVEL)
                                                                  << memory->line_log;
            }
            sampling->outcomes[outcome]++;
            if (watch->story.samplers >> number & 1)
                give_to_taps(&watch->story.sample[number], traffic->lookups[i], memory->line_log,
                             outcome);
        }
    }
}

static void take_color(float color[4], const struct watch *watch, const struct colors *stamp)
{
    const unsigned number = (unsigned)__builtin_ctz(watch->subject);
    const struct sample sample = sample_of(stamp[number / LANES]);
    for (unsigned c = 0; c < 4; c++)
        color[c] = sample.channel[c][number % LANES];
}

/* Returns the inputs that have values, as the combiner program numbers them. */
static unsigned note_inputs(struct watch *watch, const struct run *run)
{
    static const uint8_t SOURCES[VARYING_FRONT_COUNT] = {
        SOURCE_PRIMARY,  SOURCE_SECONDARY, SOURCE_FOG,     SOURCE_TEXTURE0,
        SOURCE_TEXTURE1, SOURCE_TEXTURE2,  SOURCE_TEXTURE3};
    const unsigned inputs = run->state->program->inputs | run->state->textures.colored
                                                              << VARYING_TEXTURE0;
    FOR_EACH_BIT (input, inputs) {
        watch->story.inputs |= 1U << SOURCES[input];
        take_color(watch->story.input[SOURCES[input]], watch, run->values[input]);
    }
    return inputs;
}

static unsigned targets_of(struct combiner_output output)
{
    const unsigned writable = (1U << SOURCE_COLOR_SUM) - (1U << SOURCE_PRIMARY);
    return (1U << output.ab | 1U << output.cd | 1U << output.sum) & writable;
}

/* The card's program has no stages left in it, so each result gets a program of its own. */
static void note_results(struct watch *watch, struct run *run, unsigned inputs)
{
    const struct card_registers *registers = &watch->card->registers;
    struct card_story *story = &watch->story;
    struct combiner_program program;
    for (unsigned stage = 0; stage < registers->final_combiner.control.stages; stage++) {
        const unsigned rgb = targets_of(registers->combiner[stage].rgb.output);
        const unsigned alpha = targets_of(registers->combiner[stage].alpha.output);
        FOR_EACH_BIT (target, rgb | alpha) {
            struct card_combiner_result *result = &story->results[story->result_count++];
            combiner_compile_register(&program, registers, run->state->textures, stage + 1, target);
            *result =
                (struct card_combiner_result){stage, target, rgb >> target & 1, alpha >> target & 1,
                                              .known = !(program.inputs & ~inputs)};
            if (result->known)
                take_color(result->color, watch, SIMD(combine)(run, &program));
        }
    }
    take_color(story->color, watch, SIMD(combine)(run, run->state->program));
}

void SIMD(watch_shading)(struct run *run)
{
    struct watch *watch = run->generator->watch;
    if (run->generator->modelled)
        note_outcomes(watch, run);
    if (!(watch->subject & watch->survivors[FATE_EARLY_TEST]))
        return;
    note_results(watch, run, note_inputs(watch, run));
    if (run->state->replaces_depth) {
        const unsigned number = (unsigned)__builtin_ctz(watch->subject);
        const int32_t depth = run->depth[number / LANES][number % LANES];
        watch->story.depth = (float)depth / CARD_MAX_DEPTH;
    }
}

static uint32_t subject_pixel(const struct watch *watch, const struct run *run)
{
    const uint32_t *pixels = run->state->targets.color[0];
    return pixels ? pixels[run->stamps[0].index + (unsigned)__builtin_ctz(watch->subject)] : 0;
}

static void begin_story(struct watch *watch, const struct run *run)
{
    const struct stamp *stamp = &run->stamps[0];
    const unsigned number = (unsigned)__builtin_ctz(watch->subject);
    float depth =
        evaluate(&stamp->setup->depth, 0, positions_of(stamp, number / LANES))[number % LANES];
    if (is_image_of(run, IMAGE_DEPTH)) {
        uint32_t pixels[STAMP_PIXELS];
        image_fetch(stamp->setup->image, stamp->x, stamp->y, pixels);
        depth = (float)(pixels[number] & CARD_MAX_DEPTH);
    }
    watch->story = (struct card_story){.generator = run->generator->number,
                                       .depth = clamp_float(depth / CARD_MAX_DEPTH, 0, 1),
                                       .before = subject_pixel(watch, run)};
}

static void end_story(struct watch *watch, const struct run *run)
{
    watch->story.after = subject_pixel(watch, run);
    for (enum card_fate fate = FATE_LATE_TEST; fate > FATE_WRITTEN; fate--)
        if (!(watch->survivors[fate] & watch->subject))
            watch->story.fate = fate;
    watch->watcher.story(watch->watcher.user, &watch->story);
}

static void watch_stamp(struct watch *watch, struct run *run, void (*shade)(struct run *run))
{
    const struct stamp stamp = run->stamps[0];
    const uint32_t x = watch->watcher.x - stamp.x, y = watch->watcher.y - stamp.y;
    const uint32_t cost_before = *stamp.cost;
    const bool has_subject = watch->watcher.story && x < STAMP_SIDE && y < STAMP_SIDE;
    watch->subject = has_subject ? run->live[0] & 1U << (y * STAMP_SIDE + x) : 0;
    watch->stamp.x = stamp.x;
    watch->stamp.y = stamp.y;
    watch->stamp.generator = run->generator->number;
    watch->stamp.covered = run->live[0];
    watch->stamp.samplers = watch->story.samplers = 0;
    memset(watch->survivors, 0, sizeof watch->survivors);
    if (watch->subject)
        begin_story(watch, run);

    run->generator->memory.classes = watch->classes;
    shade(run);
    run->generator->memory.classes = NULL;

    watch->stamp.shaded = watch->survivors[FATE_EARLY_TEST];
    watch->stamp.written = watch->survivors[FATE_LATE_TEST];
    watch->stamp.cycles = *stamp.cost - cost_before;
    if (watch->watcher.stamp)
        watch->watcher.stamp(watch->watcher.user, &watch->stamp);
    if (watch->subject)
        end_story(watch, run);
}

void SIMD(shade_watched)(struct run *run, void (*shade)(struct run *run))
{
    struct watch *watch = run->generator->watch;
    pthread_mutex_lock(&watch->mutex);
    for (unsigned i = 0, count = run->count; i < count; i++) {
        run->stamps[0] = run->stamps[i];
        run->live[0] = run->live[i];
        run->count = 1;
        if (run->live[0])
            watch_stamp(watch, run, shade);
    }
    pthread_mutex_unlock(&watch->mutex);
}
