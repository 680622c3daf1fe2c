/* Bad input: the card names the fault, does nothing, and goes on working. */
#include <math.h>

#include "tests/hw/random.h"
#include "tests/hw/rig.h"

enum { SIDE = 32, RAM = 1 << 20 };

static const struct rig_vertex TRIANGLE[3] = {
    {{-1, -1, 0, 1}, {0, 0, 0, 1}}, {{3, -1, 0, 1}, {2, 0, 0, 1}}, {{-1, 3, 0, 1}, {0, 2, 0, 1}}};

/* A rig with every channel mapped. The last range and the last index are bad. */
static struct rig *open_ready_rig(void)
{
    static const struct card_range RANGES[] = {{TOPOLOGY_TRIANGLES, 0, 3},
                                               {TOPOLOGY_LINE_LOOP, 0, 3},
                                               {TOPOLOGY_POINTS, 0, 3},
                                               {TOPOLOGY_COUNT, 0, 3}};
    static const uint8_t INDICES[] = {0, 1, 3};
    static uint32_t image[SIDE * SIDE], result[SIDE * SIDE];
    struct rig *rig = rig_open("texture.ram=1M texture.units=2 combiner.stages=2", SIDE, SIDE);
    rig_load_texture(rig, 0, SIDE, 2);
    rig_map_vertices(rig, TRIANGLE, 3);
    rig->set.transfer.area = (struct rectangle){0, 0, SIDE, SIDE};
    rig->set.transfer.pitch = 4 * SIDE;
    rig->set.image = (struct image_registers){.size = {SIDE, SIDE}, .zoom = {1, 1}};
    memset(image, 0x55, sizeof image);
    card_map(rig->card, CHANNEL_RANGES, RANGES, sizeof RANGES);
    card_map(rig->card, CHANNEL_INDICES, INDICES, sizeof INDICES);
    card_map(rig->card, CHANNEL_IMAGE, image, sizeof image);
    card_map(rig->card, CHANNEL_RESULT, result, sizeof result);
    return rig;
}

static void set_word(struct rig *rig, uint32_t address, uint32_t value)
{
    memcpy((char *)&rig->set + sizeof value * address, &value, sizeof value);
}

static void expect_no_harm(struct rig *rig)
{
    rig_expect_all(rig, RIG_COLOR, 0);
    rig_fill(rig, 1, 1);
    rig_expect_all(rig, RIG_COLOR, RIG_LEVEL_COLOR);
    rig_close(rig);
}

