/* The list of scenes. */
#include "tools/demo/frame/catalogue.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "tools/cli/messages.h"

static const char *const GROUP_TITLES[] = {
    [GROUP_OPENING] = "All together",
    [GROUP_FILTERING] = "Filtering",
    [GROUP_BASICS] = "Applying a texture",
    [GROUP_COORDINATES] = "Finding coordinates",
    [GROUP_LIGHTING] = "Light and shadow",
    [GROUP_REFLECTIONS] = "Reflections",
    [GROUP_BUMPS] = "Bumps",
    [GROUP_VOLUMES] = "Volumes and look-up tables",
    [GROUP_MEMORY] = "Texture memory",
};

static const struct scene *scenes[100];
static size_t count;

static bool comes_before(const struct scene *a, const struct scene *b)
{
    if (a->group != b->group)
        return a->group < b->group;
    return a->order != b->order ? a->order < b->order : strcmp(a->name, b->name) < 0;
}

void scene_register(const struct scene *scene)
{
    assert(count < LENGTH(scenes));
    size_t place = count++;
    for (; place > 0 && comes_before(scene, scenes[place - 1]); place--)
        scenes[place] = scenes[place - 1];
    scenes[place] = scene;
}

const struct scene *catalogue_scene(size_t index)
{
    return index < count ? scenes[index] : NULL;
}

const struct scene *catalogue_find(const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(scenes[i]->name, name) == 0)
            return scenes[i];
    return NULL;
}

bool catalogue_refuse(const char *name)
{
    const char *names[LENGTH(scenes) + 1] = {0};
    for (size_t i = 0; i < count; i++)
        names[i] = scenes[i]->name;
    return say_unknown("demo", name, names);
}

static void print_fields(const char *field, const char *const *values, size_t most)
{
    for (size_t i = 0; i < most && values[i]; i++)
        printf("%s %s\n", field, values[i]);
}

void catalogue_describe(void)
{
    for (size_t i = 0; i < count; i++) {
        const struct scene *scene = scenes[i];
        printf("name %s\ngroup %s\ntitle %s\n", scene->name, GROUP_TITLES[scene->group],
               scene->title);
        print_fields("caption", scene->caption, LENGTH(scene->caption));
        print_fields("extension", scene->extensions, LENGTH(scene->extensions));
        print_fields("setting", scene->settings, LENGTH(scene->settings));
        for (size_t j = 0; j < MOST_CHOICES && scene->choices[j].key; j++) {
            const struct choice *choice = &scene->choices[j];
            printf("choice %c %s %s", choice->key, choice->name, choice->values[*choice->value]);
            for (size_t k = 0; k < MOST_VALUES && choice->values[k]; k++)
                printf(" %s", choice->values[k]);
            putchar('\n');
        }
        putchar('\n');
    }
}
