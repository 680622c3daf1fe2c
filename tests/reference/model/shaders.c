/* The texture shaders, as NV_texture_shader has them. They take a stamp at a time, since a
 * dependent read finds its derivatives from its neighbours. */
#include "tests/reference/model/model.h"

enum { S, T, R, Q };

struct shading {
    const struct drawing *drawing;
    const struct shader_stage *stage;
    int32_t x, y;
    struct vector results[CARD_TEXTURE_UNITS][STAMP_PIXELS];
};

bool model_operation_samples(enum card_shader operation)
{
    return operation != SHADER_PASS_THROUGH && operation != SHADER_CULL &&
           operation != SHADER_DOT && operation != SHADER_DOT_DEPTH;
}

bool model_has_operation(const struct card_registers *registers, enum card_shader operation)
{
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        if (registers->shader.stage[unit].control.operation == operation)
            return true;
    return false;
}

static struct vector texcoords(const struct shading *shading, unsigned unit, unsigned number)
{
    const struct drawing *drawing = shading->drawing;
    const struct fragment fragment = fragment_of(shading->x, shading->y, number);
    const float w = 1 / plane_at(drawing, &drawing->setup.depth, 1, fragment);
    struct vector at;
    for (unsigned i = 0; i < 4; i++)
        at.v[i] =
            plane_at(drawing, &drawing->setup.varying[VARYING_TEXTURE0 + unit], i, fragment) * w;
    return at;
}

static struct vector previous(const struct shading *shading, unsigned unit, unsigned number)
{
    return shading->results[shading->stage[unit].control.previous][number];
}

static float dot_product(const struct shading *shading, unsigned unit, unsigned number)
{
    const struct shader_control control = shading->stage[unit].control;
    struct texture_registers source;
    struct vector vector = previous(shading, unit, number);
    if (control.expand && (!model_sampler(shading->drawing->registers, control.previous, &source) ||
                           is_unsigned_color(source.storage.format.texel)))
        vector = plus(scaled(vector, 2), (struct vector){{-1, -1, -1}});
    return dot(texcoords(shading, unit, number), vector);
}

static struct vector reflect(const struct shading *shading, unsigned unit, unsigned number,
                             struct vector normal)
{
    struct vector eye = {0};
    for (unsigned i = 0; i < 3; i++)
        eye.v[i] = shading->stage[unit].control.operation == SHADER_DOT_REFLECT
                       ? texcoords(shading, unit - 2 + i, number).v[Q]
                       : shading->stage[unit].eye[i];
    return plus(scaled(normal, 2 * dot(normal, eye) / dot(normal, normal)), scaled(eye, -1));
}

static struct vector dependent(const struct shading *shading, unsigned unit, unsigned number)
{
    const enum card_shader operation = shading->stage[unit].control.operation;
    const struct vector from = previous(shading, unit, number);
    struct vector at = {{0, 0, 0, 1}};
    if (operation == SHADER_DEPENDENT_AR)
        return (struct vector){{from.v[ALPHA], from.v[RED], 0, 1}};
    if (operation == SHADER_DEPENDENT_GB)
        return (struct vector){{from.v[GREEN], from.v[BLUE], 0, 1}};
    if (operation == SHADER_OFFSET || operation == SHADER_OFFSET_SCALE) {
        const float *matrix = shading->stage[unit].offset_matrix;
        for (unsigned i = S; i <= T; i++)
            at.v[i] = texcoords(shading, unit, number).v[i] + matrix[i] * from.v[0] +
                      matrix[2 + i] * from.v[1];
        return at;
    }
    const unsigned first =
        operation == SHADER_DOT_2D || operation == SHADER_DOT_DIFFUSE ? unit - 1 : unit - 2;
    for (unsigned i = 0; i < (operation == SHADER_DOT_2D ? 2U : 3U); i++)
        at.v[i] = dot_product(shading, first + i, number);
    return operation == SHADER_DOT_REFLECT || operation == SHADER_DOT_REFLECT_EYE
               ? reflect(shading, unit, number, at)
               : at;
}

