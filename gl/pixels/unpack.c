/* Converts rows of the program's pixels to the card's words. */
#include "gl/pixels/layout.h"

static uint32_t read_element(const struct gl_layout *layout, const uint8_t *pixel, size_t index)
{
    uint16_t half;
    uint32_t word;
    if (layout->type->bytes == 1)
        return pixel[index];
    if (layout->type->bytes == 2) {
        memcpy(&half, pixel + 2 * index, sizeof half);
        return gl_order_bytes(layout, half);
    }
    memcpy(&word, pixel + 4 * index, sizeof word);
    return gl_order_bytes(layout, word);
}

static double read_component(const struct gl_layout *layout, const uint8_t *pixel, unsigned index)
{
    const struct gl_pixel_type *type = layout->type;
    uint32_t element = read_element(layout, pixel, type->fields ? 0 : index);
    if (!type->fields)
        return gl_fraction(type->name, &element, 0);
    if (gl_is_signed_field(type, index))
        return gl_from_byte((GLbyte)(element >> type->shift[index]));
    uint32_t most = (1U << type->bits[index]) - 1;
    return (double)(element >> type->shift[index] & most) / most;
}

gl_vec4 gl_read_color(const struct gl_layout *layout, const uint8_t *pixel)
{
    gl_vec4 color = {0, 0, 0, 1};
    for (unsigned i = 0; i < layout->format->components; i++) {
        float value = (float)read_component(layout, pixel, i);
        if (layout->format->channel[i] == LUMINANCE)
            color[RED] = color[GREEN] = color[BLUE] = value;
        else
            color[layout->format->channel[i]] = value;
    }
    return color;
}

GLint gl_read_index(const struct gl_layout *layout, size_t x, size_t y, size_t z)
{
    const struct gl_pixel_type *type = layout->type;
    if (!type->bytes)
        return gl_read_bit(layout, x, y, z);
    uint32_t element = read_element(layout, gl_pixel_at(layout, x, y, z), 0);
    if (type->fields)
        return (GLint)(element >> type->shift[0]);
    double index = gl_number(type->name, &element, 0);
    return type->name == GL_FLOAT ? gl_round(floor(index)) : (GLint)(int64_t)index;
}

static uint32_t unpack_depth(const struct gl_context *gl, const struct gl_layout *layout,
                             const uint8_t *pixel)
{
    uint32_t word =
        gl_quantize(gl_transfer_depth(gl, read_component(layout, pixel, 0)), CARD_MAX_DEPTH);
    if (layout->format->name == GL_DEPTH_STENCIL)
        word |= (uint32_t)gl_transfer_stencil(gl, (GLint)(read_element(layout, pixel, 0) & 0xff))
                << 24;
    return word;
}

/* Each byte times its weight lands in the channels that it fills. Inlined for each count. */
static inline __attribute__((always_inline)) void spread_bytes(const struct gl_pixel_format *format,
                                                               unsigned components,
                                                               const uint8_t *from, size_t count,
                                                               uint32_t *words)
{
    uint32_t weight[4], rest = 0xff000000;
    for (unsigned c = 0; c < components; c++) {
        enum gl_channel channel = format->channel[c];
        weight[c] = channel == LUMINANCE ? 0x010101 : 1U << gl_channel_shift(channel);
        rest &= ~(0xff * weight[c]);
    }
    for (size_t i = 0; i < count; i++, from += components) {
        uint32_t word = rest;
#pragma GCC unroll 4
        for (unsigned c = 0; c < components; c++)
            word |= from[c] * weight[c];
        words[i] = word;
    }
}

static void unpack_bytes(const struct gl_pixel_format *format, const uint8_t *from, size_t count,
                         uint32_t *words)
{
    if (format->name == GL_BGRA)
        memcpy(words, from, count * sizeof *words);
    else if (format->name == GL_RGBA)
        gl_swap_red_and_blue(words, from, count);
    else if (format->components == 3)
        spread_bytes(format, 3, from, count, words);
    else if (format->components == 1)
        spread_bytes(format, 1, from, count, words);
    else
        spread_bytes(format, format->components, from, count, words);
}

/* Floats become bytes, a stretch at a time. */
static void unpack_floats(const struct gl_pixel_format *format, const uint8_t *from, size_t count,
                          uint32_t *words)
{
    enum { STRETCH = 256 };
    for (size_t done = 0; done < count; done += STRETCH) {
        uint8_t bytes[4 * STRETCH] = {0};
        size_t pixels = count - done < STRETCH ? count - done : STRETCH;
        for (size_t i = 0; i < pixels * format->components; i++, from += sizeof(float)) {
            float value;
            memcpy(&value, from, sizeof value);
            bytes[i] = (uint8_t)gl_quantize(value, UINT8_MAX);
        }
        unpack_bytes(format, bytes, pixels, words + done);
    }
}

void gl_unpack_values(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                      size_t z, size_t count, gl_vec4 *values)
{
    const struct gl_pixel_format *format = layout->format;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = gl_pixel_at(layout, x + i, y, z);
        if (format->content == CONTENT_INDEX)
            values[i] = gl_index_to_color(gl, gl_read_index(layout, x + i, y, z));
        else if (format->content == CONTENT_COLOR)
            values[i] = gl_transfer_color(gl, gl_read_color(layout, pixel));
        else
            values[i] = gl_transfer_shader_values(gl, format->name, gl_read_color(layout, pixel));
    }
    if (format->content != CONTENT_SHADER)
        gl_apply_imaging(gl, values, count);
}

static void unpack_colors(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                          size_t z, size_t count, uint32_t *words)
{
    for (size_t done = 0; done < count; done += IMAGING_STRETCH) {
        gl_vec4 colors[IMAGING_STRETCH];
        size_t pixels = count - done < IMAGING_STRETCH ? count - done : IMAGING_STRETCH;
        gl_unpack_values(gl, layout, x + done, y, z, pixels, colors);
        for (size_t i = 0; i < pixels; i++)
            words[done + i] = gl_color_word(colors[i]);
    }
}

void gl_unpack_row(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                   size_t z, size_t count, uint32_t *words)
{
    bool plain_color = layout->format->content == CONTENT_COLOR && !gl_changes_colors(gl);
    if (plain_color && gl_has_byte_components(layout))
        unpack_bytes(layout->format, gl_pixel_at(layout, x, y, z), count, words);
    else if (plain_color && layout->type->name == GL_FLOAT && !layout->swap_bytes)
        unpack_floats(layout->format, gl_pixel_at(layout, x, y, z), count, words);
    else if (layout->format->content <= CONTENT_INDEX)
        unpack_colors(gl, layout, x, y, z, count, words);
    else
        for (size_t i = 0; i < count; i++)
            words[i] =
                layout->format->content == CONTENT_DEPTH
                    ? unpack_depth(gl, layout, gl_pixel_at(layout, x + i, y, z))
                    : (uint32_t)gl_transfer_stencil(gl, gl_read_index(layout, x + i, y, z)) & 0xff;
}
