/* A vertex, from its streams to the screen: OpenGL 1.5, sections 2.11 and 2.12. */
#include "tests/reference/model/model.h"

static float read_component(const uint8_t *from, struct stream_format format)
{
    static const double LARGEST[] = {
        [COMPONENT_S8] = UINT8_MAX,   [COMPONENT_U8] = UINT8_MAX,   [COMPONENT_S16] = UINT16_MAX,
        [COMPONENT_U16] = UINT16_MAX, [COMPONENT_S32] = UINT32_MAX, [COMPONENT_U32] = UINT32_MAX};
    union {
        uint32_t word;
        float f32;
        double f64;
    } in = {0};
    memcpy(&in, from, component_bytes(format.type));
    if (format.type >= COMPONENT_F32)
        return format.type == COMPONENT_F32 ? in.f32 : (float)in.f64;

    const bool is_signed = format.type % 2 == COMPONENT_S8;
    const double largest = LARGEST[format.type];
    double value = is_signed && in.word > largest / 2 ? in.word - largest - 1 : in.word;
    return (float)(format.normalize ? (is_signed ? 2 * value + 1 : value) / largest : value);
}

struct vector model_attribute(const struct vertex *vertex, enum card_attribute attribute)
{
    const struct card_registers *registers = vertex->geometry->registers;
    if (!(registers->streams.enabled >> attribute & 1))
        return vector_at(registers->current.value[attribute]);
    const struct stream_format format = registers->streams.format[attribute];
    const uint8_t *from =
        vertex->geometry->channels[attribute].memory + (size_t)vertex->number * format.stride;
    struct vector value = {{0, 0, 0, 1}};
    for (size_t i = 0; i < format.size; i++)
        value.v[i] = read_component(from + i * component_bytes(format.type), format);
    return value;
}

static float distance_from(const float plane[4], struct vector point)
{
    return dot(point, vector_at(plane)) + point.v[3] * plane[3];
}

static struct vector transformed(const float m[16], struct vector point)
{
    struct vector result;
    for (unsigned i = 0; i < 4; i++)
        result.v[i] = distance_from((float[4]){m[i], m[i + 4], m[i + 8], m[i + 12]}, point);
    return result;
}

static uint32_t clip_code(const struct vertex *vertex, struct vector clip)
{
    const struct geometry *geometry = vertex->geometry;
    const float *c = clip.v;
    float size = fabsf(c[0]) + fabsf(c[1]) + fabsf(c[2]) + fabsf(c[3]);
    uint32_t code = isfinite(size) ? 0 : CODE_NOT_FINITE;
    for (unsigned side = 0; side < 6; side++) {
        float outward = side % 2 ? c[side / 2] : -c[side / 2];
        if (outward > c[3])
            code |= 1U << side;
        if (side < 4 && outward > c[3] * geometry->plane[PLANE_GUARDS + side][3])
            code |= 1U << (PLANE_GUARDS + side);
    }
    FOR_EACH_BIT (i, geometry->registers->geometry.control.clip_planes)
        if (distance_from(geometry->registers->clip.plane[i], vertex->eye) < 0)
            code |= 1U << (PLANE_USERS + i);
    return code;
}

static struct window_position project(const struct geometry *geometry, struct vector clip)
{
    float inverse_w = 1 / clip.v[3], window[3];
    for (unsigned i = 0; i < 3; i++)
        window[i] =
            clip.v[i] * inverse_w * geometry->viewport_scale[i] + geometry->viewport_offset[i];
    return (struct window_position){
        nearest_int(clamp_float(window[0], -GUARD_BAND, GUARD_BAND) * SUBPIXELS),
        nearest_int(clamp_float(window[1], -GUARD_BAND, GUARD_BAND) * SUBPIXELS), window[2],
        inverse_w};
}

