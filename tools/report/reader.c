/* Reads a statistics file. Jansson parses one frame or texture at a time, since the tree of a long
 * run would take gigabytes; this file only steps over the punctuation between them. */
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "tools/report/report.h"
#include "tools/stats/fields.h"

/* No value but the two lists comes near this size. */
enum { FORMAT = 1, MOST_VALUE_BYTES = 1 << 20 };

struct reader {
    struct report *report;
    const char *start, *next, *end;
    char *error;
    unsigned seen; /* a bit for each row of MEMBERS */
};

enum { SEEN_FORMAT = 1 };

__attribute__((format(printf, 2, 3))) static bool refuse(struct reader *reader, const char *format,
                                                         ...)
{
    size_t line = 1;
    for (const char *at = reader->start; at != reader->next; at++)
        line += *at == '\n';
    const int used = snprintf(reader->error, CARD_ERROR_BYTES, "%s: line %zu: ",
                              reader->seen & SEEN_FORMAT ? "damaged statistics"
                                                         : "not a statistics file or a capture",
                              line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->error + used, CARD_ERROR_BYTES - used, format, arguments);
    va_end(arguments);
    return false;
}

static bool lack_memory(struct reader *reader)
{
    snprintf(reader->error, CARD_ERROR_BYTES, "out of memory");
    return false;
}

/* ---- Punctuation ---- */

static bool comes_next(struct reader *reader, char mark)
{
    while (reader->next < reader->end && *reader->next && strchr(" \t\r\n", *reader->next))
        reader->next++;
    return reader->next < reader->end && *reader->next == mark;
}

static bool take(struct reader *reader, char mark)
{
    const bool found = comes_next(reader, mark);
    reader->next += found;
    return found;
}

static bool expect(struct reader *reader, char mark)
{
    return take(reader, mark) ||
           (reader->next == reader->end ? refuse(reader, "the file ends too soon")
                                        : refuse(reader, "'%c' is missing", mark));
}

typedef bool value_reader(struct reader *reader, json_t *value);

/* Jansson's parser takes some failed allocations for bad syntax, and drops letters after others. */
static bool parser_lacked_memory;

static void *allocate_for_parser(size_t bytes)
{
    void *memory = malloc(bytes);
    parser_lacked_memory |= !memory;
    return memory;
}

static json_t *parse_value(struct reader *reader)
{
    const size_t left = (size_t)(reader->end - reader->next);
    const size_t offered = left < MOST_VALUE_BYTES ? left : MOST_VALUE_BYTES;
    json_error_t failure;
    parser_lacked_memory = false;
    json_set_alloc_funcs(allocate_for_parser, free);
    json_t *value =
        json_loadb(reader->next, offered, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &failure);
    const size_t used = failure.position > 0 ? (size_t)failure.position : 0;
    reader->next += used < offered ? used : offered;
    if (value && !parser_lacked_memory)
        return value;
    json_decref(value);
    if (parser_lacked_memory)
        lack_memory(reader);
    else if (reader->next == reader->end)
        refuse(reader, "the file ends too soon");
    else
        refuse(reader, used >= offered ? "a value is over 1 MB long" : "this is not valid JSON");
    return NULL;
}

/* With no `read`, it skips the value. */
static bool read_value(struct reader *reader, value_reader *read)
{
    json_t *value = parse_value(reader);
    const bool good = value && (!read || read(reader, value));
    json_decref(value);
    return good;
}

static bool read_list(struct reader *reader, value_reader *read)
{
    if (!expect(reader, '['))
        return false;
    if (take(reader, ']'))
        return true;
    do {
        if (!read_value(reader, read))
            return false;
    } while (take(reader, ','));
    return expect(reader, ']');
}

/* ---- Values ---- */

/* `value` is NULL if the file has no such field. */
static bool read_figure(struct reader *reader, const json_t *value, const char *name,
                        double *figure)
{
    *figure = json_is_number(value) ? json_number_value(value) : NAN;
    return !value || (*figure >= 0 && *figure <= (double)LLONG_MAX) ||
           refuse(reader, "\"%s\" is not a number from 0 to 2^63", name);
}

