/* An OpenGL context on an EGL pbuffer, for tests that need no X server, and probes of its pixels.
 *
 *     AROUND_EACH(fixture_setup, fixture_teardown)
 *     TEST(clear) { glClear(GL_COLOR_BUFFER_BIT); assert_pixel(0, 0, 0x00000000); }
 *
 * For another board, begin the test with test_under_launcher. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdint.h>

#include "tests/support/picture.h"
#include "tests/support/test.h"

enum { FIXTURE_SIZE = 64 };

struct fixture {
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
    int width, height;
};

extern struct fixture fixture;

/* Makes a new context current, in its initial state, in place of any earlier one. The pbuffer has
 * alpha, depth, stencil and accumulation buffers, and eglSwapBuffers ends a frame. */
void fixture_start(int width, int height);

/* fixture_start at FIXTURE_SIZE a side. */
void fixture_setup(void);

/* Fails the test if it left a GL error unread. */
void fixture_teardown(void);

/* Makes object x and y window coordinates, and z from 0 to 1 the depth. */
void fixture_use_window_coordinates(void);

/* A quad with texture coordinates from 0 to 1. */
void fixture_draw_quad(float x, float y, float width, float height);

/* Colours are 0xAARRGGBB. These read through glReadPixels, so its state applies. */
uint32_t fixture_pixel(int x, int y);
float fixture_depth(int x, int y);
struct picture fixture_picture(void);

#define assert_pixel(x, y, color) assert_rect_near(x, y, 1, 1, color, 0)
#define assert_pixel_near(x, y, color, levels) assert_rect_near(x, y, 1, 1, color, levels)
#define assert_rect(x, y, width, height, color) assert_rect_near(x, y, width, height, color, 0)
#define assert_rect_near(x, y, width, height, color, levels) \
    fixture_check_rect(__FILE__, __LINE__, x, y, width, height, color, levels)
#define assert_gl_error(error) ck_assert_uint_eq(glGetError(), error)

/* For the macros above. */
void fixture_check_rect(const char *file, int line, int x, int y, int width, int height,
                        uint32_t color, int levels);
