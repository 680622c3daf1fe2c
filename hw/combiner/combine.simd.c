/* Runs a combiner program: one operation at a time, over all of a run's stamps. */
#include "hw/raster/run.h"

INLINE vh map_channels(vh x, enum card_mapping mapping)
{
    vh unsigned_x = clamp_h(x, 0, COLOR_ONE);
    switch (mapping) {
    case MAPPING_UNSIGNED_INVERT:
        return COLOR_ONE - unsigned_x;
    case MAPPING_EXPAND:
        return 2 * unsigned_x - COLOR_ONE;
    case MAPPING_EXPAND_NEGATE:
        return COLOR_ONE - 2 * unsigned_x;
    case MAPPING_HALF_BIAS:
        return unsigned_x - COLOR_HALF;
    case MAPPING_HALF_BIAS_NEGATE:
        return COLOR_HALF - unsigned_x;
    default:
        return -x;
    }
}

INLINE vh output_channels(vh x, int32_t parameter)
{
    enum card_scale scale = (enum card_scale)(parameter % OUTPUT_BIAS);
    if (parameter >= OUTPUT_BIAS)
        x -= COLOR_HALF;
    /* The first limit keeps the product within 16 bits. */
    x = scale == SCALE_HALF ? x >> 1 : clamp_h(x, -COLOR_ONE, COLOR_ONE) * (int16_t)(1 << scale);
    return clamp_h(x, -COLOR_ONE, COLOR_ONE);
}

INLINE struct colors operate(enum combiner_opcode opcode, int32_t parameter, struct colors a,
                             struct colors b, struct colors c)
{
    switch (opcode) {
    case OP_LITERAL:
        return grey(splat_h((int16_t)parameter));
    case OP_CONSTANT:
        return unpack_colors(splat_i(parameter));
    case OP_ALPHA:
        return grey(high_halves(a.ag));
    case OP_BLUE:
        return grey(low_halves(a.rb));
    case OP_DOT:
        return grey(high_halves(a.rb) + low_halves(a.rb + a.ag));
    case OP_MAP:
        return (struct colors){map_channels(a.rb, parameter), map_channels(a.ag, parameter)};
    case OP_CLAMP:
        return (struct colors){clamp_h(a.rb, 0, COLOR_ONE), clamp_h(a.ag, 0, COLOR_ONE)};
    case OP_OUTPUT:
        return (struct colors){output_channels(a.rb, parameter), output_channels(a.ag, parameter)};
    case OP_MERGE:
        return merge_alpha(a, b);
    case OP_MULTIPLY:
        return (struct colors){multiply_channels(a.rb, b.rb), multiply_channels(a.ag, b.ag)};
    case OP_ADD:
        return (struct colors){a.rb + b.rb, a.ag + b.ag};
    default: {
        vmask low = less_i((vi)c.ag >> 16, splat_i(COLOR_HALF));
        return (struct colors){select_h(low, a.rb, b.rb), select_h(low, a.ag, b.ag)};
    }
    }
}

INLINE void operate_on_run(enum combiner_opcode opcode, const struct combiner_operation *operation,
                           struct run *run, struct colors *results)
{
    const struct colors *a = run->values[operation->operand[0]];
    const struct colors *b = run->values[operation->operand[1]];
    const struct colors *c = run->values[operation->operand[2]];
    const int32_t parameter = operation->parameter;
    for (unsigned i = 0, count = run->count * PARTS; i < count; i++)
        results[i] = operate(opcode, parameter, a[i], b[i], c[i]);
}

struct colors *SIMD(combine)(struct run *run, const struct combiner_program *program)
{
    for (unsigned i = 0; i < program->count; i++) {
        const struct combiner_operation *operation = &program->operations[i];
        /* With a constant opcode, each case compiles to a loop with no choice left in it. */
#define CASE(opcode)                                                           \
    case opcode:                                                               \
        operate_on_run(opcode, operation, run, run->values[FIRST_RESULT + i]); \
        break
        switch ((enum combiner_opcode)operation->opcode) {
            CASE(OP_LITERAL);
            CASE(OP_CONSTANT);
            CASE(OP_ALPHA);
            CASE(OP_BLUE);
            CASE(OP_DOT);
            CASE(OP_MAP);
            CASE(OP_CLAMP);
            CASE(OP_OUTPUT);
            CASE(OP_MERGE);
            CASE(OP_MULTIPLY);
            CASE(OP_ADD);
            CASE(OP_MUX);
        }
    }
    return run->values[program->result];
}
