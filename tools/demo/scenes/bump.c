/* Three ways to give a vase the same relief. The first two only change its shading, and need the
 * light's direction in tangent space, where the height field lies flat. */
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/mesh.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/vase.h"

enum { REPEATS = 3 }; /* of the pattern, round the vase */

static const float DEPTH = 0.022f; /* of the relief, in units of s */
static const vec AMBIENT = {0.20f, 0.20f, 0.26f, 1};

static int bumpy = 1;
static GLuint clay, normals, normalizer, displaced;
static struct mesh vase, fine_vase;
static vec light;

/* The height goes in alpha. */
static vec clay_color(float s, float t)
{
    return with_alpha((vec){0.98f, 0.62f, 0.40f} * (0.88f + 0.16f * noise(s, t, 8, 4)),
                      vase_relief(s, t));
}

static vec normal_color(float s, float t)
{
    return as_color(relief_normal(vase_relief, DEPTH, s, t));
}

static vec displaced_point(float s, float t)
{
    return vase_point(s, t) +
           surface_normal(vase_point, s, t) * (0.04f * vase_relief(REPEATS * s, t));
}

static void put_texture_place(int unit, const struct vertex *vertex, vec shift)
{
    glMultiTexCoord2f(GL_TEXTURE0 + unit, REPEATS * vertex->s + shift[0], vertex->t + shift[1]);
}

static void put_plain(const struct vertex *vertex)
{
    glNormal3fv(floats(&vertex->normal));
    put_texture_place(0, vertex, (vec){0});
}

static void put_displaced(void)
{
    mesh_draw(&fine_vase, put_plain);
}

static void start(void)
{
    clay = paint_texture(256, 512, GL_RGBA, 1, clay_color);
    normals = paint_texture(256, 512, GL_RGB, 1, normal_color);
    normalizer = cube_paint(32, as_color);
    vase = mesh_create(vase_point, 48, 32);
    fine_vase = mesh_create(displaced_point, 240, 140);
    displaced = compile(put_displaced);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, floats(&AMBIENT));
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_DEPTH_TEST);
}

/* The active unit works out `function` of the last unit's colour and one other value. */
static void combine(GLint function, GLint source, GLint operand)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, source);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, operand);
}

static void put_embossed(const struct vertex *vertex)
{
    vec toward = in_tangent_space(vertex, unit(light - vertex->point));
    vec shade = AMBIENT + fmaxf(toward[2], 0);
    glColor3fv(floats(&shade));
    put_texture_place(0, vertex, (vec){0});
    put_texture_place(1, vertex, toward * 0.012f * ease(-0.3f, 0.1f, toward[2]));
    put_texture_place(2, vertex, (vec){0});
    put_texture_place(3, vertex, (vec){0});
}

/* The height here, less the height a little toward the light, is the slope that faces the light. */
static void draw_embossed(void)
{
    use_unit(0, GL_TEXTURE_2D, clay);
    combine(GL_REPLACE, GL_TEXTURE, GL_SRC_ALPHA);
    use_unit(1, GL_TEXTURE_2D, clay);
    combine(GL_ADD_SIGNED, GL_TEXTURE, GL_ONE_MINUS_SRC_ALPHA);
    use_unit(2, GL_TEXTURE_2D, clay);
    combine(GL_ADD_SIGNED, GL_PRIMARY_COLOR, GL_SRC_COLOR);
    use_unit(3, GL_TEXTURE_2D, clay);
    mesh_draw(&vase, put_embossed);
}

static void put_dot3(const struct vertex *vertex)
{
    vec toward = in_tangent_space(vertex, light - vertex->point);
    glTexCoord3fv(floats(&toward));
    for (int unit = 1; unit < 4; unit++)
        put_texture_place(unit, vertex, (vec){0});
}

/* Each texel of the cube map holds its own direction, so looking a vector up normalises it. */
static void draw_dot3(void)
{
    use_unit(0, GL_TEXTURE_CUBE_MAP, normalizer);
    combine(GL_REPLACE, GL_TEXTURE, GL_SRC_COLOR);
    use_unit(1, GL_TEXTURE_2D, normals);
    combine(GL_DOT3_RGB, GL_TEXTURE, GL_SRC_COLOR);
    use_unit(2, GL_TEXTURE_2D, clay);
    combine(GL_ADD, GL_CONSTANT, GL_SRC_COLOR);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, floats(&AMBIENT));
    use_unit(3, GL_TEXTURE_2D, clay);
    mesh_draw(&vase, put_dot3);
}

static void draw_lit(void)
{
    use_unit(0, GL_TEXTURE_2D, clay);
    glLightfv(GL_LIGHT0, GL_POSITION, floats(&light));
    glEnable(GL_LIGHTING);
    glColor3f(1, 1, 1);
    if (bumpy)
        glCallList(displaced);
    else
        mesh_draw(&vase, put_plain);
}

static void draw(float seconds, float aspect)
{
    static const struct {
        const char *title;
        void (*draw)(void);
    } methods[] = {
        {"emboss", draw_embossed}, {"dot3 normal map", draw_dot3}, {"displaced mesh", draw_lit}};
    float turn = 0.15f * seconds;
    light =
        with_alpha(orbit(4, turn - 0.9f * sinf(0.8f * seconds), 0.5f * cosf(0.3f * seconds)), 1);
    for (int i = 0; i < 3; i++) {
        aspect = panel(i, 3, 1, methods[i].title);
        backdrop_studio();
        camera(fitted(23, 0.66f, aspect), aspect, orbit(6, turn, -0.02f), (vec){0, 0.02f, 0});
        glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
        glEnable(GL_CULL_FACE);
        (bumpy ? methods[i].draw : draw_lit)();
        glPopAttrib();
        const struct mesh *mesh = bumpy && i == 2 ? &fine_vase : &vase;
        label(0.5f, 0, "%d triangles", 2 * mesh->columns * mesh->rows);
    }
}

static const struct scene scene = {
    .name = "bump",
    .title = "Bump mapping",
    .caption = {"Embossing subtracts a height map from a shifted copy. Dot3 lights a stored normal "
                "at every pixel.",
                "Both leave the outline smooth: only moving the vertices changes that."},
    .group = GROUP_BUMPS,
    .order = 10,
    .extensions = {"GL_ARB_multitexture", "GL_ARB_texture_cube_map", "GL_ARB_texture_env_combine",
                   "GL_ARB_texture_env_dot3"},
    .choices = {{'b', "bumps", &bumpy, {"off", "on"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
