/* Figures and things, as the inspector writes them. A result lasts until the end of its statement:
 *
 *     ui_text(ui, row, PLAIN, "%s misses", count_text(misses).text);
 */
#pragma once

#include "tools/inspector/session.h"

struct word {
    char text[256];
};

struct word word_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

struct word count_text(uint64_t count);                     /* 1,234,567 */
struct word short_count_text(uint64_t count);               /* 1.23M */
struct word counted_text(uint64_t count, const char *noun); /* 1 draw; 2 draws */
struct word bytes_text(uint64_t bytes);                     /* 1.5 MB */
struct word share_text(uint64_t part, uint64_t whole);      /* 12.5% */
struct word change_text(uint64_t before, uint64_t after);   /* −12.5% */
struct word time_text(const struct session *session, uint64_t cycles);
struct word rate_text(const struct session *session, uint64_t cycles);

/* For a figure of which less is better. */
uint32_t change_color(uint64_t before, uint64_t after);

/* Red, green, blue and alpha, from 0 to 255. */
struct word pixel_text(uint32_t color);

struct word texture_title(const struct player_texture *texture);
struct word storage_text(const struct texture_storage *storage);
struct word filter_text(struct texture_filter filter);
struct word sampler_title(unsigned sampler);

/* A draw's kind and size, such as "12 triangles". */
struct word draw_size_text(const struct studied_draw *draw);

const char *unit_title(enum card_unit unit);
const char *outcome_name(enum card_outcome outcome);

/* By the register table: a register's value; one field of it; a combiner register's name. */
struct word register_text(uint32_t address, uint32_t value);
struct word field_text(uint32_t address, uint32_t value, const char *field);
struct word source_text(enum card_source source);
