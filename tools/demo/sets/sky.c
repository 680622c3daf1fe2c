/* An evening sky for outdoor scenes. */
#include "tools/demo/sets/sky.h"

#include <GL/gl.h>

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

enum { SECTORS = 72, RINGS = 20, HILL_SECTORS = 360 };

static const vec HAZE = {1.00f, 0.80f, 0.60f, 1};

static GLuint dome, cloud_layer, hills, glare, sun_disc, cloud_texture;

vec sky_sun(void)
{
    return unit((vec){-0.60f, 0.30f, -0.76f});
}

vec sky_color(vec direction)
{
    const vec rose = {0.86f, 0.68f, 0.64f, 1}, blue = {0.33f, 0.50f, 0.76f, 1};
    const vec zenith = {0.10f, 0.23f, 0.54f, 1}, glow = {1.00f, 0.80f, 0.50f, 1};
    float height = direction[1];
    vec color = mix(HAZE, rose, ease(0, 0.13f, height));
    color = mix(color, blue, ease(0.03f, 0.38f, height));
    color = mix(color, zenith, ease(0.25f, 0.85f, height));
    float nearness = fmaxf(dot(direction, sky_sun()), 0);
    return mix(color, glow, 0.8f * powf(nearness, 22) * ease(0, 0.1f, height));
}

static vec direction_at(float turn, float elevation)
{
    float level = cosf(elevation);
    return (vec){level * sinf(2 * PI * turn), sinf(elevation), level * cosf(2 * PI * turn)};
}

static void put_vertex(vec color, vec position)
{
    glColor4fv(floats(&color));
    glVertex3fv(floats(&position));
}

/* The rings crowd toward the horizon, where colours change fastest. */
static void for_each_direction(void (*put)(vec direction))
{
    for (int ring = 0; ring < RINGS; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (SECTORS + 1); i++) {
            int sector = i / 2;
            float part = (float)(ring + i % 2) / RINGS;
            put(direction_at((float)sector / SECTORS, part * part * PI / 2));
        }
        glEnd();
    }
}

static void put_dome_vertex(vec direction)
{
    put_vertex(sky_color(direction), direction * (float)SKY_RADIUS);
}

/* The clouds lie on a shallow cap, which meets the horizon. */
static void put_cloud_vertex(vec direction)
{
    vec position = direction / (direction[1] + 0.07f);
    float nearness = fmaxf(dot(direction, sky_sun()), 0);
    vec color = mix((vec){1.00f, 0.84f, 0.78f}, (vec){1.00f, 0.96f, 0.84f}, powf(nearness, 4));
    glTexCoord2f(position[0] * 0.13f, position[2] * 0.2f);
    put_vertex(with_alpha(color, ease(0.02f, 0.2f, direction[1])), position * (SKY_RADIUS / 16.0f));
}

static vec cloud_color(float s, float t)
{
    float density = noise(s, t, 5, 7);
    float toward_sun = noise(s - 0.008f, t - 0.012f, 5, 5);
    vec color = mix((vec){1, 1, 1}, (vec){0.60f, 0.58f, 0.72f}, ease(0.5f, 0.74f, toward_sun));
    return with_alpha(color, 0.95f * ease(0.48f, 0.68f, density));
}

static void put_hills(float place, float height, vec color)
{
    glBegin(GL_QUAD_STRIP);
    for (int sector = 0; sector <= HILL_SECTORS; sector++) {
        float turn = (float)sector / HILL_SECTORS;
        float rise = fmaxf(noise(turn, place, 14, 5) - 0.2f, 0.02f);
        put_vertex(HAZE, direction_at(turn, 0) * (float)SKY_RADIUS);
        put_vertex(mix(HAZE, color, rise * 1.8f),
                   direction_at(turn, height * rise) * (float)SKY_RADIUS);
    }
    glEnd();
}

/* A disc about the sun's direction that fades to its rim, with rays. */
static void put_glow(float size, vec color)
{
    vec sun = sky_sun(), across = unit((vec){-sun[2], 0, sun[0]});
    vec up = unit((vec){0, 1, 0} - sun * sun[1]);
    for (int ring = 0; ring < RINGS; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (SECTORS + 1); i++) {
            int sector = i / 2;
            float part = (float)(ring + i % 2) / RINGS, radius = size * part * part;
            float rays = 0.92f + 0.16f * hash(sector % SECTORS, 0);
            vec around = direction_at((float)sector / SECTORS, 0);
            put_vertex(color * (rays * (1 - part)),
                       (sun + (across * around[0] + up * around[2]) * radius) * 100);
        }
        glEnd();
    }
}

