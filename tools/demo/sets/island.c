/* A mountainous island, as a function. */
#include "tools/demo/sets/island.h"

#include "tools/demo/kit/paint.h"

enum { LATTICE = 128, OCTAVES = 12 };

static const float LONGEST_WAVE = 4096, FIELD = 150;

/* A flight paints millions of texels, so the random numbers are drawn only once. */
static float lattice[LATTICE + 1][LATTICE + 1];

void island_start(void)
{
    for (int z = 0; z <= LATTICE; z++)
        for (int x = 0; x <= LATTICE; x++)
            lattice[z][x] = 2 * hash(x % LATTICE, z % LATTICE + 9) - 1;
}

/* Four smooth noises from -1 to 1 at once, with a feature to each unit of x and z. */
static vec ripples(vec x, vec z)
{
    typedef int cells __attribute__((vector_size(16)));
    enum { BIAS = 1 << 15 }; /* so that the conversion rounds down */
    cells column = __builtin_convertvector(x + (float)BIAS, cells) - BIAS;
    cells row = __builtin_convertvector(z + (float)BIAS, cells) - BIAS;
    vec across = x - __builtin_convertvector(column, vec);
    vec up = z - __builtin_convertvector(row, vec);
    across = across * across * (3 - 2 * across);
    up = up * up * (3 - 2 * up);
    column &= LATTICE - 1;
    row &= LATTICE - 1;
    vec corners[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        int right = i % 2, above = i / 2;
        corners[i] = (vec){
            lattice[row[0] + above][column[0] + right], lattice[row[1] + above][column[1] + right],
            lattice[row[2] + above][column[2] + right], lattice[row[3] + above][column[3] + right]};
    }
    vec low = corners[0] + (corners[1] - corners[0]) * across;
    vec high = corners[2] + (corners[3] - corners[2]) * across;
    return low + (high - low) * up;
}

/* Four octaves, from `wave` down. Each is turned another way, to hide the lattice. */
static vec octaves(float x, float z, float wave)
{
    const vec along = {0.96f, 2 * 0.6f, 4 * -0.28f, 8 * 0.8f};
    const vec aside = {0.28f, 2 * 0.8f, 4 * 0.96f, 8 * -0.6f};
    x /= wave;
    z /= wave;
    return ripples(along * x + aside * z, along * z - aside * x);
}

/* How much is left of features of a size, in texels `spacing` apart. */
static float visible(float size, float spacing)
{
    return ease(0.7f, 1.8f, size / spacing);
}

/* For each group of four octaves, their heights in a level. */
struct spectrum {
    float spacing;
    vec heights[OCTAVES / 4];
};

static struct spectrum spectrum_of(int level)
{
    struct spectrum spectrum = {.spacing = (float)(1 << level)};
    for (int i = 0; i < OCTAVES; i++) {
        float wave = LONGEST_WAVE / (float)(1 << i);
        spectrum.heights[i / 4][i % 4] = 0.2f * wave * visible(wave, spectrum.spacing);
    }
    return spectrum;
}

static float sum(vec v)
{
    return v[0] + v[1] + v[2] + v[3];
}

static vec magnitudes(vec v)
{
    return (vec){fabsf(v[0]), fabsf(v[1]), fabsf(v[2]), fabsf(v[3])};
}

struct ground {
    float height; /* negative under the sea */
    float patchy; /* noises of about -1 to 1, for the plants and the rock */
    float grainy;
};

static struct ground ground_at(float x, float z, const struct spectrum *spectrum)
{
    const vec *heights = spectrum->heights;
    vec broad = octaves(x, z, LONGEST_WAVE), middle = {0}, fine = {0};
    if (heights[1][0] > 0)
        middle = octaves(x, z, LONGEST_WAVE / 16) * heights[1];
    if (heights[2][0] > 0)
        fine = octaves(x, z, LONGEST_WAVE / 256) * heights[2];

    /* Gentle lowlands, and on the higher ground ridges, where the noise is folded. */
    vec from_middle = (vec){x, z} / (ISLAND_SIZE / 2.0f) - (vec){1, 1};
    float land = 0.22f + broad[0] * 0.8f + broad[1] * 0.3f + broad[2] * 0.1f -
                 2 * ease(0.5f, 1.3f, dot(from_middle, from_middle));
    float wild = ease(0.15f, 1, land);
    vec ridges = (0.6f - magnitudes(broad)) * heights[0];
    float crags = 30 - 1.5f * sum(magnitudes(middle)) + sum(fine);
    return (struct ground){.height = 170 * land + 0.16f * sum(middle) +
                                     wild * (420 + 1.25f * (sum(ridges) - ridges[0]) + crags),
                           .patchy = 0.5f * broad[3] + sum(middle) / 70,
                           .grainy = sum(fine * (vec){0.1f, 0.35f, 0.9f, 1.4f})};
}

float island_height(float x, float z, int level)
{
    struct spectrum spectrum = spectrum_of(level);
    return fmaxf(ground_at(x, z, &spectrum).height, 0);
}

