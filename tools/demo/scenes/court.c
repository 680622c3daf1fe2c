/* An endless arcade on polished marble, in the evening sun. It needs only OpenGL 1.1.
 *
 * The floor runs to the horizon, and so through every mip level. Its shine is the scene drawn
 * upside down beneath it, its shadows are a light map, and the gold is a sphere map. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/sky.h"

/* In metres. The arcades run along z, at x = -ROW and ROW, and everything repeats each PERIOD. */
static const float ROW = 5.5f, BAY = 4, PERIOD = 16, LIGHT_MAP_WIDTH = 48;
static const float COLUMN_HEIGHT = 4.6f, COLUMN_RADIUS = 0.36f;
static const float ARCH_RADIUS = 1.55f, WALL_HEIGHT = 2.1f, WALL_THICKNESS = 0.8f;
static const float ORB_HEIGHT = 1.75f, ORB_RADIUS = 0.62f, PEDESTAL_HEIGHT = 0.75f;

static GLuint marble, light_map, masonry, fluting, gold;
static GLuint near_bay, far_bay, pedestal, orb, ring, floor_disc;

/* ---- Textures ---- */

static vec marble_color(float s, float t)
{
    /* Squares set cornerwise. Each is cut from another part of the block. */
    float u = 2 * (s + t), v = 2 * (s - t) + 2;
    int row = (int)u, column = (int)v;
    float cut = hash((row + column) % 4, (row - column + 4) % 4);
    float swirl = noise(s + cut, t + 3 * cut, 4, 6);
    float vein = ease(0.09f, 0, fabsf(offset_in(1, 5 * swirl + 3 * s + t)));
    vec light = mix((vec){1.00f, 0.92f, 0.74f, 0.92f}, (vec){0.96f, 0.80f, 0.60f, 0.92f},
                    ease(0.4f, 0.8f, swirl));
    vec dark = mix((vec){0.02f, 0.09f, 0.11f, 0.76f}, (vec){0.08f, 0.27f, 0.27f, 0.76f}, swirl);
    vec color = (row + column) % 2
                    ? mix(dark, (vec){0.50f, 0.66f, 0.60f, 0.76f}, 0.4f * vein * vein)
                    : mix(light, (vec){0.55f, 0.44f, 0.40f, 0.92f}, 0.5f * vein);

    /* A red inlay where four meet, and brass in the joints. */
    float from_u = fabsf(offset_in(1, u)), from_v = fabsf(offset_in(1, v));
    float inlay = from_u + from_v - 0.17f;
    color = mix(color, (vec){0.45f + 0.4f * swirl, 0.16f, 0.10f, 0.92f}, ease(0.004f, 0, inlay));
    float joint = inlay < 0 ? -inlay : fminf(inlay, fminf(from_u, from_v));
    return mix(color, (vec){0.80f, 0.58f, 0.24f, 1}, ease(0.012f, 0.006f, joint));
}

static vec masonry_color(float s, float t)
{
    float y = 8 * t, x = 4 * s + 0.5f * (float)((int)y % 2);
    float joint = fminf(2 * fabsf(offset_in(1, x)), fabsf(offset_in(1, y)));
    float shade = 0.72f + 0.14f * hash((int)x % 4, (int)y) + 0.26f * noise(s, t, 16, 5);
    return (vec){1.00f, 0.90f, 0.76f} * shade * (0.62f + 0.38f * ease(0.005f, 0.05f, joint));
}

static vec fluting_color(float s, float t)
{
    float groove = 0.5f + 0.5f * sinf(2 * PI * 20 * s);
    return (vec){1.00f, 0.94f, 0.84f} *
           (0.84f + 0.22f * noise(s, t, 8, 4) - 0.24f * groove * groove);
}

/* Whether a ray meets one of the arcades. */
static bool meets_arcade(vec from, vec direction)
{
    for (int side = -1; side <= 1; side += 2)
        for (int layer = -1; layer <= 1; layer++) {
            float distance = (side * ROW + layer * WALL_THICKNESS / 2 - from[0]) / direction[0];
            vec at = from + direction * distance;
            float y = at[1] - COLUMN_HEIGHT, z = offset_in(BAY, at[2]);
            if (distance < 0 || at[1] < 0 || y > WALL_HEIGHT + 0.4f)
                continue;
            float slant = fabsf(direction[0]) / hypotf(direction[0], direction[2]);
            if (y > 0 ? hypotf(y, z) > ARCH_RADIUS
                      : layer == 0 && (BAY / 2 - fabsf(z)) * slant < COLUMN_RADIUS)
                return true;
        }
    return false;
}

