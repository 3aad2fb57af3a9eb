/* What we ask of the compiler: inlining, unrolling and the choice of instruction set. */
#ifndef KBP_COMPILER_H
#define KBP_COMPILER_H

#include <stdint.h> /* for __GLIBC__ */

/* A build that is not optimized, or only checks the code, leaves all three to the compiler. It then
 * takes a fraction of the time. */
#if !defined(__OPTIMIZE__) || defined(KBP_CHECKING_BUILD)
#define HOT
#define INLINE static inline
#define UNROLLED
#else

/* A HOT function is compiled twice, and the loader takes the AVX2 copy where it can run. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12
#define HOT __attribute__((target_clones("arch=x86-64-v3", "default")))
/* Valgrind before 3.21 stops at one of the two encodings of vmovq, so ask for the other. */
__asm__(".macro vmovq operands:vararg\n{load} vmovq \\operands\n.endm");
#else
#define HOT
#endif
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 32")
#endif

#endif
