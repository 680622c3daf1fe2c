/* A curve that registers give as evenly spaced points, joined by straight lines. */
#pragma once

#include "hw/bus.h"
#include "hw/host/simd.h"

/* `at` counts points from the first. Beyond its ends, the curve is level. */
INLINE vf curve_at(const float curve[CARD_CURVE_POINTS], vf at)
{
    at = clamp_f(at, 0, CARD_CURVE_POINTS - 1);
    const vf whole = floor_f(min_f(at, splat_f(CARD_CURVE_POINTS - 2)));
    const vi offset = round_to_int(whole) * (int32_t)sizeof *curve;
    const vf low = (vf)gather((const uint8_t *)curve, offset);
    const vf high = (vf)gather((const uint8_t *)(curve + 1), offset);
    return low + (high - low) * (at - whole);
}
