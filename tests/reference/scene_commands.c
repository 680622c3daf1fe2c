/* Random draws, images and clears. */
#include <math.h>

#include <string.h>

#include "tests/reference/scene.h"

enum { MOST_VERTICES = 600, MOST_RANGES = 3, MOST_STRIDE = 40, IMAGE_SIDE = 100 };

/* How a draw's vertices lie: each is a step from the one before, within the view or beyond it. */
static const struct style {
    int32_t most_vertices;
    float step, reach;
    uint32_t one_wild_in; /* numbers, of which a wild one is huge, tiny or not a number */
    bool on_grid;         /* of half pixels, where ties and empty primitives are common */
} STYLES[] = {
    {MOST_VERTICES, 0.06F, 1, 0, false},
    {60, 0.4F, 1.2F, 0, false},
    {60, 0.2F, 1, 0, true},
    {8, 2, 1.5F, 0, false},
    {8, 2, 1.5F, 0, false},
    {8, 900, 900, 0, false},
    {24, 0.7F, 1.2F, 25, false},
};

/* Room for the streams of a draw. */
static uint8_t memory[ATTRIBUTE_COUNT][MOST_VERTICES * MOST_STRIDE];

static float perhaps_wild(float value, const struct style *style)
{
    static const float WILD[] = {NAN, INFINITY, 0, 1e-40F, 1e-20F, 1e5F, 3e9F, 1e20F, 3e38F};
    if (!style->one_wild_in || !one_in(style->one_wild_in))
        return value;
    return WILD[random_below(ARRAY_LENGTH(WILD))] * (one_in(2) ? 1.0F : -1.0F);
}

static struct stream_format *open_stream(struct rig *rig, enum card_attribute attribute,
                                         enum card_component type, uint32_t size)
{
    struct stream_format *format = &rig->set.streams.format[attribute];
    *format = (struct stream_format){type, size, !one_in(8), MOST_STRIDE - random_below(9)};
    rig->set.streams.enabled |= 1U << attribute;
    card_map(rig->card, attribute, memory[attribute], sizeof memory[attribute]);
    return format;
}

/* An integer stream takes random bits in place of the value. */
static void put(const struct rig *rig, enum card_attribute attribute, size_t vertex,
                const float value[4])
{
    const struct stream_format format = rig->set.streams.format[attribute];
    uint8_t *to = &memory[attribute][vertex * format.stride];
    if (format.type == COMPONENT_F32)
        memcpy(to, value, 4 * sizeof *value);
    else if (format.type == COMPONENT_F64)
        memcpy(to, (double[4]){value[0], value[1], value[2], value[3]}, 4 * sizeof(double));
    else
        random_bytes(to, 4 * sizeof(uint32_t));
}

static void make_positions(struct rig *rig, const struct style *style, float (*at)[4], size_t count)
{
    const bool perspective = one_in(2);
    const float half_pixels[2] = {(float)rig->width, (float)rig->height};
    open_stream(rig, ATTRIBUTE_POSITION, one_in(8) ? COMPONENT_F64 : COMPONENT_F32,
                perspective ? 4 : (uint32_t)random_int(2, 3));
    for (size_t i = 0; i < count; i++) {
        float w = perspective ? random_float(style->reach > 2 ? -1 : 0.6F, 1.6F) : 1, clip[4];
        for (unsigned axis = 0; axis < 3; axis++) {
            float reach = axis == 2 ? fminf(style->reach, 1.3F) : style->reach;
            float next = i ? at[i - 1][axis] + random_float(-style->step, style->step) : INFINITY;
            at[i][axis] = fabsf(next) < reach ? next : random_float(-reach, reach);
            if (style->on_grid && axis < 2)
                at[i][axis] = roundf(at[i][axis] * half_pixels[axis]) / half_pixels[axis];
            clip[axis] = perhaps_wild(at[i][axis] * w, style);
        }
        clip[3] = perhaps_wild(w, style);
        put(rig, ATTRIBUTE_POSITION, i, clip);
    }
}

