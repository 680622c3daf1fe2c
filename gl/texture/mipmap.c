/* Derives mip levels, each from the one before it, with a box filter. */
#include <stdlib.h>

#include "gl/texture/texels.h"

/* The two texels along an axis that one of the next level averages. Borders stay borders. */
static void find_taps(const struct gl_image *source, enum card_shape shape, unsigned axis,
                      uint32_t at, uint32_t taps[2])
{
    uint32_t border = axis < gl_shape_axes(shape) ? source->border : 0;
    uint32_t side = gl_inner_size(source, shape, axis);
    if (at < border || at - border >= (side > 1 ? side / 2 : 1)) {
        taps[0] = taps[1] = at < border ? 0 : side + border;
        return;
    }
    taps[0] = border + 2 * (at - border);
    taps[1] = taps[0] + (side > 1);
}

/* The texels of `image` that depend on a box of the level before it, in whole blocks. */
static struct drv_box reduce_box(const struct gl_image *image, struct drv_box box)
{
    if (image->border)
        return (struct drv_box){{0}, {image->size[0], image->size[1], image->size[2]}};
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t block = card_texel_info(image->texel)->side, side = image->size[axis];
        uint32_t end = ((box.origin[axis] + box.size[axis] + 1) / 2 + block - 1) / block * block;
        uint32_t start = box.origin[axis] / 2 < side ? box.origin[axis] / 2 : side - 1;
        box.origin[axis] = start / block * block;
        box.size[axis] = (end < side ? end : side) - box.origin[axis];
    }
    return box;
}

/* With each channel in 16 bits of its own, one addition sums all four. */
static uint64_t spread(uint32_t word, bool depth)
{
    return depth ? word & CARD_MAX_DEPTH : (word | (uint64_t)word << 24) & 0x00ff00ff00ff00ff;
}

static uint32_t average_of_eight(uint64_t sum, bool depth)
{
    uint64_t channels = (sum + 0x0004000400040004) >> 3 & 0x00ff00ff00ff00ff;
    return (uint32_t)(depth ? (sum + 4) / 8 : channels | channels >> 24);
}

/* For the texels that are not colour words. Indices have no average, so the first one stands. */
static uint32_t average_texels(enum card_texel texel, const uint32_t *const rows[4], uint32_t left,
                               uint32_t right)
{
    if (texel == TEXEL_INDEX8)
        return rows[0][left];
    gl_vec4 sum = {0};
    for (unsigned i = 0; i < 4; i++)
        sum += gl_decode_texel(texel, rows[i][left]) + gl_decode_texel(texel, rows[i][right]);
    return gl_encode_texel(texel, sum / 8);
}

/* `words` holds the box `from` of the source. */
static void filter_box(const struct gl_image *source, enum card_shape shape,
                       const struct drv_box *from, const uint32_t *words, const struct drv_box *box,
                       uint32_t *out)
{
    bool depth = source->format->base == GL_DEPTH_COMPONENT,
         are_colors = source->texel < TEXEL_INDEX8;
    for (uint32_t row = 0; row < box->size[1] * box->size[2]; row++) {
        uint32_t xs[2], ys[2], zs[2];
        const uint32_t *rows[4];
        find_taps(source, shape, 1, box->origin[1] + row % box->size[1], ys);
        find_taps(source, shape, 2, box->origin[2] + row / box->size[1], zs);
        for (unsigned i = 0; i < 4; i++)
            rows[i] = words + ((size_t)(zs[i / 2] - from->origin[2]) * from->size[1] + ys[i % 2] -
                               from->origin[1]) *
                                  from->size[0];
        for (uint32_t x = 0; x < box->size[0]; x++) {
            uint64_t sum = 0;
            find_taps(source, shape, 0, box->origin[0] + x, xs);
            if (!are_colors) {
                *out++ = average_texels(source->texel, rows, xs[0] - from->origin[0],
                                        xs[1] - from->origin[0]);
                continue;
            }
#pragma GCC unroll 8
            for (unsigned i = 0; i < 8; i++)
                sum += spread(rows[i / 2][xs[i % 2] - from->origin[0]], depth);
            *out++ = average_of_eight(sum, depth);
        }
    }
}

static size_t volume(const struct drv_box *box)
{
    return (size_t)box->size[0] * box->size[1] * box->size[2];
}

static bool fill_box(const struct gl_image *source, const struct gl_image *image,
                     enum card_shape shape, const struct drv_box *box)
{
    struct drv_box from;
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t first[2], last[2];
        find_taps(source, shape, axis, box->origin[axis], first);
        find_taps(source, shape, axis, box->origin[axis] + box->size[axis] - 1, last);
        from.origin[axis] = first[0];
        from.size[axis] = last[1] - first[0] + 1;
    }
    uint32_t *words = reallocarray(NULL, volume(&from) + volume(box), sizeof *words);
    if (!words)
        return false;
    gl_read_texels(source, &from, words);
    filter_box(source, shape, &from, words, box, words + volume(&from));
    gl_write_texels(image, box, words + volume(&from));
    free(words);
    return true;
}

/* Makes the level after `level`, and narrows the box to it. False if there is no next level. */
static bool derive_level(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                         unsigned level, struct drv_box *box)
{
    const struct gl_image *source = &texture->image[face][level], *old = source + 1;
    struct gl_image next = *source;
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t side = gl_inner_size(source, texture->shape, axis);
        next.size[axis] -= side > 1 ? side - side / 2 : 0;
    }
    if (memcmp(next.size, source->size, sizeof next.size) == 0)
        return false;
    if (old->format == next.format && old->border == next.border &&
        memcmp(old->size, next.size, sizeof next.size) == 0) {
        *box = reduce_box(old, *box);
        REQUIRE(gl, fill_box(source, old, texture->shape, box), GL_OUT_OF_MEMORY,
                "no memory to filter a mip level", false);
        gl_image_updated(gl, texture, face, level + 1, box);
        return true;
    }
    *box = (struct drv_box){{0}, {next.size[0], next.size[1], next.size[2]}};
    next.texels = malloc(gl_texel_bytes(next.texel, next.size));
    if (next.texels && fill_box(source, &next, texture->shape, box))
        return gl_replace_image(gl, texture, face, level + 1, &next);
    free(next.texels);
    gl_error(gl, GL_OUT_OF_MEMORY, "no memory for a mip level");
    return false;
}

void gl_derive_mipmaps(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                       struct drv_box box)
{
    GLint level = texture->sampling.base_level;
    if (texture->shape == SHAPE_RECTANGLE || gl_has_fixed_levels(texture) ||
        !texture->image[face][level].texels)
        return;
    while (level < texture->sampling.max_level && level + 1 < CARD_TEXTURE_LEVELS &&
           derive_level(gl, texture, face, level, &box))
        level++;
}

void gl_generate_mipmap(struct gl_context *gl, GLenum target)
{
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT);
    if (!row)
        return;
    struct gl_texture *texture = gl_target_texture(gl, row);
    REQUIRE_ENUM(gl, texture->shape != SHAPE_RECTANGLE, target, "a target with mip levels");
    REQUIRE(gl, texture->levels || texture->shape != SHAPE_CUBE, GL_INVALID_OPERATION,
            "the cube's faces are missing or unlike");
    for (unsigned face = 0; texture->levels && face < gl_shape_faces(texture->shape); face++) {
        const uint32_t *size = texture->image[face][gl_first_level(texture)].size;
        gl_derive_mipmaps(gl, texture, face, (struct drv_box){{0}, {size[0], size[1], size[2]}});
    }
}
