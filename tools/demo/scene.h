/* The scenes of `multum demo`. Each is an ordinary OpenGL program, less its window and loop.
 * To add one, write a file in scenes/ that ends with a `struct scene` and REGISTER_SCENE. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

enum { MOST_CHOICES = 6, MOST_VALUES = 10 };

/* A key steps through the values, and NAME=VALUE on the command line picks one.
 * The keys a, h, m and q are the frame's. */
struct choice {
    char key;
    const char *name;
    int *value; /* a place in `values`; what it holds at first is the default */
    const char *values[MOST_VALUES];
};

enum scene_group {
    GROUP_OPENING,
    GROUP_FILTERING,
    GROUP_BASICS,
    GROUP_COORDINATES,
    GROUP_LIGHTING,
    GROUP_REFLECTIONS,
    GROUP_BUMPS,
    GROUP_VOLUMES,
    GROUP_MEMORY,
};

struct scene {
    const char *name;
    const char *title;
    const char *caption[2]; /* two lines of up to 110 characters, for the screen and the manual */
    enum scene_group group;
    int order; /* within the group */

    const char *extensions[6]; /* what it needs beyond OpenGL 1.1 */
    const char *settings[3];   /* changes to the default board, such as "texture.ram=16M" */
    struct choice choices[MOST_CHOICES];
    bool tints_mips; /* at first */
    bool clears;     /* the buffers, so that the frame need not */

    void (*start)(void);  /* makes its textures and display lists */
    void (*change)(void); /* if there is one, it follows `start` and every change of a choice */
    /* The buffers have been cleared. `seconds` comes from the frame's number, not from a clock, so
     * pictures are repeatable. `aspect` is the viewport's width over its height. */
    void (*draw)(float seconds, float aspect);
};

void scene_register(const struct scene *scene);

#define REGISTER_SCENE(scene)                                     \
    __attribute__((constructor)) static void register_scene(void) \
    {                                                             \
        scene_register(&(scene));                                 \
    }

bool has_extension(const char *name);

/* A function that libGL need not export, as in EXTENSION(glColorTableEXT)(GL_TEXTURE_2D, ...). */
#define EXTENSION(function) ((__typeof__(&(function)))find_function(#function))
void (*find_function(const char *name))(void);

/* Zeroed memory, for the caller to free. The demo ends if there is none. */
void *allocate(size_t bytes);
