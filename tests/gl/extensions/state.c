/* What the extensions have in common: entry points, boards, initial values, display lists,
 * attribute groups, and a card that contexts share. */
#include <dlfcn.h>
#include <stdlib.h>

#include "tests/gl/extensions/samples.h"

/* After the fixture has asked for the prototypes of extensions. */
#include <GL/glx.h>

AROUND_EACH(probes_setup, fixture_teardown)

static const char ENTRY_POINTS[] =
    "glCombinerParameterfvNV glCombinerParameterfNV glCombinerParameterivNV glCombinerParameteriNV "
    "glCombinerInputNV glCombinerOutputNV glFinalCombinerInputNV glGetCombinerInputParameterfvNV "
    "glGetCombinerInputParameterivNV glGetCombinerOutputParameterfvNV "
    "glGetCombinerOutputParameterivNV glGetFinalCombinerInputParameterfvNV "
    "glGetFinalCombinerInputParameterivNV glCombinerStageParameterfvNV "
    "glGetCombinerStageParameterfvNV glDetailTexFuncSGIS glGetDetailTexFuncSGIS "
    "glSharpenTexFuncSGIS glGetSharpenTexFuncSGIS glTexFilterFuncSGIS glGetTexFilterFuncSGIS "
    "glPixelTexGenParameteriSGIS glPixelTexGenParameterivSGIS glPixelTexGenParameterfSGIS "
    "glPixelTexGenParameterfvSGIS glGetPixelTexGenParameterivSGIS glGetPixelTexGenParameterfvSGIS "
    "glPixelTexGenSGIX glColorTable glColorTableEXT glColorTableSGI glColorSubTable "
    "glColorSubTableEXT glCopyColorTable glCopyColorTableSGI glColorTableParameterfv "
    "glColorTableParameterfvSGI glColorTableParameteriv glColorTableParameterivSGI glGetColorTable "
    "glGetColorTableEXT glGetColorTableSGI glGetColorTableParameterfv "
    "glGetColorTableParameterfvEXT glGetColorTableParameterfvSGI glGetColorTableParameteriv "
    "glGetColorTableParameterivEXT glGetColorTableParameterivSGI";

/* Each takes an enum first. Only its own handler calls a bad one an invalid enum: libglvnd's stub
 * sets no error, and a call that is not offered is an invalid operation. */
TEST(every_entry_point_reaches_its_handler)
{
    static float memory[4];
    char *names = test_keep(strdup(ENTRY_POINTS));
    for (char *name; (name = strsep(&names, " "));) {
        void (*found[])(GLenum, void *, void *, void *, void *, void *, void *, void *, void *,
                        void *) = {(void *)eglGetProcAddress(name),
                                   (void *)glXGetProcAddress((const GLubyte *)name),
                                   dlsym(RTLD_DEFAULT, name)};
        for (size_t i = 0; i < ARRAY_LENGTH(found); i++) {
            ck_assert_msg(found[i], "%s is not found in way %zu", name, i);
            found[i](1, memory, memory, memory, memory, memory, NULL, NULL, NULL, NULL);
            ck_assert_msg(glGetError() == GL_INVALID_ENUM, "%s fails in way %zu", name, i);
        }
    }
}

static const char *const NAMES[] = {"GL_NV_register_combiners ",
                                    "GL_NV_register_combiners2 ",
                                    "GL_NV_texture_shader ",
                                    "GL_SGIS_detail_texture ",
                                    "GL_SGIS_sharpen_texture ",
                                    "GL_SGIS_texture_filter4 ",
                                    "GL_SGIX_clipmap ",
                                    "GL_EXT_paletted_texture ",
                                    "GL_EXT_shared_texture_palette ",
                                    "GL_SGI_texture_color_table ",
                                    "GL_SGI_color_table ",
                                    "GL_SGIS_pixel_texture ",
                                    "GL_SGIX_pixel_texture ",
                                    "GL_SGI_color_matrix ",
                                    "GL_SGIX_shadow ",
                                    "GL_SGIX_depth_texture "};

TEST(the_default_board_offers_them_all)
{
    for (size_t i = 0; i < ARRAY_LENGTH(NAMES); i++)
        assert_contains((const char *)glGetString(GL_EXTENSIONS), NAMES[i]);
}

enum call { ENABLE, TRANSFER, COMBINER, STAGE, SHADER, TEXTURE, TABLE, PIXEL_TEXTURE, OTHER };

