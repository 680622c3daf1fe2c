/* The command line and the keyboard. */
#include "tools/demo/frame/controls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/cli/messages.h"
#include "tools/demo/frame/catalogue.h"
#include "tools/demo/frame/window.h"

enum { SMALLEST_SIDE = 64, LARGEST_SIDE = 4096, LATEST_START = 3600 };

static void set_defaults(struct controls *controls, const struct scene *scene)
{
    /* The opening scene is also a load to measure, so nothing is drawn over it unasked. */
    *controls = (struct controls){.scene = scene,
                                  .captioned = scene->group != GROUP_OPENING,
                                  .tinted = scene->tints_mips,
                                  .anisotropic = true,
                                  .width = 960,
                                  .height = 540};
    const struct choice common[FRAME_CHOICES] = {
        {'m', "mips", &controls->tinted, {"plain", "tinted"}},
        {'a', "anisotropy", &controls->anisotropic, {"off", "on"}},
        {'h', "caption", &controls->captioned, {"off", "on"}},
    };
    size_t own = 0;
    for (; own < MOST_CHOICES && scene->choices[own].key; own++)
        controls->choices[own] = scene->choices[own];
    memcpy(&controls->choices[own], common, sizeof common);
    controls->own_count = own;
    controls->count = own + FRAME_CHOICES;
}

static bool take_size(struct controls *controls, const char *text)
{
    char *end;
    long width = strtol(text, &end, 10), height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < SMALLEST_SIDE || height < SMALLEST_SIDE || width > LARGEST_SIDE ||
        height > LARGEST_SIDE)
        return say("size cannot be '%s'; it takes WIDTHxHEIGHT, each from %d to %d", text,
                   SMALLEST_SIDE, LARGEST_SIDE);
    controls->width = (int)width;
    controls->height = (int)height;
    return true;
}

static bool take_time(struct controls *controls, const char *text)
{
    char *end;
    float seconds = controls->start_seconds = strtof(text, &end);
    return (*text && !*end && seconds >= 0 && seconds <= LATEST_START) ||
           say("time cannot be '%s'; it takes seconds, from 0 to %d", text, LATEST_START);
}

static bool take_value(const struct choice *choice, const char *text)
{
    const char *values[MOST_VALUES + 1] = {0};
    memcpy(values, choice->values, sizeof choice->values);
    for (int i = 0; values[i]; i++)
        if (strcmp(values[i], text) == 0) {
            *choice->value = i;
            return true;
        }
    return say_unknown(choice->name, text, values);
}

static bool take_word(struct controls *controls, const char *word)
{
    const char *value = strchr(word, '=');
    if (!value)
        return say("demo takes one name, and then CHOICE=VALUE, but has '%s' and '%s'",
                   controls->scene->name, word);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(value++ - word), word);
    if (strcmp(name, "size") == 0)
        return take_size(controls, value);
    if (strcmp(name, "time") == 0)
        return take_time(controls, value);

    const char *names[LENGTH(controls->choices) + 3] = {0};
    for (size_t i = 0; i < controls->count; i++) {
        names[i] = controls->choices[i].name;
        if (strcmp(name, names[i]) == 0)
            return take_value(&controls->choices[i], value);
    }
    names[controls->count] = "size";
    names[controls->count + 1] = "time";
    return say_unknown("setting", name, names);
}

bool controls_parse(struct controls *controls, char *const *words)
{
    const struct scene *scene = catalogue_scene(0);
    if (*words && !strchr(*words, '=')) {
        scene = catalogue_find(*words);
        if (!scene)
            return catalogue_refuse(*words);
        words++;
    }
    set_defaults(controls, scene);
    for (; *words; words++)
        if (!take_word(controls, *words))
            return false;
    return true;
}

const struct choice *controls_press(struct controls *controls, int key)
{
    controls->quit |= key == 'q' || key == KEY_ESCAPE;
    controls->paused ^= key == ' ';
    for (size_t i = 0; i < controls->count; i++) {
        const struct choice *choice = &controls->choices[i];
        if (choice->key != key)
            continue;
        int next = *choice->value + 1;
        *choice->value = next < MOST_VALUES && choice->values[next] ? next : 0;
        return choice;
    }
    return NULL;
}

void controls_list(const struct choice *choices, size_t count, char *text, size_t room)
{
    *text = '\0';
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(text);
        snprintf(text + used, room - used, "%s[%c] %s: %s", i ? "    " : "", choices[i].key,
                 choices[i].name, choices[i].values[*choices[i].value]);
    }
}
