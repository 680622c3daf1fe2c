/* The state of texture shaders, and the rules that make a stage consistent. */
#include "gl/texture/shader.h"

#include "gl/state/field.h"
#include "gl/texture/texels.h"

/* What a stage hands on to later ones. A set of these is what a stage can read. */
enum result {
    RESULT_INVALID = 0,
    RESULT_UNSIGNED = 1,
    RESULT_SIGNED = 2,
    RESULT_HILO = 4,
    RESULT_OFFSET = 8,
    RESULT_OFFSET_MAGNITUDE = 16,
    ANY_OFFSET = RESULT_OFFSET | RESULT_OFFSET_MAGNITUDE,
    ANY_VECTOR = RESULT_UNSIGNED | RESULT_SIGNED | RESULT_HILO
};

enum { NO_TEXTURE = 0xff };

/* The specification's tables 3.A and 3.B. */
static const struct operation {
    GLenum name;
    uint8_t code, shape;
    uint8_t reads; /* the results that its previous input may have; none if it has no such input */
    uint8_t dots;  /* the dot products that must come just before it */
} OPERATIONS[] = {
    {GL_NONE, SHADER_LOOKUP, NO_TEXTURE, 0, 0},
    {GL_TEXTURE_1D, SHADER_LOOKUP, SHAPE_1D, 0, 0},
    {GL_TEXTURE_2D, SHADER_LOOKUP, SHAPE_2D, 0, 0},
    {GL_TEXTURE_RECTANGLE, SHADER_LOOKUP, SHAPE_RECTANGLE, 0, 0},
    {GL_TEXTURE_CUBE_MAP, SHADER_LOOKUP, SHAPE_CUBE, 0, 0},
    {GL_PASS_THROUGH_NV, SHADER_PASS_THROUGH, NO_TEXTURE, 0, 0},
    {GL_CULL_FRAGMENT_NV, SHADER_CULL, NO_TEXTURE, 0, 0},
    {GL_OFFSET_TEXTURE_2D_NV, SHADER_OFFSET, SHAPE_2D, ANY_OFFSET, 0},
    {GL_OFFSET_TEXTURE_RECTANGLE_NV, SHADER_OFFSET, SHAPE_RECTANGLE, ANY_OFFSET, 0},
    {GL_OFFSET_TEXTURE_2D_SCALE_NV, SHADER_OFFSET_SCALE, SHAPE_2D, RESULT_OFFSET_MAGNITUDE, 0},
    {GL_OFFSET_TEXTURE_RECTANGLE_SCALE_NV, SHADER_OFFSET_SCALE, SHAPE_RECTANGLE,
     RESULT_OFFSET_MAGNITUDE, 0},
    {GL_DEPENDENT_AR_TEXTURE_2D_NV, SHADER_DEPENDENT_AR, SHAPE_2D, RESULT_UNSIGNED, 0},
    {GL_DEPENDENT_GB_TEXTURE_2D_NV, SHADER_DEPENDENT_GB, SHAPE_2D, RESULT_UNSIGNED, 0},
    {GL_DOT_PRODUCT_NV, SHADER_DOT, NO_TEXTURE, ANY_VECTOR, 0},
    {GL_DOT_PRODUCT_DEPTH_REPLACE_NV, SHADER_DOT_DEPTH, NO_TEXTURE, ANY_VECTOR, 1},
    {GL_DOT_PRODUCT_TEXTURE_2D_NV, SHADER_DOT_2D, SHAPE_2D, ANY_VECTOR, 1},
    {GL_DOT_PRODUCT_TEXTURE_RECTANGLE_NV, SHADER_DOT_2D, SHAPE_RECTANGLE, ANY_VECTOR, 1},
    {GL_DOT_PRODUCT_DIFFUSE_CUBE_MAP_NV, SHADER_DOT_DIFFUSE, SHAPE_CUBE, ANY_VECTOR, 1},
    {GL_DOT_PRODUCT_TEXTURE_CUBE_MAP_NV, SHADER_DOT_CUBE, SHAPE_CUBE, ANY_VECTOR, 2},
    {GL_DOT_PRODUCT_REFLECT_CUBE_MAP_NV, SHADER_DOT_REFLECT, SHAPE_CUBE, ANY_VECTOR, 2},
    {GL_DOT_PRODUCT_CONST_EYE_REFLECT_CUBE_MAP_NV, SHADER_DOT_REFLECT_EYE, SHAPE_CUBE, ANY_VECTOR,
     2},
};

