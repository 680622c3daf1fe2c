/* Surfaces with tangents. */
#include "tools/demo/kit/mesh.h"

#include "tools/demo/kit/shapes.h"
#include "tools/demo/scene.h"

struct mesh mesh_create(vec (*point)(float s, float t), int columns, int rows)
{
    struct mesh mesh = {columns, rows,
                        allocate(sizeof(struct vertex) * (columns + 1) * (rows + 1))};
    struct vertex *next = mesh.vertices;
    for (int row = 0; row <= rows; row++)
        for (int column = 0; column <= columns; column++) {
            float s = (float)column / columns, t = (float)row / rows,
                  off_pole = 0.001f + 0.998f * t;
            vec normal = surface_normal(point, s, t);
            vec tangent = unit(point(s + 0.001f, off_pole) - point(s - 0.001f, off_pole));
            *next++ = (struct vertex){point(s, t), tangent, cross(normal, tangent), normal, s, t};
        }
    return mesh;
}

void mesh_draw(const struct mesh *mesh, void (*prepare)(const struct vertex *vertex))
{
    int stride = mesh->columns + 1;
    for (int row = 0; row < mesh->rows; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * stride; i++) {
            const struct vertex *vertex = &mesh->vertices[(row + 1 - i % 2) * stride + i / 2];
            prepare(vertex);
            glVertex3fv(floats(&vertex->point));
        }
        glEnd();
    }
}
