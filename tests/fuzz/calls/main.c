/* random-calls FIRST_SEED SEEDS [SECONDS]: makes random OpenGL calls, in a new context for each
 * seed. It prints each seed before its calls, and then a hash of the picture that they drew.
 * With VERBOSE set, it prints each call too.
 *
 * Calls chosen blindly would nearly all be refused. So a refused call is tried again with other
 * arguments, and stretches of the tests and demos are played with a few arguments changed. */
#define GL_GLEXT_PROTOTYPES
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tests/fuzz/calls/arguments.h"
#include "tests/hw/random.h"
#include "tests/support/gl/headless.h"

enum { SIDE = 24, STEPS = 60, TRIES = 40, MOST_COMMANDS = 2048 };

static void (*functions[MOST_COMMANDS])(void);
static bool was_accepted[MOST_COMMANDS];
static unsigned long call_count, accepted_count;
static bool verbose;

static bool is_named(unsigned number, const char *start)
{
    return strncmp(COMMANDS[number].name, start, strlen(start)) == 0;
}

static void print_call(const struct command *command, const union argument *arguments)
{
    printf("%s", command->name);
    for (unsigned i = 0; i < command->count; i++) {
        if (command->parameter[i].length || command->parameter[i].kind >= KIND_RESULT)
            printf(" %p", arguments[i].pointer);
        else
            printf(" %.10g", arguments[i].number);
    }
    printf("\n");
}

static void call(unsigned number, const struct example *example)
{
    const struct command *command = &COMMANDS[number];
    union argument arguments[MOST_PARAMETERS];
    GLint compiling = 0;
    /* Lists that call each other many times over take as long as they ask for. */
    if (is_named(number, "glCallList"))
        glGetIntegerv(GL_LIST_INDEX, &compiling);
    if (compiling && is_named(number, "glCallLists"))
        return;
    arguments_choose(arguments, command, example);
    if (compiling)
        arguments[0].number = random_below((GLuint)compiling);
    if (verbose)
        print_call(command, arguments);
    command->call(functions[number], arguments);
    call_count++;
}

static void draw_vertices(void)
{
    for (int i = random_int(3, 9); i > 0; i--) {
        if (one_in(4))
            call(random_below(COMMAND_COUNT), NULL);
        for (unsigned unit = 0; unit < 4; unit++)
            glMultiTexCoord3f(GL_TEXTURE0 + unit, random_float(-1, 2), random_float(-1, 2),
                              random_float(-1, 2));
        glVertex3f(random_float(-1.2F, 1.2F), random_float(-1.2F, 1.2F), random_float(-1, 0));
    }
    glEnd();
}

static void call_until_accepted(unsigned number, const struct example *example)
{
    for (unsigned try = 0; try < TRIES; try++) {
        glGetError();
        call(number, example);
        if (strcmp(COMMANDS[number].name, "glBegin") == 0 && !one_in(16))
            draw_vertices();
        if (glGetError() == GL_NO_ERROR) {
            was_accepted[number] = true;
            accepted_count++;
            return;
        }
    }
}

static void draw(void)
{
    if (!one_in(4)) {
        glMatrixMode(one_in(2) ? GL_MODELVIEW : GL_PROJECTION);
        glLoadIdentity();
        glViewport(0, 0, SIDE, SIDE);
    }
    glBegin(one_in(2) ? GL_TRIANGLES : random_below(GL_POLYGON + 1));
    draw_vertices();
}

/* From the start of some example's neighbourhood, so that set-ups of many calls come whole. */
static void play_examples(void)
{
    unsigned next = random_below(EXAMPLE_COUNT);
    for (int left = random_int(1, 24); left > 0 && next < EXAMPLE_COUNT; left--, next++) {
        call_until_accepted(EXAMPLES[next].command, &EXAMPLES[next]);
        if (one_in(12))
            draw();
    }
}

