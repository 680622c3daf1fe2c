/* Random texture shaders, palettes, colour tables and curves. */
#include "tests/reference/scene.h"

/* Operations that must stand side by side; a look-up ends a shorter row. */
static const uint8_t CHAINS[][3] = {
    {SHADER_PASS_THROUGH},
    {SHADER_CULL},
    {SHADER_OFFSET},
    {SHADER_OFFSET_SCALE},
    {SHADER_DEPENDENT_AR},
    {SHADER_DEPENDENT_GB, SHADER_DEPENDENT_AR},
    {SHADER_DOT, SHADER_DOT_2D},
    {SHADER_DOT, SHADER_DOT_DEPTH},
    {SHADER_DOT, SHADER_DOT, SHADER_DOT_CUBE},
    {SHADER_DOT, SHADER_DOT, SHADER_DOT_REFLECT},
    {SHADER_DOT, SHADER_DOT_DIFFUSE, SHADER_DOT_REFLECT},
    {SHADER_DOT, SHADER_DOT_DIFFUSE, SHADER_DOT_REFLECT_EYE},
};

void scene_choose_table(struct color_table *table, bool on)
{
    table->control = (struct table_control){0};
    if (!on)
        return;
    random_bytes(table, sizeof *table);
    table->control.entries = one_in(2) ? CARD_TABLE_ENTRIES : table->control.entries;
}

static void choose_stage(struct shader_stage *stage, unsigned unit, enum card_shader operation)
{
    stage->control =
        (struct shader_control){.operation = operation,
                                .previous = unit && !one_in(2) ? random_below(unit) : 0,
                                .expand = one_in(2),
                                .cull_less = one_in(2) ? 1U << random_below(4) : 0,
                                .white = one_in(12)};
    random_floats(stage->offset_matrix, 4, -0.3F, 0.3F);
    random_floats(stage->eye, 3, -1, 1);
    stage->offset_scale = random_float(-1, 2);
    stage->offset_bias = random_float(-0.2F, 1);
}

void scene_change_shaders(struct scene *scene)
{
    struct card_registers *set = &scene->rig->set;
    const bool plain = !scene->is_exotic || one_in(3);
    const uint8_t *chain = CHAINS[random_below(ARRAY_LENGTH(CHAINS))];
    set->shader = (struct shader_registers){0};
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        scene_choose_table(&set->texture_table[unit].table, scene->is_exotic && one_in(5));
        if (plain)
            continue;
        const enum card_shader first = one_in(6) ? SHADER_PASS_THROUGH : SHADER_LOOKUP;
        choose_stage(&set->shader.stage[unit], unit, unit ? chain[unit - 1] : first);
        if (unit && chain[unit - 1] && !one_in(8))
            scene_give_texture(scene, unit);
    }
    if (!plain && chain[1] == SHADER_DOT_DIFFUSE)
        set->shader.stage[3].control.previous = 0;
    for (unsigned unit = 0; scene->is_exotic && unit < CARD_TEXTURE_UNITS; unit++) {
        if (!one_in(2))
            random_bytes(&set->palette[unit], sizeof set->palette[unit]);
        if (!one_in(2)) {
            random_floats(set->curves[unit].filter4, CARD_CURVE_POINTS, -0.2F, 0.7F);
            random_floats(set->curves[unit].refine, CARD_CURVE_POINTS, -0.5F, 1.5F);
        }
    }
}
