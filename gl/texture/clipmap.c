/* GL_SGIX_clipmap. The program gives each level as an image of its own. The card takes the clipped
 * levels, and the first whole one, as the layers of one image, so they are copied into a stack. */
#include "gl/texture/texels.h"

/* The number of leading levels that are alike: B + 1 in the specification. */
static unsigned count_layers(const struct gl_texture *texture)
{
    const struct gl_image *image = texture->image[0];
    unsigned layers = 1;
    while (layers < LIMIT_LEVELS && gl_level_follows(&image[layers], image, SHAPE_2D, 0))
        layers++;
    return layers;
}

static void copy_to_stack(struct gl_texture *texture, unsigned level, const struct drv_box *box)
{
    const struct gl_image *image = &texture->image[0][level];
    uint8_t *layer = texture->clip_stack + level * gl_texel_bytes(image->texel, image->size);
    size_t bytes = gl_texel_bytes(image->texel, (uint32_t[]){box->size[0], 1, 1});
    for (uint32_t y = 0; y < box->size[1]; y += card_texel_info(image->texel)->side) {
        const uint8_t *row = gl_texel_at(image, box->origin[0], box->origin[1] + y, 0);
        memcpy(layer + (row - image->texels), row, bytes);
    }
}

struct drv_mip_chain gl_find_clipmap(struct gl_context *gl, struct gl_texture *texture)
{
    const struct gl_image *image = texture->image[0];
    const struct drv_mip_chain none = {.format.shape = SHAPE_2D};
    uint32_t width = image->size[0], height = image->size[1];
    if (!image->texels || image->border || width & (width - 1) || height & (height - 1))
        return none;
    unsigned layers = count_layers(texture), levels = 32 - __builtin_clz(width | height);
    unsigned depth = layers - 1 + levels;
    GLint virtual_depth = texture->sampling.clip_depth[2];
    if (depth > CARD_CLIPMAP_LEVELS || (virtual_depth && virtual_depth != (GLint)depth))
        return none;

    struct drv_mip_chain chain = {
        .format = {.texel = image->texel, .shape = SHAPE_CLIPMAP, .levels = levels},
        .size = {width, height, layers}};
    for (unsigned step = 1; step < levels; step++) {
        if (!gl_level_follows(&image[layers - 1 + step], image, SHAPE_2D, step))
            return none;
        chain.image[0][step] = image[layers - 1 + step].texels;
    }
    chain.image[0][0] = texture->clip_stack = malloc(gl_texel_bytes(image->texel, chain.size));
    REQUIRE(gl, texture->clip_stack, GL_OUT_OF_MEMORY, "no memory for the clipmap", none);
    texture->clip_layers = layers;
    for (unsigned level = 0; level < layers; level++)
        copy_to_stack(texture, level, &(struct drv_box){.size = {width, height, 1}});
    return chain;
}

void gl_clipmap_updated(struct gl_context *gl, struct gl_texture *texture, unsigned level,
                        struct drv_box box)
{
    unsigned step = level < texture->clip_layers ? 0 : level - texture->clip_layers + 1;
    if (step == 0) {
        copy_to_stack(texture, level, &box);
        box.origin[2] = level;
    }
    if (step < texture->levels)
        drv_texture_update(gl->drv, texture->loadable, 0, step, &box);
}

/* A program may set the filter last. Then its first two levels show what it is making. */
bool gl_may_be_clipmap(const struct gl_context *gl, const struct gl_texture *texture)
{
    const struct gl_image *image = texture->image[0];
    return gl_wants_clipmap(&texture->sampling) ||
           (texture->binding == SHAPE_2D && image->texels && gl_offers(gl, NEED_CLIPMAP) &&
            gl_level_follows(&image[1], image, SHAPE_2D, 0));
}
