/* The geometry engine, seen through feedback: long draws that span chunks, and lighting. */
#include <math.h>

#include "tests/hw/rig.h"

enum { MOST_VERTICES = 1100 };

static struct rig_vertex vertices[MOST_VERTICES];
static uint32_t records[MOST_VERTICES * (2 + 3 * sizeof(struct window_vertex) / 4)];

/* The records of the last feedback draw that are yet to be read. */
static const uint32_t *unread, *records_end;

static void feed_back(struct rig *rig, struct card_range range, enum card_index index)
{
    card_map(rig->card, CHANNEL_RANGES, &range, sizeof range);
    card_map(rig->card, CHANNEL_RESULT, records, sizeof records);
    rig_command(rig, REG(command.draw), &(struct draw_command){1, index, .feedback = 1});
    unread = records;
    records_end = records + card_read(rig->card, REG(status.result_bytes)) / sizeof *records;
}

static const struct card_feedback_record *next_record(void)
{
    if (unread >= records_end)
        ck_abort_msg("a primitive is missing");
    const struct card_feedback_record *record = (const void *)unread;
    unread = (const void *)&record->vertex[record->count];
    return record;
}

/* Each vertex has its number for s. */
static struct rig *open_with_numbered_vertices(void)
{
    struct rig *rig = rig_open("", 16, 16);
    for (unsigned i = 0; i < MOST_VERTICES; i++)
        vertices[i] =
            (struct rig_vertex){{cosf((float)i) / 2, sinf((float)i) / 2, 0, 1}, {(float)i}};
    rig_map_vertices(rig, vertices, MOST_VERTICES);
    return rig;
}

/* OpenGL 1.5, 2.6.1: the places in a range of `count` of the corners of primitive `i`. The card
 * cuts a quad in two. False if there is no such primitive. */
static bool corners_of(enum card_topology topology, uint32_t count, uint32_t i, uint32_t corner[3])
{
    static const uint32_t QUAD[2][3] = {{3, 0, 1}, {1, 2, 3}},
                          IN_STRIP[2][3] = {{3, 2, 0}, {0, 1, 3}};
    for (uint32_t c = 0; c < 3; c++) {
        const uint32_t places[TOPOLOGY_COUNT] = {
            [TOPOLOGY_POINTS] = i,
            [TOPOLOGY_LINES] = 2 * i + c,
            [TOPOLOGY_LINE_LOOP] = (i + c) % count,
            [TOPOLOGY_LINE_STRIP] = i + c,
            [TOPOLOGY_TRIANGLES] = 3 * i + c,
            [TOPOLOGY_TRIANGLE_STRIP] = i + (c < 2 ? c ^ i % 2 : c),
            [TOPOLOGY_TRIANGLE_FAN] = c ? i + c : 0,
            [TOPOLOGY_QUADS] = i / 2 * 4 + QUAD[i % 2][c],
            [TOPOLOGY_QUAD_STRIP] = i / 2 * 2 + IN_STRIP[i % 2][c],
            [TOPOLOGY_POLYGON] = c ? i + c : 0};
        corner[c] = places[topology];
    }
    const uint32_t primitives[TOPOLOGY_COUNT] = {
        count,     count / 2, count,         count - 1,         count / 3,
        count - 2, count - 2, count / 4 * 2, count / 2 * 2 - 2, count - 2};
    return i < primitives[topology];
}

static void expect_primitives(struct card_range range, const uint32_t *numbers)
{
    uint32_t corner[3];
    for (uint32_t i = 0; corners_of(range.topology, range.count, i, corner); i++) {
        const struct card_feedback_record *record = next_record();
        const bool resets = i == 0 || range.topology == TOPOLOGY_LINES;
        enum card_feedback kind = range.topology == TOPOLOGY_POINTS      ? FEEDBACK_POINT
                                  : range.topology >= TOPOLOGY_TRIANGLES ? FEEDBACK_POLYGON
                                  : resets                               ? FEEDBACK_LINE_RESET
                                                                         : FEEDBACK_LINE;
        const uint32_t count = kind == FEEDBACK_POINT ? 1 : kind == FEEDBACK_POLYGON ? 3 : 2;
        bool right = record->kind == kind && record->count == count;
        for (uint32_t c = 0; right && c < count; c++)
            right = record->vertex[c].texcoord[0][0] == (float)numbers[range.first + corner[c]];
        if (!right)
            ck_abort_msg("of %u vertices, primitive %u is wrong", range.count, i);
    }
    ck_assert_ptr_eq(unread, records_end);
}

