/* A dynamic cube map. Before each frame, the scene is drawn six times from the middle of the ball,
 * through a lens of 90 degrees, and each view is copied to a face: see cube_render in cube.c. */
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/sets/rotunda.h"
#include "tools/demo/sets/sky.h"

static int dynamic = 1;
static bool holds_still_things;
static GLuint cube, ball, toys[3];

static void put_ball(void)
{
    shape_surface(sphere_point, 80, 48);
}

static void put_knot(void)
{
    shape_surface(knot_point, 72, 10);
}

static void put_ring(void)
{
    shape_surface(torus_point, 28, 14);
}

static void put_die(void)
{
    shape_box((vec){-0.55f, -0.55f, -0.55f}, (vec){0.55f, 0.55f, 0.55f});
}

static void start(void)
{
    rotunda_start();
    ball = compile(put_ball);
    toys[0] = compile(put_knot);
    toys[1] = compile(put_ring);
    toys[2] = compile(put_die);
    cube = cube_create(false);
}

/* Everything but the ball. */
static void draw_surroundings(vec eye, float seconds)
{
    static const vec colors[] = {{1.0f, 0.25f, 0.2f}, {0.2f, 0.8f, 0.9f}, {1.0f, 0.8f, 0.2f},
                                 {0.4f, 0.9f, 0.3f},  {0.9f, 0.4f, 1.0f}, {1.0f, 0.55f, 0.15f}};
    rotunda_draw(eye, seconds);
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);
    for (int i = 0; i < 6; i++) {
        float turn = 0.4f * seconds + i * PI / 3;
        vec at = orbit(2.1f, turn, 0.3f * sinf(2 * turn + 1));
        glPushMatrix();
        glTranslatef(at[0], at[1], at[2]);
        glRotatef(40 * seconds + 50 * i, 1, 0.6f, 0.3f);
        glScalef(0.42f, 0.42f, 0.42f);
        glColor3fv(floats(&colors[i]));
        glCallList(toys[i % 3]);
        glPopMatrix();
    }
    glPopAttrib();
}

static void draw(float seconds, float aspect)
{
    /* A map that is made once can hold only what stands still. */
    if (dynamic || !holds_still_things)
        cube_render(dynamic ? draw_surroundings : rotunda_draw, seconds);
    holds_still_things = !dynamic;

    vec eye = orbit(5.4f, -1.7f - 0.08f * seconds, 0.08f);
    sky_camera(36, aspect, eye, (vec){0, -0.2f, 0});
    draw_surroundings(eye, seconds);

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnable(GL_TEXTURE_CUBE_MAP);
    generate_reflected_ray();
    glColor3f(0.95f, 0.97f, 1);
    glCallList(ball);
    glPopAttrib();
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();

    camera_flat(aspect, 1);
    glColor3f(0.07f, 0.08f, 0.12f);
    glRectf(0, 0, 0.48f, 0.37f);
    cube_show(0.02f, 0.02f, 0.11f);
}

static const struct scene scene = {
    .name = "mirror",
    .title = "A dynamic cube map",
    .caption = {"Each frame is drawn seven times: six views from the ball are copied to a cube "
                "map, which the last one uses.",
                "A map that is made only once misses whatever moves."},
    .group = GROUP_REFLECTIONS,
    .order = 20,
    .extensions = {"GL_ARB_texture_cube_map"},
    .choices = {{'d', "map", &dynamic, {"static", "dynamic"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