static const char *measure_name(unsigned measure)
{
    static const char *const NAMES[MEASURE_COUNT] = {
#define COUNTER(id, name, ...) name,
#include "hw/registers/counters.def"
        [MEASURE_SECONDS] = "seconds",
        [MEASURE_TEXTURE_BYTES_USED] = "texture_bytes_used",
        [MEASURE_RESIDENT_BYTES] = "resident_bytes",
    };
    return NAMES[measure];
}

static bool read_measures(struct reader *reader, const json_t *object, double *measures)
{
    static const unsigned PROMISED[] = {
        COUNTER_TRIANGLES,  COUNTER_FRAGMENTS,    COUNTER_TEXEL_READS, COUNTER_CACHE_LOOKUPS,
        COUNTER_CACHE_HITS, COUNTER_CACHE_MISSES, COUNTER_MISS_BYTES,  COUNTER_UPLOAD_BYTES,
        COUNTER_EVICTIONS,  COUNTER_CYCLES,       MEASURE_SECONDS};
    for (unsigned i = 0; i < MEASURE_COUNT; i++)
        if (!read_figure(reader, json_object_get(object, measure_name(i)), measure_name(i),
                         &measures[i]))
            return false;
    for (size_t i = 0; i < sizeof PROMISED / sizeof *PROMISED; i++)
        if (isnan(measures[PROMISED[i]]))
            return refuse(reader, "\"%s\" is missing", measure_name(PROMISED[i]));
    return true;
}

static bool read_format(struct reader *reader, json_t *value)
{
    const json_int_t format = json_integer_value(value);
    if (format <= FORMAT)
        return format == FORMAT || refuse(reader, "\"format\" is not a format's number");
    snprintf(reader->error, CARD_ERROR_BYTES,
             "statistics of format %lld need a newer Multum; this one reads format %d",
             (long long)format, FORMAT);
    return false;
}

static bool read_board(struct reader *reader, json_t *value)
{
    reader->report->board = json_incref(value);
    return json_is_object(value) || refuse(reader, "\"board\" is not an object");
}

static bool read_totals(struct reader *reader, json_t *value)
{
    const bool good = read_measures(reader, value, reader->report->totals);
    reader->report->model |= reader->report->totals[COUNTER_CYCLES] > 0;
    return good;
}

static bool read_model(struct reader *reader, json_t *value)
{
    reader->report->model |= json_is_true(value);
    return json_is_boolean(value) || refuse(reader, "\"model\" is neither true nor false");
}

static bool read_thrashing(struct reader *reader, json_t *value)
{
    return read_figure(reader, value, "thrashing_frames", &reader->report->thrashing_frames);
}

static bool read_frame(struct reader *reader, json_t *value)
{
    double frame[MEASURE_COUNT];
    if (!read_measures(reader, value, frame))
        return false;
    const char *name = json_string_value(json_object_get(value, "bottleneck"));
    uint32_t unit = 0;
    while (unit < UNIT_COUNT && !(name && strcmp(name, unit_name(unit)) == 0))
        unit++;
    report_add_frame(reader->report, frame, unit);
    return true;
}

static void copy_word(const json_t *object, const char *name, char word[REPORT_WORD_BYTES])
{
    const char *text = json_string_value(json_object_get(object, name));
    snprintf(word, REPORT_WORD_BYTES, "%s", text ? text : "");
}

static bool read_level_reads(struct reader *reader, const json_t *list, double *reads)
{
    if (list && !json_is_array(list))
        return refuse(reader, "\"level_reads\" is not a list");
    for (size_t level = 0; level < CARD_TEXTURE_LEVELS; level++)
        if (!read_figure(reader, json_array_get(list, level), "level_reads", &reads[level]))
            return false;
    return true;
}

