/* An OpenGL context on an EGL pbuffer, and probes of its pixels. */
#include "tests/winsys/fixture.h"

#include <stdlib.h>

#include "tests/support/gl/headless.h"

struct fixture fixture;
static struct headless headless;

static void stop(void)
{
    if (!fixture.display)
        return;
    ck_assert(headless_close(&headless));
    fixture = (struct fixture){0};
}

void fixture_start(int width, int height)
{
    stop();
    ck_assert_msg(headless_open(&headless, width, height), "the vendor library did not load");
    EGLContext context = headless_context(&headless, EGL_NO_CONTEXT);
    ck_assert(context);
    fixture = (struct fixture){headless.display, headless.config, headless.surface,
                               context,          width,           height};
}

void fixture_setup(void)
{
    fixture_start(FIXTURE_SIZE, FIXTURE_SIZE);
}

void fixture_teardown(void)
{
    assert_gl_error(GL_NO_ERROR);
    stop();
}

void fixture_use_window_coordinates(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, fixture.width, 0, fixture.height, 0, -1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

void fixture_draw_quad(float x, float y, float width, float height)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2fv(corners[i]);
        glVertex2f(x + corners[i][0] * width, y + corners[i][1] * height);
    }
    glEnd();
}

static struct picture read_rect(int x, int y, int width, int height)
{
    struct picture picture = picture_create(width, height);
    glReadPixels(x, y, width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, picture.pixels);
    return picture;
}

uint32_t fixture_pixel(int x, int y)
{
    return read_rect(x, y, 1, 1).pixels[0];
}

float fixture_depth(int x, int y)
{
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

struct picture fixture_picture(void)
{
    struct picture picture = read_rect(0, 0, fixture.width, fixture.height);
    picture_flip(picture);
    return picture;
}

static bool near(uint32_t a, uint32_t b, int levels)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > levels)
            return false;
    return true;
}

void fixture_check_rect(const char *file, int line, int x, int y, int width, int height,
                        uint32_t color, int levels)
{
    const uint32_t *pixels = read_rect(x, y, width, height).pixels;
    for (int i = 0; i < width * height; i++)
        if (!near(pixels[i], color, levels))
            ck_abort_msg("%s:%d: pixel (%d, %d) is %08x, not %08x", file, line, x + i % width,
                         y + i / width, pixels[i], color);
}
