/* State goes to the card once, and only where it changed. */
#include "tests/driver/bench.h"

static uint64_t bytes_of_a_fill(struct bench bench)
{
    const uint64_t before = bench_counter(bench, COUNTER_BUS_BYTES);
    ck_assert_int_eq(bench_fill(bench), DRV_DONE);
    return bench_counter(bench, COUNTER_BUS_BYTES) - before;
}

TEST(only_the_words_that_changed_are_sent)
{
    enum { DRAW = 3 * 16 + 4, HEADER = 4 }; /* three vertices and a range */
    float matrix[16] = {1, [5] = 1, [10] = 1, [15] = 1};
    struct bench bench = bench_open("");
    struct drv_texture *texture = bench_texture(bench, 4, 4, 0, NULL);
    bench_draw_with(bench, texture);
    ck_assert_uint_eq(bytes_of_a_fill(bench), DRAW);

    drv_set_modelview(bench.drv, matrix);
    bench_bind(bench, 0, texture);
    drv_set_shading(bench.drv,
                    &(struct drv_shading){.unit = {{DRV_ENV_REPLACE, .format = DRV_RGBA}}});
    ck_assert_uint_eq(bytes_of_a_fill(bench), DRAW);

    for (int i = 1; i <= 10; i++) {
        matrix[12] = matrix[13] = (float)i / 100;
        drv_set_modelview(bench.drv, matrix);
    }
    ck_assert_uint_eq(bytes_of_a_fill(bench), DRAW + HEADER + 2 * sizeof(float));
    ck_assert_uint_eq(bytes_of_a_fill(bench), DRAW);
    bench_close(bench);
}

TEST(looking_at_the_card_changes_no_counter)
{
    uint64_t before[COUNTER_COUNT], after[COUNTER_COUNT];
    struct bench bench = bench_open("");
    bench_draw_with(bench, bench_texture(bench, 4, 4, 0xff102030, NULL));
    drv_read_counters(bench.drv, before);
    drv_set_modelview(bench.drv, (float[16]){2});
    ck_assert_uint_eq(bench_pixel(bench, 1, 1), 0xff102030);
    drv_read_counters(bench.drv, after);
    ck_assert_mem_eq(after, before, sizeof before);
    bench_close(bench);
}

TEST(a_draw_beyond_its_array_is_refused_and_the_next_one_works)
{
    const float positions[4] = {0};
    const struct drv_stream stream = {positions, sizeof positions, {COMPONENT_F32, 2, .stride = 8}};
    const struct drv_draw draw = {1U << ATTRIBUTE_POSITION, &stream,
                                  &(struct card_range){TOPOLOGY_TRIANGLES, 0, 3}, .range_count = 1};
    struct bench bench = bench_open("");
    ck_assert_int_eq(drv_draw(bench.drv, &draw), DRV_OUT_OF_RANGE);
    bench_draw_with(bench, bench_texture(bench, 4, 4, 0xff102030, NULL));
    ck_assert_uint_eq(bench_pixel(bench, 0, 0), 0xff102030);
    bench_close(bench);
}

TEST(feedback_grows_to_hold_every_record)
{
    enum { POINTS = 5000 };
    const float position[2] = {0};
    const struct drv_stream stream = {position, sizeof position, {COMPONENT_F32, 2, .stride = 0}};
    const struct drv_draw draw = {1U << ATTRIBUTE_POSITION, &stream,
                                  &(struct card_range){TOPOLOGY_POINTS, 0, POINTS},
                                  .range_count = 1};
    const size_t record_bytes = sizeof(struct card_feedback_record) + sizeof(struct window_vertex);
    const void *records;
    size_t bytes;
    struct bench bench = bench_open("");
    ck_assert_int_eq(drv_feedback(bench.drv, &draw, &records, &bytes), DRV_DONE);
    ck_assert_uint_eq(bytes, POINTS * record_bytes);
    const struct card_feedback_record *last =
        (const void *)((const char *)records + bytes - record_bytes);
    ck_assert_float_eq(last->vertex[0].position[0], BENCH_SIDE / 2.0F);
    bench_close(bench);
}
