/* The scalar model: the readable specification of the card's vector stages, which must give the
 * same bits. It takes one vertex, or one fragment, at a time:
 *
 *   vertex.c, lighting.c    from the streams to the screen
 *   scan.c                  the stamps that a primitive covers, in raster order
 *   stamp.c                 a stamp's journey through all that follows
 *   shape.c                 stipples, bitmaps and soft edges
 *   interpolate.c           colours, fog and depth
 *   shaders.c, sampler.c    what comes before and after a unit's filter; the colour tables
 *   lod.c, filter.c         the filter, with texels.c for the formats
 *   traffic.c               what a stamp asks of the cache and the clock
 *   combiners.c, pixel.c    from colours to the framebuffer
 *
 * It shares the card's scalar parts: clipping, set-up, layouts, caches and clocks. All else it
 * works out from the registers themselves, so let it finish each command before changing them. */
#pragma once

#include <math.h>

#include "hw/card.h"
#include "hw/raster/setup.h"

/* Makes a card that has drawn nothing yet use the model. */
void model_install(struct card *card);

/* ---- Numbers ---- */

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

/* Past the texture filter, a channel has 12 bits of fraction. */
enum { ONE = 4096, HALF = ONE / 2 };

struct color {
    int32_t channel[CHANNELS];
};

/* Where each channel lies in 0xAARRGGBB. */
static const unsigned CHANNEL_SHIFT[CHANNELS] = {16, 8, 0, 24};

static inline int32_t clamp_int(int32_t x, int32_t low, int32_t high)
{
    return min_int(max_int(x, low), high);
}

/* The card's maximum: if either is NaN, it is `b`. */
static inline float greater(float a, float b)
{
    return a > b ? a : b;
}

/* Ties go to the even neighbour. */
static inline int32_t nearest_int(float x)
{
    return (int32_t)lrintf(x);
}

static inline int32_t to_channel(float x)
{
    return nearest_int(clamp_float(x, 0, 1) * ONE);
}

static inline int32_t times(int32_t a, int32_t b)
{
    return (a * b + HALF) >> 12;
}

/* From 8 bits and 8 of fraction, in which 255.0 stands for 1. */
static inline int32_t widen(int32_t x)
{
    return x * 4113 >> 16;
}

static inline uint32_t to_byte(int32_t channel)
{
    return (uint32_t)times(channel, 255);
}

static inline struct color unpack(uint32_t word)
{
    struct color color;
    for (unsigned c = 0; c < CHANNELS; c++)
        color.channel[c] = widen((int32_t)(word >> CHANNEL_SHIFT[c] & 0xff) << 8);
    return color;
}

static inline bool passes(enum card_compare comparison, uint32_t a, uint32_t b)
{
    return comparison & (a < b ? COMPARE_LESS : a == b ? COMPARE_EQUAL : COMPARE_GREATER);
}

/* ---- Vertices ---- */

struct vector {
    float v[4];
};

struct vertex {
    const struct geometry *geometry;
    uint32_t number; /* in the streams */
    struct vector object, eye, normal;
};

static inline struct vector vector_at(const void *four_floats)
{
    struct vector vector;
    memcpy(&vector, four_floats, sizeof vector);
    return vector;
}

/* These four work on x, y and z, and pass on the first argument's w. */

