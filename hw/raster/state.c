#include "hw/raster/state.h"

#include "hw/card.h"

static const uint64_t COMBINER_GROUPS = GROUP_SPAN(GROUP_FOG, GROUP_FINAL_COMBINER);
static const uint64_t TEXTURE_GROUPS = GROUP_SPAN(GROUP_TEXTURE0, GROUP_TEXTURE3);
static const uint64_t FRAGMENT_GROUPS =
    GROUP_SPAN(GROUP_RASTER, GROUP_TARGET) | GROUP_BIT(GROUP_GEOMETRY);

static enum card_fault decode_samplers(struct card *card, uint64_t changed)
{
    struct fragment_decoder *decoder = &card->fragment;
    FOR_EACH_BIT (unit, (changed & TEXTURE_GROUPS) >> GROUP_TEXTURE0) {
        const struct texture_registers *texture = &card->registers.texture[unit];
        decoder->state.samplers &= ~(1U << unit);
        if (!texture->storage.format.levels)
            continue;
        if (unit >= card->rom.value[KEY_TEXTURE_UNITS] ||
            !sampler_decode(&decoder->sampler[unit], texture, &card->texture_ram))
            return FAULT_TEXTURE;
        decoder->state.samplers |= 1U << unit;
    }
    return FAULT_NONE;
}

static void decode_pixel_tests(struct fragment_state *state, const struct card *card)
{
    struct pixel_registers *pixel = &state->pixel;
    *pixel = card->registers.pixel;
    if (!state->targets.depth_stencil)
        pixel->depth.test = pixel->stencil.test = 0;
    if (pixel->alpha.compare == COMPARE_ALWAYS)
        pixel->alpha.test = 0;
    /* A fragment that the alpha test may yet discard must not write depth or stencil early. */
    bool writes = (pixel->depth.test && pixel->depth.write) || pixel->stencil.test;
    state->early_z = card->rom.value[KEY_RASTER_EARLY_Z] && !(pixel->alpha.test && writes);
}

static void decode_costs(struct fragment_state *state, const struct card *card)
{
    const uint32_t *key = card->rom.value;
    unsigned passes = (card->registers.final_combiner.control.stages + 1U) / 2;
    bool reads_color = state->pixel.blend.blend || state->pixel.blend.logic;
    state->combiner_cycles = key[KEY_COMBINER_CYCLES] * (passes ? passes : 1);
    state->pixel_cycles = key[KEY_PIXEL_CYCLES] + (reads_color ? key[KEY_PIXEL_BLEND_CYCLES] : 0);
}

enum card_fault fragment_state_decode(struct card *card)
{
    const struct card_registers *registers = &card->registers;
    struct fragment_decoder *decoder = &card->fragment;
    struct fragment_state *state = &decoder->state;
    uint64_t changed = card->changed_for_fragments & FRAGMENT_GROUPS;
    if (!changed)
        return FAULT_NONE;

    unsigned units_before = state->samplers;
    enum card_fault fault = decode_samplers(card, changed);
    if (state->samplers != units_before)
        card->changed_for_fragments = changed |= COMBINER_GROUPS;
    if (fault)
        return fault;
    if (registers->final_combiner.control.stages > card->rom.value[KEY_COMBINER_STAGES])
        return FAULT_VALUE;
    if (changed & COMBINER_GROUPS)
        combiner_compile(&decoder->program, registers, state->samplers);
    if (changed & GROUP_BIT(GROUP_TARGET) &&
        !targets_decode(&state->targets, &decoder->bounds, &registers->target, card->surfaces))
        return FAULT_SURFACE;

    state->raster = registers->raster;
    state->fog = registers->fog;
    state->layout = vertex_layout_of(decoder->program.inputs | state->samplers << VARYING_TEXTURE0,
                                     registers->geometry.control);
    decode_pixel_tests(state, card);
    decode_costs(state, card);
    decoder->unpublished |= changed;
    card->changed_for_fragments = 0;
    return FAULT_NONE;
}

static const void *keep(struct batch *batch, const void *data, size_t bytes)
{
    return batch_at(batch, batch_keep(batch, data, bytes));
}

batch_ref fragment_state_publish(struct card *card, struct batch *batch)
{
    struct fragment_decoder *decoder = &card->fragment;
    struct fragment_state *state = &decoder->state;
    uint64_t stale = decoder->unpublished;
    if (!stale)
        return decoder->published;

    FOR_EACH_BIT (unit, state->samplers & stale >> GROUP_TEXTURE0) {
        const struct sampler *sampler = &decoder->sampler[unit];
        state->sampler[unit] = keep(batch, sampler, sampler_bytes(sampler));
    }
    if (stale & COMBINER_GROUPS)
        state->program = keep(batch, &decoder->program, combiner_bytes(&decoder->program));
    if (stale & GROUP_BIT(GROUP_STIPPLE))
        state->stipple = keep(batch, &card->registers.stipple, sizeof *state->stipple);
    decoder->unpublished = 0;
    decoder->published = batch_keep(batch, state, sizeof *state);
    return decoder->published;
}