static void set_up_air(void)
{
    glFogi(GL_FOG_MODE, GL_EXP2);
    glFogf(GL_FOG_DENSITY, 0.0135f);
    glFogfv(GL_FOG_COLOR, floats(&HAZE));
    /* The sun, the blue of the sky opposite it, and what the ground throws back. */
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){0.24f, 0.21f, 0.25f, 1});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const float[]){1.30f, 0.98f, 0.62f, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){0.20f, 0.24f, 0.36f, 1});
    glLightfv(GL_LIGHT2, GL_DIFFUSE, (const float[]){0.36f, 0.22f, 0.12f, 1});
}

void sky_place_lights(void)
{
    const vec directions[] = {sky_sun(), {0.7f, 0.6f, 0.4f}, {-0.4f, -0.8f, 0.45f}};
    for (int i = 0; i < 3; i++)
        glLightfv(GL_LIGHT0 + i, GL_POSITION, floats(&directions[i]));
}

void sky_start(void)
{
    set_up_air();
    cloud_texture = paint_texture(512, 512, GL_RGBA, 1, cloud_color);
    dome = glGenLists(5);
    cloud_layer = dome + 1;
    hills = dome + 2;
    glare = dome + 3;
    sun_disc = dome + 4;

    glNewList(dome, GL_COMPILE);
    for_each_direction(put_dome_vertex);
    glEndList();
    glNewList(cloud_layer, GL_COMPILE);
    for_each_direction(put_cloud_vertex);
    glEndList();
    glNewList(hills, GL_COMPILE);
    put_hills(0.2f, 0.20f, (vec){0.70f, 0.57f, 0.64f, 1});
    put_hills(0.7f, 0.11f, (vec){0.58f, 0.46f, 0.56f, 1});
    glEndList();
    glNewList(glare, GL_COMPILE);
    put_glow(0.6f, (vec){0.46f, 0.34f, 0.18f});
    glEndList();
    glNewList(sun_disc, GL_COMPILE);
    put_glow(0.13f, (vec){2.2f, 1.9f, 1.5f});
    glEndList();
}

static void begin_backdrop(vec eye)
{
    static const GLenum unwanted[] = {GL_DEPTH_TEST, GL_LIGHTING,   GL_FOG,
                                      GL_CULL_FACE,  GL_TEXTURE_2D, GL_BLEND};
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT | GL_TEXTURE_BIT);
    for (unsigned i = 0; i < sizeof unwanted / sizeof *unwanted; i++)
        glDisable(unwanted[i]);
    glPushMatrix();
    glTranslatef(eye[0], eye[1], eye[2]);
}

static void end_backdrop(void)
{
    glPopMatrix();
    glPopAttrib();
}

static void draw_clouds(float seconds)
{
    glMatrixMode(GL_TEXTURE);
    glPushMatrix();
    glTranslatef(offset_in(1, seconds * 0.003f), 0, 0);
    glBindTexture(GL_TEXTURE_2D, cloud_texture);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glCallList(cloud_layer);
    glDisable(GL_BLEND);
    glDisable(GL_TEXTURE_2D);
    glPopMatrix();
    glMatrixMode(GL_MODELVIEW);
}

static void add_light(GLuint list)
{
    glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ONE);
    glEnable(GL_BLEND);
    glCallList(list);
}

void sky_draw(vec eye, float seconds)
{
    begin_backdrop(eye);
    glCallList(dome);
    draw_clouds(seconds);
    glCallList(hills);
    add_light(sun_disc);
    end_backdrop();
}

void sky_draw_glare(vec eye)
{
    begin_backdrop(eye);
    add_light(glare);
    end_backdrop();
}

void sky_camera(float degrees, float aspect, vec eye, vec target)
{
    camera(degrees, aspect, eye, target);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(degrees, aspect, 0.5, 4 * SKY_RADIUS);
    glMatrixMode(GL_MODELVIEW);
}