/* Whether a ray from the floor meets an orb, or its pedestal, which is taken for smaller balls. */
static bool meets_ornament(vec from, vec direction)
{
    const float balls[][2] = {
        {ORB_HEIGHT, ORB_RADIUS}, {0.15f, 0.55f}, {0.4f, 0.35f}, {0.65f, 0.4f}};
    for (size_t i = 0; i < LENGTH(balls); i++) {
        float rise = balls[i][0];
        vec level = from + direction * (rise / direction[1]);
        vec miss = {level[0], 0, offset_in(PERIOD, level[2])};
        float along = dot(miss, direction);
        if (dot(miss, miss) - along * along < balls[i][1] * balls[i][1])
            return true;
    }
    return false;
}

/* Shade to blend over the floor. Rays to several points of the sun make its edges soft. */
static vec light_map_color(float s, float t)
{
    enum { RAYS = 8 };
    vec at = {(s - 0.35f) * LIGHT_MAP_WIDTH, 0, t * PERIOD};
    float shade = 0;
    for (int ray = 0; ray < RAYS; ray++) {
        vec spread = {cosf(2.4f * ray), sinf(2.4f * ray)};
        vec to_sun = unit(sky_sun() + spread * (0.004f * sqrtf(ray + 0.5f)));
        vec from = at + (vec){spread[1], 0, spread[0]} * 0.03f;
        shade += meets_arcade(from, to_sun) || meets_ornament(from, to_sun) ? 0.56f / RAYS : 0;
    }
    float to_column = hypotf(fabsf(at[0]) - ROW, offset_in(BAY, at[2] + BAY / 2));
    float to_pedestal = hypotf(at[0], offset_in(PERIOD, at[2]));
    float nook = 0.5f * ease(1.3f, 0.4f, fminf(to_column, to_pedestal));
    return (vec){0.05f, 0.07f, 0.20f, 1 - (1 - shade) * (1 - nook)};
}

/* What a golden ball would mirror, seen from along the arcade. */
static vec gold_color(float s, float t)
{
    vec normal = {2 * s - 1, 2 * t - 1};
    normal[2] = sqrtf(fmaxf(1 - dot(normal, normal), 0));
    vec ray = normal * (2 * normal[2]) - (vec){0, 0, 1}, from = {0, ORB_HEIGHT, 0};
    vec seen = mix(sky_color(ray), (vec){1, 1, 1}, 0.35f);
    if (meets_arcade(from, ray)) {
        seen = ray[0] > 0 ? (vec){1.0f, 0.85f, 0.6f} : (vec){0.30f, 0.24f, 0.24f};
    } else if (ray[1] < 0) {
        vec at = (from - ray * (ORB_HEIGHT / ray[1])) / BAY;
        vec floor = marble_color(at[0] - floorf(at[0]), at[2] - floorf(at[2])) * 0.7f + 0.08f;
        seen = mix(floor, seen, ease(-0.3f, 0, ray[1]));
    }
    float glint = powf(fmaxf(dot(ray, sky_sun()), 0), 30);
    return seen * (vec){1.25f, 0.88f, 0.34f} + 1.5f * glint;
}

/* ---- Shapes ---- */

