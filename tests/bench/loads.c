#define GL_GLEXT_PROTOTYPES
#include "tests/bench/loads.h"

#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>

enum { SHEETS = 6, MESH_SIDE = 200, BALLS = 300, BINDS = 2000, TEXTURES = 200 };

static void make_texture(GLuint name, int side, GLint min_filter)
{
    static GLuint texels[512 * 512];
    for (GLuint i = 0; i < (GLuint)(side * side); i++)
        texels[i] = (i + name) * 2654435761U | 0x80808080;
    glBindTexture(GL_TEXTURE_2D, name);

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, side, side, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
}

static void prepare_smooth(int scale)
{
    (void)scale;
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -0.75, 0.75, 1, 20);
    glMatrixMode(GL_MODELVIEW);
}

static void prepare_trilinear(int scale)
{
    prepare_smooth(scale);
    make_texture(1, 512, GL_LINEAR_MIPMAP_LINEAR);
}

/* The other loads keep to OpenGL 1.1, so that they run on the historical boards. */
static bool second_unit;

static void prepare_two_textures(int scale)
{
    second_unit = true;
    prepare_trilinear(scale);
    glActiveTexture(GL_TEXTURE1);
    make_texture(2, 64, GL_LINEAR);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

/* Sheets that recede to the right, each covering the window. */
static void draw_sheets(int scale, int frame)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4 * SHEETS * scale; i++) {
        float right = (float)((i + 1) / 2 % 2), up = (float)(i / 2 % 2), z = 2 + 3 * right;
        float s = 3 * right + 0.01F * (float)frame, t = (up - 0.5F) * z * 0.5F + right;
        glColor4f(1, 0.5F + up / 2, 0.5F + right / 2, 0.7F);
        glTexCoord2f(s, t);
        if (second_unit)
            glMultiTexCoord2f(GL_TEXTURE1, s / 4, t / 4);
        glVertex3f((2 * right - 1) * z, (up - 0.5F) * 1.5F * z, -z);
    }
    glEnd();
}

static void prepare_lit(int scale)
{
    prepare_smooth(scale);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
}

static struct mesh_vertex {
    GLfloat texcoord[2], normal[3], position[3];
} mesh[MESH_SIDE + 1][MESH_SIDE + 1];
static GLushort mesh_indices[MESH_SIDE * MESH_SIDE * 6];

/* A rippled sheet of triangles of about 10 pixels. */
static void prepare_mesh(int scale)
{
    static const int CORNERS[6] = {0, 1, MESH_SIDE + 1, 1, MESH_SIDE + 2, MESH_SIDE + 1};
    prepare_lit(scale);
    make_texture(1, 512, GL_LINEAR_MIPMAP_LINEAR);
    for (int row = 0; row <= MESH_SIDE; row++) {
        for (int column = 0; column <= MESH_SIDE; column++) {
            float s = (float)column / MESH_SIDE, t = (float)row / MESH_SIDE;
            float slope = 0.4F * cosf(20 * s), z = 0.02F * sinf(20 * s) - 2;
            mesh[row][column] = (struct mesh_vertex){{3 * s, 3 * t},
                                                     {-slope, 0, sqrtf(1 - slope * slope)},
                                                     {4 * s - 2, 3 * t - 1.5F, z}};
        }
    }
    for (int i = 0; i < MESH_SIDE * MESH_SIDE * 6; i++)
        mesh_indices[i] = (GLushort)(i / 6 + i / 6 / MESH_SIDE + CORNERS[i % 6]);
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, mesh);
}

static void draw_immediate(int scale, int frame)
{
    (void)frame;
    for (int strip = 0; strip < MESH_SIDE * scale; strip++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (MESH_SIDE + 1); i++) {
            const struct mesh_vertex *vertex = &mesh[strip % MESH_SIDE + i % 2][i / 2];
            glTexCoord2fv(vertex->texcoord);
            glNormal3fv(vertex->normal);
            glVertex3fv(vertex->position);
        }
        glEnd();
    }
}

static void draw_arrays(int scale, int frame)
{
    (void)frame;
    for (int i = 0; i < scale; i++)
        glDrawElements(GL_TRIANGLES, MESH_SIDE * MESH_SIDE * 6, GL_UNSIGNED_SHORT, mesh_indices);
}

static void prepare_lists(int scale)
{
    GLUquadric *quadric = gluNewQuadric();
    prepare_lit(scale);
    glEnable(GL_CULL_FACE);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){1, 1, 1, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
    glNewList(1, GL_COMPILE);
    gluSphere(quadric, 0.2, 12, 8);
    glEndList();
    gluDeleteQuadric(quadric);
}

static void draw_lists(int scale, int frame)
{
    for (int i = 0; i < BALLS * scale; i++) {
        float turn = 2.4F * (float)i + 0.01F * (float)frame, radius = sqrtf((float)(i % BALLS)) / 6;
        glLoadIdentity();
        glTranslatef(radius * cosf(turn), radius * sinf(turn), -4);
        glCallList(1);
    }
}

static void prepare_binds(int scale)
{
    for (int name = 1; name <= TEXTURES * scale; name++)
        make_texture((GLuint)name, 16, GL_LINEAR);
    glOrtho(0, 128, 0, 96, -1, 1);
}

/* Small squares, each with another texture. */
static void draw_binds(int scale, int frame)
{
    (void)frame;
    for (int i = 0; i < BINDS; i++) {
        glBindTexture(GL_TEXTURE_2D, (GLuint)(1 + i % (TEXTURES * scale)));
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            glTexCoord2i(corner % 2, corner / 2);
            glVertex2i(2 * (i % 64 + corner % 2), 2 * (i / 64 + corner / 2));
        }
        glEnd();
    }
}

const struct load LOADS[] = {
    {"smooth", prepare_smooth, draw_sheets},
    {"trilinear", prepare_trilinear, draw_sheets},
    {"two-textures", prepare_two_textures, draw_sheets},
    {"immediate", prepare_mesh, draw_immediate},
    {"arrays", prepare_mesh, draw_arrays},
    {"lists", prepare_lists, draw_lists},
    {"binds", prepare_binds, draw_binds},
    {0},
};
