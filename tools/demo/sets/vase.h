/* A vase, and the relief that goes round it. */
#pragma once

#include "tools/demo/kit/vector.h"

/* A surface about the y axis, from y = -1 to 1. */
vec vase_point(float s, float t);

/* From 0 to about 1. It repeats in s. */
float vase_relief(float s, float t);

/* The normal of any height field, in tangent space. A height of 1 is `depth` in units of s. */
vec relief_normal(float (*height)(float s, float t), float depth, float s, float t);
