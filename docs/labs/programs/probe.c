/* probe SPAN...: times texel reads, with timer queries alone. For each span, in bytes, and each
 * stride, it goes round the addresses 0, stride, 2 x stride... below the span, and prints the
 * nanoseconds that a read takes once the cache is warm.
 *
 * A read is a point with the nearest filter. The texture is 1D, so no layout reorders it. */
#include "lab.h"

enum { TEXELS = 4096, TEXEL_BYTES = 4, BYTES = TEXELS * TEXEL_BYTES, TIMED_READS = 2048 };

static void read_at(unsigned address)
{
    glTexCoord1d((address + TEXEL_BYTES / 2.0) / BYTES);
    glVertex2d(0.5, 0.5);
}

/* The nanoseconds from the first read's setting out to the end of the last. */
static double time_rounds(unsigned span, unsigned stride, unsigned rounds)
{
    GLuint query, nanoseconds;
    glGenQueries(1, &query);
    glBeginQuery(GL_TIME_ELAPSED, query);
    glBegin(GL_POINTS);
    for (unsigned round = 0; round < rounds; round++)
        for (unsigned address = 0; address < span; address += stride)
            read_at(address);
    glEnd();
    glEndQuery(GL_TIME_ELAPSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &nanoseconds);
    glDeleteQueries(1, &query);
    return nanoseconds;
}

static void print_row(unsigned span)
{
    printf("\n%5u:", span);
    for (unsigned stride = 16; stride < span; stride *= 2) {
        unsigned reads = (span + stride - 1) / stride, rounds = 1 + TIMED_READS / reads;
        time_rounds(span, stride, 1);
        printf("%6.0f", time_rounds(span, stride, rounds) / (reads * rounds));
    }
}

int main(int count, char **arguments)
{
    static const uint32_t BLACK[TEXELS];
    if (count < 2)
        quit("usage: probe SPAN...");
    open_canvas(4, 4);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE, BLACK);
    glEnable(GL_TEXTURE_1D);

    printf("stride");
    for (unsigned stride = 16; stride < BYTES; stride *= 2)
        printf("%6u", stride);
    for (int i = 1; i < count; i++) {
        double span = number_from(arguments[i]);
        if (!(span >= 1 && span <= BYTES))
            quit("\na span is from 1 to 16384 bytes");
        print_row((unsigned)span);
    }
    printf("\n");
    return 0;
}