/* A complete texture on some unit, for the state that other calls set to act on. */
static void make_texture(void)
{
    static const GLenum TARGETS[] = {GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_1D};
    const GLenum target = TARGETS[random_below(4)];
    const char *name = target == GL_TEXTURE_2D   ? "glTexImage2D"
                       : target == GL_TEXTURE_3D ? "glTexImage3D"
                                                 : "glTexImage1D";
    unsigned next = random_below(EXAMPLE_COUNT);
    while (!is_named(EXAMPLES[next].command, name))
        next = (next + 1) % EXAMPLE_COUNT;
    glActiveTexture(GL_TEXTURE0 + random_below(one_in(2) ? 1 : 4));
    glEnable(target);
    if (one_in(2))
        glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    else
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    call_until_accepted(EXAMPLES[next].command, &EXAMPLES[next]);
}

static void take_step(const struct headless *headless)
{
    const uint32_t choice = random_below(16);
    if (choice < 6) {
        for (int i = 0; i < 4; i++)
            call_until_accepted(random_below(COMMAND_COUNT), NULL);
    } else if (choice < 11) {
        play_examples();
    } else if (choice < 13) {
        draw();
    } else if (choice < 14) {
        make_texture();
    } else if (one_in(4)) {
        eglSwapBuffers(headless->display, headless->surface);
    } else {
        glEnd();
        glEndList();
        glRenderMode(GL_RENDER);
    }
}

/* In a fresh context, which must work whatever the last one was put through. */
static bool print_picture(const struct headless *headless)
{
    uint32_t pixels[SIDE * SIDE] = {0}, hash = 0;
    EGLContext fresh = headless_context(headless, EGL_NO_CONTEXT);
    if (!fresh)
        return false;
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; i < SIDE * SIDE; i++)
        hash = (hash ^ pixels[i]) * 0x9e3779b1 + (hash >> 15);
    printf("picture %08x\n", hash);
    glRectf(-1, -1, 1, 1);
    glReadPixels(SIDE / 2, SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    eglDestroyContext(headless->display, fresh);
    return pixels[0] == UINT32_MAX && glGetError() == GL_NO_ERROR;
}

static bool play_seed(unsigned seed)
{
    struct headless headless;
    printf("seed %u\n", seed);
    random_seed(seed);
    if (!headless_open(&headless, SIDE, SIDE))
        return false;
    EGLContext contexts[2] = {headless_context(&headless, EGL_NO_CONTEXT)};
    contexts[1] = headless_context(&headless, contexts[0]);
    for (unsigned step = 0; step < STEPS; step++) {
        if (one_in(40))
            eglMakeCurrent(headless.display, headless.surface, headless.surface,
                           contexts[random_below(2)]);
        take_step(&headless);
    }
    bool works = print_picture(&headless);
    headless_close(&headless);
    return works;
}

int main(int argc, char **argv)
{
    if (argc < 3 || COMMAND_COUNT > MOST_COMMANDS || !arguments_start())
        return 2;
    const unsigned long first = strtoul(argv[1], NULL, 10), seeds = strtoul(argv[2], NULL, 10);
    const time_t start = time(NULL), seconds = argc > 3 ? strtol(argv[3], NULL, 10) : INT32_MAX;
    verbose = getenv("VERBOSE") != NULL;
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (unsigned i = 0; i < COMMAND_COUNT; i++)
        functions[i] = eglGetProcAddress(COMMANDS[i].name);

    unsigned played = 0, accepted = 0;
    for (; played < seeds && time(NULL) - start < seconds; played++) {
        if (!play_seed((unsigned)first + played)) {
            puts("a fresh context does not draw");
            return EXIT_FAILURE;
        }
    }
    for (unsigned i = 0; i < COMMAND_COUNT; i++) {
        accepted += was_accepted[i];
        if (verbose && !was_accepted[i])
            printf("never accepted: %s\n", COMMANDS[i].name);
    }
    printf("Done %u seeds and %lu calls, of which %lu were accepted; %u of %u commands\n", played,
           call_count, accepted_count, accepted, COMMAND_COUNT);
    return EXIT_SUCCESS;
}
