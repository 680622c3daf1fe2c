/* glColorTable and its relatives, for the palettes of paletted textures, and for the colour tables
 * of GL_SGI_color_table and GL_SGI_texture_color_table. */
#include "gl/pixels/layout.h"
#include "gl/texture/texels.h"

/* A texture's own target stands for its palette, and has no row here. */
static const struct {
    GLenum name, proxy;
    uint8_t slot, need;
} TARGETS[] = {
    {GL_COLOR_TABLE, GL_PROXY_COLOR_TABLE, TABLE_COLOR, NEED_COLOR_TABLE},
    {GL_POST_COLOR_MATRIX_COLOR_TABLE, GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE, TABLE_POST_MATRIX,
     NEED_COLOR_MATRIX},
    {GL_TEXTURE_COLOR_TABLE_SGI, GL_PROXY_TEXTURE_COLOR_TABLE_SGI, TABLE_TEXTURE0,
     NEED_TEXTURE_TABLE},
    {GL_SHARED_TEXTURE_PALETTE_EXT, GL_SHARED_TEXTURE_PALETTE_EXT, TABLE_SHARED_PALETTE,
     NEED_SHARED_PALETTE},
};

/* What a target comes to. */
struct place {
    struct gl_table **table;
    bool is_proxy, is_palette;
    gl_vec4 *scale_and_bias; /* NULL for a palette or a proxy */
};

bool gl_is_proxy_table(GLenum target)
{
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        if (target == TARGETS[i].proxy && target != TARGETS[i].name)
            return true;
    }
    return gl_is_proxy(target);
}

static bool find_place(struct gl_context *gl, GLenum target, bool proxy_allowed,
                       struct place *place)
{
    *place = (struct place){.is_proxy = gl_is_proxy_table(target), .is_palette = true};
    REQUIRE_ENUM(gl, proxy_allowed || !place->is_proxy, target, "a table with entries", false);
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        unsigned slot = TARGETS[i].slot;
        if ((target != TARGETS[i].name && target != TARGETS[i].proxy) ||
            !gl_offers(gl, TARGETS[i].need))
            continue;
        unsigned unit = slot == TABLE_TEXTURE0 ? gl->state.active_unit : 0;
        place->table = &gl->textures.table[place->is_proxy][slot + unit];
        place->is_palette = slot == TABLE_SHARED_PALETTE;
        if (!place->is_palette && !place->is_proxy)
            place->scale_and_bias = gl->state.pixel.table_scale_and_bias[slot];
        return true;
    }
    REQUIRE_ENUM(gl, gl_offers(gl, NEED_PALETTE) && target != GL_DETAIL_TEXTURE_2D_SGIS, target,
                 "a colour table", false);
    const struct gl_texture_target *row = gl_find_target(gl, target, TARGET_OBJECT | TARGET_PROXY);
    if (row)
        place->table = &gl_target_texture(gl, row)->palette;
    return row != NULL;
}

/* A palette is converted as a texture is. A colour table has only its own scale and bias. */
static void store_entries(struct gl_context *gl, const struct place *place, struct gl_table *table,
                          GLsizei start, GLsizei count, const struct gl_layout *from)
{
    uint32_t *entry = table->colors.entry;
    if (from->data && place->is_palette)
        gl_unpack_row(gl, from, 0, 0, 0, count, entry + start);
    for (GLsizei i = 0; from->data && !place->is_palette && i < count; i++)
        entry[start + i] = gl_color_word(gl_read_color(from, gl_pixel_at(from, i, 0, 0)) *
                                             place->scale_and_bias[0] +
                                         place->scale_and_bias[1]);
    for (GLsizei i = start; i < start + count; i++)
        entry[i] = gl_as_base_format(table->base_format, entry[i]);
    for (GLsizei i = table->count; table->count && i < CARD_TABLE_ENTRIES; i++)
        entry[i] = entry[i - table->count];
}

static bool describe_entries(struct gl_context *gl, struct gl_layout *layout,
                             const struct gl_pixel_store *store, bool indices_allowed,
                             GLsizei count, GLenum format, GLenum type, const void *data)
{
    REQUIRE_ENUM(gl, type != GL_BITMAP, type, "a type for a table", false);
    if (!gl_describe_image(gl, layout, store, 1, (GLsizei[]){count, 1}, format, type, data))
        return false;
    enum gl_content content = layout->format->content;
    REQUIRE_ENUM(gl, content == CONTENT_COLOR || (content == CONTENT_INDEX && indices_allowed),
                 format, "a format for this table", false);
    return true;
}

/* A table with no entries yet. A proxy that is too large comes out as all zeros. */
static struct gl_table *new_table(struct gl_context *gl, const struct place *place,
                                  GLenum internal_format, GLsizei width)
{
    const struct gl_texture_format *format = gl_find_texture_format(gl, internal_format, false);
    REQUIRE_ENUM(
        gl, format && format->texel < TEXEL_DEPTH16 && (internal_format > 4 || place->is_palette),
        internal_format, "an internal format for this table", NULL);
    REQUIRE(gl, width >= place->is_palette && (width & (width - 1)) == 0, GL_INVALID_VALUE,
            "the width is not a power of two", NULL);
    REQUIRE(gl, width <= CARD_TABLE_ENTRIES || place->is_proxy, GL_TABLE_TOO_LARGE,
            "a table has at most 256 entries", NULL);
    struct gl_table *table = gl_table_create(gl, 0);
    if (table && width <= CARD_TABLE_ENTRIES) {
        table->count = width;
        table->internal_format = internal_format;
        table->base_format = format->base;
        table->colors.control =
            (struct table_control){.entries = width, .channels = gl_filled_channels(format->base)};
    }
    return table;
}

