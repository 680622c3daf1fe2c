#include "tests/driver/bench.h"

#include <stdlib.h>

enum { MOST_TEXTURES = 64 };

static struct drv_texture *textures[MOST_TEXTURES];
static unsigned texture_count;

struct bench bench_open(const char *settings)
{
    const struct card_rom rom = rig_board(settings);
    char error[CARD_ERROR_BYTES];
    struct drv *drv = drv_open(&rom, &(struct card_options){.threads = 2}, error);
    ck_assert_msg(drv != NULL, "%s", error);
    const uint32_t surface = drv_surface_create(drv, SURFACE_COLOR, BENCH_SIDE, BENCH_SIDE);

    struct card_registers plain;
    rig_plain_state(&plain, BENCH_SIDE, BENCH_SIDE);
    drv_set_modelview(drv, plain.modelview.matrix);
    drv_set_projection(drv, plain.projection.matrix);
    drv_set_viewport(drv, &plain.viewport);
    drv_set_raster(drv, &plain.raster);
    drv_set_pixel(drv, &plain.pixel);
    drv_set_target(drv, &(struct target_registers){{surface}, .scissor = plain.target.scissor});
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        drv_set_texcoord(drv, unit, &plain.texcoord[unit]);
        drv_set_current(drv, ATTRIBUTE_TEXCOORD0 + unit, (float[4]){0, 0, 0, 1});
    }
    drv_set_shading(drv, &(struct drv_shading){.unit = {{DRV_ENV_REPLACE, .format = DRV_RGBA}}});
    return (struct bench){drv, surface};
}

struct drv_texture *bench_texture(struct bench bench, uint32_t width, uint32_t height,
                                  uint32_t color, uint32_t **texels)
{
    uint32_t *image = test_keep(calloc((size_t)width * height, sizeof *image));
    for (uint32_t i = 0; i < width * height; i++)
        image[i] = color;
    if (texels)
        *texels = image;
    struct drv_texture *texture = drv_texture_create(bench.drv, texture_count);
    ck_assert(texture && texture_count < MOST_TEXTURES);
    drv_texture_define(bench.drv, texture,
                       &(struct drv_mip_chain){
                           {TEXEL_ARGB8, SHAPE_2D, .levels = 1}, {width, height, 1}, {{image}}});
    return textures[texture_count++] = texture;
}

void bench_bind(struct bench bench, unsigned unit, struct drv_texture *texture)
{
    drv_set_sampler(bench.drv, unit, &(struct drv_sampler){.texture = texture});
}

enum drv_result bench_fill(struct bench bench)
{
    static const float POSITIONS[] = {-1, -1, 3, -1, -1, 3}, TEXCOORDS[] = {0, 0, 2, 0, 0, 2};
    const struct stream_format format = {COMPONENT_F32, 2, .stride = 2 * sizeof(float)};
    const struct drv_stream streams[ATTRIBUTE_COUNT] = {
        [ATTRIBUTE_POSITION] = {POSITIONS, sizeof POSITIONS, format},
        [ATTRIBUTE_TEXCOORD0] = {TEXCOORDS, sizeof TEXCOORDS, format}};
    return drv_draw(bench.drv,
                    &(struct drv_draw){1U << ATTRIBUTE_POSITION | 1U << ATTRIBUTE_TEXCOORD0,
                                       streams, &(struct card_range){TOPOLOGY_TRIANGLES, 0, 3},
                                       .range_count = 1});
}

void bench_draw_with(struct bench bench, struct drv_texture *texture)
{
    bench_bind(bench, 0, texture);
    ck_assert_int_eq(bench_fill(bench), DRV_DONE);
}

uint32_t bench_pixel(struct bench bench, int32_t x, int32_t y)
{
    uint32_t word = 0;
    drv_scan_out(bench.drv, bench.surface,
                 &(struct drv_pixels){{x, y, 1, 1}, &word, sizeof word, false});
    return word;
}

uint64_t bench_counter(struct bench bench, enum card_counter counter)
{
    uint64_t counters[COUNTER_COUNT];
    drv_read_counters(bench.drv, counters);
    return counters[counter];
}

void bench_destroy(struct bench bench, struct drv_texture *texture)
{
    for (unsigned i = 0; i < texture_count; i++)
        if (textures[i] == texture)
            textures[i] = NULL;
    drv_texture_destroy(bench.drv, texture);
}

void bench_close(struct bench bench)
{
    while (texture_count)
        drv_texture_destroy(bench.drv, textures[--texture_count]);
    drv_close(bench.drv);
}
