/* The LOD unit: from a stamp's planes to each fragment's texture coordinates, mip levels and
 * anisotropic probes. Part of the filters.
 *
 * Functions here and in the later stages take the sampler's class, or whether it is plain, as a
 * constant. That lets the compiler leave out all that the class never needs. */
#pragma once

#include "hw/raster/run.h"
#include "hw/texture/clipmap.h"

static const float LOG2_ROM[9] = {
#include "roms/tables/log2.inc"
};

/* In place of a level position, for a fragment that is magnified. */
enum { MAGNIFIED = -1 };

struct coordinates {
    vf at[3];
    vf wrapped[2];    /* for the plain classes */
    vi position;      /* in the mip chain, with WEIGHT_BITS of fraction; or MAGNIFIED */
    vi face;          /* of a cube */
    vi probes;        /* 1 unless anisotropic */
    vf probe_step[2]; /* from one probe to the next */
};

/* Values and their derivatives along x and y, for s, t, r and q. */
struct homogeneous {
    vf value[4], dx[4], dy[4];
};

/* Steps on the way to the levels, which the filters have no more use for. */
struct lod_details {
    vf along_x[3], along_y[3];
    vi lod; /* with WEIGHT_BITS of fraction */
};

INLINE struct homogeneous interpolated(const struct stamp *stamp, unsigned unit, unsigned part)
{
    const struct plane *plane = &stamp->setup->varying[VARYING_TEXTURE0 + unit];
    const struct positions at = positions_of(stamp, part);
    struct homogeneous h;
    FOR_UNROLLED (unsigned i = 0; i < 4; i++) {
        h.value[i] = evaluate(plane, i, at);
        h.dx[i] = splat_f(plane->dx[i]);
        h.dy[i] = splat_f(plane->dy[i]);
    }
    return h;
}

INLINE struct homogeneous homogeneous_of(const struct run *run, const struct lookup *lookup,
                                         unsigned stamp, unsigned part)
{
    return lookup->given ? lookup->given[stamp * PARTS + part]
                         : interpolated(&run->stamps[stamp], lookup->sampler, part);
}

INLINE bool may_probe(enum sampler_class class)
{
    return class == SAMPLER_GENERAL || class == SAMPLER_PLAIN_MIXED;
}

struct cube_face {
    vmask is_x, is_y;
    vi flip; /* the sign bit where the major axis is negative */
};

/* OpenGL 1.5, table 3.19. Leaves the major axis, made positive, in q. */
INLINE void onto_face(vf v[4], struct cube_face face)
{
    vf x = v[0], y = v[1], z = v[2];
    vf flipped_x = (vf)((vi)x ^ face.flip), flipped_z = (vf)((vi)z ^ face.flip);
    vf major =
        select_f(face.is_x, flipped_x, select_f(face.is_y, (vf)((vi)y ^ face.flip), flipped_z));
    v[0] = 0.5F * (select_f(face.is_x, -flipped_z, select_f(face.is_y, x, flipped_x)) + major);
    v[1] = 0.5F * (select_f(face.is_y, flipped_z, -y) + major);
    v[3] = major;
}

INLINE vi choose_faces(struct homogeneous *h)
{
    vf x = abs_f(h->value[0]), y = abs_f(h->value[1]), z = abs_f(h->value[2]);
    struct cube_face face;
    face.is_x = ~(less_f(x, y) | less_f(x, z));
    face.is_y = ~(face.is_x | less_f(y, z));
    vf major = select_f(face.is_x, h->value[0], select_f(face.is_y, h->value[1], h->value[2]));
    vmask negative = less_f(major, splat_f(0));
    face.flip = select_i(negative, splat_i(INT32_MIN), splat_i(0));
    onto_face(h->value, face);
    onto_face(h->dx, face);
    onto_face(h->dy, face);
    return select_i(face.is_x, splat_i(0), select_i(face.is_y, splat_i(2), splat_i(4))) +
           select_i(negative, splat_i(1), splat_i(0));
}

/* Half of log2, with WEIGHT_BITS of fraction: the exponent, and the ROM for the mantissa. */
INLINE vi half_log2(vf squared)
{
    vi bits = (vi)clamp_f(squared, 0x1p-60F, 0x1p60F), entry = bits >> 20;
    vf low = look_up(LOG2_ROM, entry), high = look_up(LOG2_ROM + 1, entry);
    vf mantissa = low + (high - low) * (to_float(bits & 0xfffff) * 0x1p-20F);
    return round_to_int((to_float((bits >> 23) - 127) + mantissa) * (WEIGHT_ONE / 2.0F));
}

INLINE vi level_position(const struct sampler *sampler, vi lod)
{
    vi position = lod;
    if (sampler->filter.mip == MIP_NEAREST)
        position = (lod + (WEIGHT_ONE / 2 - 1)) & -WEIGHT_ONE;
    position = min_i(position, splat_i((sampler->levels - 1) * WEIGHT_ONE));
    return select_i(less_i(splat_i(sampler->magnify_limit), lod), position, splat_i(MAGNIFIED));
}

