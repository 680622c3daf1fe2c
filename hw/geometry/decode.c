/* Works out what follows from the geometry registers, when they change. */
#include <math.h>

#include "hw/card.h"

enum { MATERIALS_A_FACE = ATTRIBUTE_BACK_EMISSION - ATTRIBUTE_FRONT_EMISSION };

static void multiply(float product[16], const float left[16], const float right[16])
{
    for (size_t column = 0; column < 16; column += 4) {
        float4 sum = load_float4(left) * right[column];
        for (size_t k = 1; k < 4; k++)
            sum += load_float4(left + 4 * k) * right[column + k];
        memcpy(product + column, &sum, sizeof sum);
    }
}

static float4 cross(float4 a, float4 b)
{
    return (float4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                    a[0] * b[1] - a[1] * b[0]};
}

static float4 unit_vector(float4 vector)
{
    vector[3] = 0;
    float length = sqrtf(dot4(vector, vector));
    return length > 0 ? vector / length : vector;
}

/* The inverse transpose of the modelview's upper 3x3. */
static void decode_normal_matrix(struct geometry *geometry)
{
    const float *modelview = geometry->registers->modelview.matrix;
    float4 x = load_float4(modelview), y = load_float4(modelview + 4),
           z = load_float4(modelview + 8);
    float4 columns[4] = {cross(y, z), cross(z, x), cross(x, y)};
    x[3] = 0;
    float divisor = dot4(x, columns[0]);
    if (geometry->registers->geometry.control.rescale_normal) {
        float4 last_row = {columns[0][2], columns[1][2], columns[2][2]};
        last_row = divisor != 0 ? last_row / divisor : last_row;
        divisor *= sqrtf(dot4(last_row, last_row));
    }
    for (unsigned i = 0; i < 3 && divisor != 0; i++)
        columns[i] /= divisor;
    memcpy(geometry->normal_matrix, columns, sizeof columns);
}

static void decode_viewport(struct geometry *geometry)
{
    const struct viewport_registers *viewport = &geometry->registers->viewport;
    float4 half = (float4){(float)viewport->area.width, (float)viewport->area.height,
                           viewport->depth_far - viewport->depth_near} /
                  2;
    float4 centre =
        (float4){(float)viewport->area.x, (float)viewport->area.y, viewport->depth_near} + half;
    geometry->viewport_scale = half;
    geometry->viewport_offset = centre;
    for (unsigned i = 0; i < PLANE_USERS; i++) {
        unsigned axis = i % PLANE_GUARDS / 2;
        float inward = i % 2 ? -1 : 1;
        geometry->plane[i] = (float4){0, 0, 0, 1};
        geometry->plane[i][axis] = inward;
        if (i >= PLANE_GUARDS && half[axis] > 0)
            geometry->plane[i][3] = (GUARD_BAND + inward * centre[axis]) / half[axis];
    }
}

static void decode_light(struct light *light, const struct light_registers *registers)
{
    float4 position = load_float4(registers->position);
    light->registers = *registers;
    light->positional = position[3] != 0;
    light->spot = registers->spot_cosine > -1;
    light->toward = light->positional ? position / position[3] : unit_vector(position);
    light->halfway = unit_vector(light->toward + (float4){0, 0, 1});
    light->spot_direction = unit_vector(load_float4(registers->spot_direction));
}

static bool is_identity(const float matrix[16])
{
    for (unsigned i = 0; i < 16; i++)
        if (matrix[i] != (i % 5 ? 0.0F : 1.0F))
            return false;
    return true;
}

