/* Checks the calls that specify texture images, answers proxies, and puts new images in place. */
#include "gl/texture/image.h"

#include <stdlib.h>

static bool find_destination(struct gl_context *gl, struct gl_destination *to,
                             const struct gl_region *region, unsigned uses)
{
    const struct gl_texture_target *target = gl_find_target(gl, region->target, uses);
    if (!target)
        return false;
    REQUIRE_ENUM(gl, gl_shape_axes(target->shape) == region->dimensions, region->target,
                 "a target with this call's dimensions", false);
    *to = (struct gl_destination){
        .target = target, .texture = gl_target_texture(gl, target), .level = region->level};
    for (unsigned axis = 0; axis < 3; axis++) {
        REQUIRE(gl, region->size[axis] >= 0, GL_INVALID_VALUE, "the size is negative", false);
        to->box.size[axis] = region->size[axis];
    }
    return gl_check_level(gl, target->shape, region->level);
}

static bool check_sides(struct gl_context *gl, enum card_shape shape,
                        const struct gl_region *region, GLint border)
{
    bool any_side = shape == SHAPE_RECTANGLE || gl_offers(gl, NEED_NON_POWER_OF_TWO);
    REQUIRE(gl, border == 0 || (border == 1 && shape != SHAPE_RECTANGLE), GL_INVALID_VALUE,
            "the target cannot have such a border", false);
    REQUIRE(gl, shape != SHAPE_CUBE || region->size[0] == region->size[1], GL_INVALID_VALUE,
            "a cube's faces must be square", false);
    for (unsigned axis = 0; axis < region->dimensions; axis++) {
        GLsizei side = region->size[axis] - 2 * border;
        REQUIRE(gl, side >= 0, GL_INVALID_VALUE, "the size is less than the border", false);
        REQUIRE(gl, any_side || (side & (side - 1)) == 0, GL_INVALID_VALUE,
                "on this board a side must be a power of two", false);
    }
    return true;
}

bool gl_plan_image(struct gl_context *gl, struct gl_destination *to, const struct gl_region *region,
                   unsigned uses, GLenum internal_format, GLint border)
{
    if (!find_destination(gl, to, region, uses) ||
        !check_sides(gl, to->target->shape, region, border))
        return false;
    enum card_shape shape = to->target->shape;
    bool blocks = shape == SHAPE_2D || shape == SHAPE_CUBE;
    const struct gl_texture_format *format =
        gl_find_texture_format(gl, internal_format, blocks && !border);
    REQUIRE(gl, format, GL_INVALID_VALUE, "this board has no such internal format", false);
    REQUIRE(gl, !(gl_is_s3tc(internal_format) && blocks && border), GL_INVALID_OPERATION,
            "an S3TC image cannot have a border", false);
    REQUIRE(gl, format->base != GL_DEPTH_COMPONENT || shape != SHAPE_3D, GL_INVALID_OPERATION,
            "a 3D texture cannot hold depth", false);
    to->is_new = true;
    to->image = (struct gl_image){
        .format = format,
        .internal_format = internal_format <= 4 ? internal_format : format->name,
        .texel = gl->board->info.default_texel_bits == 16 ? format->small_texel : format->texel,
        .border = border,
    };
    memcpy(to->image.size, to->box.size, sizeof to->image.size);
    return true;
}

bool gl_plan_sub_image(struct gl_context *gl, struct gl_destination *to,
                       const struct gl_region *region)
{
    if (!find_destination(gl, to, region, TARGET_IMAGE))
        return false;
    to->image = to->texture->image[to->target->face][to->level];
    REQUIRE(gl, to->image.format, GL_INVALID_OPERATION, "the level has no image", false);
    bool whole_blocks = true;
    for (unsigned axis = 0; axis < region->dimensions; axis++) {
        int64_t start = (int64_t)region->offset[axis] + to->image.border;
        int64_t end = start + region->size[axis];
        unsigned block = card_texel_info(to->image.texel)->side;
        REQUIRE(gl, start >= 0 && end <= to->image.size[axis], GL_INVALID_VALUE,
                "the region is not within the image", false);
        whole_blocks &= start % block == 0 && (end % block == 0 || end == to->image.size[axis]);
        to->box.origin[axis] = (uint32_t)start;
    }
    REQUIRE(gl, whole_blocks, GL_INVALID_OPERATION, "the region splits a compressed block", false);
    return true;
}

/* The chain that the image implies: itself at level 0, else a whole mipmap that it is part of.
 * It has no levels if the image is too large for any. */
static struct drv_mip_chain implied_chain(const struct gl_context *gl,
                                          const struct gl_destination *to)
{
    enum card_shape shape = to->target->shape;
    struct drv_mip_chain chain = {
        .format = {.texel = to->image.texel, .shape = shape, .border = to->image.border}};
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t side = gl_inner_size(&to->image, shape, axis);
        if (side > gl_most_texels(gl, shape) >> to->level)
            return chain;
        chain.size[axis] = side > 1 ? side << to->level : 1;
    }
    chain.format.levels =
        to->level ? 32 - __builtin_clz(chain.size[0] | chain.size[1] | chain.size[2]) : 1;
    return chain;
}

static bool is_empty(const struct gl_destination *to)
{
    bool empty = false;
    for (unsigned axis = 0; axis < 3; axis++)
        empty |= !to->box.size[axis] || !gl_inner_size(&to->image, to->target->shape, axis);
    return empty;
}

bool gl_open_image(struct gl_context *gl, struct gl_destination *to, bool zeroed)
{
    if (!to->is_new)
        return !is_empty(to);
    struct drv_mip_chain chain = implied_chain(gl, to);
    if (to->target->uses == TARGET_PROXY) {
        bool fits = chain.format.levels && drv_texture_fits(gl->drv, &chain);
        to->texture->image[0][to->level] = fits ? to->image : (struct gl_image){0};
        return false;
    }
    REQUIRE(gl, chain.format.levels, GL_INVALID_VALUE, "the image is too large for this board",
            false);
    if (is_empty(to)) {
        gl_close_image(gl, to);
        return false;
    }
    size_t bytes = gl_texel_bytes(to->image.texel, to->image.size);
    to->image.texels = zeroed ? calloc(bytes, 1) : malloc(bytes);
    REQUIRE(gl, to->image.texels, GL_OUT_OF_MEMORY, "no memory for the image", false);
    return true;
}

void gl_close_image(struct gl_context *gl, const struct gl_destination *to)
{
    struct gl_texture *texture = to->texture;
    unsigned face = to->target->face;
    if (!to->is_new)
        gl_image_updated(gl, texture, face, to->level, &to->box);
    else if (!gl_replace_image(gl, texture, face, to->level, &to->image))
        return;
    if (texture->sampling.generate_mipmap && to->level == (unsigned)texture->sampling.base_level)
        gl_derive_mipmaps(gl, texture, face, to->box);
}