/* A patchwork of ploughed fields, with hedges between. */
static vec farmland(float x, float z, struct ground ground, float spacing)
{
    static const vec crops[] = {{0.42f, 0.56f, 0.20f}, {0.80f, 0.70f, 0.32f},
                                {0.33f, 0.49f, 0.18f}, {0.58f, 0.64f, 0.24f},
                                {0.55f, 0.42f, 0.26f}, {0.47f, 0.60f, 0.25f}};
    float v = (0.8f * z - 0.6f * x + 1.2f * ground.height) / FIELD + 256;
    int row = (int)v;
    float u = (0.8f * x + 0.6f * z) / FIELD * (1.1f + 0.4f * lattice[row % LATTICE][0]) + 256;
    int column = (int)u;
    float chance = 0.5f + 0.499f * lattice[row % LATTICE][column % LATTICE];
    u -= column;
    v -= row;
    float furrows = 24 * ((row + column) % 2 ? u : v);
    float furrow = fabsf(furrows - (int)furrows - 0.5f) - 0.25f;
    vec crop = crops[(int)(6 * chance)] * (1 + 0.5f * furrow * visible(3, spacing));

    /* A hedge that is thinner than a texel is drawn wider and fainter. */
    float inside = 0.5f - (fabsf(u - 0.5f) > fabsf(v - 0.5f) ? fabsf(u - 0.5f) : fabsf(v - 0.5f));
    float width = 3 + spacing;
    float hedge = ease(width, 0, FIELD * inside - 1.5f * ground.grainy - 1) * 4 / width;
    crop = mix(crop, (vec){0.10f, 0.22f, 0.09f}, hedge);
    return mix(crops[0], crop, visible(FIELD / 2, spacing));
}

static vec sea(struct ground ground)
{
    vec color = mix((vec){0.30f, 0.66f, 0.64f}, ISLAND_OPEN_SEA, ease(25, -45, ground.height));
    float foam = ease(-1.5f, 0, ground.height + 0.5f * ground.grainy);
    return mix(color * (1 + 0.04f * ground.grainy), (vec){0.92f, 0.94f, 0.9f}, foam);
}

/* `normal` is the ground's. */
static vec color_at(float x, float z, struct ground ground, vec normal, float spacing)
{
    if (ground.height < 0)
        return sea(ground);
    float height = ground.height + 70 * ground.patchy, steep = 1 - normal[1];
    vec color = mix((vec){0.36f, 0.49f, 0.19f}, (vec){0.52f, 0.50f, 0.26f}, ease(150, 520, height));
    if (ground.height < 90)
        color = mix(color, farmland(x, z, ground, spacing), ease(90, 75, ground.height));
    color = mix((vec){0.88f, 0.80f, 0.58f}, color, ease(3, 6, ground.height + ground.grainy));

    float woods = ease(10, 110, ground.height) * ease(520, 200, height) + 0.8f * ground.patchy;
    vec trees = (vec){0.17f, 0.33f, 0.14f} * (1 + 0.75f * ground.grainy);
    color = mix(color, trees, ease(0.62f, 0.72f, woods + 0.2f * ground.grainy));
    vec rock = (vec){0.53f, 0.47f, 0.43f} * (1 + 0.15f * ground.patchy);
    color = mix(color, rock, ease(0.30f, 0.42f, steep + height / 2600));
    color = mix(color, (vec){0.82f, 0.86f, 0.92f}, ease(560, 610, height - 520 * steep));

    const vec sun = {-0.70f, 0.55f, -0.45f};
    float facing = dot(normal, sun);
    vec light = (vec){0.33f, 0.38f, 0.52f} + (vec){1.15f, 0.98f, 0.70f} * (facing > 0 ? facing : 0);
    return color * light * (1 + 0.06f * ground.grainy);
}

void island_paint(int level, int left, int bottom, int width, int height, uint8_t (*texels)[4])
{
    /* Slopes come from the neighbours to the right and above, so two rows are kept. */
    struct ground rows[2][ISLAND_MOST_WIDTH + 1];
    struct spectrum spectrum = spectrum_of(level);
    float spacing = spectrum.spacing;
    for (int row = 0; row <= height; row++) {
        struct ground *above = rows[row % 2], *here = rows[1 - row % 2];
        float z = (bottom + row + 0.5f) * spacing;
        for (int i = 0; i <= width; i++)
            above[i] = ground_at((left + i + 0.5f) * spacing, z, &spectrum);
        for (int i = 0; row > 0 && i < width; i++) {
            vec normal = unit((vec){here[i].height - here[i + 1].height, spacing,
                                    here[i].height - above[i].height});
            vec color =
                color_at((left + i + 0.5f) * spacing, z - spacing, here[i], normal, spacing);
            for (int c = 0; c < 4; c++)
                (*texels)[c] = c == 3 || color[c] >= 1 ? 255 : color[c] > 0 ? 255 * color[c] : 0;
            texels++;
        }
    }
}
