/* The inspector's window, drawn in software and afresh after each event. A widget is a function
 * that draws itself and says whether it was clicked. Text can also be written down as it is drawn,
 * which is how a view is saved or copied. */
#pragma once

#include <SDL2/SDL.h>
#include <SDL2/SDL_ttf.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#define PRINTF(first) __attribute__((format(printf, first, (first) + 1)))

/* In such a function: fills an array of characters from its arguments. */
#define FORMAT_INTO(text, format)                         \
    do {                                                  \
        va_list arguments;                                \
        va_start(arguments, format);                      \
        vsnprintf(text, sizeof(text), format, arguments); \
        va_end(arguments);                                \
    } while (0)

enum color {
    COLOR_WINDOW = 0x0f1216,
    COLOR_PANEL = 0x181c23,
    COLOR_RAISED = 0x262c37,
    COLOR_HOVER = 0x323a48,
    COLOR_CHOSEN = 0x24466b,
    COLOR_TEXT = 0xe3e7ee,
    COLOR_DIM = 0x98a2b3,
    COLOR_ACCENT = 0x62b0f5,
    COLOR_NOTE = 0xffc05c,
    COLOR_GOOD = 0x6fd08c,
    COLOR_BAD = 0xff7b72,
};

enum face { FACE_PLAIN, FACE_BOLD, FACE_MONO, FACE_COUNT };
enum align { ALIGN_LEFT, ALIGN_RIGHT, ALIGN_CENTER };

struct style {
    uint32_t color;
    enum face face;
    enum align align;
};

static const struct style PLAIN = {.color = COLOR_TEXT}, DIM = {.color = COLOR_DIM},
                          BOLD = {.color = COLOR_TEXT, .face = FACE_BOLD};

enum { TEXT_BYTES = 1024 };

/* What the mouse did since the last drawing. */
struct mouse {
    SDL_Point at, pressed_at, dragged;
    bool clicked, dragging;
    int wheel;
};

struct ui {
    SDL_Window *window;
    SDL_Surface *canvas; /* 0xRRGGBB words, of the window's size */
    TTF_Font *font[FACE_COUNT];
    int text_size;
    int line, digit, gap; /* a row's height, a digit's width, and the room between things */
    struct mouse mouse;
    bool stale; /* something changed while it was being drawn */
    char tip[TEXT_BYTES];

    FILE *transcript; /* if not NULL, gets the text that is drawn */
    int transcript_y;
};

/* ---- window.c ---- */

/* False after one line on standard error. ui_close is due either way. */
bool ui_open(struct ui *ui);
void ui_close(struct ui *ui);
void ui_set_text_size(struct ui *ui, int pixels);
void ui_track_mouse(struct ui *ui, const SDL_Event *event);

/* Around each drawing of the window. ui_begin gives its area, which is empty for lack of memory. */
SDL_Rect ui_begin(struct ui *ui);
void ui_end(struct ui *ui);

/* ---- paint.c ---- */

/* Each takes a strip off one side of an area, and returns it. */
SDL_Rect cut_top(SDL_Rect *area, int height);
SDL_Rect cut_bottom(SDL_Rect *area, int height);
SDL_Rect cut_left(SDL_Rect *area, int width);
SDL_Rect cut_right(SDL_Rect *area, int width);
SDL_Rect inset(SDL_Rect area, int across, int down);

/* The largest box of these proportions, in the middle of an area. */
SDL_Rect fit_in(SDL_Rect area, uint32_t width, uint32_t height);

/* Narrows the part of the window that is drawn to. Returns what ui_unclip restores. */
SDL_Rect ui_clip(struct ui *ui, SDL_Rect area);
void ui_unclip(struct ui *ui, SDL_Rect saved);
bool ui_shows(const struct ui *ui, SDL_Rect area);

void ui_fill(struct ui *ui, SDL_Rect area, uint32_t color);
void ui_outline(struct ui *ui, SDL_Rect area, uint32_t color);

/* Fills `share` of an area, from its left. */
void ui_bar(struct ui *ui, SDL_Rect area, double share, uint32_t color);

/* Stretches opaque pixels, top row first, over an area. */
void ui_image(struct ui *ui, SDL_Rect area, const uint32_t *pixels, uint32_t width,
              uint32_t height);

int ui_width(const struct ui *ui, enum face face, const char *text);

/* One line, midway up an area and cut short if it is too wide. Returns the width that it took. */
int ui_text(struct ui *ui, SDL_Rect area, struct style style, const char *format, ...) PRINTF(4);

/* Leaves an empty line in the transcript, if there is one. */
void ui_paragraph(struct ui *ui);

/* As ui_text, taking its room off the left of the area. */
void ui_label(struct ui *ui, SDL_Rect *area, struct style style, const char *format, ...) PRINTF(4);

/* ---- widgets.c ---- */

bool ui_hovers(const struct ui *ui, SDL_Rect area);
bool ui_clicked(struct ui *ui, SDL_Rect area);

/* Sets the note, of one or more lines, that is shown beside the mouse. */
void ui_tip(struct ui *ui, const char *format, ...) PRINTF(2);
void ui_draw_tip(struct ui *ui);

/* These take their room off the left of `row`. */
bool ui_button(struct ui *ui, SDL_Rect *row, const char *label, bool chosen);
void ui_swatch(struct ui *ui, SDL_Rect *row, uint32_t color);
void ui_key(struct ui *ui, SDL_Rect *row, const char *key, const char *meaning);

/* The background of a row in a list. True if it was clicked. */
bool ui_row(struct ui *ui, SDL_Rect area, bool chosen);

/* A picture that the wheel magnifies and a drag moves. */
struct lens {
    double scale;  /* 0 fits the picture to its area */
    double x, y;   /* the point of the picture that is in the middle, as shares of its sides */
    SDL_Rect area; /* where the whole picture last lay in the window */
    uint32_t width, height;
};

/* Draws it. If the mouse is on a pixel, says which, with rows counted from the bottom. */
bool ui_lens(struct ui *ui, SDL_Rect area, struct lens *lens, const uint32_t *pixels,
             uint32_t width, uint32_t height, SDL_Point *under_mouse);

/* Rings a pixel of the picture that ui_lens drew in `area`. */
void ui_mark_pixel(struct ui *ui, SDL_Rect area, const struct lens *lens, SDL_Point pixel);
