/* Texture objects. GL owns their images, already in the card's texel formats; the driver loads them
 * into texture RAM when a draw needs them. All of this needs the driver's lock. */
#pragma once

#include "gl/state/matrix.h"
#include "gl/texture/table.h"

/* A unit binds a texture of each shape up to the rectangle, and a detail texture. */
enum { BINDING_DETAIL = SHAPE_RECTANGLE + 1, BINDING_COUNT };

enum { LIMIT_LEVELS = CARD_CLIPMAP_LEVELS };

/* An internal format. */
struct gl_texture_format {
    GLenum name, base;
    uint8_t texel;       /* enum card_texel */
    uint8_t small_texel; /* on a board whose default texel has 16 bits */
    uint8_t need;
};

struct gl_image {
    const struct gl_texture_format *format; /* NULL if the image is not defined */
    GLenum internal_format;                 /* as the program named it */
    uint8_t texel, border;
    uint32_t size[3]; /* with the border */
    uint8_t *texels;
};

/* The parameters of glTexParameter. */
struct gl_sampling {
    GLenum min_filter, mag_filter, wrap[3];
    GLenum depth_mode, compare_mode, compare_func;
    GLint base_level, max_level;
    float lod_limits[2], lod_bias, anisotropy, priority;
    gl_vec4 border_color;
    GLenum detail_mode, compare_operator;
    GLint detail_level, clip_center[2], clip_offset[2];
    GLint clip_depth[3]; /* the finest level, and the depths of the clipmap and the virtual one */
    float clip_frame;
    bool generate_mipmap, compare;
};

struct gl_texture {
    GLuint name;
    unsigned references;
    enum card_shape shape;
    unsigned binding;
    struct gl_sampling sampling;
    struct gl_table *function[FUNCTION_COUNT], *palette;

    struct drv *drv;
    struct drv_texture *loadable; /* NULL until there has been an image */
    unsigned levels;              /* consistent ones, from the base level on */
    bool mipmap_complete;
    GLenum base_format;
    enum card_texel texel;
    uint8_t *clip_stack; /* NULL unless the texture is a complete clipmap */
    unsigned clip_layers;

    struct gl_image image[][LIMIT_LEVELS]; /* for each face */
};

struct gl_textures {
    struct gl_texture *bound[CARD_TEXTURE_UNITS][BINDING_COUNT];
    struct gl_texture *unnamed[BINDING_COUNT], *proxy[BINDING_COUNT];
    struct gl_table *table[2][TABLE_SLOTS]; /* the tables, then their proxies */
    struct gl_matrix_stack color_matrix;    /* which comes between two of the tables */
};

enum gl_target_use { TARGET_OBJECT = 1, TARGET_IMAGE = 2, TARGET_PROXY = 4 };

struct gl_texture_target {
    GLenum name;
    uint8_t binding, face, uses, need;
};

/* NULL, with the error set, unless the target has one of these uses. */
const struct gl_texture_target *gl_find_target(struct gl_context *gl, GLenum name, unsigned uses);

/* The proxy, or the active unit's texture. */
struct gl_texture *gl_target_texture(struct gl_context *gl, const struct gl_texture_target *target);
bool gl_is_proxy(GLenum name);

static inline enum card_shape gl_binding_shape(unsigned binding)
{
    return binding == BINDING_DETAIL ? SHAPE_2D : binding;
}

static inline bool gl_wants_clipmap(const struct gl_sampling *sampling)
{
    return sampling->min_filter == GL_LINEAR_CLIPMAP_LINEAR_SGIX;
}

/* Clipmaps and detail textures have level 0 loaded whatever their parameters, and never make their
 * own further levels. */
static inline bool gl_has_fixed_levels(const struct gl_texture *texture)
{
    return texture->binding == BINDING_DETAIL || gl_wants_clipmap(&texture->sampling);
}

static inline GLint gl_first_level(const struct gl_texture *texture)
{
    return gl_has_fixed_levels(texture) ? 0 : texture->sampling.base_level;
}

static inline unsigned gl_shape_axes(enum card_shape shape)
{
    return shape == SHAPE_1D ? 1 : shape == SHAPE_3D ? 3 : 2;
}

static inline unsigned gl_shape_faces(enum card_shape shape)
{
    return shape == SHAPE_CUBE ? DRV_CUBE_FACES : 1;
}

/* Texels along an axis, less the border. */
static inline uint32_t gl_inner_size(const struct gl_image *image, enum card_shape shape,
                                     unsigned axis)
{
    return axis < gl_shape_axes(shape) ? image->size[axis] - 2 * image->border : 1;
}

uint32_t gl_most_texels(const struct gl_context *gl, enum card_shape shape);

/* False, with the error set, if the texture can have no such level. */
bool gl_check_level(struct gl_context *gl, const struct gl_texture *texture, GLint level);

/* Whether the image is what the level that lies `step` beyond the base must be. */
bool gl_level_follows(const struct gl_image *image, const struct gl_image *base,
                      enum card_shape shape, unsigned step);

bool gl_textures_init(struct gl_context *gl);
void gl_textures_free(struct gl_context *gl);

/* Points a reference at another texture. Either may be NULL. */
void gl_texture_refer(struct gl_texture **reference, struct gl_texture *texture);
void gl_texture_release(void *texture);

bool gl_texture_is_complete(const struct gl_texture *texture);
bool gl_texture_is_resident(const struct gl_texture *texture);

/* Gives the driver the texture's present mip chain, and tells every context. */
void gl_texture_redefined(struct gl_context *gl, struct gl_texture *texture);

/* Puts an image, whose texels it takes, in place of the old one. False if there is no memory. */
bool gl_replace_image(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                      unsigned level, const struct gl_image *image);

/* Reports a change of texels in place. */
void gl_image_updated(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                      unsigned level, const struct drv_box *box);

void gl_set_sampling(struct gl_context *gl, struct gl_texture *texture,
                     const struct gl_sampling *sampling);

/* Derives a face's further levels, where they depend on this box of its base level. */
void gl_derive_mipmaps(struct gl_context *gl, struct gl_texture *texture, unsigned face,
                       struct drv_box box);

/* Its own palette, or the shared one if that is enabled. */
struct gl_table *gl_palette_of(const struct gl_context *gl, const struct gl_texture *texture);

/* Whether the texture is a clipmap, or is on its way to being one. Its levels are then more, and
 * larger, than a mipmap's. */
bool gl_may_be_clipmap(const struct gl_context *gl, const struct gl_texture *texture);

/* A clipmap's chain, and its stack; a chain with no levels if it is not complete. */
struct drv_mip_chain gl_find_clipmap(struct gl_context *gl, struct gl_texture *texture);
void gl_clipmap_updated(struct gl_context *gl, struct gl_texture *texture, unsigned level,
                        struct drv_box box);
