/* The command stream. Noise would be refused at the card's door, so an input is read as a board
 * and a list of steps. Some steps are the reference tests' random scenes, which reach every unit;
 * the others spoil a register, or send any packet or command with the channels pointed anywhere.
 * At the end, the card must draw correctly after a reset. */
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "hw/host/memory.h"
#include "hw/host/vector.h"
#include "hw/watch.h"
#include "tests/fuzz/target.h"
#include "tests/reference/scene.h"

enum { STEP_COUNT = 64, POOL_BYTES = 1 << 16, MOST_RANGES = 4, MOST_PACKET_WORDS = 8 };

/* What a channel can be pointed at. Each lies between guards, and the first three are read-only. */
enum pool { POOL_FLOATS, POOL_INDICES, POOL_NOISE, POOL_RESULT, POOL_COUNT };

static uint8_t *pools[POOL_COUNT];

struct run {
    const uint8_t *next, *end;
    struct scene scene;
    struct card_rom rom;
    struct card_registers plain;
};

static void make_pools(void)
{
    for (unsigned i = 0; i < POOL_COUNT; i++)
        pools[i] = memory_reserve(POOL_BYTES);
    random_seed(0);
    random_floats((float *)pools[POOL_FLOATS], POOL_BYTES / sizeof(float), -1.5F, 1.5F);
    for (size_t i = 0; i < POOL_BYTES; i += sizeof(uint32_t))
        pools[POOL_INDICES][i] = (uint8_t)random_below(256);
    random_bytes(pools[POOL_NOISE], POOL_BYTES);
    for (unsigned i = 0; i < POOL_RESULT; i++)
        mprotect(pools[i], POOL_BYTES, PROT_READ);
}

/* The input's next bytes. Opening a card costs as much as many steps, so past the end of a short
 * input the steps go on at random. */
static uint32_t take(struct run *run, unsigned bytes)
{
    uint32_t number = 0;
    for (unsigned i = 0; i < bytes; i++)
        number = number << 8 | (run->next < run->end ? *run->next++ : random_below(256));
    return number;
}

/* A value to put in place of `old`. */
static uint32_t take_word(struct run *run, uint32_t old)
{
    static const float FLOATS[] = {NAN, INFINITY, 3e38F, 3e9F, 16777216, 32768,  8192,
                                   255, 2,        1,     0.5F, 1e-20F,   1e-40F, 0};
    const uint32_t how = take(run, 1), detail = take(run, 1);
    const float number = FLOATS[detail / 2 % ARRAY_LENGTH(FLOATS)] * (detail % 2 ? -1.0F : 1.0F);
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    switch (how % 8) {
    case 0:
        return detail % 16;
    case 1:
        return detail;
    case 2:
        return old ^ 1U << detail % 32;
    case 3:
        return old ^ how / 8 << detail % 28;
    case 4:
        return (1U << detail % 32) + detail / 32 % 3 - 1;
    case 5:
        return detail % 2 ? take(run, 4) : -detail;
    default:
        return bits;
    }
}

static bool state_is_accepted(struct rig *rig)
{
    return rig_try(rig, REG(command.draw), &(struct draw_command){0}) == FAULT_NONE;
}

/* So that one refusal does not stop all that follows. */
static void undo_if_refused(struct rig *rig, const struct card_registers *before)
{
    if (!state_is_accepted(rig))
        rig->set = *before;
}

static void play_scene(struct run *run)
{
    if (one_in(2))
        scene_change_state(&run->scene);
    if (state_is_accepted(run->scene.rig))
        scene_run_command(&run->scene);
}

static void spoil_word(struct run *run, void *words, uint32_t count)
{
    uint32_t word;
    char *at = (char *)words + sizeof word * (take(run, 1) % count);
    memcpy(&word, at, sizeof word);
    word = take_word(run, word);
    memcpy(at, &word, sizeof word);
}

static void spoil_register(struct run *run)
{
    struct rig *rig = run->scene.rig;
    const struct card_registers before = rig->set;
    const struct card_group_span *group = &CARD_GROUPS[take(run, 1) % GROUP_COUNT];
    spoil_word(run, (uint32_t *)&rig->set + group->first, group->words);
    undo_if_refused(rig, &before);
}

