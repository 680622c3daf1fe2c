/* Statistics as JSON, format 1. The lists are streamed, an item to a line, since they can be long.
 */
#include <errno.h>
#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/output/writers.h"
#include "tools/stats/fields.h"

enum { FORMAT = 1, PRIORITY_DIGITS = 7 };

static const char *const SHAPES[] = {
    [SHAPE_1D] = "1d",
    [SHAPE_2D] = "2d",
    [SHAPE_3D] = "3d",
    [SHAPE_CUBE] = "cube",
    [SHAPE_RECTANGLE] = "rectangle",
    [SHAPE_CLIPMAP] = "clipmap",
};

/* Takes over `value`, which is NULL if there was no memory for it. */
static bool write_value(json_t *value, FILE *stream)
{
    bool written = value && json_dumpf(value, stream, JSON_REAL_PRECISION(PRIORITY_DIGITS)) == 0;
    json_decref(value);
    return written;
}

json_t *describe_board(const struct card_rom *rom)
{
    json_t *board = json_object();
    for (enum board_key key = 0; key < KEY_COUNT; key++) {
        if (board_withholds_key(rom, key))
            continue;
        char buffer[BOARD_VALUE_BYTES];
        json_t *value = board_is_number(rom, key) ? json_integer(rom->value[key])
                                                  : json_string(board_value(rom, key, buffer));
        if (json_object_set_new(board, board_key_info(key)->name, value) != 0) {
            json_decref(board);
            return NULL;
        }
    }
    return board;
}

/* Longer than the texture's chain, if it once had more levels. */
static json_t *list_reads(const struct link_texture *texture, uint64_t *total)
{
    unsigned levels = CARD_TEXTURE_LEVELS;
    while (levels > texture->storage.format.levels && !texture->counters.reads[levels - 1])
        levels--;
    json_t *reads = json_array();
    *total = 0;
    for (unsigned level = 0; level < levels; level++) {
        *total += texture->counters.reads[level];
        if (json_array_append_new(reads,
                                  json_integer((json_int_t)texture->counters.reads[level]))) {
            json_decref(reads);
            return NULL;
        }
    }
    return reads;
}

static bool put(json_t *object, const char *name, json_t *value)
{
    return json_object_set_new(object, name, value) == 0;
}

static bool put_count(json_t *object, const char *name, uint64_t count)
{
    return put(object, name, json_integer((json_int_t)count));
}

static bool put_description(json_t *object, const struct link_texture *texture)
{
    struct texture_format format = texture->storage.format;
    bool known = format.levels && format.texel < TEXEL_COUNT && format.shape < SHAPE_COUNT;
    return put(object, "shape", json_string(known ? SHAPES[format.shape] : "none")) &&
           put_count(object, "width", texture->storage.size[0]) &&
           put_count(object, "height", texture->storage.size[1]) &&
           put_count(object, "depth", texture->storage.size[2]) &&
           put_count(object, "levels", format.levels) &&
           put(object, "format",
               json_string(known ? card_texel_info(format.texel)->name : "none")) &&
           put_count(object, "bytes", texture->bytes) &&
           put(object, "priority", json_real(isfinite(texture->priority) ? texture->priority : 0));
}

static bool put_counts(json_t *object, const struct link_texture *texture)
{
    uint64_t reads;
    return put_count(object, "draws", texture->draws) &&
           put_count(object, "uploads", texture->uploads) &&
           put_count(object, "upload_bytes", texture->upload_bytes) &&
           put_count(object, "evictions", texture->evictions) &&
           put_count(object, "reloads", texture->reloads) &&
           put(object, "level_reads", list_reads(texture, &reads)) &&
           put_count(object, "texel_reads", reads) &&
           put_count(object, "cache_lookups", texture->counters.lookups) &&
           put_count(object, "cache_misses", texture->counters.misses) &&
           put_count(object, "minified_reads", texture->counters.minified_reads) &&
           put(object, "never_used", json_boolean(!texture->draws && !reads));
}

json_t *describe_texture(const struct texture_record *record)
{
    json_t *object = json_object();
    if (put_count(object, "name", record->sum.name) &&
        put_count(object, "process", record->process) && put_description(object, &record->sum) &&
        put_counts(object, &record->sum))
        return object;
    json_decref(object);
    return NULL;
}

/* Names and words here are the project's own, and need no escapes. */
static void write_fields(const struct fields *fields, FILE *stream)
{
    for (size_t i = 0; i < fields->count; i++) {
        const struct field *field = &fields->field[i];
        fputs_unlocked(i ? ", \"" : "{\"", stream);
        fputs_unlocked(field->name, stream);
        fputs_unlocked(field->is_word ? "\": \"" : "\": ", stream);
        fputs_unlocked(field->value, stream);
        if (field->is_word)
            fputc_unlocked('"', stream);
    }
    fputc_unlocked('}', stream);
}

static void write_findings(const struct recording *recording, FILE *stream)
{
    fprintf(stream, ",\n \"model\": %s", recording->model ? "true" : "false");
    if (recording->totals[COUNTER_CYCLES])
        fprintf(stream, ",\n \"bottleneck\": \"%s\"", unit_name(recording_bottleneck(recording)));
    fprintf(stream, ",\n \"thrashing_frames\": %" PRIu64, recording->thrashing_frames);
}

static void write_totals_and_frames(struct recording *recording, FILE *stream)
{
    struct fields fields;
    fields_of_totals(&fields, recording);
    fputs(",\n \"totals\": ", stream);
    write_fields(&fields, stream);

    fputs(",\n \"frames\": [", stream);
    struct link_frame frame;
    for (uint64_t index = 0; recording_read_frame(recording, index, &frame); index++) {
        fields_of_frame(&fields, recording, &frame);
        fputs(index ? ",\n  " : "\n  ", stream);
        write_fields(&fields, stream);
    }
    fputs("\n ]", stream);
}

static bool write_textures(struct texture_table *textures, FILE *stream)
{
    fputs(",\n \"textures\": [", stream);
    struct texture_record record;
    for (uint64_t index = 0; texture_table_read(textures, index, &record); index++) {
        fputs(index ? ",\n  " : "\n  ", stream);
        if (!write_value(describe_texture(&record), stream))
            return false;
    }
    fputs("\n ]", stream);
    return true;
}

int write_json(struct recording *recording, FILE *stream)
{
    fprintf(stream, "{\n \"format\": %d,\n \"board\": ", FORMAT);
    bool whole = write_value(describe_board(&recording->rom), stream);
    write_findings(recording, stream);
    write_totals_and_frames(recording, stream);
    whole &= write_textures(&recording->textures, stream);
    fputs("\n}\n", stream);

    if (recording->frames.error)
        return recording->frames.error;
    if (recording->textures.records.error)
        return recording->textures.records.error;
    return whole || ferror(stream) ? 0 : ENOMEM;
}
