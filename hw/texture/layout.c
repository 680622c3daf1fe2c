#include "hw/texture/layout.h"

#include "hw/registers/choices.h"

enum {
    PADDING = 4,
    LARGEST_VOLUME_SIDE = 512,
    LARGEST_CLIPMAP_SIDE = 1 << (CARD_CLIPMAP_LEVELS - 1)
};

static const struct {
    const char *axes;
} LAYOUTS[] = {TEXTURE_LAYOUTS(WITHOUT_WORD)};

static const struct card_texel_info TEXELS[TEXEL_COUNT] = {
    [TEXEL_ARGB8] = {"argb8", 4, 1},
    [TEXEL_XRGB8] = {"xrgb8", 4, 1},
    [TEXEL_RGB565] = {"rgb565", 2, 1},
    [TEXEL_ARGB4] = {"argb4", 2, 1},
    [TEXEL_ARGB1555] = {"argb1555", 2, 1},
    [TEXEL_AL8] = {"al8", 2, 1},
    [TEXEL_AL4] = {"al4", 1, 1},
    [TEXEL_RGB332] = {"rgb332", 1, 1},
    [TEXEL_L8] = {"l8", 1, 1},
    [TEXEL_A8] = {"a8", 1, 1},
    [TEXEL_I8] = {"i8", 1, 1},
    [TEXEL_DEPTH16] = {"depth16", 2, 1},
    [TEXEL_DEPTH24] = {"depth24", 4, 1},
    [TEXEL_DXT1] = {"dxt1", 8, 4},
    [TEXEL_DXT1A] = {"dxt1a", 8, 4},
    [TEXEL_DXT3] = {"dxt3", 16, 4},
    [TEXEL_DXT5] = {"dxt5", 16, 4},
    [TEXEL_INDEX8] = {"index8", 1, 1},
    [TEXEL_SIGNED_ARGB8] = {"signed_argb8", 4, 1},
    [TEXEL_SIGNED_XRGB8] = {"signed_xrgb8", 4, 1},
    [TEXEL_SIGNED_RGB_ARGB8] = {"signed_rgb_argb8", 4, 1},
    [TEXEL_SIGNED_AL8] = {"signed_al8", 2, 1},
    [TEXEL_SIGNED_L8] = {"signed_l8", 1, 1},
    [TEXEL_SIGNED_A8] = {"signed_a8", 1, 1},
    [TEXEL_SIGNED_I8] = {"signed_i8", 1, 1},
    [TEXEL_HILO16] = {"hilo16", 4, 1},
    [TEXEL_SIGNED_HILO16] = {"signed_hilo16", 4, 1},
    [TEXEL_DSDT8] = {"dsdt8", 2, 1},
    [TEXEL_DSDT_MAG8] = {"dsdt_mag8", 4, 1},
    [TEXEL_DSDT_MAG_INTENSITY8] = {"dsdt_mag_intensity8", 4, 1},
};

const struct card_texel_info *card_texel_info(enum card_texel texel)
{
    return (unsigned)texel < TEXEL_COUNT ? &TEXELS[texel] : NULL;
}

static bool is_clipmap(const struct texture_storage *texture)
{
    const uint32_t *size = texture->size;
    if (texture->format.border || size[2] - 1 >= CARD_CLIPMAP_LEVELS ||
        size[2] - 1 + texture->format.levels > CARD_CLIPMAP_LEVELS)
        return false;
    for (unsigned axis = 0; axis < 2; axis++)
        if (size[axis] & (size[axis] - 1) || size[axis] << (size[2] - 1) > LARGEST_CLIPMAP_SIDE)
            return false;
    return true;
}

bool texture_is_valid(const struct texture_storage *texture)
{
    struct texture_format format = texture->format;
    if (format.texel >= TEXEL_COUNT || format.shape >= SHAPE_COUNT || !format.levels ||
        format.levels > CARD_TEXTURE_LEVELS || (format.border && TEXELS[format.texel].side > 1))
        return false;
    uint32_t largest = format.shape == SHAPE_3D ? LARGEST_VOLUME_SIDE : CARD_MAX_SIDE;
    for (unsigned axis = 0; axis < axes_of(texture); axis++)
        if (texture->size[axis] - 1 >= largest)
            return false;
    return format.shape != SHAPE_CLIPMAP || is_clipmap(texture);
}

