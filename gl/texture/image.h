/* What the calls that specify texture images have in common. */
#pragma once

#include "gl/pixels/layout.h"
#include "gl/texture/texels.h"

/* The part of an image that a call names. Unused axes have offset 0 and size 1. */
struct gl_region {
    unsigned dimensions;
    GLenum target;
    GLint level;
    GLint offset[3];
    GLsizei size[3];
};

/* A region that has passed its checks. */
struct gl_destination {
    const struct gl_texture_target *target;
    struct gl_texture *texture;
    unsigned level;
    struct gl_image image;
    struct drv_box box;
    bool is_new; /* the image is to replace the texture's own */
};

/* These return false if the call is to go no further; then any error is set. */

/* The checks for a new image. `uses` is TARGET_IMAGE, with TARGET_PROXY if that is allowed. */
bool gl_plan_image(struct gl_context *gl, struct gl_destination *to, const struct gl_region *region,
                   unsigned uses, GLenum internal_format, GLint border);

/* The checks for a part of an existing image. */
bool gl_plan_sub_image(struct gl_context *gl, struct gl_destination *to,
                       const struct gl_region *region);

/* After all other checks: answers for a proxy, or gets the memory of a new image. */
bool gl_open_image(struct gl_context *gl, struct gl_destination *to, bool zeroed);

/* Makes the texels that were written part of the texture. */
void gl_close_image(struct gl_context *gl, const struct gl_destination *to);

enum gl_content gl_image_content(const struct gl_image *image);

/* False, with the error set, unless depth goes with depth, and a shader's values with their own. */
bool gl_check_content(struct gl_context *gl, const struct gl_image *image,
                      const struct gl_layout *layout);
