/* SGIS_detail_texture. Where a texture is magnified, the card adds a second, small one that repeats
 * many times across it and holds only what is finer than the first one's texels. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"
#include "tools/demo/kit/units.h"
#include "tools/demo/sets/sky.h"

enum { OFF, ADD, MODULATE };
enum { DETAIL_SIZE = 256, LEVELS_FINER = 4 };

static const float TILE = 16; /* metres to a copy of the ground's 256 texels */

static int mode = MODULATE;
static GLuint ground, land;

/* A track that winds along t, over a stony plain. */
static vec ground_color(float s, float t)
{
    float rough = noise(s, t, 16, 4);
    float aside = TILE * fabsf(offset_in(1, s - 0.03f * sinf(2 * PI * t))) + 1.2f * (rough - 0.5f);
    vec plain = mix((vec){0.36f, 0.34f, 0.24f}, (vec){0.72f, 0.46f, 0.28f}, noise(s, t, 6, 6));
    vec earth = (vec){0.88f, 0.72f, 0.54f} * (0.72f + 0.4f * rough);
    earth *= 1 - 0.25f * ease(0.3f, 0, fabsf(aside - 0.55f));
    return mix(earth, plain, ease(1, 1.4f, aside));
}

/* Pebbles and grit, lit from one side. They average 1/2, which changes nothing. */
static float gravel(float s, float t)
{
    float shade = 0.5f + 0.5f * (noise(s, t, 64, 3) - 0.5f);
    for (int cells = 32; cells >= 8; cells /= 2) {
        int column = (int)(s * cells), row = (int)(t * cells) + cells;
        float size = 0.1f + 0.2f * hash(column, row), room = 1 - 2.8f * size;
        float x = (s * cells - column - 0.5f - room * (hash(row, column + 99) - 0.5f)) / size;
        float y = (t * cells + cells - row - 0.5f - room * (hash(column + 99, row) - 0.5f)) / size;
        shade -= 0.3f * ease(1.15f, 0.8f, hypotf(x - 0.25f, y - 0.25f));
        shade += (0.64f - 0.16f * (x + y) - shade) * ease(1, 0.8f, hypotf(x, y));
    }
    return shade;
}

/* Its cells are small near the middle, since fog may be worked out only at the vertices. */
static vec land_point(float s, float t)
{
    return (vec){powf(2 * s - 1, 3), 0, powf(1 - 2 * t, 3)} * 200;
}

static void put_land(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    generate_ground_plan(TILE);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_FOG);
    glColor3f(1, 1, 1);
    shape_surface(land_point, 16, 16);
    glPopAttrib();
}

static void start(void)
{
    static float detail[DETAIL_SIZE][DETAIL_SIZE];
    for (int y = 0; y < DETAIL_SIZE; y++)
        for (int x = 0; x < DETAIL_SIZE; x++)
            detail[y][x] = gravel((float)x / DETAIL_SIZE, (float)y / DETAIL_SIZE);
    /* The two textures must have the same internal format. */
    glTexImage2D(GL_DETAIL_TEXTURE_2D_SGIS, 0, GL_RGB, DETAIL_SIZE, DETAIL_SIZE, 0, GL_LUMINANCE,
                 GL_FLOAT, detail);

    sky_start();
    land = compile(put_land);
    ground = paint_texture(256, 256, GL_RGB, 1, ground_color);
    glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_LEVEL_SGIS, -LEVELS_FINER);

    /* Pairs of a level of detail and a weight. The detail has no mipmaps, so it must fade out
     * before it is shrunk too far. */
    const float weights[] = {0, 0, -1.5f, 0.35f, -3, 1};
    EXTENSION(glDetailTexFuncSGIS)(GL_TEXTURE_2D, 3, weights);
}

static void draw(float seconds, float aspect)
{
    float along = offset_in(TILE, 0.5f * seconds);
    vec eye = {-0.03f * TILE * sinf(2 * PI * along / TILE) + 0.5f, 1, -along};
    for (int i = 0; i < 2; i++) {
        bool detailed = i == 1 && mode != OFF;
        aspect = panel(i, 2, 1, detailed ? "with detail" : "bilinear");
        backdrop(sky_color((vec){0, 0, 1}), sky_color((vec){0, 0, 1}));
        sky_camera(56, aspect, eye, eye + (vec){0.05f, -0.36f, -1});
        sky_draw(eye, seconds);

        glBindTexture(GL_TEXTURE_2D, ground);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                        detailed ? GL_LINEAR_DETAIL_SGIS : GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_DETAIL_TEXTURE_MODE_SGIS,
                        mode == ADD ? GL_ADD : GL_MODULATE);
        glCallList(land);
    }
}

static const struct scene scene = {
    .name = "detail",
    .title = "Detail textures",
    .caption = {"The ground has only 16 texels to a metre. On the right a small texture of gravel "
                "fades in as it is magnified.",
                "The two together stand in for a texture of 256 times the size."},
    .group = GROUP_FILTERING,
    .order = 50,
    .extensions = {"GL_SGIS_detail_texture"},
    .choices = {{'d', "detail", &mode, {"off", "add", "modulate"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
