/* Fetches texels from texture RAM, and decodes each format to 0xAARRGGBB. Part of the filters. S3TC
 * follows EXT_texture_compression_s3tc, with its divisions rounded down. */
#pragma once

#include "hw/raster/run.h"

static const int32_t OPAQUE = (int32_t)0xff000000;

INLINE vi field(vi word, int shift, int bits)
{
    return (vi)((vu)word >> shift) & ((1 << bits) - 1);
}

/* A field, scaled to 8 bits by repeating it, and put in byte `to` of the word. */
INLINE vi channel(vi word, int shift, int bits, int to)
{
    vi value = field(word, shift, bits) << (8 - bits);
    FOR_UNROLLED (int filled = bits; filled < 8; filled *= 2)
        value |= value >> filled;
    return (vi)((vu)value << 8 * to);
}

INLINE vi grey_rgb(vi level)
{
    return level | level << 8 | level << 16;
}

INLINE vi intensity(vi level)
{
    return grey_rgb(level) | channel(level, 0, 8, 3);
}

INLINE vi decode_rgb565(vi word)
{
    return channel(word, 11, 5, 2) | channel(word, 5, 6, 1) | channel(word, 0, 5, 0);
}

INLINE vi decode_narrow_color(enum card_texel format, vi word)
{
    switch (format) {
    case TEXEL_RGB565:
        return OPAQUE | decode_rgb565(word);
    case TEXEL_ARGB4:
        return channel(word, 12, 4, 3) | channel(word, 8, 4, 2) | channel(word, 4, 4, 1) |
               channel(word, 0, 4, 0);
    case TEXEL_ARGB1555:
        return channel(word, 15, 1, 3) | channel(word, 10, 5, 2) | channel(word, 5, 5, 1) |
               channel(word, 0, 5, 0);
    case TEXEL_AL8:
        return channel(word, 8, 8, 3) | grey_rgb(word & 0xff);
    case TEXEL_AL4:
        return channel(word, 4, 4, 3) | grey_rgb(channel(word, 0, 4, 0));
    case TEXEL_RGB332:
        return OPAQUE | channel(word, 5, 3, 2) | channel(word, 2, 3, 1) | channel(word, 0, 2, 0);
    case TEXEL_L8:
        return OPAQUE | grey_rgb(word & 0xff);
    case TEXEL_A8:
        return channel(word, 0, 8, 3);
    default:
        return intensity(word & 0xff);
    }
}

INLINE void decode_all(enum card_texel format, vi *words, unsigned count)
{
    FOR_UNROLLED (unsigned i = 0; i < count; i++)
        words[i] = decode_narrow_color(format, words[i]);
}

static vi decode_rare_color(enum card_texel format, vi word)
{
    return decode_narrow_color(format, word);
}

INLINE void decode_colors(enum card_texel format, vi *words, unsigned count)
{
    if (__builtin_expect(format <= TEXEL_XRGB8, true)) {
        FOR_UNROLLED (unsigned i = 0; i < count; i++)
            words[i] |= format == TEXEL_XRGB8 ? OPAQUE : 0;
    } else if (format == TEXEL_AL8) {
        decode_all(TEXEL_AL8, words, count);
    } else if (format == TEXEL_L8) {
        decode_all(TEXEL_L8, words, count);
    } else {
        FOR_UNROLLED (unsigned i = 0; i < count; i++)
            words[i] = decode_rare_color(format, words[i]);
    }
}

/* (a (6 - sixths) + b sixths) / 6, in each half of each lane. */
INLINE vuh mix_sixths(vuh a, vuh b, vi sixths)
{
    vuh weight = (vuh)both_halves(sixths);
    return multiply_high(a * (6 - weight) + b * weight, (vuh)splat_h(65536 / 6 + 1));
}

/* `texel` numbers the 16 of a block. DXT1 alone has a mode with three colours and black. */
INLINE vi decode_color_block(const uint8_t *ram, vi address, vi texel, enum card_texel format)
{
    vi ends = gather(ram, address);
    vi code = (vi)((vu)gather(ram, address + 4) >> (vu)(2 * texel)) & 3;
    vi first = field(ends, 0, 16), second = field(ends, 16, 16);
    vmask four_colors = format > TEXEL_DXT1A ? mask_of(ALL_LANES) : less_i(second, first);
    /* The second colour's weight for each code, a digit each. */
    vi sixths = select_i(four_colors, splat_i(0x4260), splat_i(0x0360)) >> 4 * code & 0xf;
    vuh a = (vuh)decode_rgb565(first), b = (vuh)decode_rgb565(second);
    vi color =
        (vi)(mix_sixths(a & 0xff, b & 0xff, sixths) | mix_sixths(a >> 8, b >> 8, sixths) << 8);
    vmask black = ~four_colors & equal_i(code, splat_i(3));
    return select_i(black, splat_i(format == TEXEL_DXT1 ? OPAQUE : 0), color | OPAQUE);
}

