/* Four kinds of environment map. Each stores what is seen in every direction from one point, and is
 * looked up with the eye's reflected ray. They differ in how a direction becomes s and t. */
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/mesh.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/rotunda.h"

/* The radius in s and t of a paraboloid's half of the world. The margin is for the filter. */
static const float DISC = 0.46f;

static int coarse, mirrored = 1;
static GLuint latitudes, sphere, paraboloids[2], cube;
static struct mesh balls[2];
static vec eye;
static float last_s;

/* ---- From s and t to a direction: making the maps ---- */

static vec latitude_color(float s, float t)
{
    return cube_color(sphere_point(s, t));
}

/* A photograph of a mirror ball, from far along +z. */
static vec sphere_color(float s, float t)
{
    vec normal = {2 * s - 1, 2 * t - 1};
    normal[2] = sqrtf(fmaxf(1 - dot(normal, normal), 0));
    return cube_color(normal * (2 * normal[2]) - (vec){0, 0, 1});
}

/* Alpha marks the half of the world that is this map's own. */
static vec paraboloid_color(float s, float t, float side)
{
    float x = (s - 0.5f) / DISC, y = (t - 0.5f) / DISC, height = (1 - x * x - y * y) / 2;
    return with_alpha(cube_color((vec){x, y, side * height}), height > 0);
}

static vec front_color(float s, float t)
{
    return paraboloid_color(s, t, 1);
}

static vec back_color(float s, float t)
{
    return paraboloid_color(s, t, -1);
}

static GLuint paint_map(int width, vec (*color)(float s, float t), GLint wrap)
{
    GLuint name = paint_texture(width, 256, GL_RGBA, 1, color);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return name;
}

static void make_maps(void)
{
    cube = cube_create(true);
    cube_render(rotunda_draw, 0);
    cube_read();
    latitudes = paint_map(512, latitude_color, GL_REPEAT);
    sphere = paint_map(256, sphere_color, GL_CLAMP_TO_EDGE);
    paraboloids[0] = paint_map(256, back_color, GL_CLAMP_TO_EDGE);
    paraboloids[1] = paint_map(256, front_color, GL_CLAMP_TO_EDGE);
}

static void start(void)
{
    rotunda_start();
    balls[0] = mesh_create(sphere_point, 80, 48);
    balls[1] = mesh_create(sphere_point, 12, 8);
}

/* ---- From a direction to s and t: using them ---- */

static void put_normal(const struct vertex *vertex)
{
    glNormal3fv(floats(&vertex->normal));
}

/* No texgen mode has an arc tangent, so the host does this one. */
static void put_latitude(const struct vertex *vertex)
{
    vec ray = unit(vertex->point - eye);
    ray -= vertex->normal * (2 * dot(ray, vertex->normal));
    /* From one vertex to the next, s must go the short way round. */
    float turn = atan2f(ray[0], ray[2]) / (2 * PI);
    last_s += offset_in(1, turn - last_s);
    glTexCoord2f(last_s, atan2f(hypotf(ray[0], ray[2]), -ray[1]) / PI);
}

static void use_latitudes(void)
{
    use_unit(0, GL_TEXTURE_2D, latitudes);
    last_s = 0;
}

/* It works in eye space, so the reflection turns with the eye. */
static void use_sphere(void)
{
    use_unit(0, GL_TEXTURE_2D, sphere);
    for (int i = 0; i < 2; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

/* s = 1/2 + DISC x / (1 + z), with the division left to q. The front map is a decal on the back. */
static void use_paraboloids(void)
{
    for (int i = 0; i < 2; i++) {
        float side = i ? 1 : -1;
        const float columns[4][4] = {
            {DISC, 0, 0, 0}, {0, DISC, 0, 0}, {side / 2, side / 2, 0, side}, {0.5f, 0.5f, 0, 1}};
        use_unit(i, GL_TEXTURE_2D, paraboloids[i]);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, i ? GL_DECAL : GL_REPLACE);
        glMatrixMode(GL_TEXTURE);
        glLoadMatrixf(columns[0]);
        glMatrixMode(GL_MODELVIEW);
        generate_reflected_ray();
    }
    glActiveTexture(GL_TEXTURE0);
}

static void use_cube(void)
{
    use_unit(0, GL_TEXTURE_CUBE_MAP, cube);
    generate_reflected_ray();
}

static const struct {
    const char *title;
    void (*use)(void);
    void (*prepare)(const struct vertex *vertex);
} kinds[] = {{"latitude-longitude", use_latitudes, put_latitude},
             {"sphere", use_sphere, put_normal},
             {"dual paraboloid", use_paraboloids, put_normal},
             {"cube", use_cube, put_normal}};

static void draw_ball(int kind)
{
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
    glEnable(GL_CULL_FACE);
    glColor3f(1, 1, 1);
    if (mirrored)
        kinds[kind].use();
    else
        glEnable(GL_LIGHTING);
    mesh_draw(&balls[coarse], mirrored ? kinds[kind].prepare : put_normal);
    glPopAttrib();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
}

static void show(GLuint map, float left, float width, float height)
{
    glBindTexture(GL_TEXTURE_2D, map);
    inset(left, 0.5f - height / 2, width, height);
}

static void show_map(int kind, float aspect)
{
    float half = 0.47f * fminf(aspect, 1.1f), left = aspect / 2 - half;
    backdrop_studio();
    if (kind == 0) {
        show(latitudes, left, 2 * half, half);
    } else if (kind == 1) {
        show(sphere, left + 0.2f * half, 1.6f * half, 1.6f * half);
    } else if (kind == 2) {
        show(paraboloids[0], left, half, half);
        show(paraboloids[1], left + half, half, half);
    } else {
        camera_flat(aspect, 1);
        cube_show(left, 0.5f - 0.75f * half, half / 2);
    }
}

static void draw(float seconds, float aspect)
{
    if (!cube)
        make_maps(); /* not in start(), as it needs the stage to draw on */
    eye = orbit(5, 0.4f * seconds, 0.12f);
    for (int kind = 0; kind < 4; kind++) {
        aspect = panel(kind, 4, 2, kinds[kind].title);
        backdrop((vec){0.20f, 0.25f, 0.35f}, (vec){0.07f, 0.08f, 0.12f});
        camera(fitted(26.5f, 1, aspect), aspect, eye, (vec){0, 0.14f, 0});
        draw_ball(kind);
        show_map(kind, panel(4 + kind, 4, 2, NULL));
    }
}

static const struct scene scene = {
    .name = "reflections",
    .title = "Environment maps",
    .caption =
        {"Four ways to store every direction in a texture. The sphere map is right from "
         "only one side.",
         "Coordinates are exact only at the vertices: a coarse mesh shows how each kind bends "
         "between them."},
    .group = GROUP_REFLECTIONS,
    .order = 10,
    .extensions = {"GL_ARB_multitexture", "GL_ARB_texture_cube_map"},
    .choices = {{'r', "reflection", &mirrored, {"off", "on"}},
                {'c', "mesh", &coarse, {"fine", "coarse"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
