/* Selection and feedback, from the records of the geometry engine's feedback mode. */
#include "gl/context/context.h"

static void put_word(struct gl_record_buffer *buffer, const void *word)
{
    if (buffer->used < (size_t)buffer->size)
        memcpy((uint32_t *)buffer->words + buffer->used, word, sizeof(uint32_t));
    buffer->used++;
}

static void put_floats(struct gl_feedback *feedback, const float *values, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        put_word(&feedback->tokens, &values[i]);
}

static void put_token(struct gl_feedback *feedback, float token)
{
    put_floats(feedback, &token, 1);
}

static void put_vertex(struct gl_feedback *feedback, const struct window_vertex *vertex)
{
    GLenum type = feedback->type;
    put_floats(feedback, vertex->position, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR)
        put_floats(feedback, vertex->color, 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        put_floats(feedback, vertex->texcoord[0], 4);
}

void gl_note_hit(struct gl_context *gl, float depth)
{
    struct gl_feedback *feedback = &gl->feedback;
    if (feedback->mode != GL_SELECT)
        return;
    if (!feedback->hit || depth < feedback->hit_depth[0])
        feedback->hit_depth[0] = depth;
    if (!feedback->hit || depth > feedback->hit_depth[1])
        feedback->hit_depth[1] = depth;
    feedback->hit = true;
}

static void feed_record(struct gl_context *gl, const struct card_feedback_record *record)
{
    static const float TOKENS[FEEDBACK_COUNT] = {GL_POINT_TOKEN, GL_LINE_TOKEN, GL_LINE_RESET_TOKEN,
                                                 GL_POLYGON_TOKEN};
    struct gl_feedback *feedback = &gl->feedback;
    if (feedback->mode == GL_SELECT) {
        for (uint32_t i = 0; i < record->count; i++)
            gl_note_hit(gl, record->vertex[i].position[2]);
        return;
    }
    put_token(feedback, TOKENS[record->kind]);
    if (record->kind == FEEDBACK_POLYGON)
        put_token(feedback, (float)record->count);
    for (uint32_t i = 0; i < record->count; i++)
        put_vertex(feedback, &record->vertex[i]);
}

void gl_feed_draw(struct gl_context *gl, const struct drv_draw *draw)
{
    const void *records = NULL;
    size_t bytes = gl_transform(gl, draw, &records);
    uint64_t float_mode = card_enter_float_mode();
    for (size_t at = 0; at < bytes;) {
        const struct card_feedback_record *record = (const void *)((const char *)records + at);
        feed_record(gl, record);
        at += sizeof *record + record->count * sizeof record->vertex[0];
    }
    card_leave_float_mode(float_mode);
}

bool gl_rasterizes(struct gl_context *gl, GLenum token)
{
    if (!gl->state.raster.valid)
        return false;
    if (gl->feedback.mode == GL_FEEDBACK) {
        put_token(&gl->feedback, (float)token);
        put_vertex(&gl->feedback, &gl->state.raster.vertex);
    }
    return gl->feedback.mode == GL_RENDER;
}

void gl_pass_through(struct gl_context *gl, GLfloat token)
{
    if (gl->feedback.mode == GL_FEEDBACK)
        put_floats(&gl->feedback, (float[]){GL_PASS_THROUGH_TOKEN, token}, 2);
}

static void write_hit(struct gl_feedback *feedback)
{
    if (!feedback->hit)
        return;
    GLuint head[] = {feedback->name_depth, gl_quantize(feedback->hit_depth[0], UINT32_MAX),
                     gl_quantize(feedback->hit_depth[1], UINT32_MAX)};
    for (unsigned i = 0; i < COUNT_OF(head); i++)
        put_word(&feedback->selection, &head[i]);
    for (unsigned i = 0; i < feedback->name_depth; i++)
        put_word(&feedback->selection, &feedback->names[i]);
    feedback->hits++;
    feedback->hit = false;
}

void gl_init_names(struct gl_context *gl)
{
    write_hit(&gl->feedback);
    gl->feedback.name_depth = 0;
}

void gl_load_name(struct gl_context *gl, GLuint name)
{
    struct gl_feedback *feedback = &gl->feedback;
    if (feedback->mode != GL_SELECT)
        return;
    REQUIRE(gl, feedback->name_depth > 0, GL_INVALID_OPERATION, "the name stack is empty");
    write_hit(feedback);
    feedback->names[feedback->name_depth - 1] = name;
}

void gl_push_name(struct gl_context *gl, GLuint name)
{
    struct gl_feedback *feedback = &gl->feedback;
    if (feedback->mode != GL_SELECT)
        return;
    REQUIRE(gl, feedback->name_depth < LIMIT_NAME_DEPTH, GL_STACK_OVERFLOW,
            "the name stack is full");
    write_hit(feedback);
    feedback->names[feedback->name_depth++] = name;
}

void gl_pop_name(struct gl_context *gl)
{
    struct gl_feedback *feedback = &gl->feedback;
    if (feedback->mode != GL_SELECT)
        return;
    REQUIRE(gl, feedback->name_depth > 0, GL_STACK_UNDERFLOW, "the name stack is empty");
    write_hit(feedback);
    feedback->name_depth--;
}

void gl_select_buffer(struct gl_context *gl, GLsizei size, GLuint *buffer)
{
    REQUIRE(gl, size >= 0 && (buffer || !size), GL_INVALID_VALUE,
            "the size or the buffer is wrong");
    REQUIRE(gl, gl->feedback.mode != GL_SELECT, GL_INVALID_OPERATION, "selection is under way");
    gl->feedback.selection = (struct gl_record_buffer){buffer, size, true, 0};
}

void gl_feedback_buffer(struct gl_context *gl, GLsizei size, GLenum type, GLfloat *buffer)
{
    REQUIRE(gl, size >= 0 && (buffer || !size), GL_INVALID_VALUE,
            "the size or the buffer is wrong");
    REQUIRE_ENUM(gl, type >= GL_2D && type <= GL_4D_COLOR_TEXTURE, type, "a feedback type");
    REQUIRE(gl, gl->feedback.mode != GL_FEEDBACK, GL_INVALID_OPERATION, "feedback is under way");
    gl->feedback.tokens = (struct gl_record_buffer){buffer, size, true, 0};
    gl->feedback.type = type;
}

static struct gl_record_buffer *buffer_of(struct gl_feedback *feedback, GLenum mode)
{
    return mode == GL_SELECT ? &feedback->selection : &feedback->tokens;
}

GLint gl_render_mode(struct gl_context *gl, GLenum mode)
{
    struct gl_feedback *feedback = &gl->feedback;
    REQUIRE_ENUM(gl, mode >= GL_RENDER && mode <= GL_SELECT, mode, "a render mode", 0);
    REQUIRE(gl, mode == GL_RENDER || buffer_of(feedback, mode)->given, GL_INVALID_OPERATION,
            "the mode has been given no buffer", 0);
    gl_init_names(gl);
    struct gl_record_buffer *buffer = buffer_of(feedback, feedback->mode);
    GLint count = feedback->mode == GL_SELECT ? feedback->hits : (GLint)buffer->used;
    if (buffer->used > (size_t)buffer->size)
        count = -1;
    buffer->used = 0;
    feedback->hits = 0;
    feedback->mode = mode;
    return count;
}
