/* The state of a new context: the initial values of the specification's chapter 6. */
#include "gl/state/state.h"

static const struct gl_state INITIAL = {
    .raster = {.valid = true,
               .index = 1,
               .vertex = {.position = {0, 0, 0, 1}, .color = {1, 1, 1, 1}}},
    .transform = {.matrix_mode = GL_MODELVIEW, .depth_range = {0, 1}},
    .lighting = {.shade_model = GL_SMOOTH,
                 .color_control = GL_SINGLE_COLOR,
                 .material_face = GL_FRONT_AND_BACK,
                 .material_mode = GL_AMBIENT_AND_DIFFUSE,
                 .ambient = {0.2F, 0.2F, 0.2F, 1}},
    .fog = {.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
    .point = {.size = 1, .limits = {0, CARD_MAX_WIDTH}, .fade_threshold = 1, .attenuation = {1}},
    .line = {.width = 1, .pattern = 0xffff, .repeat = 1},
    .polygon = {.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}},
    .multisample = {.enabled = true, .value = 1},
    .color = {.dither = true,
              .mask = {true, true, true, true},
              .alpha_func = GL_ALWAYS,
              .source_rgb = GL_ONE,
              .source_alpha = GL_ONE,
              .equation = GL_FUNC_ADD,
              .logic_op = GL_COPY,
              .index_mask = -1},
    .depth = {.mask = true, .func = GL_LESS, .clear = 1},
    .stencil = {.func = GL_ALWAYS,
                .on_fail = GL_KEEP,
                .on_depth_fail = GL_KEEP,
                .on_pass = GL_KEEP,
                .read_mask = -1,
                .write_mask = -1},
    .pixel = {.scale = {1, 1, 1, 1},
              .depth_scale = 1,
              .zoom = {1, 1},
              .shader_scale = {1, 1, 1, 1, 1, 1},
              .matrix_scale = {1, 1, 1, 1},
              .table_scale_and_bias = {{{1, 1, 1, 1}}, {{1, 1, 1, 1}}, {{1, 1, 1, 1}}},
              .texture = {GL_PIXEL_GROUP_COLOR_SGIS, GL_PIXEL_GROUP_COLOR_SGIS}},
    .eval = {.segments = {{1, 1}, {1, 1}}, .domain1 = {0, 1}, .domain2 = {0, 1, 0, 1}},
    .hint = {GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
             GL_DONT_CARE},
};

static const struct gl_light INITIAL_LIGHT = {
    .ambient = {0, 0, 0, 1},
    .diffuse = {0, 0, 0, 1},
    .specular = {0, 0, 0, 1},
    .position = {0, 0, 1, 0},
    .spot_direction = {0, 0, -1},
    .spot_cutoff = 180,
    .attenuation = {1, 0, 0},
};

static const struct gl_unit INITIAL_UNIT = {
    .texgen = {{GL_EYE_LINEAR, {1, 0, 0, 0}, {1, 0, 0, 0}},
               {GL_EYE_LINEAR, {0, 1, 0, 0}, {0, 1, 0, 0}},
               {.mode = GL_EYE_LINEAR},
               {.mode = GL_EYE_LINEAR}},
    .environment = {.mode = GL_MODULATE,
                    .rgb = {GL_MODULATE,
                            {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_ZERO},
                            {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR},
                            1},
                    .alpha = {GL_MODULATE,
                              {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_ZERO},
                              {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
                              1}},
    .shader = {.previous = GL_TEXTURE0,
               .mapping = GL_UNSIGNED_IDENTITY_NV,
               .cull_mode = {GL_GEQUAL, GL_GEQUAL, GL_GEQUAL, GL_GEQUAL},
               .offset_matrix = {1, 0, 0, 1},
               .offset_scale = 1,
               .eye = {0, 0, -1}},
};

static void init_current(gl_vec4 current[SLOT_COUNT])
{
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++)
        current[slot] = (gl_vec4){0, 0, 0, 1};
    current[ATTRIBUTE_NORMAL][2] = current[ATTRIBUTE_EDGE_FLAG][0] = current[SLOT_INDEX][0] = 1;
    current[ATTRIBUTE_COLOR] = (gl_vec4){1, 1, 1, 1};
    current[ATTRIBUTE_FRONT_AMBIENT] = current[ATTRIBUTE_BACK_AMBIENT] =
        (gl_vec4){0.2F, 0.2F, 0.2F, 1};
    current[ATTRIBUTE_FRONT_DIFFUSE] = current[ATTRIBUTE_BACK_DIFFUSE] =
        (gl_vec4){0.8F, 0.8F, 0.8F, 1};
    current[SLOT_FRONT_INDEXES] = current[SLOT_BACK_INDEXES] = (gl_vec4){0, 1, 1, 1};
}

void gl_state_init(struct gl_state *state)
{
    *state = INITIAL;
    init_current(state->current);
    gl_combiners_init(&state->combiners);
    memset(&state->polygon.pattern, 0xff, sizeof state->polygon.pattern);
    for (unsigned i = 0; i < CARD_LIGHTS; i++)
        state->lighting.light[i] = INITIAL_LIGHT;
    state->lighting.light[0].diffuse = state->lighting.light[0].specular = (gl_vec4){1, 1, 1, 1};
    for (unsigned i = 0; i < CARD_TEXTURE_UNITS; i++) {
        state->unit[i] = INITIAL_UNIT;
        state->raster.vertex.texcoord[i][3] = 1;
    }
}
