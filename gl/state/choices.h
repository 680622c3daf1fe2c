/* Sets of enums: which values an argument may take, and what each means to the card. */
#pragma once

#include "gl/api/arguments.h"

struct gl_context;

/* A list of these ends with the name NO_CHOICE. */
struct gl_choice {
    GLenum name;
    uint8_t code; /* the card's or the driver's number for it */
    uint8_t need; /* enum gl_need */
};

enum { NO_CHOICE = 0x7fffffff };

/* Whether the list has this name, and the board offers it. */
bool gl_allows(const struct gl_context *gl, const struct gl_choice *choices, GLenum name);

/* The code of a name in the list. */
static inline unsigned gl_code(const struct gl_choice *choices, GLenum name)
{
    while (choices->name != name && choices->name != NO_CHOICE)
        choices++;
    return choices->code;
}

/* The name of a code that is in the list. */
static inline GLenum gl_name_of(const struct gl_choice *choices, unsigned code)
{
    while (choices->code != code)
        choices++;
    return choices->name;
}

static inline bool gl_is_comparison(GLenum name)
{
    return name >= GL_NEVER && name <= GL_ALWAYS;
}

static inline bool gl_is_face(GLenum name)
{
    return name == GL_FRONT || name == GL_BACK || name == GL_FRONT_AND_BACK;
}

extern const struct gl_choice TEXGEN_MODES[], COLOR_CONTROLS[], POLYGON_MODES[], HINT_MODES[];
extern const struct gl_choice FOG_MODES[], FOG_SOURCES[];
extern const struct gl_choice BLEND_FACTORS[], BLEND_EQUATIONS[];
extern const struct gl_choice STENCIL_OPERATIONS[], ACCUM_OPERATIONS[], COMPONENT_TYPES[];
extern const struct gl_choice WRAP_MODES[];
extern const struct gl_choice DEPTH_MODES[], COMPARE_MODES[], COMPARE_FUNCTIONS[];
extern const struct gl_choice ENVIRONMENT_MODES[], BASE_FORMATS[], COMBINE_SOURCES[];
extern const struct gl_choice RGB_FUNCTIONS[], ALPHA_FUNCTIONS[], RGB_OPERANDS[], ALPHA_OPERANDS[];

/* A code is twice the enum card_mip, plus one if the filter is linear within a level. */
extern const struct gl_choice MIN_FILTERS[];

/* A code is a set of these. */
enum { MAG_DETAIL = 1, MAG_SHARPEN = 2, MAG_ALPHA_ONLY = 4, MAG_COLOR_ONLY = 8 };
extern const struct gl_choice MAG_FILTERS[];
