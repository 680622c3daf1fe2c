/* Converts between the card's words and its texel formats. */
#include "gl/texture/texels.h"

#include "gl/pixels/layout.h"

enum { BLOCK = 4 };

/* Where red, green, blue and alpha lie in a texel. */
static const struct texel_layout {
    uint8_t bits[4], shift[4];
    uint8_t signs; /* a bit for each that is signed */
} LAYOUTS[TEXEL_COUNT] = {
    [TEXEL_ARGB8] = {{8, 8, 8, 8}, {16, 8, 0, 24}, 0},
    [TEXEL_XRGB8] = {{8, 8, 8, 0}, {16, 8, 0, 0}, 0},
    [TEXEL_RGB565] = {{5, 6, 5, 0}, {11, 5, 0, 0}, 0},
    [TEXEL_ARGB4] = {{4, 4, 4, 4}, {8, 4, 0, 12}, 0},
    [TEXEL_ARGB1555] = {{5, 5, 5, 1}, {10, 5, 0, 15}, 0},
    [TEXEL_AL8] = {{8, 0, 0, 8}, {0, 0, 0, 8}, 0},
    [TEXEL_AL4] = {{4, 0, 0, 4}, {0, 0, 0, 4}, 0},
    [TEXEL_RGB332] = {{3, 3, 2, 0}, {5, 2, 0, 0}, 0},
    [TEXEL_L8] = {.bits = {8, 0, 0, 0}},
    [TEXEL_A8] = {.bits = {0, 0, 0, 8}},
    [TEXEL_I8] = {.bits = {8, 0, 0, 0}},
    [TEXEL_DEPTH16] = {.bits = {16, 0, 0, 0}},
    [TEXEL_DEPTH24] = {.bits = {24, 0, 0, 0}},
    [TEXEL_DXT1] = {.bits = {5, 6, 5, 0}},
    [TEXEL_DXT1A] = {.bits = {5, 6, 5, 1}},
    [TEXEL_DXT3] = {.bits = {5, 6, 5, 4}},
    [TEXEL_DXT5] = {.bits = {5, 6, 5, 8}},
    [TEXEL_SIGNED_ARGB8] = {{8, 8, 8, 8}, {16, 8, 0, 24}, 0xf},
    [TEXEL_SIGNED_XRGB8] = {{8, 8, 8, 0}, {16, 8, 0, 0}, 0x7},
    [TEXEL_SIGNED_RGB_ARGB8] = {{8, 8, 8, 8}, {16, 8, 0, 24}, 0x7},
    [TEXEL_SIGNED_AL8] = {{8, 0, 0, 8}, {0, 0, 0, 8}, 0x9},
    [TEXEL_SIGNED_L8] = {{8, 0, 0, 0}, {0}, 0x1},
    [TEXEL_SIGNED_A8] = {{0, 0, 0, 8}, {0}, 0x8},
    [TEXEL_SIGNED_I8] = {{8, 0, 0, 0}, {0}, 0x1},
    [TEXEL_HILO16] = {{16, 16, 0, 0}, {16, 0, 0, 0}, 0},
    [TEXEL_SIGNED_HILO16] = {{16, 16, 0, 0}, {16, 0, 0, 0}, 0x3},
    [TEXEL_DSDT8] = {{8, 8, 0, 0}, {8, 0, 0, 0}, 0x3},
    [TEXEL_DSDT_MAG8] = {{8, 8, 8, 0}, {16, 8, 0, 0}, 0x3},
    [TEXEL_DSDT_MAG_INTENSITY8] = {{8, 8, 8, 8}, {16, 8, 0, 24}, 0x3},
};

const uint8_t *gl_texel_bits(enum card_texel texel)
{
    return LAYOUTS[texel].bits;
}

unsigned gl_texel_signs(enum card_texel texel)
{
    return LAYOUTS[texel].signs;
}

