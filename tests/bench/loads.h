/* The benchmark's loads: ordinary OpenGL, each leaning on one part of a renderer. */
#pragma once

enum { WINDOW_WIDTH = 1024, WINDOW_HEIGHT = 768 };

/* `scale` multiplies the work in a frame; for `binds`, the number of textures. */
struct load {
    const char *name;
    void (*prepare)(int scale);
    void (*draw)(int scale, int frame);
};

/* Ends with an entry that has no name. */
extern const struct load LOADS[];
