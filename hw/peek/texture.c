/* Views of a texture in texture RAM, through the texture unit's own addressing and decoding. */
#include "hw/card.h"
#include "hw/peek.h"
#include "hw/texture/texels.h"

bool peek_texture_fits(const struct card *card, const struct texture_storage *texture)
{
    return texture_ram_holds(&card->texture_ram, texture);
}

static struct level_layout layout_of(const struct card *card, const struct texture_storage *texture,
                                     unsigned level)
{
    struct level_layout levels[CARD_TEXTURE_LEVELS];
    lay_out_levels(levels, level + 1, texture, card->texture_ram.layout);
    return levels[level];
}

struct peek_level peek_level(const struct card *card, const struct texture_storage *texture,
                             unsigned level)
{
    struct level_layout layout = layout_of(card, texture, level);
    uint32_t layers = level_layers(texture, level);
    return (struct peek_level){card_level_side(texture, level, 0),
                               card_level_side(texture, level, 1), layers, layout.address,
                               layers * layout.layer_bytes};
}

/* The texel at the middle of a grid's column (axis 0), or of its row from the top (axis 1). */
static uint32_t texel_at(const struct texture_storage *texture, struct peek_grid grid,
                         unsigned axis, uint32_t place)
{
    uint32_t places = axis ? grid.height : grid.width;
    place = axis ? places - 1 - place : place;
    return (2 * place + 1) * card_level_side(texture, grid.level, axis) / (2 * places);
}

void peek_texel_addresses(const struct card *card, const struct texture_storage *texture,
                          struct peek_grid grid, uint32_t *addresses)
{
    const struct level_layout layout = layout_of(card, texture, grid.level);
    const uint32_t side = card_texel_info(texture->format.texel)->side;
    const uint32_t layer = layout.address + grid.layer * layout.layer_bytes;
    /* The top row holds the columns' offsets until its own turn comes, last. */
    for (uint32_t x = 0; x < grid.width; x++)
        addresses[x] = column_offset(&layout, texel_at(texture, grid, 0, x) / side);
    for (uint32_t y = grid.height; y-- > 0;) {
        uint32_t row = layer + row_offset(&layout, texel_at(texture, grid, 1, y) / side);
        for (uint32_t x = 0; x < grid.width; x++)
            addresses[(size_t)y * grid.width + x] = row + addresses[x];
    }
}

uint32_t peek_texel_address(const struct card *card, const struct texture_storage *texture,
                            struct peek_grid grid, uint32_t x, uint32_t y)
{
    const struct level_layout layout = layout_of(card, texture, grid.level);
    const uint32_t side = card_texel_info(texture->format.texel)->side;
    return layout.address + grid.layer * layout.layer_bytes + row_offset(&layout, y / side) +
           column_offset(&layout, x / side);
}

/* Turns `count` addresses, from column `x` of row `y` on, into colours. */
static void decode(const struct sampler *sampler, const struct texture_storage *texture,
                   struct peek_grid grid, uint32_t x, uint32_t y, uint32_t *words, uint32_t count)
{
    vi addresses = {0}, columns = {0};
    for (uint32_t i = 0; i < count; i++) {
        addresses[i] = (int32_t)words[i];
        columns[i] = (int32_t)texel_at(texture, grid, 0, x + i);
    }
    vi rows = splat_i((int32_t)texel_at(texture, grid, 1, y));
    vi colors = fetch_any(sampler, addresses, columns, rows, mask_of(0), splat_f(0));
    if (sampler->kind == SAMPLE_HILO)
        colors = channel(colors, 24, 8, 2) | channel(colors, 8, 8, 1);
    if (sampler->kind >= SAMPLE_HILO)
        colors |= OPAQUE;
    memcpy(words, &colors, count * sizeof *words);
}

void peek_texel_colors(const struct card *card, const struct texture_storage *texture,
                       const uint32_t palette[CARD_TABLE_ENTRIES], struct peek_grid grid,
                       uint32_t *colors)
{
    struct sampler sampler;
    sampler_decode(&sampler, &(struct texture_registers){.storage = *texture}, &card->texture_ram);
    sampler.palette = palette;
    peek_texel_addresses(card, texture, grid, colors);
    for (uint32_t y = 0; y < grid.height; y++)
        for (uint32_t x = 0; x < grid.width; x += LANES)
            decode(&sampler, texture, grid, x, y, &colors[(size_t)y * grid.width + x],
                   grid.width - x < LANES ? grid.width - x : LANES);
}
