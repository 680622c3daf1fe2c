/* The lighting equation of OpenGL 1.5, section 2.14.1. Part of transform.simd.c. */
#pragma once

#include <math.h>

#include "hw/geometry/vertices.h"

/* x to a power that is not negative, for x up to about 1, within 1 part in 10,000. It is made of
 * plain arithmetic, since libm would round differently from one host to the next. */
INLINE vf power(vf x, vf exponent)
{
    /* With x = m 2^e and m near 1, ln m is twice the inverse tanh of (m - 1) / (m + 1). */
    const int32_t root_half_bits = 0x3f3504f3;
    vi bits = (vi)clamp_f(x, 0x1p-126F, 2), e = (bits - root_half_bits) >> 23;
    vf m = (vf)(bits - e * (1 << 23)), r = (m - 1) / (m + 1), r2 = r * r;
    vf ln_m = r * (2 + r2 * (2.0F / 3 + r2 * (2.0F / 5 + r2 * (2.0F / 7))));
    vf y = clamp_f((to_float(e) + ln_m * (float)M_LOG2E) * exponent, -60, 60);

    vi whole = round_to_int(y);
    vf t = (y - to_float(whole)) * (float)M_LN2;
    vf series = 1 + t * (1 + t * (1.0F / 2 + t * (1.0F / 6 + t * (1.0F / 24 + t * (1.0F / 120)))));
    return series * (vf)((whole + 127) << 23);
}

/* How one light reaches the vertices. */
struct ray {
    struct xyzw toward;
    vf strength; /* after attenuation and the spotlight */
};

INLINE struct ray find_ray(const struct light *light, struct xyzw point)
{
    const struct light_registers *registers = &light->registers;
    struct ray ray = {splat_vertex(light->toward), splat_f(1)};
    if (light->positional) {
        struct xyzw to_light = subtract3(ray.toward, point);
        vf squared = max_f(dot3(to_light, to_light), splat_f(0x1p-126F)),
           distance = sqrt_f(squared);
        ray.toward = scale3(to_light, 1 / distance);
        ray.strength = 1 / (registers->attenuation[0] + registers->attenuation[1] * distance +
                            registers->attenuation[2] * squared);
    }
    if (light->spot) {
        vf cosine = -dot3(ray.toward, splat_vertex(light->spot_direction));
        ray.strength = select_f(less_f(cosine, splat_f(registers->spot_cosine)), splat_f(0),
                                ray.strength * power(cosine, splat_f(registers->spot_exponent)));
    }
    return ray;
}

INLINE struct xyzw add_light(struct xyzw sum, const float color[4], vf amount)
{
    return add3(sum, scale3(splat_vertex(load_float4(color)), amount));
}

/* OpenGL leaves NaN open. Here it comes out as 1, as it does on llvmpipe. */
INLINE vf clamp_channel(vf channel)
{
    return max_f(min_f(channel, splat_f(1)), splat_f(0));
}

INLINE struct xyzw clamp_color(struct xyzw color)
{
    return (struct xyzw){clamp_channel(color.x), clamp_channel(color.y), clamp_channel(color.z),
                         clamp_channel(color.w)};
}

INLINE bool may_shine(const struct geometry *geometry, enum card_attribute specular)
{
    const float *color = geometry->registers->current.value[specular];
    return geometry->streamed >> specular & 1 || color[0] != 0 || color[1] != 0 || color[2] != 0;
}

/* Lights one face: 0 is the front, 1 the back. */
INLINE void light_face(const struct vertex_group *group, unsigned face)
{
    enum { EMISSION, AMBIENT, DIFFUSE, SPECULAR, SHININESS, MATERIALS };
    const struct geometry *geometry = group->geometry;
    const struct geometry_control control = geometry->registers->geometry.control;
    enum card_attribute material[MATERIALS];
    FOR_UNROLLED (unsigned i = 0; i < MATERIALS; i++)
        material[i] = material_source(control, ATTRIBUTE_FRONT_EMISSION + face * MATERIALS + i);
    const bool shines = may_shine(geometry, material[SPECULAR]);
    const struct xyzw normal = face ? scale3(group->normal, splat_f(-1)) : group->normal;

    struct xyzw point = group->eye, to_viewer = splat_vertex((float4){0, 0, 1});
    if (geometry->needs_eye)
        point =
            scale3(point, select_f(less_f(splat_f(0), abs_f(point.w)), 1 / point.w, splat_f(1)));
    if (control.local_viewer)
        to_viewer = scale3(normalize3(point), splat_f(-1));

    struct xyzw ambient = splat_vertex(load_float4(geometry->registers->geometry.scene_ambient));
    struct xyzw diffuse = {0}, specular = {0};
    FOR_EACH_BIT (i, control.lights) {
        const struct light *light = &geometry->light[i];
        struct ray ray = find_ray(light, point);
        vf facing = max_f(dot3(normal, ray.toward), splat_f(0));
        ambient = add_light(ambient, light->registers.ambient, ray.strength);
        diffuse = add_light(diffuse, light->registers.diffuse, ray.strength * facing);
        if (!shines)
            continue;
        struct xyzw halfway = light->positional || control.local_viewer
                                  ? normalize3(add3(ray.toward, to_viewer))
                                  : splat_vertex(light->halfway);
        vf highlight = power(dot3(normal, halfway), load_attribute(group, material[SHININESS]).x);
        specular =
            add_light(specular, light->registers.specular,
                      select_f(less_f(splat_f(0), facing), ray.strength * highlight, splat_f(0)));
    }

    struct xyzw primary = multiply3(load_attribute(group, material[DIFFUSE]), diffuse);
    primary = add3(primary, multiply3(load_attribute(group, material[AMBIENT]), ambient));
    primary = add3(primary, load_attribute(group, material[EMISSION]));
    specular = multiply3(specular, load_attribute(group, material[SPECULAR]));
    if (!control.separate_specular) {
        primary = add3(primary, specular);
        specular = (struct xyzw){0};
    }
    unsigned first = face ? VARYING_BACK_PRIMARY : VARYING_PRIMARY;
    store_vertices(&group->chunk->computed[first][group->first], clamp_color(primary));
    if (geometry->layout.varyings & 1U << VARYING_SECONDARY)
        store_vertices(&group->chunk->computed[first + 1][group->first], clamp_color(specular));
}
