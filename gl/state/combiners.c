/* The calls of GL_NV_register_combiners and GL_NV_register_combiners2. The card's combiners are
 * the extension's, so inputs and outputs are kept as the register words that they come to. */
#include "gl/state/field.h"

static const struct gl_choice REGISTERS[] = {
    {GL_ZERO, SOURCE_ZERO, NEED_ALWAYS},
    {GL_CONSTANT_COLOR0_NV, SOURCE_CONSTANT0, NEED_ALWAYS},
    {GL_CONSTANT_COLOR1_NV, SOURCE_CONSTANT1, NEED_ALWAYS},
    {GL_FOG, SOURCE_FOG, NEED_ALWAYS},
    {GL_PRIMARY_COLOR_NV, SOURCE_PRIMARY, NEED_ALWAYS},
    {GL_SECONDARY_COLOR_NV, SOURCE_SECONDARY, NEED_ALWAYS},
    {GL_SPARE0_NV, SOURCE_SPARE0, NEED_ALWAYS},
    {GL_SPARE1_NV, SOURCE_SPARE1, NEED_ALWAYS},
    {GL_TEXTURE0, SOURCE_TEXTURE0, NEED_ALWAYS},
    {GL_TEXTURE1, SOURCE_TEXTURE1, NEED_ALWAYS},
    {GL_TEXTURE2, SOURCE_TEXTURE2, NEED_ALWAYS},
    {GL_TEXTURE3, SOURCE_TEXTURE3, NEED_ALWAYS},
    {GL_SPARE0_PLUS_SECONDARY_COLOR_NV, SOURCE_COLOR_SUM, NEED_ALWAYS},
    {GL_E_TIMES_F_NV, SOURCE_EF_PRODUCT, NEED_ALWAYS},
    {.name = NO_CHOICE},
};

static const struct gl_choice SCALES[] = {
    {GL_NONE, SCALE_ONE, NEED_ALWAYS},
    {GL_SCALE_BY_TWO_NV, SCALE_TWO, NEED_ALWAYS},
    {GL_SCALE_BY_FOUR_NV, SCALE_FOUR, NEED_ALWAYS},
    {GL_SCALE_BY_ONE_HALF_NV, SCALE_HALF, NEED_ALWAYS},
    {.name = NO_CHOICE},
};

void gl_combiners_init(struct gl_combiners *combiners)
{
    *combiners = (struct gl_combiners){
        .stages = 1,
        .clamp_sum = true,
        .final = {{.source = SOURCE_FOG, .alpha = true},
                  {.source = SOURCE_COLOR_SUM},
                  {.source = SOURCE_FOG},
                  [6] = {.source = SOURCE_SPARE0, .alpha = true}},
    };
    for (unsigned i = 0; i < 2 * CARD_COMBINER_STAGES; i++) {
        bool alpha = i % 2;
        combiners->portion[i / 2][alpha] = (struct combiner_portion){
            .input = {{.source = SOURCE_PRIMARY, .alpha = alpha},
                      {.alpha = alpha, .mapping = MAPPING_UNSIGNED_INVERT},
                      {.alpha = alpha},
                      {.alpha = alpha}},
            .output.sum = SOURCE_SPARE0,
        };
    }
}

void gl_combiner_parameter(struct gl_context *gl, GLenum pname, struct gl_params params)
{
    GLint stages = gl_round(params.value[0]);
    REQUIRE(gl,
            pname != GL_NUM_GENERAL_COMBINERS_NV ||
                (stages >= 1 && stages <= (GLint)gl->board->info.combiner_stages),
            GL_INVALID_VALUE, "the board cannot use that many general combiners");
    gl_set_parameter(gl, SET_COMBINER, pname, params);
}

static bool check_stage(struct gl_context *gl, GLenum stage)
{
    REQUIRE_ENUM(gl, stage - GL_COMBINER0_NV < gl->board->info.combiner_stages, stage,
                 "a general combiner of this board", false);
    return true;
}

static struct combiner_portion *find_portion(struct gl_context *gl, GLenum stage, GLenum portion)
{
    if (!check_stage(gl, stage))
        return NULL;
    REQUIRE_ENUM(gl, portion == GL_RGB || portion == GL_ALPHA, portion, "a portion", NULL);
    return &gl->state.combiners.portion[stage - GL_COMBINER0_NV][portion == GL_ALPHA];
}

static struct combiner_input *find_input(struct gl_context *gl, GLenum stage, GLenum portion,
                                         GLenum variable)
{
    struct combiner_portion *found = find_portion(gl, stage, portion);
    if (!found)
        return NULL;
    REQUIRE_ENUM(gl, variable >= GL_VARIABLE_A_NV && variable <= GL_VARIABLE_D_NV, variable,
                 "a general combiner's variable", NULL);
    return &found->input[variable - GL_VARIABLE_A_NV];
}

