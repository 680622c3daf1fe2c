/* Answers glGet for the state that is not stored as such: limits, sizes, bindings and matrices. */
#include "gl/context/framebuffer.h"
#include "gl/state/field.h"

enum { S3TC_FORMATS = 3, SUGGESTED_ELEMENTS = 1 << 20 };

static double limit(const struct gl_context *gl, GLenum name)
{
    const struct drv_info *info = &gl->board->info;
    switch (name) {
    case GL_MAX_LIGHTS:
        return CARD_LIGHTS;
    case GL_MAX_CLIP_PLANES:
        return CARD_CLIP_PLANES;
    case GL_MAX_MODELVIEW_STACK_DEPTH:
    case GL_MAX_PROJECTION_STACK_DEPTH:
    case GL_MAX_TEXTURE_STACK_DEPTH:
    case GL_MAX_COLOR_MATRIX_STACK_DEPTH:
        return LIMIT_MATRIX_DEPTH;
    case GL_MAX_ATTRIB_STACK_DEPTH:
    case GL_MAX_CLIENT_ATTRIB_STACK_DEPTH:
        return LIMIT_ATTRIB_DEPTH;
    case GL_MAX_NAME_STACK_DEPTH:
        return LIMIT_NAME_DEPTH;
    case GL_MAX_LIST_NESTING:
        return LIMIT_LIST_NESTING;
    case GL_MAX_EVAL_ORDER:
        return LIMIT_EVAL_ORDER;
    case GL_MAX_PIXEL_MAP_TABLE:
        return LIMIT_PIXEL_MAP;
    case GL_MAX_ELEMENTS_VERTICES:
    case GL_MAX_ELEMENTS_INDICES:
        return SUGGESTED_ELEMENTS;
    case GL_MAX_TEXTURE_SIZE:
    case GL_MAX_CUBE_MAP_TEXTURE_SIZE:
    case GL_MAX_RECTANGLE_TEXTURE_SIZE:
        return info->max_texture_size;
    case GL_MAX_3D_TEXTURE_SIZE:
        return info->max_3d_texture_size;
    case GL_MAX_TEXTURE_UNITS:
        return info->texture_units;
    case GL_MAX_TEXTURE_LOD_BIAS:
        return LIMIT_LOD_BIAS;
    case GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT:
        return info->max_anisotropy;
    case GL_MAX_GENERAL_COMBINERS_NV:
        return info->combiner_stages;
    case GL_MAX_CLIPMAP_DEPTH_SGIX:
    case GL_MAX_CLIPMAP_VIRTUAL_DEPTH_SGIX:
        return CARD_CLIPMAP_LEVELS;
    case GL_NUM_COMPRESSED_TEXTURE_FORMATS:
        return gl_offers(gl, NEED_S3TC) ? S3TC_FORMATS : 0;
    case GL_POINT_SIZE_GRANULARITY:
    case GL_LINE_WIDTH_GRANULARITY:
        return 0.125;
    case GL_SUBPIXEL_BITS:
        return CARD_SUBPIXEL_BITS;
    default: /* samples, auxiliary buffers, stereo and colour index mode */
        return 0;
    }
}

static double buffer_size(const struct gl_context *gl, GLenum name)
{
    const struct gl_config *config = gl_draw_config(gl);
    switch (name) {
    case GL_RGBA_MODE:
        return true;
    case GL_DOUBLEBUFFER:
        return config->double_buffered;
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
        return gl->draw ? 8 : 0;
    case GL_ALPHA_BITS:
        return config->alpha * 8;
    case GL_DEPTH_BITS:
        return config->depth * 24;
    case GL_STENCIL_BITS:
        return config->stencil * 8;
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS:
        return config->accum * 16;
    default:
        return limit(gl, name);
    }
}

static double single_value(struct gl_context *gl, GLenum name)
{
    struct gl_texture **bound = gl->textures.bound[gl->state.active_unit];
    if (name >= GL_PIXEL_MAP_I_TO_I_SIZE && name <= GL_PIXEL_MAP_A_TO_A_SIZE)
        return gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I_SIZE].size;
    if (name >= GL_ARRAY_BUFFER_BINDING && name <= GL_FOG_COORD_ARRAY_BUFFER_BINDING)
        return gl_buffer_binding(gl, name);
    switch (name) {
    case GL_TEXTURE_STACK_DEPTH:
        return gl->texture_matrix[gl->state.active_unit].depth;
    case GL_ACTIVE_TEXTURE:
        return GL_TEXTURE0 + gl->state.active_unit;
    case GL_CLIENT_ACTIVE_TEXTURE:
        return GL_TEXTURE0 + gl->client.arrays.active_unit;
    case GL_TEXTURE_BINDING_1D:
        return bound[SHAPE_1D]->name;
    case GL_TEXTURE_BINDING_2D:
        return bound[SHAPE_2D]->name;
    case GL_TEXTURE_BINDING_3D:
        return bound[SHAPE_3D]->name;
    case GL_TEXTURE_BINDING_CUBE_MAP:
        return bound[SHAPE_CUBE]->name;
    case GL_TEXTURE_BINDING_RECTANGLE:
        return bound[SHAPE_RECTANGLE]->name;
    case GL_DETAIL_TEXTURE_2D_BINDING_SGIS:
        return bound[BINDING_DETAIL]->name;
    default:
        return buffer_size(gl, name);
    }
}

static void put_matrix(struct gl_result result, struct gl_matrix_stack *stack, bool transpose)
{
    for (unsigned i = 0; i < 16; i++)
        gl_put(result, transpose ? i % 4 * 4 + i / 4 : i, gl_top(stack)->column[i / 4][i % 4]);
}

void gl_work_out_state(struct gl_context *gl, GLenum name, struct gl_result result)
{
    /* The extension leaves DXT1 with alpha out: its transparent texels turn black. */
    static const GLenum COMPRESSED[S3TC_FORMATS] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                                    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                                    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    switch (name) {
    case GL_MODELVIEW_MATRIX:
    case GL_TRANSPOSE_MODELVIEW_MATRIX:
        put_matrix(result, &gl->modelview, name != GL_MODELVIEW_MATRIX);
        break;
    case GL_PROJECTION_MATRIX:
    case GL_TRANSPOSE_PROJECTION_MATRIX:
        put_matrix(result, &gl->projection, name != GL_PROJECTION_MATRIX);
        break;
    case GL_TEXTURE_MATRIX:
    case GL_TRANSPOSE_TEXTURE_MATRIX:
        put_matrix(result, &gl->texture_matrix[gl->state.active_unit], name != GL_TEXTURE_MATRIX);
        break;
    case GL_COLOR_MATRIX:
        put_matrix(result, &gl->textures.color_matrix, false);
        break;
    case GL_MAX_VIEWPORT_DIMS:
        gl_put(result, 0, CARD_MAX_SIDE);
        gl_put(result, 1, CARD_MAX_SIDE);
        break;
    case GL_POINT_SIZE_RANGE:
    case GL_LINE_WIDTH_RANGE:
    case GL_ALIASED_POINT_SIZE_RANGE:
    case GL_ALIASED_LINE_WIDTH_RANGE:
        gl_put(result, 0, 1);
        gl_put(result, 1, CARD_MAX_WIDTH);
        break;
    case GL_COMPRESSED_TEXTURE_FORMATS:
        for (unsigned i = 0; gl_offers(gl, NEED_S3TC) && i < S3TC_FORMATS; i++)
            gl_put(result, i, COMPRESSED[i]);
        break;
    default:
        gl_put(result, 0, single_value(gl, name));
    }
}
