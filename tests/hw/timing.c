/* The clock and the bottleneck, for one generator that fills 256 stamps, a texel to a pixel. */
#include "tests/hw/rig.h"

enum { STAMPS = 256 };

struct frame {
    uint64_t counters[COUNTER_COUNT];
    enum card_unit bottleneck;
};

/* The upload is in the frame before. */
static struct frame time_a_frame(const char *settings, bool linear)
{
    struct frame frame;
    struct rig *rig = rig_open(test_format("raster.generators=1 %s", settings), 64, 64);
    rig_load_texture(rig, 0, 64, 1);
    rig->set.texture[0].filter.mag_linear = linear;
    ck_assert_int_eq(rig_bottleneck(rig), UNIT_HOST_BUS);
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        frame.counters[i] = -rig_counter(rig, i);
    rig_fill(rig, 1, 1);
    frame.bottleneck = rig_bottleneck(rig);
    for (unsigned i = 0; i < COUNTER_COUNT; i++)
        frame.counters[i] += rig_counter(rig, i);
    rig_close(rig);
    return frame;
}

TEST_EACH(the_slowest_unit_sets_the_time_and_is_named, UNIT_COUNT)
{
    static const struct {
        const char *settings;
        enum card_counter busy;
        uint64_t cycles; /* 0 if they depend on the size of the packets */
    } SLOWED[UNIT_COUNT] = {
        [UNIT_HOST_BUS] = {"bus.bandwidth=1", COUNTER_HOST_BUS_BUSY, 0},
        [UNIT_GEOMETRY] =
            {"geometry.engines=2 geometry.vertex_cycles=9996 geometry.primitive_cycles=100",
             COUNTER_GEOMETRY_BUSY, (3 * (9996 + 4) + 100) / 2},
        [UNIT_TRIANGLE_BUS] = {"raster.bus_cycles=10000", COUNTER_TRIANGLE_BUS_BUSY, 10000},
        [UNIT_RASTER] = {"raster.stamp_cycles=100", COUNTER_RASTER_BUSY, 8 + STAMPS * 100},
        [UNIT_MEMORY] = {"memory.cycles=50", COUNTER_MEMORY_BUSY, STAMPS * 64 / 8 * 50},
        [UNIT_TEXTURE] = {"texture.rate=1", COUNTER_TEXTURE_BUSY, STAMPS * 16 * 4},
        [UNIT_COMBINER] = {"combiner.cycles=100", COUNTER_COMBINER_BUSY, STAMPS * 100},
        [UNIT_PIXEL] = {"pixel.cycles=100", COUNTER_PIXEL_BUSY, STAMPS * 100},
    };
    const struct frame frame = time_a_frame(SLOWED[_i].settings, true);
    const uint64_t busy = frame.counters[SLOWED[_i].busy];
    ck_assert_int_eq(frame.bottleneck, _i);
    ck_assert_uint_eq(busy, SLOWED[_i].cycles ? SLOWED[_i].cycles
                                              : 200 * frame.counters[COUNTER_BUS_BYTES]);
    /* One triangle passes the front units in turn; the generator's units work side by side. */
    ck_assert_uint_ge(frame.counters[COUNTER_CYCLES], busy);
    ck_assert_uint_le(frame.counters[COUNTER_CYCLES], busy + (_i < UNIT_RASTER ? 7000 : 600));
}

/* Each stamp misses once. Its line takes 16 cycles in the bank, and its pixels take 24. */
TEST(a_fragment_fifo_hides_the_latency_that_a_blocking_cache_pays_on_each_miss)
{
    const struct frame blocking = time_a_frame("memory.latency=100 cache.prefetch=0", false);
    const struct frame hiding = time_a_frame("memory.latency=100 cache.prefetch=128", false);
    ck_assert_uint_eq(blocking.counters[COUNTER_MEMORY_STALL], STAMPS * (16 + 100));
    ck_assert_int_eq(blocking.bottleneck, UNIT_MEMORY);
    ck_assert_uint_eq(hiding.counters[COUNTER_MEMORY_STALL], 16 + 100);
    ck_assert_int_eq(hiding.bottleneck, UNIT_PIXEL);
    ck_assert_uint_eq(blocking.counters[COUNTER_CYCLES] - hiding.counters[COUNTER_CYCLES],
                      (STAMPS - 1) * (16 + 100));
}

TEST(generators_share_the_time_of_a_large_triangle)
{
    const struct frame one = time_a_frame("raster.tile=16", false);
    const struct frame four = time_a_frame("raster.tile=16 raster.generators=4", false);
    ck_assert_uint_eq(four.counters[COUNTER_PIXEL_BUSY], one.counters[COUNTER_PIXEL_BUSY]);
    ck_assert_uint_eq(one.counters[COUNTER_CYCLES] - four.counters[COUNTER_CYCLES],
                      STAMPS * 24 * 3 / 4);
}

TEST_EACH(early_z_spares_the_texels_of_hidden_fragments, 2)
{
    struct rig *rig = rig_open(_i ? "raster.early_z=on" : "raster.early_z=off", 32, 32);
    rig_load_texture(rig, 0, 32, 1);
    rig->set.pixel.depth = (struct depth_control){1, COMPARE_GREATER, .write = 1};
    rig_fill(rig, 1, 1);
    rig_fill(rig, 1, 1);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_FRAGMENTS), 2048);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_FRAGMENTS_PASSED), 1024);
    ck_assert_uint_eq(rig_counter(rig, COUNTER_TEXEL_READS), _i ? 1024 : 2048);
    rig_close(rig);
}