static struct vector difference(const struct shading *shading, unsigned unit, unsigned number,
                                unsigned step)
{
    struct vector result = plus(dependent(shading, unit, number | step),
                                scaled(dependent(shading, unit, number & ~step), -1));
    result.v[Q] = 0;
    return result;
}

static bool is_pixel_textured(const struct drawing *drawing)
{
    return is_image_of(drawing, IMAGE_COLOR) && drawing->registers->image.pixel_texture.enable;
}

static struct coordinates coordinates_of(const struct shading *shading, unsigned unit,
                                         unsigned number)
{
    const struct drawing *drawing = shading->drawing;
    const struct fragment fragment = fragment_of(shading->x, shading->y, number);
    const struct texture_registers *texture = &drawing->registers->texture[unit];
    const struct plane *plane = &drawing->setup.varying[VARYING_TEXTURE0 + unit];
    if (shading->stage[unit].control.operation != SHADER_LOOKUP)
        return (struct coordinates){dependent(shading, unit, number),
                                    difference(shading, unit, number, 1),
                                    difference(shading, unit, number, STAMP_SIDE)};
    struct coordinates at = {0};
    if (is_pixel_textured(drawing)) {
        for (unsigned c = 0; c < CHANNELS; c++)
            at.value.v[c] = (uint8_t)(model_image_pixel(drawing, fragment) >> CHANNEL_SHIFT[c]);
        at.dx.v[S] =
            at.value.v[Q] /
            (texture->storage.format.shape == SHAPE_RECTANGLE ? 1 : (float)finest_side(texture, S));
        return at;
    }
    for (unsigned i = 0; i < 4; i++)
        at.value.v[i] = plane_at(drawing, plane, i, fragment);
    return (struct coordinates){at.value, vector_at(&plane->dx), vector_at(&plane->dy)};
}

static struct color color_of(struct vector value)
{
    struct color color;
    for (unsigned c = 0; c < CHANNELS; c++)
        color.channel[c] = nearest_int(clamp_float(value.v[c], -1, 1) * ONE);
    return color;
}

static struct color sample(struct shading *shading, unsigned unit, unsigned number,
                           struct fetches fetches[CARD_SAMPLERS])
{
    const struct shader_stage *stage = &shading->stage[unit];
    const enum card_texel format = shading->drawing->registers->texture[unit].storage.format.texel;
    struct vector value = shading->results[unit][number] =
        model_sample(shading->drawing, unit, coordinates_of(shading, unit, number),
                     fragment_of(shading->x, shading->y, number), fetches);
    if (format == TEXEL_DSDT_MAG_INTENSITY8)
        value.v[RED] = value.v[GREEN] = value.v[BLUE] = value.v[ALPHA];
    else if (!is_color(format))
        return (struct color){0};
    if (stage->control.operation == SHADER_OFFSET_SCALE)
        value =
            scaled(value, clamp_float(stage->offset_bias + stage->offset_scale *
                                                               previous(shading, unit, number).v[2],
                                      0, 1));
    return color_of(value);
}

/* The operations that take no texture. */
static void compute(struct shading *shading, unsigned unit, unsigned number, struct textured *out)
{
    const struct shader_control control = shading->stage[unit].control;
    const struct viewport_registers *viewport = &shading->drawing->registers->viewport;
    for (unsigned i = 0; i < 4 && control.operation == SHADER_PASS_THROUGH; i++) {
        out->color[unit].channel[i] = to_channel(texcoords(shading, unit, number).v[i]);
        shading->results[unit][number].v[i] = (float)out->color[unit].channel[i] / ONE;
    }
    for (unsigned i = 0; i < 4 && control.operation == SHADER_CULL; i++)
        out->discarded |=
            (texcoords(shading, unit, number).v[i] < 0) != (control.cull_less >> i & 1);
    if (control.operation == SHADER_DOT_DEPTH) {
        float depth = dot_product(shading, unit - 1, number) / dot_product(shading, unit, number);
        out->depth = (uint32_t)nearest_int(clamp_float(depth, 0, 1) * CARD_MAX_DEPTH);
        out->discarded |= depth < fminf(viewport->depth_near, viewport->depth_far) ||
                          depth > fmaxf(viewport->depth_near, viewport->depth_far);
    }
}

