/* Derives the geometry engine's registers. */
#include "gl/context/context.h"
#include "gl/state/choices.h"

static uint32_t bits_of(const bool *flags, unsigned count)
{
    uint32_t bits = 0;
    for (unsigned i = 0; i < count; i++)
        bits |= (uint32_t)flags[i] << i;
    return bits;
}

void gl_derive_modelview(struct gl_context *gl)
{
    gl_update_piece(gl, PIECE_MODELVIEW, &gl->shadow.modelview, gl_top(&gl->modelview),
                    sizeof(struct gl_matrix));
}

void gl_derive_projection(struct gl_context *gl)
{
    gl_update_piece(gl, PIECE_PROJECTION, &gl->shadow.projection, gl_top(&gl->projection),
                    sizeof(struct gl_matrix));
}

void gl_derive_viewport(struct gl_context *gl)
{
    const GLint *area = gl->state.transform.viewport;
    const float *range = gl->state.transform.depth_range;
    struct viewport_registers fresh = {{area[0], area[1], area[2], area[3]}, range[0], range[1]};
    gl_update_piece(gl, PIECE_VIEWPORT, &gl->shadow.viewport, &fresh, sizeof fresh);
}

void gl_derive_geometry(struct gl_context *gl)
{
    const struct gl_lighting *lighting = &gl->state.lighting;
    const struct gl_transform *transform = &gl->state.transform;
    struct geometry_registers fresh = {
        .control = {
            .normalize = transform->normalize,
            .rescale_normal = transform->rescale_normal,
            .clip_planes = bits_of(transform->clip_enabled, CARD_CLIP_PLANES),
            .fog_from_attribute = gl->state.fog.source == GL_FOG_COORD,
        }};
    if (lighting->enabled) {
        uint32_t tracked = gl_material_slots(lighting->material_face, lighting->material_mode);
        fresh.control.lighting = true;
        fresh.control.lights = bits_of(lighting->light_enabled, CARD_LIGHTS);
        fresh.control.two_sided = lighting->two_sided;
        fresh.control.local_viewer = lighting->local_viewer;
        fresh.control.separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
        if (lighting->color_material)
            fresh.control.color_material = tracked >> ATTRIBUTE_FRONT_EMISSION;
        memcpy(fresh.scene_ambient, &lighting->ambient, sizeof fresh.scene_ambient);
    }
    if (gl_update_piece(gl, PIECE_GEOMETRY, &gl->shadow.geometry, &fresh, sizeof fresh))
        gl->dirty |= DIRTY_INPUTS;
}

void gl_derive_clip(struct gl_context *gl)
{
    gl_update_piece(gl, PIECE_CLIP, &gl->shadow.clip, gl->state.transform.clip_plane,
                    sizeof gl->shadow.clip);
}

void gl_derive_lights(struct gl_context *gl)
{
    for (uint32_t lights = bits_of(gl->state.lighting.light_enabled, CARD_LIGHTS); lights;) {
        unsigned index = gl_take_bit(&lights);
        const struct gl_light *light = &gl->state.lighting.light[index];
        struct light_registers fresh = {
            .spot_exponent = light->spot_exponent,
            .spot_cosine = light->spot_cutoff == 180 ? -1 : cos(light->spot_cutoff * M_PI / 180),
        };
        memcpy(fresh.ambient, &light->ambient, sizeof fresh.ambient);
        memcpy(fresh.diffuse, &light->diffuse, sizeof fresh.diffuse);
        memcpy(fresh.specular, &light->specular, sizeof fresh.specular);
        memcpy(fresh.position, &light->position, sizeof fresh.position);
        memcpy(fresh.spot_direction, light->spot_direction, sizeof fresh.spot_direction);
        memcpy(fresh.attenuation, light->attenuation, sizeof fresh.attenuation);
        gl_update_piece(gl, PIECE_LIGHT0 + index, &gl->shadow.light[index], &fresh, sizeof fresh);
    }
}

