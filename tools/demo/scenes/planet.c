/* A planet in one pass, through four textures and six register combiners.
 *
 *     texture 0: the ground, and where the sea is      texture 2: clouds
 *     texture 1: normals, and where the cities are     texture 3: a highlight, by the half vector
 *     primary colour: the way to the sun in tangent space, and the depth of the air
 *
 * The picture builds up in spare 0, so any number of the stages can be run. */
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/mesh.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/vase.h"

/* The maps go twice round, since nobody can see both sides at once. */
enum { SIZE = 1024, STAGES = 6 };

static const vec AIR = {0.35f, 0.60f, 1.00f};

static int last_stage = STAGES - 1;
static float heights[SIZE][SIZE];
static GLuint ground, relief, clouds, highlight;
static struct mesh globe;
static float drift;  /* of the clouds */
static vec sun, eye; /* in the planet's own space */

/* ---- Textures ---- */

static float height_at(float s, float t)
{
    int row = (int)(t * SIZE), column = (int)((s + 1) * SIZE) % SIZE;
    return heights[row < 0 ? 0 : row < SIZE ? row : SIZE - 1][column];
}

static float land_height(float s, float t)
{
    float height = fmaxf(height_at(s, t), 0);
    return height * (0.3f + 6 * height);
}

static vec ground_color(float s, float t)
{
    float height = height_at(s, t), cold = fabsf(2 * t - 1) + 0.3f * noise(s, t, 12, 1);
    vec sea = mix((vec){0.10f, 0.48f, 0.62f, 1}, (vec){0.03f, 0.16f, 0.44f, 1},
                  ease(0.01f, -0.05f, height));
    vec land = mix((vec){0.90f, 0.72f, 0.42f}, (vec){0.22f, 0.48f, 0.16f},
                   ease(0.02f, 0.16f, fabsf(cold - 0.42f)));
    land = mix(land, (vec){0.62f, 0.50f, 0.40f}, ease(0.12f, 0.24f, height));
    return mix(mix(sea, land, ease(-0.002f, 0.002f, height)), (vec){1, 1, 1},
               ease(0.92f, 0.95f, cold + 0.6f * height));
}

static vec relief_color(float s, float t)
{
    float height = height_at(s, t);
    if (height < 0)
        return (vec){0.5f, 0.5f, 1, 0};
    float crowd = ease(0.14f, 0, height) * noise(s, t, 48, 1);
    float city = ease(0, 0.5f, crowd - hash((int)(s * SIZE), (int)(t * SIZE)) - 0.15f);
    return with_alpha(as_color(relief_normal(land_height, 0.06f, s, t)), city + 0.25f * crowd);
}

static vec cloud_color(float s, float t)
{
    float swirl = noise(s, t, 8, 2);
    return (vec){1, 1, 1,
                 0.95f * ease(0.5f, 0.76f, noise(s + 0.08f * swirl, 2 * t + 0.2f * swirl, 8, 6))};
}

static vec highlight_color(vec half)
{
    return (vec){1, 1, 1} * powf(fmaxf(half[2], 0), 110);
}

static void start(void)
{
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            heights[y][x] = noise((float)x / SIZE, (float)y / SIZE, 9, 6) - 0.52f;
    ground = paint_texture(SIZE, SIZE, GL_RGBA, 2, ground_color);
    relief = paint_texture(SIZE, SIZE, GL_RGBA, 2, relief_color);
    clouds = paint_texture(512, 512, GL_ALPHA, 2, cloud_color);
    highlight = cube_paint(64, highlight_color);
    globe = mesh_create(sphere_point, 96, 48);
}

/* ---- Combiners ---- */

/* spare 0 = spare 0 * `kept` + `added` * the stage's own constant colour */
static void add_color(int stage, struct input kept, struct input added, vec color)
{
    PFNGLCOMBINERSTAGEPARAMETERFVNVPROC set = EXTENSION(glCombinerStageParameterfvNV);
    set(GL_COMBINER0_NV + stage, GL_CONSTANT_COLOR0_NV, floats(&color));
    general_combiner(stage, GL_RGB,
                     (struct combiner){rgb_of(GL_SPARE0_NV), kept, added,
                                       rgb_of(GL_CONSTANT_COLOR0_NV), .sum = GL_SPARE0_NV});
}

/* The alpha halves prepare what later stages add. */
static void multiply_alpha(int stage, GLenum result, struct input a, struct input b, GLenum scale)
{
    general_combiner(stage, GL_ALPHA, (struct combiner){a, b, .ab = result, .scale = scale});
}

