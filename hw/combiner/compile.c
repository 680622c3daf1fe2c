/* Compiles the combiner registers into a program. Every simplification here is exact. */
#include "hw/combiner/program.h"

typedef uint16_t value;

enum { ZERO = FIRST_RESULT, ONE, MOST_VALUES = FIRST_RESULT + MOST_OPERATIONS };

/* What is known of every channel of a value. */
enum range { FROM_0_TO_1, WITHIN_1, ANY_RANGE };

enum portion { RGB, ALPHA };

struct compiler {
    struct combiner_program *program;
    uint8_t range[MOST_VALUES];
    /* For each combiner register, the value with its RGB, and the value with its alpha. */
    value holds[SOURCE_COUNT][2];
    uint32_t constant[SOURCE_FOG + 1]; /* constant0, constant1 and the fog colour */
};

static unsigned operand_count(enum combiner_opcode opcode)
{
    return opcode == OP_MUX ? 3 : opcode >= OP_MERGE ? 2 : opcode >= OP_ALPHA ? 1 : 0;
}

/* Reuses an equal operation if there is one. That is what joins the RGB and alpha portions when
 * they do the same thing. */
static value emit(struct compiler *compiler, struct combiner_operation operation, enum range range)
{
    struct combiner_program *program = compiler->program;
    unsigned index = 0;
    while (index < program->count &&
           memcmp(&program->operations[index], &operation, sizeof operation) != 0)
        index++;
    if (index == program->count)
        program->operations[program->count++] = operation;
    compiler->range[FIRST_RESULT + index] = (uint8_t)range;
    return (value)(FIRST_RESULT + index);
}

static value literal(struct compiler *compiler, int32_t number)
{
    return emit(compiler, (struct combiner_operation){OP_LITERAL, .parameter = number},
                number < 0 ? WITHIN_1 : FROM_0_TO_1);
}

static value unary(struct compiler *compiler, enum combiner_opcode opcode, value a,
                   int32_t parameter, enum range range)
{
    return emit(compiler, (struct combiner_operation){opcode, {a}, parameter}, range);
}

static enum range wider_range(const struct compiler *compiler, value a, value b)
{
    return (enum range)max_int(compiler->range[a], compiler->range[b]);
}

static value multiply(struct compiler *compiler, value a, value b)
{
    if (a == ZERO || b == ZERO)
        return ZERO;
    if (a == ONE || b == ONE)
        return a == ONE ? b : a;
    return emit(compiler, (struct combiner_operation){OP_MULTIPLY, {a, b}, 0},
                wider_range(compiler, a, b));
}

static value add(struct compiler *compiler, value a, value b)
{
    if (a == ZERO || b == ZERO)
        return a == ZERO ? b : a;
    return emit(compiler, (struct combiner_operation){OP_ADD, {a, b}, 0}, ANY_RANGE);
}

static value clamp(struct compiler *compiler, value a)
{
    return compiler->range[a] == FROM_0_TO_1 ? a : unary(compiler, OP_CLAMP, a, 0, FROM_0_TO_1);
}

static value map(struct compiler *compiler, value a, enum card_mapping mapping)
{
    static const int32_t OF_ZERO[MAPPING_COUNT] = {0,           COLOR_ONE,  -COLOR_ONE, COLOR_ONE,
                                                   -COLOR_HALF, COLOR_HALF, 0,          0};
    if (a == ZERO)
        return literal(compiler, OF_ZERO[mapping]);
    if (a == ONE && mapping == MAPPING_UNSIGNED_INVERT)
        return ZERO;
    if (mapping == MAPPING_SIGNED)
        return a;
    if (mapping == MAPPING_UNSIGNED)
        return clamp(compiler, a);
    return unary(compiler, OP_MAP, a, mapping,
                 mapping == MAPPING_UNSIGNED_INVERT ? FROM_0_TO_1 : WITHIN_1);
}

/* The value whose channels for a portion are what an input selects, before its mapping. */
static value select_input(struct compiler *compiler, struct combiner_input input,
                          enum portion portion)
{
    if (input.source >= SOURCE_COUNT)
        return ZERO;
    bool is_constant = input.source == SOURCE_CONSTANT0 || input.source == SOURCE_CONSTANT1 ||
                       (input.source == SOURCE_FOG && !input.alpha);
    value held = compiler->holds[input.source][input.alpha];
    if (is_constant)
        held = emit(compiler,
                    (struct combiner_operation){
                        OP_CONSTANT, .parameter = (int32_t)compiler->constant[input.source]},
                    FROM_0_TO_1);
    bool is_grey = held == ZERO || held == ONE || held == VARYING_FOG;
    if (is_grey || input.alpha == (portion == ALPHA))
        return held;
    return unary(compiler, input.alpha ? OP_ALPHA : OP_BLUE, held, 0, compiler->range[held]);
}