static bool read_texture(struct reader *reader, json_t *value)
{
    struct report_texture t = {.never_used = json_is_true(json_object_get(value, "never_used"))};
    const struct {
        const char *name;
        double *figure;
    } fields[] = {
        {"name", &t.name},
        {"process", &t.process},
        {"width", &t.width},
        {"height", &t.height},
        {"depth", &t.depth},
        {"levels", &t.levels},
        {"bytes", &t.bytes},
        {"priority", &t.priority},
        {"draws", &t.draws},
        {"upload_bytes", &t.upload_bytes},
        {"evictions", &t.evictions},
        {"reloads", &t.reloads},
        {"texel_reads", &t.texel_reads},
        {"minified_reads", &t.minified_reads},
        {"cache_lookups", &t.cache_lookups},
        {"cache_misses", &t.cache_misses},
    };
    if (!json_is_object(value))
        return refuse(reader, "a texture is not an object");
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        if (!read_figure(reader, json_object_get(value, fields[i].name), fields[i].name,
                         fields[i].figure))
            return false;
    copy_word(value, "shape", t.shape);
    copy_word(value, "format", t.format);
    return read_level_reads(reader, json_object_get(value, "level_reads"), t.level_reads) &&
           (report_add_texture(reader->report, &t) || lack_memory(reader));
}

bool report_read_texture(struct report *report, json_t *fields)
{
    char error[CARD_ERROR_BYTES];
    return read_texture(&(struct reader){report, .error = error}, fields);
}

/* ---- The file ---- */

static const struct member {
    const char *name;
    value_reader *read;
    bool is_list, required;
} MEMBERS[] = {
    {"format", read_format, .required = true},
    {"board", read_board, .required = true},
    {"totals", read_totals, .required = true},
    {"frames", read_frame, .is_list = true, .required = true},
    {"textures", read_texture, .is_list = true, .required = true},
    {"model", read_model, .required = false},
    {"thrashing_frames", read_thrashing, .required = false},
};

enum { MEMBER_COUNT = sizeof MEMBERS / sizeof *MEMBERS };

static bool read_member(struct reader *reader, json_t *name)
{
    if (!json_is_string(name))
        return refuse(reader, "a member has no name");
    if (!expect(reader, ':'))
        return false;
    for (unsigned i = 0; i < MEMBER_COUNT; i++) {
        if (strcmp(json_string_value(name), MEMBERS[i].name) != 0)
            continue;
        if (reader->seen >> i & 1)
            return refuse(reader, "\"%s\" comes twice", MEMBERS[i].name);
        if (!(MEMBERS[i].is_list ? read_list : read_value)(reader, MEMBERS[i].read))
            return false;
        reader->seen |= 1U << i;
        return true;
    }
    /* A later version may have added it. */
    return (comes_next(reader, '[') ? read_list : read_value)(reader, NULL);
}

static bool read_file(struct reader *reader)
{
    if (!take(reader, '{'))
        return refuse(reader,
                      reader->next == reader->end ? "it is empty" : "no JSON object begins");
    if (!comes_next(reader, '}')) {
        do {
            if (!read_value(reader, read_member))
                return false;
        } while (take(reader, ','));
    }
    if (!expect(reader, '}'))
        return false;
    for (unsigned i = 0; i < MEMBER_COUNT; i++)
        if (MEMBERS[i].required && !(reader->seen >> i & 1))
            return refuse(reader, "\"%s\" is missing", MEMBERS[i].name);
    return (!comes_next(reader, '\0') && reader->next == reader->end) ||
           refuse(reader, "more follows the end");
}

struct report *report_read(const char *name, const void *json, size_t bytes,
                           char error[CARD_ERROR_BYTES])
{
    const char *start = bytes ? json : "";
    struct reader reader = {report_create(name), start, start, start + bytes, error, 0};
    if (!(reader.report ? read_file(&reader) : lack_memory(&reader))) {
        report_free(reader.report);
        return NULL;
    }
    report_rank(reader.report);
    return reader.report;
}
