/* Runs the texture shaders: one unit at a time, over all of a run's stamps. */
#include "hw/imaging/apply_table.h"
#include "hw/texture/coordinates.h"
#include "hw/texture/samples.h"

enum { S, T, R, Q };

struct shading {
    struct run *run;
    const struct shader_program *program;
    unsigned vectors;
    uint16_t quads[RUN_STAMPS]; /* the live fragments, and the rest of their 2x2 quads */
    uint16_t kept[RUN_STAMPS];
    struct sample results[CARD_TEXTURE_UNITS][RUN_VECTORS]; /* of the units that are sources */
    struct homogeneous at[RUN_VECTORS];                     /* where the present unit samples */
};

/* One part of one stamp, as the operations see it. */
struct place {
    const struct shading *shading;
    unsigned vector;
};

INLINE const struct shader_stage *stage_of(struct place place, unsigned unit)
{
    return &place.shading->program->unit[unit].shader;
}

/* A unit's s, t, r and q. */
INLINE struct sample texcoords(struct place place, unsigned unit)
{
    const struct stamp *stamp = &place.shading->run->stamps[place.vector / PARTS];
    const struct positions at = positions_of(stamp, place.vector % PARTS);
    const vf w = 1 / evaluate(&stamp->setup->depth, 1, at);
    struct sample coordinates;
    FOR_UNROLLED (unsigned i = 0; i < 4; i++)
        coordinates.channel[i] =
            evaluate(&stamp->setup->varying[VARYING_TEXTURE0 + unit], i, at) * w;
    return coordinates;
}

INLINE const vf *previous(struct place place, unsigned unit)
{
    return place.shading->results[stage_of(place, unit)->control.previous][place.vector].channel;
}