/* Four units leave room for only one stage that replaces depth, so that rule needs no code. */
_Static_assert(CARD_TEXTURE_UNITS <= 4, "two stages could replace depth");

static const struct gl_choice CULL_MODES[] = {
    {GL_LESS, 0, NEED_ALWAYS},
    {GL_GEQUAL, 0, NEED_ALWAYS},
    {.name = NO_CHOICE},
};

static const struct gl_choice DOT_MAPPINGS[] = {
    {GL_UNSIGNED_IDENTITY_NV, 0, NEED_ALWAYS},
    {GL_EXPAND_NORMAL_NV, 0, NEED_ALWAYS},
    {.name = NO_CHOICE},
};

#define STAGE(member) MEMBER(struct gl_shader_stage, member), .dirty = DIRTY_SAMPLERS

static const struct gl_field FIELDS[] = {
    {GL_SHADER_OPERATION_NV, FIELD_ENUM, STAGE(operation)},
    {GL_PREVIOUS_TEXTURE_INPUT_NV, FIELD_ENUM, STAGE(previous)},
    {GL_RGBA_UNSIGNED_DOT_PRODUCT_MAPPING_NV, FIELD_ENUM, STAGE(mapping), .choices = DOT_MAPPINGS},
    {GL_CULL_MODES_NV, FIELD_ENUM, STAGE(cull_mode), .choices = CULL_MODES, .strict = true},
    {GL_OFFSET_TEXTURE_MATRIX_NV, FIELD_FLOAT, STAGE(offset_matrix), .strict = true},
    {GL_OFFSET_TEXTURE_SCALE_NV, FIELD_FLOAT, STAGE(offset_scale)},
    {GL_OFFSET_TEXTURE_BIAS_NV, FIELD_FLOAT, STAGE(offset_bias)},
    {GL_CONST_EYE_NV, FIELD_FLOAT, STAGE(eye), .strict = true},
};

static const struct operation *find_operation(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
        if (OPERATIONS[i].name == name)
            return &OPERATIONS[i];
    }
    return NULL;
}

/* Mixed signs make a result that no stage can read. */
static enum result result_of(const struct gl_stage_plan *stage)
{
    if (!stage->texture)
        return stage->operation == SHADER_PASS_THROUGH ? RESULT_UNSIGNED : RESULT_INVALID;
    switch (stage->texture->base_format) {
    case GL_HILO_NV:
        return RESULT_HILO;
    case GL_DSDT_NV:
        return RESULT_OFFSET;
    case GL_DSDT_MAG_NV:
    case GL_DSDT_MAG_INTENSITY_NV:
        return RESULT_OFFSET_MAGNITUDE;
    default:
        return stage->texture->texel == TEXEL_SIGNED_RGB_ARGB8 ? RESULT_INVALID
               : gl_texel_signs(stage->texture->texel)         ? RESULT_SIGNED
                                                               : RESULT_UNSIGNED;
    }
}

static bool reflects(enum card_shader operation)
{
    return operation == SHADER_DOT_REFLECT || operation == SHADER_DOT_REFLECT_EYE;
}