/* Returns the card's mode for one coordinate, and fills in its plane. */
static unsigned derive_texgen(const struct gl_unit *unit, unsigned coordinate, float plane[4])
{
    const struct gl_texgen *texgen = &unit->texgen[coordinate];
    if (!unit->generate[coordinate])
        return TEXGEN_OFF;
    memcpy(plane, texgen->mode == GL_EYE_LINEAR ? &texgen->eye_plane : &texgen->object_plane,
           sizeof(gl_vec4));
    return gl_code(TEXGEN_MODES, texgen->mode);
}

void gl_derive_texcoord(struct gl_context *gl)
{
    for (unsigned i = 0; i < gl_unit_count(gl); i++) {
        const struct gl_unit *unit = &gl->state.unit[i];
        struct texcoord_registers fresh = {0};
        fresh.generate.s = derive_texgen(unit, 0, fresh.plane[0]);
        fresh.generate.t = derive_texgen(unit, 1, fresh.plane[1]);
        fresh.generate.r = derive_texgen(unit, 2, fresh.plane[2]);
        fresh.generate.q = derive_texgen(unit, 3, fresh.plane[3]);
        memcpy(fresh.matrix, gl_top(&gl->texture_matrix[i]), sizeof fresh.matrix);
        if (gl_update_piece(gl, PIECE_TEXCOORD0 + i, &gl->shadow.texcoord[i], &fresh, sizeof fresh))
            gl->dirty |= DIRTY_INPUTS;
    }
}

static struct polygon_control derive_polygon(const struct gl_polygon *polygon)
{
    return (struct polygon_control){
        .front_is_clockwise = polygon->front_face == GL_CW,
        .cull_front = polygon->cull && polygon->cull_face != GL_BACK,
        .cull_back = polygon->cull && polygon->cull_face != GL_FRONT,
        .front_fill = gl_code(POLYGON_MODES, polygon->mode[0]),
        .back_fill = gl_code(POLYGON_MODES, polygon->mode[1]),
        .offset = bits_of(polygon->offset, FILL_COUNT),
        .stipple = polygon->stipple,
        .smooth = polygon->smooth,
    };
}

void gl_derive_raster(struct gl_context *gl)
{
    const struct gl_state *state = &gl->state;
    const struct gl_line *line = &state->line;
    const struct gl_point *point = &state->point;
    bool affine = gl->board->info.fastest_is_affine && state->hint.perspective == GL_FASTEST;
    struct raster_registers fresh = {
        .shade = {.flat = state->lighting.shade_model == GL_FLAT, .affine = affine},
        .polygon = derive_polygon(&state->polygon),
        .offset_factor = state->polygon.offset_factor,
        .offset_units = state->polygon.offset_units,
        .line = {.pattern = line->pattern,
                 .repeat = line->repeat,
                 .stipple = line->stipple,
                 .smooth = line->smooth},
        .line_width = (float)gl_clamp(line->width, 0, CARD_MAX_WIDTH),
        .point = {.smooth = point->smooth, .sprite = point->sprite},
        .point_size = point->size,
    };
    for (unsigned unit = 0; point->sprite && unit < CARD_TEXTURE_UNITS; unit++)
        fresh.point.sprite_units |= (unsigned)state->unit[unit].sprite_coordinates << unit;
    memcpy(fresh.point_limits, point->limits, sizeof fresh.point_limits);
    memcpy(fresh.point_attenuation, point->attenuation, sizeof fresh.point_attenuation);
    if (gl_update_piece(gl, PIECE_RASTER, &gl->shadow.raster, &fresh, sizeof fresh))
        gl->dirty |= DIRTY_INPUTS;
}

void gl_derive_stipple(struct gl_context *gl)
{
    gl_update_piece(gl, PIECE_STIPPLE, &gl->shadow.stipple, &gl->state.polygon.pattern,
                    sizeof gl->shadow.stipple);
}
