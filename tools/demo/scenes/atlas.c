/* Three ways to store the paint of a whole object: an atlas, a cube map and a polycube map.
 *
 * The object is five cubes in a U, melted smooth. Each outer face of a cube is a chart. The atlas
 * packs the charts into one image, and the polycube map keeps them in a cube map for each cube. */
#include "tools/demo/kit/art.h"
#include "tools/demo/kit/cube.h"
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/shapes.h"
#include "tools/demo/kit/stage.h"

enum { CUBES = 5, FACES = 6, FACE_SIZE = 64, COARSEST = 4, GRID = 8 };
enum { ACROSS = 8, DOWN = 4, GUTTER = 3 }; /* the atlas's slots, each FACE_SIZE wide */
enum method { ATLAS, CUBE_MAP, POLYCUBE_MAP, METHODS };

static const vec CENTRES[CUBES] = {{0, 0}, {-1, 0}, {-1, 1}, {1, 0}, {1, 1}};

static int level, padded;
static GLuint atlases[2], cube_map, polycube_maps[CUBES], lists;

/* ---- The object ---- */

/* From a cube's centre to a point of one of its faces. */
static vec on_face(int face, float s, float t)
{
    return cube_direction(face, s, t) / 2;
}

static bool is_outer(int cube, int face)
{
    for (int other = 0; other < CUBES; other++) {
        vec gap = CENTRES[cube] + cube_direction(face, 0.5f, 0.5f) - CENTRES[other];
        if (dot(gap, gap) == 0)
            return false;
    }
    return true;
}

/* The way out from the smooth shape, with the distance outside it as alpha. */
static vec outward(vec at)
{
    const float sharpness = 7, radius = 0.56f;
    vec away = {0};
    float sum = 0;
    for (int cube = 1; cube < CUBES; cube += 2)
        for (int limb = 0; limb < 2; limb++) {
            vec from = CENTRES[cube], along = CENTRES[limb ? cube + 1 : 0] - from;
            vec gap = at - from - along * fminf(fmaxf(dot(at - from, along), 0), 1);
            float distance = sqrtf(dot(gap, gap)) + 1e-6f, weight = expf(-sharpness * distance);
            away += gap * (weight / distance);
            sum += weight;
        }
    return with_alpha(away / sum, -logf(sum) / sharpness - radius);
}

/* Takes a point of the cubes to the smooth shape. */
static vec melt(vec at)
{
    for (int step = 0; step < 3; step++) {
        vec out = outward(at);
        at -= with_alpha(out, 0) * out[3];
    }
    return at;
}

/* Spots, on a ground whose hue runs from one arm to the other. */
static vec paint_at(vec at)
{
    vec cell = {offset_in(0.5f, at[0]), offset_in(0.5f, at[1]), offset_in(0.5f, at[2])};
    float spot = ease(0.2f, 0.18f, sqrtf(dot(cell, cell)));
    return mix(rainbow(0.36f + 0.24f * atan2f(at[0], 1 - at[1]) * 2 / PI), (vec){1, 1, 0.94f, 1},
               spot);
}

/* ---- Its three textures ---- */

static vec chart_texel(int cube, int face, float s, float t)
{
    return paint_at(melt(CENTRES[cube] + on_face(face, s, t)));
}

/* A direction has room for one colour. It gets that of the first surface met from the centre. */
static vec direction_texel(int cube, int face, float s, float t)
{
    vec at = CENTRES[cube], direction = unit(on_face(face, s, t));
    for (int step = 0; step < 8; step++)
        at -= direction * outward(at)[3];
    return paint_at(at);
}

static GLuint make_cube_map(int cube, vec (*color)(int cube, int face, float s, float t))
{
    static vec texels[FACE_SIZE][FACE_SIZE];
    GLuint name = cube_create(true);
    for (int face = 0; face < FACES; face++) {
        for (int y = 0; y < FACE_SIZE; y++)
            for (int x = 0; x < FACE_SIZE; x++)
                texels[y][x] = color(cube, face, (x + 0.5f) / FACE_SIZE, (y + 0.5f) / FACE_SIZE);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, FACE_SIZE, FACE_SIZE, 0,
                     GL_RGBA, GL_FLOAT, texels);
    }
    return name;
}

static const float INSET = (float)GUTTER / FACE_SIZE;

/* A chart's slot is its cube's number times FACES, plus its face's. Padding carries on its paint.
 */
static vec atlas_texel(float s, float t, bool pad)
{
    int column = (int)(s * ACROSS), row = (int)(t * DOWN), slot = row * ACROSS + column;
    s = (s * ACROSS - column - INSET) / (1 - 2 * INSET);
    t = (t * DOWN - row - INSET) / (1 - 2 * INSET);
    bool used = slot < CUBES * FACES && is_outer(slot / FACES, slot % FACES);
    /* A chart reaches one texel into its gutter, which is enough for bilinear filtering. */
    bool inside = fmaxf(fabsf(s - 0.5f), fabsf(t - 0.5f)) < 0.5f + 1.0f / FACE_SIZE;
    return used && (inside || pad) ? chart_texel(slot / FACES, slot % FACES, s, t)
                                   : (vec){0, 0, 0, 1};
}

static vec bare_atlas_color(float s, float t)
{
    return atlas_texel(s, t, false);
}

static vec padded_atlas_color(float s, float t)
{
    return atlas_texel(s, t, true);
}

/* ---- Drawing ---- */

