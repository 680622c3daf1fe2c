/* The RIP-map, the summed-area table and the elliptical weighted average. */
#include "tools/demo/kit/host_filters.h"

#include <string.h>

uint64_t host_texel_reads;

/* A RIP-map is a mipmap halved along s and t separately. Level (i, j) starts at column start(i) of
 * row start(j), and the levels (i, i) are the usual mipmap. */
static vec rip_map[2 * HOST_SIZE][2 * HOST_SIZE];

/* Each entry sums all the texels below it and to its left. The table covers two repeats each way,
 * so no box wraps round. Texels have MID_GREY taken off, which keeps the sums small and precise. */
static vec sums[2 * HOST_SIZE + 2][2 * HOST_SIZE + 2];
static const float MID_GREY = 0.5f;

static int start(int level)
{
    return 2 * HOST_SIZE - (2 * HOST_SIZE >> level);
}

/* The levels lie end to end, so entry HOST_SIZE + n is always the mean of entries 2n and 2n + 1. */
static void build_rip_map(const vec *image)
{
    for (int y = 0; y < HOST_SIZE; y++) {
        memcpy(rip_map[y], &image[y * HOST_SIZE], sizeof(vec) * HOST_SIZE);
        for (int x = 0; x < HOST_SIZE - 1; x++)
            rip_map[y][HOST_SIZE + x] = (rip_map[y][2 * x] + rip_map[y][2 * x + 1]) / 2;
    }
    for (int y = 0; y < HOST_SIZE - 1; y++)
        for (int x = 0; x < 2 * HOST_SIZE; x++)
            rip_map[HOST_SIZE + y][x] = (rip_map[2 * y][x] + rip_map[2 * y + 1][x]) / 2;
}

void host_filters_load(const vec *image)
{
    build_rip_map(image);
    for (int y = 0; y <= 2 * HOST_SIZE; y++) {
        vec row = {0};
        for (int x = 0; x <= 2 * HOST_SIZE; x++) {
            row += image[y % HOST_SIZE * HOST_SIZE + x % HOST_SIZE] - MID_GREY;
            sums[y + 1][x + 1] = sums[y][x + 1] + row;
        }
    }
}

/* Much faster than floorf, which is a call on processors without SSE4. */
static inline int round_down(float x)
{
    return (int)x - (x < (float)(int)x);
}

static inline vec texel(int i, int j, int x, int y)
{
    host_texel_reads++;
    return rip_map[start(j) + (y & ((HOST_SIZE >> j) - 1))]
                  [start(i) + (x & ((HOST_SIZE >> i) - 1))];
}

static inline vec bilinear(int i, int j, vec at)
{
    float s = at[0] / (float)(1 << i) - 0.5f, t = at[1] / (float)(1 << j) - 0.5f;
    int x = round_down(s), y = round_down(t);
    return mix(mix(texel(i, j, x, y), texel(i, j, x + 1, y), s - x),
               mix(texel(i, j, x, y + 1), texel(i, j, x + 1, y + 1), s - x), t - y);
}

vec host_bilinear(vec at)
{
    return bilinear(0, 0, at);
}

/* The level whose texels are `width` wide. There is always another above it. */
static float level_for(float width)
{
    return width > 1 ? fminf(log2f(width), HOST_LEVELS - 1.001f) : 0;
}

/* The sides of the upright box around a footprint, from one texel to the whole image. */
static vec box_around(struct footprint pixel)
{
    vec box = {0};
    for (int axis = 0; axis < 2; axis++)
        box[axis] =
            fminf(fmaxf(fabsf(pixel.along_x[axis]) + fabsf(pixel.along_y[axis]), 1), HOST_SIZE);
    return box;
}

vec host_rip_map(struct footprint pixel)
{
    /* A bilinear look-up is two texels wide, so texels smaller than the box will cover it. */
    vec box = box_around(pixel) * 0.7f;
    float level_s = level_for(box[0]), level_t = level_for(box[1]);
    int i = (int)level_s, j = (int)level_t;
    return mix(mix(bilinear(i, j, pixel.at), bilinear(i + 1, j, pixel.at), level_s - i),
               mix(bilinear(i, j + 1, pixel.at), bilinear(i + 1, j + 1, pixel.at), level_s - i),
               level_t - j);
}

/* A corner between texels takes four entries. */
static vec sum_to(float s, float t)
{
    int x = (int)s, y = (int)t;
    host_texel_reads += 4;
    return mix(mix(sums[y][x], sums[y][x + 1], s - x),
               mix(sums[y + 1][x], sums[y + 1][x + 1], s - x), t - y);
}

vec host_summed_area(struct footprint pixel)
{
    vec box = box_around(pixel), low = pixel.at - box / 2;
    for (int axis = 0; axis < 2; axis++)
        low[axis] -= (float)(HOST_SIZE * round_down(low[axis] / HOST_SIZE));
    vec high = low + box;
    vec sum = sum_to(high[0], high[1]) - sum_to(low[0], high[1]) - sum_to(high[0], low[1]) +
              sum_to(low[0], low[1]);
    return sum / (box[0] * box[1]) + MID_GREY;
}

vec host_ewa(struct footprint pixel)
{
    /* It works in the mip level where the footprint is one or two texels across. */
    float length =
        sqrtf(fmaxf(dot(pixel.along_x, pixel.along_x), dot(pixel.along_y, pixel.along_y)));
    int level = (int)level_for(fabsf(cross(pixel.along_x, pixel.along_y)[2]) / length);
    float scale = 1.0f / (float)(1 << level);
    vec at = pixel.at * scale - 0.5f;
    vec a = pixel.along_x * (scale * PIXEL_SIGMA), b = pixel.along_y * (scale * PIXEL_SIGMA);

    /* The spot's covariance there, widened so that it cannot fall between texels. */
    const float widening = 1.0f / 6, cut_off = 6;
    float ss = a[0] * a[0] + b[0] * b[0] + widening, tt = a[1] * a[1] + b[1] * b[1] + widening;
    float st = a[0] * a[1] + b[0] * b[1], inverse = 1 / (ss * tt - st * st);
    float reach_s = sqrtf(cut_off * ss), reach_t = sqrtf(cut_off * tt);

    vec sum = {0};
    float weights = 0;
    for (int y = round_down(at[1] - reach_t) + 1; y <= round_down(at[1] + reach_t); y++)
        for (int x = round_down(at[0] - reach_s) + 1; x <= round_down(at[0] + reach_s); x++) {
            float s = x - at[0], t = y - at[1];
            float square = (tt * s * s - 2 * st * s * t + ss * t * t) * inverse;
            if (square < cut_off) {
                float weight = expf(-square / 2);
                sum += texel(level, level, x, y) * weight;
                weights += weight;
            }
        }
    return sum / weights;
}
