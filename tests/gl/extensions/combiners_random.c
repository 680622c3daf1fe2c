/* Register combiners on seeded random set-ups, against the specification's equations in floating
 * point. Each value carries a bound on what rounding can have done to it. */
#include <stdlib.h>

#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

enum { SETUPS = 400 };
enum { ZERO, CONSTANT0, CONSTANT1, FOG, PRIMARY, SECONDARY, SPARE0, SPARE1, TEXTURE0 };
enum { COLOR_SUM = TEXTURE0 + 4, E_TIMES_F, REGISTERS };

static const GLenum NAMES[REGISTERS] = {GL_ZERO,
                                        GL_CONSTANT_COLOR0_NV,
                                        GL_CONSTANT_COLOR1_NV,
                                        GL_FOG,
                                        GL_PRIMARY_COLOR_NV,
                                        GL_SECONDARY_COLOR_NV,
                                        GL_SPARE0_NV,
                                        GL_SPARE1_NV,
                                        GL_TEXTURE0,
                                        GL_TEXTURE1,
                                        GL_TEXTURE2,
                                        GL_TEXTURE3,
                                        GL_SPARE0_PLUS_SECONDARY_COLOR_NV,
                                        GL_E_TIMES_F_NV};

/* What one operation may be off by. The specification asks for 9 bits, sign included. */
static const double ROUNDING = 1.0 / 2048;

struct number {
    double value, error;
};

struct color {
    struct number channel[4];
};

struct machine {
    struct color reg[REGISTERS];
    bool defined[REGISTERS][2]; /* RGB, then alpha */
    bool undecided;             /* a mux was too close to call */
};

static unsigned pick(unsigned count)
{
    return (unsigned)(lrand48() % count);
}

static struct number add(struct number a, struct number b)
{
    return (struct number){a.value + b.value, a.error + b.error};
}

static struct number multiply(struct number a, struct number b)
{
    return (struct number){a.value * b.value, fabs(a.value) * b.error + fabs(b.value) * a.error +
                                                  a.error * b.error + ROUNDING};
}

static struct number affine(struct number a, double scale, double bias)
{
    return (struct number){a.value * scale + bias, a.error * fabs(scale)};
}

static struct number clamp(struct number a, double least, double most)
{
    bool surely_beyond = a.value + a.error <= least || a.value - a.error >= most;
    return (struct number){limit(a.value, least, most), surely_beyond ? 0 : a.error};
}

/* The specification's table 4. */
static struct number map(struct number e, GLenum mapping)
{
    struct number positive = clamp(e, 0, INFINITY);
    switch (mapping) {
    case GL_UNSIGNED_IDENTITY_NV:
        return positive;
    case GL_UNSIGNED_INVERT_NV:
        return affine(clamp(e, 0, 1), -1, 1);
    case GL_EXPAND_NORMAL_NV:
        return affine(positive, 2, -1);
    case GL_EXPAND_NEGATE_NV:
        return affine(positive, -2, 1);
    case GL_HALF_BIAS_NORMAL_NV:
        return affine(positive, 1, -0.5);
    case GL_HALF_BIAS_NEGATE_NV:
        return affine(positive, -1, 0.5);
    case GL_SIGNED_IDENTITY_NV:
        return e;
    default:
        return affine(e, -1, 0);
    }
}

/* Gives a register a colour that 8 bits hold exactly, and returns it. */
static const float *randomize(struct machine *machine, unsigned reg)
{
    static float values[4];
    for (unsigned i = 0; i < 4; i++) {
        values[i] = (float)pick(256) / 255;
        machine->reg[reg].channel[i] = (struct number){values[i], ROUNDING};
    }
    machine->defined[reg][0] = machine->defined[reg][1] = true;
    return values;
}