static float generate(const struct vertex *vertex, const struct texcoord_registers *unit,
                      unsigned coordinate, float given)
{
    const unsigned axis = coordinate < 2 ? coordinate : 2;
    struct vector view = normalized(vertex->eye);
    struct vector reflected = plus(view, scaled(vertex->normal, -2 * dot(vertex->normal, view)));
    switch (texgen_mode(unit->generate, coordinate)) {
    case TEXGEN_OBJECT_LINEAR:
        return distance_from(unit->plane[coordinate], vertex->object);
    case TEXGEN_EYE_LINEAR:
        return distance_from(unit->plane[coordinate], vertex->eye);
    case TEXGEN_SPHERE_MAP:
        reflected.v[2] += 1;
        return normalized(reflected).v[axis] * 0.5F + 0.5F;
    case TEXGEN_REFLECTION_MAP:
        return reflected.v[axis];
    case TEXGEN_NORMAL_MAP:
        return vertex->normal.v[axis];
    default:
        return given;
    }
}

static struct vector texture_coordinates(const struct vertex *vertex, unsigned number)
{
    const struct texcoord_registers *unit = &vertex->geometry->registers->texcoord[number];
    struct vector value = model_attribute(vertex, ATTRIBUTE_TEXCOORD0 + number);
    for (unsigned i = 0; i < 4; i++)
        value.v[i] = generate(vertex, unit, i, value.v[i]);
    /* The identity is not applied, which shows only in that an infinity does not spread. */
    for (unsigned i = 0; i < 16; i++)
        if (unit->matrix[i] != (float)(i % 5 == 0))
            return transformed(unit->matrix, value);
    return value;
}

static struct vector varying_of(const struct vertex *vertex, enum varying varying)
{
    const struct geometry_control control = vertex->geometry->registers->geometry.control;
    if (varying == VARYING_FOG)
        return control.fog_from_attribute ? model_attribute(vertex, ATTRIBUTE_FOG)
                                          : (struct vector){{fabsf(vertex->eye.v[2])}};
    if (varying >= VARYING_TEXTURE0 && varying < VARYING_FRONT_COUNT)
        return texture_coordinates(vertex, varying - VARYING_TEXTURE0);

    bool secondary = varying == VARYING_SECONDARY || varying == VARYING_BACK_SECONDARY;
    struct vector color =
        control.lighting
            ? model_light(vertex, varying >= VARYING_BACK_PRIMARY, secondary)
            : model_attribute(vertex, secondary ? ATTRIBUTE_SECONDARY : ATTRIBUTE_COLOR);
    for (unsigned c = 0; c < CHANNELS; c++)
        color.v[c] = color.v[c] < 1 ? clamp_float(color.v[c], 0, 1) : 1; /* NaN too */
    return color;
}

static struct vertex vertex_in_eye_space(const struct geometry *geometry, uint32_t number)
{
    struct vertex vertex = {.geometry = geometry, .number = number};
    vertex.object = model_attribute(&vertex, ATTRIBUTE_POSITION);
    vertex.eye = transformed(geometry->registers->modelview.matrix, vertex.object);
    struct vector normal = model_attribute(&vertex, ATTRIBUTE_NORMAL);
    normal.v[3] = 0;
    vertex.normal = transformed(geometry->normal_matrix, normal);
    if (geometry->registers->geometry.control.normalize)
        vertex.normal = normalized(vertex.normal);
    return vertex;
}

void model_transform(const struct geometry *geometry, struct chunk *chunk)
{
    const struct vertex_layout *layout = &geometry->layout;
    for (size_t i = 0; i < chunk->count; i++) {
        const struct vertex vertex = vertex_in_eye_space(geometry, chunk->source[i]);
        const struct vector clip = transformed(geometry->modelview_projection, vertex.object);
        chunk->clip[i] = load_float4(clip.v);
        chunk->eye[i] = load_float4(vertex.eye.v);
        chunk->codes[i] = clip_code(&vertex, clip);
        chunk->input[ATTRIBUTE_EDGE_FLAG][i] =
            load_float4(model_attribute(&vertex, ATTRIBUTE_EDGE_FLAG).v);

        struct screen_vertex *out = (void *)&chunk->vertices[i * (1 + layout->count)];
        out->at = project(geometry, clip);
        FOR_EACH_BIT (varying, layout->varyings)
            out->varying[layout->slot[varying]] =
                load_float4(varying_of(&vertex, (enum varying)varying).v);
    }
}
