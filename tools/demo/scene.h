/* The scenes of `multum demo`. Each is an ordinary OpenGL program, less its window and loop.
 * To add one, write a file in scenes/ and name it in the table in main.c. */
#pragma once

#include <GL/gl.h>
#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

struct scene {
    const char *name;
    const char *title;
    void (*start)(void); /* makes its textures and display lists */
    /* `seconds` comes from the frame's number, not from a clock, so pictures are repeatable.
     * `aspect` is the viewport's width over its height. */
    void (*draw)(float seconds, float aspect);
};

extern const struct scene court_scene;
