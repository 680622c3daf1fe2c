/* Derives what colours a fragment: the shading that the driver compiles for the combiners, or the
 * program's own register combiners. */
#include "gl/context/context.h"
#include "gl/state/choices.h"

/* Returns false if the argument is a unit that is off, and then makes it one. */
static bool derive_argument(const struct gl_context *gl, unsigned unit, GLenum source,
                            GLenum operand, struct drv_argument *argument)
{
    unsigned code = source == GL_TEXTURE ? DRV_TEXTURE0 + unit : gl_code(COMBINE_SOURCES, source);
    bool exists =
        code < DRV_TEXTURE0 || gl->shadow.texture[code - DRV_TEXTURE0] || gl->state.texture_shader;
    bool invert = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA;
    argument->source = exists ? code : DRV_ZERO;
    argument->alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
    argument->invert = exists ? invert : !invert;
    return exists;
}

/* Returns false if the function reads a unit that is off, which turns the environment off.
 * GL_NV_texture_env_combine4 reads such a unit as one instead. */
static bool derive_combine(const struct gl_context *gl, unsigned unit,
                           const struct gl_combine *from, struct drv_combine *to)
{
    bool four = gl->state.unit[unit].environment.mode == GL_COMBINE4_NV;
    bool unscaled = from->function == GL_DOT3_RGB_EXT || from->function == GL_DOT3_RGBA_EXT;
    to->function = gl_code(RGB_FUNCTIONS, from->function);
    to->scale = unscaled ? 1 : (unsigned)from->scale;
    unsigned count = to->function == DRV_REPLACE ? 1 : to->function == DRV_INTERPOLATE ? 3 : 2;
    if (four && (to->function == DRV_ADD || to->function == DRV_ADD_SIGNED)) {
        to->function = to->function == DRV_ADD ? DRV_ADD_PRODUCTS : DRV_ADD_PRODUCTS_SIGNED;
        count = 4;
    }
    bool valid = true;
    for (unsigned i = 0; i < count; i++)
        valid &= derive_argument(gl, unit, from->source[i], from->operand[i], &to->argument[i]);
    return valid || four;
}

static void derive_environment(const struct gl_context *gl, unsigned unit,
                               struct drv_environment *to)
{
    const struct gl_environment *from = &gl->state.unit[unit].environment;
    to->mode = gl_code(ENVIRONMENT_MODES, from->mode);
    to->format = gl_code(BASE_FORMATS, gl->shadow.base_format[unit]);
    to->color = gl_color_word(from->color);
    /* GL_NV_texture_shader defines what OpenGL leaves open. */
    if (to->mode == DRV_ENV_DECAL && to->format < DRV_RGB)
        to->mode = DRV_ENV_OFF;
    if (to->mode != DRV_ENV_COMBINE)
        return;
    bool rgb_valid = derive_combine(gl, unit, &from->rgb, &to->rgb);
    bool alpha_valid = derive_combine(gl, unit, &from->alpha, &to->alpha);
    if (!rgb_valid || (!alpha_valid && to->rgb.function != DRV_DOT3_RGBA))
        to->mode = DRV_ENV_OFF;
    if (from->rgb.function == GL_DOT3_RGBA_EXT)
        to->alpha.scale = 1;
}

static void derive_environments(const struct gl_context *gl, struct drv_shading *shading)
{
    const struct gl_shadow *shadow = &gl->shadow;
    const struct gl_lighting *lighting = &gl->state.lighting;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        if (shadow->base_format[unit] == GL_NONE)
            continue;
        derive_environment(gl, unit, &shading->unit[unit]);
        shading->keep_signs |= shadow->extras[unit].is_signed;
    }
    shading->color_sum = lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR
                                           : gl->state.fog.color_sum;
}

/* A part of a register that starts as 0 or 1 in OpenGL, but as something else on the card. */
struct initial_value {
    enum card_source source;
    bool alpha, is_one;
};

