/* Plays random scenes on a card with what-ifs, and then on a card of each what-if's board. Every
 * counter must be the same. A test's index is its seed. */
#include <inttypes.h>

#include "driver/driver.h"
#include "hw/board/board.h"
#include "hw/what_if.h"
#include "tests/reference/scene.h"

enum { SEEDS = SANITIZED ? 6 : 24, BOARDS = 10, COMMANDS = 24 };

/* A board like one of those before it, so that they share sieves, with a few keys of another. */
static struct card_rom relative_of(const struct card_rom *boards, unsigned count)
{
    static const uint32_t WAYS[] = {0, 1, 2, 8, 16, 32};
    char error[CARD_ERROR_BYTES];
    for (;;) {
        struct card_rom board = boards[random_below(count)], other = scene_board();
        for (enum board_key key = 0; key < KEY_COUNT; key++)
            if (card_what_if_may_vary(key) && one_in(3))
                board.value[key] = other.value[key];
        if (one_in(3))
            board.value[KEY_CACHE_WAYS] = WAYS[random_below(ARRAY_LENGTH(WAYS))];
        if (board.value[KEY_CACHE_SIZE] && board_check(&board, error))
            return board;
    }
}

static void play(struct rig *rig, unsigned seed)
{
    struct scene scene = {.rig = rig};
    random_seed(seed);
    scene_make_textures(&scene);
    rig->set.fill_values.depth_stencil = CARD_MAX_DEPTH;
    for (unsigned i = 0; i < COMMANDS; i++) {
        if (i % 8 == 0)
            rig_command(rig, REG(command.clear), &(struct clear_command){.depth = 1});
        scene_change_state(&scene);
        scene_run_command(&scene);
    }
}

TEST_EACH(a_what_if_counts_as_its_own_card_would, SEEDS)
{
    const unsigned seed = (unsigned)_i;
    const bool classify = seed % 2;
    struct card_rom boards[BOARDS], carrier;
    random_seed(seed);
    do
        boards[0] = scene_board();
    while (!boards[0].value[KEY_CACHE_SIZE] || boards[0].value[KEY_RASTER_GENERATORS] > 8);
    for (unsigned i = 1; i < BOARDS; i++)
        boards[i] = relative_of(boards, i);

    uint64_t counters[BOARDS][COUNTER_COUNT];
    card_what_if_carrier(&carrier, boards, BOARDS);
    struct rig *rig =
        rig_open_rom(&carrier, &(struct card_options){.threads = 1 + seed % 3}, 96, 80);
    ck_assert(card_add_what_ifs(rig->card, boards, BOARDS, classify));
    play(rig, seed);
    for (unsigned i = 0; i < BOARDS; i++)
        ck_assert(card_what_if_counters(rig->card, i, counters[i]));
    rig_close(rig);

    for (unsigned i = 0; i < BOARDS; i++) {
        rig = rig_open_rom(&boards[i], &(struct card_options){1, .classify = classify}, 96, 80);
        play(rig, seed);
        for (unsigned counter = 0; counter < COUNTER_COUNT; counter++)
            ck_assert_msg(counters[i][counter] == rig_counter(rig, counter),
                          "board %u: %s is %" PRIu64 ", but its own card has %" PRIu64, i,
                          drv_counter_name(counter), counters[i][counter],
                          rig_counter(rig, counter));
        rig_close(rig);
    }
}

TEST(a_card_refuses_what_ifs_that_it_cannot_carry)
{
    const struct card_rom boards[] = {rig_board(""), rig_board("texture.layout=linear"),
                                      rig_board("cache.size=0"), rig_board("cache.line=32")};
    struct rig *rig = rig_open_rom(boards, NULL, 8, 8);
    for (size_t i = 1; i < ARRAY_LENGTH(boards); i++)
        ck_assert(!card_add_what_ifs(rig->card, &boards[i], 1, false));
    ck_assert(card_add_what_ifs(rig->card, boards, 1, false));
    rig_close(rig);
}
