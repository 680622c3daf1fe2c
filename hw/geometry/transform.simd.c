/* Takes a chunk's vertices from their streams to the screen, LANES at a time. */
#include "hw/geometry/fetch.h"
#include "hw/geometry/lighting.h"
#include "hw/geometry/texgen.h"

INLINE vi code_if(vmask outside, unsigned plane)
{
    return select_i(outside, splat_i(1 << plane), splat_i(0));
}

INLINE vi clip_codes(const struct vertex_group *group, struct xyzw clip)
{
    const struct geometry *geometry = group->geometry;
    const vf along[3] = {clip.x, clip.y, clip.z};
    vf size = abs_f(clip.x) + abs_f(clip.y) + abs_f(clip.z) + abs_f(clip.w);
    vi codes = code_if(~less_f(size, splat_f(INFINITY)), PLANE_COUNT);
    FOR_UNROLLED (unsigned plane = 0; plane < PLANE_USERS; plane++) {
        vf coordinate = along[plane % PLANE_GUARDS / 2];
        vf limit = plane < PLANE_GUARDS ? clip.w : clip.w * geometry->plane[plane][3];
        codes |= code_if(less_f(limit, plane % 2 ? coordinate : -coordinate), plane);
    }
    FOR_EACH_BIT (i, geometry->registers->geometry.control.clip_planes) {
        vf distance = dot_plane(group->eye, geometry->plane[PLANE_USERS + i]);
        codes |= code_if(less_f(distance, splat_f(0)), PLANE_USERS + (unsigned)i);
    }
    return codes;
}

INLINE vf snap(vf pixels)
{
    return (vf)round_to_int(clamp_f(pixels, -GUARD_BAND, GUARD_BAND) * SUBPIXELS);
}

/* The bits of a struct window_position; the same arithmetic as `project` in clip.c. */
INLINE struct xyzw to_window(const struct geometry *geometry, struct xyzw clip)
{
    vf inverse_w = 1 / clip.w;
    struct xyzw window =
        add3(multiply3(scale3(clip, inverse_w), splat_vertex(geometry->viewport_scale)),
             splat_vertex(geometry->viewport_offset));
    return (struct xyzw){snap(window.x), snap(window.y), window.z, inverse_w};
}

INLINE void place_group(struct vertex_group *group)
{
    const struct geometry *geometry = group->geometry;
    struct chunk *chunk = group->chunk;
    group->object = load_attribute(group, ATTRIBUTE_POSITION);
    if (geometry->needs_eye) {
        group->eye = apply_matrix(geometry->registers->modelview.matrix, group->object);
        store_vertices(&chunk->eye[group->first], group->eye);
    }
    if (geometry->needs_normal) {
        struct xyzw normal = load_attribute(group, ATTRIBUTE_NORMAL);
        normal.w = splat_f(0);
        group->normal = apply_matrix(geometry->normal_matrix, normal);
        if (geometry->registers->geometry.control.normalize)
            group->normal = normalize3(group->normal);
    }
    /* Always by the one matrix, so that no other state can move a vertex by a rounding error. */
    struct xyzw clip = apply_matrix(geometry->modelview_projection, group->object);
    store_vertices(&chunk->clip[group->first], clip);
    store_codes(&chunk->codes[group->first], clip_codes(group, clip));
    store_vertices(&chunk->window[group->first], to_window(geometry, clip));
}

/* A bit for each varying that the stages compute. The rest are attributes as they came. */
static unsigned computed_varyings(const struct geometry *geometry)
{
    unsigned computed = COLOR_VARYINGS | COLOR_VARYINGS << VARYING_BACK_PRIMARY;
    if (!geometry->registers->geometry.control.fog_from_attribute)
        computed |= 1U << VARYING_FOG;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        computed |= (unsigned)computes_texcoords(geometry, unit) << (VARYING_TEXTURE0 + unit);
    return computed & geometry->layout.varyings;
}

INLINE void shade_group(const struct vertex_group *group, unsigned computed)
{
    const struct geometry *geometry = group->geometry;
    float4(*out)[CHUNK_VERTICES] = group->chunk->computed;
    if (geometry->lit) {
        unsigned faces = computed >> VARYING_BACK_PRIMARY ? 2 : 1;
        for (unsigned face = 0; face < faces; face++)
            light_face(group, face);
    } else {
        FOR_EACH_BIT (varying, computed & COLOR_VARYINGS)
            store_vertices(&out[varying][group->first],
                           clamp_color(load_attribute(group, ATTRIBUTE_COLOR + varying)));
    }
    /* The distance is taken at each vertex, before clipping, as programs tuned on Mesa expect. */
    if (computed & 1U << VARYING_FOG)
        store_vertices(&out[VARYING_FOG][group->first], (struct xyzw){.x = abs_f(group->eye.z)});
    FOR_EACH_BIT (unit, computed >> VARYING_TEXTURE0 & ((1U << CARD_TEXTURE_UNITS) - 1))
        compute_texcoords(group, (unsigned)unit);
}

static void interleave(float4 *to, size_t to_step, const float4 *from, size_t from_step,
                       uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        to[i * to_step] = from[i * from_step];
}

static void write_vertices(const struct geometry *geometry, struct chunk *chunk, unsigned computed)
{
    const size_t step = 1 + geometry->layout.count;
    float4 *to = chunk->vertices;
    interleave(to++, step, chunk->window, 1, chunk->count);
    FOR_EACH_BIT (varying, geometry->layout.varyings) {
        unsigned attribute = varying == VARYING_FOG
                                 ? ATTRIBUTE_FOG
                                 : ATTRIBUTE_TEXCOORD0 + (unsigned)varying - VARYING_TEXTURE0;
        if (computed >> varying & 1) {
            interleave(to++, step, chunk->computed[varying], 1, chunk->count);
        } else if (geometry->streamed >> attribute & 1) {
            interleave(to++, step, chunk->input[attribute], 1, chunk->count);
        } else {
            float4 constant = load_float4(geometry->registers->current.value[attribute]);
            interleave(to++, step, &constant, 0, chunk->count);
        }
    }
}

void SIMD(transform)(const struct geometry *geometry, struct chunk *chunk)
{
    const unsigned computed = computed_varyings(geometry);
    FOR_EACH_BIT (attribute, geometry->streamed)
        fetch_stream(chunk, (enum card_attribute)attribute,
                     geometry->registers->streams.format[attribute],
                     geometry->channels[attribute].memory);
    struct vertex_group group = {geometry, chunk, .first = 0};
    for (; group.first < chunk->count; group.first += LANES) {
        place_group(&group);
        shade_group(&group, computed);
    }
    write_vertices(geometry, chunk, computed);
}