uint32_t gl_encode_texel(enum card_texel texel, gl_vec4 value)
{
    const struct texel_layout *layout = &LAYOUTS[texel];
    uint32_t word = 0;
    for (unsigned c = 0; c < 4; c++) {
        uint32_t mask = (1U << layout->bits[c]) - 1;
        uint32_t level = layout->signs >> c & 1 ? gl_quantize_signed(value[c], mask / 2)
                                                : gl_quantize(value[c], mask);
        word |= (level & mask) << layout->shift[c];
    }
    return word;
}

gl_vec4 gl_decode_texel(enum card_texel texel, uint32_t word)
{
    const struct texel_layout *layout = &LAYOUTS[texel];
    gl_vec4 value = {0, 0, 0, 1};
    for (unsigned c = 0; c < 4; c++) {
        uint32_t mask = (1U << layout->bits[c]) - 1, most = mask >> (layout->signs >> c & 1);
        uint32_t level = word >> layout->shift[c] & mask;
        if (mask)
            value[c] = ((float)level - (float)(level > most ? mask + 1 : 0)) / (float)most;
    }
    return value;
}

uint32_t gl_encode_border(enum card_texel texel, GLenum base, gl_vec4 value)
{
    if (gl_is_shader_format(base))
        return gl_encode_texel(base == GL_HILO_NV ? texel : TEXEL_DSDT_MAG_INTENSITY8, value);
    return gl_as_base_format(
        base, gl_encode_texel(texel == TEXEL_SIGNED_RGB_ARGB8 ? texel : TEXEL_SIGNED_ARGB8, value));
}

static size_t units(uint32_t texels, const struct card_texel_info *info)
{
    return ((size_t)texels + info->side - 1) / info->side;
}

size_t gl_texel_bytes(enum card_texel texel, const uint32_t size[3])
{
    const struct card_texel_info *info = card_texel_info(texel);
    return units(size[0], info) * units(size[1], info) * size[2] * info->bytes;
}

uint8_t *gl_texel_at(const struct gl_image *image, uint32_t x, uint32_t y, uint32_t z)
{
    const struct card_texel_info *info = card_texel_info(image->texel);
    size_t row = z * units(image->size[1], info) + y / info->side;
    return image->texels + (row * units(image->size[0], info) + x / info->side) * info->bytes;
}

static uint32_t rescale(uint64_t value, uint32_t from_most, uint32_t to_most)
{
    return (uint32_t)((value * to_most + from_most / 2) / from_most);
}

static uint32_t to_small_texel(enum card_texel texel, uint32_t word)
{
    if (texel == TEXEL_DEPTH16)
        return rescale(word & CARD_MAX_DEPTH, CARD_MAX_DEPTH, UINT16_MAX);
    const struct texel_layout *layout = &LAYOUTS[texel];
    uint32_t value = 0;
#pragma GCC unroll 4
    for (unsigned c = 0; c < 4; c++) {
        uint32_t most = (1U << layout->bits[c]) - 1;
        value |= ((word >> gl_channel_shift(c) & 0xff) * most + 127) / 255 << layout->shift[c];
    }
    return value;
}

static uint32_t from_small_texel(enum card_texel texel, uint32_t value)
{
    if (texel >= TEXEL_INDEX8)
        return value;
    if (texel == TEXEL_DEPTH16)
        return rescale(value, UINT16_MAX, CARD_MAX_DEPTH);
    const struct texel_layout *layout = &LAYOUTS[texel];
    uint32_t word = layout->bits[ALPHA] ? 0 : 0xff000000;
    for (unsigned c = 0; c < 4; c++) {
        uint32_t most = (1U << layout->bits[c]) - 1, level = value >> layout->shift[c] & most;
        if (most)
            word |= (most == 0xff ? level : rescale(level, most, 0xff)) << gl_channel_shift(c);
    }
    return word;
}