/* A fetch beyond a texture shows only if the RAM ends there too. */
static void use_texture_at_edge_of_ram(struct run *run)
{
    struct rig *rig = run->scene.rig;
    const struct card_registers before = rig->set;
    struct texture_storage storage = run->scene.textures[take(run, 1) % SCENE_TEXTURES];
    for (uint32_t changes = take(run, 1) % 4; changes; changes--)
        spoil_word(run, &storage, sizeof storage / sizeof(uint32_t));
    storage.address =
        one_in(3) ? 0 : run->rom.value[KEY_TEXTURE_RAM] - (uint32_t)card_texture_bytes(&storage);
    rig->set.texture[one_in(2) ? 0 : random_below(CARD_TEXTURE_UNITS)].storage = storage;
    undo_if_refused(rig, &before);
    rig->set.transfer.texture = storage;
    if (state_is_accepted(rig))
        scene_run_command(&run->scene);
}

/* Against one end of the pool. */
static void map_channel(struct run *run, unsigned channel, enum pool pool)
{
    const size_t bytes = one_in(12) ? random_below(POOL_BYTES) >> random_below(16) : POOL_BYTES;
    const uint8_t *memory = pools[pool] + (one_in(4) ? 0 : POOL_BYTES - bytes);
    card_map(run->scene.rig->card, channel, one_in(64) ? NULL : memory, bytes);
}

/* The ranges lie where the card's own results may land. */
static void map_channels(struct run *run)
{
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++)
        map_channel(run, channel,
                    channel == CHANNEL_RESULT    ? POOL_RESULT
                    : one_in(6)                  ? random_below(POOL_COUNT)
                    : channel == CHANNEL_INDICES ? POOL_INDICES
                                                 : POOL_FLOATS);
    struct card_range ranges[MOST_RANGES];
    for (unsigned i = 0; i < MOST_RANGES; i++)
        ranges[i] = (struct card_range){random_below(TOPOLOGY_COUNT), random_below(64),
                                        random_below(one_in(16) ? 300 : 10)};
    if (one_in(4))
        spoil_word(run, ranges, MOST_RANGES * 3);
    if (one_in(4)) {
        card_map(run->scene.rig->card, CHANNEL_RANGES,
                 memcpy(pools[POOL_RESULT], ranges, sizeof ranges), sizeof ranges);
    } else {
        void *copy = memcpy(test_keep(malloc(sizeof ranges)), ranges, sizeof ranges);
        card_map(run->scene.rig->card, CHANNEL_RANGES, copy, sizeof ranges);
    }
}

static void send_command(struct run *run)
{
    struct rig *rig = run->scene.rig;
    struct transfer_registers *transfer = &rig->set.transfer;
    const uint32_t command = take(run, 1) % CARD_GROUPS[GROUP_COMMAND].words;
    map_channels(run);
    transfer->area = (struct rectangle){random_int(0, 2) * 4, random_int(0, 2) * 4,
                                        1 + random_below(20), 1 + random_below(20)};
    if (one_in(3))
        transfer->area = (struct rectangle){0, 0, rig->width, rig->height};
    transfer->pitch = 4 * transfer->area.width + random_below(3);
    if (one_in(2))
        spoil_word(run, transfer, sizeof *transfer / sizeof(uint32_t));
    const uint32_t word = one_in(2) ? random_below(6) : take_word(run, RIG_COLOR);
    ck_assert_uint_lt(rig_try(rig, REG(command) + command, &word), FAULT_COUNT);
}

static void send_draw(struct run *run)
{
    map_channels(run);
    const uint32_t choice = take(run, 1);
    rig_try(run->scene.rig, REG(command.draw),
            &(struct draw_command){choice % 4 + 1, choice / 4 % INDEX_COUNT,
                                   .feedback = choice / 16 % 4 == 0});
}

static void make_accumulation_target(struct rig *rig, uint32_t number)
{
    rig->set.transfer.area = (struct rectangle){0, 0, rig->width, rig->height};
    rig_try(rig, REG(command.create_surface),
            &(struct surface_command){.surface = number, .format = SURFACE_ACCUM});
    rig->set.target.accum = number;
    rig->set.fill_values.accum_source = RIG_COLOR;
}

static void accumulate(struct run *run)
{
    struct rig *rig = run->scene.rig;
    const struct card_registers before = rig->set;
    make_accumulation_target(rig, RIG_SECOND_COLOR + 1);
    spoil_word(run, rig->set.fill_values.accum, 4);
    rig_try(rig, REG(command.accumulate), &(uint32_t){random_below(ACCUM_COUNT)});
    undo_if_refused(rig, &before);
}

