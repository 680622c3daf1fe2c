/* The texel formats. Compressed ones follow EXT_texture_compression_s3tc. */
#include "tests/reference/model/model.h"

/* Bits of a texel's word; a channel with no bits is `shift`, a constant. */
struct field {
    uint8_t shift, bits;
};

static const struct field FIELDS[][CHANNELS] = {
    [TEXEL_ARGB8] = {{16, 8}, {8, 8}, {0, 8}, {24, 8}},
    [TEXEL_XRGB8] = {{16, 8}, {8, 8}, {0, 8}, {255, 0}},
    [TEXEL_RGB565] = {{11, 5}, {5, 6}, {0, 5}, {255, 0}},
    [TEXEL_ARGB4] = {{8, 4}, {4, 4}, {0, 4}, {12, 4}},
    [TEXEL_ARGB1555] = {{10, 5}, {5, 5}, {0, 5}, {15, 1}},
    [TEXEL_AL8] = {{0, 8}, {0, 8}, {0, 8}, {8, 8}},
    [TEXEL_AL4] = {{0, 4}, {0, 4}, {0, 4}, {4, 4}},
    [TEXEL_RGB332] = {{5, 3}, {2, 3}, {0, 2}, {255, 0}},
    [TEXEL_L8] = {{0, 8}, {0, 8}, {0, 8}, {255, 0}},
    [TEXEL_A8] = {{0, 0}, {0, 0}, {0, 0}, {0, 8}},
    [TEXEL_I8] = {{0, 8}, {0, 8}, {0, 8}, {0, 8}},
    [TEXEL_DSDT8] = {{8, 8}, {0, 8}, {0, 0}, {0, 0}},
};

/* Formats that have another's fields, some of them signed. Hi and lo each span two. */
static const struct {
    enum card_texel like;
    const char *signed_channels;
} VARIANTS[TEXEL_COUNT] = {
    [TEXEL_SIGNED_ARGB8] = {TEXEL_ARGB8, "rgba"},
    [TEXEL_SIGNED_XRGB8] = {TEXEL_XRGB8, "rgb"},
    [TEXEL_SIGNED_RGB_ARGB8] = {TEXEL_ARGB8, "rgb"},
    [TEXEL_SIGNED_AL8] = {TEXEL_AL8, "rgba"},
    [TEXEL_SIGNED_L8] = {TEXEL_L8, "rgb"},
    [TEXEL_SIGNED_A8] = {TEXEL_A8, "a"},
    [TEXEL_SIGNED_I8] = {TEXEL_I8, "rgba"},
    [TEXEL_HILO16] = {TEXEL_ARGB8, ""},
    [TEXEL_SIGNED_HILO16] = {TEXEL_ARGB8, "ag"},
    [TEXEL_DSDT8] = {TEXEL_DSDT8, "rg"},
    [TEXEL_DSDT_MAG8] = {TEXEL_XRGB8, "rg"},
    [TEXEL_DSDT_MAG_INTENSITY8] = {TEXEL_ARGB8, "rg"},
};

uint32_t model_sign_bits(enum card_texel format)
{
    uint32_t bits = 0;
    for (unsigned c = 0; VARIANTS[format].signed_channels && c < CHANNELS; c++)
        if (strchr(VARIANTS[format].signed_channels, "rgba"[c]))
            bits |= 0x80U << CHANNEL_SHIFT[c];
    return bits;
}

static uint32_t bits_at(const uint8_t *bytes, unsigned first, unsigned count)
{
    uint64_t word = 0;
    memcpy(&word, bytes + first / 8, (first % 8 + count + 7) / 8);
    return (uint32_t)(word >> first % 8 & ((UINT64_C(1) << count) - 1));
}

/* A field's bits repeat until they fill a byte. */
static uint32_t channel_of(uint32_t word, struct field field)
{
    if (!field.bits)
        return field.shift;
    uint32_t repeated = 0, filled = 0;
    for (; filled < 8; filled += field.bits)
        repeated = repeated << field.bits | (word >> field.shift & ((1U << field.bits) - 1));
    return repeated >> (filled - 8);
}

