/* Images in the program's memory, and their conversion to and from the card's words: 0xAARRGGBB
 * for colour, 24 bits for depth and 8 for stencil. */
#pragma once

#include "gl/context/context.h"

enum gl_channel { RED, GREEN, BLUE, ALPHA, LUMINANCE };

/* Where each of the first four sits in a colour word. */
static inline unsigned gl_channel_shift(enum gl_channel channel)
{
    return channel == ALPHA ? 24 : 16 - 8 * channel;
}

/* The values for a texture shader take the places of red, green, blue and alpha, in their order. */
enum gl_content { CONTENT_COLOR, CONTENT_INDEX, CONTENT_DEPTH, CONTENT_STENCIL, CONTENT_SHADER };

struct gl_pixel_format {
    GLenum name;
    uint8_t content, components, channel[4], need;
};

struct gl_pixel_type {
    GLenum name;
    uint8_t bytes;  /* of an element; 0 for a bit */
    uint8_t fields; /* the components that are packed in one element, if any */
    uint8_t bits[4], shift[4], need;
};

struct gl_layout {
    const struct gl_pixel_format *format;
    const struct gl_pixel_type *type;
    uint8_t *data; /* NULL if there is no image */
    size_t pixel_bytes, row_bytes, layer_bytes;
    size_t skip_bits; /* at the start of each row of a bitmap */
    bool swap_bytes, lsb_first;
};

/* Images in a display list are tightly packed, whatever the storage modes are when it runs. */
const struct gl_pixel_store *gl_unpack_store(const struct gl_context *gl);

/* Returns false, with the error set, if the format and type are not a pair. `size` is the image's,
 * and the storage modes for layers count only with three dimensions. */
bool gl_describe_image(struct gl_context *gl, struct gl_layout *layout,
                       const struct gl_pixel_store *store, unsigned dimensions,
                       const GLsizei size[2], GLenum format, GLenum type, const void *data);

/* The same for a texture's image, which may also be in a texture shader's formats and types. */
bool gl_describe_texels(struct gl_context *gl, struct gl_layout *layout,
                        const struct gl_pixel_store *store, unsigned dimensions,
                        const GLsizei size[2], GLenum format, GLenum type, const void *data);

/* The packed types of GL_NV_texture_shader begin with two signed fields. */
static inline bool gl_is_signed_field(const struct gl_pixel_type *type, unsigned field)
{
    return type->need == NEED_TEXTURE_SHADER && field < 2;
}

struct gl_layout gl_bitmap_layout(const struct gl_pixel_store *store, GLsizei width,
                                  const void *data);

/* Tight rows of the card's words, as an image to unpack. */
struct gl_layout gl_word_layout(enum gl_content content, GLsizei width, uint32_t *words);

static inline uint8_t *gl_pixel_at(const struct gl_layout *layout, size_t x, size_t y, size_t z)
{
    return layout->data + z * layout->layer_bytes + y * layout->row_bytes + x * layout->pixel_bytes;
}

bool gl_read_bit(const struct gl_layout *layout, size_t x, size_t y, size_t z);
void gl_write_bit(const struct gl_layout *layout, size_t x, size_t y, size_t z, bool bit);

/* One pixel, with no pixel transfer. Values keep their sign where the type has one. */
gl_vec4 gl_read_color(const struct gl_layout *layout, const uint8_t *pixel);
void gl_write_values(const struct gl_layout *layout, uint8_t *pixel, gl_vec4 values);
GLint gl_read_index(const struct gl_layout *layout, size_t x, size_t y, size_t z);
void gl_write_index(const struct gl_layout *layout, size_t x, size_t y, size_t z, GLint index);

/* Copies to tight rows, with bytes in the host's order and bits from the top of each byte. */
void gl_copy_tightly(const struct gl_layout *layout, size_t width, size_t height, size_t depth,
                     uint8_t *to);

/* A display list's copy of an image; NULL if the arguments are in error. */
const void *gl_keep_image(struct gl_context *gl, unsigned dimensions, GLsizei width, GLsizei height,
                          GLsizei depth, GLenum format, GLenum type, const void *data);

/* Whether each component is a byte, in the format's order. */
bool gl_has_byte_components(const struct gl_layout *layout);

/* Reverses the bytes of an element if the layout says so. */
uint32_t gl_order_bytes(const struct gl_layout *layout, uint32_t element);

/* Converts between RGBA bytes and colour words, in either direction. */
void gl_swap_red_and_blue(void *to, const void *from, size_t count);

/* Whether the pixel transfer can change a colour. */
static inline bool gl_changes_colors(struct gl_context *gl)
{
    if (gl->dirty & DIRTY_IMAGING)
        gl_derive_imaging(gl);
    return gl->shadow.changes_colors;
}

/* Converts part of a row to colours, or to a shader's values, with the pixel transfer operations
 * but no limits. */
void gl_unpack_values(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                      size_t z, size_t count, gl_vec4 *values);

/* Converts part of a row to words, with the pixel transfer operations. */
void gl_unpack_row(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                   size_t z, size_t count, uint32_t *words);

/* The reverse. `gl` is NULL for a texture's image, which gets no pixel transfer operations, and
 * whose luminance is its red. Depth and stencil come as in the framebuffer, in one word. */
void gl_pack_row(struct gl_context *gl, const struct gl_layout *layout, size_t x, size_t y,
                 size_t z, size_t count, const uint32_t *words);

/* Reads a rectangle of the read framebuffer into new memory, as an image to unpack. Pixels beyond
 * the framebuffer are zero. The caller frees `layout->data`. False if there was an error. */
bool gl_capture(struct gl_context *gl, struct gl_layout *layout, enum gl_content content, GLint x,
                GLint y, GLsizei width, GLsizei height);

/* The read framebuffer's surface with this content; 0, with the error set, if it has none. */
uint32_t gl_read_surface(struct gl_context *gl, enum gl_content content);
