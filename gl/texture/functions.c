/* The functions of GL_SGIS_detail_texture, GL_SGIS_sharpen_texture and GL_SGIS_texture_filter4. */
#include "gl/context/context.h"

enum { LAST_SAMPLE = CARD_CURVE_POINTS - 1, FIRST_LOD = 1, LAST_LOD = -15 };

static const float INITIAL_POINTS[2][2] = {{0, 0}, {-4, 1}};

/* The line between the nearest point on each side, and level beyond the outermost. */
static float interpolate(const float (*points)[2], GLsizei count, float x)
{
    const float *below = NULL, *above = NULL;
    for (GLsizei i = 0; i < count; i++) {
        if (points[i][0] <= x && (!below || points[i][0] > below[0]))
            below = points[i];
        if (points[i][0] > x && (!above || points[i][0] < above[0]))
            above = points[i];
    }
    if (!below || !above)
        return below ? below[1] : above ? above[1] : 0;
    return below[1] + (above[1] - below[1]) * (x - below[0]) / (above[0] - below[0]);
}

static void sample_points(const float (*points)[2], GLsizei count, float curve[CARD_CURVE_POINTS])
{
    for (int i = 0; i < CARD_CURVE_POINTS; i++)
        curve[i] = interpolate(points, count,
                               FIRST_LOD + (float)(i * (LAST_LOD - FIRST_LOD)) / LAST_SAMPLE);
}

static float catmull_rom(float x)
{
    return x < 1 ? (1.5F * x - 2.5F) * x * x + 1 : ((2.5F - 0.5F * x) * x - 4) * x + 2;
}

void gl_function_curve(enum gl_function function, const struct gl_table *table,
                       float curve[CARD_CURVE_POINTS])
{
    if (table)
        memcpy(curve, table->curve, sizeof table->curve);
    else if (function != FUNCTION_FILTER4)
        sample_points(INITIAL_POINTS, COUNT_OF(INITIAL_POINTS), curve);
    else
        for (int i = 0; i < CARD_CURVE_POINTS; i++)
            curve[i] = catmull_rom(2.0F * (float)i / LAST_SAMPLE);
}

GLsizei gl_function_points(const struct gl_table *table)
{
    return table ? table->count : (GLsizei)COUNT_OF(INITIAL_POINTS);
}

const void *gl_keep_floats(struct gl_context *gl, const GLfloat *values, GLsizei count,
                           unsigned each)
{
    return gl_list_copy(gl, values, (ptrdiff_t)count * each * (ptrdiff_t)sizeof *values);
}

static struct gl_table **find_function(struct gl_context *gl, enum gl_function function,
                                       GLenum target)
{
    REQUIRE_ENUM(gl,
                 target == GL_TEXTURE_2D ||
                     (target == GL_TEXTURE_1D && function != FUNCTION_DETAIL) ||
                     (target == GL_TEXTURE_3D && function == FUNCTION_SHARPEN),
                 target, "a target with this function", NULL);
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT);
    return row ? &gl_target_texture(gl, row)->function[function] : NULL;
}

static void set_points(struct gl_context *gl, enum gl_function function, GLenum target,
                       GLsizei count, const GLfloat *points)
{
    struct gl_table **place = find_function(gl, function, target);
    if (!place)
        return;
    REQUIRE(gl, count == 0 || (count > 0 && points), GL_INVALID_VALUE,
            "the count is negative, or there are no points");
    struct gl_table *table = gl_table_create(gl, count);
    if (!table)
        return;
    table->count = count;
    if (count)
        memcpy(table->point, points, count * sizeof table->point[0]);
    sample_points(table->point, count, table->curve);
    gl_table_install(gl, place, table);
}

static void get_points(struct gl_context *gl, enum gl_function function, GLenum target,
                       GLfloat *points)
{
    struct gl_table **place = find_function(gl, function, target);
    if (place && points)
        memcpy(points, *place ? (const void *)(*place)->point : INITIAL_POINTS,
               gl_function_points(*place) * sizeof INITIAL_POINTS[0]);
}

void gl_detail_tex_func(struct gl_context *gl, GLenum target, GLsizei n, const GLfloat *points)
{
    set_points(gl, FUNCTION_DETAIL, target, n, points);
}

void gl_sharpen_tex_func(struct gl_context *gl, GLenum target, GLsizei n, const GLfloat *points)
{
    set_points(gl, FUNCTION_SHARPEN, target, n, points);
}

void gl_get_detail_tex_func(struct gl_context *gl, GLenum target, GLfloat *points)
{
    get_points(gl, FUNCTION_DETAIL, target, points);
}

void gl_get_sharpen_tex_func(struct gl_context *gl, GLenum target, GLfloat *points)
{
    get_points(gl, FUNCTION_SHARPEN, target, points);
}

static struct gl_table **find_filter(struct gl_context *gl, GLenum target, GLenum filter)
{
    REQUIRE_ENUM(gl, filter == GL_FILTER4_SGIS, filter, "a filter with a function", NULL);
    return find_function(gl, FUNCTION_FILTER4, target);
}

void gl_tex_filter_func(struct gl_context *gl, GLenum target, GLenum filter, GLsizei n,
                        const GLfloat *weights)
{
    struct gl_table **place = find_filter(gl, target, filter);
    if (!place)
        return;
    REQUIRE(gl, n >= 2 && ((n - 1) & (n - 2)) == 0 && weights, GL_INVALID_VALUE,
            "the count is not one more than a power of two, or there are no weights");
    struct gl_table *table = gl_table_create(gl, 0);
    if (!table)
        return;
    for (size_t i = 0; i < CARD_CURVE_POINTS; i++) {
        size_t whole = i * (n - 1) / LAST_SAMPLE, part = i * (n - 1) % LAST_SAMPLE;
        table->curve[i] = weights[whole];
        if (part)
            table->curve[i] += (weights[whole + 1] - weights[whole]) * (float)part / LAST_SAMPLE;
    }
    gl_table_install(gl, place, table);
}

void gl_get_tex_filter_func(struct gl_context *gl, GLenum target, GLenum filter, GLfloat *weights)
{
    struct gl_table **place = find_filter(gl, target, filter);
    if (place && weights)
        gl_function_curve(FUNCTION_FILTER4, *place, weights);
}