void gl_color_table(struct gl_context *gl, GLenum target, GLenum internalformat, GLsizei width,
                    GLenum format, GLenum type, const void *table)
{
    struct place place;
    struct gl_layout from;
    if (!find_place(gl, target, true, &place) ||
        !describe_entries(gl, &from, gl_unpack_store(gl), place.is_palette, width, format, type,
                          table))
        return;
    struct gl_table *fresh = new_table(gl, &place, internalformat, width);
    if (!fresh)
        return;
    if (!place.is_proxy)
        store_entries(gl, &place, fresh, 0, width, &from);
    gl_table_install(gl, place.table, fresh);
}

void gl_color_sub_table(struct gl_context *gl, GLenum target, GLsizei start, GLsizei count,
                        GLenum format, GLenum type, const void *data)
{
    struct place place;
    struct gl_layout from;
    if (!find_place(gl, target, false, &place) ||
        !describe_entries(gl, &from, gl_unpack_store(gl), place.is_palette, count, format, type,
                          data))
        return;
    REQUIRE(gl, start >= 0 && count >= 0, GL_INVALID_VALUE, "the start or count is negative");
    const struct gl_table *old = *place.table;
    struct gl_table *fresh = old && data && start < old->count ? gl_table_create(gl, 0) : NULL;
    if (!fresh)
        return;
    *fresh = *old;
    fresh->references = 1;
    store_entries(gl, &place, fresh, start, count < old->count - start ? count : old->count - start,
                  &from);
    gl_table_install(gl, place.table, fresh);
}

static bool find_scaled_place(struct gl_context *gl, GLenum target, struct place *place)
{
    if (!find_place(gl, target, false, place))
        return false;
    REQUIRE_ENUM(gl, place->scale_and_bias, target, "a colour table", false);
    return true;
}

void gl_copy_color_table(struct gl_context *gl, GLenum target, GLenum internalformat, GLint x,
                         GLint y, GLsizei width)
{
    struct place place;
    struct gl_layout from;
    if (!find_scaled_place(gl, target, &place))
        return;
    struct gl_table *fresh = new_table(gl, &place, internalformat, width);
    if (!fresh || !gl_capture(gl, &from, CONTENT_COLOR, x, y, width, 1)) {
        free(fresh);
        return;
    }
    store_entries(gl, &place, fresh, 0, width, &from);
    free(from.data);
    gl_table_install(gl, place.table, fresh);
}

void gl_color_table_parameter(struct gl_context *gl, GLenum target, GLenum pname,
                              struct gl_params params)
{
    struct place place;
    if (!find_scaled_place(gl, target, &place))
        return;
    REQUIRE_ENUM(gl, pname == GL_COLOR_TABLE_SCALE || pname == GL_COLOR_TABLE_BIAS, pname,
                 "a parameter of a colour table");
    place.scale_and_bias[pname - GL_COLOR_TABLE_SCALE] = gl_params_vector(&params);
}

void gl_get_color_table(struct gl_context *gl, GLenum target, GLenum format, GLenum type,
                        void *table)
{
    struct place place;
    struct gl_layout to;
    if (!find_place(gl, target, false, &place))
        return;
    const struct gl_table *from = *place.table;
    GLsizei count = from ? from->count : 0;
    if (!describe_entries(gl, &to, &gl->client.pack, false, count, format, type, table) || !table ||
        !from)
        return;
    uint32_t words[CARD_TABLE_ENTRIES];
    for (GLsizei i = 0; i < count; i++)
        words[i] = from->colors.entry[i] & gl_stored_channels(from->base_format);
    gl_pack_row(NULL, &to, 0, 0, 0, count, words);
}

void gl_get_color_table_parameter(struct gl_context *gl, GLenum target, GLenum pname,
                                  struct gl_result result)
{
    static const struct gl_table INITIAL = {.internal_format = GL_RGBA};
    struct place place;
    if (!find_place(gl, target, true, &place))
        return;
    const struct gl_table *table = *place.table ? *place.table : &INITIAL;
    if (pname == GL_COLOR_TABLE_FORMAT) {
        gl_put(result, 0, table->internal_format);
    } else if (pname == GL_COLOR_TABLE_WIDTH) {
        gl_put(result, 0, table->count);
    } else if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE) {
        GLenum size = GL_TEXTURE_RED_SIZE + (pname - GL_COLOR_TABLE_RED_SIZE);
        gl_put(result, 0, table->count && gl_sized_channel(table->base_format, size) >= 0 ? 8 : 0);
    } else {
        REQUIRE_ENUM(gl,
                     place.scale_and_bias &&
                         (pname == GL_COLOR_TABLE_SCALE || pname == GL_COLOR_TABLE_BIAS),
                     pname, "a parameter of this table");
        for (unsigned i = 0; i < 4; i++)
            gl_put(result, i, place.scale_and_bias[pname - GL_COLOR_TABLE_SCALE][i]);
    }
}