static bool is_read_later(const struct shading *shading, unsigned unit)
{
    for (unsigned later = unit + 1; later < CARD_TEXTURE_UNITS; later++) {
        const struct shader_control control = shading->stage[later].control;
        if (control.operation > SHADER_CULL && control.previous == unit)
            return true;
    }
    return false;
}

/* Whether a unit's reads count as minified without mipmaps: the stamp's first pixel decides. */
static bool is_minified(const struct shading *shading, unsigned unit,
                        const struct texture_registers *texture)
{
    const struct texture_format format = texture->storage.format;
    const bool in_texels = format.shape == SHAPE_RECTANGLE;
    if (shading->stage[unit].control.operation != SHADER_LOOKUP ||
        is_pixel_textured(shading->drawing) || format.shape == SHAPE_3D ||
        format.shape == SHAPE_CUBE ||
        (texture->filter.mip != MIP_NONE && !in_texels &&
         clipped_levels(texture) + format.levels > 1))
        return false;
    const struct coordinates at = coordinates_of(shading, unit, 0);
    const float q = at.value.v[Q], two_texels = 2 * q * q;
    float x = 0, y = 0;
    for (unsigned axis = 0; axis < 2; axis++) {
        const float scale = axis >= texture_axes(texture) ? 0
                            : in_texels                   ? 1
                                                          : (float)finest_side(texture, axis);
        const float along_x = (at.dx.v[axis] * q - at.value.v[axis] * at.dx.v[Q]) * scale;
        const float along_y = (at.dy.v[axis] * q - at.value.v[axis] * at.dy.v[Q]) * scale;
        x += along_x * along_x;
        y += along_y * along_y;
    }
    return x >= two_texels * two_texels || y >= two_texels * two_texels;
}

void model_texture_stamp(const struct drawing *drawing, int32_t x, int32_t y, unsigned live,
                         struct textured out[STAMP_PIXELS], struct fetches fetches[CARD_SAMPLERS])
{
    struct shading shading = {drawing, drawing->registers->shader.stage, .x = x, .y = y};
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        struct texture_registers texture;
        const bool samples = model_sampler(drawing->registers, unit, &texture);
        for (unsigned number = 0; number < STAMP_PIXELS; number++) {
            const unsigned quad = 0x33U << (number & ~(1U | STAMP_SIDE));
            if (!(live & (is_read_later(&shading, unit) ? quad : 1U << number)))
                continue;
            if (samples)
                out[number].color[unit] = sample(&shading, unit, number, fetches);
            else
                compute(&shading, unit, number, &out[number]);
        }
        if (samples && is_minified(&shading, unit, &texture))
            counters_of_tag(drawing->generator, texture.tag)->minified_reads +=
                fetches[unit].texels;
    }
}

uint32_t model_shading_cycles(const struct drawing *drawing)
{
    const struct card_registers *registers = drawing->registers;
    uint32_t operations = 0, tables = 0;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        const struct table_control table = registers->texture_table[unit].table.control;
        struct texture_registers texture;
        operations += registers->shader.stage[unit].control.operation != SHADER_LOOKUP;
        tables += model_sampler(registers, CARD_TEXTURE_UNITS + unit, &texture);
        if (model_sampler(registers, unit, &texture))
            tables += (texture.storage.format.texel == TEXEL_INDEX8) +
                      (is_color(texture.storage.format.texel) && table.entries && table.channels);
    }
    return operations * drawing->card->rom.value[KEY_TEXTURE_SHADER_CYCLES] +
           tables * drawing->card->rom.value[KEY_TEXTURE_TABLE_CYCLES];
}
