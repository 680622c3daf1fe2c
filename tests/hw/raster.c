/* Which pixels a primitive covers, and in what order. */
#include <math.h>
#include <stdlib.h>

#include "tests/hw/random.h"
#include "tests/hw/rig.h"

enum { SIDE = 64, CELLS = 12 };

/* Each fragment adds one to its pixel's stencil. */
static struct rig *open_counting_rig(void)
{
    struct rig *rig = rig_open("raster.generators=5 raster.tile=8", SIDE, SIDE);
    rig->set.pixel.stencil =
        (struct stencil_control){1, COMPARE_ALWAYS, .on_pass = STENCIL_INCREMENT};
    return rig;
}

static struct rig_vertex at_pixel(float x, float y)
{
    return (struct rig_vertex){.position = {2 * x / SIDE - 1, 2 * y / SIDE - 1, 0, 1}};
}

/* Fails unless the pixels of an area were drawn once, and the others never. */
static void expect_once(struct rig *rig, struct rectangle area)
{
    const uint32_t *words = rig_picture(rig, RIG_DEPTH_STENCIL);
    for (int32_t y = 0; y < SIDE; y++) {
        for (int32_t x = 0; x < SIDE; x++) {
            bool inside =
                (uint32_t)(x - area.x) < area.width && (uint32_t)(y - area.y) < area.height;
            if (words[y * SIDE + x] >> 24 != inside)
                ck_abort_msg("(%d, %d) was drawn %u times", x, y, words[y * SIDE + x] >> 24);
        }
    }
    ck_assert_uint_eq(rig_counter(rig, COUNTER_FRAGMENTS), (uint64_t)area.width * area.height);
}

enum mesh {
    JITTERED,
    ON_PIXEL_CENTRES,
    PAST_THE_GUARD_BAND,
    PAST_NEAR_AND_FAR,
    PAST_A_USER_PLANE,
    MESHES
};

static struct rig_vertex mesh_vertex(enum mesh mesh, int column, int row)
{
    float at[2] = {(float)column, (float)row};
    for (unsigned axis = 0; axis < 2; axis++) {
        bool outermost = at[axis] == 0 || at[axis] == CELLS;
        at[axis] = 8 * (at[axis] - 2) + random_float(-1.9F, 1.9F);
        if (mesh == ON_PIXEL_CENTRES)
            at[axis] = floorf(at[axis]) + 0.5F;
        if (mesh == PAST_THE_GUARD_BAND && outermost)
            at[axis] = copysignf(50000, at[axis]);
    }
    struct rig_vertex vertex = at_pixel(at[0], at[1]);
    const float w = mesh == ON_PIXEL_CENTRES ? 1 : random_float(0.5F, 4);
    vertex.position[2] = mesh == PAST_NEAR_AND_FAR ? 2 * vertex.position[0] : 0;
    for (unsigned i = 0; i < 4; i++)
        vertex.position[i] *= w;
    return vertex;
}

TEST_EACH(a_mesh_covers_each_pixel_once, 4 * MESHES)
{
    const enum mesh mesh = _i % MESHES;
    struct rig *rig = open_counting_rig();
    struct rig_vertex strip[CELLS + 1][2];
    random_seed((unsigned)_i);
    rig->set.geometry.control.clip_planes = mesh == PAST_A_USER_PLANE;
    rig->set.clip.plane[0][1] = 1;
    for (int row = 0; row <= CELLS; row++) {
        for (int column = 0; column <= CELLS; column++)
            strip[column][row % 2] = mesh_vertex(mesh, column, row);
        if (row > 0)
            rig_draw(rig, TOPOLOGY_TRIANGLE_STRIP, strip[0], 2 * (CELLS + 1));
    }
    struct rectangle visible = {0, 0, SIDE, SIDE};
    if (mesh == PAST_NEAR_AND_FAR)
        visible = (struct rectangle){SIDE / 4, 0, SIDE / 2, SIDE};
    if (mesh == PAST_A_USER_PLANE)
        visible = (struct rectangle){0, SIDE / 2, SIDE, SIDE / 2};
    expect_once(rig, visible);
    rig_close(rig);
}

/* Its edges pass through pixel centres: the left and bottom ones take theirs. */
TEST(a_triangle_across_the_whole_guard_band_has_exact_edges)
{
    const struct rig_vertex corners[3] = {at_pixel(10.5F, 20.5F), at_pixel(15000.5F, 20.5F),
                                          at_pixel(10.5F, 15000.5F)};
    struct rig *rig = open_counting_rig();
    rig_draw(rig, TOPOLOGY_TRIANGLES, corners, 3);
    expect_once(rig, (struct rectangle){10, 20, SIDE - 10, SIDE - 20});
    rig_close(rig);
}