static void send_packets(struct run *run)
{
    const size_t count = 1 + take(run, 1) % MOST_PACKET_WORDS;
    uint32_t *words = test_keep(calloc(count, sizeof *words));
    words[0] = card_packet(take(run, 2) % (CARD_REGISTER_WORDS + 8), random_below(count + 1));
    for (size_t i = 1; i < count; i++)
        words[i] = take_word(run, 0);
    map_channels(run);
    card_submit(run->scene.rig->card, words, count);
    card_read(run->scene.rig->card, words[count - 1]);
    rig_try(run->scene.rig, REG(command.reset), &(uint32_t){0});
}

static void (*const STEPS[])(struct run *run) = {play_scene,     play_scene,
                                                 play_scene,     play_scene,
                                                 spoil_register, spoil_register,
                                                 spoil_register, spoil_register,
                                                 send_command,   send_command,
                                                 send_draw,      send_packets,
                                                 accumulate,     use_texture_at_edge_of_ram};

static void ignore_trace(void *user, const struct card_access_record *records, size_t count)
{
    (void)user, (void)records, (void)count;
}

static void read_stamp(void *user, const struct card_stamp *stamp)
{
    const struct run *run = user;
    FOR_EACH_BIT (i, stamp->samplers)
        for (uint32_t texel = 0; texel < stamp->sampling[i].address_count; texel++)
            ck_assert_uint_lt(stamp->sampling[i].addresses[texel], run->rom.value[KEY_TEXTURE_RAM]);
}

static void read_story(void *user, const struct card_story *story)
{
    (void)user;
    FOR_EACH_BIT (i, story->samplers)
        ck_assert_uint_le(story->sample[i].tap_count, CARD_MOST_TAPS);
}

static void open_card(struct run *run)
{
    static const uint32_t SIZES[][2] = {{24, 24},           {37, 21},           {65, 9}, {1, 1},
                                        {CARD_MAX_SIDE, 1}, {1, CARD_MAX_SIDE}, {8, 8},  {16, 16}};
    const uint32_t choice = take(run, 1), *size = SIZES[take(run, 1) % ARRAY_LENGTH(SIZES)];
    const enum card_isa isa = choice % 4;
    const struct card_options options = {.threads = 1,
                                         .isa = card_isa_available(isa) ? isa : ISA_BASELINE,
                                         .skip_model = choice / 4 % 8 == 7,
                                         .classify = choice / 32 % 4 == 3,
                                         .trace = choice / 128 ? ignore_trace : NULL};
    random_seed(take(run, 2));
    run->rom = scene_board();
    run->scene.rig = rig_open_rom(&run->rom, &options, size[0], size[1]);
    run->plain = run->scene.rig->set;
    run->scene.is_exotic = one_in(2);
    scene_make_textures(&run->scene);
    if (one_in(4))
        card_watch(run->scene.rig->card,
                   &(struct card_watcher){read_stamp, read_story, size[0] / 2, size[1] / 2, run});
}

static void expect_recovery(struct run *run)
{
    struct rig *rig = run->scene.rig;
    rig->set = run->plain;
    for (uint32_t number = RIG_COLOR; number <= RIG_DEPTH_STENCIL; number++) {
        const unsigned format = number == RIG_COLOR ? SURFACE_COLOR : SURFACE_DEPTH_STENCIL;
        rig_try(rig, REG(command.destroy_surface), &number);
        rig_command(rig, REG(command.create_surface),
                    &(struct surface_command){.surface = number, .format = format});
    }
    rig_fill(rig, 1, 1);
    rig_expect_all(rig, RIG_COLOR, UINT32_MAX);
}

void fuzz_one_input(const uint8_t *bytes, size_t size)
{
    if (!pools[0])
        make_pools();
    memset(pools[POOL_RESULT], 0, POOL_BYTES);
    random_seed(0);
    struct run run = {.next = bytes, .end = bytes + size};
    open_card(&run);
    for (unsigned i = 0; i < STEP_COUNT; i++) {
        void (*step)(struct run *) = STEPS[take(&run, 1) % ARRAY_LENGTH(STEPS)];
        if (run.next < run.end)
            random_seed(take(&run, 2));
        step(&run);
    }
    expect_recovery(&run);
    rig_close(run.scene.rig);
}
