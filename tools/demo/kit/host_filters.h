/* Texture filters that the card lacks, computed on the host. The texture repeats. */
#pragma once

#include <stdint.h>

#include "tools/demo/kit/vector.h"

enum { HOST_LEVELS = 8, HOST_SIZE = 1 << (HOST_LEVELS - 1) };

/* The filters take a pixel for a Gaussian spot with this standard deviation, in pixels. */
static const float PIXEL_SIGMA = 0.45f;

/* A pixel as it falls on the texture: its centre, and the steps to the pixels beside and above it.
 * Each holds s and t, in texels. */
struct footprint {
    vec at, along_x, along_y;
};

/* Every texel, or entry of a table, that the filters have read. */
extern uint64_t host_texel_reads;

/* Builds the tables for an image of HOST_SIZE by HOST_SIZE. */
void host_filters_load(const vec *image);

vec host_bilinear(vec at);

/* These two average the upright box around the footprint, so they blur one that lies aslant. */
vec host_rip_map(struct footprint pixel);
vec host_summed_area(struct footprint pixel);

/* The elliptical weighted average, which follows the footprint in any direction. */
vec host_ewa(struct footprint pixel);