/* Unit 3's texture is signed. */
static void choose_inputs(struct machine *machine)
{
    *machine = (struct machine){.defined = {{true, true}}};
    glColor4fv(randomize(machine, PRIMARY));
    glSecondaryColor3fv(randomize(machine, SECONDARY));
    machine->reg[SECONDARY].channel[3] = (struct number){1, 0};
    glFogfv(GL_FOG_COLOR, randomize(machine, FOG));
    machine->defined[FOG][1] = false;
    glFogCoordd(1 - machine->reg[FOG].channel[3].value);
    machine->reg[FOG].channel[3].error = 1.0 / 510;
    for (unsigned unit = 0; unit < 3; unit++)
        use_row(unit, GL_RGBA8, 1, GL_RGBA, GL_FLOAT, randomize(machine, TEXTURE0 + unit));
    float texel[4];
    randomize(machine, TEXTURE0 + 3);
    for (unsigned i = 0; i < 4; i++)
        machine->reg[TEXTURE0 + 3].channel[i].value = texel[i] = ((float)pick(255) - 127) / 127;
    use_row(3, GL_SIGNED_RGBA8_NV, 1, GL_RGBA, GL_FLOAT, texel);
    machine->reg[SPARE0] = machine->reg[TEXTURE0];
    machine->defined[SPARE0][1] = true;
}

struct input {
    GLenum name, mapping, usage;
    struct color value;
};

/* One of the first `registers` that has a defined value, with one of the first `mappings`. */
static struct input choose_input(const struct machine *machine, bool scalar, unsigned registers,
                                 unsigned mappings)
{
    unsigned reg, alpha;
    do {
        reg = pick(registers);
        alpha = pick(3) < (scalar ? 2U : 1U);
    } while (!machine->defined[reg][alpha]);
    struct input input = {.name = NAMES[reg],
                          .mapping = GL_UNSIGNED_IDENTITY_NV + pick(mappings),
                          .usage = alpha    ? GL_ALPHA
                                   : scalar ? GL_BLUE
                                            : GL_RGB};
    for (unsigned i = 0; i < 4; i++)
        input.value.channel[i] = map(machine->reg[reg].channel[alpha    ? 3
                                                               : scalar ? 2
                                                                        : i],
                                     input.mapping);
    return input;
}

static struct color product(const struct input *a, const struct input *b, bool dot)
{
    struct color result;
    for (unsigned i = 0; i < 4; i++)
        result.channel[i] = multiply(a->value.channel[i], b->value.channel[i]);
    struct number sum = add(add(result.channel[0], result.channel[1]), result.channel[2]);
    return dot ? (struct color){{sum, sum, sum, sum}} : result;
}

/* Reads `before`, and writes `after`. */
static void choose_portion(const struct machine *before, struct machine *after, GLenum stage,
                           bool alpha)
{
    static const GLenum SCALES[] = {GL_NONE, GL_SCALE_BY_TWO_NV, GL_SCALE_BY_FOUR_NV,
                                    GL_SCALE_BY_ONE_HALF_NV};
    static const double FACTORS[] = {1, 2, 4, 0.5};
    GLenum portion = alpha ? GL_ALPHA : GL_RGB, outputs[3];
    struct input in[4];
    for (unsigned i = 0; i < 4; i++) {
        in[i] = choose_input(before, alpha, COLOR_SUM, 8);
        glCombinerInputNV(stage, portion, GL_VARIABLE_A_NV + i, in[i].name, in[i].mapping,
                          in[i].usage);
    }
    bool ab_dot = !alpha && !pick(3), cd_dot = !alpha && !pick(3), mux = !pick(3);
    unsigned scale = pick(4), first = pick(8), stride = 1 + 2 * pick(4);
    bool bias = scale < 2 && pick(2);
    struct color results[3] = {product(&in[0], &in[1], ab_dot), product(&in[2], &in[3], cd_dot)};
    struct number chooser = before->reg[SPARE0].channel[3];
    after->undecided |= mux && fabs(chooser.value - 0.5) <= chooser.error;
    for (unsigned i = 0; i < 4; i++)
        results[2].channel[i] = mux ? results[chooser.value >= 0.5].channel[i]
                                    : add(results[0].channel[i], results[1].channel[i]);
    for (unsigned output = 0; output < 3; output++) {
        unsigned reg = PRIMARY + (first + output * stride) % 8;
        outputs[output] = pick(4) ? NAMES[reg] : GL_DISCARD_NV;
        for (unsigned i = alpha ? 3 : 0; outputs[output] != GL_DISCARD_NV && i < 3U + alpha; i++) {
            struct number scaled = affine(results[output].channel[i], FACTORS[scale],
                                          bias ? -0.5 * FACTORS[scale] : 0);
            after->reg[reg].channel[i] = clamp(add(scaled, (struct number){0, ROUNDING}), -1, 1);
            after->defined[reg][alpha] = true;
        }
    }
    glCombinerOutputNV(stage, portion, outputs[0], outputs[1], outputs[2], SCALES[scale],
                       bias ? GL_BIAS_BY_NEGATIVE_ONE_HALF_NV : GL_NONE, ab_dot, cd_dot, mux);
}