static inline float dot(struct vector a, struct vector b)
{
    return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

static inline struct vector scaled(struct vector a, float factor)
{
    return (struct vector){{a.v[0] * factor, a.v[1] * factor, a.v[2] * factor, a.v[3]}};
}

static inline struct vector plus(struct vector a, struct vector b)
{
    return (struct vector){{a.v[0] + b.v[0], a.v[1] + b.v[1], a.v[2] + b.v[2], a.v[3]}};
}

static inline struct vector normalized(struct vector a)
{
    return scaled(a, 1 / sqrtf(greater(dot(a, a), 0x1p-126F)));
}

struct vector model_attribute(const struct vertex *vertex, enum card_attribute attribute);

/* The primary or secondary colour of the front or back, before it is limited to 0 and 1. */
struct vector model_light(const struct vertex *vertex, bool back, bool secondary);

void model_transform(const struct geometry *geometry, struct chunk *chunk);

/* ---- Fragments ---- */

/* One generator's work on one primitive. */
struct drawing {
    struct card *card;
    const struct card_registers *registers;
    struct generator *generator;
    enum primitive_kind kind;
    unsigned varyings; /* a bit for each that has a plane */
    struct setup setup;
    struct primitive_cost *cost;
};

struct fragment {
    int32_t x, y;
    unsigned number; /* within its stamp, in rows from the lower left */
};

static inline struct fragment fragment_of(int32_t stamp_x, int32_t stamp_y, unsigned number)
{
    return (struct fragment){stamp_x + (int32_t)number % STAMP_SIDE,
                             stamp_y + (int32_t)number / STAMP_SIDE, number};
}

/* A component of a plane, at a fragment's centre. */
static inline float plane_at(const struct drawing *drawing, const struct plane *plane,
                             unsigned component, struct fragment fragment)
{
    float x = (float)(fragment.x * SUBPIXELS - drawing->setup.origin_x) / SUBPIXELS;
    float y = (float)(fragment.y * SUBPIXELS - drawing->setup.origin_y) / SUBPIXELS;
    return plane->at[component] + (plane->dx[component] * x + plane->dy[component] * y);
}

static inline bool is_image_of(const struct drawing *drawing, enum card_image kind)
{
    return drawing->kind == PRIMITIVE_IMAGE && drawing->setup.image->kind == kind;
}

/* `covered` has a bit for each fragment of the stamp at (x, y). */
void model_draw_stamp(const struct drawing *drawing, int32_t x, int32_t y, unsigned covered);

uint32_t model_image_pixel(const struct drawing *drawing, struct fragment fragment);
int32_t model_coverage(const struct drawing *drawing, struct fragment fragment);
bool model_in_shape(const struct drawing *drawing, struct fragment fragment);

/* The combiners' inputs. The fog colour has the fog factor for alpha. */
struct fragment_colors {
    struct color primary, secondary, fog, texture[CARD_TEXTURE_UNITS];
};

void model_interpolate(struct fragment_colors *colors, const struct drawing *drawing,
                       struct fragment fragment);
uint32_t model_depth(const struct drawing *drawing, struct fragment fragment);

struct color model_combine(const struct card_registers *registers,
                           const struct fragment_colors *colors);

/* NULL if `surface` is 0. */
uint32_t *model_pixel(struct card *card, uint32_t surface, int32_t x, int32_t y);
bool model_tests_early(const struct drawing *drawing);
bool model_test_depth_stencil(const struct drawing *drawing, struct fragment fragment,
                              uint32_t depth);
void model_write_color(const struct drawing *drawing, struct fragment fragment, struct color color);
void model_write_bits(uint32_t *pixel, uint32_t value, uint32_t mask);

/* ---- Textures ---- */

/* Levels of detail and texel positions have 8 bits of fraction. */
enum { STEP = 256 };

/* s, t, r and q, with their derivatives. */
struct coordinates {
    struct vector value, dx, dy;
};

/* What the LOD unit makes of a fragment. */
struct footprint {
    float at[3];
    unsigned face;
    int32_t lod;
    bool magnified, linear, filter4;
    unsigned level, levels; /* it reads one or two, from this on */
    int32_t level_weight;   /* of the second */
    int32_t probes;
    float probe_step[2];
};

static inline unsigned texture_axes(const struct texture_registers *texture)
{
    enum card_shape shape = texture->storage.format.shape;
    return shape == SHAPE_1D ? 1 : shape == SHAPE_3D ? 3 : 2;
}

static inline int32_t clipped_levels(const struct texture_registers *texture)
{
    return texture->storage.format.shape == SHAPE_CLIPMAP ? (int32_t)texture->storage.size[2] - 1
                                                          : 0;
}

static inline int32_t finest_side(const struct texture_registers *texture, unsigned axis)
{
    return (int32_t)texture->storage.size[axis] << clipped_levels(texture);
}

/* The first texel of a clipped level's window. */
static inline int32_t window_start(const struct texture_registers *texture, unsigned level,
                                   unsigned axis)
{
    return (int32_t)(texture->clip.center[axis] >> level) -
           (int32_t)texture->storage.size[axis] / 2;
}

static inline bool is_unsigned_color(enum card_texel format)
{
    return format <= TEXEL_INDEX8;
}

static inline bool is_color(enum card_texel format)
{
    return format < TEXEL_HILO16;
}

static inline bool is_hilo(enum card_texel format)
{
    return format == TEXEL_HILO16 || format == TEXEL_SIGNED_HILO16;
}

struct footprint model_footprint(const struct drawing *drawing,
                                 const struct texture_registers *texture, struct coordinates at);

/* A texel that a fragment takes from texture RAM. */
struct fetch {
    uint32_t address;
    uint8_t level, fragment;
    uint8_t parity; /* of x, y and the level, from bit 0 up */
};

/* What one sampler does for one stamp. */
struct fetches {
    uint32_t texels; /* filtered, which includes those of the border colour */
    uint32_t count;
    struct fetch list[STAMP_PIXELS * 2 * 4 * 16];
};

/* Each channel has 8 bits and 7 of fraction. */
struct color model_filter(const struct drawing *drawing, unsigned unit,
                          const struct texture_registers *texture,
                          const struct footprint *footprint, struct fragment fragment,
                          struct fetches *fetches);

/* Texel (x, y) as 0xAARRGGBB, with its sign bits flipped. `element` is the texel or its block, or
 * NULL for the border colour. A shadow comparison is with `r`. */
uint32_t model_texel(const struct texture_registers *texture, const uint32_t *palette,
                     const uint8_t *element, uint32_t x, uint32_t y, float r);
uint32_t model_sign_bits(enum card_texel format);

/* The texture and filter that a sampler in fact uses. False if it is off. */
bool model_sampler(const struct card_registers *registers, unsigned number,
                   struct texture_registers *texture);

/* A unit's result, as the texture shaders see it. */
struct vector model_sample(const struct drawing *drawing, unsigned unit, struct coordinates at,
                           struct fragment fragment, struct fetches fetches[CARD_SAMPLERS]);

/* What the texture units make of a fragment. */
struct textured {
    struct color color[CARD_TEXTURE_UNITS];
    uint32_t depth;
    bool discarded;
};

void model_texture_stamp(const struct drawing *drawing, int32_t x, int32_t y, unsigned live,
                         struct textured out[STAMP_PIXELS], struct fetches fetches[CARD_SAMPLERS]);
bool model_operation_samples(enum card_shader operation);
bool model_has_operation(const struct card_registers *registers, enum card_shader operation);

/* What the units take for a full stamp, beyond their filters' time. */
uint32_t model_shading_cycles(const struct drawing *drawing);

float model_curve(const float points[CARD_CURVE_POINTS], float at);
void model_look_up(const struct color_table *table, struct vector *color);
void model_transform_pixels(const struct card_registers *registers, const void *from, void *to,
                            size_t count);

/* `textured` fragments reach the units, and `kept` of them go on. */
void model_keep_time(const struct drawing *drawing, struct fetches fetches[CARD_SAMPLERS],
                     unsigned textured, unsigned kept);