static void substitute(struct combiner_input *inputs, size_t count, struct initial_value initial)
{
    /* For each mapping, the one that makes of 0 what it makes of 1. */
    static const uint8_t FOR_ONE[MAPPING_COUNT] = {
        MAPPING_UNSIGNED_INVERT,  MAPPING_UNSIGNED,  MAPPING_EXPAND_NEGATE, MAPPING_EXPAND,
        MAPPING_HALF_BIAS_NEGATE, MAPPING_HALF_BIAS, MAPPING_EXPAND_NEGATE, MAPPING_EXPAND};
    for (struct combiner_input *input = inputs; input < inputs + count; input++) {
        if (input->source != initial.source || input->alpha != initial.alpha)
            continue;
        input->source = SOURCE_ZERO;
        input->mapping = initial.is_one ? FOR_ONE[input->mapping] : input->mapping;
    }
}

/* Makes the combiners read that value, up to the first stage that overwrites it. */
static void start_with(struct gl_combiner_registers *combiners, struct initial_value initial)
{
    for (unsigned i = 0; i < combiners->final.control.stages; i++) {
        struct combiner_registers *stage = &combiners->stage[i];
        struct combiner_output output = initial.alpha ? stage->alpha.output : stage->rgb.output;
        substitute(stage->rgb.input, COUNT_OF(stage->rgb.input), initial);
        substitute(stage->alpha.input, COUNT_OF(stage->alpha.input), initial);
        if (output.ab == initial.source || output.cd == initial.source ||
            output.sum == initial.source)
            return;
    }
    substitute(combiners->final.input, COUNT_OF(combiners->final.input), initial);
}

static void derive_combiners(struct gl_context *gl)
{
    const struct gl_combiners *from = &gl->state.combiners;
    struct gl_combiner_registers fresh = {0};
    if (from->enabled) {
        fresh.final.control =
            (struct final_control){.stages = from->stages, .clamp_sum = from->clamp_sum};
        memcpy(fresh.final.input, from->final, sizeof fresh.final.input);
        for (unsigned i = 0; i < 2; i++)
            fresh.final.constant[i] = gl_color_word(from->constant[i]);
    }
    for (unsigned index = 0; index < fresh.final.control.stages; index++) {
        struct combiner_registers *stage = &fresh.stage[index];
        stage->rgb = from->portion[index][0];
        stage->alpha = from->portion[index][1];
        for (unsigned i = 0; i < 2; i++)
            stage->constant[i] = from->per_stage_constants
                                     ? gl_color_word(from->stage_constant[index][i])
                                     : fresh.final.constant[i];
    }
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        if (gl->shadow.extras[unit].has_vibrance)
            start_with(&fresh, (struct initial_value){.source = SOURCE_TEXTURE0 + unit});
    }
    start_with(&fresh, (struct initial_value){SOURCE_SECONDARY, .alpha = true, .is_one = true});
    gl_update_piece(gl, PIECE_SHADING, &gl->shadow.combiners, &fresh, sizeof fresh);
}

void gl_derive_shading(struct gl_context *gl)
{
    const struct gl_fog *fog = &gl->state.fog;
    bool combiners = gl->state.combiners.enabled;
    struct drv_shading fresh;
    memset(&fresh, 0, sizeof fresh);
    if (combiners || gl->shadow.combiners.final.control.stages)
        derive_combiners(gl);
    if (fog->enabled)
        fresh.fog = (struct fog_registers){gl_code(FOG_MODES, fog->mode), fog->start, fog->end,
                                           fog->density, 0};
    if (fog->enabled || combiners)
        fresh.fog.color = gl_color_word(fog->color) & 0xffffff;
    if (combiners)
        fresh.color_sum = true; /* so that vertices bring their secondary colour */
    else
        derive_environments(gl, &fresh);
    if (gl_update_piece(gl, PIECE_SHADING, &gl->shadow.shading, &fresh, sizeof fresh))
        gl->dirty |= DIRTY_INPUTS;
}