static struct combiner_input *find_final_input(struct gl_context *gl, GLenum variable)
{
    REQUIRE_ENUM(gl, variable >= GL_VARIABLE_A_NV && variable <= GL_VARIABLE_G_NV, variable,
                 "a variable of the final combiner", NULL);
    return &gl->state.combiners.final[variable - GL_VARIABLE_A_NV];
}

/* Whether the board has this register, and it lies between two others. */
static bool is_register(const struct gl_context *gl, GLenum name, enum card_source first,
                        enum card_source last)
{
    unsigned code = gl_code(REGISTERS, name);
    bool absent_unit = code >= SOURCE_TEXTURE0 + gl_unit_count(gl) && code <= SOURCE_TEXTURE3;
    return gl_allows(gl, REGISTERS, name) && code >= first && code <= last && !absent_unit;
}

/* The checks and the encoding that all inputs share. `scalar` is for an input to alpha. */
static bool encode_input(struct gl_context *gl, bool is_final, bool scalar, GLenum input,
                         GLenum mapping, GLenum usage, struct combiner_input *word)
{
    GLenum last_mapping = is_final ? GL_UNSIGNED_INVERT_NV : GL_SIGNED_NEGATE_NV;
    REQUIRE_ENUM(
        gl, is_register(gl, input, SOURCE_ZERO, is_final ? SOURCE_EF_PRODUCT : SOURCE_TEXTURE3),
        input, "a register that this combiner reads", false);
    REQUIRE_ENUM(gl, mapping >= GL_UNSIGNED_IDENTITY_NV && mapping <= last_mapping, mapping,
                 "a mapping of this combiner", false);
    REQUIRE_ENUM(gl, usage == GL_RGB || usage == GL_ALPHA || usage == GL_BLUE, usage,
                 "a component usage", false);
    REQUIRE(gl, usage != (scalar ? GL_RGB : GL_BLUE), GL_INVALID_OPERATION,
            "GL_BLUE is only for alpha, and GL_RGB only for colour", false);
    *word = (struct combiner_input){.source = gl_code(REGISTERS, input),
                                    .alpha = usage == GL_ALPHA,
                                    .mapping = mapping - GL_UNSIGNED_IDENTITY_NV};
    return true;
}

void gl_combiner_input(struct gl_context *gl, GLenum stage, GLenum portion, GLenum variable,
                       GLenum input, GLenum mapping, GLenum componentUsage)
{
    struct combiner_input word, *to = find_input(gl, stage, portion, variable);
    if (!to || !encode_input(gl, false, portion == GL_ALPHA, input, mapping, componentUsage, &word))
        return;
    REQUIRE(gl, word.source != SOURCE_FOG || !word.alpha, GL_INVALID_OPERATION,
            "only the final combiner has the fog factor");
    *to = word;
    gl->dirty |= DIRTY_SHADING;
}

void gl_final_combiner_input(struct gl_context *gl, GLenum variable, GLenum input, GLenum mapping,
                             GLenum componentUsage)
{
    struct combiner_input word, *to = find_final_input(gl, variable);
    if (!to || !encode_input(gl, true, variable == GL_VARIABLE_G_NV, input, mapping, componentUsage,
                             &word))
        return;
    REQUIRE(gl, word.source < SOURCE_COLOR_SUM || (variable < GL_VARIABLE_E_NV && !word.alpha),
            GL_INVALID_OPERATION, "the sum and the product are only colours for A to D");
    REQUIRE(gl, word.source != SOURCE_COLOR_SUM || variable != GL_VARIABLE_A_NV,
            GL_INVALID_OPERATION, "A cannot be the sum");
    *to = word;
    gl->dirty |= DIRTY_SHADING;
}

static bool check_outputs(struct gl_context *gl, const GLenum outputs[3])
{
    for (unsigned i = 0; i < 3; i++)
        REQUIRE_ENUM(gl,
                     outputs[i] == GL_DISCARD_NV ||
                         is_register(gl, outputs[i], SOURCE_PRIMARY, SOURCE_TEXTURE3),
                     outputs[i], "a register that can be written", false);
    for (unsigned i = 0; i < 3; i++)
        REQUIRE(gl, outputs[i] == GL_DISCARD_NV || outputs[i] != outputs[(i + 1) % 3],
                GL_INVALID_OPERATION, "two outputs go to one register", false);
    return true;
}

static unsigned output_code(GLenum name)
{
    return name == GL_DISCARD_NV ? SOURCE_ZERO : gl_code(REGISTERS, name);
}

static GLenum output_name(unsigned code)
{
    return code == SOURCE_ZERO ? GL_DISCARD_NV : gl_name_of(REGISTERS, code);
}

