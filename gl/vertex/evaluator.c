/* Keeps the evaluators' maps and grids, and turns them into vertices. */
#include <stdlib.h>

#include "gl/vertex/immediate.h"

/* In the order of their GL names. */
enum map_kind { COLOR, INDEX, NORMAL, TEXCOORD_1, TEXCOORD_4 = TEXCOORD_1 + 3, VERTEX_3, VERTEX_4 };

static const struct {
    uint8_t slot, size;
    gl_vec4 initial;
} MAP_KINDS[EVAL_MAPS] = {
    {ATTRIBUTE_COLOR, 4, {1, 1, 1, 1}},     {SLOT_INDEX, 1, {1, 0, 0, 1}},
    {ATTRIBUTE_NORMAL, 3, {0, 0, 1, 1}},    {ATTRIBUTE_TEXCOORD0, 1, {0, 0, 0, 1}},
    {ATTRIBUTE_TEXCOORD0, 2, {0, 0, 0, 1}}, {ATTRIBUTE_TEXCOORD0, 3, {0, 0, 0, 1}},
    {ATTRIBUTE_TEXCOORD0, 4, {0, 0, 0, 1}}, {ATTRIBUTE_POSITION, 3, {0, 0, 0, 1}},
    {ATTRIBUTE_POSITION, 4, {0, 0, 0, 1}},
};

static const GLenum FIRST_TARGET[2] = {GL_MAP1_COLOR_4, GL_MAP2_COLOR_4};

bool gl_maps_init(struct gl_context *gl)
{
    for (unsigned i = 0; i < 2 * EVAL_MAPS; i++) {
        struct gl_map *map = &gl->maps[i / EVAL_MAPS][i % EVAL_MAPS];
        *map = (struct gl_map){{1, 1}, {0, 1, 0, 1}, malloc(sizeof(gl_vec4))};
        if (!map->points)
            return false;
        map->points[0] = MAP_KINDS[i % EVAL_MAPS].initial;
    }
    return true;
}

void gl_maps_free(struct gl_context *gl)
{
    for (unsigned i = 0; i < 2 * EVAL_MAPS; i++)
        free(gl->maps[i / EVAL_MAPS][i % EVAL_MAPS].points);
}

static bool is_order(GLint order)
{
    return order >= 1 && order <= LIMIT_EVAL_ORDER;
}

const void *gl_keep_map(struct gl_context *gl, GLenum target, GLint u_stride, GLint u_order,
                        GLint v_stride, GLint v_order, GLenum type, const void *points)
{
    unsigned kind = target - FIRST_TARGET[target >= GL_MAP2_COLOR_4];
    if (kind >= EVAL_MAPS || !is_order(u_order) || !is_order(v_order) || u_stride < 0 ||
        v_stride < 0)
        return NULL;
    ptrdiff_t last = (ptrdiff_t)u_stride * (u_order - 1) + (ptrdiff_t)v_stride * (v_order - 1);
    return gl_list_copy(gl, points, (last + MAP_KINDS[kind].size) * gl_type_bytes(type));
}

static void define_map(struct gl_context *gl, bool patch, GLenum target, const GLint stride[2],
                       struct gl_map map, GLenum type, const void *points)
{
    unsigned kind = target - FIRST_TARGET[patch];
    REQUIRE_ENUM(gl, kind < EVAL_MAPS, target, "a map of this call");
    GLint size = MAP_KINDS[kind].size;
    REQUIRE(gl, map.domain[0] != map.domain[1] && map.domain[2] != map.domain[3], GL_INVALID_VALUE,
            "the domain is empty");
    REQUIRE(gl, is_order((GLint)map.order[0]) && is_order((GLint)map.order[1]), GL_INVALID_VALUE,
            "the order is out of range");
    REQUIRE(gl, stride[0] >= size && stride[1] >= size && points, GL_INVALID_VALUE,
            "the stride is less than a control point, or there are no points");
    REQUIRE(gl, gl->state.active_unit == 0, GL_INVALID_OPERATION, "the active texture is not 0");
    map.points = calloc((size_t)map.order[0] * map.order[1], sizeof(gl_vec4));
    REQUIRE(gl, map.points, GL_OUT_OF_MEMORY, "no memory for the control points");

