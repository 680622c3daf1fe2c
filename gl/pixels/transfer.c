/* Pixel maps and the pixel transfer operations. */
#include "gl/context/context.h"

void gl_pixels_init(struct gl_context *gl)
{
    gl->client.pack.alignment = gl->client.unpack.alignment = 4;
    for (unsigned i = 0; i < PIXEL_MAPS; i++)
        gl->pixel_maps[i].size = 1;
}

const void *gl_keep_pixel_map(struct gl_context *gl, GLsizei size, GLenum type, const void *values)
{
    return gl_list_copy(gl, values,
                        size <= LIMIT_PIXEL_MAP ? (ptrdiff_t)size * gl_type_bytes(type) : 0);
}

void gl_pixel_map(struct gl_context *gl, GLenum map, GLsizei mapsize, GLenum type,
                  const void *values)
{
    unsigned which = map - GL_PIXEL_MAP_I_TO_I;
    REQUIRE_ENUM(gl, which < PIXEL_MAPS, map, "a pixel map");
    REQUIRE(gl, mapsize >= 1 && mapsize <= LIMIT_PIXEL_MAP && values, GL_INVALID_VALUE,
            "the size is out of range, or there are no values");
    REQUIRE(gl, which >= MAP_R_TO_R || (mapsize & (mapsize - 1)) == 0, GL_INVALID_VALUE,
            "a map from indices must have a size that is a power of two");
    gl->pixel_maps[which].size = mapsize;
    for (GLsizei i = 0; i < mapsize; i++)
        gl->pixel_maps[which].value[i] =
            (float)(which < MAP_I_TO_R ? gl_number(type, values, i)
                                       : gl_clamp(gl_fraction(type, values, i), 0, 1));
}

void gl_get_pixel_map(struct gl_context *gl, GLenum map, struct gl_result result)
{
    unsigned which = map - GL_PIXEL_MAP_I_TO_I;
    REQUIRE_ENUM(gl, which < PIXEL_MAPS, map, "a pixel map");
    for (GLint i = 0; i < gl->pixel_maps[which].size; i++)
        (which < MAP_I_TO_R ? gl_put : gl_put_fraction)(result, i, gl->pixel_maps[which].value[i]);
}

void gl_pixel_zoom(struct gl_context *gl, GLfloat xfactor, GLfloat yfactor)
{
    gl->state.pixel.zoom[0] = xfactor;
    gl->state.pixel.zoom[1] = yfactor;
}

bool gl_transfers_color(const struct gl_context *gl)
{
    const struct gl_pixel_transfer *pixel = &gl->state.pixel;
    bool transfers = pixel->map_color;
    for (unsigned i = 0; i < 4; i++)
        transfers |= pixel->scale[i] != 1 || pixel->bias[i] != 0;
    return transfers;
}

gl_vec4 gl_transfer_color(const struct gl_context *gl, gl_vec4 color)
{
    const struct gl_pixel_transfer *pixel = &gl->state.pixel;
    for (unsigned i = 0; i < 4; i++) {
        const struct gl_pixel_map *map = &gl->pixel_maps[MAP_R_TO_R + i];
        color[i] = color[i] * pixel->scale[i] + pixel->bias[i];
        if (pixel->map_color)
            color[i] = map->value[gl_quantize(color[i], map->size - 1)];
    }
    return color;
}

double gl_transfer_depth(const struct gl_context *gl, double depth)
{
    return gl_clamp(depth * gl->state.pixel.depth_scale + gl->state.pixel.depth_bias, 0, 1);
}

static GLint shift_index(const struct gl_context *gl, GLint index)
{
    GLint shift = gl->state.pixel.index_shift;
    uint32_t shifted = shift >= 32  ? 0
                       : shift >= 0 ? (uint32_t)index << shift
                                    : (uint32_t)(index >> (shift < -31 ? 31 : -shift));
    return (GLint)(shifted + (uint32_t)gl->state.pixel.index_offset);
}

static float look_up(const struct gl_context *gl, unsigned which, GLint index)
{
    return gl->pixel_maps[which].value[index & (gl->pixel_maps[which].size - 1)];
}

GLint gl_transfer_stencil(const struct gl_context *gl, GLint index)
{
    index = shift_index(gl, index);
    return gl->state.pixel.map_stencil ? gl_round(look_up(gl, MAP_S_TO_S, index)) : index;
}

gl_vec4 gl_index_to_color(const struct gl_context *gl, GLint index)
{
    gl_vec4 color;
    for (unsigned i = 0; i < 4; i++)
        color[i] = look_up(gl, MAP_I_TO_R + i, shift_index(gl, index));
    return color;
}

GLint gl_transfer_index(const struct gl_context *gl, GLint index)
{
    index = shift_index(gl, index);
    return gl->state.pixel.map_color ? gl_round(look_up(gl, MAP_I_TO_I, index)) : index;
}

gl_vec4 gl_transfer_shader_values(const struct gl_context *gl, GLenum format, gl_vec4 values)
{
    const struct gl_pixel_transfer *pixel = &gl->state.pixel;
    unsigned first = format == GL_HILO_NV ? 0 : GL_DS_SCALE_NV - GL_HI_SCALE_NV;
    for (unsigned i = 0; i < 4; i++)
        values[i] = values[i] * pixel->shader_scale[first + i] + pixel->shader_bias[first + i];
    return values;
}
