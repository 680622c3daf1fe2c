/* Small textures, and fragments with chosen coordinates. */
#include "tests/gl/extensions/samples.h"

#include <stdlib.h>

uint32_t word_of(const double color[4])
{
    static const unsigned SHIFTS[4] = {16, 8, 0, 24};
    uint32_t word = 0;
    for (unsigned i = 0; i < 4; i++)
        word |= (uint32_t)lround(limit(color[i], 0, 1) * 255) << SHIFTS[i];
    return word;
}

void use_filters(GLenum target, GLenum min_filter, GLenum mag_filter)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)min_filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)mag_filter);
}

void use_row(unsigned unit, GLenum internal_format, int width, GLenum format, GLenum type,
             const void *texels)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, 100 + unit);
    use_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, width, 1, 0, format, type, texels);
    glEnable(GL_TEXTURE_2D);
}

void fill_level(GLenum target, int level, int side, uint32_t color)
{
    uint32_t *texels = test_keep(calloc((size_t)side * side, sizeof *texels));
    for (int i = 0; i < side * side; i++)
        texels[i] = color;
    glTexImage2D(target, level, GL_RGBA8, side, side, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
}

void draw_pixel(void)
{
    glRecti(0, 0, 1, 1);
}

void draw_pixel_at(double s, double t, double step)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner == 1 || corner == 2, y = corner / 2;
        glTexCoord2d(s + (x - 0.5) * step, t + (y - 0.5) * step);
        glVertex2i(x, y);
    }
    glEnd();
}

GLint texture_parameter(GLenum name)
{
    GLint values[4] = {-1};
    glGetTexParameteriv(GL_TEXTURE_2D, name, values);
    return values[0];
}

GLint level_parameter(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, 0, name, &value);
    return value;
}
