/* The imaging unit: colour tables and the colour matrix, for pixels on their way to or from the
 * host. As on the RealityEngine, this is the geometry engines' work, in floating point.
 *
 * After SGI_color_table and SGI_color_matrix. It omits convolution, histograms and minmax. */
#include "hw/imaging/apply_table.h"

INLINE void apply_matrix(const struct imaging_registers *imaging, vf channels[4])
{
    const vf in[4] = {channels[0], channels[1], channels[2], channels[3]};
    FOR_UNROLLED (unsigned c = 0; c < 4; c++) {
        const float *row = imaging->matrix + c;
        vf sum = row[0] * in[0] + row[4] * in[1] + row[8] * in[2] + row[12] * in[3];
        channels[c] = sum * imaging->scale[c] + imaging->bias[c];
    }
}

void SIMD(transform_pixels)(const struct card_registers *registers, const void *from, void *to,
                            size_t count)
{
    for (size_t first = 0; first < count; first += LANES) {
        float pixels[LANES][4] = {0};
        const size_t offset = first * sizeof *pixels;
        const size_t bytes = (count - first < LANES ? count - first : LANES) * sizeof *pixels;
        vf channels[4];
        memcpy(pixels, (const uint8_t *)from + offset, bytes);
        FOR_UNROLLED (int c = 0; c < 4; c++)
            channels[c] = (vf)gather((const uint8_t *)pixels, 16 * lane_numbers(0) + 4 * c);

        apply_table(&registers->imaging_table[0].table, channels);
        apply_table(&registers->imaging_table[1].table, channels);
        apply_matrix(&registers->imaging, channels);
        apply_table(&registers->imaging_table[2].table, channels);

        for (unsigned lane = 0; lane < LANES; lane++)
            for (unsigned c = 0; c < 4; c++)
                pixels[lane][c] = channels[c][lane];
        memcpy((uint8_t *)to + offset, pixels, bytes);
    }
}
