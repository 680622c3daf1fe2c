/* Pixel textures: shading a finished picture, after Heidrich and others (1999).
 *
 * A knot is drawn with its normals as colours. glCopyPixels then sends those pixels through the
 * colour matrix, which turns the normals, and SGIS_pixel_texture makes each one's red and green its
 * s and t. They look up a picture of a lit ball, which has every normal that faces the eye. */
#include "tools/demo/kit/mesh.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"

enum { JADE, COPPER, CARTOON, MATERIALS };

/* The ball's radius in s and t. Black pixels fall outside it, however they are turned. */
static const float BALL = 0.46f;

static int look_up = 1, turning = 1, material = COPPER;
static int painting;
static GLuint balls[MATERIALS];
static struct mesh knot;
static float spin;

static vec ball_color(float s, float t)
{
    vec normal = (vec){s - 0.5f, t - 0.5f} / BALL;
    if (dot(normal, normal) > 1.08f)
        return (vec){0.12f, 0.15f, 0.22f};
    normal[2] = sqrtf(fmaxf(1 - dot(normal, normal), 0));
    float lit = dot(normal, unit((vec){-0.5f, 0.6f, 0.6f})), rim = 1 - normal[2];
    float glint = ease(0.965f, 0.99f, dot(normal, unit((vec){-0.3f, 0.36f, 0.9f})));
    if (painting == JADE)
        return mix((vec){0.02f, 0.2f, 0.14f}, (vec){0.4f, 0.85f, 0.55f}, ease(-0.5f, 1.2f, lit)) +
               (vec){0.3f, 0.6f, 0.5f} * rim * rim + 0.7f * glint;
    if (painting == COPPER)
        return mix((vec){0.14f, 0.04f, 0.03f}, (vec){1, 0.6f, 0.36f}, ease(0.1f, 1, lit)) +
               (vec){0.25f, 0.55f, 0.9f} * ease(0.1f, -0.55f, lit) + 0.7f * glint;
    vec ink = mix((vec){0.75f, 0.2f, 0.25f}, (vec){1, 0.7f, 0.2f}, ease(0.38f, 0.42f, lit));
    return (ink + ease(0.4f, 0.6f, glint)) * ease(0.62f, 0.55f, rim);
}

static void start(void)
{
    for (painting = 0; painting < MATERIALS; painting++) {
        balls[painting] = paint_texture(256, 256, GL_RGB, 1, ball_color);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    knot = mesh_create(knot_point, 160, 24);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
}

static void put_normal_as_color(const struct vertex *vertex)
{
    vec normal = vertex->normal;
    vec color = as_color(
        (vec){dot(normal, orbit(1, spin + PI / 2, 0)), normal[1], dot(normal, orbit(1, spin, 0))});
    glColor3fv(floats(&color));
}

static void draw_normals(float aspect)
{
    backdrop((vec){0}, (vec){0});
    camera(fitted(15, 1, aspect), aspect, orbit(10, spin, 0), (vec){0, 0, 0});
    glEnable(GL_DEPTH_TEST);
    mesh_draw(&knot, put_normal_as_color);
    glDisable(GL_DEPTH_TEST);
}

/* Alpha is 1, so the colour matrix can translate as well. */
static void copy_and_shade(struct area from, float degrees)
{
    camera_flat(1, 1);
    glRasterPos2i(0, 0);
    glMatrixMode(GL_COLOR);
    glTranslatef(0.5f, 0.5f, 0);
    glRotatef(degrees, 0, 0, 1);
    glScalef(2 * BALL, 2 * BALL, 1);
    glTranslatef(-0.5f, -0.5f, 0);
    glPushAttrib(GL_ENABLE_BIT);
    if (look_up) {
        glEnable(GL_TEXTURE_2D);
        glEnable(GL_PIXEL_TEXTURE_SGIS);
    }
    glCopyPixels(from.x, from.y, from.width, from.height, GL_COLOR);
    glPopAttrib();
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
}

static void draw(float seconds, float aspect)
{
    spin = 0.5f * sinf(0.4f * seconds);
    draw_normals(panel(0, 2, 1, "normals, drawn as colours"));
    struct area normals = panel_area();

    aspect = panel(1, 2, 1, "the same pixels, copied");
    glBindTexture(GL_TEXTURE_2D, balls[material]);
    copy_and_shade(normals, turning ? 50 * (seconds - 2) : 0);
    inset(aspect - 0.23f, 0.02f, 0.21f, 0.21f);
}

static const struct scene scene = {
    .name = "pixel-texture",
    .title = "Pixel textures",
    .caption = {"No triangle is drawn on the right: glCopyPixels uses each pixel's colour as its "
                "place in the small texture.",
                "The colour matrix turns the normals on the way, which moves the light."},
    .group = GROUP_VOLUMES,
    .order = 30,
    .extensions = {"GL_SGIS_pixel_texture", "GL_SGI_color_matrix"},
    .choices = {{'p', "look-up", &look_up, {"off", "on"}},
                {'c', "matrix", &turning, {"still", "turning"}},
                {'t', "texture", &material, {"jade", "copper", "cartoon"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
