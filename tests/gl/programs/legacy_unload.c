/* Twice loads libGL, draws and unloads it, with a context left current; then closes the display.
 * Prints each renderer. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdio.h>

#define LOADED(name) ((__typeof__(&(name)))dlsym(library, #name))

int main(void)
{
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    for (int round = 0; round < 2; round++) {
        void *library = dlopen("libGL.so.1", RTLD_NOW);
        if (!library)
            return 1;
        Window window =
            XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 32, 32, 0, 0, 0);
        XVisualInfo visual = {.visualid = XVisualIDFromVisual(DefaultVisual(display, 0))};
        LOADED(glXMakeCurrent)
        (display, window, LOADED(glXCreateContext)(display, &visual, NULL, True));
        LOADED(glClear)(GL_COLOR_BUFFER_BIT);
        LOADED(glXSwapBuffers)(display, window);
        printf("%.6s\n", (const char *)LOADED(glGetString)(GL_RENDERER));
        dlclose(library);
    }
    XCloseDisplay(display);
    return 0;
}
