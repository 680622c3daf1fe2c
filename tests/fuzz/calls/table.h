/* Every OpenGL command that the card offers, as generate.py describes it. */
#pragma once

#include <GL/gl.h>
#include <stdint.h>

enum { MOST_PARAMETERS = 11 };

enum kind {
    KIND_ENUM,
    KIND_BITS,
    KIND_BOOLEAN,
    KIND_NAME,
    KIND_SIZE,
    KIND_INTEGER,
    KIND_REAL,
    /* The rest are pointers. */
    KIND_RESULT,
    KIND_ARRAY,
    KIND_INDICES,
    KIND_INDEX_LISTS,
    KIND_SMALL_INTEGERS,
    KIND_FLOATS,
    KIND_DOUBLES,
    KIND_IMAGE,
};

struct group {
    const GLenum *values;
    unsigned count;
};

struct parameter {
    enum kind kind;
    const struct group *group; /* of an enum, if the registry names one */
    unsigned most;             /* of a size, if memory or time must follow it */
    unsigned length, bytes;    /* of a vector of numbers, and of each of them */
};

union argument {
    double number;
    void *pointer;
};

struct command {
    const char *name;
    void (*call)(void (*function)(void), const union argument *arguments);
    unsigned count;
    struct parameter parameter[MOST_PARAMETERS];
};

/* A call from a test or a demo. An argument that is no constant is NAN. */
struct example {
    unsigned command;
    double argument[MOST_PARAMETERS];
};

extern const struct group GROUP_ANY;
extern const struct command COMMANDS[];
extern const struct example EXAMPLES[];
extern const unsigned COMMAND_COUNT, EXAMPLE_COUNT;
