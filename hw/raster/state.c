#include "hw/raster/state.h"

#include "hw/card.h"

static const uint64_t COMBINER_GROUPS = GROUP_SPAN(GROUP_FOG, GROUP_FINAL_COMBINER);
static const uint64_t FRAGMENT_GROUPS = GROUP_SPAN(GROUP_RASTER, GROUP_TEXTURE_TABLE3) |
                                        GROUP_BIT(GROUP_GEOMETRY) | GROUP_BIT(GROUP_VIEWPORT);

enum { ALL_UNITS = (1 << CARD_TEXTURE_UNITS) - 1 };

/* A bit for each unit that has registers among some groups. */
static unsigned units_in(uint64_t groups)
{
    if (groups & GROUP_BIT(GROUP_SHADER))
        return ALL_UNITS;
    return (groups >> GROUP_TEXTURE0 | groups >> GROUP_CURVES0 | groups >> GROUP_PALETTE0 |
            groups >> GROUP_TEXTURE_TABLE0) &
           ALL_UNITS;
}

static void turn_on(struct card *card, unsigned number)
{
    struct sampler *sampler = &card->fragment.sampler[number];
    const unsigned unit = number % CARD_TEXTURE_UNITS;
    if (sampler->format.texel == TEXEL_INDEX8)
        sampler->palette = card->registers.palette[unit].entry;
    if (uses_filter4(sampler))
        sampler->filter4 = card->registers.curves[unit].filter4;
    card->fragment.state.samplers |= 1U << number;
}

static bool decode_unit(struct card *card, unsigned unit)
{
    struct fragment_decoder *decoder = &card->fragment;
    const struct texture_registers *texture = &card->registers.texture[unit];
    const enum card_shader operation = card->registers.shader.stage[unit].control.operation;
    struct sampler *first = &decoder->sampler[unit], *second = first + CARD_TEXTURE_UNITS;
    const bool samples = texture->storage.format.levels && SHADER_OPERATIONS[operation].samples;
    decoder->state.samplers &= ~(1U << unit | 1U << (CARD_TEXTURE_UNITS + unit));
    if (samples) {
        if (unit >= card->rom.value[KEY_TEXTURE_UNITS] ||
            !sampler_decode(first, texture, &card->texture_ram) ||
            (texture->refine.mode &&
             !sampler_decode_second(second, first, texture, &card->texture_ram)))
            return false;
        turn_on(card, unit);
        if (texture->refine.mode && second->levels)
            turn_on(card, CARD_TEXTURE_UNITS + unit);
    }
    decoder->shaded_units &= ~(1U << unit);
    decoder->shaded_units |=
        (unsigned)unit_needs_shader(&card->registers, unit, samples ? first : NULL) << unit;
    return true;
}

/* Adds the combiners to what has changed, if they now get something else from the units. */
static enum card_fault decode_texturing(struct card *card, uint64_t *changed)
{
    struct fragment_decoder *decoder = &card->fragment;
    struct fragment_state *state = &decoder->state;
    const struct shader_program *shaders = &decoder->shaders;
    FOR_EACH_BIT (unit, units_in(*changed))
        if (!decode_unit(card, (unsigned)unit))
            return FAULT_TEXTURE;
    state->units = state->samplers & ALL_UNITS;
    struct combiner_textures textures = {state->units, 0};
    if (decoder->shaded_units) {
        if (!shader_decode(&decoder->shaders, &card->registers, &card->rom, decoder->sampler,
                           state->samplers))
            return FAULT_VALUE;
        state->units |= shaders->operating;
        textures = (struct combiner_textures){shaders->colored, shaders->signed_units};
    }
    if (memcmp(&textures, &state->textures, sizeof textures) != 0)
        card->changed_for_fragments = *changed |= COMBINER_GROUPS;
    state->textures = textures;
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
    /* A fragment that may yet be discarded must not write depth or stencil early. */
    const struct fragment_decoder *decoder = &card->fragment;
    bool writes = (pixel->depth.test && pixel->depth.write) || pixel->stencil.test;
    bool may_discard = pixel->alpha.test || (decoder->shaded_units && decoder->shaders.discards);
    state->replaces_depth = decoder->shaded_units && decoder->shaders.replaces_depth;
    state->early_z =
        card->rom.value[KEY_RASTER_EARLY_Z] && !(may_discard && writes) && !state->replaces_depth;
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

    enum card_fault fault = decode_texturing(card, &changed);
    if (fault)
        return fault;
    if (registers->final_combiner.control.stages > card->rom.value[KEY_COMBINER_STAGES])
        return FAULT_VALUE;
    if (changed & COMBINER_GROUPS)
        combiner_compile(&decoder->program, registers, state->textures);
    if (changed & GROUP_BIT(GROUP_TARGET) &&
        !targets_decode(&state->targets, &decoder->bounds, &registers->target, card->surfaces))
        return FAULT_SURFACE;

    state->raster = registers->raster;
    state->fog = registers->fog;
    state->layout = vertex_layout_of(decoder->program.inputs | state->units << VARYING_TEXTURE0,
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

static const struct sampler *keep_sampler(struct batch *batch, const struct sampler *sampler)
{
    struct sampler *kept = batch_at(batch, batch_keep(batch, sampler, sampler_bytes(sampler)));
    if (sampler->palette)
        kept->palette =
            keep(batch, sampler->palette, CARD_TABLE_ENTRIES * sizeof *sampler->palette);
    if (sampler->filter4)
        kept->filter4 = keep(batch, sampler->filter4, CARD_CURVE_POINTS * sizeof *sampler->filter4);
    return kept;
}

batch_ref fragment_state_publish(struct card *card, struct batch *batch)
{
    struct fragment_decoder *decoder = &card->fragment;
    struct fragment_state *state = &decoder->state;
    uint64_t stale = decoder->unpublished;
    if (!stale)
        return decoder->published;

    const unsigned stale_units = units_in(stale);
    FOR_EACH_BIT (number, state->samplers & (stale_units | stale_units << CARD_TEXTURE_UNITS))
        state->sampler[number] = keep_sampler(batch, &decoder->sampler[number]);
    if (!decoder->shaded_units)
        state->shaders = NULL;
    else if (stale_units || stale & GROUP_BIT(GROUP_VIEWPORT))
        state->shaders = keep(batch, &decoder->shaders, sizeof decoder->shaders);
    if (stale & COMBINER_GROUPS)
        state->program = keep(batch, &decoder->program, combiner_bytes(&decoder->program));
    if (stale & GROUP_BIT(GROUP_STIPPLE))
        state->stipple = keep(batch, &card->registers.stipple, sizeof *state->stipple);
    decoder->unpublished = 0;
    decoder->published = batch_keep(batch, state, sizeof *state);
    return decoder->published;
}
