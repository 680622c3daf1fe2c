/* Preloaded, this types $TYPED_KEYS into an SDL program, a key whenever the program is idle. So a
 * run takes the same course every time. */
#include <SDL2/SDL.h>
#include <stdlib.h>

int SDL_WaitEventTimeout(SDL_Event *event, int timeout)
{
    static const char *keys;
    keys = keys ? keys : getenv("TYPED_KEYS");
    if (timeout >= 0)
        return 0;
    *event = (SDL_Event){.text = {.type = *keys ? SDL_TEXTINPUT : SDL_QUIT, .text = {*keys}}};
    keys += *keys != '\0';
    return 1;
}
