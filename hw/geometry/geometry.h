/* The geometry engine: OpenGL 1.5's chapter 2 in hardware, as on the RealityEngine.
 *
 *   draw.c            cuts a draw into chunks of vertices, and joins them into primitives
 *   transform.simd.c  fetches and transforms a chunk, with lighting.h and texgen.h
 *   clip.c            clips what crosses the view volume
 *   emit.c            culls, bounds and sends primitives to the triangle bus
 *   feedback.c        or hands them back to the host
 *
 * The board's engines work as one, and share the time evenly. They run no microcode. */
#pragma once

#include "hw/command/dma.h"
#include "hw/raster/primitive.h"

enum { CHUNK_VERTICES = 256, VERTEX_CACHE_ENTRIES = 1024 };

/* A vertex's clip code has a bit for each plane that it is outside. */
enum clip_plane {
    PLANE_SIDES = 0, /* left, right, bottom and top of the view volume */
    PLANE_DEPTHS = 4,
    PLANE_GUARDS = 6, /* the four sides of the guard band */
    PLANE_USERS = 10,
    PLANE_COUNT = PLANE_USERS + CARD_CLIP_PLANES,
};

enum {
    CODE_SIDES = 0xf << PLANE_SIDES,
    CODE_NOT_FINITE = 1 << PLANE_COUNT,
};

struct light {
    struct light_registers registers;
    bool positional, spot;
    float4 toward;  /* a positional light's place; else the unit vector toward it */
    float4 halfway; /* between that vector and a viewer at infinity */
    float4 spot_direction;
};

/* The geometry registers, decoded. */
struct geometry {
    const struct card_registers *registers;
    const struct dma_channel *channels;
    float modelview_projection[16];
    float normal_matrix[16];
    float4 viewport_scale, viewport_offset;
    float4 plane[PLANE_COUNT]; /* the user's in eye coordinates, the rest in clip coordinates */
    struct light light[CARD_LIGHTS];
    unsigned texture_matrices; /* a bit for each that is not the identity */

    /* The rest is for the draw in hand. */
    struct vertex_layout layout;
    unsigned streamed; /* a bit for each attribute that is needed, and has a stream */
    bool lit, attenuates_points;
    bool needs_eye, needs_normal;
};

/* Vertices that go through the vector stages together. */
struct chunk {
    uint32_t count;
    uint32_t source[CHUNK_VERTICES + 1];        /* each one's number in the streams */
    uint8_t vertex_cache[VERTEX_CACHE_ENTRIES]; /* where a number was last put */
    float4 *vertices;                           /* room for each as a struct screen_vertex */

    /* What `transform` must fill in, besides `vertices`: */
    _Alignas(64) uint32_t codes[CHUNK_VERTICES];
    float4 clip[CHUNK_VERTICES];
    float4 eye[CHUNK_VERTICES];                    /* if needs_eye */
    float4 input[ATTRIBUTE_COUNT][CHUNK_VERTICES]; /* the edge flags, if they are streamed */

    /* Its own working space: */
    float4 window[CHUNK_VERTICES];
    float4 computed[VARYING_COUNT][CHUNK_VERTICES];
};

struct card;

/* Brings the decoded state up to date, for a draw whose vertices have this layout. */
void geometry_decode(struct card *card, const struct vertex_layout *layout);

INLINE unsigned component_bytes(enum card_component type)
{
    return type == COMPONENT_F64 ? 8 : type >= COMPONENT_S32 ? 4 : type >= COMPONENT_S16 ? 2 : 1;
}

/* The attribute that stands for a material: itself, or under colour material the colour. */
INLINE enum card_attribute material_source(struct geometry_control control, unsigned material)
{
    bool tracks = control.color_material >> (material - ATTRIBUTE_FRONT_EMISSION) & 1;
    return tracks ? ATTRIBUTE_COLOR : (enum card_attribute)material;
}

INLINE enum card_texgen texgen_mode(struct texgen_control control, unsigned coordinate)
{
    const unsigned modes[4] = {control.s, control.t, control.r, control.q};
    return modes[coordinate] < TEXGEN_COUNT ? (enum card_texgen)modes[coordinate] : TEXGEN_OFF;
}
