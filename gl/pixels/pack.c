/* Converts the card's words to rows of the program's pixels. */
#include "gl/pixels/layout.h"

static void write_element(const struct gl_layout *layout, uint8_t *pixel, size_t index,
                          uint32_t element)
{
    element = gl_order_bytes(layout, element);
    if (layout->type->bytes == 1)
        pixel[index] = (uint8_t)element;
    else if (layout->type->bytes == 2)
        memcpy(pixel + 2 * index, &element, 2);
    else
        memcpy(pixel + 4 * index, &element, 4);
}

static uint32_t float_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* The greatest value of an integer type. */
static uint32_t type_limit(const struct gl_pixel_type *type)
{
    bool is_signed = type->name == GL_BYTE || type->name == GL_SHORT || type->name == GL_INT;
    return UINT32_MAX >> (32 - 8 * type->bytes + is_signed);
}

static uint32_t encode(const struct gl_pixel_type *type, double value)
{
    return type->name == GL_FLOAT ? float_bits((float)value) : gl_quantize(value, type_limit(type));
}

static void pack_color(const struct gl_context *gl, const struct gl_layout *layout, uint8_t *pixel,
                       uint32_t word)
{
    const struct gl_pixel_type *type = layout->type;
    gl_vec4 color = (gl_vec4){word >> 16 & 0xff, word >> 8 & 0xff, word & 0xff, word >> 24} / 255;
    if (gl)
        color = gl_transfer_color(gl, color);
    float luminance = gl ? color[RED] + color[GREEN] + color[BLUE] : color[RED];
    uint32_t packed = 0;
    for (unsigned i = 0; i < layout->format->components; i++) {
        enum gl_channel channel = layout->format->channel[i];
        double value = gl_clamp(channel == LUMINANCE ? luminance : color[channel], 0, 1);
        if (type->fields)
            packed |= gl_quantize(value, (1U << type->bits[i]) - 1) << type->shift[i];
        else
            write_element(layout, pixel, i, encode(type, value));
    }
    if (type->fields)
        write_element(layout, pixel, 0, packed);
}

static void pack_depth(const struct gl_context *gl, const struct gl_layout *layout, uint8_t *pixel,
                       uint32_t word)
{
    double depth = (double)(word & CARD_MAX_DEPTH) / CARD_MAX_DEPTH;
    if (gl)
        depth = gl_transfer_depth(gl, depth);
    if (!layout->type->fields) {
        write_element(layout, pixel, 0, encode(layout->type, depth));
        return;
    }
    uint32_t stencil = gl ? gl_transfer_stencil(gl, (GLint)(word >> 24)) & 0xff : word >> 24;
    write_element(layout, pixel, 0, gl_quantize(depth, CARD_MAX_DEPTH) << 8 | stencil);
}

static void pack_stencil(const struct gl_layout *layout, size_t x, size_t y, GLint index)
{
    const struct gl_pixel_type *type = layout->type;
    if (!type->bytes)
        gl_write_bit(layout, x, y, index & 1);
    else
        write_element(layout, gl_pixel_at(layout, x, y, 0), 0,
                      type->name == GL_FLOAT ? float_bits((float)index) : index & type_limit(type));
}

static void pack_bytes(const struct gl_pixel_format *format, bool sum, uint8_t *to, size_t count,
                       const uint32_t *words)
{
    size_t step = format->components;
    for (unsigned c = 0; c < step; c++) {
        enum gl_channel channel = format->channel[c];
        unsigned shift = gl_channel_shift(channel == LUMINANCE ? RED : channel);
        for (size_t i = 0; i < count; i++)
            to[i * step + c] = (uint8_t)(words[i] >> shift);
    }
    for (size_t i = 0; sum && format->channel[0] == LUMINANCE && i < count; i++) {
        unsigned total = (words[i] >> 16 & 0xff) + (words[i] >> 8 & 0xff) + (words[i] & 0xff);
        to[i * step] = total < 0xff ? total : 0xff;
    }
}

void gl_pack_row(const struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                 size_t z, size_t count, const uint32_t *words)
{
    const struct gl_pixel_format *format = layout->format;
    uint8_t *pixel = gl_pixel_at(layout, x, y, z);
    if (format->content == CONTENT_COLOR && gl_has_byte_components(layout) &&
        !(gl && gl_transfers_color(gl))) {
        if (format->name == GL_BGRA)
            memcpy(pixel, words, count * sizeof *words);
        else if (format->name == GL_RGBA)
            gl_swap_red_and_blue(pixel, words, count);
        else
            pack_bytes(format, gl != NULL, pixel, count, words);
        return;
    }
    for (size_t i = 0; i < count; i++, pixel += layout->pixel_bytes) {
        if (format->content == CONTENT_COLOR)
            pack_color(gl, layout, pixel, words[i]);
        else if (format->content == CONTENT_DEPTH)
            pack_depth(gl, layout, pixel, words[i]);
        else
            pack_stencil(layout, x + i, y, gl_transfer_stencil(gl, (GLint)(words[i] >> 24)));
    }
}
