/* Matrix stacks, and the transformations that GL itself applies to lights and planes. */
#pragma once

#include "gl/state/state.h"

struct gl_matrix_stack {
    unsigned depth; /* from 1 */
    uint32_t dirty; /* what a change of the top makes dirty */
    struct gl_matrix entry[LIMIT_MATRIX_DEPTH];
};

static inline struct gl_matrix *gl_top(struct gl_matrix_stack *stack)
{
    return &stack->entry[stack->depth - 1];
}

static inline gl_vec4 gl_apply(const struct gl_matrix *matrix, gl_vec4 vector)
{
    return matrix->column[0] * vector[0] + matrix->column[1] * vector[1] +
           matrix->column[2] * vector[2] + matrix->column[3] * vector[3];
}

void gl_matrices_init(struct gl_context *gl);

/* A plane in object coordinates, times the inverse of the modelview matrix. */
gl_vec4 gl_plane_to_eye(struct gl_context *gl, const double plane[4]);