void gl_combiner_output(struct gl_context *gl, GLenum stage, GLenum portion, GLenum abOutput,
                        GLenum cdOutput, GLenum sumOutput, GLenum scale, GLenum bias,
                        GLboolean abDotProduct, GLboolean cdDotProduct, GLboolean muxSum)
{
    struct combiner_portion *to = find_portion(gl, stage, portion);
    if (!to || !check_outputs(gl, (GLenum[]){abOutput, cdOutput, sumOutput}))
        return;
    REQUIRE_ENUM(gl, gl_allows(gl, SCALES, scale), scale, "a scale");
    REQUIRE_ENUM(gl, bias == GL_NONE || bias == GL_BIAS_BY_NEGATIVE_ONE_HALF_NV, bias, "a bias");
    REQUIRE(gl, portion == GL_RGB || !(abDotProduct || cdDotProduct), GL_INVALID_VALUE,
            "alpha has no dot product");
    REQUIRE(gl, bias == GL_NONE || scale == GL_NONE || scale == GL_SCALE_BY_TWO_NV,
            GL_INVALID_OPERATION, "the bias goes only with a scale of 1 or 2");
    to->output = (struct combiner_output){
        .ab = output_code(abOutput),
        .cd = output_code(cdOutput),
        .sum = output_code(sumOutput),
        .ab_dot = abDotProduct != GL_FALSE,
        .cd_dot = cdDotProduct != GL_FALSE,
        .mux = muxSum != GL_FALSE,
        .bias = bias != GL_NONE,
        .scale = gl_code(SCALES, scale),
    };
    gl->dirty |= DIRTY_SHADING;
}

static void get_input(struct gl_context *gl, const struct combiner_input *input, bool scalar,
                      GLenum pname, struct gl_result result)
{
    if (!input)
        return;
    GLenum usage = input->alpha ? GL_ALPHA : scalar ? GL_BLUE : GL_RGB;
    GLenum answers[] = {gl_name_of(REGISTERS, input->source),
                        GL_UNSIGNED_IDENTITY_NV + input->mapping, usage};
    REQUIRE_ENUM(gl, pname - GL_COMBINER_INPUT_NV < COUNT_OF(answers), pname,
                 "a parameter of an input");
    gl_put(result, 0, answers[pname - GL_COMBINER_INPUT_NV]);
}

void gl_get_combiner_input_parameter(struct gl_context *gl, GLenum stage, GLenum portion,
                                     GLenum variable, GLenum pname, struct gl_result result)
{
    get_input(gl, find_input(gl, stage, portion, variable), portion == GL_ALPHA, pname, result);
}

void gl_get_final_combiner_input_parameter(struct gl_context *gl, GLenum variable, GLenum pname,
                                           struct gl_result result)
{
    get_input(gl, find_final_input(gl, variable), variable == GL_VARIABLE_G_NV, pname, result);
}

void gl_get_combiner_output_parameter(struct gl_context *gl, GLenum stage, GLenum portion,
                                      GLenum pname, struct gl_result result)
{
    const struct combiner_portion *found = find_portion(gl, stage, portion);
    if (!found)
        return;
    struct combiner_output output = found->output;
    /* In the order of their names. */
    GLenum answers[] = {output.ab_dot,
                        output.cd_dot,
                        output.mux,
                        gl_name_of(SCALES, output.scale),
                        output.bias ? GL_BIAS_BY_NEGATIVE_ONE_HALF_NV : GL_NONE,
                        output_name(output.ab),
                        output_name(output.cd),
                        output_name(output.sum)};
    REQUIRE_ENUM(gl, pname - GL_COMBINER_AB_DOT_PRODUCT_NV < COUNT_OF(answers), pname,
                 "a parameter of an output");
    gl_put(result, 0, answers[pname - GL_COMBINER_AB_DOT_PRODUCT_NV]);
}

static gl_vec4 *find_stage_constant(struct gl_context *gl, GLenum stage, GLenum pname)
{
    if (!check_stage(gl, stage))
        return NULL;
    REQUIRE_ENUM(gl, pname == GL_CONSTANT_COLOR0_NV || pname == GL_CONSTANT_COLOR1_NV, pname,
                 "a parameter of a stage", NULL);
    return &gl->state.combiners
                .stage_constant[stage - GL_COMBINER0_NV][pname - GL_CONSTANT_COLOR0_NV];
}

void gl_combiner_stage_parameter(struct gl_context *gl, GLenum stage, GLenum pname,
                                 struct gl_params params)
{
    gl_vec4 *constant = find_stage_constant(gl, stage, pname);
    if (!constant)
        return;
    *constant = gl_clamp_color(gl_params_color(&params));
    gl->dirty |= DIRTY_SHADING;
}

void gl_get_combiner_stage_parameter(struct gl_context *gl, GLenum stage, GLenum pname,
                                     struct gl_result result)
{
    const gl_vec4 *constant = find_stage_constant(gl, stage, pname);
    for (unsigned i = 0; constant && i < 4; i++)
        gl_put_fraction(result, i, (*constant)[i]);
}
