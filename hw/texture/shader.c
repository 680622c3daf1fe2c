#include "hw/texture/shader.h"

#include <math.h>

static bool has_table(const struct card_registers *registers, unsigned unit)
{
    return table_is_on(&registers->texture_table[unit].table);
}

bool unit_needs_shader(const struct card_registers *registers, unsigned unit,
                       const struct sampler *sampler)
{
    const struct shader_control control = registers->shader.stage[unit].control;
    return control.operation != SHADER_LOOKUP ||
           (sampler && (sampler->kind != SAMPLE_COLOR || sampler->palette || control.white ||
                        registers->texture[unit].refine.mode || has_table(registers, unit)));
}

static bool reflects(enum card_shader operation)
{
    return operation == SHADER_DOT_REFLECT || operation == SHADER_DOT_REFLECT_EYE;
}

static bool fits_in(const struct shader_stage *stages, unsigned unit)
{
    const struct shader_control control = stages[unit].control;
    const struct shader_operation *operation = &SHADER_OPERATIONS[control.operation];
    if (control.operation >= SHADER_COUNT || operation->dots_before > unit ||
        (operation->reads_previous && control.previous >= unit))
        return false;
    for (unsigned back = 1; back <= operation->dots_before; back++) {
        enum card_shader earlier = stages[unit - back].control.operation;
        if (earlier != SHADER_DOT && !(earlier == SHADER_DOT_DIFFUSE && back == 1))
            return false;
    }
    /* The diffuse look-up needs the next unit's dot product, so that cannot depend on it. */
    return control.operation != SHADER_DOT_DIFFUSE ||
           (unit + 1 < CARD_TEXTURE_UNITS && reflects(stages[unit + 1].control.operation) &&
            stages[unit + 1].control.previous < unit);
}

static void decode_refinement(struct unit_program *to, const struct card_registers *registers,
                              unsigned unit, const struct sampler *sampler)
{
    const struct texture_registers *texture = &registers->texture[unit];
    to->refine = texture->refine;
    memcpy(to->refine_curve, registers->curves[unit].refine, sizeof to->refine_curve);
    for (unsigned axis = 0; axis < 2; axis++)
        to->refine_scale[axis] = to->refine.mode == REFINE_SHARPEN
                                     ? 1
                                     : ldexpf(sampler->lod_scale[axis], to->refine.detail_level) /
                                           (float)texture->detail.size[axis];
}

/* Returns the tables and curves that a fragment passes through. */
static unsigned decode_sampling(struct shader_program *program,
                                const struct card_registers *registers, unsigned unit,
                                const struct sampler *sampler, bool refined)
{
    const bool is_color = sampler->kind == SAMPLE_COLOR || sampler->kind == SAMPLE_SIGNED_COLOR;
    const bool looked_up = is_color && has_table(registers, unit);
    program->colored |= (unsigned)(is_color || sampler->kind == SAMPLE_OFFSETS_INTENSITY) << unit;
    program->signed_units |= (unsigned)(sampler->kind == SAMPLE_SIGNED_COLOR) << unit;
    if (refined)
        decode_refinement(&program->unit[unit], registers, unit, sampler);
    if (looked_up)
        program->unit[unit].table = registers->texture_table[unit].table;
    return (unsigned)refined + looked_up + (sampler->palette != NULL);
}

bool shader_decode(struct shader_program *program, const struct card_registers *registers,
                   const struct card_rom *rom, const struct sampler samplers[CARD_SAMPLERS],
                   unsigned on)
{
    const float near = registers->viewport.depth_near, far = registers->viewport.depth_far;
    const uint32_t *key = rom->value;
    unsigned tables = 0;
    *program = (struct shader_program){.depth_limits = {fminf(near, far), fmaxf(near, far)}};
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        const struct shader_control control = registers->shader.stage[unit].control;
        const enum card_shader operation = control.operation;
        if (!fits_in(registers->shader.stage, unit) ||
            (operation != SHADER_LOOKUP && unit >= key[KEY_TEXTURE_UNITS]))
            return false;
        program->unit[unit].shader = registers->shader.stage[unit];
        program->sources |= (unsigned)SHADER_OPERATIONS[operation].reads_previous
                            << control.previous;
        program->operating |= (unsigned)(operation != SHADER_LOOKUP) << unit;
        program->colored |= (unsigned)(operation == SHADER_PASS_THROUGH) << unit;
        program->discards |= operation == SHADER_CULL;
        program->replaces_depth |= operation == SHADER_DOT_DEPTH;
        if (on >> unit & 1)
            tables += decode_sampling(program, registers, unit, &samplers[unit],
                                      on >> (CARD_TEXTURE_UNITS + unit) & 1);
    }
    program->work =
        ((unsigned)__builtin_popcount(program->operating) * key[KEY_TEXTURE_SHADER_CYCLES] +
         tables * key[KEY_TEXTURE_TABLE_CYCLES]) *
        key[KEY_TEXTURE_RATE];
    return true;
}