static void change(void)
{
    const struct input one = one_minus(alpha_of(GL_ZERO)), day = alpha_of(GL_SPARE1_NV);
    general_combiner(0, GL_RGB,
                     (struct combiner){expanded(rgb_of(GL_TEXTURE1)),
                                       expanded(rgb_of(GL_PRIMARY_COLOR_NV)), .ab = GL_SPARE0_NV,
                                       .dot = true});
    multiply_alpha(0, GL_SPARE1_NV, expanded(blue_of(GL_PRIMARY_COLOR_NV)), one,
                   GL_SCALE_BY_TWO_NV);

    add_color(1, rgb_of(GL_TEXTURE0), rgb_of(GL_TEXTURE0), (vec){0.10f, 0.12f, 0.20f});
    multiply_alpha(1, GL_TEXTURE3, blue_of(GL_TEXTURE3), alpha_of(GL_TEXTURE0), GL_NONE);

    add_color(2, one, alpha_of(GL_TEXTURE3), (vec){0.8f, 0.66f, 0.36f});
    multiply_alpha(2, GL_TEXTURE1, alpha_of(GL_TEXTURE1), one_minus(day), GL_NONE);

    add_color(3, one, alpha_of(GL_TEXTURE1), (vec){1, 0.75f, 0.3f});
    multiply_alpha(3, GL_SPARE0_NV, alpha_of(GL_TEXTURE2), day, GL_NONE);

    add_color(4, one_minus(alpha_of(GL_TEXTURE2)), alpha_of(GL_SPARE0_NV), (vec){1, 1, 1});
    multiply_alpha(4, GL_SPARE0_NV, alpha_of(GL_PRIMARY_COLOR_NV), day, GL_NONE);

    add_color(5, one_minus(alpha_of(GL_SPARE0_NV)), alpha_of(GL_SPARE0_NV), AIR);

    final_combiner((struct final_combiner){.d = rgb_of(GL_SPARE0_NV)});
    EXTENSION(glCombinerParameteriNV)(GL_NUM_GENERAL_COMBINERS_NV, last_stage + 1);
    glEnable(GL_PER_STAGE_CONSTANTS_NV);
}

/* ---- A frame ---- */

static void put_vectors(const struct vertex *vertex)
{
    vec to_eye = unit(eye - vertex->point), half = in_tangent_space(vertex, sun + to_eye);
    float glancing = 1 - dot(to_eye, vertex->normal);
    vec color = with_alpha(as_color(in_tangent_space(vertex, sun)), 0.85f * glancing * glancing);
    glColor4fv(floats(&color));
    for (int unit = 0; unit < 3; unit++)
        glMultiTexCoord2f(GL_TEXTURE0 + unit, 2 * vertex->s + (unit == 2 ? drift : 0), vertex->t);
    glMultiTexCoord3fv(GL_TEXTURE3, floats(&half));
}

/* Stars, and the air that stands out round the planet's edge. */
static void draw_space(void)
{
    glBegin(GL_POINTS);
    for (int i = 0; i < 9000; i++) {
        vec at = orbit(100, 2 * PI * hash(i, 1), asinf(2 * hash(i, 2) - 1));
        vec color = (vec){0.9f, 0.9f, 1} * (0.3f + 0.7f * powf(hash(i, 3), 3));
        glColor3fv(floats(&color));
        glVertex3fv(floats(&at));
    }
    glEnd();
    vec right = unit(cross((vec){0, 1, 0}, eye)), up = unit(cross(eye, right));
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 2 * 97; i++) {
        int step = i / 2;
        vec out = right * cosf(PI * step / 48) + up * sinf(PI * step / 48);
        vec color =
            mix((vec){0.01f, 0.01f, 0.03f}, AIR, i % 2 ? 0 : ease(-0.4f, 0.5f, dot(out, sun)));
        vec at = out * (i % 2 ? 1.055f : 1);
        glColor3fv(floats(&color));
        glVertex3fv(floats(&at));
    }
    glEnd();
}

static void draw(float seconds, float aspect)
{
    float turn = -2.3f - 0.08f * seconds;
    eye = orbit(5, turn, 0.25f);
    sun = orbit(1, turn - 1.15f, 0.35f);
    drift = offset_in(1, 0.3f + 0.004f * seconds);
    backdrop((vec){0.01f, 0.01f, 0.03f}, (vec){0.01f, 0.01f, 0.03f});
    camera(17, aspect, eye, (vec){0, 0.4f, 0});
    draw_space();

    glPushAttrib(GL_ENABLE_BIT);
    use_unit(3, GL_TEXTURE_CUBE_MAP, highlight);
    use_unit(2, GL_TEXTURE_2D, clouds);
    use_unit(1, GL_TEXTURE_2D, relief);
    use_unit(0, GL_TEXTURE_2D, ground);
    glEnable(GL_REGISTER_COMBINERS_NV);
    glEnable(GL_CULL_FACE);
    mesh_draw(&globe, put_vectors);
    glPopAttrib();
}

static const struct scene scene = {
    .name = "planet",
    .title = "Register combiners",
    .caption =
        {"One pass, four textures and six combiners: lit relief, ground, a glint on the sea, "
         "cities, clouds and air.",
         "Stop after any stage to see what it adds."},
    .group = GROUP_BUMPS,
    .order = 40,
    .extensions = {"GL_ARB_multitexture", "GL_ARB_texture_cube_map", "GL_NV_register_combiners",
                   "GL_NV_register_combiners2"},
    .choices =
        {{'s', "stage", &last_stage, {"relief", "ground", "glint", "cities", "clouds", "air"}}},
    .start = start,
    .change = change,
    .draw = draw,
};
REGISTER_SCENE(scene)