    for (size_t i = 0; i < (size_t)map.order[0] * map.order[1]; i++) {
        size_t at = i / map.order[1] * stride[0] + i % map.order[1] * stride[1];
        for (GLint c = 0; c < size; c++)
            map.points[i][c] = (float)gl_number(type, points, at + c);
    }
    free(gl->maps[patch][kind].points);
    gl->maps[patch][kind] = map;
}

void gl_map1(struct gl_context *gl, GLenum target, GLint stride, GLint order, gl_vec4 value,
             GLenum type, const void *points)
{
    define_map(gl, false, target, (GLint[]){stride, stride},
               (struct gl_map){{order, 1}, value, NULL}, type, points);
}

void gl_map2(struct gl_context *gl, GLenum target, GLint ustride, GLint uorder, GLint vstride,
             GLint vorder, gl_vec4 value, GLenum type, const void *points)
{
    define_map(gl, true, target, (GLint[]){ustride, vstride},
               (struct gl_map){{uorder, vorder}, value, NULL}, type, points);
}

void gl_get_map(struct gl_context *gl, GLenum target, GLenum query, struct gl_result result)
{
    bool patch = target >= GL_MAP2_COLOR_4;
    unsigned kind = target - FIRST_TARGET[patch], axes = patch + 1;
    REQUIRE_ENUM(gl, kind < EVAL_MAPS, target, "a map");
    REQUIRE_ENUM(gl, query >= GL_COEFF && query <= GL_DOMAIN, query, "a map's parameter");
    const struct gl_map *map = &gl->maps[patch][kind];
    unsigned size = MAP_KINDS[kind].size;
    for (unsigned i = 0; query == GL_COEFF && i < map->order[0] * map->order[1] * size; i++)
        gl_put(result, i, map->points[i / size][i % size]);
    for (unsigned i = 0; query == GL_ORDER && i < axes; i++)
        gl_put(result, i, map->order[i]);
    for (unsigned i = 0; query == GL_DOMAIN && i < 2 * axes; i++)
        gl_put(result, i, map->domain[i]);
}

/* De Casteljau's construction, which gives the slope on its way. */
static gl_vec4 on_curve(const gl_vec4 *points, unsigned order, float t, gl_vec4 *slope)
{
    gl_vec4 work[LIMIT_EVAL_ORDER];
    memcpy(work, points, order * sizeof *work);
    *slope = (gl_vec4){0};
    for (unsigned left = order - 1; left > 0; left--) {
        if (left == 1)
            *slope = (work[1] - work[0]) * (float)(order - 1);
        for (unsigned i = 0; i < left; i++)
            work[i] = work[i] * (1 - t) + work[i + 1] * t;
    }
    return work[0];
}

struct surface_point {
    gl_vec4 value, along_u, along_v;
};

static struct surface_point on_map(const struct gl_map *map, unsigned size, gl_vec4 at)
{
    float u_span = map->domain[1] - map->domain[0], v_span = map->domain[3] - map->domain[2];
    float u = (at[0] - map->domain[0]) / u_span, v = (at[1] - map->domain[2]) / v_span;
    gl_vec4 values[LIMIT_EVAL_ORDER], slopes[LIMIT_EVAL_ORDER], twist;
    for (unsigned i = 0; i < map->order[0]; i++)
        values[i] = on_curve(map->points + i * map->order[1], map->order[1], v, &slopes[i]);
    struct surface_point point;
    point.value = on_curve(values, map->order[0], u, &point.along_u);
    point.along_v = on_curve(slopes, map->order[0], u, &twist) / v_span;
    point.along_u /= u_span;
    if (size < 4)
        point.value[3] = 1;
    return point;
}

/* The slopes of the projected point, but for a positive factor, give the normal. */
static gl_vec4 surface_normal(const struct surface_point *point)
{
    gl_vec4 a = point->along_u * point->value[3] - point->value * point->along_u[3];
    gl_vec4 b = point->along_v * point->value[3] - point->value * point->along_v[3];
    gl_vec4 normal = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                      a[0] * b[1] - a[1] * b[0], 0};
    float length = sqrtf(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    if (length > 0)
        normal /= length;
    normal[3] = 1;
    return normal;
}

/* Of several maps for one attribute, the one with most components counts. Evaluated attributes
 * do not become current values. */
