/* The register combiners, run straight from their registers, as NV_register_combiners has them. */
#include "tests/reference/model/model.h"

/* Every number that an input can name has a register; those with no meaning hold zero. */
struct register_file {
    struct color source[16];
};

static int32_t unsigned_part(int32_t x)
{
    return clamp_int(x, 0, ONE);
}

static int32_t select_channel(const struct register_file *file, struct combiner_input input,
                              unsigned channel)
{
    return file->source[input.source].channel[input.alpha ? ALPHA : min_int((int)channel, BLUE)];
}

static int32_t read_input(const struct register_file *file, struct combiner_input input,
                          unsigned channel)
{
    const int32_t x = select_channel(file, input, channel), u = unsigned_part(x);
    const int32_t mapped[MAPPING_COUNT] = {u,        ONE - u,  2 * u - ONE, ONE - 2 * u,
                                           u - HALF, HALF - u, x,           -x};
    return mapped[input.mapping];
}

static int32_t product(const struct register_file *file, const struct combiner_input pair[2],
                       unsigned channel, bool is_dot)
{
    int32_t sum = 0;
    for (unsigned c = 0; c < CHANNELS; c++)
        if (is_dot && channel != ALPHA ? c != ALPHA : c == channel)
            sum += times(read_input(file, pair[0], c), read_input(file, pair[1], c));
    return sum;
}

static void write_output(struct register_file *file, enum card_source source, unsigned channel,
                         int32_t x, struct combiner_output output)
{
    if (source < SOURCE_PRIMARY || source > SOURCE_TEXTURE3)
        return;
    x -= output.bias ? HALF : 0;
    const int32_t scaled_by[SCALE_COUNT] = {x, 2 * x, 4 * x, x >> 1};
    file->source[source].channel[channel] = clamp_int(scaled_by[output.scale], -ONE, ONE);
}

static void load_constants(struct register_file *file, const uint32_t constant[2])
{
    file->source[SOURCE_CONSTANT0] = unpack(constant[0]);
    file->source[SOURCE_CONSTANT1] = unpack(constant[1]);
}

static void run_stage(struct register_file *file, const struct combiner_registers *stage)
{
    load_constants(file, stage->constant);
    const struct register_file before = *file;
    for (unsigned c = 0; c < CHANNELS; c++) {
        const struct combiner_portion *portion = c == ALPHA ? &stage->alpha : &stage->rgb;
        const struct combiner_output output = portion->output;
        int32_t ab = product(&before, &portion->input[0], c, output.ab_dot);
        int32_t cd = product(&before, &portion->input[2], c, output.cd_dot);
        int32_t chosen = before.source[SOURCE_SPARE0].channel[ALPHA] >= HALF ? cd : ab;
        write_output(file, output.ab, c, ab, output);
        write_output(file, output.cd, c, cd, output);
        write_output(file, output.sum, c, output.mux ? chosen : ab + cd, output);
    }
}

enum final_input { A, B, C, D, E, F, G };

/* Odd mappings invert and even ones do not. Only B, C and D can see a colour sum above 1. */
static int32_t read_final(const struct register_file *file,
                          const struct final_combiner_registers *final, enum final_input which,
                          unsigned channel)
{
    const struct combiner_input input = final->input[which];
    const int32_t x = select_channel(file, input, channel);
    if (input.mapping % 2)
        return ONE - unsigned_part(x);
    return which >= B && which <= D && input.source == SOURCE_COLOR_SUM ? x : unsigned_part(x);
}

static struct color run_final(struct register_file *file,
                              const struct final_combiner_registers *final)
{
    struct color color;
    load_constants(file, final->constant);
    for (unsigned c = RED; c <= BLUE; c++) {
        int32_t sum = unsigned_part(file->source[SOURCE_SPARE0].channel[c]) +
                      unsigned_part(file->source[SOURCE_SECONDARY].channel[c]);
        file->source[SOURCE_COLOR_SUM].channel[c] =
            final->control.clamp_sum ? unsigned_part(sum) : sum;
        file->source[SOURCE_EF_PRODUCT].channel[c] =
            times(read_final(file, final, E, c), read_final(file, final, F, c));
        int32_t a = read_final(file, final, A, c);
        color.channel[c] = unsigned_part(times(a, read_final(file, final, B, c)) +
                                         times(ONE - a, read_final(file, final, C, c)) +
                                         read_final(file, final, D, c));
    }
    color.channel[ALPHA] = read_final(file, final, G, ALPHA);
    return color;
}

struct color model_combine(const struct card_registers *registers,
                           const struct fragment_colors *colors)
{
    struct register_file file = {{[SOURCE_FOG] = colors->fog,
                                  [SOURCE_PRIMARY] = colors->primary,
                                  [SOURCE_SECONDARY] = colors->secondary}};
    memcpy(&file.source[SOURCE_TEXTURE0], colors->texture, sizeof colors->texture);
    file.source[SOURCE_SPARE0].channel[ALPHA] = colors->texture[0].channel[ALPHA];
    for (unsigned stage = 0; stage < registers->final_combiner.control.stages; stage++)
        run_stage(&file, &registers->combiner[stage]);
    return run_final(&file, &registers->final_combiner);
}
