/* The register combiners: the card's only way to combine colours.
 *
 * Each general stage computes AB, CD and their sum from mapped registers, apart for RGB and alpha;
 * the final stage computes AB + (1 - A)C + D. This follows NV_register_combiners, but with 12
 * fraction bits, as the RealityEngine had, in place of the GeForce's 8.
 *
 * Most of that machinery idles in any one set-up. So when the registers change, they are compiled
 * into a short list of operations on whole colours, without the multiplications by 0 and 1, the
 * repeats, and the results that nothing reads. "Modulate" comes to one operation. */
#pragma once

#include "hw/raster/primitive.h"

enum { COLOR_BITS = 12, COLOR_ONE = 1 << COLOR_BITS, COLOR_HALF = COLOR_ONE / 2 };

/* Values are numbered: first the inputs, as enum varying, then each operation's result.
 * The fog input has the fog factor in every channel. */
enum { FIRST_RESULT = VARYING_FRONT_COUNT, MOST_OPERATIONS = 384 };

enum combiner_opcode {
    OP_LITERAL,  /* every channel is the parameter */
    OP_CONSTANT, /* the parameter, as 0xAARRGGBB */
    OP_ALPHA,    /* a's alpha in every channel */
    OP_BLUE,     /* a's blue in every channel */
    OP_DOT,      /* the sum of a's red, green and blue in every channel */
    OP_MAP,      /* a, through the parameter's enum card_mapping */
    OP_CLAMP,    /* a, limited to 0 and 1 */
    OP_OUTPUT,   /* a, biased if the parameter has OUTPUT_BIAS, scaled by the rest, and limited to
                    -1 and 1 */
    OP_MERGE,    /* a's RGB and b's alpha */
    OP_MULTIPLY, /* a, within -1 and 1, times b, within -2 and 2; rounded to the nearest, ties up */
    OP_ADD,
    OP_MUX, /* b where c's alpha is at least 1/2, else a */
};

enum { OUTPUT_BIAS = SCALE_COUNT };

struct combiner_operation {
    uint16_t opcode;
    uint16_t operand[3]; /* a, b and c */
    int32_t parameter;
};

struct combiner_program {
    unsigned inputs; /* a bit for each input that the result depends on */
    uint16_t result;
    uint16_t count;
    struct combiner_operation operations[MOST_OPERATIONS];
};

/* What the texture units give the combiners, with a bit for each unit. */
struct combiner_textures {
    unsigned colored;  /* anything but zero */
    unsigned negative; /* perhaps less than zero */
};

void combiner_compile(struct combiner_program *program, const struct card_registers *registers,
                      struct combiner_textures textures);

/* A program whose result is what a register holds after so many general stages. */
void combiner_compile_register(struct combiner_program *program,
                               const struct card_registers *registers,
                               struct combiner_textures textures, unsigned stages,
                               enum card_source source);

/* The size of the part in use. */
INLINE size_t combiner_bytes(const struct combiner_program *program)
{
    return offsetof(struct combiner_program, operations) +
           program->count * sizeof *program->operations;
}
