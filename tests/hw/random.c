#include "tests/hw/random.h"

#include <stdlib.h>

void random_seed(unsigned seed)
{
    srand48(seed * 2654435761L);
}

uint32_t random_word(void)
{
    return (uint32_t)mrand48();
}

uint32_t random_below(uint32_t count)
{
    return (uint32_t)((uint64_t)random_word() * count >> 32);
}

void random_bytes(void *to, size_t count)
{
    for (uint8_t *byte = to; count--; byte++)
        *byte = (uint8_t)random_below(256);
}

int32_t random_int(int32_t least, int32_t most)
{
    return least + (int32_t)random_below((uint32_t)(most - least + 1));
}

float random_float(float least, float most)
{
    return least + (most - least) * (float)drand48();
}

void random_floats(float *to, size_t count, float least, float most)
{
    for (size_t i = 0; i < count; i++)
        to[i] = random_float(least, most);
}

bool one_in(uint32_t count)
{
    return random_below(count) == 0;
}
