/* Asks for OpenGL 3.3, and gives up if it is refused. */
#include <EGL/egl.h>
#include <stddef.h>

int main(void)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
        return 3;
    return eglCreateContext(display, NULL, EGL_NO_CONTEXT, version) == EGL_NO_CONTEXT;
}
