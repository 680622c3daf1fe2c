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
