/* Fills texture images from the program's pixels, and from the framebuffer. */
#include <stdlib.h>

#include "gl/texture/image.h"

/* Pixels are converted a tile at a time: small enough for the host's cache, and whole blocks. */
enum { TILE_WIDTH = 512, TILE_HEIGHT = 4 };

static uint32_t at_most(uint32_t value, uint32_t most)
{
    return value < most ? value : most;
}

/* For the texels that a colour word cannot hold. */
static void unpack_texels(struct gl_context *gl, const struct gl_image *image,
                          const struct gl_layout *from, uint32_t x, uint32_t y, uint32_t z,
                          uint32_t count, uint32_t *texels)
{
    if (image->texel == TEXEL_INDEX8) {
        uint32_t mask = (1U << gl_index_bits(image->format)) - 1;
        for (uint32_t i = 0; i < count; i++)
            texels[i] = (uint32_t)gl_transfer_index(gl, gl_read_index(from, x + i, y, z)) & mask;
        return;
    }
    gl_vec4 values[TILE_WIDTH];
    gl_unpack_values(gl, from, x, y, z, count, values);
    for (uint32_t i = 0; i < count; i++)
        texels[i] = gl_encode_texel(image->texel, values[i]);
}

static void store_tile(struct gl_context *gl, const struct gl_destination *to,
                       const struct gl_layout *from, uint32_t x, uint32_t y, uint32_t z)
{
    const struct drv_box *box = &to->box;
    struct drv_box tile = {
        {box->origin[0] + x, box->origin[1] + y, box->origin[2] + z},
        {at_most(box->size[0] - x, TILE_WIDTH), at_most(box->size[1] - y, TILE_HEIGHT), 1}};
    uint32_t words[TILE_WIDTH * TILE_HEIGHT];
    for (uint32_t row = 0; row < tile.size[1]; row++) {
        uint32_t *out = words + row * tile.size[0];
        if (to->image.texel < TEXEL_INDEX8)
            gl_unpack_row(gl, from, x, y + row, z, tile.size[0], out);
        else
            unpack_texels(gl, &to->image, from, x, y + row, z, tile.size[0], out);
    }
    gl_write_texels(&to->image, &tile, words);
}

static void store_pixels(struct gl_context *gl, const struct gl_destination *to,
                         const struct gl_layout *from)
{
    for (uint32_t z = 0; z < to->box.size[2]; z++) {
        for (uint32_t y = 0; y < to->box.size[1]; y += TILE_HEIGHT) {
            for (uint32_t x = 0; x < to->box.size[0]; x += TILE_WIDTH)
                store_tile(gl, to, from, x, y, z);
        }
    }
}

static void upload(struct gl_context *gl, struct gl_destination *to, const struct gl_region *region,
                   GLenum format, GLenum type, const void *pixels)
{
    struct gl_layout from;
    if (!gl_describe_texels(gl, &from, gl_unpack_store(gl), region->dimensions, region->size,
                            format, type, pixels) ||
        !gl_check_content(gl, &to->image, &from))
        return;
    REQUIRE_ENUM(gl, format != GL_STENCIL_INDEX, format, "a format for a texture");
    if (to->image.texel == TEXEL_INDEX8) {
        REQUIRE(gl, format == GL_COLOR_INDEX, GL_INVALID_OPERATION,
                "a paletted image takes only indices");
        REQUIRE_ENUM(gl, type != GL_FLOAT && type != GL_BITMAP, type,
                     "a type for a paletted image");
    }
    if ((!pixels && !to->is_new) || !gl_open_image(gl, to, !pixels))
        return;
    if (pixels)
        store_pixels(gl, to, &from);
    gl_close_image(gl, to);
}

static void tex_image(struct gl_context *gl, struct gl_region region, GLint internal_format,
                      GLint border, GLenum format, GLenum type, const void *pixels)
{
    struct gl_destination to;
    if (gl_plan_image(gl, &to, &region, TARGET_IMAGE | TARGET_PROXY, internal_format, border))
        upload(gl, &to, &region, format, type, pixels);
}

static void tex_sub_image(struct gl_context *gl, struct gl_region region, GLenum format,
                          GLenum type, const void *pixels)
{
    struct gl_destination to;
    if (gl_plan_sub_image(gl, &to, &region))
        upload(gl, &to, &region, format, type, pixels);
}

