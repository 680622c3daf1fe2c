/* Saves a frame on any driver, so that the card's picture can be compared with another's. */
#pragma once

#include "tools/demo/frame/window.h"

/* Writes what has been drawn as a PNG file. False, after one line, on failure. */
bool snapshot_save(const struct window *window, const char *path);