static uint32_t decode(enum card_texel format, uint32_t word)
{
    uint32_t color = 0;
    for (unsigned c = 0; c < CHANNELS; c++)
        color |= channel_of(word, FIELDS[format][c]) << CHANNEL_SHIFT[c];
    return color;
}

/* Codes 0 and 1 are the ends, and the rest divide the way between them into `steps`. */
static uint32_t between(uint32_t first, uint32_t second, uint32_t code, uint32_t steps)
{
    if (code < 2)
        return code ? second : first;
    return (first * (steps + 1 - code) + second * (code - 1)) / steps;
}

static uint32_t color_block(const uint8_t *block, unsigned texel, enum card_texel format)
{
    const uint32_t first = bits_at(block, 0, 16), second = bits_at(block, 16, 16);
    const uint32_t code = bits_at(block, 32 + 2 * texel, 2);
    const bool has_black = (format == TEXEL_DXT1 || format == TEXEL_DXT1A) && first <= second;
    if (has_black && code == 3)
        return format == TEXEL_DXT1A ? 0 : ALPHA_BITS;
    uint32_t color = ALPHA_BITS;
    for (unsigned c = RED; c <= BLUE; c++) {
        struct field field = FIELDS[TEXEL_RGB565][c];
        color |= between(channel_of(first, field), channel_of(second, field), code, 3 - has_black)
                 << CHANNEL_SHIFT[c];
    }
    return color;
}

static uint32_t alpha_block(const uint8_t *block, unsigned texel, enum card_texel format)
{
    if (format == TEXEL_DXT3)
        return bits_at(block, 4 * texel, 4) * 0x11;
    const uint32_t code = bits_at(block, 16 + 3 * texel, 3);
    if (block[0] > block[1])
        return between(block[0], block[1], code, 7);
    return code == 7 ? 255 : code == 6 ? 0 : between(block[0], block[1], code, 5);
}

static uint32_t depth_texel(const struct texture_registers *texture, const uint8_t *element,
                            float r)
{
    static const enum card_texel SEEN_AS[] = {[DEPTH_MODE_LUMINANCE] = TEXEL_L8,
                                              [DEPTH_MODE_INTENSITY] = TEXEL_I8,
                                              [DEPTH_MODE_ALPHA] = TEXEL_A8};
    const unsigned bits = texture->storage.format.texel == TEXEL_DEPTH16 ? 16 : 24;
    const float farthest = (float)((1U << bits) - 1);
    const uint32_t depth = element ? bits_at(element, 0, bits)
                                   : (texture->border_color & CARD_MAX_DEPTH) >> (24 - bits);
    uint32_t level = (uint32_t)nearest_int((float)depth * (255 / farthest));
    if (texture->filter.shadow) {
        uint32_t reference = (uint32_t)nearest_int(clamp_float(r, 0, 1) * farthest);
        level = passes(texture->filter.shadow_compare, reference, depth) ? 255 : 0;
    }
    return decode(SEEN_AS[texture->filter.depth_mode], level);
}

uint32_t model_texel(const struct texture_registers *texture, const uint32_t *palette,
                     const uint8_t *element, uint32_t x, uint32_t y, float r)
{
    const enum card_texel format = texture->storage.format.texel;
    const unsigned in_block = y % 4 * 4 + x % 4;
    if (format == TEXEL_DEPTH16 || format == TEXEL_DEPTH24)
        return depth_texel(texture, element, r);
    if (!element)
        return texture->border_color ^ model_sign_bits(format);
    if (format == TEXEL_INDEX8)
        return palette[*element];
    if (format == TEXEL_DXT1 || format == TEXEL_DXT1A)
        return color_block(element, in_block, format);
    if (format == TEXEL_DXT3 || format == TEXEL_DXT5)
        return (color_block(element + 8, in_block, format) & ~ALPHA_BITS) |
               alpha_block(element, in_block, format) << CHANNEL_SHIFT[ALPHA];
    return decode(is_unsigned_color(format) ? format : VARIANTS[format].like,
                  bits_at(element, 0, 8U * card_texel_info(format)->bytes)) ^
           model_sign_bits(format);
}