static void copy(struct gl_context *gl, struct gl_destination *to, GLint x, GLint y)
{
    struct gl_layout from;
    REQUIRE_ENUM(gl, to->image.texel != TEXEL_INDEX8 || !to->is_new, to->image.internal_format,
                 "an internal format for a copy");
    REQUIRE(gl, gl_image_content(&to->image) != CONTENT_SHADER, GL_INVALID_OPERATION,
            "the framebuffer has no such values");
    if (!gl_read_surface(gl, gl_image_content(&to->image)) || !gl_open_image(gl, to, false))
        return;
    if (gl_capture(gl, &from, gl_image_content(&to->image), x, y, (GLsizei)to->box.size[0],
                   (GLsizei)to->box.size[1])) {
        store_pixels(gl, to, &from);
        free(from.data);
        gl_close_image(gl, to);
    } else if (to->is_new) {
        free(to->image.texels);
    }
}

static void copy_tex_image(struct gl_context *gl, struct gl_region region, GLenum internal_format,
                           GLint border, GLint x, GLint y)
{
    struct gl_destination to;
    REQUIRE_ENUM(gl, internal_format > 4, internal_format, "an internal format for a copy");
    if (gl_plan_image(gl, &to, &region, TARGET_IMAGE, internal_format, border))
        copy(gl, &to, x, y);
}

static void copy_tex_sub_image(struct gl_context *gl, struct gl_region region, GLint x, GLint y)
{
    struct gl_destination to;
    if (gl_plan_sub_image(gl, &to, &region))
        copy(gl, &to, x, y);
}

void gl_tex_image_1d(struct gl_context *gl, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLint border, GLenum format, GLenum type, const void *pixels)
{
    struct gl_region region = {1, target, level, {0}, {width, 1, 1}};
    tex_image(gl, region, internalformat, border, format, type, pixels);
}

void gl_tex_image_2d(struct gl_context *gl, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                     const void *pixels)
{
    struct gl_region region = {2, target, level, {0}, {width, height, 1}};
    tex_image(gl, region, internalformat, border, format, type, pixels);
}

void gl_tex_image_3d(struct gl_context *gl, GLenum target, GLint level, GLint internalformat,
                     GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                     GLenum type, const void *pixels)
{
    struct gl_region region = {3, target, level, {0}, {width, height, depth}};
    tex_image(gl, region, internalformat, border, format, type, pixels);
}

void gl_tex_sub_image_1d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                         GLsizei width, GLenum format, GLenum type, const void *pixels)
{
    struct gl_region region = {1, target, level, {xoffset}, {width, 1, 1}};
    tex_sub_image(gl, region, format, type, pixels);
}

void gl_tex_sub_image_2d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLsizei width, GLsizei height, GLenum format, GLenum type,
                         const void *pixels)
{
    struct gl_region region = {2, target, level, {xoffset, yoffset}, {width, height, 1}};
    tex_sub_image(gl, region, format, type, pixels);
}

void gl_tex_sub_image_3d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                         GLint yoffset, GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                         GLenum format, GLenum type, const void *pixels)
{
    struct gl_region region = {
        3, target, level, {xoffset, yoffset, zoffset}, {width, height, depth}};
    tex_sub_image(gl, region, format, type, pixels);
}

void gl_copy_tex_image_1d(struct gl_context *gl, GLenum target, GLint level, GLenum internalformat,
                          GLint x, GLint y, GLsizei width, GLint border)
{
    struct gl_region region = {1, target, level, {0}, {width, 1, 1}};
    copy_tex_image(gl, region, internalformat, border, x, y);
}

void gl_copy_tex_image_2d(struct gl_context *gl, GLenum target, GLint level, GLenum internalformat,
                          GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    struct gl_region region = {2, target, level, {0}, {width, height, 1}};
    copy_tex_image(gl, region, internalformat, border, x, y);
}

void gl_copy_tex_sub_image_1d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                              GLint x, GLint y, GLsizei width)
{
    struct gl_region region = {1, target, level, {xoffset}, {width, 1, 1}};
    copy_tex_sub_image(gl, region, x, y);
}

void gl_copy_tex_sub_image_2d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    struct gl_region region = {2, target, level, {xoffset, yoffset}, {width, height, 1}};
    copy_tex_sub_image(gl, region, x, y);
}

void gl_copy_tex_sub_image_3d(struct gl_context *gl, GLenum target, GLint level, GLint xoffset,
                              GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                              GLsizei height)
{
    struct gl_region region = {3, target, level, {xoffset, yoffset, zoffset}, {width, height, 1}};
    copy_tex_sub_image(gl, region, x, y);
}
