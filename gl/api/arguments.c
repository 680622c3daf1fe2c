/* Conversions between GL's number types. */
#include "gl/api/arguments.h"

static double round_within(double value, double least, double most)
{
    return isnan(value) ? 0 : round(gl_clamp(value, least, most));
}

GLint gl_round(double value)
{
    return (GLint)round_within(value, INT32_MIN, INT32_MAX);
}

unsigned gl_type_bytes(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
        return 4;
    case GL_DOUBLE:
        return 8;
    default:
        return 0;
    }
}

double gl_number(GLenum type, const void *data, size_t index)
{
    typedef int16_t any_short __attribute__((aligned(1), may_alias));
    typedef int32_t any_int __attribute__((aligned(1), may_alias));
    typedef float any_float __attribute__((aligned(1), may_alias));
    typedef double any_double __attribute__((aligned(1), may_alias));

    switch (type) {
    case GL_BYTE:
        return ((const int8_t *)data)[index];
    case GL_UNSIGNED_BYTE:
        return ((const uint8_t *)data)[index];
    case GL_SHORT:
        return ((const any_short *)data)[index];
    case GL_UNSIGNED_SHORT:
        return (uint16_t)((const any_short *)data)[index];
    case GL_INT:
        return ((const any_int *)data)[index];
    case GL_UNSIGNED_INT:
        return (uint32_t)((const any_int *)data)[index];
    case GL_FLOAT:
        return ((const any_float *)data)[index];
    default:
        return ((const any_double *)data)[index];
    }
}

double gl_fraction(GLenum type, const void *data, size_t index)
{
    double value = gl_number(type, data, index);
    if (type >= GL_FLOAT)
        return value;
    bool is_signed = type == GL_BYTE || type == GL_SHORT || type == GL_INT;
    return (is_signed ? 2 * value + 1 : value) / (double)((1LL << 8 * gl_type_bytes(type)) - 1);
}

unsigned gl_parameter_count(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_BORDER_VALUES_NV:
    case GL_CONSTANT_COLOR0_NV:
    case GL_CONSTANT_COLOR1_NV:
    case GL_CULL_MODES_NV:
    case GL_OFFSET_TEXTURE_MATRIX_NV:
    case GL_COLOR_TABLE_SCALE:
    case GL_COLOR_TABLE_BIAS:
        return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
    case GL_CONST_EYE_NV:
    case GL_TEXTURE_CLIPMAP_VIRTUAL_DEPTH_SGIX:
        return 3;
    case GL_TEXTURE_CLIPMAP_CENTER_SGIX:
    case GL_TEXTURE_CLIPMAP_OFFSET_SGIX:
        return 2;
    default:
        return 1;
    }
}

struct gl_params gl_params_from(GLenum type, const void *data, unsigned count)
{
    struct gl_params params = {{0, 0, 0, 1}, count, type == GL_INT};
    for (unsigned i = 0; i < count; i++)
        params.value[i] = gl_number(type, data, i);
    return params;
}

gl_vec4 gl_params_vector(const struct gl_params *params)
{
    const double *value = params->value;
    return (gl_vec4){gl_narrow(value[0]), gl_narrow(value[1]), gl_narrow(value[2]),
                     gl_narrow(value[3])};
}

gl_vec4 gl_params_color(const struct gl_params *params)
{
    gl_vec4 color = gl_params_vector(params);
    for (unsigned i = 0; params->integer && i < params->count; i++)
        color[i] = gl_from_int((GLint)params->value[i]);
    return color;
}

struct gl_matrix gl_matrix_from(GLenum type, const void *data, bool transpose)
{
    struct gl_matrix matrix;
    if (type == GL_FLOAT && !transpose) {
        memcpy(&matrix, data, sizeof matrix);
        return matrix;
    }
    for (unsigned column = 0; column < 4; column++) {
        for (unsigned row = 0; row < 4; row++) {
            unsigned index = transpose ? 4 * row + column : 4 * column + row;
            matrix.column[column][row] = gl_narrow(gl_number(type, data, index));
        }
    }
    return matrix;
}

void gl_put(struct gl_result result, size_t index, double value)
{
    switch (result.type) {
    case GL_BOOL:
        ((GLboolean *)result.data)[index] = value != 0;
        break;
    case GL_UNSIGNED_SHORT:
        ((GLushort *)result.data)[index] = (GLushort)round_within(value, 0, UINT16_MAX);
        break;
    case GL_INT:
        ((GLint *)result.data)[index] = gl_round(value);
        break;
    case GL_UNSIGNED_INT:
        ((GLuint *)result.data)[index] = (GLuint)round_within(value, 0, UINT32_MAX);
        break;
    case GL_INT64_ARB:
    case GL_UNSIGNED_INT64_ARB:
        ((GLint64 *)result.data)[index] = (GLint64)round_within(value, 0, 0x1p62);
        break;
    case GL_FLOAT:
        ((GLfloat *)result.data)[index] = (GLfloat)value;
        break;
    default:
        ((GLdouble *)result.data)[index] = value;
    }
}

void gl_put_fraction(struct gl_result result, size_t index, double value)
{
    double scale = result.type == GL_INT              ? INT32_MAX
                   : result.type == GL_UNSIGNED_INT   ? UINT32_MAX
                   : result.type == GL_UNSIGNED_SHORT ? UINT16_MAX
                                                      : 1;
    gl_put(result, index, value * scale);
}
