/* A few things in a dark room. */
#include "tools/demo/sets/still_life.h"

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/vase.h"

static GLuint boards, plaster, room, knot, ring;

static vec board_color(float s, float t)
{
    float across = 8 * s, cut = hash((int)across, 3), along = t + cut;
    float grain = noise(8 * s, along, 3, 4);
    float joint = fminf(fabsf(offset_in(1, across)), 8 * fabsf(offset_in(1, along)));
    return (vec){0.95f, 0.78f, 0.58f} * (0.66f + 0.16f * cut + 0.3f * grain) *
           (0.55f + 0.45f * ease(0, 0.05f, joint));
}

static vec plaster_color(float s, float t)
{
    return (vec){1, 1, 1} * (0.92f + 0.08f * noise(s, t, 8, 4));
}

static vec floor_point(float s, float t)
{
    return (vec){24 * s - 12, 0, 7 - 9.5f * t};
}

static vec wall_point(float s, float t)
{
    return (vec){24 * s - 12, 8 * t, -2.5f};
}

static void put_tiled(vec (*point)(float s, float t), GLuint texture)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    shape_surface(point, 48, 18);
}

static void put_shape(vec (*point)(float s, float t), vec place, float size, vec color)
{
    glColor3fv(floats(&color));
    glPushMatrix();
    glTranslatef(place[0], place[1], place[2]);
    glScalef(size, size, size);
    shape_surface(point, 40, 32);
    glPopMatrix();
}

static void put_room(void)
{
    glColor3f(1, 1, 1);
    put_tiled(floor_point, boards);
    glColor3f(0.86f, 0.84f, 0.82f);
    put_tiled(wall_point, plaster);
    shape_box((vec){-12, 0, -2.5f}, (vec){12, 0.22f, -2.44f});
    shape_box((vec){-0.55f, 0, -0.55f}, (vec){0.55f, 0.16f, 0.55f});
    shape_box((vec){-0.36f, 0.16f, -0.36f}, (vec){0.36f, 0.8f, 0.36f});
    shape_box((vec){-0.5f, 0.8f, -0.5f}, (vec){0.5f, 0.92f, 0.5f});
    put_shape(vase_point, (vec){2.1f, 0.85f, 0.2f}, 0.85f, (vec){0.62f, 0.85f, 0.90f});
    put_shape(sphere_point, (vec){-1.2f, 0.42f, 0.9f}, 0.42f, (vec){1.00f, 0.62f, 0.50f});
    put_shape(torus_point, (vec){1.1f, 0.16f, 1.5f}, 0.5f, (vec){0.95f, 0.92f, 0.85f});
}

static void put_knot(void)
{
    shape_surface(knot_point, 120, 16);
}

static void put_ring(void)
{
    shape_ring(1, 0.07f, 64);
}

void still_life_start(void)
{
    boards = paint_texture(512, 256, GL_RGB, 4, board_color);
    plaster = paint_texture(128, 128, GL_RGB, 1, plaster_color);
    room = compile(put_room);
    knot = compile(put_knot);
    ring = compile(put_ring);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

static void repeat_textures(float s, float t)
{
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glScalef(s, t, 1);
    glMatrixMode(GL_MODELVIEW);
}

/* One texture matrix serves it all: Mesa 22 loses unit 1's when unit 0's goes back to identity. */
void still_life_draw(float seconds)
{
    repeat_textures(8, 3);
    glCallList(room);
    glPushMatrix();
    glTranslatef(0, 2, 0);
    glColor3f(1, 0.85f, 0.5f);
    for (int i = 0; i < 2; i++) {
        glRotatef(15 * seconds - 35 + 60 * i, i, 1 - i, 0);
        glPushMatrix();
        glRotatef(90, 1, 0, 0);
        glScalef(1.04f - 0.1f * i, 1, 1.04f - 0.1f * i);
        glCallList(ring);
        glPopMatrix();
    }
    glPopMatrix();
    glPushMatrix();
    glTranslatef(0, 2, 0);
    glRotatef(25 * sinf(0.7f * seconds) - 35, 0, 1, 0);
    glRotatef(-20 * seconds, 0, 0, 1);
    glScalef(0.72f, 0.72f, 0.72f);
    glColor3f(1, 1, 1);
    glCallList(knot);
    glPopMatrix();
    repeat_textures(1, 1);
}

static void draw_lit(GLenum light, vec place, vec color, vec ambient, float seconds)
{
    glPushAttrib(GL_ENABLE_BIT);
    const GLenum features[] = {GL_DEPTH_TEST, GL_TEXTURE_2D, GL_LIGHTING, light};
    for (size_t i = 0; i < LENGTH(features); i++)
        glEnable(features[i]);
    glLightfv(light, GL_POSITION, floats(&place));
    glLightfv(light, GL_DIFFUSE, floats(&color));
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, floats(&ambient));
    still_life_draw(seconds);
    glPopAttrib();
    glDisable(light); /* Mesa 22 does not restore it */
}

void still_life_draw_dark(float seconds, float aspect)
{
    camera(36, aspect, (vec){0.6f, 3, 7.6f}, (vec){0.1f, 1.55f, 0});
    draw_lit(GL_LIGHT1, (vec){3.5f, 5, 1, 1}, (vec){0.22f, 0.25f, 0.34f},
             (vec){0.045f, 0.05f, 0.085f}, seconds);
}

void still_life_add_light(struct lamp lamp, float seconds)
{
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDepthFunc(GL_LEQUAL);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_BLEND);
    draw_lit(GL_LIGHT0, with_alpha(lamp.place, 1), (vec){1.3f, 1.14f, 0.88f}, (vec){0}, seconds);
    glPopAttrib();
}

void still_life_draw_lamp(struct lamp lamp)
{
    const float spread = tanf(lamp.degrees * PI / 360), reach = 4.5f;
    const struct outline_point can[] = {{0, -0.25f}, {0.12f, -0.2f}, {0.17f, 0}, {0.2f, 0.35f}};
    vec aim = unit(lamp.target - lamp.place), axis = cross((vec){0, 1, 0}, aim);
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glPushMatrix();
    glTranslatef(lamp.place[0], lamp.place[1], lamp.place[2]);
    glColor3f(0.02f, 0.02f, 0.03f);
    shape_box((vec){-0.02f, 0, -0.02f}, (vec){0.02f, 6, 0.02f});
    glRotatef(acosf(aim[1]) * 180 / PI, axis[0], axis[1], axis[2]);
    shape_lathe(can, LENGTH(can), 20);

    /* Faint cones, one inside another. */
    glDepthMask(GL_FALSE);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_BLEND);
    glEnable(GL_CULL_FACE);
    for (int cone = 0; cone < 6; cone++) {
        glBegin(GL_TRIANGLE_FAN);
        glColor3f(0.07f, 0.06f, 0.045f);
        glVertex3f(0, 0, 0);
        glColor3f(0, 0, 0);
        for (int i = 0; i <= 24; i++) {
            vec rim = orbit(reach * spread * (1 - 0.09f * cone), -2 * PI * i / 24, 0);
            glVertex3f(rim[0], reach, rim[2]);
        }
        glEnd();
    }
    glPopMatrix();
    glPopAttrib();
}

void lamp_view(struct lamp lamp)
{
    vec from = lamp.place, to = lamp.target;
    gluPerspective(lamp.degrees, 1, 4, 16);
    gluLookAt(from[0], from[1], from[2], to[0], to[1], to[2], 0, 1, 0);
}
