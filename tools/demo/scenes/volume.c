/* Volume rendering by slices, after Cabral, Cam and Foran (1994).
 *
 * Slices that face the eye cut through a 3D texture of numbers, and are blended from back to front.
 * A table classifies each number as a colour and an opacity. A palette is read before the filter,
 * which then smears the colours of single voxels. A texture colour table is read after it, and so
 * finds the thin shells that lie between the voxels. */
#include "tools/demo/kit/paint.h"
#include "tools/demo/kit/stage.h"

enum { SIZE = 32, ENTRIES = 256 };

static int shells = 1, slicing = 1;
static GLuint volumes[2];
static vec table[ENTRIES];

/* The 3d orbital of a hydrogen atom, with zero at 1/2. */
static float orbital(vec at)
{
    float radius = sqrtf(dot(at, at));
    float wave = 48 * (3 * at[1] * at[1] - radius * radius) * expf(-6.2f * radius);
    return 0.5f + 0.34f * wave * ease(1, 0.8f, radius);
}

static void start(void)
{
    static GLubyte voxels[SIZE][SIZE][SIZE];
    for (int z = 0; z < SIZE; z++)
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                voxels[z][y][x] = (GLubyte)(255 * orbital(((vec){x, y, z} + 0.5f) * 2 / SIZE - 1));

    glGenTextures(2, volumes);
    for (int after = 0; after < 2; after++) {
        glBindTexture(GL_TEXTURE_3D, volumes[after]);
        glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage3D(GL_TEXTURE_3D, 0, after ? GL_INTENSITY8 : GL_COLOR_INDEX8_EXT, SIZE, SIZE,
                     SIZE, 0, after ? GL_LUMINANCE : GL_COLOR_INDEX, GL_UNSIGNED_BYTE, voxels);
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

/* Warm where the wave is positive, and cool where it is negative. The colours are multiplied by
 * their opacity, so that a clear voxel adds nothing to its neighbours in the filter. */
static void classify(float seconds, int slices)
{
    for (int i = 0; i < ENTRIES; i++) {
        float wave = (i - 127) / 128.0f, strength = fabsf(wave) * (wave < 0 ? 1.7f : 1);
        float shell = ease(0.075f, 0.0f, fabsf(offset_in(0.26f, strength + 0.03f * seconds)));
        float density = shells ? shell * ease(0.05f, 0.14f, strength) * (1.6f + 7 * strength)
                               : 5 * strength * strength;
        vec color = wave > 0 ? mix((vec){1, 0.16f, 0.05f}, (vec){1.5f, 1.4f, 0.5f}, strength)
                             : mix((vec){0.05f, 0.3f, 1.1f}, (vec){0.6f, 1.6f, 1.4f}, strength);
        table[i] = with_alpha(1.45f * color, 1) * (1 - expf(-2 * density / slices));
    }
}

/* The slices stay still, and the texture matrix turns the volume. Each is cut to a circle. */
static void draw_slices(float seconds, int slices)
{
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5f, 0.5f, 0.5f);
    glScalef(0.5f, 0.5f, 0.5f);
    glRotatef(-12 - 10 * sinf(0.6f * seconds), 1, 0, 0);
    glRotatef(20 * sinf(0.4f * seconds), 0, 0, 1);
    for (int slice = 0; slice < slices; slice++) {
        float z = 0.85f * ((2 * slice + 1.0f) / slices - 1), radius = sqrtf(0.82f - z * z);
        glBegin(GL_POLYGON);
        for (int i = 0; i < 12; i++) {
            vec at = {radius * cosf(PI * i / 6), radius * sinf(PI * i / 6), z};
            glTexCoord3fv(floats(&at));
            glVertex3fv(floats(&at));
        }
        glEnd();
    }
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
}

static void draw_table(void)
{
    camera_flat(ENTRIES - 1, 40);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < ENTRIES; i++) {
        vec color = table[i] / (1.5f * table[i][3] + 0.02f);
        glColor3fv(floats(&color));
        glVertex2i(i, 0);
        glVertex2i(i, 1);
    }
    glEnd();
}

static void draw(float seconds, float aspect)
{
    int slices = (const int[]){16, 36, 128}[slicing];
    classify(seconds, slices);
    for (int after = 0; after < 2; after++) {
        aspect = panel(after, 2, 1, after ? "filter, then classify" : "classify, then filter");
        backdrop((vec){0.02f, 0.02f, 0.05f}, (vec){0.06f, 0.07f, 0.13f});
        camera(fitted(21, 1, aspect), aspect, (vec){0, 0, 6}, (vec){0, 0, 0});
        glPushAttrib(GL_ENABLE_BIT);
        glBindTexture(GL_TEXTURE_3D, volumes[after]);
        if (after) {
            EXTENSION(glColorTableSGI)
            (GL_TEXTURE_COLOR_TABLE_SGI, GL_RGBA8, ENTRIES, GL_RGBA, GL_FLOAT, table);
            glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
        } else {
            EXTENSION(glColorTableEXT)(GL_TEXTURE_3D, GL_RGBA8, ENTRIES, GL_RGBA, GL_FLOAT, table);
        }
        glEnable(GL_TEXTURE_3D);
        glEnable(GL_BLEND);
        draw_slices(seconds, slices);
        glPopAttrib();
        draw_table();
    }
}

static const struct scene scene = {
    .name = "volume",
    .title = "Volume rendering",
    .caption = {"An electron's orbital in 32 x 32 x 32 voxels, drawn as a stack of slices. Only "
                "the colour table changes.",
                "A palette colours the voxels before they are filtered; a texture colour table "
                "colours the filtered value."},
    .group = GROUP_VOLUMES,
    .order = 20,
    .extensions = {"GL_EXT_texture3D", "GL_EXT_paletted_texture", "GL_SGI_texture_color_table"},
    .choices = {{'t', "table", &shells, {"cloud", "shells"}},
                {'s', "slices", &slicing, {"16", "36", "128"}}},
    .start = start,
    .draw = draw,
};
REGISTER_SCENE(scene)