/* Coordinates follow the positions, so that a texture is minified as much as the scale says. */
static void make_texcoords(struct rig *rig, unsigned unit, const struct style *style,
                           float (*at)[4], size_t count)
{
    const struct texture_storage *texture = &rig->set.texture[unit].storage;
    const float extent = texture->format.shape == SHAPE_RECTANGLE ? (float)texture->size[0] : 1;
    const float scale = extent * exp2f((float)random_int(-3, 2));
    const bool is_flat = texture->format.shape == SHAPE_2D && !one_in(4);
    float matrix[3][4];
    for (unsigned axis = 0; axis < 3; axis++)
        random_floats(matrix[axis], 4, -1, 1);
    open_stream(rig, ATTRIBUTE_TEXCOORD0 + unit, COMPONENT_F32, is_flat ? 2 : 3 + one_in(2));
    for (size_t i = 0; i < count; i++) {
        float value[4] = {[3] = perhaps_wild(random_float(0.8F, 1.2F), style)};
        for (unsigned axis = 0; axis < 3; axis++) {
            const float *row = matrix[axis];
            float along =
                style->on_grid ? at[i][axis] : row[0] * at[i][0] + row[1] * at[i][1] + row[3];
            value[axis] = perhaps_wild(along * scale + 0.5F * extent, style);
        }
        put(rig, ATTRIBUTE_TEXCOORD0 + unit, i, value);
    }
}

static void make_attribute(struct rig *rig, enum card_attribute attribute,
                           const struct style *style, size_t count)
{
    enum card_component type = one_in(2)   ? COMPONENT_F32
                               : one_in(2) ? COMPONENT_U8
                                           : random_below(COMPONENT_COUNT);
    open_stream(rig, attribute, type, (uint32_t)random_int(one_in(4) ? 1 : 3, 4));
    for (size_t i = 0; i < count; i++) {
        float value[4];
        for (unsigned c = 0; c < 4; c++)
            value[c] = perhaps_wild(random_float(attribute == ATTRIBUTE_NORMAL ? -1 : 0, 1), style);
        if (attribute == ATTRIBUTE_EDGE_FLAG)
            value[0] = (float)!one_in(4);
        put(rig, attribute, i, value);
    }
}

static void make_streams(struct rig *rig, const struct style *style, size_t count)
{
    float at[MOST_VERTICES][4];
    rig->set.streams.enabled = 0;
    make_positions(rig, style, at, count);
    for (unsigned attribute = ATTRIBUTE_NORMAL; attribute < ATTRIBUTE_COUNT; attribute++) {
        unsigned unit = attribute - ATTRIBUTE_TEXCOORD0;
        if (unit < CARD_TEXTURE_UNITS && !one_in(10))
            make_texcoords(rig, unit, style, at, count);
        else if (one_in(attribute < ATTRIBUTE_FRONT_EMISSION ? 2 : 12))
            make_attribute(rig, attribute, style, count);
    }
}

static void draw(struct rig *rig)
{
    const struct style *style = &STYLES[random_below(ARRAY_LENGTH(STYLES))];
    const uint32_t count = (uint32_t)random_int(4, style->most_vertices);
    make_streams(rig, style, count);

    uint16_t indices[MOST_VERTICES];
    for (uint32_t i = 0; i < count; i++)
        indices[i] = (uint16_t)((i + random_below(3)) % count);
    struct card_range ranges[MOST_RANGES];
    const uint32_t range_count = count < 12 ? 1 : 1 + random_below(MOST_RANGES);
    for (uint32_t i = 0; i < range_count; i++) {
        /* A long fan would cover the screen many times over. */
        uint32_t topology = one_in(3) ? TOPOLOGY_TRIANGLE_STRIP : random_below(TOPOLOGY_COUNT);
        bool is_fan = topology == TOPOLOGY_TRIANGLE_FAN || topology == TOPOLOGY_POLYGON;
        uint32_t share = count / range_count;
        ranges[i] = (struct card_range){topology, i * share, is_fan && share > 16 ? 16 : share};
    }
    card_map(rig->card, CHANNEL_INDICES, indices, sizeof indices);
    card_map(rig->card, CHANNEL_RANGES, ranges, sizeof ranges);
    rig_command(rig, REG(command.draw),
                &(struct draw_command){range_count, .index = one_in(3) ? INDEX_U16 : INDEX_NONE});
}