static void write_row(enum card_texel texel, void *to, const uint32_t *words, size_t count)
{
    unsigned bytes = card_texel_info(texel)->bytes;
    if (texel == TEXEL_XRGB8) {
        for (size_t i = 0; i < count; i++)
            ((uint32_t *)to)[i] = words[i] | 0xff000000;
    } else if (bytes == 4) {
        memcpy(to, words, count * sizeof *words);
    } else if (texel >= TEXEL_INDEX8) {
        for (size_t i = 0; i < count * bytes; i++)
            ((uint8_t *)to)[i] = (uint8_t)(words[i / bytes] >> i % bytes * 8);
    } else if (bytes == 2) {
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)to)[i] = (uint16_t)to_small_texel(texel, words[i]);
    } else if (texel == TEXEL_L8 || texel == TEXEL_I8 || texel == TEXEL_A8) {
        unsigned shift = gl_channel_shift(texel == TEXEL_A8 ? ALPHA : RED);
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)to)[i] = (uint8_t)(words[i] >> shift);
    } else {
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)to)[i] = (uint8_t)to_small_texel(texel, words[i]);
    }
}

static void read_row(enum card_texel texel, const void *from, uint32_t *words, size_t count)
{
    unsigned bytes = card_texel_info(texel)->bytes;
    if (bytes == 4)
        memcpy(words, from, count * sizeof *words);
    for (size_t i = 0; bytes < 4 && i < count; i++)
        words[i] = from_small_texel(texel, bytes == 2 ? ((const uint16_t *)from)[i]
                                                      : ((const uint8_t *)from)[i]);
}

/* A block that the image only part fills repeats its last texels. */
static void write_blocks(const struct gl_image *image, const struct drv_box *box,
                         const uint32_t *words)
{
    uint32_t width = box->size[0], height = box->size[1];
    for (uint32_t top = 0; top < height; top += BLOCK) {
        for (uint32_t left = 0; left < width; left += BLOCK) {
            uint32_t block[BLOCK * BLOCK];
            for (unsigned i = 0; i < BLOCK * BLOCK; i++) {
                size_t x = left + i % BLOCK, y = top + i / BLOCK;
                block[i] =
                    words[(y < height ? y : height - 1) * width + (x < width ? x : width - 1)];
            }
            gl_encode_block(image->texel, block,
                            gl_texel_at(image, box->origin[0] + left, box->origin[1] + top, 0));
        }
    }
}

static void read_blocks(const struct gl_image *image, const struct drv_box *box, uint32_t *words)
{
    const uint32_t *origin = box->origin, *size = box->size;
    for (uint32_t top = origin[1] / BLOCK * BLOCK; top < origin[1] + size[1]; top += BLOCK) {
        for (uint32_t left = origin[0] / BLOCK * BLOCK; left < origin[0] + size[0]; left += BLOCK) {
            uint32_t block[BLOCK * BLOCK];
            gl_decode_block(image->texel, gl_texel_at(image, left, top, 0), block);
            for (unsigned i = 0; i < BLOCK * BLOCK; i++) {
                uint32_t x = left + i % BLOCK - origin[0], y = top + i / BLOCK - origin[1];
                if (x < size[0] && y < size[1])
                    words[(size_t)y * size[0] + x] = block[i];
            }
        }
    }
}

static uint8_t *row_of_box(const struct gl_image *image, const struct drv_box *box, uint32_t row)
{
    return gl_texel_at(image, box->origin[0], box->origin[1] + row % box->size[1],
                       box->origin[2] + row / box->size[1]);
}

void gl_write_texels(const struct gl_image *image, const struct drv_box *box, const uint32_t *words)
{
    if (gl_is_compressed(image)) {
        write_blocks(image, box, words);
        return;
    }
    for (uint32_t row = 0; row < box->size[1] * box->size[2]; row++, words += box->size[0])
        write_row(image->texel, row_of_box(image, box, row), words, box->size[0]);
}

void gl_read_texels(const struct gl_image *image, const struct drv_box *box, uint32_t *words)
{
    if (gl_is_compressed(image)) {
        read_blocks(image, box, words);
        return;
    }
    for (uint32_t row = 0; row < box->size[1] * box->size[2]; row++, words += box->size[0])
        read_row(image->texel, row_of_box(image, box, row), words, box->size[0]);
}
