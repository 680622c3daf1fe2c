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

static bool is_signed(const struct gl_pixel_type *type)
{
    return type->name == GL_BYTE || type->name == GL_SHORT || type->name == GL_INT;
}

/* The greatest value of an integer type. */
static uint32_t type_limit(const struct gl_pixel_type *type)
{
    return UINT32_MAX >> (32 - 8 * type->bytes + is_signed(type));
}

static uint32_t encode(const struct gl_pixel_type *type, double value)
{
    return type->name == GL_FLOAT ? float_bits((float)value)
           : is_signed(type)      ? gl_quantize_signed(value, type_limit(type))
                                  : gl_quantize(value, type_limit(type));
}

void gl_write_values(const struct gl_layout *layout, uint8_t *pixel, gl_vec4 values)
{
    const struct gl_pixel_type *type = layout->type;
    uint32_t packed = 0;
    for (unsigned i = 0; i < layout->format->components; i++) {
        enum gl_channel channel = layout->format->channel[i];
        double value = values[channel == LUMINANCE ? RED : channel];
        uint32_t most = (1U << type->bits[i]) - 1;
        if (!type->fields)
            write_element(layout, pixel, i, encode(type, value));
        else if (gl_is_signed_field(type, i))
            packed |= (gl_quantize_signed(value, most / 2) & most) << type->shift[i];
        else
            packed |= gl_quantize(value, most) << type->shift[i];
    }
    if (type->fields)
        write_element(layout, pixel, 0, packed);
}

static void pack_colors(struct gl_context *gl, const struct gl_layout *layout, uint8_t *pixel,
                        size_t count, const uint32_t *words)
{
    bool sum = gl && layout->format->channel[0] == LUMINANCE;
    gl_vec4 colors[IMAGING_STRETCH];
    for (size_t i = 0; i < count; i++) {
        uint32_t word = words[i];
        colors[i] = (gl_vec4){word >> 16 & 0xff, word >> 8 & 0xff, word & 0xff, word >> 24} / 255;
        if (gl)
            colors[i] = gl_transfer_color(gl, colors[i]);
    }
    if (gl)
        gl_apply_imaging(gl, colors, count);
    for (size_t i = 0; i < count; i++, pixel += layout->pixel_bytes) {
        if (sum)
            colors[i][RED] = colors[i][RED] + colors[i][GREEN] + colors[i][BLUE];
        gl_write_values(layout, pixel, gl_clamp_color(colors[i]));
    }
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

void gl_write_index(const struct gl_layout *layout, size_t x, size_t y, size_t z, GLint index)
{
    const struct gl_pixel_type *type = layout->type;
    if (!type->bytes)
        gl_write_bit(layout, x, y, z, index & 1);
    else
        write_element(layout, gl_pixel_at(layout, x, y, z), 0,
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

void gl_pack_row(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                 size_t z, size_t count, const uint32_t *words)
{
    const struct gl_pixel_format *format = layout->format;
    uint8_t *pixel = gl_pixel_at(layout, x, y, z);
    if (format->content == CONTENT_COLOR && gl_has_byte_components(layout) &&
        !(gl && gl_changes_colors(gl))) {
        if (format->name == GL_BGRA)
            memcpy(pixel, words, count * sizeof *words);
        else if (format->name == GL_RGBA)
            gl_swap_red_and_blue(pixel, words, count);
        else
            pack_bytes(format, gl != NULL, pixel, count, words);
        return;
    }
    if (format->content == CONTENT_COLOR) {
        for (size_t done = 0; done < count; done += IMAGING_STRETCH)
            pack_colors(gl, layout, pixel + done * layout->pixel_bytes,
                        count - done < IMAGING_STRETCH ? count - done : IMAGING_STRETCH,
                        words + done);
        return;
    }
    for (size_t i = 0; i < count; i++, pixel += layout->pixel_bytes) {
        if (format->content == CONTENT_DEPTH)
            pack_depth(gl, layout, pixel, words[i]);
        else
            gl_write_index(layout, x + i, y, z, gl_transfer_stencil(gl, (GLint)(words[i] >> 24)));
    }
}