/* The imaging unit works on the image's bytes, so that its results reach the picture. */
static void transform_pixels(struct rig *rig, uint32_t *pixels, uint32_t count)
{
    static float values[IMAGE_SIDE * IMAGE_SIDE][4];
    random_floats(rig->set.imaging.matrix, 16, -0.5F, 1);
    random_floats(rig->set.imaging.scale, 4, 0, 1);
    random_floats(rig->set.imaging.bias, 4, -0.2F, 0.2F);
    for (size_t i = 0; i < ARRAY_LENGTH(rig->set.imaging_table); i++)
        scene_choose_table(&rig->set.imaging_table[i].table, one_in(2));
    for (uint32_t i = 0; i < count; i++)
        random_floats(values[i], 4, -0.1F, 1.1F);
    card_map(rig->card, CHANNEL_IMAGE, values, sizeof values);
    card_map(rig->card, CHANNEL_RESULT, values, sizeof values);
    rig_command(rig, REG(command.transform_pixels), &count);
    for (uint32_t i = 0; i < 4 * count; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i / 4][i % 4], sizeof bits);
        pixels[i / 4] = pixels[i / 4] << 8 | (bits % 251);
    }
}

static void draw_image(struct rig *rig, bool exotic)
{
    static uint32_t pixels[IMAGE_SIDE * IMAGE_SIDE];
    struct image_registers *image = &rig->set.image;
    struct window_vertex *vertex = &image->vertex;
    const uint32_t extent[2] = {rig->width, rig->height};
    random_floats(vertex->position, 4, 0, 1);
    random_floats(vertex->color, 4, 0, 1);
    random_floats(vertex->secondary, 3, 0, 1);
    vertex->fog = random_float(-2, 2);
    for (unsigned unit = 0; unit < CARD_TEXTURE_UNITS; unit++)
        random_floats(vertex->texcoord[unit], 4, 0, 1);
    const bool large = one_in(6);
    for (unsigned axis = 0; axis < 2; axis++) {
        vertex->position[axis] *= (float)extent[axis];
        image->size[axis] = large ? IMAGE_SIDE : 1 + random_below(30);
        image->zoom[axis] = one_in(2) ? 1 : random_float(-3, 3);
    }
    for (uint32_t i = 0; i < image->size[0] * image->size[1]; i++)
        pixels[i] = random_word();
    image->pixel_texture = (struct pixel_texture_control){
        .enable = exotic && !one_in(3), .vertex_rgb = one_in(2), .vertex_alpha = one_in(2)};
    if (exotic && one_in(2))
        transform_pixels(rig, pixels, image->size[0] * image->size[1]);
    card_map(rig->card, CHANNEL_IMAGE, pixels, sizeof pixels);
    rig_command(rig, REG(command.draw_image), &(uint32_t){random_below(IMAGE_COUNT)});
}

static void clear(struct rig *rig)
{
    rig->set.fill_values.color = random_word();
    rig->set.fill_values.depth_stencil = random_word() | (one_in(4) ? 0 : CARD_MAX_DEPTH);
    rig_command(rig, REG(command.clear),
                &(struct clear_command){.color = one_in(2), .depth = 1, .stencil = one_in(2)});
}

void scene_run_command(struct scene *scene)
{
    if (one_in(8))
        clear(scene->rig);
    else if (one_in(8))
        draw_image(scene->rig, scene->is_exotic);
    else if (one_in(12))
        scene_change_texels(scene);
    else
        draw(scene->rig);
}
