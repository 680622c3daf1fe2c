/* The way from OpenGL state to the card.
 *
 * A handler only marks state dirty. Before the next primitive, the dirty parts are derived into a
 * shadow of the card's registers. Pending vertices belong to the shadow as it was, so they are
 * drawn just before it really changes: a redundant change, or one undone in time, costs no flush.
 * The shadow goes to the driver with each command: what changed, or all of it after another
 * context has used the card. */
#pragma once

#include "gl/state/matrix.h"
#include "gl/state/state.h"

/* Parts are derived in this order, and one may dirty those after it. */
enum gl_dirty {
    DIRTY_MODELVIEW = 1 << 0,
    DIRTY_PROJECTION = 1 << 1,
    DIRTY_VIEWPORT = 1 << 2,
    DIRTY_GEOMETRY = 1 << 3,
    DIRTY_CLIP = 1 << 4,
    DIRTY_LIGHTS = 1 << 5,
    DIRTY_TEXCOORD = 1 << 6,
    DIRTY_RASTER = 1 << 7,
    DIRTY_STIPPLE = 1 << 8,
    DIRTY_PIXEL = 1 << 9,
    DIRTY_TARGET = 1 << 10,
    DIRTY_SAMPLERS = 1 << 11,
    DIRTY_SHADING = 1 << 12,
    DIRTY_INPUTS = 1 << 13,
    DIRTY_IMAGING = 1 << 14,
    DIRTY_ALL = (1 << 15) - 1
};

/* What the driver takes in one call. */
enum gl_piece {
    PIECE_MODELVIEW,
    PIECE_PROJECTION,
    PIECE_VIEWPORT,
    PIECE_GEOMETRY,
    PIECE_CLIP,
    PIECE_RASTER,
    PIECE_STIPPLE,
    PIECE_PIXEL,
    PIECE_SHADING,
    PIECE_TARGET,
    PIECE_SHADERS,
    PIECE_EXTRAS0,
    PIECE_LIGHT0 = PIECE_EXTRAS0 + CARD_TEXTURE_UNITS,
    PIECE_TEXCOORD0 = PIECE_LIGHT0 + CARD_LIGHTS,
    PIECE_SAMPLER0 = PIECE_TEXCOORD0 + CARD_TEXTURE_UNITS,
    PIECE_COUNT = PIECE_SAMPLER0 + CARD_TEXTURE_UNITS
};

enum { CARD_ATTRIBUTES = (1 << ATTRIBUTE_COUNT) - 1 };
enum { MATERIAL_ATTRIBUTES = CARD_ATTRIBUTES & -(1 << ATTRIBUTE_FRONT_EMISSION) };

/* Surfaces are looked up only when a command is sent, as a resize or a swap may come between. */
struct gl_target {
    GLenum draw_buffer;
    GLint scissor[4];
};

enum { EXTRA_CURVE, EXTRA_FILTER4, EXTRA_PALETTE, EXTRA_COLORS, EXTRA_TABLES };

/* What a unit has beyond its sampler. It holds a reference to the texture and to each table. */
struct gl_extras {
    bool in_use, is_signed, has_vibrance, is_paletted, is_clipmap, has_filter4;
    struct refine_control refine;
    struct clip_window clip;
    struct gl_texture *detail;
    struct gl_table *table[EXTRA_TABLES];
};

/* The program's own combiners, which take the place of those compiled from the shading. */
struct gl_combiner_registers {
    struct final_combiner_registers final; /* with no stages if they are off */
    struct combiner_registers stage[CARD_COMBINER_STAGES];
};

struct gl_shadow {
    uint32_t unsent;         /* a bit for each enum gl_piece */
    uint32_t unsent_current; /* a bit for each attribute */
    uint32_t inputs;         /* the attributes that can affect the picture */
    unsigned texture_epoch;

    struct gl_matrix modelview, projection;
    struct viewport_registers viewport;
    struct geometry_registers geometry;
    struct clip_registers clip;
    struct raster_registers raster;
    struct stipple_registers stipple;
    struct pixel_registers pixel;
    struct drv_shading shading;
    struct gl_target target;
    struct light_registers light[CARD_LIGHTS];
    struct texcoord_registers texcoord[CARD_TEXTURE_UNITS];
    struct drv_sampler sampler[CARD_TEXTURE_UNITS];

    struct gl_texture *texture[CARD_TEXTURE_UNITS]; /* a reference for each unit that is on */
    GLenum base_format[CARD_TEXTURE_UNITS];         /* GL_NONE for one that gives no colour */

    bool uses_shaders;
    bool uses_imaging, changes_colors; /* the tables or the matrix; any of the pixel transfer */
    struct gl_extras extras[CARD_TEXTURE_UNITS];
    struct shader_registers shaders;
    struct gl_combiner_registers combiners;
    struct imaging_registers imaging;
};

void gl_derive_dirty(struct gl_context *gl);
void gl_shadow_free(struct gl_context *gl);

/* For the derivations: replaces a piece of the shadow, and returns whether that changed it. */
bool gl_update_piece(struct gl_context *gl, enum gl_piece piece, void *shadow, const void *fresh,
                     size_t bytes);

void gl_derive_modelview(struct gl_context *gl);
void gl_derive_projection(struct gl_context *gl);
void gl_derive_viewport(struct gl_context *gl);
void gl_derive_geometry(struct gl_context *gl);
void gl_derive_clip(struct gl_context *gl);
void gl_derive_lights(struct gl_context *gl);
void gl_derive_texcoord(struct gl_context *gl);
void gl_derive_raster(struct gl_context *gl);
void gl_derive_stipple(struct gl_context *gl);
void gl_derive_pixel(struct gl_context *gl);
void gl_derive_target(struct gl_context *gl);
void gl_derive_samplers(struct gl_context *gl);
void gl_derive_shading(struct gl_context *gl);
void gl_derive_imaging(struct gl_context *gl);

/* The rest need the driver's lock. */

/* Replaces `textures` by the shaders' own, if they are on. */
void gl_derive_shaders(struct gl_context *gl, struct gl_texture *textures[CARD_TEXTURE_UNITS]);

/* With no texture, turns the extras off. Amends the sampler, and returns the base format that the
 * environment sees in place of `format`. */
GLenum gl_derive_extras(struct gl_context *gl, unsigned unit, const struct gl_texture *texture,
                        GLenum format, struct drv_sampler *sampler);
void gl_send_extras(struct drv *drv, unsigned unit, const struct gl_extras *extras);
void gl_extras_release(struct gl_extras *extras);

/* Makes the card this context's, for its state and its queries. */
void gl_claim_card(struct gl_context *gl);

/* Readies the card for a command that writes to the framebuffer. */
void gl_prepare_card(struct gl_context *gl, bool with_accum);

/* Draws, selects or feeds back, by the render mode, with the shadow as it is. */
void gl_submit(struct gl_context *gl, const struct drv_draw *draw);

/* As drv_feedback. Returns the bytes of records. */
size_t gl_transform(struct gl_context *gl, const struct drv_draw *draw, const void **records);

/* Sets the GL error, if any, for a command's result. */
void gl_check_result(struct gl_context *gl, enum drv_result result);
