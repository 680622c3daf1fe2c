/* The lighting equation: OpenGL 1.5, section 2.14.1. */
#include "tests/reference/model/model.h"

/* 2 to the power of (exponent log2 x), with a short series for the logarithm and for the power. */
static float power(float x, float exponent)
{
    int e;
    float m = frexpf(clamp_float(x, 0x1p-126F, 2), &e);
    if (m < (float)M_SQRT1_2) {
        m *= 2;
        e--;
    }
    float r = (m - 1) / (m + 1), r2 = r * r;
    float ln_m = r * (2 + r2 * (2.0F / 3 + r2 * (2.0F / 5 + r2 * (2.0F / 7))));
    float y = clamp_float(((float)e + ln_m * (float)M_LOG2E) * exponent, -60, 60);

    float t = (y - rintf(y)) * (float)M_LN2, series = 1.0F / 120;
    static const float TERMS[] = {1.0F / 24, 1.0F / 6, 1.0F / 2, 1, 1};
    for (size_t i = 0; i < sizeof TERMS / sizeof *TERMS; i++)
        series = TERMS[i] + t * series;
    return ldexpf(series, nearest_int(y));
}

/* `front` names the material by its attribute for the front. */
static struct vector material(const struct vertex *vertex, bool back, enum card_attribute front)
{
    unsigned attribute = front + (back ? ATTRIBUTE_BACK_EMISSION - ATTRIBUTE_FRONT_EMISSION : 0);
    unsigned tracking = vertex->geometry->registers->geometry.control.color_material;
    bool tracks = tracking >> (attribute - ATTRIBUTE_FRONT_EMISSION) & 1;
    return model_attribute(vertex, tracks ? ATTRIBUTE_COLOR : attribute);
}

static struct vector tinted(struct vector a, struct vector b)
{
    return (struct vector){{a.v[0] * b.v[0], a.v[1] * b.v[1], a.v[2] * b.v[2], a.v[3]}};
}

/* The light that falls on a vertex, before its materials take their share. */
struct incident {
    struct vector ambient, diffuse, specular;
};

static void add_light(struct incident *sum, const struct vertex *vertex, bool back, unsigned number)
{
    const struct light_registers *light = &vertex->geometry->registers->light[number];
    const struct light *directions = &vertex->geometry->light[number];
    const bool local_viewer = vertex->geometry->registers->geometry.control.local_viewer;
    const bool positional = light->position[3] != 0;
    const float w = vertex->eye.v[3];
    const struct vector point = scaled(vertex->eye, fabsf(w) > 0 ? 1 / w : 1);
    const struct vector normal = scaled(vertex->normal, back ? -1 : 1);

    struct vector toward = vector_at(&directions->toward);
    float strength = 1;
    if (positional) {
        toward = plus(toward, scaled(point, -1));
        float squared = greater(dot(toward, toward), 0x1p-126F);
        toward = normalized(toward);
        strength = 1 / (light->attenuation[0] + light->attenuation[1] * sqrtf(squared) +
                        light->attenuation[2] * squared);
    }
    if (light->spot_cosine > -1) {
        float cosine = -dot(toward, vector_at(&directions->spot_direction));
        strength = cosine < light->spot_cosine ? 0 : strength * power(cosine, light->spot_exponent);
    }

    struct vector to_viewer =
        local_viewer ? scaled(normalized(point), -1) : (struct vector){{0, 0, 1}};
    struct vector halfway = positional || local_viewer ? normalized(plus(toward, to_viewer))
                                                       : vector_at(&directions->halfway);
    float facing = greater(dot(normal, toward), 0);
    float shininess = material(vertex, back, ATTRIBUTE_FRONT_SHININESS).v[0];
    float highlight = facing > 0 ? strength * power(dot(normal, halfway), shininess) : 0;
    sum->ambient = plus(sum->ambient, scaled(vector_at(light->ambient), strength));
    sum->diffuse = plus(sum->diffuse, scaled(vector_at(light->diffuse), strength * facing));
    sum->specular = plus(sum->specular, scaled(vector_at(light->specular), highlight));
}

struct vector model_light(const struct vertex *vertex, bool back, bool secondary)
{
    const struct geometry_registers *registers = &vertex->geometry->registers->geometry;
    struct incident sum = {.ambient = vector_at(registers->scene_ambient)};
    FOR_EACH_BIT (number, registers->control.lights)
        add_light(&sum, vertex, back, (unsigned)number);

    struct vector specular = tinted(sum.specular, material(vertex, back, ATTRIBUTE_FRONT_SPECULAR));
    if (secondary)
        return registers->control.separate_specular ? specular : (struct vector){0};
    struct vector color = tinted(material(vertex, back, ATTRIBUTE_FRONT_DIFFUSE), sum.diffuse);
    color = plus(color, tinted(material(vertex, back, ATTRIBUTE_FRONT_AMBIENT), sum.ambient));
    color = plus(color, material(vertex, back, ATTRIBUTE_FRONT_EMISSION));
    return registers->control.separate_specular ? color : plus(color, specular);
}
