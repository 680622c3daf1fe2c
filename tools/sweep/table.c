/* A sweep's rows, and its miss-ratio curves, as CSV. */
#include <inttypes.h>
#include <string.h>

#include "hw/board/board.h"
#include "tools/sweep/plan.h"
#include "tools/sweep/results.h"

/* A spreadsheet takes what follows an apostrophe as text, and not as a formula. */
static void write_text(const char *text, FILE *stream)
{
    fputs(*text && strchr("=+-@\t\r", *text) ? "\"'" : "\"", stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

/* The variations with a bit in `shown`: their values on a board, or with none, their names. */
static void write_keys(const struct sweep *sweep, unsigned shown, const struct card_rom *rom,
                       FILE *stream)
{
    char buffer[BOARD_VALUE_BYTES];
    for (size_t i = 0; i < sweep->variation_count; i++) {
        const enum board_key key = sweep->variations[i].key;
        if (!(shown >> i & 1))
            continue;
        if (!rom)
            fputs(board_key_info(key)->name, stream);
        else if (board_is_number(rom, key))
            fprintf(stream, "%" PRIu32, rom->value[key]);
        else if (board_key_info(key)->kind == BOARD_TEXT)
            write_text(board_value(rom, key, buffer), stream);
        else
            fputs(board_value(rom, key, buffer), stream);
        fputc(',', stream);
    }
}

static void write_row(const struct sweep *sweep, const struct row *row, bool names, FILE *stream)
{
    struct fields fields;
    results_fields(&fields, sweep, row);
    write_keys(sweep, ~0U, names ? NULL : &row->rom, stream);
    for (size_t i = 0; i < fields.count; i++)
        fprintf(stream, "%s%c", names ? fields.field[i].name : fields.field[i].value,
                i + 1 < fields.count ? ',' : '\n');
}

bool write_rows_csv(const struct sweep_file *file, const struct sweep *sweep, FILE *stream)
{
    (void)file;
    write_row(sweep, sweep->rows, true, stream);
    for (const struct row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++)
        if (row->state == ROW_DONE)
            write_row(sweep, row, false, stream);
    return true;
}

bool write_curves_csv(const struct sweep_file *file, const struct sweep *sweep, FILE *stream)
{
    (void)file;
    const unsigned shown = plan_curve_variations(sweep);
    write_keys(sweep, shown, NULL, stream);
    fputs("cache.size,cache_lookups,cache_misses,miss_rate\n", stream);
    for (const struct row *row = sweep->rows; row < sweep->rows + sweep->row_count; row++) {
        if (!row->curve)
            continue;
        const uint64_t lookups = row->curve->lookups;
        uint64_t misses = lookups;
        for (size_t point = 0, end = curve_length(row->curve); point < end; point++) {
            misses -= row->curve->first_hits[point];
            write_keys(sweep, shown, &row->rom, stream);
            fprintf(stream, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%.6g\n",
                    curve_size(&row->rom, point), lookups, misses,
                    lookups ? (double)misses / (double)lookups : 0);
        }
    }
    return true;
}
