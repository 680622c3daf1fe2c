/* Occlusion and timer queries, the counters, and contexts that take turns on the card. */
#include "tests/gl/probes.h"

#include "gl/api/multum_counters.h"

AROUND_EACH(probes_setup, fixture_teardown)

static GLuint64 end_query(GLenum target, GLuint name)
{
    GLuint64 result = 0;
    glEndQuery(target);
    glGetQueryObjectui64vEXT(name, GL_QUERY_RESULT, &result);
    return result;
}

static void switch_to(EGLContext context)
{
    ck_assert(eglMakeCurrent(fixture.display, fixture.surface, fixture.surface, context));
}

static EGLContext start_sharing_context(void)
{
    EGLContext context = eglCreateContext(fixture.display, fixture.config, fixture.context, NULL);
    switch_to(context);
    return context;
}

TEST(an_occlusion_query_counts_the_fragments_that_pass)
{
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRectf(0, 0, 4, 10);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(0, 0, 10, 10);
    ck_assert_uint_eq(end_query(GL_SAMPLES_PASSED, 1), 60);
}

TEST(a_query_leaves_out_the_work_of_other_contexts)
{
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(0, 0, 2, 2);
    start_sharing_context();
    glRectf(-1, -1, 1, 1);
    switch_to(fixture.context);
    glRectf(0, 0, 3, 1);
    ck_assert_uint_eq(end_query(GL_SAMPLES_PASSED, 1), 7);
}

TEST(a_change_to_a_shared_texture_reaches_a_context_that_has_it_bound)
{
    use_plain_texture(1, GL_RGB, 2, RED);
    fixture_draw_quad(0, 0, 4, 4);
    start_sharing_context();
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glDeleteTextures(1, (GLuint[]){1});
    switch_to(fixture.context);
    fixture_draw_quad(4, 0, 4, 4);
    assert_pixel(1, 1, RED);
    assert_pixel(5, 1, WHITE);
}

TEST(a_timer_query_gives_cycles_in_nanoseconds)
{
    if (!test_under_launcher("--set", "board.clock=50", NULL))
        return;
    uint64_t before = counter("cycles");
    glBeginQuery(GL_TIME_ELAPSED, 1);
    glRectf(0, 0, 64, 64);
    GLuint64 time = end_query(GL_TIME_ELAPSED, 1);
    ck_assert_uint_gt(time, 0);
    ck_assert_uint_eq(time, (counter("cycles") - before) * 20);
}

TEST(a_query_keeps_to_one_target_and_has_no_result_while_active)
{
    GLint result;
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glBeginQuery(GL_TIME_ELAPSED, 1);
    assert_gl_error(GL_INVALID_OPERATION);
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &result);
    assert_gl_error(GL_INVALID_OPERATION);
}

TEST(the_counters_include_pending_vertices_and_refuse_a_bad_range)
{
    use_plain_texture(1, GL_RGB, 4, WHITE);
    fixture_draw_quad(0, 0, 10, 10);
    ck_assert_uint_eq(counter("texel_reads"), 100);
    PFNGLGETCOUNTERSMULTUMPROC get_values = (void *)eglGetProcAddress("glGetCountersMULTUM");
    get_values(UINT32_MAX, 2, NULL);
    assert_gl_error(GL_INVALID_VALUE);
}