static value read_input(struct compiler *compiler, struct combiner_input input,
                        enum portion portion)
{
    return map(compiler, select_input(compiler, input, portion), input.mapping);
}

static value scale_output(struct compiler *compiler, value a, struct combiner_output output)
{
    int32_t parameter = output.scale + (output.bias ? OUTPUT_BIAS : 0);
    if (!parameter && compiler->range[a] != ANY_RANGE)
        return a;
    return unary(compiler, OP_OUTPUT, a, parameter, WITHIN_1);
}

struct register_write {
    unsigned source;
    value value;
};

static void compile_portion(struct compiler *compiler, const struct combiner_portion *registers,
                            enum portion portion, struct register_write writes[3])
{
    struct combiner_output output = registers->output;
    const bool dot[2] = {output.ab_dot && portion == RGB, output.cd_dot && portion == RGB};
    value product[2];
    for (size_t i = 0; i < 2; i++) {
        value a = read_input(compiler, registers->input[2 * i], portion);
        product[i] =
            multiply(compiler, a, read_input(compiler, registers->input[2 * i + 1], portion));
        if (dot[i])
            product[i] = unary(compiler, OP_DOT, product[i], 0, ANY_RANGE);
    }
    value sum = add(compiler, product[0], product[1]);
    if (output.mux) {
        value chooser = compiler->holds[SOURCE_SPARE0][ALPHA];
        sum = emit(compiler,
                   (struct combiner_operation){OP_MUX, {product[0], product[1], chooser}, 0},
                   wider_range(compiler, product[0], product[1]));
    }
    const struct register_write results[3] = {
        {output.ab, product[0]}, {output.cd, product[1]}, {output.sum, sum}};
    for (unsigned i = 0; i < 3; i++) {
        bool writable = results[i].source >= SOURCE_PRIMARY && results[i].source < SOURCE_COLOR_SUM;
        writes[i] = (struct register_write){SOURCE_ZERO, ZERO};
        if (writable)
            writes[i] = (struct register_write){results[i].source,
                                                scale_output(compiler, results[i].value, output)};
    }
}

/* Both portions read the registers as the stage found them. */
static void compile_stage(struct compiler *compiler, const struct combiner_registers *stage)
{
    struct register_write writes[2][3];
    memcpy(&compiler->constant[SOURCE_CONSTANT0], stage->constant, sizeof stage->constant);
    compile_portion(compiler, &stage->rgb, RGB, writes[RGB]);
    compile_portion(compiler, &stage->alpha, ALPHA, writes[ALPHA]);
    for (unsigned portion = RGB; portion <= ALPHA; portion++)
        for (unsigned i = 0; i < 3; i++)
            compiler->holds[writes[portion][i].source][portion] = writes[portion][i].value;
}

/* The final combiner has only the unsigned mappings, and only B, C and D see a sum above 1. */
static value read_final(struct compiler *compiler, struct combiner_input input,
                        enum portion portion, bool may_exceed_one)
{
    value selected = select_input(compiler, input, portion);
    if (input.mapping & 1)
        return map(compiler, selected, MAPPING_UNSIGNED_INVERT);
    return may_exceed_one && input.source == SOURCE_COLOR_SUM ? selected
                                                              : clamp(compiler, selected);
}

static value compile_final(struct compiler *compiler, const struct final_combiner_registers *final)
{
    enum { A, B, C, D, E, F, G };
    const struct combiner_input *input = final->input;
    memcpy(&compiler->constant[SOURCE_CONSTANT0], final->constant, sizeof final->constant);
    value spare = clamp(compiler, compiler->holds[SOURCE_SPARE0][RGB]);
    value sum = add(compiler, spare, clamp(compiler, compiler->holds[SOURCE_SECONDARY][RGB]));
    compiler->holds[SOURCE_COLOR_SUM][RGB] = final->control.clamp_sum ? clamp(compiler, sum) : sum;
    value e = read_final(compiler, input[E], RGB, false);
    compiler->holds[SOURCE_EF_PRODUCT][RGB] =
        multiply(compiler, e, read_final(compiler, input[F], RGB, false));

    value a = read_final(compiler, input[A], RGB, false);
    value not_a = map(compiler, a, MAPPING_UNSIGNED_INVERT);
    value rgb = multiply(compiler, a, read_final(compiler, input[B], RGB, true));
    rgb = add(compiler, rgb, multiply(compiler, not_a, read_final(compiler, input[C], RGB, true)));
    rgb = clamp(compiler, add(compiler, rgb, read_final(compiler, input[D], RGB, true)));
    value alpha = read_final(compiler, input[G], ALPHA, false);
    if (rgb == alpha)
        return rgb;
    return emit(compiler, (struct combiner_operation){OP_MERGE, {rgb, alpha}, 0}, FROM_0_TO_1);
}

