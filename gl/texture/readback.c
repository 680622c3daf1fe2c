/* Reports texture images: their texels, and the parameters of each level. */
#include <stdlib.h>

#include "gl/texture/image.h"

static const struct gl_image *find_image(struct gl_context *gl, GLenum name, unsigned uses,
                                         GLint level)
{
    const struct gl_texture_target *target = gl_find_target(gl, name, uses);
    if (!target || !gl_check_level(gl, gl_target_texture(gl, target), level))
        return NULL;
    return &gl_target_texture(gl, target)->image[target->face][level];
}

static void apply_palette(const struct gl_table *palette, uint32_t *words, uint32_t count)
{
    uint32_t stored = gl_stored_channels(palette ? palette->base_format : GL_RGBA);
    for (uint32_t i = 0; i < count; i++)
        words[i] = palette ? (palette->colors.entry[words[i]] & stored) | (~stored & 0xff000000)
                           : UINT32_MAX;
}

static void pack_texels(const struct gl_image *image, const struct gl_table *palette,
                        const struct gl_layout *to, uint32_t y, uint32_t z, uint32_t *words)
{
    uint32_t width = image->size[0];
    if (to->format->content == CONTENT_INDEX) {
        for (uint32_t x = 0; x < width; x++)
            gl_write_index(to, x, y, z, (GLint)words[x]);
    } else if (image->texel > TEXEL_INDEX8) {
        for (uint32_t x = 0; x < width; x++)
            gl_write_values(to, gl_pixel_at(to, x, y, z), gl_decode_texel(image->texel, words[x]));
    } else {
        if (image->texel == TEXEL_INDEX8)
            apply_palette(palette, words, width);
        gl_pack_row(NULL, to, 0, y, z, width, words);
    }
}

void gl_get_tex_image(struct gl_context *gl, GLenum target, GLint level, GLenum format, GLenum type,
                      void *pixels)
{
    const struct gl_image *image = find_image(gl, target, TARGET_IMAGE, level);
    struct gl_layout to;
    if (!image || !gl_describe_texels(gl, &to, &gl->client.pack, target == GL_TEXTURE_3D ? 3 : 2,
                                      (const GLsizei *)image->size, format, type, pixels))
        return;
    REQUIRE_ENUM(gl,
                 format != GL_STENCIL_INDEX &&
                     (format != GL_COLOR_INDEX || image->texel == TEXEL_INDEX8),
                 format, "a format for this texture");
    if (!image->texels || !pixels || !gl_check_content(gl, image, &to))
        return;
    const struct gl_table *palette =
        gl_palette_of(gl, gl_target_texture(gl, gl_find_target(gl, target, TARGET_IMAGE)));
    uint32_t width = image->size[0], height = image->size[1];
    uint32_t *words = reallocarray(NULL, width, sizeof *words);
    REQUIRE(gl, words, GL_OUT_OF_MEMORY, "no memory for a row of texels");
    for (uint32_t row = 0; row < height * image->size[2]; row++) {
        gl_read_texels(image, &(struct drv_box){{0, row % height, row / height}, {width, 1, 1}},
                       words);
        pack_texels(image, palette, &to, row % height, row / height, words);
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
    if (pname == GL_TEXTURE_STENCIL_SIZE && gl_offers(gl, NEED_DEPTH_TEXTURE))
        return image->internal_format == GL_DEPTH24_STENCIL8 ? 8 : 0;
    if (pname == GL_TEXTURE_INDEX_SIZE_EXT && gl_offers(gl, NEED_PALETTE))
        return image->format ? (int)gl_index_bits(image->format) : 0;
    bool known = (pname >= GL_TEXTURE_RED_SIZE && pname <= GL_TEXTURE_INTENSITY_SIZE) ||
                 (pname == GL_TEXTURE_DEPTH_SIZE && gl_offers(gl, NEED_DEPTH_TEXTURE)) ||
                 (pname >= GL_TEXTURE_HI_SIZE_NV && pname <= GL_TEXTURE_MAG_SIZE_NV &&
                  gl_offers(gl, NEED_TEXTURE_SHADER));
    if (!known)
        return -1;
    int channel = image->format ? gl_sized_channel(image->format->base, pname) : -1;
    return channel < 0 ? 0 : gl_texel_bits(image->texel)[channel];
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
