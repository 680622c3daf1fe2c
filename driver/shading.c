/* Compiles texture environments, colour sum and fog into combiner registers.
 *
 * Each unit that is on takes one general combiner, whose result goes to spare0. The classic modes
 * are first restated as GL_COMBINE functions, so there is one translation. */
#include "driver/device.h"

/* How a function's arguments reach the combiner's A, B, C and D, to make AB + CD. */
enum term { ARG0, ARG1, ARG2, ARG3, NOT_ARG2, PLUS_ONE, MINUS_ONE, NOTHING };

static const struct {
    uint8_t term[4];
    bool bias, dot;
} FUNCTIONS[] = {
    [DRV_REPLACE] = {.term = {ARG0, PLUS_ONE, NOTHING, NOTHING}},
    [DRV_MODULATE] = {.term = {ARG0, ARG1, NOTHING, NOTHING}},
    [DRV_ADD] = {.term = {ARG0, PLUS_ONE, ARG1, PLUS_ONE}},
    [DRV_ADD_SIGNED] = {.term = {ARG0, PLUS_ONE, ARG1, PLUS_ONE}, .bias = true},
    [DRV_INTERPOLATE] = {.term = {ARG0, ARG2, ARG1, NOT_ARG2}},
    [DRV_SUBTRACT] = {.term = {ARG0, PLUS_ONE, ARG1, MINUS_ONE}},
    [DRV_DOT3_RGB] = {.term = {ARG0, ARG1, NOTHING, NOTHING}, .dot = true},
    [DRV_DOT3_RGBA] = {.term = {ARG0, ARG1, NOTHING, NOTHING}, .dot = true},
    [DRV_ADD_PRODUCTS] = {.term = {ARG0, ARG1, ARG2, ARG3}},
    [DRV_ADD_PRODUCTS_SIGNED] = {.term = {ARG0, ARG1, ARG2, ARG3}, .bias = true},
};

/* Where the colour so far is. */
struct previous {
    enum card_source source;
    bool alpha_in_blue; /* after DOT3_RGBA, since only the RGB portion can take a dot product */
    bool keeps_sign;    /* it comes from a classic mode, which does not limit it to 0 */
};

static struct combiner_input input_for(struct drv_argument argument, struct previous previous,
                                       bool expand)
{
    static const uint8_t SOURCES[] = {[DRV_ZERO] = SOURCE_ZERO,
                                      [DRV_CONSTANT] = SOURCE_CONSTANT0,
                                      [DRV_PRIMARY] = SOURCE_PRIMARY};
    struct combiner_input input = {.alpha = argument.alpha,
                                   .mapping = (expand ? MAPPING_EXPAND : MAPPING_UNSIGNED) +
                                              argument.invert};
    if (argument.source == DRV_PREVIOUS) {
        input.source = previous.source;
        input.alpha = argument.alpha && !previous.alpha_in_blue;
    } else {
        input.source = argument.source >= DRV_TEXTURE0
                           ? SOURCE_TEXTURE0 + argument.source - DRV_TEXTURE0
                           : SOURCES[argument.source];
    }
    return input;
}

/* With `keep_signs`, all but an interpolation's weight may be negative. */
static struct combiner_portion translate(const struct drv_combine *combine, bool is_alpha,
                                         struct previous previous, bool keep_signs)
{
    static const uint8_t ZERO_MAPPED_TO[] = {[PLUS_ONE] = MAPPING_UNSIGNED_INVERT,
                                             [MINUS_ONE] = MAPPING_EXPAND,
                                             [NOTHING] = MAPPING_UNSIGNED};
    const bool dot = FUNCTIONS[combine->function].dot;
    struct combiner_portion portion = {.output = {.ab = dot ? SOURCE_SPARE0 : SOURCE_ZERO,
                                                  .sum = dot ? SOURCE_ZERO : SOURCE_SPARE0,
                                                  .ab_dot = dot,
                                                  .bias = FUNCTIONS[combine->function].bias,
                                                  .scale = combine->scale / 2}};
    for (unsigned i = 0; i < 4; i++) {
        enum term term = FUNCTIONS[combine->function].term[i];
        if (term > NOT_ARG2) {
            portion.input[i].mapping = ZERO_MAPPED_TO[term];
            continue;
        }
        struct drv_argument argument = combine->argument[term == NOT_ARG2 ? ARG2 : term];
        argument.alpha |= is_alpha;
        argument.invert ^= term == NOT_ARG2;
        portion.input[i] = input_for(argument, previous, dot);
        if (keep_signs && term < ARG2 && (argument.source != DRV_PREVIOUS || previous.keeps_sign))
            portion.input[i].mapping = MAPPING_SIGNED;
    }
    return portion;
}

