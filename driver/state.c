/* State that goes to the registers as it is. */
#include "driver/device.h"

static struct card_registers *edit(struct drv *drv, unsigned group)
{
    return packets_edit(&drv->packets, group);
}

void drv_set_modelview(struct drv *drv, const float matrix[16])
{
    memcpy(edit(drv, GROUP_MODELVIEW)->modelview.matrix, matrix, 16 * sizeof *matrix);
}

void drv_set_projection(struct drv *drv, const float matrix[16])
{
    memcpy(edit(drv, GROUP_PROJECTION)->projection.matrix, matrix, 16 * sizeof *matrix);
}

void drv_set_viewport(struct drv *drv, const struct viewport_registers *viewport)
{
    edit(drv, GROUP_VIEWPORT)->viewport = *viewport;
}

void drv_set_geometry(struct drv *drv, const struct geometry_registers *geometry)
{
    edit(drv, GROUP_GEOMETRY)->geometry = *geometry;
}

void drv_set_clip_planes(struct drv *drv, const struct clip_registers *clip)
{
    edit(drv, GROUP_CLIP)->clip = *clip;
}

void drv_set_light(struct drv *drv, unsigned index, const struct light_registers *light)
{
    edit(drv, GROUP_LIGHT0 + index)->light[index] = *light;
}

void drv_set_texcoord(struct drv *drv, unsigned unit, const struct texcoord_registers *texcoord)
{
    edit(drv, GROUP_TEXCOORD0 + unit)->texcoord[unit] = *texcoord;
}

void drv_set_current(struct drv *drv, enum card_attribute attribute, const float value[4])
{
    memcpy(edit(drv, GROUP_CURRENT)->current.value[attribute], value, 4 * sizeof *value);
}

void drv_set_raster(struct drv *drv, const struct raster_registers *raster)
{
    edit(drv, GROUP_RASTER)->raster = *raster;
}

void drv_set_stipple(struct drv *drv, const struct stipple_registers *stipple)
{
    edit(drv, GROUP_STIPPLE)->stipple = *stipple;
}

void drv_set_pixel(struct drv *drv, const struct pixel_registers *pixel)
{
    edit(drv, GROUP_PIXEL)->pixel = *pixel;
}

void drv_set_target(struct drv *drv, const struct target_registers *target)
{
    edit(drv, GROUP_TARGET)->target = *target;
}

void drv_set_sampler(struct drv *drv, unsigned unit, const struct drv_sampler *sampler)
{
    drv->bound[unit] = sampler->texture;
    if (!sampler->texture)
        return;
    struct texture_registers *registers = &edit(drv, GROUP_TEXTURE0 + unit)->texture[unit];
    registers->filter = sampler->filter;
    registers->border_color = sampler->border_color;
    registers->lod_bias = sampler->lod_bias;
    memcpy(registers->lod_limits, sampler->lod_limits, sizeof registers->lod_limits);
}

void drv_set_refinement(struct drv *drv, unsigned unit, struct refine_control control,
                        struct drv_texture *detail)
{
    drv->bound[CARD_TEXTURE_UNITS + unit] = detail;
    edit(drv, GROUP_TEXTURE0 + unit)->texture[unit].refine = control;
}

void drv_set_refine_curve(struct drv *drv, unsigned unit, const float curve[CARD_CURVE_POINTS])
{
    memcpy(edit(drv, GROUP_CURVES0 + unit)->curves[unit].refine, curve,
           CARD_CURVE_POINTS * sizeof *curve);
}

void drv_set_filter4_curve(struct drv *drv, unsigned unit, const float curve[CARD_CURVE_POINTS])
{
    memcpy(edit(drv, GROUP_CURVES0 + unit)->curves[unit].filter4, curve,
           CARD_CURVE_POINTS * sizeof *curve);
}

void drv_set_clip_window(struct drv *drv, unsigned unit, const struct clip_window *window)
{
    edit(drv, GROUP_TEXTURE0 + unit)->texture[unit].clip = *window;
}

void drv_set_palette(struct drv *drv, unsigned unit, const uint32_t entries[CARD_TABLE_ENTRIES])
{
    memcpy(edit(drv, GROUP_PALETTE0 + unit)->palette[unit].entry, entries,
           CARD_TABLE_ENTRIES * sizeof *entries);
}

/* A table that is off keeps its entries, so that turning it on again is one word. */
static void set_table(struct color_table *registers, const struct color_table *table)
{
    if (table)
        *registers = *table;
    else
        registers->control = (struct table_control){0};
}

void drv_set_texture_table(struct drv *drv, unsigned unit, const struct color_table *table)
{
    set_table(&edit(drv, GROUP_TEXTURE_TABLE0 + unit)->texture_table[unit].table, table);
}

void drv_set_shaders(struct drv *drv, const struct shader_registers *shaders)
{
    edit(drv, GROUP_SHADER)->shader = *shaders;
}

void drv_set_combiners(struct drv *drv, const struct combiner_registers *stages,
                       const struct final_combiner_registers *final,
                       const struct fog_registers *fog)
{
    for (unsigned i = 0; i < final->control.stages && i < CARD_COMBINER_STAGES; i++)
        edit(drv, GROUP_COMBINER0 + i)->combiner[i] = stages[i];
    edit(drv, GROUP_FINAL_COMBINER)->final_combiner = *final;
    edit(drv, GROUP_FOG)->fog = *fog;
}

void drv_transform_pixels(struct drv *drv, const struct imaging_registers *imaging,
                          const struct color_table *const tables[DRV_IMAGING_TABLES],
                          float (*pixels)[4], uint32_t count)
{
    edit(drv, GROUP_IMAGING)->imaging = *imaging;
    for (unsigned i = 0; i < DRV_IMAGING_TABLES; i++)
        set_table(&edit(drv, GROUP_IMAGING_TABLE0 + i)->imaging_table[i].table, tables[i]);
    packets_map(&drv->packets, CHANNEL_IMAGE, pixels, count * sizeof *pixels);
    packets_map(&drv->packets, CHANNEL_RESULT, pixels, count * sizeof *pixels);
    drv->frame.has_work = true;
    packets_draw(&drv->packets, REG(command.transform_pixels), &count);
}
