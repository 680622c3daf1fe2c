/* A random board. Its caches are small, so that the order of look-ups shows in the counters. */
#include "hw/board/board.h"
#include "tests/reference/scene.h"

static const struct {
    enum board_key key;
    int32_t least, most;
} RANGES[] = {
    {KEY_RASTER_ORDER, 0, 2},        {KEY_RASTER_EARLY_Z, 0, 1},
    {KEY_RASTER_FIFO, 1, 64},        {KEY_RASTER_SETUP_CYCLES, 0, 20},
    {KEY_RASTER_STAMP_CYCLES, 1, 9}, {KEY_TEXTURE_MAX_ANISOTROPY, 1, 16},
    {KEY_TEXTURE_RATE, 1, 9},        {KEY_CACHE_SEED, 0, 1000},
    {KEY_CACHE_L2_LATENCY, 0, 20},   {KEY_MEMORY_LATENCY, 0, 100},
    {KEY_MEMORY_CYCLES, 1, 4},       {KEY_COMBINER_CYCLES, 0, 20},
    {KEY_PIXEL_CYCLES, 1, 30},       {KEY_PIXEL_BLEND_CYCLES, 0, 20},
    {KEY_PIXEL_CLEAR_CYCLES, 0, 9},
};

/* From the key's own words, so that a new row of choices.h is tested too. */
static uint32_t any_choice(enum board_key key)
{
    uint32_t count = 1;
    for (const char *letter = board_key_info(key)->words; *letter; letter++)
        count += *letter == ' ';
    return random_below(count);
}

static void choose_caches(uint32_t *key)
{
    const uint32_t line = one_in(2) ? 64 : 4U << random_below(one_in(4) ? 11 : 7);
    const uint32_t ways = one_in(2) ? 4 : random_below(7);
    key[KEY_CACHE_LINE] = line;
    key[KEY_CACHE_WAYS] = ways;
    key[KEY_CACHE_SIZE] = one_in(7) ? 0 : line * (ways ? ways : 3) << random_int(1, 4);
    key[KEY_CACHE_POLICY] = one_in(2) ? 0 : any_choice(KEY_CACHE_POLICY);
    key[KEY_CACHE_SPLIT] = one_in(5);
    key[KEY_CACHE_PREFETCH] = one_in(3) ? 0 : random_below(200);
    key[KEY_CACHE_L2_WAYS] = 2;
    key[KEY_CACHE_L2_SIZE] = key[KEY_CACHE_SIZE] && one_in(5) ? 128 * line : 0;
    key[KEY_MEMORY_BANKS] = key[KEY_CACHE_SIZE] && !one_in(4) ? 1 : 1U << random_below(4);
    key[KEY_MEMORY_WIDTH] = 1U << random_below(7);
}

struct card_rom scene_board(void)
{
    struct card_rom rom = rig_board("");
    uint32_t *key = rom.value;
    for (size_t i = 0; i < ARRAY_LENGTH(RANGES); i++)
        key[RANGES[i].key] = (uint32_t)random_int(RANGES[i].least, RANGES[i].most);
    key[KEY_RASTER_GENERATORS] = (uint32_t)random_int(1, one_in(8) ? 64 : 8);
    key[KEY_RASTER_TILE] = 4U << random_below(5);
    if (one_in(2))
        key[KEY_TEXTURE_LAYOUT] = any_choice(KEY_TEXTURE_LAYOUT);
    choose_caches(key);
    return rom;
}
