/* A vase, and its relief. */
#include "tools/demo/sets/vase.h"

vec vase_point(float s, float t)
{
    float belly = ease(0.02f, 0.55f, t) * ease(0.88f, 0.5f, t);
    float foot = ease(0.13f, -0.05f, t), lip = ease(0.84f, 1.06f, t);
    float radius = 0.16f + 0.44f * sqrtf(belly + 0.02f) + 0.2f * foot + 0.2f * lip;
    return (vec){radius * sinf(2 * PI * s), 2 * t - 1, radius * cosf(2 * PI * s)};
}

static float dome(float x, float y)
{
    return ease(1, -0.6f, x * x + y * y) / ease(1, -0.6f, 0);
}

/* From the foot up: flutes, beads, rosettes, beads and a twisted neck. */
float vase_relief(float s, float t)
{
    float flutes = dome(offset_in(1, 7 * s) * 2, fmaxf(fabsf(t - 0.2f) - 0.07f, 0) / 0.03f);
    float beads = dome(offset_in(1, 10 * s) * 2, (fabsf(t - 0.505f) - 0.165f) / 0.03f);
    float x = offset_in(1, 2 * s) * 2, y = (t - 0.505f) / 0.13f, radius = hypotf(x, y);
    float petals = dome(offset_in(1, atan2f(y, x) * 4 / PI) * 1.9f, (radius - 0.6f) / 0.36f);
    float neck = dome(offset_in(1, 4 * s + 12 * t) * 2, 0) * ease(0.11f, 0.08f, fabsf(t - 0.83f));
    return flutes + beads + petals + dome(radius / 0.26f, 0) + 0.7f * neck;
}

vec relief_normal(float (*height)(float s, float t), float depth, float s, float t)
{
    const float step = 1 / 512.0f;
    return unit((vec){height(s - step, t) - height(s + step, t),
                      height(s, t - step) - height(s, t + step), 2 * step / depth});
}