static void decode_changes(struct geometry *geometry, uint64_t changed)
{
    const struct card_registers *registers = geometry->registers;
    if (changed & GROUP_SPAN(GROUP_MODELVIEW, GROUP_PROJECTION))
        multiply(geometry->modelview_projection, registers->projection.matrix,
                 registers->modelview.matrix);
    if (changed & (GROUP_BIT(GROUP_MODELVIEW) | GROUP_BIT(GROUP_GEOMETRY)))
        decode_normal_matrix(geometry);
    if (changed & GROUP_BIT(GROUP_VIEWPORT))
        decode_viewport(geometry);
    if (changed & GROUP_BIT(GROUP_CLIP))
        memcpy(&geometry->plane[PLANE_USERS], registers->clip.plane, sizeof registers->clip.plane);
    FOR_EACH_BIT (i, (changed & GROUP_SPAN(GROUP_LIGHT0, GROUP_LIGHT7)) >> GROUP_LIGHT0)
        decode_light(&geometry->light[i], &registers->light[i]);
    FOR_EACH_BIT (i, (changed & GROUP_SPAN(GROUP_TEXCOORD0, GROUP_TEXCOORD3)) >> GROUP_TEXCOORD0) {
        geometry->texture_matrices &= ~(1U << i);
        geometry->texture_matrices |= (unsigned)!is_identity(registers->texcoord[i].matrix) << i;
    }
}

/* Each of these returns the attributes that a stage reads, and notes what else it needs. */

static unsigned needs_of_lighting(struct geometry *geometry, struct geometry_control control)
{
    unsigned attributes = 0;
    for (unsigned i = 0; i < (control.two_sided ? 2U : 1U) * MATERIALS_A_FACE; i++)
        attributes |= 1U << material_source(control, ATTRIBUTE_FRONT_EMISSION + i);
    geometry->needs_normal = true;
    geometry->needs_eye |= control.local_viewer;
    FOR_EACH_BIT (i, control.lights)
        geometry->needs_eye |= geometry->light[i].positional;
    return attributes;
}

static unsigned needs_of_texcoords(struct geometry *geometry, unsigned unit)
{
    for (unsigned coordinate = 0; coordinate < 4; coordinate++) {
        enum card_texgen mode =
            texgen_mode(geometry->registers->texcoord[unit].generate, coordinate);
        geometry->needs_eye |= mode >= TEXGEN_EYE_LINEAR;
        geometry->needs_normal |= mode >= TEXGEN_SPHERE_MAP;
    }
    return 1U << (ATTRIBUTE_TEXCOORD0 + unit);
}

static unsigned needs_of_draw(struct geometry *geometry)
{
    const struct geometry_control control = geometry->registers->geometry.control;
    const struct raster_registers *raster = &geometry->registers->raster;
    const unsigned varyings = geometry->layout.varyings;
    unsigned attributes = 1U << ATTRIBUTE_POSITION | 1U << ATTRIBUTE_EDGE_FLAG;
    geometry->lit = control.lighting && varyings & COLOR_VARYINGS;
    geometry->attenuates_points = raster->point_attenuation[0] != 1 ||
                                  raster->point_attenuation[1] != 0 ||
                                  raster->point_attenuation[2] != 0;
    geometry->needs_eye = control.clip_planes || geometry->attenuates_points ||
                          (varyings & 1U << VARYING_FOG && !control.fog_from_attribute);
    geometry->needs_normal = false;
    if (geometry->lit)
        attributes |= needs_of_lighting(geometry, control);
    else
        attributes |= (varyings & COLOR_VARYINGS) << ATTRIBUTE_COLOR;
    if (varyings & 1U << VARYING_FOG && control.fog_from_attribute)
        attributes |= 1U << ATTRIBUTE_FOG;
    FOR_EACH_BIT (unit, varyings >> VARYING_TEXTURE0 & ((1U << CARD_TEXTURE_UNITS) - 1))
        attributes |= needs_of_texcoords(geometry, (unsigned)unit);
    return attributes | (unsigned)geometry->needs_normal << ATTRIBUTE_NORMAL;
}

void geometry_decode(struct card *card, const struct vertex_layout *layout)
{
    struct geometry *geometry = &card->geometry;
    geometry->registers = &card->registers;
    geometry->channels = card->channels;
    decode_changes(geometry, card->changed_for_geometry);
    card->changed_for_geometry = 0;
    geometry->layout = *layout;
    geometry->streamed = needs_of_draw(geometry) & card->registers.streams.enabled;
}