/* Spreads probes along the footprint's longer side, as EXT_texture_filter_anisotropic suggests,
 * but never more than one to a texel. Returns the square of the length that each must cover. */
INLINE vf spread_probes(struct coordinates *out, const struct sampler *sampler, const vf along_x[3],
                        const vf along_y[3], vf squared_x, vf squared_y)
{
    /* Without the allowance, rounding noise would give a square footprint two probes. */
    const float allowance = 1.0F / 64;
    vmask y_longer = less_f(squared_x, squared_y);
    vf longer = select_f(y_longer, squared_y, squared_x);
    vf shorter = max_f(select_f(y_longer, squared_x, squared_y), splat_f(1));
    vf ratio = clamp_f(sqrt_f(longer / shorter) - allowance, 1, (float)sampler->filter.anisotropy);
    vf probes = -floor_f(-ratio);
    out->probes = round_to_int(probes);
    for (unsigned axis = 0; axis < 2; axis++)
        out->probe_step[axis] = select_f(y_longer, along_y[axis], along_x[axis]) / probes;
    return longer / (probes * probes);
}

/* `details` may be NULL. */
INLINE void find_coordinates(struct coordinates *out, struct lod_details *details,
                             const struct sampler *sampler, struct homogeneous h,
                             enum sampler_class class)
{
    const bool plain = class != SAMPLER_GENERAL;
    if (!plain)
        out->face = sampler->format.shape == SHAPE_CUBE ? choose_faces(&h) : splat_i(0);
    if (may_probe(class))
        out->probes = splat_i(1);
    const vf inverse_q = 1 / h.value[3];
    out->at[0] = h.value[0] * inverse_q;
    out->at[1] = h.value[1] * inverse_q;
    if (!plain)
        out->at[2] = h.value[2] * inverse_q;
    if (!sampler->needs_lod && !details) {
        out->position = splat_i(MAGNIFIED);
        return;
    }

    vf along_x[3] = {0}, along_y[3] = {0}, squared_x = {0}, squared_y = {0};
    FOR_UNROLLED (unsigned axis = 0; axis < 3; axis++) {
        if (axis >= (plain ? 2 : sampler->axes))
            break;
        along_x[axis] = (h.dx[axis] - out->at[axis] * h.dx[3]) * inverse_q;
        along_y[axis] = (h.dy[axis] - out->at[axis] * h.dy[3]) * inverse_q;
        vf texels_x = along_x[axis] * sampler->lod_scale[axis];
        vf texels_y = along_y[axis] * sampler->lod_scale[axis];
        squared_x = axis ? squared_x + texels_x * texels_x : texels_x * texels_x;
        squared_y = axis ? squared_y + texels_y * texels_y : texels_y * texels_y;
    }
    const vf squared = may_probe(class) && sampler->filter.anisotropy > 1
                           ? spread_probes(out, sampler, along_x, along_y, squared_x, squared_y)
                           : max_f(squared_x, squared_y);
    const vi lod =
        clamp_i(half_log2(squared) + sampler->lod_bias, sampler->least_lod, sampler->greatest_lod);
    out->position = level_position(sampler, lod);
    if (!plain)
        out->position = fall_back(sampler, out->at, out->position);
    if (details)
        *details = (struct lod_details){
            {along_x[0], along_x[1], along_x[2]}, {along_y[0], along_y[1], along_y[2]}, lod};
}

/* Where a probe samples, along s or t. */
INLINE vf probe_coordinate(const struct coordinates *at, unsigned axis, int32_t number)
{
    vf from_middle = to_float(2 * number + 1 - at->probes) * 0.5F;
    return select_f(less_i(splat_i(1), at->probes),
                    at->at[axis] + at->probe_step[axis] * from_middle, at->at[axis]);
}

/* The fragments that get something which the filter may do when it magnifies, or when it minifies.
 */
INLINE vmask those_with(bool magnifying, bool minifying, vi position)
{
    vmask magnified = less_i(position, splat_i(0));
    return (magnifying ? magnified : mask_of(0)) | (minifying ? ~magnified : mask_of(0));
}

INLINE vmask filters_linearly(struct texture_filter filter, vi position)
{
    return those_with(filter.mag_linear, filter.min_linear, position);
}

/* A bit for each level that a fragment reads: one, or two under a linear mip filter. */
INLINE vi levels_read(const struct sampler *sampler, vi position)
{
    vi first = splat_i(1) << (max_i(position, splat_i(0)) >> WEIGHT_BITS);
    if (sampler->filter.mip != MIP_LINEAR)
        return first;
    vi both = (first | first << 1) & ((1 << sampler->levels) - 1);
    return select_i(less_i(position, splat_i(0)), first, both);
}
