/* Keeps a program's floating-point mode and the card's apart. */
#include "hw/bus.h"

#if defined(__x86_64__)
#include <xmmintrin.h>

enum { DEFAULT_CONTROL = 0x1f80, STICKY_FLAGS = 0x3f };

/* Writing the mode is slow and reading it is not, so write only what differs. */
uint64_t card_enter_float_mode(void)
{
    unsigned saved = _mm_getcsr();
    if ((saved & ~(unsigned)STICKY_FLAGS) != DEFAULT_CONTROL)
        _mm_setcsr(DEFAULT_CONTROL);
    return saved;
}

void card_leave_float_mode(uint64_t saved)
{
    if (_mm_getcsr() != saved)
        _mm_setcsr((unsigned)saved);
}

#else
#include <fenv.h>

uint64_t card_enter_float_mode(void)
{
    uint64_t traps = (uint32_t)fedisableexcept(FE_ALL_EXCEPT) & FE_ALL_EXCEPT;
    uint64_t saved = traps << 32 | (uint32_t)fegetround();
    fesetround(FE_TONEAREST);
    return saved;
}

void card_leave_float_mode(uint64_t saved)
{
    fesetround((int)(uint32_t)saved);
    if (saved >> 32) {
        feclearexcept(FE_ALL_EXCEPT);
        feenableexcept((int)(saved >> 32));
    }
}
#endif