static void evaluate(struct gl_context *gl, bool patch, gl_vec4 at)
{
    const bool *enabled = gl->state.eval.enabled[patch];
    unsigned vertex = enabled[VERTEX_4] ? VERTEX_4 : VERTEX_3;
    if (!enabled[vertex] || !gl->batch.inside)
        return;
    struct surface_point point = on_map(&gl->maps[patch][vertex], MAP_KINDS[vertex].size, at);
    gl_vec4 saved[SLOT_COUNT];
    uint32_t changed = 0;
    for (unsigned kind = TEXCOORD_4 + 1; kind-- > 0;) {
        unsigned slot = MAP_KINDS[kind].slot, size = MAP_KINDS[kind].size;
        bool automatic = kind == NORMAL && patch && gl->state.eval.auto_normal;
        if ((!enabled[kind] && !automatic) || changed >> slot & 1)
            continue;
        changed |= 1U << slot;
        saved[slot] = gl->state.current[slot];
        gl_set_attribute(gl, slot, size,
                         automatic ? surface_normal(&point)
                                   : on_map(&gl->maps[patch][kind], size, at).value);
    }
    gl_emit_vertex(gl, MAP_KINDS[vertex].size, point.value);
    while (changed) {
        unsigned slot = gl_take_bit(&changed);
        gl_set_attribute(gl, slot, slot == ATTRIBUTE_NORMAL ? 3 : 4, saved[slot]);
    }
}

void gl_eval_coord1(struct gl_context *gl, gl_vec4 value)
{
    evaluate(gl, false, value);
}

void gl_eval_coord2(struct gl_context *gl, gl_vec4 value)
{
    evaluate(gl, true, value);
}

void gl_map_grid1(struct gl_context *gl, GLint un, gl_vec4 value)
{
    REQUIRE(gl, un > 0, GL_INVALID_VALUE, "the grid has no steps");
    gl->state.eval.segments[0][0] = un;
    memcpy(gl->state.eval.domain1, &value, sizeof gl->state.eval.domain1);
}

void gl_map_grid2(struct gl_context *gl, GLint un, GLint vn, gl_vec4 value)
{
    REQUIRE(gl, un > 0 && vn > 0, GL_INVALID_VALUE, "the grid has no steps");
    gl->state.eval.segments[1][0] = un;
    gl->state.eval.segments[1][1] = vn;
    memcpy(gl->state.eval.domain2, &value, sizeof gl->state.eval.domain2);
}

/* The last step lands exactly on the domain's end, so that patches meet. */
static float grid_value(const float domain[2], GLint segments, GLint step)
{
    return step == segments ? domain[1]
                            : domain[0] + (float)step * ((domain[1] - domain[0]) / (float)segments);
}

void gl_eval_point1(struct gl_context *gl, GLint i)
{
    const struct gl_evaluators *eval = &gl->state.eval;
    evaluate(gl, false, (gl_vec4){grid_value(eval->domain1, eval->segments[0][0], i)});
}

void gl_eval_point2(struct gl_context *gl, GLint i, GLint j)
{
    const struct gl_evaluators *eval = &gl->state.eval;
    evaluate(gl, true,
             (gl_vec4){grid_value(eval->domain2, eval->segments[1][0], i),
                       grid_value(eval->domain2 + 2, eval->segments[1][1], j)});
}

void gl_eval_mesh1(struct gl_context *gl, GLenum mode, GLint i1, GLint i2)
{
    REQUIRE_ENUM(gl, mode == GL_POINT || mode == GL_LINE, mode, "a mode for a curve");
    gl_open_primitive(gl, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
    for (int64_t i = i1; i <= i2; i++)
        gl_eval_point1(gl, (GLint)i);
    gl_close_primitive(gl);
}

void gl_eval_mesh2(struct gl_context *gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    REQUIRE_ENUM(gl, mode >= GL_POINT && mode <= GL_FILL, mode, "a mode for a mesh");
    bool fill = mode == GL_FILL;
    for (int64_t j = j1; j + fill <= j2; j++) {
        gl_open_primitive(gl, fill ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS);
        for (int64_t i = i1; i <= i2; i++) {
            gl_eval_point2(gl, (GLint)i, (GLint)j);
            if (fill)
                gl_eval_point2(gl, (GLint)i, (GLint)j + 1);
        }
        gl_close_primitive(gl);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++) {
        gl_open_primitive(gl, GL_LINE_STRIP);
        for (int64_t j = j1; j <= j2; j++)
            gl_eval_point2(gl, (GLint)i, (GLint)j);
        gl_close_primitive(gl);
    }
}
