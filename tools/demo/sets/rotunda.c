/* A ring of columns on a lake. */
#include "tools/demo/sets/rotunda.h"

#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/sky.h"

enum { COLUMNS = 12 };

static const float FLOOR = -2, TOP = 3.4f, RADIUS = 7, FLOOR_RADIUS = 7.9f;

static GLuint tiles, shade, stone, building, lake;

static vec column_place(int i)
{
    return orbit(RADIUS, 2 * PI * (i + 0.5f) / COLUMNS, 0);
}

static vec tile_color(float s, float t)
{
    float swirl = noise(s, t, 4, 5), vein = ease(0.12f, 0, fabsf(offset_in(1, 4 * swirl + s)));
    float edge = fabsf(s - 0.5f) + fabsf(t - 0.5f) - 0.5f;
    vec light = (vec){1.00f, 0.90f, 0.74f} * (1.05f - 0.15f * swirl - 0.1f * vein);
    vec dark = (vec){0.10f, 0.30f, 0.34f} * (0.6f + swirl + 0.3f * vein);
    vec color = mix(dark, light, ease(-0.01f, 0.01f, edge));
    return mix(color, (vec){0.78f, 0.52f, 0.22f}, ease(0.03f, 0.02f, fabsf(edge)));
}

static vec stone_color(float s, float t)
{
    float groove = 0.5f + 0.5f * sinf(2 * PI * 16 * s);
    return (vec){1.00f, 0.93f, 0.82f} * (0.86f + 0.2f * noise(s, t, 8, 3) - 0.2f * groove * groove);
}

/* How much of the sun an upright cylinder hides from a point of the floor. */
static float hidden_by(vec axis, float radius, float height, vec at)
{
    vec sun = sky_sun(), level = unit((vec){sun[0], 0, sun[2]}), to = axis - at;
    float along = dot(to, level), aside = cross(to, level)[1], blur = 0.05f + 0.008f * fabsf(along);
    return ease(radius + blur, radius - blur, fabsf(aside)) * ease(-0.2f, 0, along) *
           ease(height + 0.1f, height - 0.1f, along * sun[1]);
}

static vec shade_color(float s, float t)
{
    vec at = (vec){2 * s - 1, 0, 2 * t - 1} * FLOOR_RADIUS;
    float hidden = hidden_by((vec){0}, 0.4f, 0.9f, at) + ease(1.6f, 0.2f, dot(at, at));
    for (int i = 0; i < COLUMNS; i++)
        hidden += hidden_by(column_place(i), 0.38f, TOP - FLOOR, at);
    return mix((vec){1, 0.96f, 0.9f}, (vec){0.50f, 0.50f, 0.66f}, fminf(hidden, 1));
}

/* The rings widen in proportion, so that every tile keeps its shape. */
static vec floor_point(float s, float t)
{
    return orbit(FLOOR_RADIUS * expf(-2.8f * t), 2 * PI * s, 0) + (vec){0, FLOOR, 0};
}

static void put_floor(void)
{
    glBindTexture(GL_TEXTURE_2D, tiles);
    glMatrixMode(GL_TEXTURE);
    glScalef(16, 7.5f, 1);
    shape_surface(floor_point, 48, 11);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);

    /* The shadows are multiplied in. */
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, shade);
    glBlendFunc(GL_ZERO, GL_SRC_COLOR);
    glEnable(GL_BLEND);
    glDisable(GL_DEPTH_TEST);
    glBegin(GL_POLYGON);
    for (int i = 0; i < 48; i++) {
        vec at = floor_point(i / 48.0f, 0), place = at / (2 * FLOOR_RADIUS) + 0.5f;
        glTexCoord2f(place[0], place[2]);
        glVertex3fv(floats(&at));
    }
    glEnd();
    glPopAttrib();
}