/* `changed` is a first value that differs from the initial one. */
static const struct setting {
    enum call call;
    GLenum name;
    GLbitfield group;
    float initial[4], changed;
} settings[] = {
    {ENABLE, GL_REGISTER_COMBINERS_NV, GL_TEXTURE_BIT, {0}, 1},
    {ENABLE, GL_PER_STAGE_CONSTANTS_NV, GL_TEXTURE_BIT, {0}, 1},
    {ENABLE, GL_TEXTURE_SHADER_NV, GL_TEXTURE_BIT, {0}, 1},
    {ENABLE, GL_SHARED_TEXTURE_PALETTE_EXT, GL_TEXTURE_BIT, {0}, 1},
    {ENABLE, GL_TEXTURE_COLOR_TABLE_SGI, GL_TEXTURE_BIT, {0}, 1},
    {ENABLE, GL_COLOR_TABLE_SGI, GL_PIXEL_MODE_BIT, {0}, 1},
    {ENABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE_SGI, GL_PIXEL_MODE_BIT, {0}, 1},
    {ENABLE, GL_PIXEL_TEXTURE_SGIS, GL_PIXEL_MODE_BIT, {0}, 1},
    {ENABLE, GL_PIXEL_TEX_GEN_SGIX, GL_PIXEL_MODE_BIT, {0}, 1},
    {TRANSFER, GL_LO_SCALE_NV, GL_PIXEL_MODE_BIT, {1}, -3},
    {TRANSFER, GL_VIBRANCE_BIAS_NV, GL_PIXEL_MODE_BIT, {0}, 2},
    {TRANSFER, GL_POST_COLOR_MATRIX_ALPHA_SCALE_SGI, GL_PIXEL_MODE_BIT, {1}, 5},
    {TRANSFER, GL_POST_COLOR_MATRIX_RED_BIAS_SGI, GL_PIXEL_MODE_BIT, {0}, -1},
    {COMBINER, GL_NUM_GENERAL_COMBINERS_NV, GL_TEXTURE_BIT, {1}, 8},
    {COMBINER, GL_COLOR_SUM_CLAMP_NV, GL_TEXTURE_BIT, {1}, 0},
    {COMBINER, GL_CONSTANT_COLOR1_NV, GL_TEXTURE_BIT, {0}, 0.5F},
    {STAGE, GL_CONSTANT_COLOR0_NV, GL_TEXTURE_BIT, {0}, 0.25F},
    {SHADER, GL_SHADER_OPERATION_NV, GL_TEXTURE_BIT, {GL_NONE}, GL_DOT_PRODUCT_NV},
    {SHADER, GL_PREVIOUS_TEXTURE_INPUT_NV, GL_TEXTURE_BIT, {GL_TEXTURE0}, GL_TEXTURE1},
    {SHADER,
     GL_RGBA_UNSIGNED_DOT_PRODUCT_MAPPING_NV,
     GL_TEXTURE_BIT,
     {GL_UNSIGNED_IDENTITY_NV},
     GL_EXPAND_NORMAL_NV},
    {SHADER,
     GL_CULL_MODES_NV,
     GL_TEXTURE_BIT,
     {GL_GEQUAL, GL_GEQUAL, GL_GEQUAL, GL_GEQUAL},
     GL_LESS},
    {SHADER, GL_OFFSET_TEXTURE_MATRIX_NV, GL_TEXTURE_BIT, {1, 0, 0, 1}, 3},
    {SHADER, GL_OFFSET_TEXTURE_SCALE_NV, GL_TEXTURE_BIT, {1}, 3},
    {SHADER, GL_OFFSET_TEXTURE_BIAS_NV, GL_TEXTURE_BIT, {0}, 3},
    {SHADER, GL_CONST_EYE_NV, GL_TEXTURE_BIT, {0, 0, -1}, 3},
    {TEXTURE, GL_TEXTURE_BORDER_VALUES_NV, GL_TEXTURE_BIT, {0}, -4},
    {TEXTURE, GL_DETAIL_TEXTURE_LEVEL_SGIS, GL_TEXTURE_BIT, {-4}, -2},
    {TEXTURE, GL_DETAIL_TEXTURE_MODE_SGIS, GL_TEXTURE_BIT, {GL_ADD}, GL_MODULATE},
    {TEXTURE, GL_TEXTURE_CLIPMAP_FRAME_SGIX, GL_TEXTURE_BIT, {0}, 0.5F},
    {TEXTURE, GL_TEXTURE_CLIPMAP_CENTER_SGIX, GL_TEXTURE_BIT, {0}, 30000},
    {TEXTURE, GL_TEXTURE_CLIPMAP_OFFSET_SGIX, GL_TEXTURE_BIT, {0}, 7},
    {TEXTURE, GL_TEXTURE_COMPARE_SGIX, GL_TEXTURE_BIT, {0}, 1},
    {TEXTURE,
     GL_TEXTURE_COMPARE_OPERATOR_SGIX,
     GL_TEXTURE_BIT,
     {GL_TEXTURE_LEQUAL_R_SGIX},
     GL_TEXTURE_GEQUAL_R_SGIX},
    {TABLE, GL_COLOR_TABLE_SCALE_SGI, GL_PIXEL_MODE_BIT, {1, 1, 1, 1}, 2},
    {TABLE, GL_COLOR_TABLE_BIAS_SGI, GL_PIXEL_MODE_BIT, {0}, 2},
    {PIXEL_TEXTURE,
     GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS,
     GL_PIXEL_MODE_BIT,
     {GL_PIXEL_GROUP_COLOR_SGIS},
     GL_CURRENT_RASTER_COLOR},
    {OTHER, GL_PIXEL_TEX_GEN_MODE_SGIX, GL_PIXEL_MODE_BIT, {GL_NONE}, GL_RGBA},
    {OTHER, GL_DETAIL_TEXTURE_2D_BINDING_SGIS, GL_TEXTURE_BIT, {0}, 9},
    {OTHER, GL_DETAIL_TEXTURE_FUNC_POINTS_SGIS, GL_TEXTURE_BIT, {2}, 1},
    {OTHER, GL_SHARPEN_TEXTURE_FUNC_POINTS_SGIS, GL_TEXTURE_BIT, {2}, 0},
    {OTHER, GL_COLOR_TABLE_WIDTH_SGI, GL_TEXTURE_BIT, {0}, 1},
    {OTHER, GL_COMBINER_INPUT_NV, GL_TEXTURE_BIT, {GL_FOG}, GL_SPARE1_NV},
};