uint32_t card_level_side(const struct texture_storage *texture, unsigned level, unsigned axis)
{
    if (texture->format.shape == SHAPE_CLIPMAP && axis == 2 && level == 0)
        return texture->size[2];
    if (axis >= axes_of(texture))
        return 1;
    uint32_t side = texture->size[axis] >> level;
    return (side ? side : 1) + 2 * texture->format.border;
}

uint32_t level_layers(const struct texture_storage *texture, unsigned level)
{
    return texture->format.shape == SHAPE_CUBE ? CUBE_FACES : card_level_side(texture, level, 2);
}

static uint32_t elements_along(const struct texture_storage *texture, unsigned level, unsigned axis)
{
    if (axis >= axes_of(texture))
        return 1;
    uint32_t padded = (uint32_t)round_up(card_level_side(texture, level, axis), PADDING);
    return TEXELS[texture->format.texel].side == 1 ? padded : padded / PADDING;
}

/* A clipmap's layers are levels to the filter, so they too start on a boundary. */
static uint64_t layer_bytes(const struct texture_storage *texture, uint64_t elements)
{
    const uint64_t bytes = elements * TEXELS[texture->format.texel].bytes;
    return texture->format.shape == SHAPE_CLIPMAP ? round_up(bytes, LEVEL_ALIGNMENT) : bytes;
}

static uint64_t level_bytes(const struct texture_storage *texture, unsigned level,
                            uint64_t layer_elements)
{
    return round_up(layer_bytes(texture, layer_elements) * level_layers(texture, level),
                    LEVEL_ALIGNMENT);
}

uint64_t card_texture_bytes(const struct texture_storage *texture)
{
    if (!texture_is_valid(texture))
        return texture->format.levels ? UINT64_MAX : 0;
    uint64_t bytes = 0;
    for (unsigned level = 0; level < texture->format.levels; level++) {
        uint64_t across = elements_along(texture, level, 0);
        bytes += level_bytes(texture, level, across * elements_along(texture, level, 1));
    }
    return round_up(bytes, CARD_TEXTURE_ALIGNMENT);
}

static void fit_tile(struct level_layout *level, const char *axes, uint32_t across, uint32_t up)
{
    for (uint32_t bit = 1; *axes; axes++) {
        bool is_x = *axes == 'x';
        uint8_t *side_log = is_x ? &level->tile_width_log : &level->tile_height_log;
        if ((is_x ? across : up) >> *side_log & 1)
            continue;
        *(is_x ? &level->x_bits : &level->y_bits) |= bit;
        ++*side_log;
        bit *= 2;
    }
    level->row_major = level->x_bits == (1U << level->tile_width_log) - 1;
}

void lay_out_levels(struct level_layout *levels, unsigned count,
                    const struct texture_storage *texture, unsigned layout)
{
    uint32_t address = texture->address, element_bytes = TEXELS[texture->format.texel].bytes;
    for (unsigned i = 0; i < count; i++) {
        uint32_t across = elements_along(texture, i, 0), up = elements_along(texture, i, 1);
        levels[i] = (struct level_layout){.address = address,
                                          .layer_bytes =
                                              (uint32_t)layer_bytes(texture, (uint64_t)across * up),
                                          .row_bytes = across * element_bytes,
                                          .element_log = (uint8_t)__builtin_ctz(element_bytes)};
        fit_tile(&levels[i], LAYOUTS[layout].axes, across, up);
        address += (uint32_t)level_bytes(texture, i, (uint64_t)across * up);
    }
}

/* Spreads the low bits of a value over the set bits of a mask. */
static uint32_t deposit(uint32_t value, uint32_t mask)
{
    uint32_t result = 0;
    FOR_EACH_BIT (bit, mask) {
        result |= (value & 1) << bit;
        value >>= 1;
    }
    return result;
}

uint32_t column_offset(const struct level_layout *level, uint32_t x)
{
    uint32_t whole_tiles = x >> level->tile_width_log << level->tile_width_log;
    return (deposit(x, level->x_bits) + (whole_tiles << level->tile_height_log))
           << level->element_log;
}

uint32_t row_offset(const struct level_layout *level, uint32_t y)
{
    uint32_t whole_tiles = y >> level->tile_height_log << level->tile_height_log;
    return (deposit(y, level->y_bits) << level->element_log) + whole_tiles * level->row_bytes;
}
