/* A driver with a card of its own, set up to draw on a small surface. */
#pragma once

#include "driver/driver.h"
#include "tests/hw/rig.h"

enum { BENCH_SIDE = 8 };

struct bench {
    struct drv *drv;
    uint32_t surface;
};

/* `settings` are as for rig_board. Unit 0's texture replaces the colour. */
struct bench bench_open(const char *settings);

/* An argb8 texture of one level, in one colour. `texels`, if not NULL, is set to its image. */
struct drv_texture *bench_texture(struct bench bench, uint32_t width, uint32_t height,
                                  uint32_t color, uint32_t **texels);

void bench_bind(struct bench bench, unsigned unit, struct drv_texture *texture);

/* Fills the surface. Unit 0's coordinates run from 0 to 1 across it. */
enum drv_result bench_fill(struct bench bench);

/* Binds a texture to unit 0, and fills; that must succeed. */
void bench_draw_with(struct bench bench, struct drv_texture *texture);

uint32_t bench_pixel(struct bench bench, int32_t x, int32_t y);
uint64_t bench_counter(struct bench bench, enum card_counter counter);

/* Also destroys what bench_texture made, and the test has not. */
void bench_close(struct bench bench);
void bench_destroy(struct bench bench, struct drv_texture *texture);