static void change_other(GLenum name, const float values[4])
{
    if (name == GL_PIXEL_TEX_GEN_MODE_SGIX)
        glPixelTexGenSGIX((GLenum)values[0]);
    else if (name == GL_DETAIL_TEXTURE_2D_BINDING_SGIS)
        glBindTexture(GL_DETAIL_TEXTURE_2D_SGIS, (GLuint)values[0]);
    else if (name == GL_DETAIL_TEXTURE_FUNC_POINTS_SGIS)
        glDetailTexFuncSGIS(GL_TEXTURE_2D, (GLsizei)values[0], values);
    else if (name == GL_SHARPEN_TEXTURE_FUNC_POINTS_SGIS)
        glSharpenTexFuncSGIS(GL_TEXTURE_2D, (GLsizei)values[0], values);
    else if (name == GL_COLOR_TABLE_WIDTH_SGI)
        glColorTableSGI(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGB, (GLsizei)values[0], GL_RGB, GL_FLOAT,
                        values);
    else
        glFinalCombinerInputNV(GL_VARIABLE_C_NV, (GLenum)values[0], GL_UNSIGNED_IDENTITY_NV,
                               GL_RGB);
}

static void change(const struct setting *setting)
{
    const float *rest = setting->initial, values[4] = {setting->changed, rest[1], rest[2], rest[3]};
    const GLenum name = setting->name;
    if (setting->call == ENABLE)
        glEnable(name);
    else if (setting->call == TRANSFER)
        glPixelTransferf(name, values[0]);
    else if (setting->call == COMBINER)
        glCombinerParameterfvNV(name, values);
    else if (setting->call == STAGE)
        glCombinerStageParameterfvNV(GL_COMBINER5_NV, name, values);
    else if (setting->call == SHADER)
        glTexEnvfv(GL_TEXTURE_SHADER_NV, name, values);
    else if (setting->call == TEXTURE)
        glTexParameterfv(GL_TEXTURE_2D, name, values);
    else if (setting->call == TABLE)
        glColorTableParameterfvSGI(GL_TEXTURE_COLOR_TABLE_SGI, name, values);
    else if (setting->call == PIXEL_TEXTURE)
        glPixelTexGenParameterfvSGIS(name, values);
    else
        change_other(name, values);
}

static void query(const struct setting *setting, float values[4])
{
    const GLenum name = setting->name;
    if (setting->call == STAGE)
        glGetCombinerStageParameterfvNV(GL_COMBINER5_NV, name, values);
    else if (setting->call == SHADER)
        glGetTexEnvfv(GL_TEXTURE_SHADER_NV, name, values);
    else if (setting->call == TEXTURE || name == GL_DETAIL_TEXTURE_FUNC_POINTS_SGIS ||
             name == GL_SHARPEN_TEXTURE_FUNC_POINTS_SGIS)
        glGetTexParameterfv(GL_TEXTURE_2D, name, values);
    else if (setting->call == TABLE || name == GL_COLOR_TABLE_WIDTH_SGI)
        glGetColorTableParameterfvSGI(GL_TEXTURE_COLOR_TABLE_SGI, name, values);
    else if (setting->call == PIXEL_TEXTURE)
        glGetPixelTexGenParameterfvSGIS(name, values);
    else if (name == GL_COMBINER_INPUT_NV)
        glGetFinalCombinerInputParameterfvNV(GL_VARIABLE_C_NV, name, values);
    else
        glGetFloatv(name, values);
}

