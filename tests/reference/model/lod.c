/* The LOD unit: a fragment's coordinates, cube face, probes and levels. OpenGL 1.5, 3.8.6 to 9. */
#include "tests/reference/model/model.h"

static const float LOG2_ROM[9] = {
#include "roms/tables/log2.inc"
};

enum { S, T, R, Q };

/* Table 3.19: for each face, the axis and sign that give sc, tc and the major axis. */
static const struct {
    unsigned axis;
    float sign;
} FACES[CUBE_FACES][3] = {
    {{R, -1}, {T, -1}, {S, 1}}, {{R, 1}, {T, -1}, {S, -1}}, {{S, 1}, {R, 1}, {T, 1}},
    {{S, 1}, {R, -1}, {T, -1}}, {{S, 1}, {T, -1}, {R, 1}},  {{S, -1}, {T, -1}, {R, -1}},
};

static unsigned face_toward(const float v[4])
{
    float x = fabsf(v[S]), y = fabsf(v[T]), z = fabsf(v[R]);
    unsigned axis = !(x < y || x < z) ? S : y < z ? R : T;
    return 2 * axis + (v[axis] < 0);
}

/* This is linear, so it serves for derivatives too. Dividing by q then gives the face's s and t. */
static void onto_face(float v[4], unsigned face)
{
    float picked[3];
    for (unsigned i = 0; i < 3; i++)
        picked[i] = FACES[face][i].sign * v[FACES[face][i].axis];
    v[S] = 0.5F * (picked[0] + picked[2]);
    v[T] = 0.5F * (picked[1] + picked[2]);
    v[Q] = picked[2];
}

/* log2 of the square root, between two entries of the ROM. */
static int32_t log2_of_root(float squared)
{
    int exponent;
    float eighths = 16 * frexpf(clamp_float(squared, 0x1p-60F, 0x1p60F), &exponent) - 8;
    const float *entry = &LOG2_ROM[(int)eighths];
    float mantissa = entry[0] + (entry[1] - entry[0]) * (eighths - floorf(eighths));
    return nearest_int(((float)(exponent - 1) + mantissa) * (STEP / 2.0F));
}

static int32_t to_steps(float lod)
{
    return nearest_int(clamp_float(lod, -1000, 1000) * STEP);
}

/* Whether the part of a clipped level's window within its frame holds both texels about `at`. */
static bool window_holds(const struct texture_registers *texture, unsigned level, unsigned axis,
                         float at)
{
    const int32_t side = finest_side(texture, axis) >> level, frame = (int32_t)texture->clip.frame;
    const int32_t start = window_start(texture, level, axis);
    const int32_t end = start + (int32_t)texture->storage.size[axis] / 2 * 2;
    const int32_t first =
        (nearest_int(clamp_float(at, 0, 1) * (float)(side * STEP)) - STEP / 2) >> 8;
    return max_int(first, 0) >= start + frame && min_int(first + 1, side - 1) < end - frame;
}

/* The finest level from which on every window serves. */
static int32_t finest_available(const struct texture_registers *texture, const float at[3])
{
    int32_t level = clipped_levels(texture);
    while (level > 0 && window_holds(texture, (unsigned)level - 1, S, at[S]) &&
           window_holds(texture, (unsigned)level - 1, T, at[T]))
        level--;
    return level;
}

static void choose_levels(struct footprint *footprint, const struct texture_registers *texture,
                          float squared_size)
{
    const struct texture_filter filter = texture->filter;
    const bool mipmapped = filter.mip != MIP_NONE;
    const int32_t available = finest_available(texture, footprint->at);
    int32_t lod = footprint->lod =
        clamp_int(log2_of_root(squared_size) + to_steps(texture->lod_bias),
                  to_steps(texture->lod_limits[0]), to_steps(texture->lod_limits[1]));
    if (available)
        lod = max_int(lod, available * STEP);
    bool minified = lod > (filter.mag_linear && !filter.min_linear && mipmapped ? STEP / 2 : 0);
    footprint->magnified = !minified;
    footprint->linear = minified ? filter.min_linear : filter.mag_linear;
    footprint->filter4 = minified ? filter.min_filter4 : filter.mag_filter4;
    footprint->levels = 1;
    if (!minified || !mipmapped || texture->storage.format.shape == SHAPE_RECTANGLE)
        return;

    const int32_t last = clipped_levels(texture) + texture->storage.format.levels - 1;
    int32_t level = (filter.mip == MIP_NEAREST ? lod + STEP / 2 - 1 : lod) / STEP;
    footprint->level = (unsigned)min_int(level, last);
    if (filter.mip == MIP_LINEAR && level < last) {
        footprint->levels = 2;
        footprint->level_weight = lod % STEP;
    }
}

/* How far the coordinates move from one pixel to the next, along x or along y. */
struct stride {
    float along[3];
    float squared; /* its length in texels of the first level */
};

static struct stride stride_of(const struct texture_registers *texture, const float at[3],
                               const float derivative[4], float inverse_q)
{
    const struct texture_storage *storage = &texture->storage;
    struct stride stride = {0};
    for (unsigned axis = 0; axis < texture_axes(texture); axis++) {
        stride.along[axis] = (derivative[axis] - at[axis] * derivative[Q]) * inverse_q;
        float texels =
            stride.along[axis] *
            (storage->format.shape == SHAPE_RECTANGLE ? 1 : (float)finest_side(texture, axis));
        stride.squared += texels * texels;
    }
    return stride;
}

/* Probes go along the longer stride, at most one to a texel. Returns the square of each's share. */
static float spread_probes(struct footprint *footprint, struct stride x, struct stride y,
                           int32_t limit)
{
    const bool y_longer = x.squared < y.squared;
    const struct stride longer = y_longer ? y : x, shorter = y_longer ? x : y;
    float ratio = sqrtf(longer.squared / greater(shorter.squared, 1));
    float probes = ceilf(clamp_float(ratio - 1.0F / 64, 1, (float)limit));
    footprint->probes = (int32_t)probes;
    for (unsigned axis = 0; axis < 2; axis++)
        footprint->probe_step[axis] = longer.along[axis] / probes;
    return longer.squared / (probes * probes);
}

struct footprint model_footprint(const struct drawing *drawing,
                                 const struct texture_registers *texture, struct coordinates at)
{
    struct footprint footprint = {.probes = 1};
    struct vector value = at.value, dx = at.dx, dy = at.dy;
    if (texture->storage.format.shape == SHAPE_CUBE) {
        footprint.face = face_toward(value.v);
        onto_face(value.v, footprint.face);
        onto_face(dx.v, footprint.face);
        onto_face(dy.v, footprint.face);
    }

    const float inverse_q = 1 / value.v[Q];
    for (unsigned axis = 0; axis < 3; axis++)
        footprint.at[axis] = value.v[axis] * inverse_q;
    const struct stride x = stride_of(texture, footprint.at, dx.v, inverse_q);
    const struct stride y = stride_of(texture, footprint.at, dy.v, inverse_q);
    const int32_t limit = clamp_int(texture->filter.anisotropy, 1,
                                    (int32_t)drawing->card->rom.value[KEY_TEXTURE_MAX_ANISOTROPY]);
    choose_levels(&footprint, texture,
                  limit > 1 ? spread_probes(&footprint, x, y, limit)
                            : greater(x.squared, y.squared));
    return footprint;
}