/* `plan` holds the stages before this one. */
static struct gl_stage_plan plan_stage(const struct gl_context *gl, unsigned unit,
                                       const struct gl_stage_plan *plan)
{
    const struct gl_shader_stage *state = &gl->state.unit[unit].shader;
    const struct operation *operation = find_operation(state->operation);
    unsigned previous = state->previous - GL_TEXTURE0;
    struct gl_stage_plan stage = {true, operation->code, NULL};
    if (operation->shape != NO_TEXTURE) {
        stage.texture = gl->textures.bound[unit][operation->shape];
        stage.consistent = gl_texture_is_complete(stage.texture);
    }
    if (operation->reads)
        stage.consistent &=
            previous + operation->dots < unit && (result_of(&plan[previous]) & operation->reads);
    for (unsigned back = 1; stage.consistent && back <= operation->dots; back++) {
        enum card_shader before = plan[unit - back].operation;
        stage.consistent =
            before == SHADER_DOT || (before == SHADER_DOT_DIFFUSE && reflects(stage.operation));
    }
    if (stage.operation == SHADER_OFFSET_SCALE)
        stage.consistent &= result_of(&stage) == RESULT_UNSIGNED;
    return stage.consistent ? stage : (struct gl_stage_plan){0};
}

void gl_plan_shaders(const struct gl_context *gl, struct gl_stage_plan plan[CARD_TEXTURE_UNITS])
{
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        plan[unit] = plan_stage(gl, unit, plan);
    for (unsigned unit = 0; unit + 1 < CARD_TEXTURE_UNITS; unit++) {
        if (plan[unit].operation == SHADER_DOT_DIFFUSE && !reflects(plan[unit + 1].operation))
            plan[unit] = (struct gl_stage_plan){0};
    }
}

static bool check_operation(struct gl_context *gl, GLenum name)
{
    const struct operation *operation = find_operation(name);
    unsigned unit = gl->state.active_unit;
    REQUIRE_ENUM(
        gl, operation && (operation->shape != SHAPE_RECTANGLE || gl_offers(gl, NEED_RECTANGLE)),
        name, "a shader operation", false);
    REQUIRE(gl, !operation->reads || unit > operation->dots, GL_INVALID_OPERATION,
            "the operation needs more units before this one", false);
    bool feeds_next = operation->code == SHADER_DOT || operation->code == SHADER_DOT_DIFFUSE;
    REQUIRE(gl, !feeds_next || unit + 1 < gl_unit_count(gl), GL_INVALID_OPERATION,
            "the operation needs a unit after this one", false);
    return true;
}

void gl_set_shader(struct gl_context *gl, GLenum pname, const struct gl_params *params)
{
    const struct gl_field *field = gl_find_field(gl, FIELDS, COUNT_OF(FIELDS), pname);
    GLenum value = (GLenum)gl_round(params->value[0]);
    REQUIRE_ENUM(gl, field, pname, "a parameter of a texture shader");
    if (pname == GL_SHADER_OPERATION_NV && !check_operation(gl, value))
        return;
    if (pname == GL_PREVIOUS_TEXTURE_INPUT_NV) {
        REQUIRE_ENUM(gl, value - GL_TEXTURE0 < gl_unit_count(gl), value, "a texture unit");
        REQUIRE(gl, value - GL_TEXTURE0 < gl->state.active_unit, GL_INVALID_OPERATION,
                "the input must come from an earlier unit");
    }
    gl_write_field(gl, field, &gl_active_unit(gl)->shader, params);
}

void gl_get_shader(struct gl_context *gl, GLenum pname, struct gl_result result)
{
    const struct gl_field *field = gl_find_field(gl, FIELDS, COUNT_OF(FIELDS), pname);
    if (field) {
        gl_read_field(field, &gl_active_unit(gl)->shader, result);
        return;
    }
    REQUIRE_ENUM(gl, pname == GL_SHADER_CONSISTENT_NV, pname, "a parameter of a texture shader");
    struct gl_stage_plan plan[CARD_TEXTURE_UNITS] = {0};
    drv_lock(gl->drv);
    gl_plan_shaders(gl, plan);
    drv_unlock(gl->drv);
    gl_put(result, 0, plan[gl->state.active_unit].consistent);
}
