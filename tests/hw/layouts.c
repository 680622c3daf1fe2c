/* Where texels lie in texture RAM. */
#include <stdlib.h>

#include "hw/texture/layout.h"
#include "tests/hw/random.h"
#include "tests/support/test.h"

enum { LAYOUTS = 4 };

static void claim_level(const struct texture_storage *texture, unsigned level,
                        const struct level_layout *layout, bool *taken)
{
    const struct card_texel_info *texel = card_texel_info(texture->format.texel);
    const uint64_t bytes = card_texture_bytes(texture);
    for (uint32_t layer = 0; layer < level_layers(texture, level); layer++) {
        for (uint32_t y = 0; y * texel->side < card_level_side(texture, level, 1); y++) {
            for (uint32_t x = 0; x * texel->side < card_level_side(texture, level, 0); x++) {
                uint32_t at = layout->address + layer * layout->layer_bytes +
                              row_offset(layout, y) + column_offset(layout, x);
                if (at >= bytes || at % texel->bytes || taken[at])
                    ck_abort_msg("(%u, %u, %u) of level %u is at %u", x, y, layer, level, at);
                taken[at] = true;
            }
        }
    }
}

TEST_EACH(every_texel_has_a_place_of_its_own_within_its_texture, LAYOUTS)
{
    for (unsigned seed = 0; seed < 200; seed++) {
        random_seed(seed);
        struct texture_storage texture = {.format = {random_below(TEXEL_COUNT),
                                                     random_below(SHAPE_COUNT),
                                                     .levels = 1 + random_below(8)}};
        texture.format.border = texture.format.texel < TEXEL_DXT1 && one_in(3);
        for (unsigned axis = 0; axis < 3; axis++)
            texture.size[axis] = one_in(2) ? 1U << random_below(axis < 2 ? 8 : 3)
                                           : 1 + random_below(axis < 2 ? 100 : 5);
        if (texture.format.shape == SHAPE_CLIPMAP) {
            texture.format.border = 0;
            texture.size[0] = texture.size[1] = 1U << random_below(8);
        }
        struct level_layout levels[CARD_TEXTURE_LEVELS];
        bool *taken = calloc(card_texture_bytes(&texture), sizeof *taken);
        ck_assert_ptr_nonnull(taken);
        lay_out_levels(levels, texture.format.levels, &texture, (unsigned)_i);
        for (unsigned level = 0; level < texture.format.levels; level++)
            claim_level(&texture, level, &levels[level], taken);
        free(taken);
    }
}

TEST_EACH(a_texel_is_where_its_layout_says, LAYOUTS)
{
    /* Texel (45, 22) is (101101, 010110) in binary. */
    static const uint32_t NUMBERS[LAYOUTS] = {22 * 64 + 45, (5 * 16 + 11) * 16 + 2 * 4 + 1,
                                              1024 + (5 * 8 + 3) * 16 + 2 * 4 + 1, 0x679};
    const struct texture_storage texture = {0, {TEXEL_ARGB8, SHAPE_2D, .levels = 1}, {64, 64, 1}};
    struct level_layout level;
    lay_out_levels(&level, 1, &texture, (unsigned)_i);
    ck_assert_uint_eq(column_offset(&level, 45) + row_offset(&level, 22), 4 * NUMBERS[_i]);
    ck_assert_uint_eq(card_texture_bytes(&texture), 4 * 64 * 64);
}
