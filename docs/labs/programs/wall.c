/* wall DEGREES: fills the picture with a trilinear texture, turned by an angle, for two frames. */
#include "lab.h"

enum { SCREEN = 256, SIDE = 512, FRAMES = 2 };

static const double TEXELS_A_PIXEL = 1.25;

int main(int count, char **arguments)
{
    if (count != 2)
        quit("usage: wall DEGREES");
    open_canvas(SCREEN, SCREEN);
    paint_tiles(SIDE, GL_TRUE);
    glMatrixMode(GL_TEXTURE);
    glRotated(number_from(arguments[1]), 0, 0, 1);
    glScaled(TEXELS_A_PIXEL / SIDE, TEXELS_A_PIXEL / SIDE, 1);

    for (int frame = 0; frame < FRAMES; frame++) {
        /* One triangle, twice as wide and high as the picture, covers it with no seam. */
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 3; corner++) {
            int x = corner == 1 ? 2 * SCREEN : 0, y = corner == 2 ? 2 * SCREEN : 0;
            glTexCoord2i(x, y);
            glVertex2i(x, y);
        }
        glEnd();
        end_frame();
    }
    return 0;
}
