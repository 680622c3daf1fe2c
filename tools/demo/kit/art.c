/* Shared procedural art. */
#include "tools/demo/kit/art.h"

#include "tools/demo/kit/paint.h"

vec rainbow(float turn)
{
    vec color = {0, 0, 0, 1};
    for (int c = 0; c < 3; c++)
        color[c] = 0.58f + 0.40f * cosf(2 * PI * (turn - c / 3.0f));
    return color;
}

vec tile_color(float s, float t)
{
    const vec cream = {0.98f, 0.95f, 0.86f, 1}, navy = {0.06f, 0.14f, 0.36f, 1};
    const vec orange = {0.92f, 0.42f, 0.12f, 1};
    float x = fabsf(offset_in(1, 2 * s + 0.5f)), y = fabsf(offset_in(1, 2 * t + 0.5f));
    bool dark = ((int)(2 * s) + (int)(2 * t)) % 2;
    float ring = ease(0.045f, 0.025f, fabsf(hypotf(x, y) - 0.33f));
    vec color = dark ? mix(navy, cream, ring) : mix(cream, navy, ring);
    color = mix(color, orange, ease(0.21f, 0.19f, x + y));
    return mix(color, cream * 0.5f, ease(0.475f, 0.49f, fmaxf(x, y)));
}

vec chart_color(float s, float t)
{
    int column = (int)(8 * s), row = (int)(8 * t);
    float x = fabsf(8 * s - column - 0.5f), y = 8 * t - row;
    float arrow = ease(0.02f, -0.02f, fmaxf(y + 1.8f * x - 0.78f, 0.28f - y));
    vec hue = rainbow((column + 0.5f) / 8), white = {0.97f, 0.96f, 0.92f, 1};
    return (column + row) % 2 ? mix(hue, white, arrow) : mix(white, hue * 0.6f, arrow);
}

vec crate_color(float s, float t)
{
    float edge = 0.5f - fmaxf(fabsf(s - 0.5f), fabsf(t - 0.5f));
    float to_frame = edge - 0.12f, to_brace = fabsf(s - t) * 0.7f - 0.06f;
    float along = t, across = s, shade = 1;
    if (to_frame < 0 && fabsf(t - 0.5f) > 0.38f) {
        along = s;
        across = t;
    } else if (to_frame >= 0 && to_brace < 0) {
        across = s - t;
        shade = 0.6f + 0.35f * ease(0, 0.015f, to_frame);
    } else if (to_frame >= 0) {
        float gap = fminf(fminf(to_frame, to_brace) / 3, fabsf(offset_in(0.152f, s - 0.12f)));
        shade = 0.25f + 0.5f * ease(0, 0.01f, gap);
    }
    float grain = noise(along / 12, across, 48, 3);
    return mix((vec){0.72f, 0.46f, 0.22f}, (vec){1.0f, 0.80f, 0.48f}, grain) * shade;
}

vec urn_point(float s, float t)
{
    float belly = (t - 0.44f) / 0.27f;
    float radius = 0.2f + 0.56f * expf(-belly * belly) + 0.16f * ease(0.12f, 0, t) +
                   0.26f * ease(0.8f, 1.05f, t);
    return (vec){radius * sinf(2 * PI * s), 2 * t - 1, radius * cosf(2 * PI * s)};
}