/* A command and its word, after one register is spoilt; the address 0 spoils none. */
static const struct {
    enum card_fault fault;
    uint32_t command, word, spoilt, value;
} BAD_COMMANDS[] = {
    {FAULT_VALUE, REG(command.draw), 4, 0, 0},
    {FAULT_DMA, REG(command.draw), 5, 0, 0},
    {FAULT_DMA, REG(command.draw), INDEX_U8 << 24 | 1, 0, 0},
    {FAULT_DMA, REG(command.draw), INDEX_U16 << 24 | 1, 0, 0},
    {FAULT_DMA, REG(command.draw), 1, REG(streams.format[0]), 33 << 7 | 4 << 3 | COMPONENT_F64},
    {FAULT_VALUE, REG(command.draw), 1, REG(streams.format[0]), 5 << 3},
    {FAULT_VALUE, REG(command.draw), 1, REG(streams.enabled), 1U << ATTRIBUTE_COUNT},
    {FAULT_VALUE, REG(command.draw), 1, REG(final_combiner.control), 3},
    {FAULT_SURFACE, REG(command.draw), 1, REG(target.color[1]), 9},
    {FAULT_SURFACE, REG(command.draw), 1, REG(target.color[1]), CARD_SURFACES},
    {FAULT_SURFACE, REG(command.draw), 1, REG(target.depth_stencil), RIG_SECOND_COLOR},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].storage.address), 128},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].storage.address), RAM - 4096},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].storage.size[0]), 0},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].storage.format), 1 << 8 | TEXEL_COUNT},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].tag), CARD_TEXTURE_TAGS},
    {FAULT_TEXTURE, REG(command.draw), 1, REG(texture[0].filter), WRAP_COUNT << 4},
    {FAULT_VALUE, REG(command.draw_image), IMAGE_COUNT, 0, 0},
    {FAULT_DMA, REG(command.draw_image), IMAGE_COLOR, REG(image.size[1]), SIDE + 1},
    {FAULT_SURFACE, REG(command.clear), 1, REG(target.accum), 9},
    {FAULT_VALUE, REG(command.accumulate), ACCUM_COUNT, 0, 0},
    {FAULT_SURFACE, REG(command.accumulate), ACCUM_RETURN, 0, 0},
    {FAULT_TEXTURE, REG(command.upload), 2, 0, 0},
    {FAULT_VALUE, REG(command.upload), 1, 0, 0},
    {FAULT_VALUE, REG(command.upload), 0, REG(transfer.area.x), UINT32_MAX},
    {FAULT_VALUE, REG(command.upload), 0, REG(transfer.slice), 1},
    {FAULT_DMA, REG(command.upload), 0, REG(transfer.pitch), 4 * SIDE + 1},
    {FAULT_SURFACE, REG(command.create_surface), 0, 0, 0},
    {FAULT_SURFACE, REG(command.create_surface), RIG_COLOR, 0, 0},
    {FAULT_VALUE, REG(command.create_surface), 9, REG(transfer.area.width), CARD_MAX_SIDE + 1},
    {FAULT_SURFACE, REG(command.destroy_surface), 9, 0, 0},
    {FAULT_SURFACE, REG(command.read_surface), 9, 0, 0},
    {FAULT_DMA, REG(command.scan_out), RIG_COLOR, REG(transfer.pitch), 4 * SIDE + 4},
    {FAULT_VALUE, REG(command.write_surface), RIG_COLOR, REG(transfer.area.y), 1},
    {FAULT_DMA, REG(command.write_surface), RIG_COLOR, REG(transfer.pitch), 4},
    {FAULT_VALUE, REG(command.read_texture_counters), CARD_TEXTURE_TAGS + 1, 0, 0},
    {FAULT_DMA, REG(command.read_texture_counters), CARD_TEXTURE_TAGS, 0, 0},
    {FAULT_VALUE, REG(command.count_event), EVENT_COUNT, 0, 0},
};

TEST_EACH(a_bad_command_is_refused, ARRAY_LENGTH(BAD_COMMANDS))
{
    struct rig *rig = open_ready_rig();
    const struct card_registers good = rig->set;
    set_word(rig, BAD_COMMANDS[_i].spoilt, BAD_COMMANDS[_i].value);
    for (int again = 0; again < 2; again++)
        ck_assert_int_eq(rig_try(rig, BAD_COMMANDS[_i].command, &BAD_COMMANDS[_i].word),
                         BAD_COMMANDS[_i].fault);
    rig->set = good;
    expect_no_harm(rig);
}

TEST_EACH(a_bad_packet_is_refused_and_the_first_fault_is_kept, 4)
{
    static const struct {
        enum card_fault fault;
        uint32_t address, count;
    } CASES[] = {{FAULT_PACKET, REG(command.clear), 2},
                 {FAULT_REGISTER, REG(status.identity), 1},
                 {FAULT_REGISTER, REG(modelview) - 1, 1},
                 {FAULT_REGISTER, 0xffff, 1}};
    struct rig *rig = open_ready_rig();
    card_submit(rig->card, (uint32_t[]){card_packet(CASES[_i].address, CASES[_i].count), 7}, 2);
    card_submit(rig->card, (uint32_t[]){card_packet(REG(command.destroy_surface), 1), 9}, 2);
    ck_assert_uint_eq(card_read(rig->card, REG(status.fault)), CASES[_i].fault);
    ck_assert_uint_eq(card_read(rig->card, REG(status.fault_register)), CASES[_i].address);
    ck_assert_uint_eq(card_read(rig->card, REG(status.identity)), CARD_IDENTITY);
    rig_command(rig, REG(command.reset), &(uint32_t){0});
    expect_no_harm(rig);
}

TEST(a_unit_that_the_board_lacks_and_a_destroyed_target_are_refused)
{
    struct rig *rig = open_ready_rig();
    rig->set.texture[2] = rig->set.texture[0];
    ck_assert_int_eq(rig_try(rig, REG(command.draw), &(uint32_t){1}), FAULT_TEXTURE);
    rig->set.texture[2].storage.format.levels = 0;
    rig->set.target.color[0] = RIG_SECOND_COLOR;
    rig_command(rig, REG(command.draw), &(uint32_t){1});
    rig_command(rig, REG(command.destroy_surface), &(uint32_t){RIG_SECOND_COLOR});
    ck_assert_int_eq(rig_try(rig, REG(command.draw), &(uint32_t){1}), FAULT_SURFACE);
    rig->set.target.color[0] = RIG_COLOR;
    expect_no_harm(rig);
}