INLINE vf dot3(const vf a[3], const vf b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static vf dot_product(struct place place, unsigned unit)
{
    const struct shader_control control = stage_of(place, unit)->control;
    const struct fragment_state *state = place.shading->run->state;
    const bool expands = control.expand && (!(state->samplers >> control.previous & 1) ||
                                            state->sampler[control.previous]->kind == SAMPLE_COLOR);
    const vf *result = previous(place, unit);
    vf vector[3];
    FOR_UNROLLED (unsigned i = 0; i < 3; i++)
        vector[i] = expands ? 2 * result[i] - 1 : result[i];
    return dot3(texcoords(place, unit).channel, vector);
}

/* The dot products of three units in a row. */
INLINE struct sample normal_from(struct place place, unsigned first)
{
    return (struct sample){
        {dot_product(place, first), dot_product(place, first + 1), dot_product(place, first + 2)}};
}

static struct sample reflection(struct place place, unsigned unit)
{
    const struct shader_stage *stage = stage_of(place, unit);
    struct sample vector = normal_from(place, unit - 2);
    vf *normal = vector.channel, eye[3];
    FOR_UNROLLED (unsigned i = 0; i < 3; i++)
        eye[i] = stage->control.operation == SHADER_DOT_REFLECT_EYE
                     ? splat_f(stage->eye[i])
                     : texcoords(place, unit - 2 + i).channel[Q];
    const vf twice_along = 2 * dot3(normal, eye) / dot3(normal, normal);
    FOR_UNROLLED (unsigned i = 0; i < 3; i++)
        normal[i] = twice_along * normal[i] - eye[i];
    return vector;
}

/* The s, t and r at which an operation samples. */
static struct sample dependent_coordinates(struct place place, unsigned unit)
{
    const struct shader_stage *stage = stage_of(place, unit);
    const vf *result = previous(place, unit);
    switch (stage->control.operation) {
    case SHADER_OFFSET:
    case SHADER_OFFSET_SCALE: {
        const struct sample own = texcoords(place, unit);
        const float *matrix = stage->offset_matrix;
        return (struct sample){{own.channel[S] + matrix[0] * result[0] + matrix[2] * result[1],
                                own.channel[T] + matrix[1] * result[0] + matrix[3] * result[1]}};
    }
    case SHADER_DEPENDENT_AR:
        return (struct sample){{result[ALPHA], result[RED]}};
    case SHADER_DEPENDENT_GB:
        return (struct sample){{result[GREEN], result[BLUE]}};
    case SHADER_DOT_2D:
        return (struct sample){{dot_product(place, unit - 1), dot_product(place, unit)}};
    case SHADER_DOT_CUBE:
        return normal_from(place, unit - 2);
    case SHADER_DOT_DIFFUSE:
        return normal_from(place, unit - 1);
    default:
        return reflection(place, unit);
    }
}

/* In a quad, each row has its own difference along x, and each column along y. */
static void difference_quads(struct homogeneous stamp[PARTS], unsigned coordinate)
{
    float values[STAMP_PIXELS];
    FOR_EACH_PART (part)
        store_i(values + (size_t)part * LANES, (vi)stamp[part].value[coordinate]);
    const uint8_t *bytes = (const uint8_t *)values;
    FOR_EACH_PART (part) {
        const vi own = 4 * lane_numbers(part);
        const int32_t right = 4, up = 4 * STAMP_SIDE;
        stamp[part].dx[coordinate] =
            (vf)gather(bytes, own | right) - (vf)gather(bytes, own & ~right);
        stamp[part].dy[coordinate] = (vf)gather(bytes, own | up) - (vf)gather(bytes, own & ~up);
    }
}

static void aim_dependent(struct shading *shading, unsigned unit)
{
    for (unsigned i = 0; i < shading->vectors; i++) {
        const struct sample at = dependent_coordinates((struct place){shading, i}, unit);
        shading->at[i] = (struct homogeneous){
            .value = {at.channel[S], at.channel[T], at.channel[R], splat_f(1)}};
    }
    for (unsigned i = 0; i < shading->vectors; i += PARTS)
        for (unsigned coordinate = S; coordinate <= R; coordinate++)
            difference_quads(&shading->at[i], coordinate);
}

/* SGIS_pixel_texture. A step of one texel along x makes the level of detail 0. */
static void aim_by_pixels(struct shading *shading, const struct sampler *sampler)
{
    static const int SHIFT[4] = {16, 8, 0, 24};
    for (unsigned i = 0; i < shading->run->count; i++) {
        const struct stamp *stamp = &shading->run->stamps[i];
        uint32_t pixels[STAMP_PIXELS];
        image_fetch(stamp->setup->image, stamp->x, stamp->y, pixels);
        FOR_EACH_PART (part) {
            struct homogeneous *at = &shading->at[i * PARTS + part];
            *at = (struct homogeneous){0};
            FOR_UNROLLED (unsigned c = 0; c < 4; c++)
                at->value[c] = to_float(load_i(pixels + (size_t)part * LANES) >> SHIFT[c] & 0xff);
            at->dx[S] = at->value[Q] / sampler->lod_scale[S];
        }
    }
}

/* Leaves the unit's result for later units, and its colour for the combiners. */
static void finish_samples(struct shading *shading, unsigned unit, struct colors *colors)
{
    const struct unit_program *program = &shading->program->unit[unit];
    const struct shader_stage *stage = &program->shader;
    const struct sampler *sampler = shading->run->state->sampler[unit];
    for (unsigned i = 0; i < shading->vectors; i++) {
        struct sample sample = sampler->kind == SAMPLE_COLOR ? sample_of(colors[i])
                                                             : decode_filtered(sampler, colors[i]);
        vf *channel = sample.channel;
        if (stage->control.white)
            channel[RED] = channel[GREEN] = channel[BLUE] = splat_f(1);
        apply_table(&program->table, channel);
        shading->results[unit][i] = sample;
        if (sampler->kind == SAMPLE_OFFSETS_INTENSITY)
            channel[RED] = channel[GREEN] = channel[BLUE] = channel[ALPHA];
        if (stage->control.operation == SHADER_OFFSET_SCALE) {
            const vf magnitude = previous((struct place){shading, i}, unit)[2];
            const vf scale = clamp_f(stage->offset_bias + stage->offset_scale * magnitude, 0, 1);
            FOR_UNROLLED (unsigned c = RED; c <= BLUE; c++)
                channel[c] *= scale;
        }
        colors[i] = colors_of(sample, -1);
    }
}

static void sample_unit(struct shading *shading, unsigned unit)
{
    struct run *run = shading->run;
    const struct unit_program *program = &shading->program->unit[unit];
    const struct shader_control control = program->shader.control;
    const struct sampler *sampler = run->state->sampler[unit];
    const bool is_source = shading->program->sources >> unit & 1;
    struct lookup lookup = {unit, is_source ? shading->quads : run->live, shading->at,
                            run->values[VARYING_TEXTURE0 + unit]};
    if (control.operation != SHADER_LOOKUP)
        aim_dependent(shading, unit);
    else if (is_pixel_textured(run))
        aim_by_pixels(shading, sampler);
    else
        lookup.given = NULL;
    run_filter(run, &lookup);
    if (program->refine.mode)
        SIMD(refine)(run, &lookup, program);
    if (is_source || sampler->kind != SAMPLE_COLOR || control.white ||
        control.operation == SHADER_OFFSET_SCALE || table_is_on(&program->table))
        finish_samples(shading, unit, lookup.colors);
}

static vmask survives_cull(struct place place, unsigned unit)
{
    const struct sample coordinates = texcoords(place, unit);
    vmask lives = mask_of(ALL_LANES);
    FOR_UNROLLED (unsigned i = 0; i < 4; i++) {
        const vmask less = less_f(coordinates.channel[i], splat_f(0));
        lives &= stage_of(place, unit)->control.cull_less >> i & 1 ? less : ~less;
    }
    return lives;
}

static vmask replace_depth(struct place place, unsigned unit)
{
    const float *limits = place.shading->program->depth_limits;
    const vf depth = dot_product(place, unit - 1) / dot_product(place, unit);
    place.shading->run->depth[place.vector] = round_to_int(clamp_f(depth, 0, 1) * CARD_MAX_DEPTH);
    return ~(less_f(depth, splat_f(limits[0])) | less_f(splat_f(limits[1]), depth));
}

/* A unit with no texture, or an operation that takes none. */
static void compute_unit(struct shading *shading, unsigned unit)
{
    const enum card_shader operation = shading->program->unit[unit].shader.control.operation;
    for (unsigned i = 0; i < shading->vectors; i++) {
        const struct place place = {shading, i};
        struct colors colors = {0};
        vmask lives = mask_of(ALL_LANES);
        if (operation == SHADER_PASS_THROUGH)
            colors = colors_of(texcoords(place, unit), 0);
        else if (operation == SHADER_CULL)
            lives = survives_cull(place, unit);
        else if (operation == SHADER_DOT_DEPTH)
            lives = replace_depth(place, unit);
        shading->run->values[VARYING_TEXTURE0 + unit][i] = colors;
        shading->results[unit][i] = sample_of(colors);
        shading->kept[i / PARTS] &= (uint16_t) ~((bits_of(lives) ^ ALL_LANES) << i % PARTS * LANES);
    }
}

static uint16_t whole_quads(unsigned live)
{
    unsigned corners = (live | live >> 1 | live >> STAMP_SIDE | live >> (STAMP_SIDE + 1)) & 0x0505;
    return (uint16_t)(corners * 0x33);
}

void SIMD(run_shaders)(struct run *run)
{
    static const struct shader_program LOOKUPS_ALONE;
    const struct fragment_state *state = run->state;
    struct shading shading;
    shading.run = run;
    shading.program = state->shaders ? state->shaders : &LOOKUPS_ALONE;
    shading.vectors = run->count * PARTS;
    for (unsigned i = 0; i < run->count; i++) {
        shading.quads[i] = whole_quads(run->live[i]);
        shading.kept[i] = run->live[i];
    }
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        if (state->samplers >> unit & 1)
            sample_unit(&shading, unit);
        else if ((shading.program->operating | shading.program->sources) >> unit & 1)
            compute_unit(&shading, unit);
    }
    count_texel_reads(run);
    for (unsigned i = 0; i < run->count; i++) {
        run->texels[i] += (uint32_t)divide_up(
            (uint64_t)shading.program->work * count_bits(run->live[i]), STAMP_PIXELS);
        run->live[i] = shading.kept[i];
    }
}
