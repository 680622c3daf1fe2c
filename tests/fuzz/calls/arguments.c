#include "tests/fuzz/calls/arguments.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

#include "tests/hw/random.h"

/* A pool is zero beyond its first part, and large enough for any bounded size and stride. */
enum { POOL_BYTES = 1 << 28, FILLED_BYTES = 1 << 18, MOST_LISTS = 256, VECTOR_BYTES = 128 };

#define ANY_OF(array) (array)[random_below(sizeof(array) / sizeof *(array))]

static char *pools[KIND_IMAGE + 1];

bool arguments_start(void)
{
    for (enum kind kind = KIND_RESULT; kind <= KIND_IMAGE; kind++) {
        pools[kind] = mmap(NULL, POOL_BYTES, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (pools[kind] == MAP_FAILED)
            return false;
    }
    random_seed(0);
    random_bytes(pools[KIND_IMAGE], FILLED_BYTES);
    for (size_t i = 0; i < FILLED_BYTES / sizeof(double); i++) {
        ((float *)pools[KIND_FLOATS])[i] = random_float(-1.2F, 1.2F);
        ((double *)pools[KIND_DOUBLES])[i] = random_float(-1.2F, 1.2F);
        ((uint32_t *)pools[KIND_SMALL_INTEGERS])[i] = random_below(8);
        ((uint32_t *)pools[KIND_INDICES])[i] = random_below(256);
    }
    for (size_t i = 0; i < MOST_LISTS; i++)
        ((char **)pools[KIND_INDEX_LISTS])[i] = pools[KIND_INDICES] + 4 * i;
    return true;
}

static double any_enum(const struct group *group)
{
    group = group && !one_in(8) ? group : &GROUP_ANY;
    return group->values[random_below(group->count)];
}

static double any_size(const struct parameter *parameter)
{
    static const double WILD[] = {-1, INT32_MIN, 1 << 24, 1 << 30, INT32_MAX};
    if (one_in(24))
        return parameter->most ? -1 : ANY_OF(WILD);
    return one_in(2) ? 1U << random_below(one_in(8) ? 9 : 5) : random_below(one_in(4) ? 70 : 7);
}

static double any_integer(void)
{
    static const double WILD[] = {-1, 255, 8192, -32768, 1 << 30, INT32_MAX, INT32_MIN};
    return one_in(12)  ? ANY_OF(WILD)
           : one_in(8) ? any_enum(NULL)
           : one_in(2) ? 0
                       : random_below(one_in(4) ? 40 : 5);
}

static double any_real(void)
{
    static const double WILD[] = {NAN, INFINITY, 1e300, 3e38, 3e9, 1e5, 1e-20, 1e-40};
    return one_in(24)  ? ANY_OF(WILD) * (one_in(2) ? 1 : -1)
           : one_in(4) ? any_integer()
                       : random_float(one_in(2) ? 0 : -1, 1);
}

static double any_number(const struct parameter *parameter)
{
    switch (parameter->kind) {
    case KIND_ENUM:
        return any_enum(parameter->group);
    case KIND_BITS:
        return random_word() & (one_in(2) ? 0x4700 : UINT32_MAX);
    case KIND_BOOLEAN:
        return !one_in(4);
    case KIND_NAME:
        return one_in(24) ? -1.0 - random_below(3) : random_below(6);
    case KIND_SIZE:
        return any_size(parameter);
    case KIND_INTEGER:
        return any_integer();
    default:
        return any_real();
    }
}

/* Related enums have neighbouring values. A size in the thousands would be legal, and slow. */
static double choose_number(const struct parameter *parameter, double example)
{
    double number = isnan(example) || one_in(24)    ? any_number(parameter)
                    : example >= 0x100 && one_in(5) ? example + random_int(-8, 8)
                                                    : example;
    if (parameter->kind == KIND_SIZE && parameter->most)
        return fmin(number, parameter->most);
    return parameter->kind == KIND_SIZE && number > 256 && number < 1 << 24 ? 256 : number;
}

/* It ends where its array does, so that a sanitizer sees a read beyond it. */
static void *choose_vector(const struct parameter *parameter, unsigned place)
{
    static _Alignas(double) char first[VECTOR_BYTES], second[VECTOR_BYTES];
    char *vector = (place % 2 ? second : first) + VECTOR_BYTES;
    for (unsigned i = 0; i < parameter->length; i++) {
        double real = any_number(parameter);
        float single = (float)real;
        int64_t integer = parameter->kind == KIND_REAL ? 0 : (int64_t)real;
        vector -= parameter->bytes;
        memcpy(vector,
               parameter->kind != KIND_REAL ? (void *)&integer
               : parameter->bytes == 8      ? (void *)&real
                                            : (void *)&single,
               parameter->bytes);
    }
    return vector;
}

/* `wide` tells that the indices have 32 bits: those of a buffer could then point anywhere. */
static void *choose_pointer(enum kind kind, bool wide)
{
    if ((kind == KIND_ARRAY || (kind == KIND_INDICES && !wide)) && one_in(4))
        return (void *)(uintptr_t)random_below(one_in(2) ? 1 : 64);
    if (kind == KIND_ARRAY || kind == KIND_IMAGE)
        kind = one_in(kind == KIND_ARRAY ? 6 : 1) && !one_in(4) ? KIND_IMAGE : KIND_FLOATS;
    return pools[kind] + (kind == KIND_INDEX_LISTS ? 0 : 8 * random_below(64));
}

void arguments_choose(union argument *arguments, const struct command *command,
                      const struct example *example)
{
    bool wide = false;
    for (unsigned i = 0; i < command->count; i++) {
        const struct parameter *parameter = &command->parameter[i];
        if (parameter->length) {
            arguments[i].pointer = choose_vector(parameter, i);
        } else if (parameter->kind < KIND_RESULT) {
            arguments[i].number = choose_number(parameter, example ? example->argument[i] : NAN);
            wide |= arguments[i].number == GL_UNSIGNED_INT;
        } else if (parameter->kind == KIND_IMAGE && strstr(command->name, "TexImage") &&
                   one_in(8)) {
            arguments[i].pointer = NULL;
        } else {
            arguments[i].pointer = choose_pointer(parameter->kind, wide);
        }
    }
}
