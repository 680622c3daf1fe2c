/* Fills texture images from the program's compressed blocks. */
#include "gl/texture/image.h"

/* The only compressed formats are S3TC's, which have two dimensions. */
static bool check_format(struct gl_context *gl, const struct gl_region *region, GLenum format)
{
    bool blocks = region->dimensions == 2 && region->target != GL_TEXTURE_RECTANGLE &&
                  region->target != GL_PROXY_TEXTURE_RECTANGLE;
    REQUIRE_ENUM(gl, blocks && gl_is_s3tc(format) && gl_offers(gl, NEED_S3TC), format,
                 "a compressed format for this target", false);
    return true;
}

static void store_blocks(struct gl_context *gl, struct gl_destination *to, GLsizei bytes,
                         const uint8_t *data)
{
    const struct drv_box *box = &to->box;
    REQUIRE(gl, bytes >= 0 && (size_t)bytes == gl_texel_bytes(to->image.texel, box->size),
            GL_INVALID_VALUE, "the size in bytes does not match the size in texels");
    if ((!data && !to->is_new) || !gl_open_image(gl, to, !data))
        return;
    size_t row_bytes = gl_texel_bytes(to->image.texel, (uint32_t[]){box->size[0], 1, 1});
    for (uint32_t y = 0; data && y < box->size[1]; y += card_texel_info(to->image.texel)->side) {
        memcpy(gl_texel_at(&to->image, box->origin[0], box->origin[1] + y, 0), data, row_bytes);
        data += row_bytes;
    }
    gl_close_image(gl, to);
}

static void compressed_tex_image(struct gl_context *gl, struct gl_region region, GLenum format,
                                 GLint border, GLsizei bytes, const void *data)
{
    struct gl_destination to;
    if (check_format(gl, &region, format) &&
        gl_plan_image(gl, &to, &region, TARGET_IMAGE | TARGET_PROXY, format, border))
        store_blocks(gl, &to, bytes, data);
}

static void compressed_tex_sub_image(struct gl_context *gl, struct gl_region region, GLenum format,
                                     GLsizei bytes, const void *data)
{
    struct gl_destination to;
    if (!check_format(gl, &region, format) || !gl_plan_sub_image(gl, &to, &region))
        return;
    REQUIRE(gl, to.image.format->name == format, GL_INVALID_OPERATION,
            "the image has another format");
    store_blocks(gl, &to, bytes, data);
}

void gl_compressed_tex_image_1d(struct gl_context *gl, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLint border,
                                GLsizei imageSize, const void *data)
{
    struct gl_region region = {1, target, level, {0}, {width, 1, 1}};
    compressed_tex_image(gl, region, internalformat, border, imageSize, data);
}

void gl_compressed_tex_image_2d(struct gl_context *gl, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLint border,
                                GLsizei imageSize, const void *data)
{
    struct gl_region region = {2, target, level, {0}, {width, height, 1}};
    compressed_tex_image(gl, region, internalformat, border, imageSize, data);
}

void gl_compressed_tex_image_3d(struct gl_context *gl, GLenum target, GLint level,
                                GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                                GLint border, GLsizei imageSize, const void *data)
{
    struct gl_region region = {3, target, level, {0}, {width, height, depth}};
    compressed_tex_image(gl, region, internalformat, border, imageSize, data);
}

void gl_compressed_tex_sub_image_1d(struct gl_context *gl, GLenum target, GLint level,
                                    GLint xoffset, GLsizei width, GLenum format, GLsizei imageSize,
                                    const void *data)
{
    struct gl_region region = {1, target, level, {xoffset}, {width, 1, 1}};
    compressed_tex_sub_image(gl, region, format, imageSize, data);
}

void gl_compressed_tex_sub_image_2d(struct gl_context *gl, GLenum target, GLint level,
                                    GLint xoffset, GLint yoffset, GLsizei width, GLsizei height,
                                    GLenum format, GLsizei imageSize, const void *data)
{
    struct gl_region region = {2, target, level, {xoffset, yoffset}, {width, height, 1}};
    compressed_tex_sub_image(gl, region, format, imageSize, data);
}

void gl_compressed_tex_sub_image_3d(struct gl_context *gl, GLenum target, GLint level,
                                    GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                    GLsizei height, GLsizei depth, GLenum format, GLsizei imageSize,
                                    const void *data)
{
    struct gl_region region = {
        3, target, level, {xoffset, yoffset, zoffset}, {width, height, depth}};
    compressed_tex_sub_image(gl, region, format, imageSize, data);
}
