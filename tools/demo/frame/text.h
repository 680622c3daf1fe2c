/* Text over a scene. SDL2_ttf sets it, and glDrawPixels draws it, so it reads no texels. */
#pragma once

#include "tools/demo/kit/stage.h"

enum { TEXT_BYTES = 256 };

enum text_style { TEXT_LABEL, TEXT_TITLE, TEXT_BODY, TEXT_KEYS, TEXT_HINT, TEXT_STYLES };

/* Opens the fonts, or resizes them: `scale` is 1 for a window of 960x540. False if there are none.
 */
bool text_open(float scale);
void text_close(void);

/* Queues a line, centred as nearly as it can be on a point given in fractions of `within`. */
void text_add(enum text_style style, const char *words, struct area within, float x, float y);

/* Draws the queue, in a context that has the default state and a viewport of the whole window. */
void text_draw(void);

void text_discard(void);