static void put_stonework(void)
{
    const float f = FLOOR, w = ROTUNDA_WATER_LEVEL, r = FLOOR_RADIUS;
    const float in = RADIUS - 0.5f, out = RADIUS + 0.5f;
    const struct outline_point column[] = {
        {0.56f, f},    {0.56f, f + 0.2f},   {0.44f, f + 0.3f},   {0.38f, f + 0.5f},
        {0.37f, 0.2f}, {0.31f, TOP - 0.5f}, {0.36f, TOP - 0.3f}, {0.52f, TOP}};
    const struct outline_point beam[] = {{in, TOP + 1},
                                         {in, TOP},
                                         {in, TOP},
                                         {out, TOP},
                                         {out, TOP},
                                         {out, TOP + 0.65f},
                                         {out, TOP + 0.65f},
                                         {out + 0.35f, TOP + 0.85f},
                                         {out + 0.35f, TOP + 0.85f},
                                         {out + 0.35f, TOP + 1}};
    const struct outline_point pedestal[] = {
        {0.7f, f},         {0.7f, f + 0.12f}, {0.42f, f + 0.25f}, {0.26f, f + 0.5f},
        {0.3f, f + 0.75f}, {0.5f, f + 0.9f},  {0.5f, f + 0.9f},   {0, f + 0.9f}};
    glBindTexture(GL_TEXTURE_2D, stone);
    shape_lathe(pedestal, LENGTH(pedestal), 32);
    shape_lathe(beam, LENGTH(beam), 48);
    for (int i = 0; i < 3; i++) {
        float top = f + (w - f) * i / 3, edge = r + 0.5f * i;
        const struct outline_point step[] = {
            {edge, top + (w - f) / 3}, {edge, top}, {edge, top}, {edge - 0.5f, top}};
        shape_lathe(step, i ? 4 : 2, 48);
    }
    for (int i = 0; i < COLUMNS; i++) {
        vec at = column_place(i);
        glPushMatrix();
        glTranslatef(at[0], 0, at[2]);
        shape_lathe(column, LENGTH(column), 12);
        glPopMatrix();
    }
}

/* So that one side can be told from another. */
static void put_banners(void)
{
    const vec colors[] = {{0.85f, 0.12f, 0.12f}, {1.0f, 0.72f, 0.12f}, {0.10f, 0.55f, 0.40f}};
    for (int i = 0; i < 3; i++) {
        glPushMatrix();
        glRotatef(120 * i + 30, 0, 1, 0);
        glBegin(GL_QUAD_STRIP);
        for (int step = -8; step <= 8; step++) {
            float x = step / 8.0f, fold = step % 2 ? 0.08f : 0;
            vec color = colors[i] * (1 - 2.5f * fold);
            glColor3fv(floats(&color));
            glVertex3f(x, TOP, RADIUS - fold);
            glVertex3f(x, 0.8f * fabsf(x), RADIUS - fold);
        }
        glEnd();
        glPopMatrix();
    }
}

static void put_building(void)
{
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT | GL_CURRENT_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnable(GL_TEXTURE_2D);
    glColor3f(1, 1, 1);
    put_floor();
    /* Mesa 22 would keep a colour of the sky's as the material. */
    glDisable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (const float[]){1, 1, 1, 1});
    glEnable(GL_LIGHTING);
    put_stonework();
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_CULL_FACE);
    put_banners();
    glPopAttrib();
}

/* Still water: the lower half of a ball about the eye, in the sky's colours. */
static void put_lake(void)
{
    enum { RINGS = 8, SECTORS = 24 };
    for (int ring = 0; ring < RINGS; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (SECTORS + 1); i++) {
            int sector = i / 2;
            float part = (float)(ring + i % 2) / RINGS;
            vec up = orbit(1, 2 * PI * sector / SECTORS, part * part * PI / 2);
            vec color = mix(sky_color(up), (vec){0.12f, 0.28f, 0.42f}, 0.8f * ease(0, 0.5f, part));
            vec at = up * (vec){1, -1, 1} * (float)SKY_RADIUS;
            glColor3fv(floats(&color));
            glVertex3fv(floats(&at));
        }
        glEnd();
    }
}

void rotunda_start(void)
{
    sky_start();
    tiles = paint_texture(128, 128, GL_RGB, 4, tile_color);
    shade = paint_texture(128, 128, GL_RGB, 1, shade_color);
    stone = paint_texture(128, 32, GL_RGB, 1, stone_color);
    building = compile(put_building);
    lake = compile(put_lake);
    for (int i = 0; i < 3; i++)
        glEnable(GL_LIGHT0 + i);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_NORMALIZE);
}

void rotunda_draw_building(void)
{
    sky_place_lights();
    glCallList(building);
}

void rotunda_draw(vec eye, float seconds)
{
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glPushMatrix();
    glTranslatef(eye[0], eye[1], eye[2]);
    glCallList(lake);
    glPopMatrix();
    glPopAttrib();
    sky_draw(eye, seconds);
    rotunda_draw_building();
}
