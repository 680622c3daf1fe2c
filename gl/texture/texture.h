/* Texture objects. GL owns their images, already in the card's texel formats; the driver loads them
 * into texture RAM when a draw needs them. All of this needs the driver's lock. */
#pragma once

#include "gl/state/state.h"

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
    bool generate_mipmap;
};

struct gl_texture {
    GLuint name;
    unsigned references;
    enum card_shape shape;
    struct gl_sampling sampling;

    struct drv *drv;
    struct drv_texture *loadable; /* NULL until there has been an image */
    unsigned levels;              /* consistent ones, from the base level on */
    bool mipmap_complete;
    GLenum base_format;

    struct gl_image image[][CARD_TEXTURE_LEVELS]; /* for each face */
};

struct gl_textures {
    struct gl_texture *bound[CARD_TEXTURE_UNITS][SHAPE_COUNT];
    struct gl_texture *unnamed[SHAPE_COUNT], *proxy[SHAPE_COUNT];
};

enum gl_target_use { TARGET_OBJECT = 1, TARGET_IMAGE = 2, TARGET_PROXY = 4 };

struct gl_texture_target {
    GLenum name;
    uint8_t shape, face, uses, need;
};

/* NULL, with the error set, unless the target has one of these uses. */
const struct gl_texture_target *gl_find_target(struct gl_context *gl, GLenum name, unsigned uses);

/* The proxy, or the active unit's texture. */
struct gl_texture *gl_target_texture(struct gl_context *gl, const struct gl_texture_target *target);
bool gl_is_proxy(GLenum name);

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

/* False, with the error set, if the shape has no such level. */
bool gl_check_level(struct gl_context *gl, enum card_shape shape, GLint level);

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
