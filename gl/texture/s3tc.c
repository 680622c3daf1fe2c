/* S3TC blocks: an encoder for images that the program gives uncompressed, and a decoder for
 * read-back and mipmaps. The card decodes for itself when it draws. */
#include "gl/texture/texels.h"

enum { TEXELS = 16, OPAQUE = 0xff };

struct color_block {
    uint16_t end[2]; /* RGB565 */
    uint32_t choices;
};

static gl_vec4 to_vector(uint32_t word)
{
    return (gl_vec4){word >> 16 & 0xff, word >> 8 & 0xff, word & 0xff, 0};
}

static float dot(gl_vec4 a, gl_vec4 b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static uint16_t to_565(gl_vec4 color)
{
    color /= 255;
    return (uint16_t)(gl_quantize(color[0], 31) << 11 | gl_quantize(color[1], 63) << 5 |
                      gl_quantize(color[2], 31));
}

static uint32_t from_565(uint32_t end)
{
    uint32_t r = end >> 11, g = end >> 5 & 63, b = end & 31;
    return 0xff000000 | (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | (b << 3 | b >> 2);
}

static uint32_t mix(uint32_t a, unsigned a_parts, uint32_t b, unsigned b_parts)
{
    uint32_t word = 0;
    for (unsigned shift = 0; shift < 32; shift += 8)
        word |=
            ((a >> shift & 0xff) * a_parts + (b >> shift & 0xff) * b_parts) / (a_parts + b_parts)
            << shift;
    return word;
}

/* Returns how many of the colours lie between the ends. */
static unsigned color_palette(enum card_texel texel, const struct color_block *block,
                              uint32_t palette[4])
{
    uint32_t a = palette[0] = from_565(block->end[0]), b = palette[1] = from_565(block->end[1]);
    bool four = block->end[0] > block->end[1] || texel >= TEXEL_DXT3;
    palette[2] = mix(a, four ? 2 : 1, b, 1);
    palette[3] = four ? mix(a, 1, b, 2) : texel == TEXEL_DXT1A ? 0 : 0xff000000;
    return four ? 4 : 3;
}

static void alpha_palette(unsigned a, unsigned b, unsigned palette[8])
{
    unsigned steps = a > b ? 7 : 5;
    palette[0] = a;
    palette[1] = b;
    palette[6] = 0;
    palette[7] = OPAQUE;
    for (unsigned i = 1; i < steps; i++)
        palette[i + 1] = (a * (steps - i) + b * i) / steps;
}

void gl_decode_block(enum card_texel texel, const uint8_t *block, uint32_t words[TEXELS])
{
    struct color_block colors;
    uint32_t palette[4];
    uint64_t alphas;
    unsigned levels[8];
    memcpy(&colors, texel >= TEXEL_DXT3 ? block + sizeof alphas : block, sizeof colors);
    memcpy(&alphas, block, sizeof alphas);
    color_palette(texel, &colors, palette);
    alpha_palette(block[0], block[1], levels);
    for (unsigned i = 0; i < TEXELS; i++) {
        uint32_t word = palette[colors.choices >> 2 * i & 3];
        uint32_t alpha = texel == TEXEL_DXT3   ? (alphas >> 4 * i & 15) * 17
                         : texel == TEXEL_DXT5 ? levels[alphas >> (16 + 3 * i) & 7]
                                               : word >> 24;
        words[i] = alpha << 24 | (word & 0xffffff);
    }
}

/* The ends of the colours' spread along their principal axis, which power iteration finds. */
static void find_ends(const gl_vec4 *colors, unsigned count, uint16_t end[2])
{
    gl_vec4 mean = {0}, axis = {0};
    for (unsigned i = 0; i < count; i++)
        mean += colors[i] / (float)count;
    for (unsigned i = 0; i < count; i++) {
        if (dot(colors[i] - mean, colors[i] - mean) > dot(axis, axis))
            axis = colors[i] - mean;
    }
    for (unsigned round = 0; round < 3 && dot(axis, axis) > 1e-3F; round++) {
        gl_vec4 next = {0};
        for (unsigned i = 0; i < count; i++)
            next += (colors[i] - mean) * dot(colors[i] - mean, axis);
        axis = next / sqrtf(dot(next, next));
    }
    float least = 0, most = 0;
    for (unsigned i = 0; i < count; i++) {
        float along = dot(colors[i] - mean, axis);
        least = along < least ? along : least;
        most = along > most ? along : most;
    }
    end[0] = to_565(mean + axis * most);
    end[1] = to_565(mean + axis * least);
}

static unsigned nearest_color(const uint32_t *palette, unsigned count, uint32_t word)
{
    unsigned best = 0;
    float least = INFINITY;
    for (unsigned i = 0; i < count; i++) {
        gl_vec4 error = to_vector(palette[i]) - to_vector(word);
        if (dot(error, error) < least) {
            least = dot(error, error);
            best = i;
        }
    }
    return best;
}

static bool is_hole(enum card_texel texel, uint32_t word)
{
    return texel == TEXEL_DXT1A && word >> 24 <= OPAQUE / 2;
}

static struct color_block encode_colors(enum card_texel texel, const uint32_t words[TEXELS])
{
    gl_vec4 colors[TEXELS];
    unsigned count = 0;
    for (unsigned i = 0; i < TEXELS; i++) {
        if (!is_hole(texel, words[i]))
            colors[count++] = to_vector(words[i]);
    }
    uint16_t end[2];
    find_ends(colors, count, end);
    /* The order of the ends says whether the last choice is a hole. */
    bool swap = (end[0] > end[1]) != (count == TEXELS);
    struct color_block block = {{end[swap], end[!swap]}, 0};
    uint32_t palette[4];
    unsigned choices = color_palette(texel, &block, palette);
    for (unsigned i = 0; i < TEXELS; i++)
        block.choices |= (is_hole(texel, words[i]) ? 3 : nearest_color(palette, choices, words[i]))
                         << 2 * i;
    return block;
}

static uint64_t encode_explicit_alpha(const uint32_t words[TEXELS])
{
    uint64_t alphas = 0;
    for (unsigned i = 0; i < TEXELS; i++)
        alphas |= (uint64_t)(((words[i] >> 24) + 8) / 17) << 4 * i;
    return alphas;
}

static uint64_t encode_interpolated_alpha(const uint32_t words[TEXELS])
{
    unsigned least = OPAQUE, most = 0;
    for (unsigned i = 0; i < TEXELS; i++) {
        least = words[i] >> 24 < least ? words[i] >> 24 : least;
        most = words[i] >> 24 > most ? words[i] >> 24 : most;
    }
    uint64_t alphas = least << 8 | most;
    for (unsigned i = 0; most > least && i < TEXELS; i++) {
        unsigned step = ((most - (words[i] >> 24)) * 7 + (most - least) / 2) / (most - least);
        alphas |= (uint64_t)(step == 0 ? 0 : step == 7 ? 1 : step + 1) << (16 + 3 * i);
    }
    return alphas;
}

void gl_encode_block(enum card_texel texel, const uint32_t words[TEXELS], uint8_t *block)
{
    if (texel >= TEXEL_DXT3) {
        uint64_t alphas =
            texel == TEXEL_DXT3 ? encode_explicit_alpha(words) : encode_interpolated_alpha(words);
        memcpy(block, &alphas, sizeof alphas);
        block += sizeof alphas;
    }
    struct color_block colors = encode_colors(texel, words);
    memcpy(block, &colors, sizeof colors);
}
