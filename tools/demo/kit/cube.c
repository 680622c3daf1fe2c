/* Cube maps. */
#include "tools/demo/kit/cube.h"

#include <stdlib.h>

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

enum { FACES = 6, MOST_SIZE = 256 };

/* In OpenGL's order: where each face lies, the way that its t runs, and its place in the cross. */
static const struct {
    vec centre, along_t;
    int column, row;
} faces[FACES] = {
    {{1, 0, 0}, {0, -1, 0}, 2, 1},  {{-1, 0, 0}, {0, -1, 0}, 0, 1}, {{0, 1, 0}, {0, 0, 1}, 1, 2},
    {{0, -1, 0}, {0, 0, -1}, 1, 0}, {{0, 0, 1}, {0, -1, 0}, 1, 1},  {{0, 0, -1}, {0, -1, 0}, 3, 1},
};

static vec along_s(int face)
{
    return cross(faces[face].centre, faces[face].along_t);
}

vec cube_direction(int face, float s, float t)
{
    return faces[face].centre + along_s(face) * (2 * s - 1) + faces[face].along_t * (2 * t - 1);
}

GLuint cube_create(bool mipmapped)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_CUBE_MAP, name);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    if (mipmapped && has_extension("GL_SGIS_generate_mipmap")) {
        glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
    return name;
}

GLuint cube_paint(int size, vec (*color)(vec direction))
{
    GLuint name = cube_create(false);
    vec *texels = allocate(sizeof *texels * size * size);
    for (int face = 0; face < FACES; face++) {
        for (int y = 0; y < size; y++)
            for (int x = 0; x < size; x++)
                texels[y * size + x] =
                    color(unit(cube_direction(face, (x + 0.5f) / size, (y + 0.5f) / size)));
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, size, size, 0, GL_RGBA,
                     GL_FLOAT, texels);
    }
    free(texels);
    return name;
}

void cube_render(void (*draw)(vec eye, float seconds), float seconds)
{
    panel(0, 1, 1, NULL);
    struct area area = panel_area();
    int size = MOST_SIZE;
    while (size > 1 && (size > area.width || size > area.height))
        size /= 2;
    glViewport(area.x, area.y, size, size);
    glScissor(area.x, area.y, size, size);

    for (int face = 0; face < FACES; face++) {
        vec to = faces[face].centre, up = faces[face].along_t;
        glMatrixMode(GL_PROJECTION);
        glLoadIdentity();
        gluPerspective(90, 1, 0.2, 10000);
        glMatrixMode(GL_MODELVIEW);
        glLoadIdentity();
        gluLookAt(0, 0, 0, to[0], to[1], to[2], up[0], up[1], up[2]);
        draw((vec){0, 0, 0}, seconds);
        glCopyTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, area.x, area.y, size,
                         size, 0);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
    panel(0, 1, 1, NULL);
}

static struct {
    GLint size;
    GLubyte texels[FACES][MOST_SIZE * MOST_SIZE][4];
} copy;

void cube_read(void)
{
    glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_TEXTURE_WIDTH, &copy.size);
    for (int face = 0; face < FACES; face++)
        glGetTexImage(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      copy.texels[face]);
}

vec cube_color(vec direction)
{
    int face = 0;
    for (int other = 1; other < FACES; other++)
        if (dot(direction, faces[other].centre) > dot(direction, faces[face].centre))
            face = other;
    vec on_face = direction / dot(direction, faces[face].centre);
    int x = (int)((0.5f + 0.499f * dot(on_face, along_s(face))) * copy.size);
    int y = (int)((0.5f + 0.499f * dot(on_face, faces[face].along_t)) * copy.size);
    const GLubyte *texel = copy.texels[face][y * copy.size + x];
    return (vec){texel[0], texel[1], texel[2], texel[3]} / 255;
}

void cube_show(float left, float bottom, float side)
{
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_CUBE_MAP);
    glColor3f(1, 1, 1);
    glBegin(GL_QUADS);
    for (int face = 0; face < FACES; face++)
        for (int corner = 0; corner < 4; corner++) {
            int x = corner == 1 || corner == 2, y = corner >= 2;
            vec direction = cube_direction(face, x, 1 - y);
            glTexCoord3fv(floats(&direction));
            glVertex2f(left + side * (faces[face].column + x),
                       bottom + side * (faces[face].row + y));
        }
    glEnd();
    glPopAttrib();
}

void generate_reflected_ray(void)
{
    for (int i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    float view[16], back[16] = {[15] = 1};
    glGetFloatv(GL_MODELVIEW_MATRIX, view);
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            back[4 * column + row] = view[4 * row + column];
    glMatrixMode(GL_TEXTURE);
    glMultMatrixf(back);
    glMatrixMode(GL_MODELVIEW);
}
