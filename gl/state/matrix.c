/* The matrix stacks, the viewport and the clip planes. */
#include "gl/context/framebuffer.h"

static const struct gl_matrix IDENTITY = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

static void init_stack(struct gl_matrix_stack *stack, enum gl_dirty dirty)
{
    stack->depth = 1;
    stack->dirty = dirty;
    *gl_top(stack) = IDENTITY;
}

void gl_matrices_init(struct gl_context *gl)
{
    init_stack(&gl->modelview, DIRTY_MODELVIEW);
    init_stack(&gl->projection, DIRTY_PROJECTION);
    init_stack(&gl->textures.color_matrix, DIRTY_IMAGING);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        init_stack(&gl->texture_matrix[unit], DIRTY_TEXCOORD);
}

static struct gl_matrix_stack *current_stack(struct gl_context *gl)
{
    GLenum mode = gl->state.transform.matrix_mode;
    return mode == GL_MODELVIEW    ? &gl->modelview
           : mode == GL_PROJECTION ? &gl->projection
           : mode == GL_TEXTURE    ? &gl->texture_matrix[gl->state.active_unit]
                                   : &gl->textures.color_matrix;
}

static struct gl_matrix *edit_matrix(struct gl_context *gl)
{
    struct gl_matrix_stack *stack = current_stack(gl);
    gl->dirty |= stack->dirty;
    return gl_top(stack);
}

void gl_matrix_mode(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl,
                 (mode >= GL_MODELVIEW && mode <= GL_TEXTURE) ||
                     (mode == GL_COLOR && gl_offers(gl, NEED_COLOR_MATRIX)),
                 mode, "a matrix mode");
    gl->state.transform.matrix_mode = mode;
}

void gl_push_matrix(struct gl_context *gl)
{
    struct gl_matrix_stack *stack = current_stack(gl);
    REQUIRE(gl, stack->depth < LIMIT_MATRIX_DEPTH, GL_STACK_OVERFLOW, "the matrix stack is full");
    stack->entry[stack->depth] = *gl_top(stack);
    stack->depth++;
}

void gl_pop_matrix(struct gl_context *gl)
{
    struct gl_matrix_stack *stack = current_stack(gl);
    REQUIRE(gl, stack->depth > 1, GL_STACK_UNDERFLOW, "no matrix has been pushed");
    stack->depth--;
    gl->dirty |= stack->dirty;
}

void gl_load_identity(struct gl_context *gl)
{
    *edit_matrix(gl) = IDENTITY;
}

void gl_load_matrix(struct gl_context *gl, struct gl_matrix matrix)
{
    *edit_matrix(gl) = matrix;
}

void gl_mult_matrix(struct gl_context *gl, struct gl_matrix matrix)
{
    struct gl_matrix *top = edit_matrix(gl);
    struct gl_matrix left = *top;
    for (unsigned i = 0; i < 4; i++)
        top->column[i] = gl_apply(&left, matrix.column[i]);
}

void gl_translate(struct gl_context *gl, gl_vec4 value)
{
    struct gl_matrix *top = edit_matrix(gl);
    top->column[3] = gl_apply(top, value);
}

void gl_scale(struct gl_context *gl, gl_vec4 value)
{
    struct gl_matrix *top = edit_matrix(gl);
    for (unsigned i = 0; i < 3; i++)
        top->column[i] *= value[i];
}

/* The value is an angle in degrees, then an axis. With no axis there is no rotation. */
void gl_rotate(struct gl_context *gl, gl_vec4 value)
{
    double x = value[1], y = value[2], z = value[3];
    double length = sqrt(x * x + y * y + z * z);
    if (!(length > 0))
        return;
    x /= length;
    y /= length;
    z /= length;
    double s, c;
    sincos(value[0] * (M_PI / 180), &s, &c);
    double t = 1 - c;
    gl_mult_matrix(gl, (struct gl_matrix){{
                           {t * x * x + c, t * x * y + s * z, t * x * z - s * y, 0},
                           {t * x * y - s * z, t * y * y + c, t * y * z + s * x, 0},
                           {t * x * z + s * y, t * y * z - s * x, t * z * z + c, 0},
                           {0, 0, 0, 1},
                       }});
}