TEST_EACH(lines_and_points_cover_what_the_specification_says, 7)
{
    static const struct {
        enum card_topology topology;
        float size, x[2], y[2];
        struct rectangle covered;
    } CASES[] = {
        {TOPOLOGY_LINES, 1, {2.5F, 9.5F}, {5.5F, 5.5F}, {2, 5, 7, 1}},
        {TOPOLOGY_LINES, 1, {9.5F, 2.5F}, {5.5F, 5.5F}, {3, 5, 7, 1}},
        {TOPOLOGY_LINES, 3, {5.5F, 5.5F}, {2.5F, 9.5F}, {4, 2, 3, 7}},
        {TOPOLOGY_LINES, 1, {-90, 900}, {5.25F, 5.25F}, {0, 5, SIDE, 1}},
        {TOPOLOGY_POINTS, 1, {7, -5}, {9, -5}, {7, 9, 1, 1}},
        {TOPOLOGY_POINTS, 2, {7.25F, -5}, {8.75F, -5}, {6, 8, 2, 2}},
        {TOPOLOGY_POINTS, 3, {7.25F, -5}, {8.75F, -5}, {6, 7, 3, 3}},
    };
    const struct rig_vertex ends[2] = {at_pixel(CASES[_i].x[0], CASES[_i].y[0]),
                                       at_pixel(CASES[_i].x[1], CASES[_i].y[1])};
    struct rig *rig = open_counting_rig();
    rig->set.raster.line_width = rig->set.raster.point_size = CASES[_i].size;
    rig_draw(rig, CASES[_i].topology, ends, 2);
    expect_once(rig, CASES[_i].covered);
    rig_close(rig);
}

enum { STAMPS_ACROSS = SIDE / 4, STAMPS = STAMPS_ACROSS * STAMPS_ACROSS };

struct route {
    size_t count;
    int x[STAMPS], y[STAMPS];
};

static void note_stamps(void *user, const struct card_access_record *records, size_t count)
{
    struct route *route = user;
    for (size_t i = 0; i < count && route->count < STAMPS; i++, route->count++) {
        route->x[route->count] = (int)(records[i].address / 64 % STAMPS_ACROSS);
        route->y[route->count] = (int)(records[i].address / 64 / STAMPS_ACROSS);
    }
}

/* With a texel to a pixel, each stamp looks up one line, which tells where the stamp is. */
static struct route route_of(const char *order)
{
    struct route route = {0};
    const struct card_rom rom =
        rig_board(test_format("raster.generators=1 raster.tile=8 raster.order=%s", order));
    const struct card_options options = {1, .trace = note_stamps, .trace_user = &route};
    struct rig *rig = rig_open_rom(&rom, &options, SIDE, SIDE);
    rig_load_texture(rig, 0, SIDE, 1);
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_CACHE_MISSES), STAMPS);
    rig_close(rig);
    return route;
}

TEST(hilbert_order_steps_to_a_neighbour)
{
    const struct route route = route_of("hilbert");
    for (int i = 1; i < STAMPS; i++)
        ck_assert_int_eq(abs(route.x[i] - route.x[i - 1]) + abs(route.y[i] - route.y[i - 1]), 1);
}

TEST(scanline_order_crosses_tiles_and_tiled_order_finishes_them)
{
    const struct route rows = route_of("scanline"), tiles = route_of("tiled");
    for (int i = 0; i < STAMPS; i++) {
        ck_assert_int_eq(rows.y[i] * STAMPS_ACROSS + rows.x[i], i);
        ck_assert_int_eq(tiles.x[i], i / 4 % (STAMPS_ACROSS / 2) * 2 + i % 2);
        ck_assert_int_eq(tiles.y[i], i / 4 / (STAMPS_ACROSS / 2) * 2 + i / 2 % 2);
    }
}

/* A wall of a tunnel, cut into strips that run from beside the eye to 1000 times as far as the near
 * plane. Half of its triangles are slivers. Texels alternate every half unit along it. */
TEST(slivers_in_deep_perspective_take_the_texels_of_their_plane)
{
    enum { STRIPS = 200, WIDE = 128 };
    struct rig *rig = rig_open("", WIDE, WIDE);
    rig_load_texture(rig, 0, 4, 1);
    uint32_t texels[16];
    for (unsigned i = 0; i < 16; i++)
        texels[i] = i / 4 < 2 ? 0xff000000 : 0xffffffff;
    rig_upload(rig, &rig->set.texture[0].storage, 0, 0, (struct rectangle){0, 0, 4, 4}, texels);
    struct rig_vertex vertices[2 * (STRIPS + 1)];
    for (int i = 0; i < 2 * (STRIPS + 1); i++) {
        const int strip = i / 2;
        const float w = i % 2 ? 20 : 0.02F;
        vertices[i] =
            (struct rig_vertex){{1, 2.0F * (float)strip / STRIPS - 1, 0, w}, {0, w, 0, 1}};
    }
    rig_draw(rig, TOPOLOGY_TRIANGLE_STRIP, vertices, ARRAY_LENGTH(vertices));

    const uint32_t *picture = rig_picture(rig, RIG_COLOR);
    for (int x = WIDE / 2 + 8; x < WIDE; x++) {
        const float w = WIDE / (2.0F * (float)x + 1 - WIDE), t = w - floorf(w);
        for (int y = WIDE - x + 1; fabsf(t - roundf(2 * t) / 2) > 0.005F && y < x - 1; y++)
            ck_assert_uint_eq(picture[y * WIDE + x], t < 0.5F ? 0xff000000 : 0xffffffff);
    }
    rig_close(rig);
}
