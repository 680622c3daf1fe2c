/* Random state. A register that is a set of fields mostly gets random bits. */
#include "tests/reference/scene.h"

static void choose_matrix(float matrix[16], float disorder)
{
    random_floats(matrix, 16, -disorder, disorder);
    for (size_t i = 0; i < 4; i++)
        matrix[5 * i] += 1;
}

static struct rectangle choose_area(const struct rig *rig)
{
    if (!one_in(4))
        return (struct rectangle){0, 0, rig->width, rig->height};
    return (struct rectangle){random_int(-9, 20), random_int(-9, 20),
                              rig->width / 2 + random_below(rig->width),
                              rig->height / 2 + random_below(rig->height)};
}

static void change_view(struct rig *rig)
{
    struct card_registers *set = &rig->set;
    choose_matrix(set->modelview.matrix, one_in(2) ? 0 : 0.2F);
    choose_matrix(set->projection.matrix, one_in(2) ? 0 : 0.1F);
    set->viewport = (struct viewport_registers){choose_area(rig), 0, 1};
    if (one_in(4))
        set->viewport.depth_near = random_float(0, 1);
    random_floats(set->clip.plane[random_below(CARD_CLIP_PLANES)], 4, -0.5F, 1);
}

static void choose_light(struct light_registers *light)
{
    random_floats(light->ambient, 4, 0, 0.1F);
    random_floats(light->diffuse, 4, 0, 0.6F);
    random_floats(light->specular, 4, 0, 0.6F);
    random_floats(light->position, 4, -2, 2);
    random_floats(light->spot_direction, 3, -1, 1);
    random_floats(light->attenuation, 3, 0.1F, 1);
    light->position[3] *= (float)one_in(2);
    light->spot_exponent = (float)random_below(8);
    light->spot_cosine = one_in(3) ? random_float(0, 1) : -1;
}

static void change_lighting(struct rig *rig)
{
    struct card_registers *set = &rig->set;
    struct geometry_control *control = &set->geometry.control;
    random_bytes(control, sizeof *control);
    control->lights &= random_word();
    control->color_material &= one_in(2) ? 0 : random_word();
    control->clip_planes &= one_in(4) ? random_word() : 0;
    random_floats(set->geometry.scene_ambient, 4, 0, 0.3F);
    for (unsigned i = 0; i < CARD_LIGHTS; i++)
        if (control->lights >> i & 1)
            choose_light(&set->light[i]);
}

static void change_current_values(struct rig *rig)
{
    float(*value)[4] = rig->set.current.value;
    for (unsigned attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        random_floats(value[attribute], 4, 0, attribute < ATTRIBUTE_FRONT_EMISSION ? 1.1F : 0.6F);
    value[ATTRIBUTE_FRONT_SHININESS][0] = (float)random_below(one_in(2) ? 4 : 129);
    if (one_in(2))
        memset(value[ATTRIBUTE_FRONT_SPECULAR], 0, sizeof *value);
}

static void change_texcoords(struct rig *rig)
{
    struct texcoord_registers *unit = &rig->set.texcoord[random_below(CARD_TEXTURE_UNITS)];
    unit->generate = (struct texgen_control){0};
    if (one_in(2))
        random_bytes(&unit->generate, sizeof unit->generate);
    for (unsigned i = 0; i < 4; i++)
        random_floats(unit->plane[i], 4, -1, 1);
    choose_matrix(unit->matrix, one_in(2) ? 0 : 0.5F);
}

static void change_raster(struct rig *rig)
{
    struct raster_registers *raster = &rig->set.raster;
    *raster = (struct raster_registers){
        .shade = {.flat = one_in(4), .affine = one_in(8)},
        .polygon = {.front_is_clockwise = one_in(2),
                    .cull_front = one_in(12),
                    .cull_back = one_in(6),
                    .front_fill = one_in(6) ? random_below(FILL_COUNT) : FILL_SOLID,
                    .back_fill = one_in(6) ? random_below(FILL_COUNT) : FILL_SOLID,
                    .offset = one_in(4) ? random_word() : 0,
                    .stipple = one_in(6),
                    .smooth = one_in(6)},
        .offset_factor = random_float(-2, 2),
        .offset_units = random_float(-9, 9),
        .line_width = one_in(2) ? 1 : random_float(0, 7),
        .point_size = one_in(2) ? 1 : random_float(0, 12),
        .point_limits = {0, 16},
        .point_attenuation = {1}};
    random_bytes(&raster->line, sizeof raster->line);
    random_bytes(&raster->point, sizeof raster->point);
    raster->line.repeat %= 5;
    if (one_in(4))
        random_floats(raster->point_attenuation, 3, 0, 1);
    if (raster->polygon.stipple)
        random_bytes(&rig->set.stipple, sizeof rig->set.stipple);
}

static void change_fog(struct rig *rig)
{
    rig->set.fog = (struct fog_registers){.mode = random_below(FOG_COUNT),
                                          .start = (float)random_below(2),
                                          .end = (float)random_int(1, 3),
                                          .density = random_float(0, one_in(8) ? 40 : 2),
                                          .color = random_below(1 << 24)};
}

/* Each stage multiplies by a unit that is on, or mixes it in, so that every texel shows. */
static void choose_ordinary_combiners(struct card_registers *set)
{
    enum card_source previous = SOURCE_PRIMARY;
    unsigned stages = 0;
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++) {
        if (!set->texture[unit].storage.format.levels)
            continue;
        struct combiner_registers *stage = &set->combiner[stages++];
        stage->rgb = (struct combiner_portion){
            {{.source = previous}, {.source = SOURCE_TEXTURE0 + unit}}, {.sum = SOURCE_SPARE0}};
        if (one_in(2)) {
            stage->rgb.input[2] = stage->rgb.input[1];
            stage->rgb.input[1] = stage->rgb.input[3] =
                (struct combiner_input){.mapping = MAPPING_HALF_BIAS_NEGATE};
        }
        stage->alpha = stage->rgb;
        for (unsigned i = 0; i < 4; i++)
            stage->alpha.input[i].alpha = 1;
        previous = SOURCE_SPARE0;
    }
    struct final_combiner_registers *final = &set->final_combiner;
    *final = (struct final_combiner_registers){.control = {.stages = stages, .clamp_sum = 1}};
    final->input[0] = (struct combiner_input){.source = SOURCE_FOG, .alpha = 1};
    final->input[1].source = stages && one_in(4) ? SOURCE_COLOR_SUM : previous;
    final->input[2].source = SOURCE_FOG;
    final->input[6] = (struct combiner_input){.source = previous, .alpha = 1};
}

