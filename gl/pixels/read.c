/* Reads the framebuffer, for glReadPixels and for copies. */
#include <stdlib.h>

#include "gl/context/framebuffer.h"
#include "gl/pixels/layout.h"

uint32_t gl_read_surface(struct gl_context *gl, enum gl_content content)
{
    struct gl_framebuffer *framebuffer = gl->read;
    REQUIRE(gl, framebuffer, GL_INVALID_OPERATION, "there is no framebuffer to read", 0);
    REQUIRE(gl, content != CONTENT_INDEX, GL_INVALID_OPERATION, "there are no colour indices", 0);
    if (content != CONTENT_COLOR) {
        const struct gl_config *config = &framebuffer->config;
        REQUIRE(gl, content == CONTENT_DEPTH ? config->depth : config->stencil,
                GL_INVALID_OPERATION, "the framebuffer has no such buffer", 0);
        return gl_surface(gl, framebuffer, BUFFER_DEPTH_STENCIL);
    }
    uint32_t buffers = gl_color_buffers(framebuffer, gl->state.pixel.read_buffer);
    REQUIRE(gl, buffers, GL_INVALID_OPERATION, "the framebuffer lacks the read buffer", 0);
    return gl_surface(gl, framebuffer, gl_take_bit(&buffers));
}

bool gl_capture(struct gl_context *gl, struct gl_layout *layout, enum gl_content content, GLint x,
                GLint y, GLsizei width, GLsizei height)
{
    uint32_t surface = gl_read_surface(gl, content);
    if (!surface)
        return false;
    size_t count = (size_t)width * height;
    struct rectangle area = gl_clip_to_framebuffer(gl->read, x, y, width, height);
    bool whole = (size_t)area.width * area.height == count;
    uint32_t *words = whole ? malloc((count + 1) * sizeof *words) : calloc(count, sizeof *words);
    REQUIRE(gl, words, GL_OUT_OF_MEMORY, "no memory for the pixels", false);
    if (area.width && area.height) {
        uint32_t *corner = words + (size_t)(area.y - y) * width + (area.x - x);
        drv_surface_read(gl->drv, surface, &(struct drv_pixels){area, corner, width * 4, false});
    }
    for (size_t i = 0; content == CONTENT_COLOR && !gl->read->config.alpha && i < count; i++)
        words[i] |= 0xff000000;
    *layout = gl_word_layout(content, width, words);
    return true;
}

/* The program's memory for pixels beyond the framebuffer is left as it is. */
void gl_read_pixels(struct gl_context *gl, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLenum format, GLenum type, void *pixels)
{
    struct gl_layout to, from;
    REQUIRE(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "the size is negative");
    struct rectangle area = gl_clip_to_framebuffer(gl->read, x, y, width, height);
    if (!gl_describe_image(gl, &to, &gl->client.pack, 2, (GLsizei[]){width, height}, format, type,
                           pixels) ||
        !gl_capture(gl, &from, to.format->content, area.x, area.y, (GLsizei)area.width,
                    (GLsizei)area.height))
        return;
    for (uint32_t row = 0; pixels && area.width && row < area.height; row++)
        gl_pack_row(gl, &to, (size_t)area.x - x, (size_t)area.y - y + row, 0, area.width,
                    (const uint32_t *)from.data + (size_t)row * area.width);
    free(from.data);
}
