/* Reflective bumps, with NV_texture_shader.
 *
 * Stage 0 reads a normal in tangent space. Stages 1 to 3 each take its dot product with their
 * coordinates, which are the rows of the matrix from tangent space to the world. Stage 2 looks the
 * new normal up in a cube map of diffuse light. Stage 3 reflects the eye's ray, which rides in the
 * three q coordinates, and looks that up in a cube map of the surroundings. */
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/mesh.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/rotunda.h"
#include "tools/demo/sets/sky.h"
#include "tools/demo/sets/vase.h"

enum { GOLD, ENAMEL, CHROME };

static int bumpy = 1, finish = ENAMEL;
static GLuint normals[2], daylight, surroundings;
static struct mesh ball;
static vec eye;

/* Alpha is 1 where the relief stands out. */
static vec normal_color(float s, float t)
{
    return with_alpha(as_color(relief_normal(vase_relief, 0.014f, s, t)),
                      ease(0.03f, 0.15f, vase_relief(s, t)));
}

static vec flat_color(float s, float t)
{
    return with_alpha(as_color((vec){0, 0, 1}), ease(0.03f, 0.15f, vase_relief(s, t)));
}

static vec daylight_color(vec normal)
{
    vec around = mix((vec){0.55f, 0.48f, 0.40f}, (vec){0.55f, 0.62f, 0.80f}, as_color(normal)[1]);
    return around + (vec){0.7f, 0.55f, 0.3f} * fmaxf(dot(normal, sky_sun()), 0);
}

static void start(void)
{
    rotunda_start();
    normals[0] = paint_texture(256, 512, GL_RGBA, 4, flat_color);
    normals[1] = paint_texture(256, 512, GL_RGBA, 4, normal_color);
    daylight = cube_paint(16, daylight_color);
    ball = mesh_create(sphere_point, 80, 48);
}

static void set_up_shader(void)
{
    const GLint operations[] = {GL_TEXTURE_2D, GL_DOT_PRODUCT_NV,
                                GL_DOT_PRODUCT_DIFFUSE_CUBE_MAP_NV,
                                GL_DOT_PRODUCT_REFLECT_CUBE_MAP_NV};
    for (int stage = 3; stage >= 0; stage--) {
        glActiveTexture(GL_TEXTURE0 + stage);
        glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, operations[stage]);
        glTexEnvi(GL_TEXTURE_SHADER_NV, GL_RGBA_UNSIGNED_DOT_PRODUCT_MAPPING_NV,
                  GL_EXPAND_NORMAL_NV);
        if (stage >= 2)
            glBindTexture(GL_TEXTURE_CUBE_MAP, stage == 2 ? daylight : surroundings);
    }
    glBindTexture(GL_TEXTURE_2D, normals[bumpy]);
    glEnable(GL_TEXTURE_SHADER_NV);
}

/* The relief is metal, which tints what it reflects. The rest is paint under a glaze.
 * The metal's alpha is how dull it is, and the paint's is how shiny. */
static void set_up_combiners(void)
{
    const vec metal =
        finish == CHROME ? (vec){0.38f, 0.39f, 0.4f, 0} : (vec){0.66f, 0.42f, 0.11f, 0.16f};
    const vec paint = {0, 0.05f, 0.2f, 0.22f};
    EXTENSION(glCombinerParameteriNV)(GL_NUM_GENERAL_COMBINERS_NV, 2);
    EXTENSION(glCombinerParameterfvNV)(GL_CONSTANT_COLOR0_NV, floats(&metal));
    EXTENSION(glCombinerParameterfvNV)(GL_CONSTANT_COLOR1_NV, floats(&paint));
    general_combiner(0, GL_RGB,
                     (struct combiner){.a = rgb_of(GL_TEXTURE3),
                                       .b = one_minus(alpha_of(GL_CONSTANT_COLOR0_NV)),
                                       .c = rgb_of(GL_TEXTURE2),
                                       .d = alpha_of(GL_CONSTANT_COLOR0_NV),
                                       .sum = GL_SPARE0_NV});
    general_combiner(1, GL_RGB,
                     (struct combiner){.a = rgb_of(GL_SPARE0_NV),
                                       .b = rgb_of(GL_CONSTANT_COLOR0_NV),
                                       .ab = GL_SPARE0_NV,
                                       .c = rgb_of(GL_TEXTURE2),
                                       .d = rgb_of(GL_CONSTANT_COLOR1_NV),
                                       .cd = GL_SPARE1_NV,
                                       .scale = GL_SCALE_BY_TWO_NV});
    final_combiner((struct final_combiner){.a = finish == ENAMEL ? alpha_of(GL_TEXTURE0)
                                                                 : one_minus(rgb_of(GL_ZERO)),
                                           .b = rgb_of(GL_SPARE0_NV),
                                           .c = rgb_of(GL_SPARE1_NV),
                                           .d = rgb_of(GL_E_TIMES_F_NV),
                                           .e = rgb_of(GL_TEXTURE3),
                                           .f = alpha_of(GL_CONSTANT_COLOR1_NV)});
    glEnable(GL_REGISTER_COMBINERS_NV);
}

static void put_matrix(const struct vertex *vertex)
{
    vec to_eye = eye - vertex->point;
    glTexCoord2f(4 * vertex->s, vertex->t);
    for (int row = 0; row < 3; row++)
        glMultiTexCoord4f(GL_TEXTURE1 + row, vertex->tangent[row], vertex->binormal[row],
                          vertex->normal[row], to_eye[row]);
}

static void draw(float seconds, float aspect)
{
    if (!surroundings) {
        surroundings = cube_create(true);
        cube_render(rotunda_draw, 0);
    }
    eye = orbit(3.6f, -2.1f + 0.12f * seconds, 0.12f);
    sky_camera(fitted(37, 1, aspect), aspect, eye, (vec){0, 0, 0});
    rotunda_draw(eye, 0);

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    set_up_shader();
    set_up_combiners();
    mesh_draw(&ball, put_matrix);
    glPopAttrib();
}

static const struct scene scene = {
    .name = "gilding",
    .title = "Reflective bumps",
    .caption = {"At every pixel, the texture shader turns a stored normal into the world and "
                "reflects the eye's ray in it.",
                "Register combiners then mix gold and enamel. The mesh is a smooth ball."},
    .group = GROUP_BUMPS,
    .order = 20,
    .extensions = {"GL_ARB_multitexture", "GL_ARB_texture_cube_map", "GL_NV_texture_shader",
                   "GL_NV_register_combiners"},
    .choices = {{'b', "bumps", &bumpy, {"off", "on"}},
                {'f', "finish", &finish, {"gold", "enamel", "chrome"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
