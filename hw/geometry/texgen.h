/* Texture coordinate generation and the texture matrix: OpenGL 1.5, sections 2.11.2 and 2.11.4.
 * Part of transform.simd.c. */
#pragma once

#include "hw/geometry/vertices.h"

/* Whether a unit's coordinates are anything but the attribute as it came. */
INLINE bool computes_texcoords(const struct geometry *geometry, unsigned unit)
{
    struct texgen_control control = geometry->registers->texcoord[unit].generate;
    return control.s || control.t || control.r || control.q ||
           geometry->texture_matrices >> unit & 1;
}

INLINE vf component_of(struct xyzw vector, unsigned coordinate)
{
    return coordinate == 0 ? vector.x : coordinate == 1 ? vector.y : vector.z;
}

INLINE struct xyzw reflection(const struct vertex_group *group)
{
    struct xyzw view = normalize3(group->eye);
    return subtract3(view, scale3(group->normal, 2 * dot3(group->normal, view)));
}

INLINE vf generate(const struct vertex_group *group, const struct texcoord_registers *registers,
                   unsigned coordinate, vf given)
{
    switch (texgen_mode(registers->generate, coordinate)) {
    case TEXGEN_OBJECT_LINEAR:
        return dot_plane(group->object, load_float4(registers->plane[coordinate]));
    case TEXGEN_EYE_LINEAR:
        return dot_plane(group->eye, load_float4(registers->plane[coordinate]));
    case TEXGEN_SPHERE_MAP: {
        struct xyzw halfway = reflection(group);
        halfway.z += 1;
        return component_of(normalize3(halfway), coordinate) * 0.5F + 0.5F;
    }
    case TEXGEN_REFLECTION_MAP:
        return component_of(reflection(group), coordinate);
    case TEXGEN_NORMAL_MAP:
        return component_of(group->normal, coordinate);
    default:
        return given;
    }
}

INLINE void compute_texcoords(const struct vertex_group *group, unsigned unit)
{
    const struct texcoord_registers *registers = &group->geometry->registers->texcoord[unit];
    struct xyzw given = load_attribute(group, ATTRIBUTE_TEXCOORD0 + unit);
    struct xyzw made = {
        generate(group, registers, 0, given.x), generate(group, registers, 1, given.y),
        generate(group, registers, 2, given.z), generate(group, registers, 3, given.w)};
    if (group->geometry->texture_matrices >> unit & 1)
        made = apply_matrix(registers->matrix, made);
    store_vertices(&group->chunk->computed[VARYING_TEXTURE0 + unit][group->first], made);
}
