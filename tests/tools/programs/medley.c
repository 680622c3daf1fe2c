/* medley FRAMES: a GL program that uses every kind of DMA, for the tests of captures. Its arrays
 * lie beside unreadable pages, and each frame builds on the buffers that the last one left. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SIDE = 64, TEXTURES = 3 };

struct vertex {
    GLfloat texcoord[2];
    GLubyte color[4];
    GLfloat position[3];
};

static GLubyte noise[2 * SIDE * SIDE * 4];

static void open_pbuffer(void)
{
    static const int WANTED[] = {GLX_DRAWABLE_TYPE,
                                 GLX_PBUFFER_BIT,
                                 GLX_DOUBLEBUFFER,
                                 True,
                                 GLX_ACCUM_RED_SIZE,
                                 8,
                                 GLX_DEPTH_SIZE,
                                 16,
                                 None};
    int count;
    Display *display = XOpenDisplay(NULL);
    GLXFBConfig *configs = display ? glXChooseFBConfig(display, 0, WANTED, &count) : NULL;
    if (!configs)
        exit(90);
    GLXPbuffer pbuffer = glXCreatePbuffer(
        display, *configs, (int[]){GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None});
    glXMakeCurrent(display, pbuffer,
                   glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True));
    XFree(configs);
}

static void make_textures(void)
{
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (GLubyte)(i / 4 % SIDE / 8 * 37 + i / 4 / SIDE / 8 * (23 + i % 4 * 50));
    for (GLuint name = 1; name <= TEXTURES; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage2D(GL_TEXTURE_2D, 0, name == 3 ? GL_COMPRESSED_RGB : GL_RGBA8, SIDE, SIDE, 0,
                     GL_RGBA, GL_UNSIGNED_BYTE, noise + (size_t)name * 1000);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE);
    }
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
}

static struct vertex corner(int number, float size)
{
    float angle = (float)(number % 3), z = (float)(number % 7) / 8;
    return (struct vertex){{angle, (float)(number % 2)},
                           {255, (GLubyte)(255 - number), 200, 255},
                           {size * (angle - 1), number % 3 == 1 ? size : -size, z}};
}

/* Of five pages, only the second and the fourth can be read. */
static void draw_arrays(int frame)
{
    size_t page = (size_t)getpagesize(), size = sizeof(struct vertex);
    struct vertex *all = mmap(NULL, 5 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect((char *)all + page, page, PROT_READ | PROT_WRITE);
    mprotect((char *)all + 3 * page, page, PROT_READ | PROT_WRITE);
    GLushort first = (GLushort)((page + size - 1) / size), last = (GLushort)(4 * page / size - 1);
    for (int i = 0; i < 3; i++) {
        all[first + i] = corner(i + frame, 0.9F);
        all[last - i] = corner(i + 2 * frame, 0.5F);
    }
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, all);
    glBindTexture(GL_TEXTURE_2D, 1);
    glDrawArrays(GL_TRIANGLES, first, 3);
    glBindTexture(GL_TEXTURE_2D, 2);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (GLuint[]){last, last - 1U, last - 2U});
    glBindTexture(GL_TEXTURE_2D, 3);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, (GLushort[]){first, last, first + 1});
    munmap(all, 5 * page);
}

/* The card stops at the chunk with the last index, which is beyond the buffer. */
static void overrun_a_buffer(void)
{
    GLubyte indices[1200];
    for (size_t i = 0; i < sizeof indices; i++)
        indices[i] = (GLubyte)(i + 1 < sizeof indices ? i % 3 : 3);
    struct vertex vertices[] = {corner(0, 0.1F), corner(1, 0.1F), corner(2, 0.1F)};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, NULL);
    glDrawElements(GL_TRIANGLES, sizeof indices, GL_UNSIGNED_BYTE, indices);
    glDrawArrays(GL_TRIANGLES, 1, 3);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
}

static void move_pixels(int frame)
{
    GLubyte read[8 * 8 * 4];
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 3 * frame % 32, 5, 9, 7, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    glRasterPos2f(-0.9F + 0.1F * (float)(frame % 16), 0.6F);
    glBitmap(8, 4, 0, 0, 9, 0, noise + 999);
    glReadPixels(28, 28, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, read);
    glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, read);
}

static void draw_frame(int frame)
{
    glClear(frame % 4 ? GL_COLOR_BUFFER_BIT : GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_arrays(frame);
    overrun_a_buffer();
    glPrioritizeTextures(1, &(GLuint){3}, &(GLclampf){frame % 2 ? 0.25F : 1});
    move_pixels(frame);
    glAccum(GL_MULT, 0.5F);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
    glXSwapBuffers(glXGetCurrentDisplay(), glXGetCurrentDrawable());
}

int main(int argc, char **argv)
{
    open_pbuffer();
    make_textures();
    for (int frame = 0; argc > 1 && frame < strtol(argv[1], NULL, 10); frame++)
        draw_frame(frame);
    return 0;
}
