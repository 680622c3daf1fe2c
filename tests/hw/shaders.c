/* The texture shaders' costs, and the set-ups that the card refuses. */
#include "tests/hw/rig.h"

enum { SIDE = 16, PIXELS = SIDE * SIDE };

static const struct shader_control MISFITS[][CARD_TEXTURE_UNITS] = {
    {{.operation = SHADER_COUNT}},
    {{.operation = SHADER_OFFSET}},
    {{0}, {.operation = SHADER_DEPENDENT_AR, .previous = 1}},
    {{0}, {.operation = SHADER_DOT_2D}},
    {{0}, {.operation = SHADER_DOT}, {.operation = SHADER_DOT_CUBE}},
    {{0}, {.operation = SHADER_DOT}, {.operation = SHADER_DOT_DIFFUSE}},
    {{0}, {0}, {.operation = SHADER_DOT}, {.operation = SHADER_DOT_DIFFUSE}},
    {{0},
     {.operation = SHADER_DOT},
     {.operation = SHADER_DOT_DIFFUSE},
     {.operation = SHADER_DOT_REFLECT, .previous = 2}},
};

TEST_EACH(operations_that_do_not_fit_together_are_a_fault, ARRAY_LENGTH(MISFITS))
{
    struct rig *rig = rig_open("", SIDE, SIDE);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        rig->set.shader.stage[unit].control = MISFITS[_i][unit];
    ck_assert_uint_eq(rig_try(rig, REG(command.draw), &(struct draw_command){0}), FAULT_VALUE);
    rig->set.shader = (struct shader_registers){0};
    rig_fill(rig, 1, 1);
    rig_expect_all(rig, RIG_COLOR, UINT32_MAX);
    rig_close(rig);
}

TEST(operations_and_tables_add_to_the_texture_units_time)
{
    struct rig *rig =
        rig_open("texture.rate=4 texture.shader_cycles=48 texture.table_cycles=32", SIDE, SIDE);
    rig_load_texture(rig, 0, 16, 1);
    rig->set.shader.stage[1].control.operation = SHADER_PASS_THROUGH;
    rig->set.texture_table[0].table.control = (struct table_control){.entries = 2, .channels = 1};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXEL_READS), PIXELS);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXTURE_BUSY), PIXELS / 4 + PIXELS / 16 * (48 + 32));
    rig_close(rig);
}

TEST(a_unit_that_steers_another_samples_whole_quads)
{
    struct rig *rig = rig_open("", SIDE, SIDE);
    rig_load_texture(rig, 0, 16, 1);
    rig->set.texture[1] = rig->set.texture[0];
    rig->set.shader.stage[1].control.operation = SHADER_DEPENDENT_GB;
    rig->set.target.scissor = (struct rectangle){1, 1, 2, 1};
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXEL_READS), 2 * 4 + 2);
    rig_close(rig);
}