static void put_vertex(enum method method, bool smooth, int cube, int face, float s, float t)
{
    vec on_cubes = CENTRES[cube] + on_face(face, s, t), at = smooth ? melt(on_cubes) : on_cubes;
    vec normal = smooth ? outward(at) : cube_direction(face, 0.5f, 0.5f);
    int slot = cube * FACES + face, row = slot / ACROSS;
    const vec coordinates[METHODS] = {
        [ATLAS] = {(slot % ACROSS + INSET + s * (1 - 2 * INSET)) / ACROSS,
                   (row + INSET + t * (1 - 2 * INSET)) / DOWN},
        [CUBE_MAP] = at,
        [POLYCUBE_MAP] = on_face(face, s, t),
    };
    glTexCoord3fv(floats(&coordinates[method]));
    glNormal3fv(floats(&normal));
    glVertex3fv(floats(&at));
}

static void put_face(enum method method, bool smooth, int cube, int face)
{
    int cells = smooth ? GRID : 1;
    for (int row = 0; row < cells; row++) {
        glBegin(GL_QUAD_STRIP);
        for (int column = 0; column <= cells; column++)
            for (int up = 0; up < 2; up++)
                put_vertex(method, smooth, cube, face, (float)column / cells,
                           (float)(row + up) / cells);
        glEnd();
    }
}

static void put_object(enum method method, bool smooth)
{
    for (int cube = 0; cube < CUBES; cube++) {
        if (method != ATLAS)
            glBindTexture(GL_TEXTURE_CUBE_MAP, method == CUBE_MAP ? cube_map : polycube_maps[cube]);
        for (int face = 0; face < FACES; face++)
            if (is_outer(cube, face))
                put_face(method, smooth, cube, face);
    }
}

static void start(void)
{
    atlases[0] = paint_texture(ACROSS * FACE_SIZE, DOWN * FACE_SIZE, GL_RGB, 1, bare_atlas_color);
    atlases[1] = paint_texture(ACROSS * FACE_SIZE, DOWN * FACE_SIZE, GL_RGB, 1, padded_atlas_color);
    cube_map = make_cube_map(0, direction_texel);
    for (int cube = 0; cube < CUBES; cube++)
        polycube_maps[cube] = make_cube_map(cube, chart_texel);
    lists = glGenLists(METHODS);
    for (int method = 0; method < METHODS; method++) {
        glNewList(lists + method, GL_COMPILE);
        put_object(method, true);
        glEndList();
    }
    studio_lights();
    glEnable(GL_DEPTH_TEST);
}

/* Keeps every texture out of its finer levels, as distance would. */
static void set_finest_level(float finest)
{
    glBindTexture(GL_TEXTURE_2D, atlases[padded]);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, finest);
    for (int cube = 0; cube <= CUBES; cube++) {
        glBindTexture(GL_TEXTURE_CUBE_MAP, cube < CUBES ? polycube_maps[cube] : cube_map);
        glTexParameterf(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_LOD, finest);
    }
}

/* The texture in its own shape: flat, a cube, or the five cubes. */
static void draw_texture(enum method method)
{
    if (method == ATLAS) {
        glDisable(GL_LIGHTING);
        shape_rectangle(-1.6f, -0.8f, 1.6f, 0.8f);
    } else if (method == CUBE_MAP) {
        glScalef(1.3f, 1.3f, 1.3f);
        for (int face = 0; face < FACES; face++)
            put_face(CUBE_MAP, false, 0, face);
    } else {
        glScalef(0.75f, 0.75f, 0.75f);
        glTranslatef(0, -0.5f, 0);
        put_object(POLYCUBE_MAP, false);
    }
}

static void turn(float seconds)
{
    glRotatef(18, 1, 0, 0);
    glRotatef(35 * sinf(0.4f * seconds), 0, 1, 0);
}

static void draw(float seconds, float aspect)
{
    static const char *const TITLES[METHODS] = {"atlas", "cube map", "polycube map"};
    float finest = level ? level - 1 : COARSEST * (0.5f - 0.5f * cosf(0.9f * seconds));
    set_finest_level(finest);
    for (int method = 0; method < METHODS; method++) {
        aspect = panel(method, METHODS, 1, TITLES[method]);
        label(0.5f, 0, "mip level %.1f", finest);
        backdrop_studio();
        camera(fitted(20, 0.7f, aspect), aspect, (vec){0, 0, 15.5f}, (vec){0});
        glPushAttrib(GL_ENABLE_BIT);
        glEnable(method == ATLAS ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP);
        glEnable(GL_LIGHTING);

        glPushMatrix();
        glTranslatef(0, 0.55f, 0);
        turn(seconds);
        glCallList(lists + method);
        glPopMatrix();

        glTranslatef(0, -1.35f, 0);
        if (method != ATLAS)
            turn(seconds);
        draw_texture(method);
        glPopAttrib();
    }
}

static const struct scene scene = {
    .name = "atlas",
    .title = "An atlas, a cube map and a polycube map",
    .caption = {"In coarse mip levels, an atlas's gutters bleed into its charts. A cube map has no "
                "gutters, but smears the arms.",
                "A polycube map wraps the object in cubes of its own shape, and has neither fault. "
                "The textures are below."},
    .group = GROUP_COORDINATES,
    .order = 30,
    .extensions = {"GL_ARB_texture_cube_map", "GL_SGIS_generate_mipmap", "GL_SGIS_texture_lod",
                   "GL_SGIS_texture_edge_clamp"},
    .choices = {{'l', "level", &level, {"cycle", "0", "1", "2", "3", "4"}},
                {'g', "gutters", &padded, {"black", "padded"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