/* Zero and the spare registers are favoured: one is what the compiler simplifies, and the others
 * carry results from stage to stage. */
static enum card_source choose_source(void)
{
    if (one_in(2))
        return random_below(16);
    return one_in(3) ? SOURCE_ZERO : SOURCE_SPARE0 + random_below(2);
}

static void choose_inputs(struct combiner_input *inputs, size_t count)
{
    random_bytes(inputs, count * sizeof *inputs);
    for (size_t i = 0; i < count; i++)
        inputs[i].source = choose_source();
}

static void choose_portion(struct combiner_portion *portion)
{
    choose_inputs(portion->input, 4);
    portion->output = (struct combiner_output){.ab = choose_source(),
                                               .cd = choose_source(),
                                               .sum = choose_source(),
                                               .ab_dot = one_in(5),
                                               .cd_dot = one_in(5),
                                               .mux = one_in(4),
                                               .bias = one_in(4),
                                               .scale = one_in(2) ? random_below(SCALE_COUNT) : 0};
}

static void choose_any_combiners(struct card_registers *set)
{
    struct final_combiner_registers *final = &set->final_combiner;
    random_bytes(final, sizeof *final);
    final->control.stages = random_below(one_in(4) ? CARD_COMBINER_STAGES + 1 : 4);
    choose_inputs(final->input, ARRAY_LENGTH(final->input));
    if (one_in(2))
        final->input[3] = (struct combiner_input){0};
    for (unsigned i = 0; i < final->control.stages; i++) {
        choose_portion(&set->combiner[i].rgb);
        choose_portion(&set->combiner[i].alpha);
        random_bytes(set->combiner[i].constant, sizeof set->combiner[i].constant);
    }
}

static struct blend_control choose_blend(void)
{
    static const uint8_t USUAL[][2] = {{FACTOR_SRC_ALPHA, FACTOR_ONE_MINUS_SRC_ALPHA},
                                       {FACTOR_SRC_ALPHA, FACTOR_ONE},
                                       {FACTOR_ONE, FACTOR_ONE},
                                       {FACTOR_DST_COLOR, FACTOR_ZERO}};
    const uint8_t *usual = USUAL[one_in(2) ? 0 : random_below(ARRAY_LENGTH(USUAL))];
    if (!one_in(3))
        return (struct blend_control){one_in(2),
                                      EQUATION_ADD,
                                      usual[0],
                                      usual[1],
                                      usual[0],
                                      usual[1],
                                      .logic_op = random_word()};
    return (struct blend_control){.blend = !one_in(8),
                                  .equation = random_below(EQUATION_COUNT),
                                  .src_rgb = random_below(FACTOR_COUNT),
                                  .dst_rgb = random_below(FACTOR_COUNT),
                                  .src_alpha = random_below(FACTOR_COUNT),
                                  .dst_alpha = random_below(FACTOR_COUNT),
                                  .logic = one_in(4),
                                  .logic_op = random_word()};
}

static void change_pixel(struct rig *rig)
{
    struct pixel_registers *pixel = &rig->set.pixel;
    random_bytes(pixel, sizeof *pixel);
    pixel->alpha.test = one_in(4);
    pixel->stencil.test = one_in(4);
    pixel->blend = choose_blend();
    if (!one_in(3))
        pixel->depth.compare = one_in(2) ? COMPARE_LESS : COMPARE_LEQUAL;
    if (one_in(2))
        pixel->stencil_values.read_mask = pixel->stencil_values.write_mask = 0xff;
    if (!one_in(5))
        pixel->color_mask = one_in(16) ? 0 : UINT32_MAX;
}

static void change_target(struct rig *rig)
{
    rig->set.target = (struct target_registers){
        .color = {one_in(12) ? 0 : RIG_COLOR, one_in(5) ? RIG_SECOND_COLOR : 0},
        .depth_stencil = one_in(8) ? 0 : RIG_DEPTH_STENCIL,
        .opaque = one_in(4),
        .scissor = choose_area(rig)};
}

void scene_change_state(struct scene *scene)
{
    static void (*const CHANGES[])(struct rig *) = {
        change_view,   change_lighting, change_current_values, change_texcoords,
        change_raster, change_fog,      change_pixel,          change_target};
    for (size_t i = 0; i < ARRAY_LENGTH(CHANGES); i++)
        if (one_in(2))
            CHANGES[i](scene->rig);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        if (one_in(2))
            scene_change_unit(scene, unit);
    if (one_in(2))
        scene_change_shaders(scene);
    if (!one_in(4))
        (one_in(3) ? choose_any_combiners : choose_ordinary_combiners)(&scene->rig->set);
}
