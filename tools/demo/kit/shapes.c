/* Shapes for scenes. */
#include "tools/demo/kit/shapes.h"

#include <GL/gl.h>

static void put_vertex(vec position, float s, float t)
{
    glTexCoord2f(s, t);
    glVertex3fv(floats(&position));
}

static void box_face(vec low, vec high, int axis, int side)
{
    vec normal = {0};
    normal[axis] = side ? 1 : -1;
    glNormal3fv(floats(&normal));
    int u = (axis + 2 - side) % 3, v = (axis + 1 + side) % 3;
    for (int corner = 0; corner < 4; corner++) {
        vec at = side ? high : low;
        at[u] = corner == 1 || corner == 2 ? high[u] : low[u];
        at[v] = corner >= 2 ? high[v] : low[v];
        put_vertex(at, at[axis == 2 ? 0 : 2], at[axis == 1 ? 0 : 1]);
    }
}

void shape_box(vec low, vec high)
{
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++)
        box_face(low, high, face / 2, face % 2);
    glEnd();
}

void shape_rectangle(float left, float bottom, float right, float top)
{
    glNormal3f(0, 0, 1);
    glBegin(GL_QUADS);
    put_vertex((vec){left, bottom}, 0, 0);
    put_vertex((vec){right, bottom}, 1, 0);
    put_vertex((vec){right, top}, 1, 1);
    put_vertex((vec){left, top}, 0, 1);
    glEnd();
}

vec surface_normal(vec (*point)(float s, float t), float s, float t)
{
    /* It keeps off the ends of t, where a pole has no width. */
    const float step = 0.002f;
    t = fminf(fmaxf(t, step), 1 - step);
    return unit(
        cross(point(s + step, t) - point(s - step, t), point(s, t + step) - point(s, t - step)));
}

void shape_surface(vec (*point)(float s, float t), int columns, int rows)
{
    for (int row = 0; row < rows; row++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (columns + 1); i++) {
            int column = i / 2;
            float s = (float)column / columns, t = (float)(row + 1 - i % 2) / rows;
            vec normal = surface_normal(point, s, t);
            glNormal3fv(floats(&normal));
            put_vertex(point(s, t), s, t);
        }
        glEnd();
    }
}

vec sphere_point(float s, float t)
{
    return (vec){sinf(2 * PI * s) * sinf(PI * t), -cosf(PI * t), cosf(2 * PI * s) * sinf(PI * t)};
}

vec torus_point(float s, float t)
{
    float radius = 0.72f - 0.32f * cosf(2 * PI * t);
    return (vec){radius * sinf(2 * PI * s), -0.32f * sinf(2 * PI * t), radius * cosf(2 * PI * s)};
}

static vec trefoil(float s)
{
    float angle = 2 * PI * s, radius = 0.62f + 0.28f * cosf(3 * angle);
    return (vec){radius * sinf(2 * angle), radius * cosf(2 * angle), 0.3f * sinf(3 * angle)};
}

vec knot_point(float s, float t)
{
    vec along = trefoil(s + 0.01f) - trefoil(s - 0.01f);
    vec out = unit(cross(along, (vec){0, 0, 1})), up = unit(cross(out, along));
    return trefoil(s) + (out * cosf(2 * PI * t) + up * sinf(2 * PI * t)) * 0.2f;
}

static void lathe_vertex(const struct outline_point *outline, size_t count, size_t i, float turn)
{
    struct outline_point below = outline[i > 0 ? i - 1 : i],
                         above = outline[i + 1 < count ? i + 1 : i];
    float x = sinf(2 * PI * turn), z = cosf(2 * PI * turn), rise = above.y - below.y;
    vec normal = unit((vec){x * rise, below.radius - above.radius, z * rise});
    glNormal3fv(floats(&normal));
    put_vertex((vec){x * outline[i].radius, outline[i].y, z * outline[i].radius}, turn,
               outline[i].y);
}

void shape_lathe(const struct outline_point *outline, size_t count, int segments)
{
    for (size_t i = 0; i + 1 < count; i++) {
        if (outline[i].radius == outline[i + 1].radius && outline[i].y == outline[i + 1].y)
            continue;
        glBegin(GL_QUAD_STRIP);
        for (int segment = 0; segment <= segments; segment++) {
            lathe_vertex(outline, count, i + 1, (float)segment / segments);
            lathe_vertex(outline, count, i, (float)segment / segments);
        }
        glEnd();
    }
}

void shape_ring(float radius, float thickness, int segments)
{
    enum { SIDES = 8 };
    struct outline_point outline[SIDES + 1];
    for (int i = 0; i <= SIDES; i++)
        outline[i] = (struct outline_point){radius - thickness / 2 * cosf(2 * PI * i / SIDES),
                                            -thickness / 2 * sinf(2 * PI * i / SIDES)};
    shape_lathe(outline, SIDES + 1, segments);
}

static vec on_arch(float radius, int segment, int segments)
{
    return (vec){0, radius * sinf(PI * segment / segments), radius * cosf(PI * segment / segments)};
}

/* `side` is 1 for the face toward +x, and -1 for the other. */
static void arch_face(float length, float height, float x, float radius, int segments, float side)
{
    glNormal3f(side, 0, 0);
    glBegin(GL_QUAD_STRIP);
    for (int segment = -1; segment <= segments + 1; segment++) {
        vec low = segment < 0          ? (vec){0, 0, length / 2}
                  : segment > segments ? (vec){0, 0, -length / 2}
                                       : on_arch(radius, segment, segments);
        float z = low[2] * side;
        put_vertex((vec){x, height, z}, z, height);
        put_vertex((vec){x, low[1], z}, z, low[1]);
    }
    glEnd();
}

void shape_arch(float length, float height, float thickness, float radius, int segments)
{
    arch_face(length, height, thickness / 2, radius, segments, 1);
    arch_face(length, height, -thickness / 2, radius, segments, -1);
    glBegin(GL_QUAD_STRIP);
    for (int segment = 0; segment <= segments; segment++) {
        vec at = on_arch(radius, segment, segments), normal = -at / radius;
        float along = PI * radius * segment / segments;
        glNormal3fv(floats(&normal));
        put_vertex(at + (vec){thickness / 2}, 0, along);
        put_vertex(at - (vec){thickness / 2}, thickness, along);
    }
    glEnd();
}
