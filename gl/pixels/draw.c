/* The raster position, and the images and bitmaps that are drawn there. */
#include <stdlib.h>

#include "gl/context/framebuffer.h"
#include "gl/pixels/layout.h"

void gl_raster_pos(struct gl_context *gl, gl_vec4 value)
{
    struct gl_raster_position *raster = &gl->state.raster;
    struct drv_stream position = gl_float_stream(&value, sizeof value, 4, sizeof value);
    struct drv_draw point = {.enabled = 1U << ATTRIBUTE_POSITION,
                             .streams = &position,
                             .ranges = &(struct card_range){TOPOLOGY_POINTS, 0, 1},
                             .range_count = 1};
    const void *records = NULL;
    gl_validate(gl);
    raster->valid = gl_transform(gl, &point, &records) > 0;
    if (!raster->valid)
        return;
    raster->vertex = ((const struct card_feedback_record *)records)->vertex[0];
    if (gl->state.fog.source == GL_FRAGMENT_DEPTH)
        raster->vertex.fog = fabsf(raster->vertex.fog);
    gl_note_hit(gl, raster->vertex.position[2]);
}

void gl_window_pos(struct gl_context *gl, gl_vec4 value)
{
    const gl_vec4 *current = gl->state.current;
    const float *range = gl->state.transform.depth_range;
    struct window_vertex *vertex = &gl->state.raster.vertex;
    gl_vec4 color = gl_clamp_color(current[ATTRIBUTE_COLOR]);
    gl_vec4 secondary = gl_clamp_color(current[ATTRIBUTE_SECONDARY]);
    value[2] = (float)(range[0] + gl_clamp(value[2], 0, 1) * (range[1] - range[0]));
    memcpy(vertex->position, &value, sizeof vertex->position);
    memcpy(vertex->color, &color, sizeof vertex->color);
    memcpy(vertex->secondary, &secondary, sizeof vertex->secondary);
    memcpy(vertex->texcoord, &current[ATTRIBUTE_TEXCOORD0], sizeof vertex->texcoord);
    vertex->fog = gl->state.fog.source == GL_FOG_COORD ? current[ATTRIBUTE_FOG][0] : 0;
    gl->state.raster.valid = true;
    gl_note_hit(gl, value[2]);
}

static void draw_image(struct gl_context *gl, enum card_image kind,
                       const struct image_registers *placement, const void *pixels)
{
    gl_validate(gl);
    gl_prepare_card(gl, false);
    gl_check_result(gl, drv_draw_image(gl->drv, kind, placement, pixels));
}

static void draw_bitmap(struct gl_context *gl, GLsizei width, GLsizei height, float x, float y,
                        const GLubyte *bitmap)
{
    /* A position that was meant to be whole may come through the matrices slightly short. */
    const float slack = 1.0F / 512;
    struct image_registers placement = {gl->state.raster.vertex, {width, height}, .zoom = {1, 1}};
    placement.vertex.position[0] = floorf(x + slack);
    placement.vertex.position[1] = floorf(y + slack);

    struct gl_layout layout = gl_bitmap_layout(gl_unpack_store(gl), width, bitmap);
    size_t row_bytes = ((size_t)width + 7) / 8;
    if (layout.row_bytes == row_bytes && !layout.skip_bits && !layout.lsb_first) {
        draw_image(gl, IMAGE_BITMAP, &placement, layout.data);
        return;
    }
    uint8_t *tight = reallocarray(NULL, height, row_bytes);
    REQUIRE(gl, tight, GL_OUT_OF_MEMORY, "no memory for the bitmap");
    gl_copy_tightly(&layout, width, height, 1, tight);
    draw_image(gl, IMAGE_BITMAP, &placement, tight);
    free(tight);
}

void gl_bitmap(struct gl_context *gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    float *position = gl->state.raster.vertex.position;
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    if (gl_rasterizes(gl, GL_BITMAP_TOKEN) && bitmap && width && height)
        draw_bitmap(gl, width, height, position[0] - xorig, position[1] - yorig, bitmap);
    if (gl->state.raster.valid) {
        position[0] += xmove;
        position[1] += ymove;
    }
}

/* `offset` counts the pixels by which the image was cut, on its left and below. */
static void draw_pixels(struct gl_context *gl, const struct gl_layout *layout, GLsizei width,
                        GLsizei height, const float offset[2])
{
    static const enum card_image KINDS[] = {IMAGE_COLOR, IMAGE_COLOR, IMAGE_DEPTH, IMAGE_STENCIL};
    if (!layout->data || !width || !height)
        return;
    const float *zoom = gl->state.pixel.zoom;
    struct image_registers placement = {
        .vertex = gl->state.raster.vertex, .size = {width, height}, .zoom = {zoom[0], zoom[1]}};
    if (layout->format->content <= CONTENT_INDEX)
        placement.pixel_texture = gl_pixel_texture(gl);
    for (unsigned axis = 0; axis < 2; axis++)
        placement.vertex.position[axis] += offset[axis] * zoom[axis];
    uint32_t *words = reallocarray(NULL, (size_t)width * height, sizeof *words);
    REQUIRE(gl, words, GL_OUT_OF_MEMORY, "no memory for the image");
    for (size_t y = 0; y < (size_t)height; y++)
        gl_unpack_row(gl, layout, 0, y, 0, width, words + y * width);
    draw_image(gl, KINDS[layout->format->content], &placement, words);
    free(words);
}

static bool check_destination(struct gl_context *gl, enum gl_content content)
{
    const struct gl_config *config = gl_draw_config(gl);
    REQUIRE(gl, content != CONTENT_STENCIL || config->stencil, GL_INVALID_OPERATION,
            "the framebuffer has no stencil buffer", false);
    REQUIRE(gl, content != CONTENT_DEPTH || config->depth, GL_INVALID_OPERATION,
            "the framebuffer has no depth buffer", false);
    return true;
}

void gl_draw_pixels(struct gl_context *gl, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, const void *pixels)
{
    struct gl_layout layout;
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    REQUIRE_ENUM(gl, format != GL_DEPTH_STENCIL, format, "a format to draw");
    if (gl_describe_image(gl, &layout, gl_unpack_store(gl), 2, (GLsizei[]){width, height}, format,
                          type, pixels) &&
        check_destination(gl, layout.format->content) && gl_rasterizes(gl, GL_DRAW_PIXEL_TOKEN))
        draw_pixels(gl, &layout, width, height, (float[]){0, 0});
}

void gl_copy_pixels(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum type)
{
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    REQUIRE_ENUM(gl, type >= GL_COLOR && type <= GL_STENCIL, type, "a kind of pixel to copy");
    enum gl_content content = type == GL_COLOR   ? CONTENT_COLOR
                              : type == GL_DEPTH ? CONTENT_DEPTH
                                                 : CONTENT_STENCIL;
    struct rectangle area = gl_clip_to_framebuffer(gl->read, x, y, width, height);
    struct gl_layout layout;
    if (!check_destination(gl, content) || !gl_capture(gl, &layout, content, area.x, area.y,
                                                       (GLsizei)area.width, (GLsizei)area.height))
        return;
    if (gl_rasterizes(gl, GL_COPY_PIXEL_TOKEN))
        draw_pixels(gl, &layout, (GLsizei)area.width, (GLsizei)area.height,
                    (float[]){(float)((double)area.x - x), (float)((double)area.y - y)});
    free(layout.data);
}
