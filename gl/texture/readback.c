/* Reports texture images: their texels, and the parameters of each level. */
#include <stdlib.h>

#include "gl/texture/image.h"

static const struct gl_image *find_image(struct gl_context *gl, GLenum name, unsigned uses,
                                         GLint level)
{
    const struct gl_texture_target *target = gl_find_target(gl, name, uses);
    if (!target || !gl_check_level(gl, target->shape, level))
        return NULL;
    return &gl_target_texture(gl, target)->image[target->face][level];
}

void gl_get_tex_image(struct gl_context *gl, GLenum target, GLint level, GLenum format, GLenum type,
                      void *pixels)
{
    const struct gl_image *image = find_image(gl, target, TARGET_IMAGE, level);
    struct gl_layout to;
    if (!image || !gl_describe_image(gl, &to, &gl->client.pack, target == GL_TEXTURE_3D ? 3 : 2,
                                     (const GLsizei *)image->size, format, type, pixels))
        return;
    enum gl_content content = to.format->content;
    REQUIRE_ENUM(gl, content == CONTENT_COLOR || content == CONTENT_DEPTH, format,
                 "a format for a texture");
    if (!image->texels || !pixels)
        return;
    REQUIRE(gl, (content == CONTENT_DEPTH) == (image->format->base == GL_DEPTH_COMPONENT),
            GL_INVALID_OPERATION, "of the format and the image, only one is depth");
    uint32_t width = image->size[0], height = image->size[1];
    uint32_t *words = reallocarray(NULL, width, sizeof *words);
    REQUIRE(gl, words, GL_OUT_OF_MEMORY, "no memory for a row of texels");
    for (uint32_t row = 0; row < height * image->size[2]; row++) {
        gl_read_texels(image, &(struct drv_box){{0, row % height, row / height}, {width, 1, 1}},
                       words);
        gl_pack_row(NULL, &to, 0, row % height, row / height, width, words);
    }
    free(words);
}

void gl_get_compressed_tex_image(struct gl_context *gl, GLenum target, GLint level, void *img)
{
    const struct gl_image *image = find_image(gl, target, TARGET_IMAGE, level);
    if (!image)
        return;
    REQUIRE(gl, gl_is_compressed(image), GL_INVALID_OPERATION, "the image is not compressed");
    if (img && image->texels)
        memcpy(img, image->texels, gl_texel_bytes(image->texel, image->size));
}

/* -1 if the name is not that of a channel's size. */
static int channel_bits(const struct gl_context *gl, const struct gl_image *image, GLenum pname)
{
    static const uint8_t NO_BITS[4];
    GLenum base = image->format ? image->format->base : GL_NONE;
    const uint8_t *bits = image->format ? gl_texel_bits(image->texel) : NO_BITS;
    switch (pname) {
    case GL_TEXTURE_RED_SIZE:
        return base == GL_RGB || base == GL_RGBA ? bits[RED] : 0;
    case GL_TEXTURE_GREEN_SIZE:
        return bits[GREEN];
    case GL_TEXTURE_BLUE_SIZE:
        return bits[BLUE];
    case GL_TEXTURE_ALPHA_SIZE:
        return bits[ALPHA];
    case GL_TEXTURE_LUMINANCE_SIZE:
        return base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA ? bits[RED] : 0;
    case GL_TEXTURE_INTENSITY_SIZE:
        return base == GL_INTENSITY ? bits[RED] : 0;
    case GL_TEXTURE_DEPTH_SIZE:
        return !gl_offers(gl, NEED_DEPTH_TEXTURE) ? -1 : base == GL_DEPTH_COMPONENT ? bits[RED] : 0;
    case GL_TEXTURE_STENCIL_SIZE:
        return !gl_offers(gl, NEED_DEPTH_TEXTURE)              ? -1
               : image->internal_format == GL_DEPTH24_STENCIL8 ? 8
                                                               : 0;
    default:
        return -1;
    }
}

/* -1 if the board has no such parameter. */
static double level_parameter(const struct gl_context *gl, const struct gl_image *image,
                              GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_WIDTH:
        return image->size[0];
    case GL_TEXTURE_HEIGHT:
        return image->size[1];
    case GL_TEXTURE_DEPTH:
        return gl_offers(gl, NEED_TEXTURE_3D) ? (double)image->size[2] : -1;
    case GL_TEXTURE_BORDER:
        return image->border;
    case GL_TEXTURE_INTERNAL_FORMAT:
        return image->format ? image->internal_format : 1;
    case GL_TEXTURE_COMPRESSED:
        return gl_offers(gl, NEED_COMPRESSION) ? gl_is_compressed(image) : -1;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        return gl_offers(gl, NEED_COMPRESSION) ? (double)gl_texel_bytes(image->texel, image->size)
                                               : -1;
    default:
        return channel_bits(gl, image, pname);
    }
}

void gl_get_tex_level_parameter(struct gl_context *gl, GLenum target, GLint level, GLenum pname,
                                struct gl_result result)
{
    const struct gl_image *image = find_image(gl, target, TARGET_IMAGE | TARGET_PROXY, level);
    if (!image)
        return;
    double value = level_parameter(gl, image, pname);
    REQUIRE_ENUM(gl, value >= 0, pname, "a parameter of a texture's level");
    REQUIRE(gl,
            pname != GL_TEXTURE_COMPRESSED_IMAGE_SIZE ||
                (gl_is_compressed(image) && !gl_is_proxy(target)),
            GL_INVALID_OPERATION, "the image is not compressed, or is a proxy");
    gl_put(result, 0, value);
}
