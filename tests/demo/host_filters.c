/* The filters that the gallery computes on the host, against sums taken texel by texel. */
#include "tools/demo/kit/host_filters.h"

#include "tests/support/test.h"

static vec image[HOST_SIZE][HOST_SIZE];

/* Red is a scramble, green has diagonal stripes 16 texels apart along s, and blue is constant. */
static void load_image(void)
{
    for (int y = 0; y < HOST_SIZE; y++)
        for (int x = 0; x < HOST_SIZE; x++)
            image[y][x] = (vec){(float)((x * x + 7 * y * y + x * y) % 11) / 10,
                                (x - y + HOST_SIZE) % 16 < 8, 0.25f};
    host_filters_load(image[0]);
    host_texel_reads = 0;
}

AROUND_EACH(load_image, NULL)

static float mean_red(int left, int bottom, int width, int height)
{
    float sum = 0;
    for (int y = bottom; y < bottom + height; y++)
        for (int x = left; x < left + width; x++)
            sum += image[y & (HOST_SIZE - 1)][x & (HOST_SIZE - 1)][0];
    return sum / (width * height);
}

TEST(a_summed_area_is_the_mean_of_its_box_even_across_the_edge)
{
    vec color = host_summed_area((struct footprint){{-1, 127}, {10, 0}, {0, 6}});
    ck_assert_float_eq_tol(color[0], mean_red(-6, 124, 10, 6), 1e-3f);
    ck_assert_uint_eq(host_texel_reads, 16);
}

TEST(a_rip_map_halves_s_and_t_separately)
{
    /* It picks texels 0.7 as wide as the footprint: here 16 by 2, at the middle of one. */
    vec color = host_rip_map((struct footprint){{40, 11}, {16 / 0.7f, 0}, {0, 2 / 0.7f}});
    ck_assert_float_eq_tol(color[0], mean_red(32, 10, 16, 2), 1e-3f);
    ck_assert_uint_eq(host_texel_reads, 16);
}

TEST(only_ewa_keeps_a_stripe_that_a_slanting_footprint_lies_along)
{
    struct footprint along = {{44, 40.5f}, {15, 15}, {0.7f, -0.7f}};
    ck_assert_float_eq_tol(host_ewa(along)[1], 1, 0.01f);
    ck_assert_float_eq_tol(host_ewa(along)[2], 0.25f, 1e-5f);
    ck_assert_float_eq_tol(host_summed_area(along)[1], 0.5f, 0.05f);
    ck_assert_float_eq_tol(host_rip_map(along)[1], 0.5f, 0.1f);

    struct footprint across = {{44, 40.5f}, {15, -15}, {0.7f, 0.7f}};
    ck_assert_float_eq_tol(host_ewa(across)[1], 0.5f, 0.05f);
}
