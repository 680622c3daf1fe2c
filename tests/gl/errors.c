/* Errors: of bad arguments, of calls beyond the board, and of a host with no memory. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "tests/gl/probes.h"
#include "tests/support/paths.h"

AROUND_EACH(probes_setup, fixture_teardown)

#define assert_fails(call, error) \
    do {                          \
        call;                     \
        assert_gl_error(error);   \
    } while (0)

TEST(the_first_error_is_kept)
{
    glLineWidth(0);
    glEnable(GL_RGBA);
    assert_gl_error(GL_INVALID_VALUE);
    assert_gl_error(GL_NO_ERROR);
}

TEST(a_bad_call_changes_nothing)
{
    assert_fails(glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA_SATURATE), GL_INVALID_ENUM);
    assert_floats(GL_BLEND_SRC, GL_ONE);
    assert_fails(glFogf(GL_FOG_DENSITY, -1), GL_INVALID_VALUE);
    assert_floats(GL_FOG_DENSITY, 1);
    assert_fails(glPixelStorei(GL_PACK_ALIGNMENT, 3), GL_INVALID_VALUE);
    assert_floats(GL_PACK_ALIGNMENT, 4);
    assert_fails(glFrustum(0, 1, 0, 1, 0, 1), GL_INVALID_VALUE);
    assert_floats(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 1);
    assert_fails(glDrawBuffer(GL_RIGHT), GL_INVALID_OPERATION);
    assert_floats(GL_DRAW_BUFFER, GL_BACK);
    assert_fails(glRenderMode(GL_SELECT), GL_INVALID_OPERATION);
    assert_floats(GL_RENDER_MODE, GL_RENDER);
}

TEST(each_kind_of_bad_argument_has_its_error)
{
    GLint value;
    assert_fails(glEnd(), GL_INVALID_OPERATION);
    assert_fails(glClear(GL_FOG_BIT), GL_INVALID_VALUE);
    assert_fails(glFogi(GL_PACK_ALIGNMENT, 1), GL_INVALID_ENUM);
    assert_fails(glGetIntegerv(0, &value), GL_INVALID_ENUM);
    assert_fails(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), GL_INVALID_VALUE);
    assert_fails(glLightf(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 9), GL_INVALID_ENUM);
    assert_fails(glMaterialf(GL_FRONT, GL_SHININESS, 129), GL_INVALID_VALUE);
    assert_fails(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    assert_fails(glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3), GL_INVALID_VALUE);
    assert_fails(glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT),
                 GL_INVALID_ENUM);
    assert_fails(glVertexPointer(2, GL_UNSIGNED_BYTE, 0, NULL), GL_INVALID_ENUM);
    assert_fails(glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, (float[3]){0}), GL_INVALID_VALUE);
    assert_fails(glMap1f(GL_MAP1_NORMAL, 0, 1, 2, 1, (float[3]){0}), GL_INVALID_VALUE);
    assert_fails(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_INT, &value), GL_INVALID_OPERATION);
    assert_fails(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE_3_3_2, &value), GL_INVALID_OPERATION);
    assert_fails(glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW), GL_INVALID_OPERATION);
    glBindTexture(GL_TEXTURE_1D, 1);
    assert_fails(glBindTexture(GL_TEXTURE_2D, 1), GL_INVALID_OPERATION);
}

TEST(an_old_board_refuses_newer_calls_and_enums)
{
    if (!test_under_launcher("--set", "gl.version=1.1", "--set",
                             "gl.extensions=GL_EXT_blend_minmax", "--set", "texture.max_size=256",
                             NULL))
        return;
    GLint value;
    ck_assert_str_eq((const char *)glGetString(GL_VERSION), "1.1 Multum");
    assert_floats(GL_MAX_TEXTURE_SIZE, 256);
    assert_fails(glBlendEquationEXT(GL_MAX), GL_NO_ERROR);
    assert_fails(glBlendEquationEXT(GL_FUNC_SUBTRACT), GL_INVALID_ENUM);
    assert_fails(glBlendFunc(GL_SRC_COLOR, GL_ZERO), GL_INVALID_ENUM);
    assert_fails(glActiveTexture(GL_TEXTURE0), GL_INVALID_OPERATION);
    assert_fails(glFogCoordf(1), GL_INVALID_OPERATION);
    assert_fails(glEnable(GL_TEXTURE_3D), GL_INVALID_ENUM);
    assert_fails(glGetIntegerv(GL_MAX_TEXTURE_UNITS, &value), GL_INVALID_ENUM);
    assert_fails(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE),
                 GL_INVALID_ENUM);
    assert_fails(glTexImage1D(GL_TEXTURE_1D, 0, 4, 4, 0, GL_BGRA, GL_BYTE, NULL), GL_INVALID_ENUM);
    assert_fails(glTexImage1D(GL_TEXTURE_1D, 0, 4, 3, 0, GL_RGBA, GL_BYTE, NULL), GL_INVALID_VALUE);
    assert_fails(glTexImage1D(GL_TEXTURE_1D, 0, 4, 512, 0, GL_RGBA, GL_BYTE, NULL),
                 GL_INVALID_VALUE);
}

TEST(a_board_has_only_its_own_units)
{
    if (!test_under_launcher("--set", "texture.units=2", NULL))
        return;
    assert_floats(GL_MAX_TEXTURE_UNITS, 2);
    assert_fails(glActiveTexture(GL_TEXTURE2), GL_INVALID_ENUM);
    assert_fails(glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, GL_TEXTURE2), GL_INVALID_ENUM);
}

/* What `act` writes to standard error. */
static const char *said_by(void (*act)(void))
{
    const char *path = temp_path("said");
    int saved = dup(STDERR_FILENO);
    FILE *file = fopen(path, "w");
    ck_assert(saved >= 0 && file && dup2(fileno(file), STDERR_FILENO) >= 0);
    act();
    dup2(saved, STDERR_FILENO);
    close(saved);
    fclose(file);
    return read_file(path, NULL);
}

