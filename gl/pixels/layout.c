/* Pixel formats and types, and where the storage modes put each pixel. */
#include "gl/pixels/layout.h"

static const struct gl_pixel_format FORMATS[] = {
    {GL_RGBA, CONTENT_COLOR, 4, {RED, GREEN, BLUE, ALPHA}, NEED_ALWAYS},
    {GL_RGB, CONTENT_COLOR, 3, {RED, GREEN, BLUE}, NEED_ALWAYS},
    {GL_BGRA, CONTENT_COLOR, 4, {BLUE, GREEN, RED, ALPHA}, NEED_BGRA},
    {GL_BGR, CONTENT_COLOR, 3, {BLUE, GREEN, RED}, NEED_BGRA},
    {GL_ABGR_EXT, CONTENT_COLOR, 4, {ALPHA, BLUE, GREEN, RED}, NEED_ABGR},
    {GL_LUMINANCE, CONTENT_COLOR, 1, {LUMINANCE}, NEED_ALWAYS},
    {GL_LUMINANCE_ALPHA, CONTENT_COLOR, 2, {LUMINANCE, ALPHA}, NEED_ALWAYS},
    {GL_RED, CONTENT_COLOR, 1, {RED}, NEED_ALWAYS},
    {GL_GREEN, CONTENT_COLOR, 1, {GREEN}, NEED_ALWAYS},
    {GL_BLUE, CONTENT_COLOR, 1, {BLUE}, NEED_ALWAYS},
    {GL_ALPHA, CONTENT_COLOR, 1, {ALPHA}, NEED_ALWAYS},
    {GL_COLOR_INDEX, CONTENT_INDEX, 1, {0}, NEED_ALWAYS},
    {GL_STENCIL_INDEX, CONTENT_STENCIL, 1, {0}, NEED_ALWAYS},
    {GL_DEPTH_COMPONENT, CONTENT_DEPTH, 1, {0}, NEED_ALWAYS},
    {GL_DEPTH_STENCIL, CONTENT_DEPTH, 2, {0}, NEED_DEPTH_TEXTURE},
    {GL_HILO_NV, CONTENT_SHADER, 2, {RED, GREEN}, NEED_TEXTURE_SHADER},
    {GL_DSDT_NV, CONTENT_SHADER, 2, {RED, GREEN}, NEED_TEXTURE_SHADER},
    {GL_DSDT_MAG_NV, CONTENT_SHADER, 3, {RED, GREEN, BLUE}, NEED_TEXTURE_SHADER},
    {GL_DSDT_MAG_VIB_NV, CONTENT_SHADER, 4, {RED, GREEN, BLUE, ALPHA}, NEED_TEXTURE_SHADER},
};

static const struct gl_pixel_type TYPES[] = {
    {GL_UNSIGNED_BYTE, .bytes = 1},
    {GL_BYTE, .bytes = 1},
    {GL_UNSIGNED_SHORT, .bytes = 2},
    {GL_SHORT, .bytes = 2},
    {GL_UNSIGNED_INT, .bytes = 4},
    {GL_INT, .bytes = 4},
    {GL_FLOAT, .bytes = 4},
    {GL_BITMAP, .bytes = 0},
    {GL_UNSIGNED_BYTE_3_3_2, 1, 3, {3, 3, 2}, {5, 2, 0}, NEED_PACKED_PIXELS},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 3, {3, 3, 2}, {0, 3, 6}, NEED_VERSION_1_2},
    {GL_UNSIGNED_SHORT_5_6_5, 2, 3, {5, 6, 5}, {11, 5, 0}, NEED_VERSION_1_2},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 3, {5, 6, 5}, {0, 5, 11}, NEED_VERSION_1_2},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, 4, {4, 4, 4, 4}, {12, 8, 4, 0}, NEED_PACKED_PIXELS},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 4, {4, 4, 4, 4}, {0, 4, 8, 12}, NEED_VERSION_1_2},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, 4, {5, 5, 5, 1}, {11, 6, 1, 0}, NEED_PACKED_PIXELS},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 4, {5, 5, 5, 1}, {0, 5, 10, 15}, NEED_VERSION_1_2},
    {GL_UNSIGNED_INT_8_8_8_8, 4, 4, {8, 8, 8, 8}, {24, 16, 8, 0}, NEED_PACKED_PIXELS},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 4, {8, 8, 8, 8}, {0, 8, 16, 24}, NEED_VERSION_1_2},
    {GL_UNSIGNED_INT_10_10_10_2, 4, 4, {10, 10, 10, 2}, {22, 12, 2, 0}, NEED_PACKED_PIXELS},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 4, {10, 10, 10, 2}, {0, 10, 20, 30}, NEED_VERSION_1_2},
    {GL_UNSIGNED_INT_24_8, 4, 2, {24, 8}, {8, 0}, NEED_DEPTH_TEXTURE},
    {GL_UNSIGNED_INT_S8_S8_8_8_NV, 4, 4, {8, 8, 8, 8}, {24, 16, 8, 0}, NEED_TEXTURE_SHADER},
    {GL_UNSIGNED_INT_8_8_S8_S8_REV_NV, 4, 4, {8, 8, 8, 8}, {0, 8, 16, 24}, NEED_TEXTURE_SHADER},
};

