/* The scenes that have registered themselves, in the gallery's order. */
#pragma once

#include "tools/demo/scene.h"

/* NULL past the last. The first is the default. */
const struct scene *catalogue_scene(size_t index);

/* NULL if there is none. */
const struct scene *catalogue_find(const char *name);

/* Says that no scene has this name, and which there are. Returns false. */
bool catalogue_refuse(const char *name);

/* Prints every scene's text, a field to a line, for the script that writes the manual. */
void catalogue_describe(void);
