/* Occlusion queries, timer queries and GL_MULTUM_counters: all read the card's counters. */
#include <stdlib.h>

#include "gl/context/context.h"

struct gl_query {
    GLuint name;
    enum gl_query_kind kind;
    uint64_t total; /* less the counter's reading, while it is counting */
};

static const struct {
    GLenum target;
    enum gl_need need;
    enum card_counter counter;
} KINDS[QUERY_KINDS] = {
    [QUERY_SAMPLES] = {GL_SAMPLES_PASSED, NEED_OCCLUSION_QUERY, COUNTER_FRAGMENTS_PASSED},
    [QUERY_TIME] = {GL_TIME_ELAPSED, NEED_TIMER_QUERY, COUNTER_CYCLES},
};

/* The counters are the whole card's, so a query counts only while the card works for its context.
 */
static struct gl_context *counted_context;

static void read_counter(struct gl_context *gl, struct gl_query *query, bool starting)
{
    uint64_t counters[COUNTER_COUNT];
    if (!query)
        return;
    drv_read_counters(gl->drv, counters);
    uint64_t reading = counters[KINDS[query->kind].counter];
    query->total = starting ? query->total - reading : query->total + reading;
}

void gl_count_for(struct gl_context *gl)
{
    for (unsigned kind = 0; kind < QUERY_KINDS; kind++) {
        if (counted_context)
            read_counter(counted_context, counted_context->queries.active[kind], false);
        if (gl)
            read_counter(gl, gl->queries.active[kind], true);
    }
    counted_context = gl;
}

void gl_queries_free(struct gl_context *gl)
{
    if (counted_context == gl)
        gl_count_for(NULL);
    gl_names_free(&gl->queries.names, free);
}

void gl_gen_queries(struct gl_context *gl, GLsizei n, GLuint *ids)
{
    gl_names_generate(gl, &gl->queries.names, n, ids);
}

void gl_delete_queries(struct gl_context *gl, GLsizei n, const GLuint *ids)
{
    REQUIRE(gl, n >= 0, GL_INVALID_VALUE, "the count is negative");
    for (GLsizei i = 0; i < n; i++) {
        struct gl_query *query = gl_names_remove(&gl->queries.names, ids[i]);
        if (query && gl->queries.active[query->kind] == query)
            gl->queries.active[query->kind] = NULL;
        free(query);
    }
}

GLboolean gl_is_query(struct gl_context *gl, GLuint id)
{
    return gl_names_object(&gl->queries.names, id) != NULL;
}

/* Where the target's active query is kept. */
static struct gl_query **active_query(struct gl_context *gl, GLenum target)
{
    for (unsigned kind = 0; kind < QUERY_KINDS; kind++) {
        if (KINDS[kind].target == target && gl_offers(gl, KINDS[kind].need))
            return &gl->queries.active[kind];
    }
    gl_enum_error(gl, target, "a query target");
    return NULL;
}

void gl_begin_query(struct gl_context *gl, GLenum target, GLuint id)
{
    struct gl_query **active = active_query(gl, target);
    if (!active)
        return;
    enum gl_query_kind kind = active - gl->queries.active;
    struct gl_query *query = gl_names_object(&gl->queries.names, id);
    REQUIRE(gl, id != 0, GL_INVALID_OPERATION, "a query cannot be named 0");
    REQUIRE(gl, !*active, GL_INVALID_OPERATION, "the target has an active query");
    REQUIRE(gl, !query || query->kind == kind, GL_INVALID_OPERATION,
            "the query has another target");
    if (!query) {
        struct gl_name *slot = gl_names_add(&gl->queries.names, id);
        REQUIRE(gl, slot && (slot->object = malloc(sizeof *query)), GL_OUT_OF_MEMORY,
                "no memory for a query");
        query = slot->object;
    }
    *query = (struct gl_query){id, kind, 0};
    gl_claim_card(gl);
    read_counter(gl, query, true);
    *active = query;
}

void gl_end_query(struct gl_context *gl, GLenum target)
{
    struct gl_query **active = active_query(gl, target);
    if (!active)
        return;
    REQUIRE(gl, *active, GL_INVALID_OPERATION, "the target has no active query");
    if (counted_context == gl)
        read_counter(gl, *active, false);
    *active = NULL;
}

void gl_get_query(struct gl_context *gl, GLenum target, GLenum pname, struct gl_result result)
{
    struct gl_query **active = active_query(gl, target);
    if (!active)
        return;
    REQUIRE_ENUM(gl, pname == GL_QUERY_COUNTER_BITS || pname == GL_CURRENT_QUERY, pname,
                 "a query target's parameter");
    gl_put(result, 0, pname == GL_QUERY_COUNTER_BITS ? 64 : *active ? (*active)->name : 0);
}

void gl_get_query_object(struct gl_context *gl, GLuint id, GLenum pname, struct gl_result result)
{
    const struct gl_query *query = gl_names_object(&gl->queries.names, id);
    REQUIRE(gl, query && gl->queries.active[query->kind] != query, GL_INVALID_OPERATION,
            "there is no such query, or it is active");
    REQUIRE_ENUM(gl, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE, pname,
                 "a query's parameter");
    double scale = query->kind == QUERY_TIME ? 1e9 / (double)gl->board->info.clock_hz : 1;
    gl_put(result, 0, pname == GL_QUERY_RESULT ? (double)query->total * scale : GL_TRUE);
}

GLuint gl_get_counter_count(struct gl_context *gl)
{
    (void)gl;
    return COUNTER_COUNT;
}

const GLchar *gl_get_counter_name(struct gl_context *gl, GLuint index)
{
    REQUIRE(gl, index < COUNTER_COUNT, GL_INVALID_VALUE, "there is no such counter", NULL);
    return drv_counter_name(index);
}

void gl_get_counters(struct gl_context *gl, GLuint first, GLsizei count, GLuint64 *values)
{
    REQUIRE(gl, count >= 0 && (uint64_t)first + count <= COUNTER_COUNT, GL_INVALID_VALUE,
            "there are no such counters");
    uint64_t counters[COUNTER_COUNT];
    drv_read_counters(gl->drv, counters);
    for (GLsizei i = 0; i < count; i++)
        values[i] = counters[first + i];
}
