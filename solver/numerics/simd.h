// SIMD vectors of doubles, as GCC and Clang provide them. They need no alignment, and may alias doubles.
#pragma once

enum { LANES = 4 }; // the doubles in a register of AVX
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

// Builds a hot function twice, and picks the one for this processor when the program starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__FMA__)
#define HOT __attribute__((target_clones("fma", "default")))
#else
#define HOT
#endif
// For what a hot function calls, so that it is built with it.
#define INLINE static inline __attribute__((always_inline))
// Before a loop over the lanes that may end early, so that the arrays that it indexes stay in registers.
#define UNROLLED _Pragma("GCC unroll 4")
