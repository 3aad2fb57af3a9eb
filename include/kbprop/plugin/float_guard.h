/* kbprop: for a plugin that does arithmetic of its own between calls of the library.
 *
 * kbp_float_guard_enter puts the host's floating-point traps, flags and rounding aside, and
 * kbp_float_guard_leave restores them and returns `status`. The library's own functions do this
 * already. All is inline, for GCC and Clang; the members of the structure are private. */
#ifndef KBPROP_PLUGIN_FLOAT_GUARD_H
#define KBPROP_PLUGIN_FLOAT_GUARD_H

#include <fenv.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__)
/* Saving the whole environment takes as long as a fugacity does. Our arithmetic is all SSE, so an
 * x87 unit in its usual mode is left alone, but for flags that the C library may raise in it. */
typedef struct {
    bool whole;
    uint16_t x87_status;
    uint32_t sse;
    fenv_t saved;
} kbp_float_guard;

static inline void kbp_float_guard_enter(kbp_float_guard *guard)
{
    enum { USUAL_X87_CONTROL = 0x37F, USUAL_SSE_CONTROL = 0x1F80 };
    uint16_t control = 0;
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(control), "=m"(guard->x87_status));
    guard->whole = control != USUAL_X87_CONTROL;
    guard->sse = __builtin_ia32_stmxcsr();
    __builtin_ia32_ldmxcsr(guard->whole ? guard->sse : USUAL_SSE_CONTROL);
    if (guard->whole) {
        (void)fegetenv(&guard->saved);
        (void)fesetenv(FE_DFL_ENV);
    }
}

static inline int32_t kbp_float_guard_leave(kbp_float_guard *guard, int32_t status)
{
    enum { X87_FLAGS = 0x3F };
    uint16_t x87_status = 0;
    __asm__ volatile("fnstsw %0" : "=m"(x87_status));
    if (guard->whole) {
        (void)fesetenv(&guard->saved);
    } else if (((x87_status ^ guard->x87_status) & X87_FLAGS) != 0) {
        (void)fegetenv(&guard->saved);
        guard->saved.__status_word = guard->x87_status;
        (void)fesetenv(&guard->saved);
    }
    __builtin_ia32_ldmxcsr(guard->sse);
    return status;
}
#elif defined(__MINGW32__) && defined(__SSE2__)
/* MinGW's fesetenv neither resets nor restores the SSE unit. Its maths library uses the x87. */
typedef struct {
    uint32_t x87[7], sse;
} kbp_float_guard;

static inline void kbp_float_guard_enter(kbp_float_guard *guard)
{
    static const uint32_t all_masked = 0x1F80;
    __asm__ volatile("fnstenv %0; fninit; stmxcsr %1; ldmxcsr %2"
                     : "=m"(guard->x87), "=m"(guard->sse)
                     : "m"(all_masked)
                     : "memory");
}

static inline int32_t kbp_float_guard_leave(kbp_float_guard *guard, int32_t status)
{
    __asm__ volatile("fldenv %0; ldmxcsr %1" : : "m"(guard->x87), "m"(guard->sse) : "memory");
    return status;
}
#else
typedef struct {
    fenv_t saved;
} kbp_float_guard;

static inline void kbp_float_guard_enter(kbp_float_guard *guard)
{
    (void)fegetenv(&guard->saved);
    (void)fesetenv(FE_DFL_ENV);
}

static inline int32_t kbp_float_guard_leave(kbp_float_guard *guard, int32_t status)
{
    (void)fesetenv(&guard->saved);
    return status;
}
#endif

#endif