static struct input choose_final_input(const struct machine *machine, GLenum variable,
                                       unsigned registers)
{
    struct input input;
    do
        input = choose_input(machine, variable == GL_VARIABLE_G_NV, registers, 2);
    while (variable == GL_VARIABLE_A_NV && input.name == NAMES[COLOR_SUM]);
    glFinalCombinerInputNV(variable, input.name, input.mapping, input.usage);
    return input;
}

static struct color choose_final(struct machine *machine)
{
    bool clamp_sum = pick(2);
    glCombinerParameteriNV(GL_COLOR_SUM_CLAMP_NV, clamp_sum);
    machine->defined[FOG][1] = machine->defined[E_TIMES_F][0] = true;
    machine->defined[COLOR_SUM][0] = machine->defined[SPARE0][0];
    struct input e = choose_final_input(machine, GL_VARIABLE_E_NV, COLOR_SUM);
    struct input f = choose_final_input(machine, GL_VARIABLE_F_NV, COLOR_SUM);
    machine->reg[E_TIMES_F] = product(&e, &f, false);
    for (unsigned i = 0; i < 3; i++)
        machine->reg[COLOR_SUM].channel[i] =
            clamp(add(clamp(machine->reg[SPARE0].channel[i], 0, 1),
                      clamp(machine->reg[SECONDARY].channel[i], 0, 1)),
                  0, clamp_sum ? 1 : 2);
    struct color in[4], result = choose_final_input(machine, GL_VARIABLE_G_NV, COLOR_SUM).value;
    for (unsigned i = 0; i < 4; i++)
        in[i] = choose_final_input(machine, GL_VARIABLE_A_NV + i, REGISTERS).value;
    for (unsigned i = 0; i < 3; i++) {
        struct number a = in[0].channel[i];
        struct number mixed =
            add(multiply(a, in[1].channel[i]), multiply(affine(a, -1, 1), in[2].channel[i]));
        result.channel[i] = clamp(add(mixed, in[3].channel[i]), 0, 1);
    }
    return result;
}

static struct color choose_setup(struct machine *machine, unsigned stages)
{
    bool per_stage = pick(2);
    choose_inputs(machine);
    (per_stage ? glEnable : glDisable)(GL_PER_STAGE_CONSTANTS_NV);
    glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, (GLint)stages);
    for (unsigned i = 0; i < 2; i++)
        glCombinerParameterfvNV(NAMES[CONSTANT0 + i], randomize(machine, CONSTANT0 + i));
    for (GLenum stage = GL_COMBINER0_NV; stage < GL_COMBINER0_NV + stages; stage++) {
        struct machine before = *machine, unused;
        for (unsigned i = 0; i < 2; i++)
            glCombinerStageParameterfvNV(stage, NAMES[CONSTANT0 + i],
                                         randomize(per_stage ? &before : &unused, CONSTANT0 + i));
        choose_portion(&before, machine, stage, false);
        choose_portion(&before, machine, stage, true);
    }
    return choose_final(machine);
}

TEST_EACH(random_combiners_follow_the_equations, 8)
{
    unsigned close_checks = 0;
    srand48(_i);
    glEnable(GL_REGISTER_COMBINERS_NV);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    for (unsigned setup = 0; setup < SETUPS; setup++) {
        struct machine machine;
        struct color expected = choose_setup(&machine, 1 + _i);
        GLubyte drawn[4];
        draw_pixel();
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
        for (unsigned i = 0; !machine.undecided && i < 4; i++) {
            double level = expected.channel[i].value * 255,
                   slack = 0.51 + expected.channel[i].error * 255;
            close_checks += slack < 2;
            if (fabs(drawn[i] - level) > slack)
                ck_abort_msg("set-up %u, channel %u: %u is not within %g of %g", setup, i, drawn[i],
                             slack, level);
        }
    }
    ck_assert_uint_gt(close_checks, 4 * SETUPS * 3 / 4);
}