/* A chunk fills at 256 vertices, or if indices repeat at 768 of them. */
TEST_EACH(long_ranges_keep_every_primitive, INDEX_COUNT *TOPOLOGY_COUNT)
{
    static const uint32_t DISTINCT[INDEX_COUNT] = {
        [INDEX_U8] = 100, [INDEX_U16] = 1091, [INDEX_U32] = 300};
    static const uint32_t AROUND[] = {10, 256, 510, 768, 1080};
    const enum card_index index = _i % INDEX_COUNT;
    const size_t index_bytes = 1U << index >> 1;
    uint32_t numbers[MOST_VERTICES];
    uint8_t indices[sizeof numbers];
    for (uint32_t i = 0; i < MOST_VERTICES; i++) {
        numbers[i] = index == INDEX_NONE ? i : i * 7 % DISTINCT[index];
        memcpy(&indices[i * index_bytes], &numbers[i], index_bytes);
    }
    struct rig *rig = open_with_numbered_vertices();
    card_map(rig->card, CHANNEL_INDICES, indices, MOST_VERTICES * index_bytes);
    for (size_t i = 0; i < ARRAY_LENGTH(AROUND); i++) {
        for (uint32_t count = AROUND[i] - 6; count < AROUND[i] + 6; count++) {
            const struct card_range range = {(uint32_t)_i / INDEX_COUNT, 3, count};
            feed_back(rig, range, index);
            expect_primitives(range, numbers);
        }
    }
    rig_close(rig);
}

TEST(the_outline_of_a_long_polygon_has_no_inner_edges)
{
    struct rig *rig = open_with_numbered_vertices();
    rig->set.raster.polygon.front_fill = rig->set.raster.polygon.back_fill = FILL_LINES;
    feed_back(rig, (struct card_range){TOPOLOGY_POLYGON, 0, 700}, INDEX_NONE);
    for (unsigned i = 0; i < 700; i++) {
        const struct card_feedback_record *record = next_record();
        ck_assert_float_eq(record->vertex[0].texcoord[0][0], (float)i);
        ck_assert_float_eq(record->vertex[1].texcoord[0][0], (float)((i + 1) % 700));
    }
    ck_assert_ptr_eq(unread, records_end);
    rig_close(rig);
}

TEST(a_repeated_index_is_transformed_once)
{
    const uint8_t indices[] = {0, 1, 2, 2, 1, 3, 3, 1, 0};
    struct rig *rig = open_with_numbered_vertices();
    card_map(rig->card, CHANNEL_INDICES, indices, sizeof indices);
    feed_back(rig, (struct card_range){TOPOLOGY_TRIANGLES, 0, sizeof indices}, INDEX_U8);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_VERTICES), 4);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TRIANGLES), 3);
    rig_close(rig);
}

/* The light and the viewer are both along z, so the normal's z is the cosine in both terms. */
TEST(lighting_is_within_a_ten_thousandth_of_the_equation)
{
    struct rig *rig = open_with_numbered_vertices();
    float(*value)[4] = rig->set.current.value;
    rig->set.geometry.control = (struct geometry_control){.lighting = 1, .lights = 1};
    rig->set.light[0] = (struct light_registers){
        .diffuse = {1}, .specular = {0, 1}, .position = {0, 0, 1}, .spot_cosine = -1};
    value[ATTRIBUTE_FRONT_DIFFUSE][0] = value[ATTRIBUTE_FRONT_SPECULAR][1] = 1;
    for (int shininess = 0; shininess <= 128; shininess += 1 + shininess / 2) {
        for (int degrees = 0; degrees < 90; degrees += 3) {
            const float cosine = (float)cos(degrees * M_PI / 180);
            value[ATTRIBUTE_NORMAL][2] = cosine;
            value[ATTRIBUTE_FRONT_SHININESS][0] = (float)shininess;
            feed_back(rig, (struct card_range){TOPOLOGY_POINTS, 0, 1}, INDEX_NONE);
            const float *color = next_record()->vertex[0].color;
            ck_assert_float_eq(color[0], cosine);
            ck_assert_float_eq_tol(color[1], powf(cosine, (float)shininess), 1e-4F);
        }
    }
    rig_close(rig);
}
