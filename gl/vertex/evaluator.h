/* Evaluators: Bezier curves and patches, worked out on the host and drawn as immediate vertices. */
#pragma once

#include "gl/state/state.h"

/* A curve is a patch of order 1 in v. */
struct gl_map {
    unsigned order[2];
    gl_vec4 domain;  /* u1, u2, v1, v2 */
    gl_vec4 *points; /* v varies fastest */
};

bool gl_maps_init(struct gl_context *gl);
void gl_maps_free(struct gl_context *gl);

/* A display list's copy of the control points of glMap1 or glMap2. */
const void *gl_keep_map(struct gl_context *gl, GLenum target, GLint u_stride, GLint u_order,
                        GLint v_stride, GLint v_order, GLenum type, const void *points);