static void assert_setting(const struct setting *setting, bool changed, const char *when)
{
    float found[4] = {0};
    query(setting, found);
    for (unsigned i = 0; i < 4; i++)
        ck_assert_msg(found[i] == (changed && !i ? setting->changed : setting->initial[i]),
                      "value %u of %#x is %g %s", i, setting->name, found[i], when);
}

TEST(each_setting_has_its_initial_value_is_listed_and_belongs_to_its_group)
{
    glActiveTexture(GL_TEXTURE2);
    for (const struct setting *setting = settings; setting < settings + ARRAY_LENGTH(settings);
         setting++) {
        GLbitfield groups = setting->group | (setting->call == ENABLE ? GL_ENABLE_BIT : 0);
        glNewList(1, GL_COMPILE);
        change(setting);
        glEndList();
        assert_setting(setting, false, "at first");
        glPushAttrib(setting->group);
        glPushAttrib(~groups);
        glCallList(1);
        glPopAttrib();
        assert_setting(setting, true, "after a pop of the other groups");
        glPopAttrib();
        assert_setting(setting, false, "after a pop of its group");
        glPushAttrib(setting->call == ENABLE ? GL_ENABLE_BIT : GL_ALL_ATTRIB_BITS);
        change(setting);
        glPopAttrib();
        assert_setting(setting, false, "after a second pop");
    }
}

TEST(a_board_without_them_refuses_each_setting)
{
    if (!test_under_launcher("--set", "gl.extensions=GL_EXT_abgr", NULL))
        return;
    for (size_t i = 0; i < ARRAY_LENGTH(settings); i++) {
        change(&settings[i]);
        ck_assert_msg(glGetError() != GL_NO_ERROR, "%#x is accepted", settings[i].name);
    }
    assert_refused(GL_INVALID_ENUM, glMatrixMode(GL_COLOR));
    assert_refused(GL_INVALID_ENUM, use_filters(GL_TEXTURE_2D, GL_FILTER4_SGIS, GL_LINEAR));
    assert_refused(GL_INVALID_VALUE, use_row(0, GL_SIGNED_RGB_NV, 1, GL_RGB, GL_BYTE, NULL));
}

TEST(a_list_keeps_its_own_copy_of_tables_and_a_pop_brings_them_back)
{
    float data[] = {9, 0.2F, 0.4F}, found[65];
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_ALPHA, 2, GL_ALPHA, GL_FLOAT, data);
    glTexFilterFuncSGIS(GL_TEXTURE_1D, GL_FILTER4_SGIS, 2, data);
    glEndList();
    memset(data, 0, sizeof data);
    glCallList(1);
    glPushAttrib(GL_TEXTURE_BIT);
    glPushAttrib(GL_TEXTURE_BIT);
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_ALPHA, 2, GL_ALPHA, GL_FLOAT, data);
    glTexFilterFuncSGIS(GL_TEXTURE_1D, GL_FILTER4_SGIS, 2, data);
    glPopAttrib();
    glGetColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_ALPHA, GL_FLOAT, found);
    assert_values(found, 0.2, 0.4);
    glGetTexFilterFuncSGIS(GL_TEXTURE_1D, GL_FILTER4_SGIS, found);
    assert_values(found, 9);
}

TEST(one_context_leaves_nothing_on_the_card_for_another)
{
    const float red[4] = {1, 0, 0, 1};
    EGLContext other = eglCreateContext(fixture.display, fixture.config, EGL_NO_CONTEXT, NULL);
    use_plain_texture(1, GL_RGB, 1, GREEN);
    glColorTable(GL_TEXTURE_COLOR_TABLE_SGI, GL_RGB, 1, GL_RGB, GL_FLOAT, red);
    glEnable(GL_TEXTURE_COLOR_TABLE_SGI);
    glEnable(GL_TEXTURE_SHADER_NV);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    glTexEnvi(GL_TEXTURE_SHADER_NV, GL_SHADER_OPERATION_NV, GL_CULL_FRAGMENT_NV);
    for (unsigned turn = 0; turn < 2; turn++) {
        draw_pixel();
        assert_drawn(RED, 0);
        eglMakeCurrent(fixture.display, fixture.surface, fixture.surface, other);
        use_plain_texture(1, GL_RGB, 1, BLUE);
        glMultiTexCoord1d(GL_TEXTURE1, -1);
        glRecti(-1, -1, 1, 1);
        assert_drawn(BLUE, 0);
        eglMakeCurrent(fixture.display, fixture.surface, fixture.surface, fixture.context);
    }
    eglDestroyContext(fixture.display, other);
}