/* OpenGL 1.5, tables 3.22 and 3.23. */
static void restate(struct drv_environment *environment, unsigned unit)
{
    const struct drv_argument previous = {.source = DRV_PREVIOUS},
                              constant = {.source = DRV_CONSTANT};
    const struct drv_argument texture = {.source = (uint8_t)(DRV_TEXTURE0 + unit)};
    const struct drv_argument texture_alpha = {.source = texture.source, .alpha = true};
    const struct drv_combine keep = {DRV_REPLACE, {previous}, 1};
    const struct drv_combine classic[] = {
        [DRV_ENV_REPLACE] = {DRV_REPLACE, {texture}, 1},
        [DRV_ENV_MODULATE] = {DRV_MODULATE, {previous, texture}, 1},
        [DRV_ENV_DECAL] = {DRV_INTERPOLATE, {texture, previous, texture_alpha}, 1},
        [DRV_ENV_BLEND] = {DRV_INTERPOLATE, {constant, previous, texture}, 1},
        [DRV_ENV_ADD] = {DRV_ADD, {previous, texture}, 1}};
    const enum drv_environment_mode mode = environment->mode;
    const enum drv_base_format format = environment->format;
    const bool has_alpha = format != DRV_LUMINANCE && format != DRV_RGB;

    environment->rgb = format == DRV_ALPHA ? keep : classic[mode];
    if (mode == DRV_ENV_DECAL || (mode == DRV_ENV_REPLACE && !has_alpha))
        environment->alpha = keep;
    else if (mode == DRV_ENV_REPLACE || format == DRV_INTENSITY)
        environment->alpha = classic[mode];
    else /* a texture with no alpha gives 1, so it can take the same path, which is the fastest */
        environment->alpha = classic[DRV_ENV_MODULATE];
}

static struct final_combiner_registers final_stage(const struct drv_shading *shading,
                                                   struct previous previous, unsigned stages)
{
    enum { A, B, C, D, G = 6 };
    struct final_combiner_registers final = {.control = {.stages = stages, .clamp_sum = 1}};
    struct combiner_input color = {.source =
                                       shading->color_sum ? SOURCE_COLOR_SUM : previous.source};
    final.input[G] = input_for((struct drv_argument){DRV_PREVIOUS, true, false}, previous, false);
    if (shading->fog.mode == FOG_OFF) {
        final.input[D] = color;
    } else {
        final.input[A] = (struct combiner_input){.source = SOURCE_FOG, .alpha = 1};
        final.input[B] = color;
        final.input[C] = (struct combiner_input){.source = SOURCE_FOG};
    }
    return final;
}

static bool reads_constant(const struct combiner_registers *stage)
{
    for (unsigned i = 0; i < 4; i++)
        if (stage->rgb.input[i].source == SOURCE_CONSTANT0 ||
            stage->alpha.input[i].source == SOURCE_CONSTANT0)
            return true;
    return false;
}

/* The sum of colours is made from spare0, so with no unit on, a stage must put the colour there. */
static const struct drv_environment PASS_THROUGH = {
    DRV_ENV_COMBINE, .rgb = {DRV_REPLACE, {{.source = DRV_PREVIOUS}}, 1},
    .alpha = {DRV_REPLACE, {{.source = DRV_PREVIOUS}}, 1}};

void drv_set_shading(struct drv *drv, const struct drv_shading *shading)
{
    struct previous previous = {.source = SOURCE_PRIMARY};
    struct combiner_registers stages[CARD_TEXTURE_UNITS];
    unsigned count = 0;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        struct drv_environment environment = shading->unit[unit];
        if (environment.mode == DRV_ENV_OFF) {
            if (count || !shading->color_sum || unit + 1 < CARD_TEXTURE_UNITS)
                continue;
            environment = PASS_THROUGH;
        }
        const bool classic = environment.mode != DRV_ENV_COMBINE;
        const bool keep_signs = classic && shading->keep_signs;
        if (classic)
            restate(&environment, unit);
        struct combiner_registers *stage = &stages[count++];
        *stage = (struct combiner_registers){
            .rgb = translate(&environment.rgb, false, previous, keep_signs),
            .alpha = translate(&environment.alpha, true, previous, keep_signs)};
        stage->constant[0] = reads_constant(stage) ? environment.color : 0;
        previous =
            (struct previous){SOURCE_SPARE0, environment.rgb.function == DRV_DOT3_RGBA, keep_signs};
    }
    const struct final_combiner_registers final = final_stage(shading, previous, count);
    drv_set_combiners(drv, stages, &final, &shading->fog);
}
