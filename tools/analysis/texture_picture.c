#include "tools/analysis/texture_picture.h"

#include "tools/analysis/colors.h"

void texture_picture(const struct card *card, const struct texture_storage *texture,
                     const uint32_t *palette, struct peek_grid grid, uint32_t *pixels)
{
    enum { SQUARE = 8, DARK = 0x484848, LIGHT = 0x606060 };
    uint32_t greys[CARD_TABLE_ENTRIES];
    for (uint32_t i = 0; i < CARD_TABLE_ENTRIES; i++)
        greys[i] = 0xff000000 | i * 0x010101;
    peek_texel_colors(card, texture, palette ? palette : greys, grid, pixels);
    /* An alpha texture has no colour of its own, and black would hardly show. */
    const uint32_t whiten = texture->format.texel == TEXEL_A8 ? 0xffffff : 0;
    for (uint32_t y = 0; y < grid.height; y++)
        for (uint32_t x = 0; x < grid.width; x++, pixels++)
            *pixels = color_mix((x ^ y) & SQUARE ? LIGHT : DARK, *pixels | whiten, *pixels >> 24);
}

struct peek_grid texture_grid(const struct card *card, const struct texture_storage *texture,
                              unsigned level, unsigned layer, uint32_t most)
{
    struct peek_level whole = peek_level(card, texture, level);
    uint32_t longest = whole.width > whole.height ? whole.width : whole.height;
    uint32_t side = longest < most ? longest : most;
    return (struct peek_grid){level, layer < whole.layers ? layer : whole.layers - 1,
                              (whole.width * side + longest - 1) / longest,
                              (whole.height * side + longest - 1) / longest};
}

void thumbnail_make(struct thumbnail *thumbnail, const struct card *card,
                    const struct texture_storage *texture, const uint32_t *palette)
{
    unsigned level = 0;
    while (level + 1 < texture->format.levels &&
           (card_level_side(texture, level + 1, 0) >= THUMBNAIL_SIDE ||
            card_level_side(texture, level + 1, 1) >= THUMBNAIL_SIDE))
        level++;
    unsigned layer = texture->format.shape == SHAPE_3D ? card_level_side(texture, level, 2) / 2 : 0;
    struct peek_grid grid = texture_grid(card, texture, level, layer, THUMBNAIL_SIDE);
    thumbnail->width = grid.width;
    thumbnail->height = grid.height;
    texture_picture(card, texture, palette, grid, thumbnail->pixels);
}
