/* Panels, labels, cameras and backdrops. */
#include "tools/demo/kit/stage.h"

#include <stdarg.h>
#include <stdio.h>

#include "tools/demo/frame/text.h"

static struct area stage, present;

void stage_begin(struct area area)
{
    stage = area;
    panel(0, 1, 1, NULL);
}

void stage_clear(void)
{
    glClearColor(0.04f, 0.045f, 0.06f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

float panel(int index, int columns, int rows, const char *title)
{
    return panel_block(index, index, columns, rows, title);
}

float panel_block(int first, int last, int columns, int rows, const char *title)
{
    int gap = stage.width / 240, width = stage.width + gap, height = stage.height + gap;
    int left = width * (first % columns) / columns;
    int right = width * (last % columns + 1) / columns - gap;
    int bottom = height * (rows - 1 - last / columns) / rows;
    int top = height * (rows - first / columns) / rows - gap;
    present = (struct area){stage.x + left, stage.y + bottom, right - left, top - bottom};
    glViewport(present.x, present.y, present.width, present.height);
    glScissor(present.x, present.y, present.width, present.height);
    glEnable(GL_SCISSOR_TEST);
    if (title)
        text_add(TEXT_LABEL, title, present, 0.5f, 1);
    return (float)present.width / (float)present.height;
}

struct area panel_area(void)
{
    return present;
}

void label(float x, float y, const char *format, ...)
{
    char words[TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    text_add(TEXT_LABEL, words, present, x, y);
}

static void reset_matrices(void)
{
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
}

void camera(float degrees, float aspect, vec eye, vec target)
{
    reset_matrices();
    gluPerspective(degrees, aspect, 0.1, 200);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(eye[0], eye[1], eye[2], target[0], target[1], target[2], 0, 1, 0);
}

float fitted(float degrees, float least, float aspect)
{
    return atanf(tanf(degrees * PI / 360) * fmaxf(least / aspect, 1)) * 360 / PI;
}

void camera_flat(float width, float height)
{
    reset_matrices();
    gluOrtho2D(0, width, 0, height);
    glMatrixMode(GL_MODELVIEW);
}

vec orbit(float distance, float turn, float rise)
{
    return (vec){sinf(turn) * cosf(rise), sinf(rise), cosf(turn) * cosf(rise)} * distance;
}

void backdrop(vec bottom, vec top)
{
    static const GLenum unwanted[] = {GL_DEPTH_TEST, GL_LIGHTING, GL_FOG,        GL_CULL_FACE,
                                      GL_TEXTURE_1D, GL_BLEND,    GL_ALPHA_TEST, GL_TEXTURE_2D};
    /* Mesa 22 does not always restore a colour from the attribute stack. */
    float color[4];
    glGetFloatv(GL_CURRENT_COLOR, color);
    glPushAttrib(GL_ENABLE_BIT);
    for (size_t i = 0; i < LENGTH(unwanted); i++)
        glDisable(unwanted[i]);
    camera_flat(1, 1);
    glBegin(GL_QUAD_STRIP);
    for (int y = 0; y <= 1; y++) {
        glColor3fv(floats(y ? &top : &bottom));
        glVertex2i(0, y);
        glVertex2i(1, y);
    }
    glEnd();
    glPopAttrib();
    glColor4fv(color);
}

void backdrop_studio(void)
{
    backdrop((vec){0.07f, 0.08f, 0.12f}, (vec){0.20f, 0.25f, 0.35f});
}

void studio_lights(void)
{
    glPushMatrix();
    glLoadIdentity();
    glLightfv(GL_LIGHT0, GL_POSITION, floats(&STUDIO_KEY_LIGHT));
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){0.9f, -0.1f, 0.2f, 0});
    glPopMatrix();
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const float[]){0.85f, 0.80f, 0.72f, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){0.20f, 0.25f, 0.35f, 1});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){0.28f, 0.28f, 0.30f, 1});
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

GLuint compile(void (*put)(void))
{
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    put();
    glEndList();
    return list;
}
