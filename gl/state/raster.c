/* Sets the state of points, lines and polygons. */
#include "gl/pixels/layout.h"
#include "gl/state/choices.h"

enum { STIPPLE_SIDE = 32 };

void gl_point_size(struct gl_context *gl, GLfloat size)
{
    REQUIRE(gl, size > 0, GL_INVALID_VALUE, "the size is not positive");
    gl->state.point.size = size;
    gl->dirty |= DIRTY_RASTER;
}

void gl_line_width(struct gl_context *gl, GLfloat width)
{
    REQUIRE(gl, width > 0, GL_INVALID_VALUE, "the width is not positive");
    gl->state.line.width = width;
    gl->dirty |= DIRTY_RASTER;
}

void gl_line_stipple(struct gl_context *gl, GLint factor, GLushort pattern)
{
    gl->state.line.repeat = factor < 1 ? 1 : factor > 256 ? 256 : factor;
    gl->state.line.pattern = pattern;
    gl->dirty |= DIRTY_RASTER;
}

void gl_cull_face(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl, gl_is_face(mode), mode, "a face");
    gl->state.polygon.cull_face = mode;
    gl->dirty |= DIRTY_RASTER;
}

void gl_front_face(struct gl_context *gl, GLenum mode)
{
    REQUIRE_ENUM(gl, mode == GL_CW || mode == GL_CCW, mode, "a winding");
    gl->state.polygon.front_face = mode;
    gl->dirty |= DIRTY_RASTER;
}

void gl_polygon_mode(struct gl_context *gl, GLenum face, GLenum mode)
{
    REQUIRE_ENUM(gl, gl_is_face(face), face, "a face");
    REQUIRE_ENUM(gl, gl_allows(gl, POLYGON_MODES, mode), mode, "a polygon mode");
    if (face != GL_BACK)
        gl->state.polygon.mode[0] = mode;
    if (face != GL_FRONT)
        gl->state.polygon.mode[1] = mode;
    gl->dirty |= DIRTY_RASTER;
}

void gl_polygon_offset(struct gl_context *gl, GLfloat factor, GLfloat units)
{
    gl->state.polygon.offset_factor = factor;
    gl->state.polygon.offset_units = units;
    gl->dirty |= DIRTY_RASTER;
}

void gl_polygon_stipple(struct gl_context *gl, const GLubyte *mask)
{
    if (!mask)
        return;
    struct gl_layout layout = gl_bitmap_layout(gl_unpack_store(gl), STIPPLE_SIDE, mask);
    for (unsigned y = 0; y < STIPPLE_SIDE; y++) {
        uint32_t row = 0;
        for (unsigned x = 0; x < STIPPLE_SIDE; x++)
            row |= (uint32_t)gl_read_bit(&layout, x, y, 0) << x;
        gl->state.polygon.pattern.row[y] = row;
    }
    gl->dirty |= DIRTY_STIPPLE;
}

void gl_get_polygon_stipple(struct gl_context *gl, GLubyte *mask)
{
    struct gl_layout layout = gl_bitmap_layout(&gl->client.pack, STIPPLE_SIDE, mask);
    for (unsigned y = 0; mask && y < STIPPLE_SIDE; y++) {
        for (unsigned x = 0; x < STIPPLE_SIDE; x++)
            gl_write_bit(&layout, x, y, 0, gl->state.polygon.pattern.row[y] >> x & 1);
    }
}

/* No framebuffer has samples, so this state is only kept. */
void gl_sample_coverage(struct gl_context *gl, GLfloat value, GLboolean invert)
{
    gl->state.multisample.value = (float)gl_clamp(value, 0, 1);
    gl->state.multisample.invert = invert;
}