TEST_EACH(a_draw_that_would_never_end_is_refused, 3)
{
    static const struct card_range LONG[] = {{TOPOLOGY_TRIANGLES, 0, 1 << 28},
                                             {TOPOLOGY_TRIANGLES, 0, 3}};
    struct rig *rig = open_ready_rig();
    card_map(rig->card, CHANNEL_RANGES, LONG, sizeof LONG);
    card_map(rig->card, ATTRIBUTE_POSITION, TRIANGLE, SIZE_MAX);
    rig->set.streams.enabled = _i ? 1U << ATTRIBUTE_POSITION : 0;
    rig->set.streams.format[ATTRIBUTE_POSITION].stride = _i == 2;
    ck_assert_int_eq(rig_try(rig, REG(command.draw), &(uint32_t){_i == 2 ? 2 : 1}), FAULT_VALUE);
    expect_no_harm(rig);
}

TEST_EACH(feedback_cannot_rewrite_the_ranges_of_its_draw, 2)
{
    struct card_range ranges[64] = {[1] = {TOPOLOGY_TRIANGLES, 0, 3}};
    struct rig *rig = open_ready_rig();
    card_map(rig->card, CHANNEL_RANGES, ranges + 1, 2 * sizeof *ranges);
    card_map(rig->card, CHANNEL_RESULT, _i ? ranges + 2 : ranges, 60 * sizeof *ranges);
    ck_assert_int_eq(rig_try(rig, REG(command.draw), &(struct draw_command){2, .feedback = 1}),
                     FAULT_DMA);
    expect_no_harm(rig);
}

TEST(surfaces_have_a_limit_together)
{
    struct rig *rig = open_ready_rig();
    rig->set.transfer.area = (struct rectangle){0, 0, CARD_MAX_SIDE, CARD_MAX_SIDE};
    for (uint32_t number = 10; number < 25; number++)
        rig_command(rig, REG(command.create_surface), &number);
    ck_assert_int_eq(rig_try(rig, REG(command.create_surface), &(uint32_t){9}), FAULT_MEMORY);
    rig_command(rig, REG(command.destroy_surface), &(uint32_t){10});
    rig_command(rig, REG(command.create_surface), &(uint32_t){9});
    expect_no_harm(rig);
}

static uint32_t awkward_word(void)
{
    static const float FLOATS[] = {NAN,    INFINITY, -INFINITY, 3e38F, -3e38F,
                                   1e-40F, 1,        -1,        0.3F,  3e9F};
    uint32_t word = one_in(2) ? random_word() : random_word() >> random_below(32);
    if (one_in(3))
        memcpy(&word, &FLOATS[random_below(ARRAY_LENGTH(FLOATS))], sizeof word);
    return word;
}

/* This is worth most under the sanitizers. A change that brings a fault is undone, so that
 * most commands run deep. */
TEST_EACH(no_value_in_any_register_breaks_the_card, 4)
{
    static const uint32_t COMMANDS[] = {REG(command.draw_image), REG(command.clear),
                                        REG(command.upload), REG(command.write_surface),
                                        REG(command.scan_out)};
    struct rig *rig = open_ready_rig();
    const struct card_registers good = rig->set;
    random_seed((unsigned)_i);
    for (unsigned round = 0; round < 4000; round++) {
        const struct card_registers before = rig->set;
        const struct card_group_span *group = &CARD_GROUPS[random_below(GROUP_COUNT)];
        for (int i = random_int(1, 3); i > 0; i--)
            set_word(rig, group->first + random_below(group->words), awkward_word());
        enum card_fault fault =
            rig_try(rig, REG(command.draw), &(struct draw_command){3, .feedback = one_in(8)});
        rig_try(rig, COMMANDS[random_below(ARRAY_LENGTH(COMMANDS))], &(uint32_t){random_below(4)});
        if (fault || one_in(100))
            rig->set = fault ? before : good;
    }
    rig->set = good;
    rig_load_texture(rig, 0, SIDE, 2);
    rig_command(rig, REG(command.clear), &(struct clear_command){.color = 1});
    expect_no_harm(rig);
}
