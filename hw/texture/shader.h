/* The texture shaders, and all else that surrounds a unit's filter, decoded:
 *
 *   coordinates --> shader operation --> filter --> detail or sharpen --> colour table -->
 * combiners ^                                                     |
 *                        '---------------- a later unit's ---------------------'
 *
 * The operations are those of NV_texture_shader, in floating point. A dependent read finds its
 * level of detail from differences within 2x2 quads. Its misses are prefetched like any others: the
 * model omits the wait for the texels that steer it. A draw that uses none of this never comes
 * here. */
#pragma once

#include "hw/imaging/color_table.h"
#include "hw/texture/sampler.h"

struct unit_program {
    struct shader_stage shader;
    struct refine_control refine; /* its mode is none unless the unit's second sampler is on */
    float refine_scale[2];        /* from the unit's coordinates to that sampler's */
    float refine_curve[CARD_CURVE_POINTS];
    struct color_table table;
};

/* Sets of units have a bit for each. */
struct shader_program {
    unsigned sources;      /* units whose results later ones read */
    unsigned operating;    /* units with an operation other than a look-up */
    unsigned colored;      /* units that give the combiners anything but zero */
    unsigned signed_units; /* those that may give them less than zero */
    bool discards, replaces_depth;
    float depth_limits[2];
    uint32_t work; /* for a full stamp, as the texels that a filter would take in the same time */
    struct unit_program unit[CARD_TEXTURE_UNITS];
};

/* What each operation involves. */
static const struct shader_operation {
    bool samples, reads_previous;
    uint8_t dots_before; /* units just before it whose dot products it takes */
} SHADER_OPERATIONS[1 << 4] = {
    [SHADER_LOOKUP] = {true, false, 0},      [SHADER_OFFSET] = {true, true, 0},
    [SHADER_OFFSET_SCALE] = {true, true, 0}, [SHADER_DEPENDENT_AR] = {true, true, 0},
    [SHADER_DEPENDENT_GB] = {true, true, 0}, [SHADER_DOT] = {false, true, 0},
    [SHADER_DOT_2D] = {true, true, 1},       [SHADER_DOT_CUBE] = {true, true, 2},
    [SHADER_DOT_REFLECT] = {true, true, 2},  [SHADER_DOT_REFLECT_EYE] = {true, true, 2},
    [SHADER_DOT_DIFFUSE] = {true, true, 1},  [SHADER_DOT_DEPTH] = {false, true, 1},
};

/* Whether a unit does more than filter. `sampler` is NULL if it has no texture. */
bool unit_needs_shader(const struct card_registers *registers, unsigned unit,
                       const struct sampler *sampler);

/* `on` has a bit for each of the samplers that is on. False if the operations do not fit together.
 */
bool shader_decode(struct shader_program *program, const struct card_registers *registers,
                   const struct card_rom *rom, const struct sampler samplers[CARD_SAMPLERS],
                   unsigned on);
