/* Procedural textures. */
#include "tools/demo/kit/paint.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

float hash(int x, int y)
{
    uint32_t bits = (uint32_t)x * 0x9e3779b1u ^ (uint32_t)y * 0x85ebca77u;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
    bits = (bits ^ bits >> 13) * 0x297a2d39u;
    return (float)(bits >> 8) / (1 << 24);
}

static float noise_octave(float s, float t, int cells)
{
    float x = (s - floorf(s)) * cells, y = (t - floorf(t)) * cells;
    int x0 = (int)x, y0 = (int)y;
    float across = ease(0, 1, x - x0), up = ease(0, 1, y - y0);
    int x1 = x0 + 1 < cells ? x0 + 1 : 0, y1 = y0 + 1 < cells ? y0 + 1 : 0;
    float low = hash(x0, y0 + cells) * (1 - across) + hash(x1, y0 + cells) * across;
    float high = hash(x0, y1 + cells) * (1 - across) + hash(x1, y1 + cells) * across;
    return low * (1 - up) + high * up;
}

float noise(float s, float t, int cells, int octaves)
{
    float sum = 0, weights = 0;
    for (int octave = 0; octave < octaves; octave++) {
        float weight = 1.0f / (1 << octave);
        sum += weight * noise_octave(s, t, cells << octave);
        weights += weight;
    }
    return sum / weights;
}

typedef uint8_t texel[4];

/* Level 0 is kept, for a change of style. */
struct painting {
    struct painting *next;
    GLuint name;
    GLenum format;
    int width, height, anisotropy;
    texel texels[];
};

static struct painting *paintings;
static struct texture_style present_style;

/* Averages 2x2 texels into one, in place. */
static void halve(texel *texels, int *width, int *height)
{
    int right = *width > 1, up = *height > 1 ? *width : 0, old_width = *width;
    *width -= *width / 2;
    *height -= *height / 2;
    for (int y = 0; y < *height; y++)
        for (int x = 0; x < *width; x++) {
            const texel *from = &texels[2 * y * old_width + 2 * x];
            for (int c = 0; c < 4; c++)
                texels[y * *width + x][c] =
                    (from[0][c] + from[right][c] + from[up][c] + from[up + right][c] + 2) / 4;
        }
}

void paint_tint(texel *texels, int count, int level)
{
    static const uint8_t colors[6][3] = {{255, 0, 0},   {255, 255, 0}, {0, 255, 0},
                                         {0, 255, 255}, {0, 0, 255},   {255, 0, 255}};
    for (int i = 0; i < count; i++)
        for (int c = 0; c < 3; c++)
            texels[i][c] = (texels[i][c] + colors[(level - 1) % 6][c]) / 2;
}

static void set_anisotropy(int wanted)
{
    if (!has_extension("GL_EXT_texture_filter_anisotropic"))
        return;
    GLint most = 1;
    glGetIntegerv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, wanted < most ? wanted : most);
}

static void load(const struct painting *painting, struct texture_style style)
{
    int width = painting->width, height = painting->height;
    size_t bytes = sizeof(texel) * width * height;
    texel *plain = memcpy(allocate(bytes), painting->texels, bytes), *shown = allocate(bytes);
    glBindTexture(GL_TEXTURE_2D, painting->name);
    for (int level = 0;; level++) {
        memcpy(shown, plain, sizeof(texel) * width * height);
        if (style.tint_levels && level > 0)
            paint_tint(shown, width * height, level);
        glTexImage2D(GL_TEXTURE_2D, level, (GLint)painting->format, width, height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, shown);
        if (width == 1 && height == 1)
            break;
        halve(plain, &width, &height);
    }
    free(plain);
    free(shown);
    set_anisotropy(style.isotropic ? 1 : painting->anisotropy);
}

GLuint paint_texture(int width, int height, GLenum format, int anisotropy,
                     vec (*color)(float s, float t))
{
    GLint most = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most);
    width = width < most ? width : most;
    height = height < most ? height : most;
    struct painting *painting = allocate(sizeof *painting + sizeof(texel) * width * height);
    *painting = (struct painting){paintings, 0, format, width, height, anisotropy};
    paintings = painting;

    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            vec levels = color((x + 0.5f) / width, (y + 0.5f) / height) * 255 + 0.5f;
            for (int c = 0; c < 4; c++)
                painting->texels[y * width + x][c] = levels[c] > 255 ? 255
                                                     : levels[c] > 0 ? (uint8_t)levels[c]
                                                                     : 0;
        }
    glGenTextures(1, &painting->name);
    load(painting, present_style);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return painting->name;
}

void paint_restyle(struct texture_style style)
{
    if (memcmp(&style, &present_style, sizeof style) == 0)
        return;
    present_style = style;
    GLint bound = 0;
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &bound);
    for (const struct painting *painting = paintings; painting; painting = painting->next)
        load(painting, style);
    glBindTexture(GL_TEXTURE_2D, (GLuint)bound);
}

struct texture_style paint_style(void)
{
    return present_style;
}

void paint_free(void)
{
    while (paintings) {
        struct painting *next = paintings->next;
        free(paintings);
        paintings = next;
    }
}