static void put_bay(int segments)
{
    const float r = COLUMN_RADIUS, top = COLUMN_HEIGHT, w = WALL_THICKNESS / 2;
    const struct outline_point base[] = {{0.47f, 0.22f}, {0.52f, 0.30f}, {0.47f, 0.38f},
                                         {0.41f, 0.40f}, {0.44f, 0.47f}, {0.41f, 0.53f},
                                         {r, 0.56f}};
    const struct outline_point shaft[] = {{r, 0.56f}, {r - 0.01f, 2}, {r - 0.06f, top - 0.6f}};
    const struct outline_point capital[] = {{r - 0.06f, top - 0.6f},
                                            {r, top - 0.56f},
                                            {r - 0.05f, top - 0.5f},
                                            {r, top - 0.34f},
                                            {0.5f, top - 0.18f}};
    glPushMatrix();
    glTranslatef(0, 0, BAY / 2);
    glBindTexture(GL_TEXTURE_2D, fluting);
    shape_lathe(shaft, LENGTH(shaft), segments);
    shape_lathe(base, LENGTH(base), segments);
    shape_lathe(capital, LENGTH(capital), segments);
    glMatrixMode(GL_TEXTURE);
    glScalef(1 / BAY, 1 / BAY, 1);
    glMatrixMode(GL_MODELVIEW);
    glBindTexture(GL_TEXTURE_2D, masonry);
    shape_box((vec){-0.54f, 0.01f, -0.54f}, (vec){0.54f, 0.22f, 0.54f});
    shape_box((vec){-0.52f, top - 0.18f, -0.52f}, (vec){0.52f, top, 0.52f});
    glTranslatef(0, top, -BAY / 2);
    shape_arch(BAY, WALL_HEIGHT, WALL_THICKNESS, ARCH_RADIUS, segments);
    for (int step = 0; step < 2; step++) {
        float reach = w + 0.14f + 0.16f * step, y = WALL_HEIGHT + 0.2f * step;
        shape_box((vec){-reach, y, -BAY / 2}, (vec){reach, y + 0.2f, BAY / 2});
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glPopMatrix();
}

static void put_pedestal(void)
{
    const float top = PEDESTAL_HEIGHT;
    const struct outline_point outline[] = {
        {0.62f, 0},           {0.62f, 0.1f},  {0.62f, 0.1f},  {0.45f, 0.16f},
        {0.32f, 0.3f},        {0.28f, 0.45f}, {0.33f, 0.58f}, {0.48f, top - 0.06f},
        {0.48f, top - 0.06f}, {0.48f, top},   {0.48f, top},   {0, top}};
    glBindTexture(GL_TEXTURE_2D, fluting);
    shape_lathe(outline, LENGTH(outline), 40);
}

static void put_orb(void)
{
    struct outline_point outline[25];
    for (int i = 0; i < 25; i++)
        outline[i] =
            (struct outline_point){ORB_RADIUS * sinf(PI * i / 24), -ORB_RADIUS * cosf(PI * i / 24)};
    shape_lathe(outline, LENGTH(outline), 48);
}

/* It is centred under the eye. Alpha falls with distance, as a glancing view reflects more. */
static void put_floor_disc(void)
{
    enum { RINGS = 12, SECTORS = 24 };
    for (int step = 0; step < RINGS; step++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (SECTORS + 1); i++) {
            int sector = i / 2;
            float radius = powf(1.65f, step + i % 2) - 1, angle = 2 * PI * sector / SECTORS;
            glColor4f(1, 1, 1, 0.90f - 0.5f * radius / (radius + 16));
            glVertex3f(radius * sinf(angle), 0, radius * cosf(angle));
        }
        glEnd();
    }
}

static void put_near_bay(void)
{
    put_bay(24);
}

static void put_far_bay(void)
{
    put_bay(8);
}

static void put_ring(void)
{
    shape_ring(1, 0.05f, 64);
}

static void start(void)
{
    sky_start();
    marble = paint_texture(1024, 1024, GL_RGBA, 8, marble_color);
    masonry = paint_texture(512, 512, GL_RGB, 4, masonry_color);
    fluting = paint_texture(256, 64, GL_RGB, 1, fluting_color);
    gold = paint_texture(256, 256, GL_RGB, 1, gold_color);
    light_map = paint_texture(512, 256, GL_RGBA, 2, light_map_color);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);

    near_bay = compile(put_near_bay);
    far_bay = compile(put_far_bay);
    pedestal = compile(put_pedestal);
    orb = compile(put_orb);
    ring = compile(put_ring);
    floor_disc = compile(put_floor_disc);

    const GLenum features[] = {GL_DEPTH_TEST, GL_CULL_FACE, GL_TEXTURE_2D, GL_FOG,
                               GL_NORMALIZE,  GL_LIGHT0,    GL_LIGHT1,     GL_LIGHT2};
    for (size_t i = 0; i < LENGTH(features); i++)
        glEnable(features[i]);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (const float[]){1, 1, 1, 1});
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