void gl_frustum(struct gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    REQUIRE(gl, !(zNear <= 0 || zFar <= 0), GL_INVALID_VALUE, "near and far must be positive");
    REQUIRE(gl, width != 0 && height != 0 && depth != 0, GL_INVALID_VALUE, "the volume is flat");
    gl_mult_matrix(
        gl, (struct gl_matrix){{
                {2 * zNear / width, 0, 0, 0},
                {0, 2 * zNear / height, 0, 0},
                {(right + left) / width, (top + bottom) / height, -(zFar + zNear) / depth, -1},
                {0, 0, -2 * zFar * zNear / depth, 0},
            }});
}

void gl_ortho(struct gl_context *gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;
    REQUIRE(gl, width != 0 && height != 0 && depth != 0, GL_INVALID_VALUE, "the volume is flat");
    gl_mult_matrix(
        gl, (struct gl_matrix){{
                {2 / width, 0, 0, 0},
                {0, 2 / height, 0, 0},
                {0, 0, -2 / depth, 0},
                {-(right + left) / width, -(top + bottom) / height, -(zFar + zNear) / depth, 1},
            }});
}

/* Solves eye x modelview = plane by Gauss-Jordan elimination: each column of the matrix gives one
 * equation. If the matrix is singular the result is undefined, and here is the plane itself. */
gl_vec4 gl_plane_to_eye(struct gl_context *gl, const double plane[4])
{
    double storage[4][5], *rows[4];
    for (unsigned i = 0; i < 4; i++) {
        rows[i] = storage[i];
        for (unsigned j = 0; j < 4; j++)
            rows[i][j] = gl_top(&gl->modelview)->column[i][j];
        rows[i][4] = plane[i];
    }
    for (unsigned step = 0; step < 4; step++) {
        for (unsigned i = step + 1; i < 4; i++) {
            if (fabs(rows[i][step]) > fabs(rows[step][step])) {
                double *larger = rows[i];
                rows[i] = rows[step];
                rows[step] = larger;
            }
        }
        if (rows[step][step] == 0)
            return (gl_vec4){plane[0], plane[1], plane[2], plane[3]};
        for (unsigned i = 0; i < 4; i++) {
            double factor = rows[i][step] / rows[step][step];
            for (unsigned j = step; i != step && j < 5; j++)
                rows[i][j] -= factor * rows[step][j];
        }
    }
    return (gl_vec4){rows[0][4] / rows[0][0], rows[1][4] / rows[1][1], rows[2][4] / rows[2][2],
                     rows[3][4] / rows[3][3]};
}

void gl_clip_plane(struct gl_context *gl, GLenum plane, const GLdouble *equation)
{
    REQUIRE_ENUM(gl, plane - GL_CLIP_PLANE0 < CARD_CLIP_PLANES, plane, "a clip plane");
    gl->state.transform.clip_plane[plane - GL_CLIP_PLANE0] = gl_plane_to_eye(gl, equation);
    gl->dirty |= DIRTY_CLIP;
}

void gl_get_clip_plane(struct gl_context *gl, GLenum plane, GLdouble *equation)
{
    REQUIRE_ENUM(gl, plane - GL_CLIP_PLANE0 < CARD_CLIP_PLANES, plane, "a clip plane");
    for (unsigned i = 0; i < 4; i++)
        equation[i] = gl->state.transform.clip_plane[plane - GL_CLIP_PLANE0][i];
}

void gl_viewport(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    GLint area[4] = {x, y, width < CARD_MAX_SIDE ? width : CARD_MAX_SIDE,
                     height < CARD_MAX_SIDE ? height : CARD_MAX_SIDE};
    memcpy(gl->state.transform.viewport, area, sizeof area);
    gl->dirty |= DIRTY_VIEWPORT;
    /* This is how a program reacts to a resized window, and it is about to draw. */
    gl_follow_drawables(gl);
}

void gl_depth_range(struct gl_context *gl, GLdouble n, GLdouble f)
{
    gl->state.transform.depth_range[0] = (float)gl_clamp(n, 0, 1);
    gl->state.transform.depth_range[1] = (float)gl_clamp(f, 0, 1);
    gl->dirty |= DIRTY_VIEWPORT;
}
