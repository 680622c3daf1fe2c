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
    return image->texel >= TEXEL_DXT1;
}

/* Bits of red, green, blue and alpha. Luminance, intensity and depth count as red. */
const uint8_t *gl_texel_bits(enum card_texel texel);

size_t gl_texel_bytes(enum card_texel texel, const uint32_t size[3]);

/* The texel, or compressed block, that holds this position. */
uint8_t *gl_texel_at(const struct gl_image *image, uint32_t x, uint32_t y, uint32_t z);

/* Convert between a box of the image and tight rows of the card's words. Missing channels read
 * as 0, or as 1 for alpha. A box to be written must be whole blocks, but for the image's edges. */
void gl_read_texels(const struct gl_image *image, const struct drv_box *box, uint32_t *words);
void gl_write_texels(const struct gl_image *image, const struct drv_box *box,
                     const uint32_t *words);

/* One S3TC block, and its texels as colour words, row by row. */
void gl_encode_block(enum card_texel texel, const uint32_t words[16], uint8_t *block);
void gl_decode_block(enum card_texel texel, const uint8_t *block, uint32_t words[16]);