INLINE vi decode_alpha_block(const uint8_t *ram, vi address, vi texel)
{
    vi ends = gather(ram, address), first = field(ends, 0, 8), second = field(ends, 8, 8);
    vi half = gather(ram, address + 2 + 3 * (texel >> 3));
    vi code = (vi)((vu)half >> (vu)(3 * (texel & 7))) & 7;
    vmask eight_levels = less_i(second, first);
    vi steps = select_i(eight_levels, splat_i(7), splat_i(5));
    vi weight = select_i(equal_i(code, splat_i(1)), steps, max_i(code - 1, splat_i(0)));
    vi reciprocal = select_i(eight_levels, splat_i(65536 / 7 + 1), splat_i(65536 / 5 + 1));
    vi mixed = (first * (steps - weight) + second * weight) * reciprocal >> 16;
    return select_i(eight_levels | less_i(code, splat_i(6)), mixed, (code & 1) * 0xff);
}

static vi fetch_compressed(const struct sampler *sampler, vi address, vi x, vi y)
{
    const enum card_texel format = sampler->format.texel;
    const uint8_t *ram = sampler->ram;
    vi texel = (y & 3) << 2 | (x & 3);
    if (format <= TEXEL_DXT1A)
        return decode_color_block(ram, address, texel, format);
    vi alpha = format == TEXEL_DXT5
                   ? decode_alpha_block(ram, address, texel)
                   : (gather(ram, address + (texel >> 1)) >> 4 * (texel & 1) & 0xf) * 0x11;
    return (decode_color_block(ram, address + 8, texel, format) & ~OPAQUE) |
           channel(alpha, 0, 8, 3);
}

/* A shadow comparison comes before filtering, so that the filter gives the share that passed. */
static vi fetch_depth(const struct sampler *sampler, vi address, vmask outside, vf reference)
{
    const struct texture_filter filter = sampler->filter;
    const int spare_bits = sampler->format.texel == TEXEL_DEPTH16 ? 8 : 0;
    const int32_t farthest = CARD_MAX_DEPTH >> spare_bits;
    vi depth = select_i(outside, splat_i((int32_t)sampler->border_color >> spare_bits),
                        gather(sampler->ram, address)) &
               farthest;
    vi level = round_to_int(to_float(depth) * (255.0F / (float)farthest));
    if (filter.shadow) {
        vi fragment = round_to_int(clamp_f(reference, 0, 1) * (float)farthest);
        level =
            select_i(compare_i(filter.shadow_compare, fragment, depth), splat_i(0xff), splat_i(0));
    }
    if (filter.depth_mode == DEPTH_MODE_ALPHA)
        return channel(level, 0, 8, 3);
    return intensity(level) | (filter.depth_mode == DEPTH_MODE_LUMINANCE ? OPAQUE : 0);
}

/* A texel of any format, or the border colour where it is `outside`, with its sign bits flipped. */
INLINE vi fetch_any(const struct sampler *sampler, vi address, vi x, vi y, vmask outside,
                    vf reference)
{
    const enum card_texel format = sampler->decodes_as;
    if (format == TEXEL_DEPTH16 || format == TEXEL_DEPTH24)
        return fetch_depth(sampler, address, outside, reference);
    vi color;
    if (is_compressed(format)) {
        color = fetch_compressed(sampler, address, x, y);
    } else {
        color = gather(sampler->ram, address);
        if (format < TEXEL_INDEX8)
            decode_colors(format, &color, 1);
        else if (format == TEXEL_INDEX8)
            color = gather((const uint8_t *)sampler->palette, 4 * (color & 0xff));
        else
            color = field(color, 0, 16) << 8;
    }
    return select_i(outside, splat_i((int32_t)sampler->border_color), color) ^
           (int32_t)sampler->sign_bits;
}
