/* Chooses among the instruction sets. */
#include "hw/host/kernels.h"

const struct kernels *kernels_for(enum card_isa isa)
{
#if defined(__x86_64__) && !defined(BASELINE_ONLY)
    __builtin_cpu_init();
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
    bool avx512 = avx2 && __builtin_cpu_supports("avx512bw") &&
                  __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    if (avx512 && (isa == ISA_AVX512 || isa == ISA_BEST))
        return &kernels_avx512;
    if (avx2 && (isa == ISA_AVX2 || isa == ISA_BEST))
        return &kernels_avx2;
#endif
    return isa == ISA_BASELINE || isa == ISA_BEST ? &kernels_baseline : NULL;
}

bool card_isa_available(enum card_isa isa)
{
    return kernels_for(isa) != NULL;
}