static const struct gl_pixel_store TIGHT = {.alignment = 1};

static const struct gl_pixel_format *find_format(GLenum name)
{
    for (const struct gl_pixel_format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS);
         format++) {
        if (format->name == name)
            return format;
    }
    return NULL;
}

static const struct gl_pixel_type *find_type(GLenum name)
{
    for (const struct gl_pixel_type *type = TYPES; type < TYPES + COUNT_OF(TYPES); type++) {
        if (type->name == name)
            return type;
    }
    return NULL;
}

static bool fields_match(const struct gl_pixel_format *format, const struct gl_pixel_type *type)
{
    if (!type->fields)
        return format->name != GL_DEPTH_STENCIL;
    return type->fields == format->components && format->name != GL_BGR &&
           format->name != GL_LUMINANCE_ALPHA &&
           (format->content == CONTENT_SHADER) == gl_is_signed_field(type, 0);
}

static bool bits_match(const struct gl_pixel_format *format, const struct gl_pixel_type *type)
{
    return type->bytes || format->content == CONTENT_INDEX || format->content == CONTENT_STENCIL;
}

static struct gl_layout lay_out(const struct gl_pixel_format *format,
                                const struct gl_pixel_type *type,
                                const struct gl_pixel_store *store, unsigned dimensions,
                                const GLsizei size[2], const void *data)
{
    struct gl_layout layout = {
        .format = format,
        .type = type,
        .data = (uint8_t *)data,
        .pixel_bytes = (size_t)type->bytes * (type->fields ? 1 : format->components),
        .skip_bits = type->bytes ? 0 : store->skip_pixels,
        .swap_bytes = store->swap_bytes && type->bytes > 1,
        .lsb_first = store->lsb_first,
    };
    size_t length = store->row_length ? store->row_length : size[0];
    size_t bytes = type->bytes ? length * layout.pixel_bytes : (length + 7) / 8;
    layout.row_bytes = (bytes + store->alignment - 1) & -(size_t)store->alignment;
    layout.layer_bytes = layout.row_bytes * (store->image_height ? store->image_height : size[1]);
    if (data)
        layout.data = gl_pixel_at(&layout, store->skip_pixels, store->skip_rows,
                                  dimensions == 3 ? store->skip_images : 0);
    return layout;
}

const struct gl_pixel_store *gl_unpack_store(const struct gl_context *gl)
{
    return gl->lists.depth ? &TIGHT : &gl->client.unpack;
}

bool gl_describe_texels(struct gl_context *gl, struct gl_layout *layout,
                        const struct gl_pixel_store *store, unsigned dimensions,
                        const GLsizei size[2], GLenum format, GLenum type, const void *data)
{
    const struct gl_pixel_format *format_row = find_format(format);
    const struct gl_pixel_type *type_row = find_type(type);
    REQUIRE_ENUM(gl, type_row && gl_offers(gl, type_row->need), type, "a pixel type", false);
    REQUIRE(gl, format_row || !type_row->fields, GL_INVALID_OPERATION,
            "the format has no packed types", false);
    REQUIRE_ENUM(gl, format_row && gl_offers(gl, format_row->need), format, "a pixel format",
                 false);
    REQUIRE_ENUM(gl, bits_match(format_row, type_row), format, "a format for GL_BITMAP", false);
    REQUIRE(gl, fields_match(format_row, type_row), GL_INVALID_OPERATION,
            "the packed type does not suit the format", false);
    *layout = lay_out(format_row, type_row, store, dimensions, size, data);
    return true;
}

bool gl_describe_image(struct gl_context *gl, struct gl_layout *layout,
                       const struct gl_pixel_store *store, unsigned dimensions,
                       const GLsizei size[2], GLenum format, GLenum type, const void *data)
{
    REQUIRE_ENUM(gl, format < GL_HILO_NV || format > GL_DSDT_MAG_VIB_NV, format,
                 "a format for anything but a texture", false);
    REQUIRE_ENUM(gl,
                 type != GL_UNSIGNED_INT_S8_S8_8_8_NV && type != GL_UNSIGNED_INT_8_8_S8_S8_REV_NV,
                 type, "a type for anything but a texture", false);
    return gl_describe_texels(gl, layout, store, dimensions, size, format, type, data);
}

struct gl_layout gl_bitmap_layout(const struct gl_pixel_store *store, GLsizei width,
                                  const void *data)
{
    return lay_out(find_format(GL_COLOR_INDEX), find_type(GL_BITMAP), store, 2,
                   (GLsizei[]){width, 0}, data);
}

