/* Finds a texture's consistent mip levels, and keeps the driver's view of them up to date. */
#include <stdlib.h>

#include "gl/context/context.h"

uint32_t gl_most_texels(const struct gl_context *gl, enum card_shape shape)
{
    return shape == SHAPE_3D ? gl->board->info.max_3d_texture_size
                             : gl->board->info.max_texture_size;
}

bool gl_check_level(struct gl_context *gl, const struct gl_texture *texture, GLint level)
{
    enum card_shape shape = texture->shape;
    GLint last = shape == SHAPE_RECTANGLE ? 0 : __builtin_ctz(gl_most_texels(gl, shape));
    REQUIRE(gl,
            level >= 0 &&
                (level <= last || (level < LIMIT_LEVELS && gl_may_be_clipmap(gl, texture))),
            GL_INVALID_VALUE, "the target has no such level", false);
    return true;
}

bool gl_level_follows(const struct gl_image *image, const struct gl_image *base,
                      enum card_shape shape, unsigned step)
{
    if (!image->texels || image->format != base->format || image->border != base->border)
        return false;
    for (unsigned axis = 0; axis < 3; axis++) {
        uint32_t side = gl_inner_size(base, shape, axis) >> step;
        if (gl_inner_size(image, shape, axis) != (side ? side : 1))
            return false;
    }
    return true;
}

/* Also says whether the chain has every level that a mipmap filter needs. */
static struct drv_mip_chain find_chain(const struct gl_texture *texture, bool *whole)
{
    const struct gl_sampling *sampling = &texture->sampling;
    struct drv_mip_chain chain = {.format.shape = texture->shape};
    GLint first = gl_first_level(texture);
    *whole = false;
    if (first >= CARD_TEXTURE_LEVELS || !texture->image[0][first].texels)
        return chain;

    const struct gl_image *base = &texture->image[0][first];
    chain.format.texel = base->texel;
    chain.format.border = base->border;
    for (unsigned axis = 0; axis < 3; axis++)
        chain.size[axis] = gl_inner_size(base, texture->shape, axis);
    for (GLint level = first; level < CARD_TEXTURE_LEVELS; level++) {
        unsigned step = chain.format.levels;
        for (unsigned face = 0; face < gl_shape_faces(texture->shape); face++) {
            if (!gl_level_follows(&texture->image[face][level], base, texture->shape, step))
                return chain;
            chain.image[face][step] = texture->image[face][level].texels;
        }
        chain.format.levels++;
        if (level >= sampling->max_level ||
            (chain.size[0] | chain.size[1] | chain.size[2]) >> step <= 1) {
            *whole = sampling->base_level <= sampling->max_level;
            break;
        }
    }
    return chain;
}

void gl_texture_redefined(struct gl_context *gl, struct gl_texture *texture)
{
    if (!texture->loadable)
        return;
    uint8_t *old_stack = texture->clip_stack;
    texture->clip_stack = NULL;
    texture->mipmap_complete = true;
    struct drv_mip_chain chain = gl_wants_clipmap(&texture->sampling)
                                     ? gl_find_clipmap(gl, texture)
                                     : find_chain(texture, &texture->mipmap_complete);
    texture->levels = chain.format.levels;
    texture->texel = chain.format.texel;
    if (texture->levels)
        texture->base_format = texture->image[0][gl_first_level(texture)].format->base;
    drv_texture_define(gl->drv, texture->loadable, &chain);
    free(old_stack);
    gl->shared->texture_epoch++;
}

bool gl_texture_is_complete(const struct gl_texture *texture)
{
    GLenum filter = texture->sampling.min_filter;
    return texture->levels && (texture->mipmap_complete || filter == GL_NEAREST ||
                               filter == GL_LINEAR || filter == GL_FILTER4_SGIS);
}

bool gl_replace_image(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                      unsigned level, const struct gl_image *image)
{
    if (!texture->loadable) {
        texture->loadable = drv_texture_create(gl->drv, texture->name);
        if (!texture->loadable)
            free(image->texels);
        REQUIRE(gl, texture->loadable, GL_OUT_OF_MEMORY, "no memory for the texture", false);
        drv_texture_prioritize(gl->drv, texture->loadable, texture->sampling.priority);
    }
    uint8_t *old = texture->image[face][level].texels;
    texture->image[face][level] = *image;
    gl_texture_redefined(gl, texture);
    free(old);
    return true;
}

void gl_image_updated(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                      unsigned level, const struct drv_box *box)
{
    unsigned step = level - (unsigned)gl_first_level(texture);
    if (texture->clip_stack)
        gl_clipmap_updated(gl, texture, level, *box);
    else if (step < texture->levels)
        drv_texture_update(gl->drv, texture->loadable, face, step, box);
}
