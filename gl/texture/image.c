/* Checks the calls that specify texture images, answers proxies, and puts new images in place. */
#include "gl/texture/image.h"

#include <stdlib.h>

static bool find_destination(struct gl_context *gl, struct gl_destination *to,
                             const struct gl_region *region, unsigned uses)
{
    const struct gl_texture_target *target = gl_find_target(gl, region->target, uses);
    if (!target)
        return false;
    REQUIRE_ENUM(gl, gl_shape_axes(gl_binding_shape(target->binding)) == region->dimensions,
                 region->target, "a target with this call's dimensions", false);
    *to = (struct gl_destination){
        .target = target, .texture = gl_target_texture(gl, target), .level = region->level};
    for (unsigned axis = 0; axis < 3; axis++) {
        REQUIRE(gl, region->size[axis] >= 0, GL_INVALID_VALUE, "the size is negative", false);
        to->box.size[axis] = region->size[axis];
    }
    return gl_check_level(gl, to->texture, region->level);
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
        !check_sides(gl, to->texture->shape, region, border))
        return false;
    enum card_shape shape = to->texture->shape;
    bool blocks = shape == SHAPE_2D || shape == SHAPE_CUBE;
    REQUIRE(gl, to->target->binding != BINDING_DETAIL || (!region->level && !border),
            GL_INVALID_VALUE, "a detail texture has only level 0, and no border", false);
    if (internal_format == GL_COLOR_INDEX && to->target->uses == TARGET_PROXY)
        internal_format = GL_COLOR_INDEX8_EXT;
    const struct gl_texture_format *format =
        gl_find_texture_format(gl, internal_format, blocks && !border);
    REQUIRE(gl, format, GL_INVALID_VALUE, "this board has no such internal format", false);
    REQUIRE(gl, !(gl_is_s3tc(internal_format) && blocks && border), GL_INVALID_OPERATION,
            "an S3TC image cannot have a border", false);
    /* GL_SGIX_depth_texture allows what its successor forbids. */
    REQUIRE(gl,
            format->base != GL_DEPTH_COMPONENT || shape != SHAPE_3D ||
                !gl_offers(gl, NEED_DEPTH_TEXTURE),
            GL_INVALID_OPERATION, "a 3D texture cannot hold depth", false);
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

/* The chain that the image implies: itself at level 0 or in a clipmap, else a whole mipmap that it
 * is part of. It has no levels if the image is too large for any. */
static struct drv_mip_chain implied_chain(const struct gl_context *gl,
                                          const struct gl_destination *to)
{
    enum card_shape shape = to->texture->shape;
    unsigned level = to->level && !gl_may_be_clipmap(gl, to->texture) ? to->level : 0;
    struct drv_mip_chain chain = {
        .format = {.texel = to->image.texel, .shape = shape, .border = to->image.border}};
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t side = gl_inner_size(&to->image, shape, axis);
        if (side > gl_most_texels(gl, shape) >> level)
            return chain;
        chain.size[axis] = side > 1 ? side << level : 1;
    }
    chain.format.levels =
        level ? 32 - __builtin_clz(chain.size[0] | chain.size[1] | chain.size[2]) : 1;
    return chain;
}

static bool is_empty(const struct gl_destination *to)
{
    bool empty = false;
    for (unsigned axis = 0; axis < 3; axis++)
        empty |= !to->box.size[axis] || !gl_inner_size(&to->image, to->texture->shape, axis);
    return empty;
}

bool gl_open_image(struct gl_context *gl, struct gl_destination *to, bool zeroed)
{
    if (!to->is_new)
        return !is_empty(to);
    struct drv_mip_chain chain = implied_chain(gl, to);
    if (to->target->uses == TARGET_PROXY) {
        GLenum name = to->image.format->name;
        bool fits = chain.format.levels && drv_texture_fits(gl->drv, &chain) &&
                    name != GL_COLOR_INDEX12_EXT && name != GL_COLOR_INDEX16_EXT;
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

enum gl_content gl_image_content(const struct gl_image *image)
{
    GLenum base = image->format->base;
    return base == GL_DEPTH_COMPONENT  ? CONTENT_DEPTH
           : base == GL_COLOR_INDEX    ? CONTENT_INDEX
           : gl_is_shader_format(base) ? CONTENT_SHADER
                                       : CONTENT_COLOR;
}

bool gl_check_content(struct gl_context *gl, const struct gl_image *image,
                      const struct gl_layout *layout)
{
    enum gl_content stored = gl_image_content(image), given = layout->format->content;
    GLenum base = image->format->base;
    GLenum own_format = base == GL_DSDT_MAG_INTENSITY_NV ? GL_DSDT_MAG_VIB_NV : base;
    REQUIRE(gl, (given == CONTENT_DEPTH) == (stored == CONTENT_DEPTH), GL_INVALID_OPERATION,
            "of the format and the internal format, only one is depth", false);
    REQUIRE(gl,
            stored == CONTENT_SHADER ? layout->format->name == own_format : given != CONTENT_SHADER,
            GL_INVALID_OPERATION,
            "a texture shader's format goes only with its own internal format", false);
    return true;
}
