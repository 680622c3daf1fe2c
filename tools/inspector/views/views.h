/* The views, one a file, and what they share. Each draws itself in an area, and acts on clicks. */
#pragma once

#include "tools/analysis/colors.h"
#include "tools/inspector/app.h"
#include "tools/inspector/words.h"

enum { TEXTURE_MODES = 3, RAM_MODES = 3, WHAT_IF_MODES = 3 };

void frame_view(struct app *app, SDL_Rect area);
void texture_view(struct app *app, SDL_Rect area);
void ram_view(struct app *app, SDL_Rect area);
void cache_view(struct app *app, SDL_Rect area);
void what_if_view(struct app *app, SDL_Rect area);
void units_view(struct app *app, SDL_Rect area);
void state_view(struct app *app, SDL_Rect area);

/* lists.c */
void draw_list(struct app *app, SDL_Rect area);
void texture_list(struct app *app, SDL_Rect area);

/* The panels beside the frame: summary.c, and story.c for the last. */
void frame_summary(struct app *app, struct page *page);
void draw_summary(struct app *app, struct page *page);
void pixel_story(struct app *app, struct page *page);

/* combiners.c: a general combiner's portion, or the final combiner, as equations. */
void page_combiner_portion(struct page *page, const struct combiner_portion *portion, bool alpha);
void page_final_combiner(struct page *page, const struct final_combiner_registers *final);

/* ---- choices.c. Draws and textures go by their indices in the whole frame's study. ---- */

/* NULL if the whole frame is shown. */
const struct studied_draw *chosen_draw(const struct app *app);
void choose_draw(struct app *app, uint32_t draw);

/* The costliest until the user chooses; NO_TEXTURE if the frame has none. */
uint32_t chosen_texture(const struct app *app);
void choose_texture(struct app *app, uint32_t texture);

/* Goes to the texture view, at the level that matters most to a use, or else to the frame. */
void browse_texture(struct app *app, uint32_t texture, const struct texture_use *use);

void pick_pixel(struct app *app, uint32_t x, uint32_t y);

/* A texture's use with the most misses; a draw's use of its main texture. Either may be NULL. */
const struct texture_use *costliest_use(const struct study *study, uint32_t texture);
const struct texture_use *main_use(const struct study *study, const struct studied_draw *draw);

/* ---- parts.c ---- */

uint32_t unit_color(enum card_unit unit);
uint32_t owner_color(const struct player_texture *texture);

/* Takes the view's panel off the right of its area. */
struct page begin_side_panel(struct app *app, SDL_Rect *area);

/* Takes a row of buttons, for the view's modes, off the top of an area. */
void mode_buttons(struct app *app, SDL_Rect *area, const char *const *names);

/* Takes a caption and a legend off the bottom. Entries show their share of `pixels`, if not 0. */
void draw_legend(struct ui *ui, SDL_Rect *area, const char *caption, const struct legend *legend,
                 uint64_t pixels);

/* True if the painting must be painted, in which case it now has this key and size. */
bool painting_is_due(struct app *app, struct painting *painting, const uint64_t key[5],
                     uint32_t width, uint32_t height);

/* Takes a square off the left of a row, for a texture's thumbnail or for nothing. */
void draw_thumbnail(struct app *app, SDL_Rect *row, uint32_t texture);

/* A row of two lines with a thumbnail. True if it was clicked. */
bool page_texture_link(struct app *app, struct page *page, uint32_t texture, const char *first,
                       const char *second);

/* Hits and the classes of miss, as a bar and in figures. */
void page_outcomes(struct page *page, const uint64_t outcomes[OUTCOME_COUNT]);
void page_counted_outcomes(struct page *page, const uint64_t counters[COUNTER_COUNT]);

/* A table of a texture's levels, all or only those read. Returns the one clicked, or -1. */
int page_levels(struct page *page, const struct texture_storage *storage,
                const struct traffic *traffic, int chosen);