static void cull_wrongly(void)
{
    glCullFace(GL_CW);
}

static void use_shaders_twice(void)
{
    ck_assert_uint_eq(glCreateProgram() + glCreateProgram(), 0);
}

TEST(debug_names_an_error_with_its_call_and_cause)
{
    if (!test_under_launcher("--debug", NULL))
        return;
    assert_contains(said_by(cull_wrongly), "GL_INVALID_ENUM in glCullFace: GL_CW is not a face");
    assert_gl_error(GL_INVALID_ENUM);
}

TEST(a_call_of_a_later_version_is_named_once)
{
    ck_assert_str_eq(said_by(use_shaders_twice),
                     "multum: the program calls glCreateProgram, which this card does not offer\n");
    assert_gl_error(GL_INVALID_OPERATION);
}

/* Leaves the process about 16 MB more address space than it has. */
static struct rlimit limit_memory(void)
{
    struct rlimit before;
    char text[64];
    FILE *file = fopen("/proc/self/statm", "r");
    ck_assert(file && fgets(text, sizeof text, file) && getrlimit(RLIMIT_AS, &before) == 0);
    fclose(file);
    rlim_t used = strtoull(text, NULL, 10) * sysconf(_SC_PAGESIZE);
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){used + (16 << 20), before.rlim_max}), 0);
    return before;
}

TEST(with_no_host_memory_the_old_objects_stay)
{
    GLint size;
    use_plain_texture(1, GL_RGB, 1, GREEN);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW);
    glNewList(1, GL_COMPILE);
    fixture_draw_quad(0, 0, 8, 8);
    glEndList();

    struct rlimit before = limit_memory();
    assert_fails(glTexImage2D(GL_TEXTURE_2D, 0, 4, 4096, 4096, 0, GL_RGBA, GL_BYTE, NULL),
                 GL_OUT_OF_MEMORY);
    assert_fails(glBufferData(GL_ARRAY_BUFFER, 1 << 30, NULL, GL_STATIC_DRAW), GL_OUT_OF_MEMORY);
    assert_fails(glGenLists(1 << 23), GL_OUT_OF_MEMORY);
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 1 << 22; i++)
        glVertex2f(0, 0);
    assert_fails(glEndList(), GL_OUT_OF_MEMORY);
    setrlimit(RLIMIT_AS, &before);

    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    ck_assert_int_eq(size, 8);
    glCallList(1);
    assert_rect(0, 0, 8, 8, GREEN);
}