struct gl_layout gl_word_layout(enum gl_content content, GLsizei width, uint32_t *words)
{
    static const struct gl_pixel_type DEPTH = {GL_NONE, 4, 1, {24}, {0}, NEED_ALWAYS};
    static const struct gl_pixel_type STENCIL = {GL_NONE, 4, 1, {8}, {24}, NEED_ALWAYS};
    GLsizei size[2] = {width, 0};
    if (content == CONTENT_DEPTH)
        return lay_out(find_format(GL_DEPTH_COMPONENT), &DEPTH, &TIGHT, 2, size, words);
    if (content == CONTENT_STENCIL)
        return lay_out(find_format(GL_STENCIL_INDEX), &STENCIL, &TIGHT, 2, size, words);
    return lay_out(find_format(GL_BGRA), find_type(GL_UNSIGNED_BYTE), &TIGHT, 2, size, words);
}

static uint8_t *find_bit(const struct gl_layout *layout, size_t x, size_t y, size_t z,
                         unsigned *mask)
{
    size_t bit = layout->skip_bits + x;
    *mask = layout->lsb_first ? 1U << bit % 8 : 0x80U >> bit % 8;
    return gl_pixel_at(layout, 0, y, z) + bit / 8;
}

bool gl_read_bit(const struct gl_layout *layout, size_t x, size_t y, size_t z)
{
    unsigned mask;
    const uint8_t *byte = find_bit(layout, x, y, z, &mask);
    return *byte & mask;
}

void gl_write_bit(const struct gl_layout *layout, size_t x, size_t y, size_t z, bool bit)
{
    unsigned mask;
    uint8_t *byte = find_bit(layout, x, y, z, &mask);
    *byte = bit ? *byte | mask : *byte & ~mask;
}

static size_t tight_row_bytes(const struct gl_layout *layout, size_t width)
{
    return layout->pixel_bytes ? width * layout->pixel_bytes : (width + 7) / 8;
}

void gl_copy_tightly(const struct gl_layout *layout, size_t width, size_t height, size_t depth,
                     uint8_t *to)
{
    size_t bytes = tight_row_bytes(layout, width);
    for (size_t row = 0; row < height * depth; row++, to += bytes) {
        const uint8_t *from = gl_pixel_at(layout, 0, row % height, row / height);
        if (!layout->pixel_bytes && (layout->skip_bits || layout->lsb_first)) {
            memset(to, 0, bytes);
            for (size_t x = 0; x < width; x++)
                to[x / 8] |= gl_read_bit(layout, x, row % height, row / height) << (7 - x % 8);
        } else if (layout->swap_bytes) {
            for (size_t i = 0; i < bytes; i++)
                to[i] = from[i ^ (layout->type->bytes - 1U)];
        } else {
            memcpy(to, from, bytes);
        }
    }
}

const void *gl_keep_image(struct gl_context *gl, unsigned dimensions, GLsizei width, GLsizei height,
                          GLsizei depth, GLenum format, GLenum type, const void *data)
{
    const struct gl_pixel_format *format_row = find_format(format);
    const struct gl_pixel_type *type_row = find_type(type);
    if (!data || width <= 0 || height <= 0 || depth <= 0 || !format_row || !type_row ||
        !bits_match(format_row, type_row) || !fields_match(format_row, type_row))
        return NULL;
    struct gl_layout layout = lay_out(format_row, type_row, &gl->client.unpack, dimensions,
                                      (GLsizei[]){width, height}, data);
    uint8_t *copy = gl_list_allocate(gl, (size_t)height * depth, tight_row_bytes(&layout, width));
    if (copy)
        gl_copy_tightly(&layout, width, height, depth, copy);
    return copy;
}

bool gl_has_byte_components(const struct gl_layout *layout)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the card's words are little-endian");
    GLenum in_order = layout->swap_bytes ? GL_UNSIGNED_INT_8_8_8_8 : GL_UNSIGNED_INT_8_8_8_8_REV;
    return layout->type->name == GL_UNSIGNED_BYTE || layout->type->name == in_order;
}

uint32_t gl_order_bytes(const struct gl_layout *layout, uint32_t element)
{
    return layout->swap_bytes ? __builtin_bswap32(element) >> (32 - 8 * layout->type->bytes)
                              : element;
}

void gl_swap_red_and_blue(void *to, const void *from, size_t count)
{
    typedef uint32_t four_words __attribute__((vector_size(16), aligned(1), may_alias));
    for (size_t i = 0; i < count / 4; i++) {
        four_words words = ((const four_words *)from)[i];
        ((four_words *)to)[i] = (words & 0xff00ff00) | (words >> 16 & 0xff) | (words & 0xff) << 16;
    }
    for (size_t i = count / 4 * 16; i < count * 4; i++)
        ((uint8_t *)to)[i] = ((const uint8_t *)from)[i % 2 ? i : i ^ 2];
}
