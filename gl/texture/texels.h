/* Internal formats, and images in the card's texel formats. */
#pragma once

#include "gl/context/context.h"

/* NULL if the board has no such internal format. A compressed one gives way to its base format
 * unless `compressible`. */
const struct gl_texture_format *gl_find_texture_format(const struct gl_context *gl, GLenum name,
                                                       bool compressible);

static inline bool gl_is_s3tc(GLenum name)
{
    return name >= GL_COMPRESSED_RGB_S3TC_DXT1_EXT && name <= GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
}

static inline bool gl_is_compressed(const struct gl_image *image)
{
    return image->texel >= TEXEL_DXT1 && image->texel <= TEXEL_DXT5;
}

/* Whether a base format holds no colour, but values for a texture shader. */
static inline bool gl_is_shader_format(GLenum base)
{
    return (base >= GL_HILO_NV && base <= GL_DSDT_MAG_NV) || base == GL_DSDT_MAG_INTENSITY_NV;
}

/* The bits that a paletted format keeps of an index; 0 for any other format. */
unsigned gl_index_bits(const struct gl_texture_format *format);

/* The channel whose size a query such as GL_TEXTURE_LUMINANCE_SIZE gives; -1 if there is none. */
int gl_sized_channel(GLenum base, GLenum size);

/* The bits of a colour word that a base format stores. Luminance and intensity count as red. */
uint32_t gl_stored_channels(GLenum base);

/* A bit for each of red, green, blue and alpha that a base format gives a value of its own. */
unsigned gl_filled_channels(GLenum base);

/* A colour word as the filter sees it, once it is a texel of this base format. */
static inline uint32_t gl_as_base_format(GLenum base, uint32_t word)
{
    uint32_t alpha = word & 0xff000000, red = word >> 16 & 0xff;
    switch (base) {
    case GL_ALPHA:
        return alpha;
    case GL_LUMINANCE:
        return 0xff000000 | red * 0x010101;
    case GL_LUMINANCE_ALPHA:
        return alpha | red * 0x010101;
    case GL_INTENSITY:
        return red * 0x01010101;
    case GL_RGB:
        return 0xff000000 | word;
    default:
        return word;
    }
}

/* Bits of red, green, blue and alpha. Luminance, intensity and depth count as red. */
const uint8_t *gl_texel_bits(enum card_texel texel);

/* A bit for each of those four that is signed. */
unsigned gl_texel_signs(enum card_texel texel);

/* For the formats of GL_NV_texture_shader: convert between values and one texel, and make the
 * card's border colour. */
uint32_t gl_encode_texel(enum card_texel texel, gl_vec4 value);
gl_vec4 gl_decode_texel(enum card_texel texel, uint32_t word);
uint32_t gl_encode_border(enum card_texel texel, GLenum base, gl_vec4 value);

size_t gl_texel_bytes(enum card_texel texel, const uint32_t size[3]);

/* The texel, or compressed block, that holds this position. */
uint8_t *gl_texel_at(const struct gl_image *image, uint32_t x, uint32_t y, uint32_t z);

/* Convert between a box of the image and tight rows of the card's words. Missing channels read
 * as 0, or as 1 for alpha. A box to be written must be whole blocks, but for the image's edges.
 * From TEXEL_INDEX8 on, which a colour word cannot hold, a word is the texel itself. */
void gl_read_texels(const struct gl_image *image, const struct drv_box *box, uint32_t *words);
void gl_write_texels(const struct gl_image *image, const struct drv_box *box,
                     const uint32_t *words);

/* One S3TC block, and its texels as colour words, row by row. */
void gl_encode_block(enum card_texel texel, const uint32_t words[16], uint8_t *block);
void gl_decode_block(enum card_texel texel, const uint8_t *block, uint32_t words[16]);
