/* Each unit's fetches go through the cache, its cycles are counted, and it costs nothing while it
 * is off. */
#include "tests/gl/extensions/samples.h"

AROUND_EACH(probes_setup, fixture_teardown)

enum { SIDE = 64, FRAGMENTS = FIXTURE_SIZE * FIXTURE_SIZE };

/* Two levels, so that sharpening has its second. */
static void use_bilinear_texture(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    fill_level(GL_TEXTURE_2D, 0, SIDE, 0x80808080);
    fill_level(GL_TEXTURE_2D, 1, SIDE / 2, 0x80808080);
    glEnable(GL_TEXTURE_2D);
}

static void use_detail(void)
{
    fill_level(GL_DETAIL_TEXTURE_2D_SGIS, 0, SIDE, WHITE);
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR_DETAIL_SGIS);
}

static void use_sharpening(void)
{
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR_SHARPEN_SGIS);
}

static void use_filter4(void)
{
    use_filters(GL_TEXTURE_2D, GL_LINEAR, GL_FILTER4_SGIS);
}

static void use_dependent_read(void)
{
    glEnable(GL_TEXTURE_SHADER_NV);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    use_bilinear_texture(3);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_DEPENDENT_GB_TEXTURE_2D_NV);
}

static void use_palette(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, SIDE, SIDE, 0, GL_COLOR_INDEX, GL_BYTE,
                 NULL);
}

static void use_color_table(void)
{
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_ALPHA, 1, GL_ALPHA, GL_FLOAT, (float[]){1});
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
}

static void use_combiners(void)
{
    glEnable(GL_REGISTER_COMBINERS_NV);
    glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 8);
    glFinalCombinerInputNV(GL_VARIABLE_D_NV, GL_TEXTURE0, GL_UNSIGNED_IDENTITY_NV, GL_RGB);
}

static void use_clipmap(void)
{
    use_filters(GL_TEXTURE_2D, GL_LINEAR_CLIPMAP_LINEAR_SGIX, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 0.5F);
    for (int level = 0; level < 7; level++)
        fill_level(GL_TEXTURE_2D, level, level ? SIDE >> level : SIDE / 2, WHITE);
}

enum { READS, LOOKUPS, MISSES, TEXTURE, COMBINER, BUS, COUNTS };

struct cost {
    uint64_t of[COUNTS];
};

/* Fills the framebuffer with a quarter of the texture. */
static struct cost measure(void)
{
    static const char *const NAMES[COUNTS] = {"texel_reads",  "cache_lookups", "cache_misses",
                                              "texture_busy", "combiner_busy", "bus_bytes"};
    struct cost cost;
    for (unsigned i = 0; i < COUNTS; i++)
        cost.of[i] = counter(NAMES[i]);
    fixture_draw_quad(0, 0, 2 * SIDE, 2 * SIDE);
    for (unsigned i = 0; i < COUNTS; i++)
        cost.of[i] = counter(NAMES[i]) - cost.of[i];
    return cost;
}

/* Texels for each fragment; how the misses compare with plain bilinear's; which unit works more. */
static const struct {
    void (*use)(void);
    unsigned reads;
    int misses, busier;
} units[] = {
    {use_detail, 8, 1, TEXTURE},     {use_sharpening, 8, 1, TEXTURE},
    {use_filter4, 16, 0, TEXTURE},   {use_dependent_read, 8, 1, TEXTURE},
    {use_palette, 4, -1, TEXTURE},   {use_color_table, 4, 0, TEXTURE},
    {use_combiners, 4, 0, COMBINER}, {use_clipmap, 8, -1, -1},
};

TEST_EACH(a_unit_is_counted_while_it_is_on_and_only_then, ARRAY_LENGTH(units))
{
    use_bilinear_texture(1);
    struct cost cold = measure(), warm = measure();
    ck_assert_uint_eq(cold.of[READS], 4 * FRAGMENTS);

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    use_bilinear_texture(2);
    units[_i].use();
    struct cost on = measure();
    ck_assert_uint_eq(on.of[READS], units[_i].reads * FRAGMENTS);
    ck_assert_uint_gt(on.of[MISSES], 0);
    ck_assert_uint_gt(on.of[LOOKUPS], on.of[MISSES]);
    ck_assert_int_eq((on.of[MISSES] > cold.of[MISSES]) - (on.of[MISSES] < cold.of[MISSES]),
                     units[_i].misses);
    if (units[_i].busier >= 0)
        ck_assert_uint_gt(on.of[units[_i].busier], cold.of[units[_i].busier]);
    ck_assert_uint_eq(measure().of[BUS], warm.of[BUS]);
    glPopAttrib();

    measure();
    struct cost off = measure();
    ck_assert_mem_eq(&off, &warm, sizeof warm);
}

TEST(state_that_is_not_enabled_stays_off_the_bus)
{
    use_bilinear_texture(1);
    measure();
    struct cost plain = measure();
    glColorTable(GL_TEXTURE_2D, GL_RGB, 1, GL_RGB, GL_FLOAT, (float[]){1, 1, 0});
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGB, 1, GL_RGB, GL_FLOAT, (float[]){1, 1, 0});
    glDetailTexFuncSGIS(GL_TEXTURE_2D, 1, (float[]){0, 1});
    glCombinerParameteriNV(GL_NUM_GENERAL_COMBINERS_NV, 8);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_PASS_THROUGH_NV);
    struct cost after = measure();
    ck_assert_mem_eq(&after, &plain, sizeof plain);
}

TEST(the_colour_matrix_takes_the_geometry_engines_time)
{
    static const uint32_t IMAGE[FRAGMENTS];
    uint64_t busy[3] = {counter("geometry_busy")};
    glMatrixMode(GL_COLOR);
    for (unsigned i = 1; i <= 2; i++) {
        glScaled(i, 1, 1);
        glDrawPixels(FIXTURE_SIZE, FIXTURE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, IMAGE);
        busy[i] = counter("geometry_busy");
    }
    /* The default board's 4 engines each take 16 cycles for a pixel. */
    ck_assert_uint_eq((busy[2] - busy[1]) - (busy[1] - busy[0]), FRAGMENTS * 16 / 4);
}

TEST(a_pixel_texture_reads_through_the_cache)
{
    static uint32_t image[FRAGMENTS];
    for (unsigned i = 0; i < FRAGMENTS; i++)
        image[i] = BLACK | i % SIDE * 4 << 16 | i / SIDE * 4 << 8;
    use_bilinear_texture(1);
    glEnable(GL_PIXEL_TEXTURE_SGIS);
    glDrawPixels(FIXTURE_SIZE, FIXTURE_SIZE, GL_BGRA, GL_UNSIGNED_BYTE, image);
    ck_assert_uint_eq(counter("texel_reads"), 4 * FRAGMENTS);
    ck_assert_uint_ge(counter("miss_bytes"), 4 * SIDE * SIDE);
}