static void drop_unused(struct combiner_program *program)
{
    bool used[MOST_VALUES] = {false};
    value renumbered[MOST_VALUES];
    used[program->result] = true;
    for (unsigned i = program->count; i-- > 0;) {
        const struct combiner_operation *operation = &program->operations[i];
        for (unsigned j = 0; used[FIRST_RESULT + i] && j < operand_count(operation->opcode); j++)
            used[operation->operand[j]] = true;
    }
    program->inputs = 0;
    for (unsigned input = 0; input < FIRST_RESULT; input++) {
        program->inputs |= (unsigned)used[input] << input;
        renumbered[input] = (value)input;
    }
    uint16_t kept = 0;
    for (unsigned i = 0; i < program->count; i++) {
        struct combiner_operation operation = program->operations[i];
        renumbered[FIRST_RESULT + i] = (value)(FIRST_RESULT + kept);
        if (!used[FIRST_RESULT + i])
            continue;
        for (unsigned j = 0; j < operand_count(operation.opcode); j++)
            operation.operand[j] = renumbered[operation.operand[j]];
        program->operations[kept++] = operation;
    }
    program->count = kept;
    program->result = renumbered[program->result];
}

static void load_registers(struct compiler *compiler, const struct fog_registers *fog,
                           struct combiner_textures textures)
{
    value(*holds)[2] = compiler->holds;
    for (unsigned source = 0; source < SOURCE_COUNT; source++)
        holds[source][RGB] = holds[source][ALPHA] = ZERO;
    FOR_EACH_BIT (unit, textures.negative)
        compiler->range[VARYING_TEXTURE0 + unit] = WITHIN_1;
    FOR_EACH_BIT (unit, textures.colored)
        holds[SOURCE_TEXTURE0 + unit][RGB] = holds[SOURCE_TEXTURE0 + unit][ALPHA] =
            (value)(VARYING_TEXTURE0 + unit);
    holds[SOURCE_PRIMARY][RGB] = holds[SOURCE_PRIMARY][ALPHA] = VARYING_PRIMARY;
    holds[SOURCE_SECONDARY][RGB] = VARYING_SECONDARY;
    holds[SOURCE_SPARE0][ALPHA] = holds[SOURCE_TEXTURE0][ALPHA];
    holds[SOURCE_FOG][ALPHA] = fog->mode == FOG_OFF ? ONE : VARYING_FOG;
    compiler->constant[SOURCE_FOG] = fog->color;
}

static void compile_stages(struct compiler *compiler, const struct card_registers *registers,
                           struct combiner_textures textures, unsigned stages)
{
    compiler->program->count = 0;
    literal(compiler, 0);
    literal(compiler, COLOR_ONE);
    load_registers(compiler, &registers->fog, textures);
    for (unsigned stage = 0; stage < stages; stage++)
        compile_stage(compiler, &registers->combiner[stage]);
}

void combiner_compile(struct combiner_program *program, const struct card_registers *registers,
                      struct combiner_textures textures)
{
    struct compiler compiler = {.program = program};
    compile_stages(&compiler, registers, textures, registers->final_combiner.control.stages);
    program->result = compile_final(&compiler, &registers->final_combiner);
    drop_unused(program);
}

void combiner_compile_register(struct combiner_program *program,
                               const struct card_registers *registers,
                               struct combiner_textures textures, unsigned stages,
                               enum card_source source)
{
    struct compiler compiler = {.program = program};
    compile_stages(&compiler, registers, textures, stages);
    const value *holds = compiler.holds[source];
    program->result = emit(
        &compiler, (struct combiner_operation){OP_MERGE, {holds[RGB], holds[ALPHA]}, 0}, ANY_RANGE);
    drop_unused(program);
}
