/* Pixel storage modes and pixel maps, and the pixel transfer operations that use them. */
#pragma once

#include "gl/state/state.h"

struct gl_pixel_store {
    bool swap_bytes, lsb_first;
    GLint row_length, skip_rows, skip_pixels, image_height, skip_images, alignment;
};

/* In the order of their GL names. */
enum {
    MAP_I_TO_I,
    MAP_S_TO_S,
    MAP_I_TO_R,
    MAP_R_TO_R = MAP_I_TO_R + 4,
    PIXEL_MAPS = MAP_R_TO_R + 4
};

struct gl_pixel_map {
    GLint size;
    float value[LIMIT_PIXEL_MAP];
};

void gl_pixels_init(struct gl_context *gl);

/* A display list's copy of the values of glPixelMap. */
const void *gl_keep_pixel_map(struct gl_context *gl, GLsizei size, GLenum type, const void *values);

/* Whether gl_transfer_color can change a colour. */
bool gl_transfers_color(const struct gl_context *gl);

gl_vec4 gl_transfer_color(const struct gl_context *gl, gl_vec4 color);
double gl_transfer_depth(const struct gl_context *gl, double depth);
GLint gl_transfer_stencil(const struct gl_context *gl, GLint index);
gl_vec4 gl_index_to_color(const struct gl_context *gl, GLint index);
GLint gl_transfer_index(const struct gl_context *gl, GLint index);

/* `format` is one of a texture shader's. */
gl_vec4 gl_transfer_shader_values(const struct gl_context *gl, GLenum format, gl_vec4 values);

/* Takes colours through the colour tables and the colour matrix. Needs the driver's lock. */
void gl_apply_imaging(struct gl_context *gl, gl_vec4 *colors, size_t count);

/* How many colours a conversion gathers for each call of that. */
enum { IMAGING_STRETCH = 512 };

struct pixel_texture_control gl_pixel_texture(const struct gl_context *gl);