/* ---- A frame ---- */

static void call_at(GLuint list, float x, float z)
{
    glPushMatrix();
    glTranslatef(x, 0, z);
    glCallList(list);
    glPopMatrix();
}

static void generate_coordinates(GLint mode)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, mode);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, mode);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
}

static void draw_ornament(float z, float seconds)
{
    glPushMatrix();
    glTranslatef(0, ORB_HEIGHT, z);
    glCallList(orb);
    for (int i = 0; i < 3; i++) {
        glRotatef(55 + seconds * 18, i != 1, 0.4f, i == 1);
        glScalef(i ? 0.9f : 0.96f, i ? 0.9f : 0.96f, i ? 0.9f : 0.96f);
        glCallList(ring);
    }
    glPopMatrix();
}

/* All that stands on the floor, from near to far. */
static void draw_world(vec eye, float seconds)
{
    enum { NEAR_BAYS = 8, BAYS = 44, ORNAMENTS = 6 };
    sky_draw(eye, seconds);
    sky_place_lights();
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_LIGHTING);
    float first_bay = BAY * ceilf(eye[2] / BAY), first_ornament = PERIOD * ceilf(eye[2] / PERIOD);
    for (int bay = 0; bay < BAYS; bay++)
        for (int side = -1; side <= 1; side += 2)
            call_at(bay < NEAR_BAYS ? near_bay : far_bay, side * ROW, first_bay - bay * BAY);
    for (int i = 0; i <= ORNAMENTS; i++)
        call_at(pedestal, 0, first_ornament - i * PERIOD);

    glDisable(GL_LIGHTING);
    glColor3f(1, 1, 1);
    glBindTexture(GL_TEXTURE_2D, gold);
    generate_coordinates(GL_SPHERE_MAP);
    for (int i = 0; i <= ORNAMENTS; i++)
        draw_ornament(first_ornament - i * PERIOD, seconds);
    glPopAttrib();
}

/* One layer of the floor. Its texture covers `width` by `length`, and x = 0 has s = `middle`. */
static void draw_floor(vec eye, GLuint texture, float width, float length, float middle)
{
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_BLEND);
    glDisable(GL_DEPTH_TEST);
    glBindTexture(GL_TEXTURE_2D, texture);
    generate_coordinates(GL_EYE_LINEAR);
    glTexGenfv(GL_S, GL_EYE_PLANE, (const float[]){1 / width, 0, 0, middle});
    glTexGenfv(GL_T, GL_EYE_PLANE, (const float[]){0, 0, 1 / length, 0});
    call_at(floor_disc, eye[0], eye[2]);
    glPopAttrib();
}

static void draw(float seconds, float aspect)
{
    /* The eye weaves between the ornaments. */
    float z = offset_in(2 * PERIOD, 5.2f - 1.1f * seconds), sway = cosf(PI * z / PERIOD);
    vec eye = {3.6f * sway, 1.55f, z};
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(58, aspect, 0.3, 2 * SKY_RADIUS);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(eye[0], eye[1], z, eye[0] - 0.8f - 1.6f * sway, eye[1] + 0.35f, z - 10, 0, 1, 0);

    vec haze = sky_color((vec){0, 0, 1});
    glClearColor(haze[0], haze[1], haze[2], 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    glPushMatrix();
    glScalef(1, -1, 1);
    glFrontFace(GL_CW);
    draw_world(eye * (vec){1, -1, 1}, seconds);
    glFrontFace(GL_CCW);
    glPopMatrix();

    draw_floor(eye, marble, BAY, BAY, 0);
    draw_floor(eye, light_map, LIGHT_MAP_WIDTH, PERIOD, 0.35f);
    draw_world(eye, seconds);
    sky_draw_glare(eye);
}

static const struct scene scene = {
    .name = "court",
    .title = "A marble court",
    .caption = {"The floor runs to the horizon, and so through every mip level.",
                "Its shine is the scene drawn upside down, its shadows are a light map, and the "
                "gold is a sphere map."},
    .group = GROUP_OPENING,
    .clears = true,
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
